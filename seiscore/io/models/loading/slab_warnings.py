"""Slabs that a file weighs twice, or not at all."""

import numpy as np
import shapely

from seiscore.io.models.file_model import FloorLoad, PlateLoad
from seiscore.io.models.loading.kinds import FileLoads
from seiscore.io.models.loading.patches import OUTSIDE
from seiscore.io.models.loading.placing import AREA, SLAB
from seiscore.io.models.remarks import Remarks, named

CONCRETE_KN_M3 = 25.0
THINNEST_SLAB_M = 0.1
OVERLAP = 0.01  # of a cell, below which it is only rounding


def warn_of_slabs(loading: FileLoads, remarks: Remarks) -> None:
    _as_a_load_too(loading, remarks)
    _missing(loading, remarks)
    _overlapping(loading, remarks)


def _as_a_load_too(loading: FileLoads, remarks: Remarks) -> None:
    placer, geometry = loading.placer, loading.placer.geometry
    plates, lines, kn = geometry.plates, [], 0.0
    thickness = np.array([plate.thickness for plate in plates.plates])

    def is_own(kn_m2: float, plate: int) -> bool:
        weights = plates.own_kn_m2[plate], CONCRETE_KN_M3 * thickness[plate]
        return any(abs(kn_m2 - own) < 0.002 * own for own in weights if weights[0])

    for load in loading.given["dead"] if loading.total("dead", SLAB) else ():
        if isinstance(load, PlateLoad) and is_own(load.kn_m2, load.plate):
            lines.append(load.line)
            kn += load.kn_m2 * plates.area[load.plate]
        elif isinstance(load, FloorLoad):
            for patches in placer.loaded_by(load):
                slabs = np.flatnonzero(plates.slab & (plates.low == patches.z))
                if len(slabs) and is_own(load.kn_m2, slabs[plates.area[slabs].argmax()]):
                    lines.append(load.line)
                    kn += load.kn_m2 * patches.area.sum()
    if lines:
        text = (
            "A dead load equals the weight of the slab under it, which the self weight already "
            "has. The slab may be counted twice."
        )
        remarks.add("warning", text, lines, kn)


def _missing(loading: FileLoads, remarks: Remarks) -> None:
    geometry, plates = loading.placer.geometry, loading.placer.geometry.plates
    least, bare = THINNEST_SLAB_M * CONCRETE_KN_M3, {}
    for z in geometry.levels.floors:
        area = shapely.area(geometry.framings[z].cells).sum() if z in geometry.framings else 0.0
        # Without any floor load, the slab may be among the loads on the beams.
        areal = max(loading.at(kind, z, AREA) for kind in loading.given)
        if areal and not (plates.slab & (plates.low == z)).any():
            heaviest = max(loading.at(kind, z, AREA) for kind in ("dead", "seismic"))
            if heaviest < 0.8 * least * area:
                bare[z] = area
    if bare:
        text = (
            f"The slab's own weight seems to be missing at {remarks.levels(bare)}: there are no "
            f"plates, and the dead load is less than a slab of {1000 * THINNEST_SLAB_M:.0f} mm "
            "weighs."
        )
        lines = [
            line for kind in loading.given for line in loading.lines(kind, FloorLoad, PlateLoad)
        ]
        remarks.add("warning", text, lines, least * sum(bare.values()))


def _overlapping(loading: FileLoads, remarks: Remarks) -> None:
    geometry, plates, twice, kn = loading.placer.geometry, loading.placer.geometry.plates, [], 0.0
    for patches, plate in loading.placer.slabs:
        own = np.flatnonzero((patches.cell != OUTSIDE) & plates.solid[plate])
        if len(own):
            cells = shapely.area(geometry.framings[patches.z].cells)
            over = np.bincount(patches.cell[own], patches.area[own], len(cells)) / cells - 1
            if len(found := plate[own[over[patches.cell[own]] > OVERLAP]]):
                twice += plates[found]
                kn += over.clip(0) @ cells * plates.own_kn_m2[found].mean()
    if twice:
        text = f"Slabs lie on one another, and each has its weight: {named('plate', twice)}."
        remarks.add("warning", text, (plate.line for plate in twice), kn)
