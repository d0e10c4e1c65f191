"""Materials, defined by name or given constant by constant, and the turning of members."""

import math
from collections import Counter
from dataclasses import dataclass

from seiscore.errors import InputError
from seiscore.io.models.file_model import FileMaterial
from seiscore.io.staad.axes import between, dot, section_axes, span_of
from seiscore.io.staad.lists import listed
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.staad.state import LinedValues, ParseState
from seiscore.io.text import quoted

# As STAAD.Pro writes them into a metric file.
BUILT_IN = {
    "CONCRETE": {"E": 2.17185e7, "POISSON": 0.17, "DENSITY": 23.5616},
    "STEEL": {"E": 2.05e8, "POISSON": 0.3, "DENSITY": 76.8195},
    "ALUMINUM": {"E": 6.89476e7, "POISSON": 0.33, "DENSITY": 26.6018},
}
_METAL_FROM = 6e7  # kN/m2, stiffer than any concrete
_NAMES = spellings(" ".join(BUILT_IN))
_CONSTANTS = spellings("E G POISSON DENSITY ALPHA DAMPING CDAMP")
_DEFINING = spellings("ISOTROPIC 2DORTHOTROPIC TYPE STRENGTH")
_ASSIGNING = spellings("MATERIAL BETA REFJT REFVECTOR", REF="REF")
_UNITS = {"E": (-2, 1), "G": (-2, 1), "DENSITY": (-3, 1), "POISSON": (0, 0)}
_LIKELY_MPA = {"FC": (5, 150), "FYMAIN": (200, 800)}


def _constant(state: ParseState, record: StaadRecord, name: str) -> LinedValues:
    """Take a constant, by value or by a built-in material. Heat and damping play no part."""
    built_in = record.take(_NAMES)
    value = 0.0 if built_in else record.number(name)
    if name not in _UNITS or (built_in and name == "G"):
        return {}
    value = BUILT_IN[built_in][name] if built_in else value * state.unit(record, *_UNITS[name])
    if value < 0 or (name == "E" and not value) or (name == "POISSON" and value > 0.5):
        raise record.fault(f"{name} cannot be {record.words[record.at - 1]}.")
    return {name: (record.line, value)}


@dataclass
class MaterialDefinitions:
    """The lines of one DEFINE MATERIAL."""

    current: LinedValues | None = None

    def __call__(self, state: ParseState, record: StaadRecord) -> None:
        word = record.take(_DEFINING) or record.take(_CONSTANTS)
        if word in ("ISOTROPIC", "2DORTHOTROPIC"):
            if not record.next:
                raise record.expected("the material's name")
            name = record.rest().split()[0]
            self.current = state.materials[name.upper()] = {word: (record.line, 0.0)}
            state.material_names[name.upper()] = name
        elif self.current is None or not word:
            raise record.expected("ISOTROPIC and a name, then E, POISSON and DENSITY")
        elif word == "TYPE":
            self.current["METAL"] = (record.line, record.take(_NAMES) in ("STEEL", "ALUMINUM"))
        elif word == "STRENGTH":
            while name := record.word():
                if name == "FCU":
                    mpa = record.number(name) * state.unit(record, -2, 1) / 1000
                    self.current["FC"] = (record.line, mpa)
        else:
            while word:
                self.current |= _constant(state, record, word)
                record.numbers()  # in the second direction of an orthotropic one
                word = record.take(_CONSTANTS)
            record.end()


def read_constant(state: ParseState, record: StaadRecord, kinds: str = "members plates") -> None:
    if name := record.take(_CONSTANTS):
        given = _constant(state, record, name)
        for number in listed(state, record, kinds, or_all=True):
            material, before = state.made_of.get(number, ("", ()))
            state.made_of[number] = (material, tuple((dict(before) | given).items()))
    elif (name := record.take(_ASSIGNING)) == "MATERIAL":
        material = _named(state, record)
        state.made_of.update(dict.fromkeys(listed(state, record, kinds, True), (material, ())))
    elif name:
        _turn(state, record, name)
    else:
        raise record.expected("MATERIAL, E, G, POISSON, DENSITY, BETA or a command")
    record.end()


def _named(state: ParseState, record: StaadRecord) -> str:
    if record.next in state.materials:
        return record.word()
    if not (name := record.take(_NAMES)):
        raise record.fault(f"the material {quoted(record.next)} has not been defined above.")
    values = {key: (record.line, value) for key, value in BUILT_IN[name].items()}
    state.materials.setdefault(name, values)
    return name


def _turn(state: ParseState, record: StaadRecord, name: str) -> None:
    if name == "BETA":
        # ANGLE and RANGLE turn steel angles, which are refused for their section.
        beta = 0.0 if record.take(spellings("ANGLE RANGLE")) else record.number("BETA")
        state.betas.update(dict.fromkeys(listed(state, record, "members", or_all=True), beta))
        return
    if name == "REFJT":
        if (joint := record.whole("the joint")) not in state.joints:
            raise record.fault(f"joint {joint} is not given.")
        point = state.joints[joint][1]
    else:
        x, y, z = (record.number(name) * state.unit(record) for _ in range(3))
        point = state.turned(x, y, z)
    for member in listed(state, record, "members", or_all=True):
        _, depth, width = section_axes(span_of(state, member))
        towards = between(state.joints[state.members[member][1][0]][1], point)
        # A vector is in the member's own axes, in which our z is its depth and -y its width.
        sides = (dot(towards, width), dot(towards, depth))
        angle = math.atan2(*((-point[1], point[2]) if name == "REFVECTOR" else sides))
        state.betas[member] = round(math.degrees(angle), 10)


def read_strength(state: ParseState, record: StaadRecord, name: str) -> None:
    """Read FC or FYMAIN, among the design parameters."""
    mpa = record.number(name) * state.unit(record, -2, 1) / 1000
    if name == "FC" and state.cylinder_strengths:
        mpa /= 0.8
        text = "FC of an ACI design is a cylinder strength, taken as 0.8 of the cube strength."
        state.remark("approximated", text, record.line)
    numbers = listed(state, record, "members plates", or_all=True)
    if _is_likely(state, name, record.line, mpa):
        state.strengths[name].update(dict.fromkeys(numbers, (record.line, round(mpa, 9))))


def _is_likely(state: ParseState, name: str, line: int, mpa: float) -> bool:
    low, high = _LIKELY_MPA[name]
    if mpa and not low <= mpa <= high:
        text = f"{name} comes to {mpa:g} MPa in the units then in force, so it is not used."
        state.remark("warning", text, line)
    return low <= mpa <= high


def steel_mpa(state: ParseState) -> float | None:
    given = state.strengths["FYMAIN"]
    if not given:
        return None
    ((commonest, _),) = Counter(mpa for _, mpa in given.values()).most_common(1)
    for number, (line, mpa) in given.items():
        if mpa != commonest and number in state.members:
            text = f"FYMAIN differs between members. All have the commonest, {commonest:g} MPa."
            state.remark("approximated", text, line, [number])
    return commonest


class Materials:
    """The material of each member and plate, made once for all that share it."""

    def __init__(self, state: ParseState) -> None:
        self.state = state
        self.made: dict[object, FileMaterial] = {}

    def of(self, number: int) -> FileMaterial:
        key = self.state.made_of.get(number), self.state.strengths["FC"].get(number)
        if key not in self.made:
            self.made[key] = self._make(number)
        return self.made[key]

    def _make(self, number: int) -> FileMaterial:
        state = self.state
        name, constants = state.made_of.get(number, ("", ()))
        lined = state.materials.get(name, {}) | dict(constants)
        if "E" not in lined or "2DORTHOTROPIC" in lined:
            kind = "member" if number in state.members else "plate" if number > 0 else "surface"
            line = (state.members.get(number) or state.plates[number])[0]
            raise InputError(
                f"line {line}: {kind} {abs(number)} has no isotropic material with a modulus. "
                "Give it one under CONSTANTS, such as MATERIAL CONCRETE ALL."
            )
        line, modulus = lined["E"]
        given = {key: value for key, (_, value) in lined.items()}
        metal = bool(given.get("METAL", modulus >= _METAL_FROM))
        if not given.get("G") and "POISSON" not in given:
            given["POISSON"] = BUILT_IN["STEEL" if metal else "CONCRETE"]["POISSON"]
            text = f"A material has no POISSON, so it is {given['POISSON']:g}, as suits its E."
            state.remark("approximated", text, line)
        if "DENSITY" not in given:
            state.remark("warning", "A material has no DENSITY, so it weighs nothing.", line)
        strength = state.strengths["FC"].get(number) or lined.get("FC")
        return FileMaterial(
            state.material_names.get(name, name or "CONSTANTS"),
            line,
            modulus,
            given.get("G") or modulus / (2 + 2 * given["POISSON"]),
            given.get("DENSITY", 0.0),
            strength[1] if strength and not metal and _is_likely(state, "FC", *strength) else None,
            metal,
        )
