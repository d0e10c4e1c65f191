"""Supports, rigid floors, and the releases and offsets of members."""

import math
import operator

from seiscore.io.models.file_model import Support
from seiscore.io.staad.axes import dot, member_axis
from seiscore.io.staad.lists import RANGES, listed, read_ranges
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.staad.state import LinedValues, ParseState

FREEDOMS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
DEGREES_IN_A_RADIAN = math.degrees(1)  # STAAD's springs against turning are per degree
_SUPPORTS = spellings("FIXED PINNED ENFORCED FOOTING")
_WORDS = spellings("BUT GENERATE DIRECTION SUBGRADE LOCAL")
_ENDS = spellings("START END BOTH")
_FLOORS = spellings("DIAPHRAGM TYPE RIGID HEIGHT MASTER CONTROL JOINT BASE")
SAME_LEVEL_M = 0.005


def _spring(state: ParseState, record: StaadRecord, name: str) -> float:
    if (value := record.number(name)) < 0:
        raise record.fault(f"{name} is {value:g}. A spring cannot be negative.")
    if name[1] == "M":
        return value * state.unit(record, 1, 1) * DEGREES_IN_A_RADIAN
    return value * state.unit(record, -1, 1)


def read_support(state: ParseState, record: StaadRecord) -> None:
    joints = listed(state, record, "joints")
    record.take(_WORDS)
    if not (kind := record.take(_SUPPORTS)):
        if record.next[:3] in ("INC", "ELA", "PLA"):
            raise record.refused("An inclined support or a mat", "Use FIXED, PINNED or FIXED BUT.")
        raise record.expected("FIXED, PINNED or FIXED BUT")
    held = {name: 0.0 if kind == "PINNED" and name[0] == "M" else math.inf for name in FREEDOMS}
    if kind == "FOOTING":
        held |= _footing(state, record)
    elif kind != "PINNED" and record.take(_WORDS) == "BUT":
        while record.next.removeprefix("K") in held:
            name = record.word()
            held[name[-2:]] = _spring(state, record, name) if name[0] == "K" else 0.0
    record.end()
    ours = [held[action + letter] for action in "FM" for letter in ("XYZ" if state.z_up else "XZY")]
    for joint in joints:  # springs that are given twice add up
        before = state.supports[joint].stiffness if joint in state.supports else (0.0,) * 6
        x, y, z, about_x, about_y, about_z = map(operator.add, before, ours)
        state.supports[joint] = Support(record.line, joint, (x, y, z, about_x, about_y, about_z))


def _footing(state: ParseState, record: StaadRecord) -> dict[str, float]:
    """Return the spring of the soil under a pad, which is free to rock."""
    length = record.positive("the footing's length")
    width = record.positive("the footing's width") if record.has_number() else length
    up = "Z" if state.z_up else "Y"
    if (record.take(_WORDS), record.word(), record.take(_WORDS)) != ("DIRECTION", up, "SUBGRADE"):
        raise record.refused("This footing", f"Use DIRECTION {up} SUBGRADE, or FIXED BUT.")
    spring = length * width * record.positive("SUBGRADE") * state.unit(record, -1, 1)
    return {f"M{letter}": 0.0 for letter in "XYZ" if letter != up} | {f"F{up}": spring}


def read_release(state: ParseState, record: StaadRecord) -> None:
    members = listed(state, record, "members")
    given: tuple[LinedValues, LinedValues] = ({}, {})
    if not (end := record.take(_ENDS)):
        raise record.expected("START, END or BOTH")
    while record.next:
        end, name = record.take(_ENDS) or end, record.next
        if name.removeprefix("K") in FREEDOMS[:3]:
            raise record.refused("A release of force", "Only MX, MY and MZ can be released.")
        if name.removeprefix("K") in FREEDOMS and name[0] == "K":
            found = {name: _spring(state, record, record.word())}
        elif name in FREEDOMS:
            found = {f"MP{record.word()[1]}": 1.0}
        elif name in ("MP", "MPX", "MPY", "MPZ"):
            if not 0 <= (share := record.number(record.word())) <= 1:
                raise record.fault(f"{name} is {share:g}. It must be from 0 to 1.")
            found = {f"MP{letter}": share for letter in name[2:] or "XYZ"}
        else:
            raise record.expected("MX, MY, MZ, a spring such as KMZ, or a share such as MPZ")
        for side in {"START": given[:1], "END": given[1:], "BOTH": given}[end]:
            side.update({key: (record.line, value) for key, value in found.items()})
    for member in members:
        start, finish = state.releases.get(member, ({}, {}))
        state.releases[member] = (start | given[0], finish | given[1])


def read_offset(state: ParseState, record: StaadRecord) -> None:
    members = listed(state, record, "members")
    if (end := record.take(_ENDS)) not in ("START", "END"):
        raise record.expected("START or END")
    local = record.take(_WORDS) == "LOCAL"
    x, y, z = (
        record.number("the offset") * state.unit(record) if record.next or not k else 0.0
        for k in range(3)
    )
    record.end()
    for member in members:
        along = x if local else dot(state.turned(x, y, z), member_axis(state, member, "X"))
        inward = along if end == "START" else 0.0 - along
        state.offsets.setdefault(member, [0.0, 0.0])[end == "END"] = max(inward, 0.0)
        state.marked["OFFSET"][member] = record.line
        if x * x + y * y + z * z - max(inward, 0.0) ** 2 > 1e-8:
            text = (
                "Offsets along a member are rigid ends. Those across it or beyond its joint are "
                "left out, so it stays on the line between its joints."
            )
            state.remark("approximated", text, record.line, [member])


def read_diaphragm(state: ParseState, record: StaadRecord) -> None:
    word = record.take(_FLOORS)
    if word == "BASE":
        text = "BASE is passed over: heights are from the lowest support."
        state.remark("left out", text, record.line)
        return
    if word != "DIAPHRAGM":
        raise record.expected("DIA 1 TYPE RIG HEI and a level, or a command")
    record.whole("the diaphragm")
    if (record.take(_FLOORS), record.take(_FLOORS)) != ("TYPE", "RIGID"):
        raise record.refused("A floor that is not TYPE RIGID", "Floors are rigid here.")
    if record.next[:4] in RANGES:
        level = sum(read_ranges(state, record)[2]) / 2
    elif (word := record.take(_FLOORS)) == "HEIGHT":
        level = record.number("HEIGHT") * state.unit(record)
    else:
        joints = listed(state, record, "joints")
        level = state.joints[joints[0]][1][2] if joints else math.nan
    if not math.isfinite(level):
        raise record.fault("this diaphragm has no level. Give its HEIGHT.")
    if level in state.diaphragms:
        raise record.refused("A second diaphragm on one level", "Model each tower by itself.")
    state.diaphragms.add(level)


def read_dependence(state: ParseState, record: StaadRecord) -> None:
    """Read SLAVE or DEPENDENT, which can be represented where it makes a floor rigid."""
    tied = set()
    while record.next and _FLOORS.get(record.next[:4]) not in ("MASTER", "CONTROL"):
        word = record.word()
        if word.startswith("RIG"):
            tied |= set(FREEDOMS)
        elif len(word) == 2 and len(normal := set("XYZ") - set(word)) == 1:
            tied |= {f"F{word[0]}", f"F{word[1]}", f"M{normal.pop()}"}
        elif word in FREEDOMS:
            tied.add(word)
    record.word()
    if (master := record.whole("the master joint")) not in state.joints:
        raise record.fault(f"joint {master} is not given.")
    level = state.joints[master][1][2]
    joints = listed(state, record, "joints")
    record.end()
    state.count(len(state.joints) // 10, record.line)
    on_level = {n for n, (_, at) in state.joints.items() if abs(at[2] - level) <= SAME_LEVEL_M}
    in_plane = {"FX", "FY", "MZ"} if state.z_up else {"FX", "FZ", "MY"}
    link = bool(tied - in_plane) and 2 * len({master, *joints}) <= len(on_level)
    if link or not on_level.issuperset(joints) or not tied >= ({"FX"} if state.plane else in_plane):
        raise record.refused("A link that is not a rigid floor", "Join the joints by a member.")
    if tied - in_plane:
        text = (
            "A floor is tied out of its plane too, so that STAAD lets none of its beams bend. "
            "Here it is rigid in its plane only, and the building is more flexible."
        )
        state.remark("approximated", text, record.line)
    masters = state.marked["MASTER"]
    if master not in masters and on_level & masters.keys():
        raise record.refused("A second rigid floor on one level", "Model each tower by itself.")
    masters[master] = record.line
    state.diaphragms.add(level)
