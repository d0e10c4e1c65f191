"""Where rigid floors on beams depart from the file's own program, with the weight concerned."""

import numpy as np
import shapely

from seiscore.io.models.cleaning.geometry import Geometry
from seiscore.io.models.file_model import FloorLoad, JointLoad
from seiscore.io.models.loading.kinds import FileLoads
from seiscore.io.models.loading.patches import OUTSIDE
from seiscore.io.models.loading.tributaries import Tributaries
from seiscore.io.models.remarks import Remarks, named, refusal
from seiscore.io.models.totals import SeismicWeights

LONGEST_OVERHANG_M = 4.0
UNEVEN = 0.02  # of a cell's load, which may move within it unremarked


def note_approximations(
    loading: FileLoads, tributaries: Tributaries, weights: SeismicWeights, remarks: Remarks
) -> None:
    _levels(loading.placer.geometry, weights, remarks)
    _weight(loading, remarks)
    _slabs(loading, tributaries, remarks)
    _note_spread_loads(loading, tributaries, remarks)
    _free_joints(loading, remarks)


def _first_lines(geometry: Geometry, levels: list[float]) -> list[int]:
    """Return the first line of what lies at, or rises to, each level."""
    lines = np.array(
        [span.member.line for span in geometry.spans] + [w.line for w in geometry.walls]
    )
    tops = geometry.at[[*geometry.ends[:, 1].tolist(), *(w.heads[0] for w in geometry.walls)], 2]
    return [lines[tops == z].min() for z in levels if z in tops]


def _levels(geometry: Geometry, weights: SeismicWeights, remarks: Remarks) -> None:
    levels, plates = geometry.levels, geometry.plates
    slabbed = set(plates.low[plates.slab].tolist())
    for has_slab, how in (
        (True, "The file holds them only by their slabs, which is nearly the same."),
        (False, "The file has no slab or diaphragm there, so its frames sway more on their own."),
    ):
        made = [z not in levels.declared and (z in slabbed) == has_slab for z in levels.floors]
        if own := np.array(levels.floors)[made].tolist():
            text = f"Floors are made rigid in plan at {remarks.levels(own)}. {how}"
            remarks.add(
                "approximated", text, _first_lines(geometry, own), weights.floors[made].sum()
            )
    if levels.plinth:
        text = (
            f"The beams at {remarks.level(levels.plinth)} are taken as a plinth, not a floor. They "
            "stiffen the columns, and their weight counts in the base shear but does not sway."
        )
        remarks.add("approximated", text, _first_lines(geometry, [levels.plinth]), weights.plinth)
    if levels.between:
        text = (
            f"What lies at {remarks.levels(levels.between)} makes no floor. Its weight is shared "
            "between the floors above and below, and a slab there gives no stiffness"
        )
        beams = [
            span.member
            for span in geometry.spans[: geometry.framed]
            if span.kind == "beam" and geometry.points.at[span.end][2] in levels.between
        ]
        remarks.of_members("approximated", text + ". The beams do: {}.", beams)
        if not beams:
            slabs = plates[plates.level & np.isin(plates.low, levels.between)]
            lines = [each.line for each in slabs] or _first_lines(geometry, list(levels.between))
            remarks.add("approximated", f"{text}.", lines)


def _weight(loading: FileLoads, remarks: Remarks) -> None:
    model = loading.placer.model
    if model.weights is None:
        dead = "dead load" if loading.given["dead"] else "self weight"
        text = (
            f"The file defines no seismic weight. It is taken as the {dead} and, as in IS 1893, "
            "25 % of the imposed load (50 % where that is over 3 kN/m2, and none on a roof)."
        )
        remarks.add("approximated", text, (case.line for case in model.cases), np.inf)


def _slabs(loading: FileLoads, tributaries: Tributaries, remarks: Remarks) -> None:
    geometry = loading.placer.geometry
    plates, overhanging, kn = geometry.plates, [], 0.0
    for patches, plate in loading.placer.slabs:
        outside = (patches.cell == OUTSIDE) & (patches.z in geometry.levels.floors)
        if not outside.any():
            continue
        far = (
            outside
            & plates.solid[plate]
            & (tributaries.edge_shares(patches).reach > LONGEST_OVERHANG_M)
        )
        if far.any():
            why = (
                f"is a slab that reaches more than {LONGEST_OVERHANG_M:g} m from any beam or wall, "
                "as a flat slab does. Only slabs on beams or walls can be represented."
            )
            raise refusal("plate", plates[plate[far]], why)
        overhanging += plates[plate[outside]]
        kn += float(plates.own_kn_m2[plate[outside]] @ patches.area[outside])
    if overhanging:
        text = (
            f"No loop of beams encloses some or all of {named('plate', overhanging)}. The weight "
            "stays in its place. Under gravity the nearest beams carry it, and are not twisted."
        )
        remarks.add("approximated", text, (plate.line for plate in overhanging), kn)
    if (stairs := plates.sloping & plates.solid).any():
        text = (
            f"The stairs or other sloping slabs ({named('plate', plates[stairs])}) give their "
            "weight and loads but no stiffness. In the file, stairs brace the storey."
        )
        kn = float(plates.own_kn_m2[stairs] @ plates.area[stairs])
        remarks.add("approximated", text, (plate.line for plate in plates[stairs]), kn)


def _note_spread_loads(loading: FileLoads, tributaries: Tributaries, remarks: Remarks) -> None:
    placer, loads = loading.placer, loading.given["dead"] + loading.given["imposed"]
    if one_way := [load for load in loads if isinstance(load, FloorLoad) and load.one_way]:
        text = "One-way floor loads go to all the beams round a bay, as two-way loads do."
        kn = sum(load.kn_m2 * p.area.sum() for load in one_way for p in placer.loaded_by(load))
        remarks.add("approximated", text, (load.line for load in one_way), kn)
    moved, levels = 0.0, set()
    for _, patches, kn_m2 in loading.placed["dead"].areas + loading.placed["imposed"].areas:
        if (held := tributaries.in_cells(patches)).any():
            cell, area, size = patches.cell[held], patches.area[held], kn_m2[held]
            whole = shapely.area(placer.geometry.framings[patches.z].cells)
            kn = np.bincount(cell, size * area, len(whole))
            beyond = np.bincount(cell, (size - (kn / whole)[cell]).clip(0) * area, len(whole))
            if (uneven := (kn > 0) & (beyond > UNEVEN * kn)).any():
                moved += beyond[uneven].sum()
                levels.add(patches.z)
    if levels:
        text = (
            f"At {remarks.levels(levels)} a slab or load covers a bay in part, or unevenly. Under "
            "gravity it is spread evenly over the bay. The seismic weight stays in its place."
        )
        remarks.add("approximated", text, _first_lines(placer.geometry, sorted(levels)), moved)


def _free_joints(loading: FileLoads, remarks: Remarks) -> None:
    model, points = loading.placer.model, loading.placer.geometry.points
    loads = (load for own in loading.given.values() for load in own)
    loaded = {load.joint for load in loads if isinstance(load, JointLoad)}
    free = [
        joint
        for index, joint in enumerate(model.joints)
        if points.of[index] < 0 and index not in loaded
    ]
    if free and model.program != "ETABS":  # which defines points that it need not use
        text = f"No member or plate is on {named('joint', free)}."
        remarks.add("left out", text, (joint.line for joint in free))
