"""A building as the hand method sees it: a uniform plane frame, and walls, on each grid line.

Sizes that vary are averaged. A wall takes the columns at its ends as flanges, and the frame on
its line is what remains. Struts and braces, which MacLeod's formula lacks, stiffen their storeys.
"""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Floats, across
from seiscore.codes.is1893 import macleod
from seiscore.faults import Invalid, require
from seiscore.model.description import Building
from seiscore.model.topology import Rows
from seiscore.pooled import Pooled
from seiscore.solvers.linear.floors import ModelOptions

_MAIN = ("corner", "edge", "interior")


@dataclass(frozen=True)
class PlaneFrames:
    """What resists one direction: first a frame for each grid line, then the walls of a line."""

    kind: tuple[str, ...]  # frame or wall
    line: tuple[int, ...]  # from 0
    position: Floats  # (batch, element), across the direction
    stiffness: Floats  # (batch, element), under a load at the roof
    # (batch, floor): the roof's deflection if walls alone take a unit load
    wall_flexibility: Floats

    @property
    def is_wall(self) -> Bools:
        return np.array(self.kind) == "wall"


@dataclass(frozen=True)
class _Line:
    """The members on one grid line: (batch, floor, column) or (batch, floor, bay)."""

    position: Floats  # (batch,), across the direction
    at: Floats  # (batch, column), along it
    walled: Bools  # (bay,)
    column_width: Floats  # in the plane of the frame, as is the inertia
    column_area: Floats
    column_inertia: Floats
    beam_depth: Floats
    beam_inertia: Floats
    wall_thickness: Floats
    diagonals: Floats  # E A of the struts and braces
    modulus: Floats  # (batch,)


def require_regular(building: Building, options: ModelOptions) -> None:
    """Refuse the buildings that uniform frames and cantilever walls cannot stand for."""
    cannot = "analysis.hand_method: it does not cover {}. The members table has the exact forces."
    require(building.highest_footing == 0, cannot.format("sloping ground"))
    posts, members, walls = building.posts, building.members, building.walls.panels
    slabs, wall_bays = building.floor_slabs.slabs, (walls.along == "x", walls.line_x, walls.line_y)
    bays = building.floors * posts.line_x.max() * max(posts.line_y.max(), 1)
    storeys_walled = np.unique(np.column_stack(wall_bays), axis=0, return_counts=True)[1]
    beyond = {
        "a plinth": (building.joints.level[posts.top] < 0).any(),
        "setbacks, or a plan that is not a full rectangle": (
            np.count_nonzero((slabs.role != "balcony") & (slabs.piece == 0)) != bays
        ),
        "removed or floating columns": not posts.occupied.all(),
        "walls that stop short of the full height": (storeys_walled != building.floors).any(),
        "part-height infill": building.captive.any(),
        "pinned feet or springs": building.springs is not None,
        "RC walls together with circular columns": len(walls) and members.circular.any(),
        "hinged members": members.released[np.isin(members.role, _MAIN)].any(),
        "columns turned off the grid": (building.post_sections.angle_deg.pool % 90).any(),
        "the stiffness of slabs": options.slab != "none",
    }
    for what, present in beyond.items():
        if present:
            raise Invalid(cannot.format(what))


def plane_frames(building: Building, options: ModelOptions, direction: Direction) -> PlaneFrames:
    """Return the elements that resist `direction`, in buildings that pass `require_regular`."""
    lines = _lines(building, direction)
    frames = [_frame(building, options, line) for line in lines]
    walls = {
        number: [_wall(building, options, line, *run) for run in _runs(line.walled)]
        for number, line in enumerate(lines)
        if line.walled.any()
    }
    wall_stiffness = [sum(1 / each[:, -1] for each in on_line) for on_line in walls.values()]
    flexibility = np.zeros_like(building.elevation)
    if walls:
        flexibility = 1 / np.sum([1 / each for on_line in walls.values() for each in on_line], 0)
    numbers = (*range(len(lines)), *walls)
    return PlaneFrames(
        kind=("frame",) * len(lines) + ("wall",) * len(walls),
        line=numbers,
        position=np.stack([lines[number].position for number in numbers], axis=1),
        stiffness=np.stack([*frames, *wall_stiffness], axis=1),
        wall_flexibility=flexibility,
    )


def _lines(building: Building, direction: Direction) -> list[_Line]:
    posts, members, sections = building.posts, building.members, building.post_sections
    order = 1 if direction == "y" else -1
    shape = building.floors, *(posts.line_x.max() + 1, posts.line_y.max() + 1)[::order]

    def laid_out(rows: Rows, values: Pooled, own: Bools | slice = slice(None)) -> Floats:
        """Return the values (line, batch, floor, place), with a bay's value at the column that
        starts it.
        """
        found, rows = np.zeros((len(building), *shape)), rows[own]
        line, place = (rows.line_x, rows.line_y)[::order]
        found[:, rows.floor, line, place] = values[own].dense
        return np.moveaxis(found, 2, 0)

    def in_bays(rows: Rows, along: Bools, values: Pooled) -> Floats:
        return laid_out(rows, values, along)[..., :-1]

    circular = building.post_circular
    way = [float(direction == each) for each in DIRECTIONS]
    solid, frame = members[: members.prismatic], building.sections
    beams = (solid.kind == "beam") & (solid.along == direction) & np.isin(solid.role, _MAIN)
    walls, infill, braces = building.walls, building.infill, building.braces
    thickness, struts, steel = (
        in_bays(bays.panels, bays.panels.along == direction, values)
        for bays, values in (
            (walls, walls.thickness),
            (infill, infill.rigidity),
            (braces, Pooled.alike(braces.rigidity, len(braces))),
        )
    )
    position, at = (
        laid_out(posts, building.points.along(axis)[posts.top])[:, :, 0]
        for axis in (across(direction), direction)
    )
    parts = zip(
        position[..., 0],
        at,
        thickness[:, 0, 0] > 0,
        laid_out(posts, sections.width_along(circular, *way)),
        laid_out(posts, sections.area(circular)),
        laid_out(posts, sections.inertia_along(circular, *way)),
        in_bays(solid, beams, frame.size_1),
        in_bays(solid, beams, frame.inertias(solid.circular)[0]),
        thickness,
        struts + steel,
        laid_out(posts, sections.modulus).mean(axis=(2, 3)),
        strict=True,
    )
    return [_Line(*each) for each in parts]


def _runs(walled: Bools) -> list[tuple[int, int]]:
    """Return the first and last column of each wall; walls in neighbouring bays are one."""
    edges = np.flatnonzero(np.diff(walled, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _frame(building: Building, options: ModelOptions, line: _Line) -> Floats:
    """Return the stiffness (batch,) at the roof of the frame on one line."""
    free = ~line.walled
    standing = np.flatnonzero(np.append(free, True) & np.append(True, free))
    if not len(standing):
        return np.zeros(len(building))
    span = np.diff(line.at)[:, None, free]
    bay = span.mean(axis=(1, 2))
    columns, beams = line.column_inertia[..., standing], line.beam_inertia[..., free]
    frame = macleod.UniformFrame(
        modulus=line.modulus,
        height=building.elevation[:, -1],
        storey_height=building.storey_height.mean(axis=1),
        width=np.ptp(line.at[:, standing], axis=1) if len(standing) > 1 else bay,
        bay=bay,
        column_inertia=options.column_inertia_factor * columns.sum(2).mean(1),
        beam_inertia=options.beam_inertia_factor * beams.sum(2).mean(1),
        column_width=line.column_width[..., standing].mean(axis=(1, 2)),
        beam_depth=line.beam_depth[..., free].mean(axis=(1, 2)),
        outer_column_area=line.column_area[..., standing[[0, -1]]].mean(axis=(1, 2)),
    )
    diagonal = np.hypot(span, building.storey_height[..., None])
    struts = (line.diagonals[..., free] * span**2 / diagonal**3).sum(axis=2)
    storeys = building.floors / macleod.racking_flexibility(frame)[:, None] + struts
    return 1 / ((1 / storeys).sum(axis=1) + macleod.axial_flexibility(frame))


def _wall(building: Building, options: ModelOptions, line: _Line, first: int, last: int) -> Floats:
    """Return the roof's deflection (batch, floor) under a unit load at each floor of one wall."""
    own = slice(first, last + 1)
    at, thickness = line.at[:, own], line.wall_thickness[:, :1, first]
    along, thick = (
        size[..., own].mean(axis=1)
        for size in (line.column_width, line.column_area / line.column_width)
    )
    length = at[:, -1:] - at[:, :1]
    # Rectangles along the wall: its columns, then the webs between their faces.
    starts, stops = (at + along / 2)[:, :-1], (at - along / 2)[:, 1:]
    size = np.hstack([along, stops - starts])
    centre = np.hstack([at, (starts + stops) / 2])
    area = size * np.hstack([thick, np.broadcast_to(thickness, starts.shape)])
    arm = centre - np.average(centre, axis=1, weights=area, keepdims=True)
    inertia = (area * (size**2 / 12 + arm**2)).sum(axis=1, keepdims=True)
    if options.cracked:
        inertia = inertia * building.walls.cracked_factor[:, None]
    modulus, level = line.modulus[:, None], building.elevation
    shear = macleod.SHEAR_MODULUS_RATIO * modulus * thickness * length
    return macleod.wall_flexibility(level, level[:, -1:], modulus * inertia, shear)
