"""The seismic weight by the mass source, and the gravity cases."""

import math
from dataclasses import dataclass, replace

from seiscore.arrays import GRAVITY
from seiscore.io.etabs import keys
from seiscore.io.etabs.areas import Areas
from seiscore.io.etabs.file import EtabsFile
from seiscore.io.etabs.lines import Lines
from seiscore.io.etabs.loads import LoadPattern, load_along_line
from seiscore.io.etabs.records import EtabsRecord, Name, look_up
from seiscore.io.models.file_model import (
    JointLoad,
    Load,
    LoadCase,
    MemberLoad,
    PlateLoad,
    SelfWeight,
    Weights,
)
from seiscore.io.text import quoted

COUNTS_BASE = "The total weight includes the masses at the supports"
_MOST_IMPOSED = 0.5  # the largest share of an imposed load that IS 1893 counts


@dataclass(frozen=True)
class MassSource:
    """The mass source. ETABS' default is the mass of the elements and the added masses."""

    line: int
    shares: dict[Name, float]
    elements: bool = True
    added: bool = True


def read_source(file: EtabsFile, patterns: dict[Name, LoadPattern]) -> MassSource:
    records = file.records
    shares: dict[Name, float] = {}

    def add(name: str, share: float, record: EtabsRecord) -> None:
        key = look_up(patterns, name, "load pattern", record).record.name
        shares[key] = shares.get(key, 0) + share

    sources = list(records.merged("MASSSOURCE").values())
    items = records.listed("MASSSOURCELOAD", 3)
    if options := records.merged("MASSOPTIONS").get(()):  # version 9
        word = options.word("SOURCE", "MASS")
        if "MASS" not in word and "LOAD" not in word and word != "BOTH":
            raise options.fault(f'has SOURCE {quoted(word)}. Use "MASS" or "LOADS".', "SOURCE")
        for record in records.each("MASSOPTIONS"):
            if "LOAD" in record.values and word != "MASS":
                add(record.values["LOAD"], record.number("FACTOR"), record)
        return MassSource(options.line, shares, word != "LOADS", word != "LOADS")
    if not sources:
        text = "The file has no mass source, so it is ETABS' default: own mass and added masses."
        file.note("approximated", text, 1)
        return MassSource(1, shares)
    source = next((each for each in sources if each.is_yes("ISDEFAULT")), sources[0])
    file.check_unread_keys(source, keys.MASS_SOURCE)
    if len(sources) > 1 and not file.written_here:
        text = f"Of the mass sources, only the default {quoted(source.words[0])} is used."
        file.note("left out", text, *(each.line for each in sources if each is not source))
    if not source.is_yes("INCLUDELATERALMASS", True):
        raise source.fault("has no lateral mass. In ETABS, tick Include Lateral Mass.")
    if source.is_yes("INCLUDEMOVE") and any(source.number(f"MOVERATIO{way}", 0) for way in "XY"):
        text = "The masses stay where they are. The code's design eccentricity shifts the forces."
        file.note("approximated", text, source.line)
    for item in items:
        if item.name[:1] == source.name and source.is_yes("INCLUDELOADS"):
            add(item.words[1], item.parsed(item.words[2], "the share"), item)
    elements, added = (
        source.is_yes("INCLUDEELEMENTS", True),
        source.is_yes("INCLUDEADDEDMASS", True),
    )
    return MassSource(source.line, shares, elements, added)


def seismic_weights(
    file: EtabsFile,
    source: MassSource,
    patterns: dict[Name, LoadPattern],
    points: dict[Name, EtabsRecord],
    lines: Lines,
    areas: Areas,
) -> Weights:
    by_patterns = sum(patterns[name].self_weight * share for name, share in source.shares.items())
    own_times = by_patterns + source.elements
    loads: list[Load] = [SelfWeight(source.line, own_times)] if own_times else []
    if source.elements:
        loads += _mass_beyond_weight(source.line, lines, areas)
    added = _added_masses(file, points, lines, areas)
    if source.added:
        loads += added
    elif added:
        text = "The mass source leaves out the added masses."
        file.note("warning", text, source.line, *(load.line for load in added))
    for name, share in source.shares.items():
        loads += [_scaled(load, share) for load in patterns[name].loads if share]
    own_kn = sum(map(math.prod, zip(lines.weight_kn_m, lines.lengths, strict=True)))
    own_kn += sum(a.weight_kn_m2 * a.size_m2 for a in areas.placed.values() if a.plate is not None)
    total = sum(_sum_kn(load, own_kn, lines, areas) for load in loads)
    _remark_on_lost_floors(file, source, patterns, areas, own_times, total)
    if not file.written_here:
        _warn_of_mass_source(file, source, patterns, own_times, own_kn, total)
    counts_base = any(COUNTS_BASE in comment for _, comment in file.records.comments)
    return Weights(source.line, tuple(loads), counts_base)


def gravity_cases(
    file: EtabsFile, patterns: dict[Name, LoadPattern], source: MassSource
) -> list[LoadCase]:
    cases = []
    for name, pattern in patterns.items():
        record, kind, share = pattern.record, pattern.kind, source.shares.get(name, 0)
        label = quoted(record.words[0])
        own = [SelfWeight(record.line, pattern.self_weight)] if pattern.self_weight else []
        loads = (*own, *pattern.loads)
        if kind == "other" and loads and share > 0:
            kind = "dead" if share > _MOST_IMPOSED else "imposed"
            text = f"The pattern {label} is taken as {kind} load, by its share in the mass source."
            file.note("approximated", text, record.line)
        if kind == "dead" or kind == "imposed":
            cases.append(LoadCase(record.words[0], record.line, kind, loads))
            if pattern.unread_lines:
                text = f"Only the vertical forces of the pattern {label} act."
                file.note("left out", text, *pattern.unread_lines)
        elif loads or pattern.unread_lines:
            text = f"The pattern {label} is neither dead nor live load, so it is not applied."
            file.note("left out", text, record.line)
    if len(weighed := [each for each in patterns.values() if each.self_weight]) > 1:
        names = " and ".join(quoted(each.record.words[0]) for each in weighed)
        text = f"Self weight is in more than one pattern: {names}. It belongs in one."
        file.note("warning", text, *(each.record.line for each in weighed))
    return cases


def _scaled(load: Load, share: float) -> Load:
    if isinstance(load, MemberLoad):
        sizes = load.kn_m[0] * share, load.kn_m[1] * share
        return MemberLoad(load.line, load.member, sizes, load.between)
    if isinstance(load, PlateLoad):
        return PlateLoad(load.line, load.plate, load.kn_m2 * share)
    return replace(load, kn=load.kn * share) if isinstance(load, JointLoad) else load


def _sum_kn(load: Load, own_kn: float, lines: Lines, areas: Areas) -> float:
    if isinstance(load, MemberLoad):
        near, far = load.between
        return sum(load.kn_m) / 2 * ((far - near) * lines.lengths[load.member] if far > near else 1)
    if isinstance(load, PlateLoad):
        return load.kn_m2 * areas.sizes_m2[load.plate]
    if isinstance(load, SelfWeight):
        return load.factor * own_kn
    return load.kn if isinstance(load, JointLoad) else 0.0


def _mass_beyond_weight(line: int, lines: Lines, areas: Areas) -> list[Load]:
    """Return the loads that make up for modifiers of mass that differ from those of weight."""
    loads: list[Load] = [
        MemberLoad(line, place, (mass - weight, mass - weight))
        for place, (mass, weight) in enumerate(zip(lines.mass_kn_m, lines.weight_kn_m, strict=True))
        if mass != weight
    ]
    for area in areas.placed.values():
        if area.plate is not None and area.mass_kn_m2 != area.weight_kn_m2:
            loads.append(PlateLoad(line, area.plate, area.mass_kn_m2 - area.weight_kn_m2))
    return loads


def _added_masses(
    file: EtabsFile, points: dict[Name, EtabsRecord], lines: Lines, areas: Areas
) -> list[Load]:
    unit_kn = GRAVITY * file.kn / file.m  # what the file's unit of mass weighs
    loads: list[Load] = []
    for assign in points.values():
        kn, polar = (
            assign.non_negative("MASSUXUY", 0) * unit_kn,
            assign.non_negative("MASSRZ", 0) * unit_kn,
        )
        if kn or polar:
            joint = file.joint(assign.words[0], file.storey_of(assign), assign)
            loads.append(JointLoad(assign.line_of("MASSUXUY"), joint, kn, polar * file.m**2))
    for name, assign in lines.assigns.items():
        if kn_m := assign.non_negative(assign.first("MASS", "LINEMASS"), 0) * unit_kn / file.m:
            loads += load_along_line(
                file, lines.placed[name], assign.line, (kn_m, kn_m), (0.0, 1.0)
            )
    for area in areas.placed.values():
        kn_m2 = (
            area.assign.non_negative(area.assign.first("MASS", "AREAMASS"), 0) * unit_kn / file.m**2
        )
        if kn_m2 and area.plate is not None:
            loads.append(PlateLoad(area.assign.line, area.plate, kn_m2))
    return loads


def _remark_on_lost_floors(
    file: EtabsFile,
    source: MassSource,
    patterns: dict[Name, LoadPattern],
    areas: Areas,
    own_times: float,
    total: float,
) -> None:
    if lost := [area for area in areas.placed.values() if area.plate is None]:
        kn = own_times * sum(area.weight_kn_m2 * area.size_m2 for area in lost)
        kn += sum(patterns[name].lost_kn * share for name, share in source.shares.items())
        names = ", ".join(dict.fromkeys(quoted(area.assign.words[0]) for area in lost))
        text = (
            f"The floor {names} has more than four corners and is to be meshed N by N. ETABS "
            "leaves such a floor out of its analysis, with its weight and loads, and so it is left "
            "out here. Give it the default mesh."
        )
        file.note_weight("warning", text, [area.assign.line for area in lost], kn, total + kn)


def _warn_of_mass_source(
    file: EtabsFile,
    source: MassSource,
    patterns: dict[Name, LoadPattern],
    own_times: float,
    own_kn: float,
    total: float,
) -> None:
    def warn(text: str, concerned: list[LoadPattern], kn: float, whole: float) -> None:
        names = ", ".join(quoted(pattern.record.words[0]) for pattern in concerned)
        at = [source.line, *(pattern.record.line for pattern in concerned)]
        file.note_weight("warning", text.replace("{}", names), at, kn, whole)

    counted = {name: share for name, share in source.shares.items() if share}
    if own_times > 1.5:
        weighed = [patterns[name] for name in counted if patterns[name].self_weight]
        how = "as the elements' own mass and again in {}" if source.elements else "in {}"
        text = f"The mass source counts the self weight {own_times:g} times: {how}."
        warn(text, weighed, (own_times - 1) * own_kn, total)
    elif not own_times and own_kn:
        text = "The mass source has no self weight: neither the elements' mass nor a pattern's."
        warn(text, [], own_kn, total + own_kn)
    missing = [each for name, each in patterns.items() if name not in counted and each.kn > 0]
    if dead := [each for each in missing if each.kind == "dead"]:
        kn = sum(each.kn for each in dead)
        warn("The mass source leaves out the dead loads of {}.", dead, kn, total + kn)
    # IS 1893 counts none of the imposed load on a roof.
    floors = [
        each for each in missing if "ROOF" not in each.record.word("TYPE") + each.record.name[0]
    ]
    if imposed := [each for each in floors if each.kind == "imposed"]:
        kn = sum(each.kn for each in imposed) / 4
        text = "The mass source leaves out the imposed loads of {}. IS 1893 counts 25 or 50 %."
        warn(text, imposed, kn, total + kn)
    over = [n for n in counted if patterns[n].kind == "imposed" and counted[n] > _MOST_IMPOSED]
    if kn := sum(patterns[name].kn * (counted[name] - _MOST_IMPOSED) for name in over):
        text = "The mass source counts over half the imposed load of {}. IS 1893 counts 25 or 50 %."
        warn(text, [patterns[name] for name in over], kn, total)
