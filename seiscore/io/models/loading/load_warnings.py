"""Warnings of the mistakes that real files have in their loads. None is ever mended."""

from collections import defaultdict

import numpy as np
import shapely

from seiscore.io.models.cleaning.geometry import ON_WALL
from seiscore.io.models.cleaning.points import SNAP_M
from seiscore.io.models.cleaning.soundness import load_sizes
from seiscore.io.models.file_model import FloorLoad, MemberLoad, SelfWeight
from seiscore.io.models.loading.kinds import ON_COLUMNS, FileLoads, Kind
from seiscore.io.models.loading.patches import OUTSIDE
from seiscore.io.models.loading.placing import AREA, JOINT, MEMBER, SLAB
from seiscore.io.models.loading.slab_warnings import warn_of_slabs
from seiscore.io.models.loading.weight_warnings import warn_of_joint_weights, warn_of_weights
from seiscore.io.models.remarks import Remarks, listed, named

WORDS: dict[Kind, str] = {
    "seismic": "the seismic weight",
    "dead": "the dead load",
    "imposed": "the imposed load",
}


def warn_of_loads(loading: FileLoads, frame_kn: float, remarks: Remarks) -> None:
    """Warn of likely mistakes in the loads. `frame_kn` is the weight of members and walls."""
    model, plates = loading.placer.model, loading.placer.geometry.plates
    own_kn = frame_kn + float(plates.own_kn_m2 @ (plates.area * ~plates.upright))
    # The reader of ETABS files compares the mass source with the patterns itself, by name.
    compared = model.weights is not None and model.program != "ETABS"
    # Weights at the joints, as from a run with the floors pinned, have everything in them.
    lumped = loading.total("seismic", JOINT) - loading.total("dead", JOINT) > own_kn / 4
    lumped &= not loading.lines("seismic", SelfWeight)
    _self_weight(loading, own_kn, compared and not lumped, remarks)
    _missed_floors(loading, remarks)
    _missed_bays(loading, remarks)
    _misplaced(loading, remarks)
    warn_of_slabs(loading, remarks)
    if model.weights and compared and lumped:
        warn_of_joint_weights(loading, model.weights.line, frame_kn, remarks)
    elif model.weights and compared:
        warn_of_weights(loading, model.weights.line, remarks)


def _self_weight(loading: FileLoads, own_kn: float, compared: bool, remarks: Remarks) -> None:
    model, given = loading.placer.model, loading.given
    cases = [each.line for each in model.cases or filter(None, [model.weights])]
    if not given["dead"] and not given["imposed"]:
        text = "The file has no dead or imposed load, so design and hinges have no gravity in them."
        remarks.add("warning", text, cases)
    elif not given["imposed"] and all(isinstance(load, SelfWeight) for load in given["dead"]):
        text = "The file has no load but the self weight: no walls, finishes or imposed load."
        remarks.add("warning", text, cases)
    elif not given["imposed"]:
        remarks.add("warning", "The file has no imposed load.", cases)
    kinds: list[Kind] = ["dead"] if given["dead"] or given["imposed"] else []
    for kind in [*kinds, "seismic"] if compared else kinds:
        times, lines = loading.placed[kind].own, loading.lines(kind, SelfWeight)
        if not lines:
            lines = [model.weights.line] if model.weights and kind == "seismic" else cases
            remarks.add("warning", f"The self weight is not in {WORDS[kind]}.", lines, own_kn)
        elif not 0.9 <= times <= 1.2 and (model.program != "ETABS" or len(lines) == 1):
            text = f"The self weight counts {times:g} times in {WORDS[kind]}."
            remarks.add("warning", text, lines, (times - 1) * own_kn)
    if model.program != "ETABS" and (lines := loading.lines("imposed", SelfWeight)):
        text = "The self weight is in the imposed load."
        remarks.add("warning", text, lines, loading.placed["imposed"].own * own_kn)


def _floor_loads(loading: FileLoads, kind: Kind) -> list[FloorLoad]:
    return [load for load in loading.given[kind] if isinstance(load, FloorLoad) and load.kn_m2]


def _missed_floors(loading: FileLoads, remarks: Remarks) -> None:
    placer, geometry = loading.placer, loading.placer.geometry
    area = {
        z: shapely.area(geometry.framings[z].cells).sum()
        for z in geometry.levels.floors
        if z in geometry.framings
    }
    missed: dict[tuple[float, ...], list[Kind]] = defaultdict(list)
    for kind in WORDS:
        if _floor_loads(loading, kind):
            missed[tuple(z for z in area if area[z] and not loading.at(kind, z, AREA))].append(kind)
    for levels, kinds in missed.items():
        if levels:
            loads = [load for kind in kinds for load in _floor_loads(loading, kind)]
            place = "roof" if levels == geometry.levels.floors[-1:] else "floor"
            text = (
                f"The ranges of the floor loads miss the {place}{'s' * (len(levels) > 1)} at "
                f"{remarks.levels(levels)}, in {listed(WORDS[kind] for kind in kinds)}."
            )
            kn = loads[0].kn_m2 * sum(area[z] for z in levels)
            remarks.add("warning", text, (load.line for load in loads), kn)
    loads = [load for kind in WORDS for load in _floor_loads(loading, kind)]
    if idle := [load.line for load in loads if not placer.loaded_by(load)]:
        text = "A floor load has no closed loop of beams within its ranges, so it loads nothing."
        remarks.add("warning", text, idle)


def _missed_bays(loading: FileLoads, remarks: Remarks) -> None:
    """Warn of floor loads that miss a bay which a wall closes, with no beam along it."""
    placer, lines, areas = loading.placer, [], {}
    kn: dict[Kind, float] = defaultdict(float)
    for kind in WORDS:
        for load in _floor_loads(loading, kind):
            low, high = np.sort(load.ranges[:2], axis=1).T
            for patches in placer.loaded_by(load) if load.members is None else ():
                framing = placer.geometry.framings.get(patches.z)
                if framing is None or ON_WALL not in framing.span:
                    continue
                bounds = shapely.bounds(framing.cells)
                within = ((bounds[:, :2] >= low - SNAP_M) & (bounds[:, 2:] <= high + SNAP_M)).all(1)
                within[patches.cell[patches.cell != OUTSIDE]] = False
                for cell in np.flatnonzero(within):
                    areas[patches.z, cell] = framing.cells[cell].area
                    kn[kind] += load.kn_m2 * framing.cells[cell].area
                    lines.append(load.line)
    if areas:
        text = (
            f"The floor loads miss {len(areas)} bays beside walls, {sum(areas.values()):.0f} m2 in "
            "all. They reach only loops of beams, and these walls have no beam along them."
        )
        remarks.add("warning", text, lines, next(iter(kn.values())))


def _misplaced(loading: FileLoads, remarks: Remarks) -> None:
    model, spans = loading.placer.model, loading.placer.geometry.spans
    columns = {piece.source for span in spans if span.kind == "column" for piece in span.pieces}
    for kind in WORDS:
        upright = [
            load
            for load in loading.given[kind]
            if isinstance(load, MemberLoad) and load.member in columns
            if load.between == (0.0, 1.0)
        ]
        # A mass source repeats the patterns, and adds the mass that a modifier takes from weight.
        if kind == "seismic" and model.program == "ETABS":
            continue
        if upright:
            text = (
                f"In {WORDS[kind]}, a line load is on the columns too: "
                f"{named('member', [model.members[load.member] for load in upright])}."
            )
            remarks.add("warning", text, (e.line for e in upright), loading.total(kind, ON_COLUMNS))
        upward = {
            key: kn
            for key, kn in loading.amounts[kind].items()
            if kn < 0 and key[0] in (SLAB, AREA, MEMBER, JOINT)
        }
        if upward:
            text = (
                f"In {WORDS[kind]}, the {listed(name for name, _ in upward)} at "
                f"{remarks.levels({z for _, z in upward})} act upward. Check the signs."
            )
            lines = (load.line for load in loading.given[kind] if min(load_sizes(load)) < 0)
            remarks.add("warning", text, lines, sum(upward.values()))
