"""Loads, masses and seismic weights as STAAD's commands."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from seiscore.io.models.file_model import (
    FloorLoad,
    JointLoad,
    Load,
    MemberLoad,
    PlateLoad,
    SelfWeight,
)
from seiscore.io.staad.write_lines import continued, grouped, number, pairs, with_list
from seiscore.io.staad.write_plates import NumberedModel

GRAVITY, MASSES, WEIGHTS = "Y", "XZ", ""  # the directions of each; a weight has none


def floor_groups(loads: Iterable[Load]) -> dict[tuple[int, ...], str]:
    """Return a group's name for each list of members that a floor load is on."""
    lists = (load.members for load in loads if isinstance(load, FloorLoad) and load.members)
    return {members: f"_FLOOR{k}" for k, members in enumerate(dict.fromkeys(lists), 1)}


def load_lines(
    file: NumberedModel, loads: tuple[Load, ...], along: str, groups: dict[tuple[int, ...], str]
) -> Iterator[str]:
    sign, word = -1 if along == GRAVITY else 1, "LOAD" if along else "WEIGHT"
    directions = [f" G{letter}" for letter in along] or [""]
    on_joints: defaultdict[int, list[float]] = defaultdict(lambda: [0.0, 0.0])
    on_members: list[tuple[int, str]] = []
    on_plates: list[tuple[int, str]] = []
    on_floors: dict[str, list[str]] = {"FLOOR": [], "ONEWAY": []}
    for load in loads:
        if isinstance(load, SelfWeight):
            for direction in directions:
                command = f"SELFWEIGHT{direction.replace('G', '')} {number(sign * load.factor)}"
                yield from _self_weight(file, load, command)
        elif isinstance(load, JointLoad):
            on_joints[load.joint][0] += load.kn
            on_joints[load.joint][1] += load.polar_kn_m2
        elif isinstance(load, MemberLoad):
            if given := _member_load(file, load, sign, on_joints):
                on_members += [(load.member + 1, f"{given[0]}{d} {given[1]}") for d in directions]
        elif isinstance(load, PlateLoad):
            words = [f"PRESSURE{d} {number(sign * load.kn_m2)}" for d in directions]
            on_plates += [(n, each) for n in file.of_plate[load.plate] for each in words]
        elif load.members != ():
            text = _floor_load(file, load, sign, groups)
            lines = (line for d in directions for line in continued(text + d))
            on_floors["ONEWAY" if load.one_way else "FLOOR"] += lines
    forces = (
        (joint + 1, _joint_load(kn, polar, along)) for joint, (kn, polar) in on_joints.items()
    )
    yield from grouped(f"JOINT {word}", forces)
    yield from grouped(f"MEMBER {word}", on_members)
    yield from grouped(f"ELEMENT {word}", on_plates)
    for name, found in on_floors.items():
        if found:
            yield from (f"{name} {word}", *found)


def _self_weight(file: NumberedModel, load: SelfWeight, command: str) -> Iterator[str]:
    if load.members is None and load.plates is None:
        yield command
        return
    members = range(len(file.members)) if load.members is None else load.members
    plates = range(len(file.of_plate)) if load.plates is None else load.plates
    numbers = [place + 1 for place in members] + [
        n for place in plates for n in file.of_plate[place]
    ]
    yield from with_list(numbers, before=f"{command} LIST")


def _joint_load(kn: float, polar: float, along: str) -> str:
    if along == MASSES:
        given = {"FX": kn, "FZ": kn, "MY": polar}
    else:
        given = {"FY": -kn} if along else {"WEIGHT": kn}
    return pairs({key: value for key, value in given.items() if value})


def _member_load(
    file: NumberedModel, load: MemberLoad, sign: int, on_joints: dict[int, list[float]]
) -> tuple[str, str] | None:
    """Return the keyword and values. What is on a rigid end goes to `on_joints` instead."""
    member = file.model.members[load.member]
    length = math.hypot(*file.span(member))
    first, last = member.rigid_ends[0], length - member.rigid_ends[1]
    (start, end), (one, two) = (length * share for share in load.between), load.kn_m
    if start == end:
        if first < start < last:
            return "CON", f"{number(sign * one)} {number(start - first)}"
        on_joints[member.ends[start >= last]][0] += one
        return None

    def at(place: float) -> float:
        return one + (two - one) * (place - start) / (end - start)

    low, high = (min(max(place, start), end) for place in (first, last))
    for joint, (left, right) in zip(member.ends, ((start, low), (high, end)), strict=True):
        if right - left > 1e-12:
            on_joints[joint][0] += (at(left) + at(right)) / 2 * (right - left)
    if high - low < 1e-12:
        return None
    values = [sign * one] if one == two else [sign * at(low), sign * at(high)]
    if low - first > 1e-12 or last - high > 1e-12:
        values += [low - first, high - first]
    return "UNI" if one == two else "TRAP", " ".join(map(number, values))


def _floor_load(
    file: NumberedModel, load: FloorLoad, sign: int, groups: dict[tuple[int, ...], str]
) -> str:
    size = f"{'ONE' if load.one_way else 'FLOAD'} {number(sign * load.kn_m2)}"
    if load.members:
        return f"{groups[load.members]} {size}"
    words = []
    for axis, name, sense in ((2, "YRANGE", 1), (0, "XRANGE", 1), (1, "ZRANGE", -1)):
        low, high = load.ranges[axis]
        if axis == 2 or math.isfinite(low) or math.isfinite(high):
            places = [joint.at[axis] for joint in file.model.joints]
            low = low if math.isfinite(low) else min(places) - 1
            high = high if math.isfinite(high) else max(places) + 1
            words.append(" ".join([name, *map(number, sorted((sense * low, sense * high)))]))
    return " ".join([words[0], size, *words[1:]])
