"""Load patterns, with what each puts downward on points, lines and areas."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

from seiscore.io.etabs import keys
from seiscore.io.etabs.areas import Areas
from seiscore.io.etabs.file import EtabsFile
from seiscore.io.etabs.lines import LineObject, Lines
from seiscore.io.etabs.records import EtabsRecord, Name, look_up
from seiscore.io.models.file_model import Joint, JointLoad, Load, MemberLoad, PlateLoad
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.text import quoted

_DOWNWARD = {"GRAV": 1, "GRAVITY": 1, "GRAVPROJ": 1, "Z": -1, "ZPROJ": -1}
_GAUSS = ((-(0.6**0.5), 5 / 9), (0.0, 8 / 9), (0.6**0.5, 5 / 9))


@dataclass
class LoadPattern:
    """A load pattern. `kn` is the sum of its loads, and `lost_kn` that on dropped areas."""

    record: EtabsRecord
    self_weight: float
    loads: list[Load] = field(default_factory=list)
    kn: float = 0.0
    lost_kn: float = 0.0
    unread_lines: list[int] = field(default_factory=list)  # of what is not a vertical force

    @property
    def kind(self) -> Literal["dead", "imposed", "lateral", "other"]:
        kind = self.record.word("TYPE")
        if kind in ("SEISMIC", "QUAKE", "WIND", "NOTIONAL") or kind.startswith("SEISMIC"):
            return "lateral"
        return "dead" if "DEAD" in kind else "imposed" if "LIVE" in kind else "other"


def read_patterns(file: EtabsFile, lines: Lines, areas: Areas) -> dict[Name, LoadPattern]:
    records = file.records
    # In version 9 a pattern is called a case.
    defined = records.merged("LOADPATTERN") or {
        name: case
        for name, case in records.merged("LOADCASE").items()
        if "SELFWEIGHT" in case.values
    }
    patterns = {
        name: LoadPattern(each, each.number("SELFWEIGHT", 0)) for name, each in defined.items()
    }
    sets: dict[Name, list[EtabsRecord]] = defaultdict(list)
    for item in records.each("SHELLUNIFORMLOADSET"):
        sets[item.name] += [item] if "LOADPAT" in item.values else []
    count = 0

    def pattern_of(record: EtabsRecord, key: str = "LC") -> LoadPattern:
        nonlocal count
        count += 1
        refuse_beyond("loads", count, record.line)
        return look_up(patterns, record.values.get(key, ""), "load pattern", record)

    for record in records.each("POINTLOAD"):
        _on_point(file, record, pattern_of(record))
    for record in records.each("LINELOAD"):
        if record.name not in lines.placed:
            raise record.fault("is on a line that no LINEASSIGN puts at that storey. Remove it.")
        _on_line(file, record, pattern_of(record), lines)
    for record in records.each("AREALOAD"):
        if record.name not in areas.placed:
            raise record.fault("is on an area that no AREAASSIGN puts at that storey. Remove it.")
        kind, _, name = record.values.get("TYPE", "").partition("\n")
        if kind.upper() == "UNIFLOADSET":
            for item in look_up(sets, name, "load set", record):
                _add_pressure(
                    file, record, pattern_of(item, "LOADPAT"), areas, item.number("VALUE")
                )
        else:
            _on_area(file, record, pattern_of(record), areas)
    return patterns


def load_along_line(
    file: EtabsFile,
    line: LineObject,
    at: int,
    kn_m: tuple[float, float],
    between: tuple[float, float],
) -> list[Load]:
    """Return a load along a line. With no member there, it is forces of like sum and spread."""
    if line.member is not None:
        return [MemberLoad(at, line.member, kn_m, between)]
    near, far = between
    forces = [(near, kn_m[0])]
    if near != far:
        shares = [((1 + place) / 2, weight / 2) for place, weight in _GAUSS]
        length = (far - near) * line.length
        forces = [
            (near + (far - near) * share, (kn_m[0] + (kn_m[1] - kn_m[0]) * share) * weight * length)
            for share, weight in shares
        ]
    start, end = (file.joints[joint] for joint in line.ends)
    loads: list[Load] = []
    for share, kn in forces:
        x, y, z = (one + (two - one) * share for one, two in zip(start.at, end.at, strict=True))
        refuse_beyond("joints", len(file.joints) + 1, at)
        loads.append(JointLoad(at, len(file.joints), kn))
        file.joints.append(Joint(f"between {start.name} and {end.name}", at, (x, y, z)))
    return loads


def _on_point(file: EtabsFile, record: EtabsRecord, pattern: LoadPattern) -> None:
    is_force = record.word("TYPE", "FORCE") == "FORCE"
    if not is_force or any(record.number(key, 0) for key in ("FX", "FY", "MX", "MY", "MZ")):
        pattern.unread_lines.append(record.line)
    if is_force and (kn := -record.number("FZ", 0) * file.kn):
        file.check_unread_keys(record, keys.POINT_LOAD)
        joint = file.joint(record.words[0], file.storey_of(record), record)
        pattern.loads.append(JointLoad(record.line, joint, kn))
        pattern.kn += kn


def _on_line(file: EtabsFile, record: EtabsRecord, pattern: LoadPattern, lines: Lines) -> None:
    line, kind, direction = lines.placed[record.name], record.word("TYPE"), record.word("DIR")
    start, end = (file.joints[joint].at for joint in line.ends)
    in_plan = math.dist(start[:2], end[:2]) / line.length if line.length else 0.0
    sign: float = _DOWNWARD.get(direction, 0) * (in_plan if direction.endswith("PROJ") else 1)
    if direction == "2" and in_plan > 1 - 1e-9:  # a level beam's axis 2 is upward
        sign = -round(math.cos(math.radians(lines.assigns[record.name].number("ANG", 0))), 12)
    elif direction == "1" and in_plan < 1e-3:
        sign = math.copysign(1, start[2] - end[2])
    if not sign or kind not in ("UNIFF", "TRAPF", "POINTF"):
        pattern.unread_lines.append(record.line)
        return
    file.check_unread_keys(record, keys.LINE_LOAD)
    unit = sign * file.kn / (1 if kind == "POINTF" else file.m)
    if kind == "TRAPF":
        sizes = record.number("FSTART") * unit, record.number("FEND") * unit
        between = record.number("RDSTART"), record.number("RDEND")
    else:
        sizes = (record.number("FVAL") * unit,) * 2
        between = (record.number("RDIST"),) * 2 if kind == "POINTF" else (0.0, 1.0)
    if not 0 <= between[0] <= between[1] <= 1 + 1e-6:
        raise record.fault("lies outside the line, or ends before it starts. Give from 0 to 1.")
    between = min(between[0], 1.0), min(between[1], 1.0)
    length = 1 if kind == "POINTF" else (between[1] - between[0]) * line.length
    if length and any(sizes):
        pattern.loads += load_along_line(file, line, record.line, sizes, between)
        pattern.kn += sum(sizes) / 2 * length


def _on_area(file: EtabsFile, record: EtabsRecord, pattern: LoadPattern, areas: Areas) -> None:
    area, kind, direction = areas.placed[record.name], record.word("TYPE"), record.word("DIR")
    sign = _DOWNWARD.get(direction, 0) * (area.slope_cosine if direction.endswith("PROJ") else 1)
    if direction == "3" and area.slope_cosine > 1 - 1e-9:  # a floor's axis 3 is upward
        sign = -1
    if sign and kind != "UNIFF" and pattern.kind != "lateral":
        raise record.fault(
            f"is of the type {quoted(kind)}, which cannot be represented. Use uniform loads."
        )
    if sign and kind == "UNIFF":
        file.check_unread_keys(record, keys.AREA_LOAD)
        _add_pressure(file, record, pattern, areas, sign * record.number("FVAL"))
    else:
        pattern.unread_lines.append(record.line)


def _add_pressure(
    file: EtabsFile, record: EtabsRecord, pattern: LoadPattern, areas: Areas, size: float
) -> None:
    area, kn_m2 = areas.placed[record.name], size * file.kn / file.m**2
    if area.plate is None:
        pattern.lost_kn += kn_m2 * area.size_m2
    elif areas.plates[area.plate].opening:
        file.note(
            "warning", "Loads are assigned to openings, where nothing carries them.", record.line
        )
    elif kn_m2:
        pattern.loads.append(PlateLoad(record.line, area.plate, kn_m2))
        pattern.kn += kn_m2 * area.size_m2
