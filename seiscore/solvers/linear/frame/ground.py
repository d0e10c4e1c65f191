"""The columns that stand on the ground, and the plinth that ties them.

The plinth has tie beams and no slab, so it is no floor: its joints follow the floors.
"""

from dataclasses import replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Direction, Floats, Ints
from seiscore.model.description import Building
from seiscore.model.joint_sizes import column_under
from seiscore.model.topology import GROUND
from seiscore.solvers.linear.floors import GroundColumns
from seiscore.solvers.linear.frame.condense import condense
from seiscore.solvers.linear.frame.equations import Equations
from seiscore.solvers.linear.frame.forces import end_forces
from seiscore.solvers.linear.frame.layout import Layout
from seiscore.solvers.linear.frame.numbering import FIXED


def ground_column_members(building: Building) -> Ints:
    """Return each ground column's member, or the upper of the two if it is captive."""
    members, supports = building.members, building.supports
    lower = supports[members.kind[supports] == "column"]
    return column_under(building)[building.posts.top[members.whole[lower]]]


def ground_blocks(building: Building, layout: Layout) -> Ints:
    """Return the inner blocks that the ground columns' forces depend on."""
    blocks = np.unique(layout.numbering.blocks[ground_column_members(building)])
    return blocks[(blocks >= 0) & (blocks < layout.numbering.inner)]


def ground_columns(
    building: Building, layout: Layout, values: Floats, motion: Floats, direction: Direction
) -> GroundColumns:
    """Return the ground columns' forces for a unit movement of each floor.

    They come from the motion of `ground_blocks` and the floors.
    """
    upper, kept = ground_column_members(building), ground_blocks(building, layout)

    def in_plane(plane: int) -> Floats:
        names = (f"shear_{plane}", f"moment_{plane}_start", f"moment_{plane}_end")
        return end_forces(layout, values, kept, motion, upper, names)

    if building.sections.angle_deg.pool.any():
        cosine, sine = (each[upper].dense[:, :, None, None] for each in building.sections.axis)
        one, two = (cosine, -sine) if direction == "x" else (sine, cosine)
        forces: Floats = one * in_plane(1) + two * in_plane(2)
    else:
        forces = in_plane(DIRECTIONS.index(direction) + 1)
    length = building.length[upper].dense
    row = np.arange(len(upper))
    return GroundColumns(np.ones_like(length), length, forces[:, :, 0], forces[:, :, 1:], row)


def plinth_motion(
    building: Building, layout: Layout, motion: Floats, direction: Direction
) -> Floats:
    """Return the movement of the stubs' tops, from the motion of `ground_blocks`."""
    blocks = layout.numbering.plane[building.posts.top[building.stubs]]
    kept = np.searchsorted(ground_blocks(building, layout), blocks)
    return motion[:, kept, DIRECTIONS.index(direction)]


def stiffness_over_plinth(building: Building, layout: Layout, values: Floats) -> Floats:
    """Return the floors' stiffness with every joint of the plinth held in plan, as a floor's would
    be.
    """
    tops = building.posts.top
    blocks = layout.numbering.plane[tops[building.joints.level[tops] == GROUND]]
    blocks = blocks[blocks != FIXED]

    def held(equations: Equations) -> Equations:
        still = np.unique(equations.source[blocks])
        idle = np.stack([still.repeat(3), np.tile(np.arange(3), len(still))])
        rows = np.where(np.isin(equations.rows, still), FIXED, equations.rows)
        return replace(equations, rows=rows, idle=np.hstack([equations.idle, idle]))

    layout = replace(layout, equations=tuple(map(held, layout.equations)))
    return condense(layout, values, blocks[:0]).stiffness
