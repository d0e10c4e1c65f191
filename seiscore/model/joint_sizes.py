"""How far into a member the joints at its ends reach: for rigid zones and for clear spans."""

import numpy as np

from seiscore.arrays import Ints
from seiscore.model.description import Building
from seiscore.model.topology import NONE
from seiscore.pooled import Pooled, apply, where


def plan_directions(building: Building, members: Ints) -> tuple[Pooled, Pooled]:
    """Return the cosine and sine of the direction in plan of some beams or diagonals."""
    x, y = (offset[members] for offset in building.offsets[:2])
    run = apply(np.hypot, x, y)
    return (x / run).merged(), (y / run).merged()


def deepest_beam(building: Building, beams: Ints) -> Pooled:
    """Return for each joint the depth of the deepest of these beams that ends there, or 0."""
    members = building.members
    ends = np.concatenate([members.start[beams], members.end[beams]])
    return building.sections.size_1[np.tile(beams, 2)].maxima(ends, len(building.joints))


def column_under(building: Building) -> Ints:
    """Return for each joint the column member that ends at it from below, or NONE."""
    columns = building.members.of_kind("column")
    under = np.full(len(building.joints), NONE)
    under[building.members.end[columns]] = columns
    return under


def support_width(building: Building, beams: Ints, joints: Ints) -> Pooled:
    """Return the width along each beam of the column under its joint; 0 where there is none."""
    column = column_under(building)[joints]
    some = column.clip(min=0)
    width = building.sections[some].width_along(
        building.members.circular[some], *plan_directions(building, beams)
    )
    return where(column != NONE, width, 0.0)


def crossing_wall(building: Building, beams: Ints, joints: Ints) -> Pooled:
    """Return the thickness of any wall that runs across each beam under its joint, or 0.

    A wall in the beam's own plane ends at the joint, so it adds no width.
    """
    walls = building.walls
    runs_y = (walls.panels.along == "y").repeat(2)
    thickness = walls.thickness[np.arange(len(walls)).repeat(2)]
    at_joints = thickness.maxima(2 * walls.panels.heads.ravel() + runs_y, 2 * len(building.joints))
    return at_joints[2 * joints + (building.members.along[beams] == "x")]


def half_joints(building: Building) -> tuple[Pooled, Pooled]:
    """Return half the size of the joint at the start and at the end of each column, beam and wall.

    A beam has that of the column or wall under the joint, a column the depth of the deepest beam
    there, and a wall none.
    """
    members = building.members[: building.members.prismatic]
    beams = members.of_kind("beam")
    depth, is_beam = deepest_beam(building, beams), members.kind == "beam"
    place = (np.cumsum(is_beam) - 1).clip(min=0)

    def half(joints: Ints) -> Pooled:
        width = support_width(building, beams, joints[beams])
        if len(building.walls):
            width = width + crossing_wall(building, beams, joints[beams])
        upright = where(members.kind == "column", depth[joints], 0.0)
        size: Pooled = where(is_beam, width[place], upright) / 2
        return size

    return half(members.start), half(members.end)
