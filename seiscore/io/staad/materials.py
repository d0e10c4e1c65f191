"""Materials, defined by name or given constant by constant, and the turning of members."""

import math
from collections import Counter
from dataclasses import dataclass

from seiscore.errors import InputError
from seiscore.io.models.model import Material
from seiscore.io.staad.axes import between, dot, section_axes, span_of
from seiscore.io.staad.draft import Draft, Lined
from seiscore.io.staad.lists import listed
from seiscore.io.staad.records import Record, spellings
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


def _constant(draft: Draft, record: Record, name: str) -> Lined:
    """Takes a value, or the name of a built-in material. Heat and damping play no part."""
    built_in = record.take(_NAMES)
    value = 0.0 if built_in else record.number(name)
    if name not in _UNITS or (built_in and name == "G"):
        return {}
    value = BUILT_IN[built_in][name] if built_in else value * draft.unit(record, *_UNITS[name])
    if value < 0 or (name == "E" and not value) or (name == "POISSON" and value > 0.5):
        raise record.fault(f"{name} cannot be {record.words[record.at - 1]}.")
    return {name: (record.line, value)}


@dataclass
class Definitions:
    """The lines of one DEFINE MATERIAL."""

    current: Lined | None = None

    def __call__(self, draft: Draft, record: Record) -> None:
        word = record.take(_DEFINING) or record.take(_CONSTANTS)
        if word in ("ISOTROPIC", "2DORTHOTROPIC"):
            if not record.next:
                raise record.expected("the material's name")
            name = record.rest().split()[0]
            self.current = draft.materials[name.upper()] = {word: (record.line, 0.0)}
            draft.material_names[name.upper()] = name
        elif self.current is None or not word:
            raise record.expected("ISOTROPIC and a name, then E, POISSON and DENSITY")
        elif word == "TYPE":
            self.current["METAL"] = (record.line, record.take(_NAMES) in ("STEEL", "ALUMINUM"))
        elif word == "STRENGTH":
            while name := record.word():
                if name == "FCU":
                    mpa = record.number(name) * draft.unit(record, -2, 1) / 1000
                    self.current["FC"] = (record.line, mpa)
        else:
            while word:
                self.current |= _constant(draft, record, word)
                record.numbers()  # in the second direction of an orthotropic one
                word = record.take(_CONSTANTS)
            record.end()


def read_constant(draft: Draft, record: Record, kinds: str = "members plates") -> None:
    if name := record.take(_CONSTANTS):
        given = _constant(draft, record, name)
        for number in listed(draft, record, kinds, or_all=True):
            material, before = draft.made_of.get(number, ("", ()))
            draft.made_of[number] = (material, tuple((dict(before) | given).items()))
    elif (name := record.take(_ASSIGNING)) == "MATERIAL":
        material = _named(draft, record)
        draft.made_of.update(dict.fromkeys(listed(draft, record, kinds, True), (material, ())))
    elif name:
        _turn(draft, record, name)
    else:
        raise record.expected("MATERIAL, E, G, POISSON, DENSITY, BETA or a command")
    record.end()


def _named(draft: Draft, record: Record) -> str:
    if record.next in draft.materials:
        return record.word()
    if not (name := record.take(_NAMES)):
        raise record.fault(f"the material {quoted(record.next)} has not been defined above.")
    values = {key: (record.line, value) for key, value in BUILT_IN[name].items()}
    draft.materials.setdefault(name, values)
    return name


def _turn(draft: Draft, record: Record, name: str) -> None:
    if name == "BETA":
        # ANGLE and RANGLE turn steel angles, which are refused for their section.
        beta = 0.0 if record.take(spellings("ANGLE RANGLE")) else record.number("BETA")
        draft.betas.update(dict.fromkeys(listed(draft, record, "members", or_all=True), beta))
        return
    if name == "REFJT":
        if (joint := record.whole("the joint")) not in draft.joints:
            raise record.fault(f"joint {joint} is not given.")
        point = draft.joints[joint][1]
    else:
        x, y, z = (record.number(name) * draft.unit(record) for _ in range(3))
        point = draft.turned(x, y, z)
    for member in listed(draft, record, "members", or_all=True):
        _, depth, width = section_axes(span_of(draft, member))
        towards = between(draft.joints[draft.members[member][1][0]][1], point)
        # A vector is in the member's own axes, in which our z is its depth and -y its width.
        sides = (dot(towards, width), dot(towards, depth))
        angle = math.atan2(*((-point[1], point[2]) if name == "REFVECTOR" else sides))
        draft.betas[member] = round(math.degrees(angle), 10)


def read_strength(draft: Draft, record: Record, name: str) -> None:
    """FC or FYMAIN, among the design parameters."""
    mpa = record.number(name) * draft.unit(record, -2, 1) / 1000
    if name == "FC" and draft.cylinder_strengths:
        mpa /= 0.8
        text = "FC of an ACI design is a cylinder strength, taken as 0.8 of the cube strength."
        draft.remark("approximated", text, record.line)
    numbers = listed(draft, record, "members plates", or_all=True)
    if _is_likely(draft, name, record.line, mpa):
        draft.strengths[name].update(dict.fromkeys(numbers, (record.line, round(mpa, 9))))


def _is_likely(draft: Draft, name: str, line: int, mpa: float) -> bool:
    low, high = _LIKELY_MPA[name]
    if mpa and not low <= mpa <= high:
        text = f"{name} comes to {mpa:g} MPa in the units then in force, so it is not used."
        draft.remark("slip", text, line)
    return low <= mpa <= high


def steel_mpa(draft: Draft) -> float | None:
    given = draft.strengths["FYMAIN"]
    if not given:
        return None
    ((commonest, _),) = Counter(mpa for _, mpa in given.values()).most_common(1)
    for number, (line, mpa) in given.items():
        if mpa != commonest and number in draft.members:
            text = f"FYMAIN differs between members. All have the commonest, {commonest:g} MPa."
            draft.remark("approximated", text, line, [number])
    return commonest


class Materials:
    """The material of each member and plate, made once for all that share it."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.made: dict[object, Material] = {}

    def of(self, number: int) -> Material:
        key = self.draft.made_of.get(number), self.draft.strengths["FC"].get(number)
        if key not in self.made:
            self.made[key] = self._make(number)
        return self.made[key]

    def _make(self, number: int) -> Material:
        draft = self.draft
        name, constants = draft.made_of.get(number, ("", ()))
        lined = draft.materials.get(name, {}) | dict(constants)
        if "E" not in lined or "2DORTHOTROPIC" in lined:
            kind = "member" if number in draft.members else "plate" if number > 0 else "surface"
            line = (draft.members.get(number) or draft.plates[number])[0]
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
            draft.remark("approximated", text, line)
        if "DENSITY" not in given:
            draft.remark("slip", "A material has no DENSITY, so it weighs nothing.", line)
        strength = draft.strengths["FC"].get(number) or lined.get("FC")
        return Material(
            draft.material_names.get(name, name or "CONSTANTS"),
            line,
            modulus,
            given.get("G") or modulus / (2 + 2 * given["POISSON"]),
            given.get("DENSITY", 0.0),
            strength[1] if strength and not metal and _is_likely(draft, "FC", *strength) else None,
            metal,
        )
