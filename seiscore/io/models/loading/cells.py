"""The floors' cells, each with its slab and its loads."""

from collections.abc import Iterator

import numpy as np
import shapely

from seiscore.io.models.file_model import Plate
from seiscore.io.models.frame import Cell
from seiscore.io.models.loading.gravity import GravityLoads
from seiscore.io.models.loading.patches import OUTSIDE
from seiscore.io.models.loading.placing import LoadPlacer

COVERED = 0.5  # a cell has a slab if plates cover more than this share of it


def cells_of(
    placer: LoadPlacer, dead: GravityLoads, imposed: GravityLoads, number: dict[int, int]
) -> Iterator[Cell]:
    """Yield the cells floor by floor. `number` gives each place's joint in the frame."""
    geometry = placer.geometry
    slabs = _slabs(placer)
    for floor, z in enumerate(geometry.levels.floors):
        if (framing := geometry.framings.get(z)) is None or not len(framing.cells):
            continue
        joint_at = {
            geometry.points.at[joint][:2]: joint for joint in np.unique(framing.ends).tolist()
        }
        areas = shapely.area(framing.cells)
        loads = [(each.on_cells.get(z, 0.0) / areas).tolist() for each in (dead, imposed)]
        plan, ring = shapely.get_coordinates(
            shapely.get_exterior_ring(framing.cells), return_index=True
        )
        around = [joint_at[x, y] for x, y in plan.tolist()]
        starts = np.searchsorted(ring, np.arange(len(areas) + 1)).tolist()
        cells = []
        for index in np.flatnonzero(shapely.get_num_interior_rings(framing.cells) == 0).tolist():
            own = around[starts[index] : starts[index + 1] - 1]

            joints = [number[joint] for joint in own]
            first = joints.index(min(joints))
            plate, thickness = slabs.get((z, index), (None, 0.0))
            cells.append(
                Cell(
                    (plate or geometry.points.joints[own[0]]).line,
                    floor,
                    (*joints[first:], *joints[:first]),
                    thickness,
                    plate.material if plate else None,
                    plate.bending_factor * plate.bends if plate else 0.0,
                    loads[0][index],
                    loads[1][index],
                )
            )
        yield from sorted(cells, key=lambda cell: cell.joints)


def _slabs(placer: LoadPlacer) -> dict[tuple[float, int], tuple[Plate, float]]:
    """Return by level and cell the plate that covers the most of it, and the mean thickness."""
    plates, found = placer.geometry.plates, {}
    thickness = np.array([plate.thickness for plate in plates.plates])
    for patches, plate in placer.slabs:
        own = np.flatnonzero((patches.cell != OUTSIDE) & plates.solid[plate])
        if not len(own):
            continue
        own = own[np.argsort(patches.area[own], kind="stable")]
        cell, area, plate = patches.cell[own], patches.area[own], plate[own]
        covered, volume = np.bincount(cell, area), np.bincount(cell, area * thickness[plate])
        areas = shapely.area(placer.geometry.framings[patches.z].cells)
        mean = (volume / np.maximum(covered, 1e-12)).round(12).tolist()
        slabbed = (covered > COVERED * areas[: len(covered)]).tolist()
        for index, main in dict(zip(cell.tolist(), plate.tolist(), strict=True)).items():
            if slabbed[index]:
                found[patches.z, index] = plates.plates[main], mean[index]
    return found
