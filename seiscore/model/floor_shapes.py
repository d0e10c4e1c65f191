"""The inner corners and the openings of the floors, balconies apart.

Lines through every corner of a slab panel cut the plan in cells, each with a floor or without.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Floats, Ints
from seiscore.model.description import Building
from seiscore.model.stated import Edges
from seiscore.model.topology import NONE

_SAME_AREA = 1e-9
_LEAST_TURN_DEG = 30.0  # of an outline, at what counts as a corner
_DECIMALS_M = 3  # lines closer than this are one


@dataclass(frozen=True)
class FloorShapes:
    corner_floor: Ints  # (corner,): of each inner corner of an outline, lowest first
    # (batch, corner): the edge that runs from it, over that floor's size the same way.
    projections: dict[Direction, Floats]
    opening_share: Floats  # (batch, floor): of the area within the outline


def all_rectangles(building: Building) -> bool:
    """Whether every floor fills the box round it."""
    floors, area = building.floor_slabs, building.floor_area
    balcony = floors.slabs.role == "balcony"
    if balcony.any():
        area = floors.area.sums(np.where(balcony, NONE, floors.slabs.floor), building.floors)
    (left, right), (front, back) = (building.extent(d) for d in DIRECTIONS)
    return bool((area >= (right - left) * (back - front) * (1 - _SAME_AREA)).all())


def floor_shapes(building: Building) -> FloorShapes | None:
    """None if a panel's sides do not run along x and y."""
    if building.stated is not None:
        return _of_outlines(building, building.stated.edges)
    slabs = building.floor_slabs.slabs
    slabs = slabs[slabs.role != "balcony"]
    (x, in_x), (y, in_y) = (_lines(building, d, slabs.corners) for d in DIRECTIONS)
    ends = [np.sort(each, axis=1) for each in (in_x, in_y)]
    if any((each[:, ::2] != each[:, 1::2]).any() for each in ends):
        return None
    # Cell n lies between lines n - 1 and n, so a ring of empty ones surrounds the plan.
    steps = np.zeros((building.floors, x.shape[1] + 1, y.shape[1] + 1), dtype=int)
    for i, j in product((0, -1), repeat=2):
        np.add.at(steps, (slabs.floor, ends[0][:, i] + 1, ends[1][:, j] + 1), 1 if i == j else -1)
    cover = steps.cumsum(axis=1).cumsum(axis=2) > 0
    within = ~_outside(cover)

    def area(cells: Bools) -> Floats:
        found: Floats = np.einsum("bi,fij,bj->bf", np.diff(x), cells[:, 1:-1, 1:-1], np.diff(y))
        return found

    floor, *lines = np.array(sorted(_inner_corners(within)), dtype=int).reshape(-1, 5).T
    projections: dict[Direction, Floats] = {}
    for d, at, corner, end in zip(DIRECTIONS, (x, y), lines[:2], lines[2:], strict=True):
        first, last = building.extent(d)
        projections[d] = np.abs(at[:, end] - at[:, corner]) / (last - first)[:, floor]
    return FloorShapes(floor, projections, area(within & ~cover) / area(within))


def _of_outlines(building: Building, edges: Edges) -> FloorShapes:
    """Of a model file, whose edges may run any way. A projection is the longer edge's reach."""
    plan = np.column_stack([building.points.along(d).first for d in DIRECTIONS])
    start, end = plan[edges.start], plan[edges.end]
    swept = (start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]) / 2
    floored = (edges.slab != NONE) & ~edges.balcony
    solid = np.bincount(edges.floor, swept * floored, building.floors)
    within, corners = np.zeros(building.floors), []
    for loop in _loops(edges):
        floor = int(edges.floor[loop[0]])
        if (area := swept[loop].sum()) > 0 and floor <= building.roof:
            within[floor] += area
            corners += [(floor, *each) for each in _reaches(end[loop] - start[loop])]
    floor_of, *reach = np.array(sorted(corners)).reshape(-1, 3).T
    floors, projections = floor_of.astype(int), {}
    for d, own in zip(DIRECTIONS, reach, strict=True):
        first, last = building.extent(d)
        projections[d] = own / (last - first)[:, floors]
    share = np.divide(within - solid, within, out=np.zeros_like(within), where=within > 0)
    return FloorShapes(floors, projections, np.tile(share.round(9), (len(building), 1)))


def _loops(edges: Edges) -> Iterator[list[int]]:
    """The edges of each outline, in order."""
    leaving: dict[int, list[int]] = {}
    for edge in np.flatnonzero(edges.outer).tolist():
        leaving.setdefault(int(edges.start[edge]), []).append(edge)
    for first, left in leaving.items():
        while left:
            loop = [left.pop()]
            while (joint := int(edges.end[loop[-1]])) != first and leaving.get(joint):
                loop.append(leaving[joint].pop())
            yield loop


def _reaches(runs: Floats) -> Iterator[Floats]:
    """For each inner corner of an anticlockwise outline, how far its edges go along x and y."""
    heading = np.degrees(np.arctan2(runs[:, 1], runs[:, 0]))
    turn = (heading - np.roll(heading, 1) + 180) % 360 - 180
    corners = np.flatnonzero(np.abs(turn) > _LEAST_TURN_DEG)
    if len(corners):
        sides = np.abs(np.add.reduceat(np.roll(runs, -corners[0], axis=0), corners - corners[0]))
        yield from np.maximum(sides, np.roll(sides, 1, axis=0))[turn[corners] < 0]


def _lines(building: Building, direction: Direction, corners: Ints) -> tuple[Floats, Ints]:
    """The places (batch, line) that these joints have along a direction, and the line of each."""
    at = building.points.along(direction)[corners.ravel()]
    _, one, line = np.unique(at.first.round(_DECIMALS_M), return_index=True, return_inverse=True)
    return at[one].dense, line.reshape(corners.shape)


def _outside(cover: Bools) -> Bools:
    """The empty cells (floor, x, y) from which a way leads out of the plan."""
    outside = np.ones_like(cover)
    outside[:, 1:-1, 1:-1] = False
    while True:
        beside = outside[:, :-2, 1:-1] | outside[:, 2:, 1:-1]
        beside |= outside[:, 1:-1, :-2] | outside[:, 1:-1, 2:]
        reached = beside & ~(cover | outside)[:, 1:-1, 1:-1]
        if not reached.any():
            return outside
        outside[:, 1:-1, 1:-1] |= reached


def _inner_corners(within: Bools) -> Iterator[tuple[int, ...]]:
    """Each corner's floor, its lines of x and y, and the lines at which its two edges end."""
    for step_x, step_y in product((1, -1), repeat=2):
        # The empty cells with a floor behind them, as seen by one who steps away from the corner.
        on_edge_x = ~within & np.roll(within, step_y, axis=2)
        on_edge_y = ~within & np.roll(within, step_x, axis=1)
        for floor, i, j in np.argwhere(on_edge_x & on_edge_y).tolist():
            line_x, line_y = i - (step_x > 0), j - (step_y > 0)
            run_x = int(on_edge_x[floor, i::step_x, j].argmin())
            run_y = int(on_edge_y[floor, i, j::step_y].argmin())
            yield floor, line_x, line_y, line_x + step_x * run_x, line_y + step_y * run_y
