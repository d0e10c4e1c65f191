"""The hinges of RC walls, in a batch of one. Sections are in mm and MPa, the rest in kN and m."""

from collections.abc import Iterator

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.codes import asce41
from seiscore.elements.hinges import Hinges
from seiscore.elements.members.backbone import bilinear, brittle, softening
from seiscore.elements.members.gravity_state import GravityState
from seiscore.elements.members.reinforcement import Reinforcement
from seiscore.elements.members.rules import HingeRules
from seiscore.model.description import Building
from seiscore.sections.flexure import moment_knm


def wall_hinges(frame: GravityState, steel: Reinforcement, rules: HingeRules) -> Iterator[Hinges]:
    """Yield the walls' hinges. Across its plane a wall bends as a ductile column does."""
    building, rows = frame.building, frame.building.members.of_kind("wall")
    if not len(rows):
        return
    sections, pressed = steel.walls, frame.compression(rows)
    depth, area, in_plane = sections.depth[0], sections.area[0], sections.in_plane[0]
    (fc, fy), length = rules.expected(sections), depth.max(axis=0)
    if rules.given.wall_moment is None:
        moment = moment_knm(depth[::-1], depth, False, sections.bar_rows(), fc, fy, pressed)[0]
    else:
        moment = rules.given.wall_moment[building.members.floor[rows]] * depth / length
    slopes = [frame.slope(rows, plane, rules.hardening) for plane in range(2)]
    if not rules.softens:
        for plane, end in np.ndindex(2, 2):
            material = bilinear(moment[plane, :, None], slopes[plane], asce41.DUCTILE_WALL.levels)
            yield frame.at_end(rows, plane, end, "wall_flexure", material)
        return

    storey, (above, whole) = building.length.first[rows], _heights(building, rows)
    load = 1e3 * pressed / (area * fc)
    level_ratio = (sections.links.area[0] / depth[::-1] * in_plane).sum(axis=0)
    stress = asce41.wall_shear_mpa(1e3 * whole / length, level_ratio * fy, fc)
    # Equal forces on the floors above have their resultant there.
    at_yield = 1e3 * moment / (0.5 * (above + storey) * area)
    ductility = asce41.wall_ductility(
        load, np.minimum(at_yield, stress) / np.sqrt(fc), sections.links.hooked[0]
    ).but(~in_plane, asce41.DUCTILE_COLUMN)
    sheared = asce41.wall_ductility_in_shear(load[None]).of(0)
    slips = brittle(1e-3 * (stress * area)[:, None], sheared, storey[:, None])
    for plane in range(2):
        bends = softening(moment[plane, :, None], slopes[plane], ductility.of(plane), bearing=True)
        for end in range(2):
            yield frame.at_end(rows, plane, end, "wall_flexure", bends)
        yield frame.in_shear(rows, plane, "wall_shear", slips, in_plane[plane])


def _heights(building: Building, rows: Ints) -> tuple[Floats, Floats]:
    """Return the height of the walls in each one's bay: above its own foot, and in all."""
    walls, z = building.members[rows], building.points.z.first
    bay = np.stack([walls.line_x, walls.line_y, walls.along == "x"])
    together = (bay[:, :, None] == bay[:, None]).all(axis=0)
    top = np.where(together, z[walls.end], -np.inf).max(axis=1)
    return top - z[walls.start], top - np.where(together, z[walls.start], np.inf).min(axis=1)
