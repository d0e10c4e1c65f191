"""The re-entrant corners and the openings of the floors, balconies apart."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Direction, Floats, Ints
from seiscore.model.description import Building
from seiscore.model.topology import NONE, Edges

_SAME_AREA = 1e-9
_LEAST_TURN_DEG = 30.0  # of an outline, at what counts as a corner


@dataclass(frozen=True)
class FloorShapes:
    corner_floor: Ints  # (corner,): of each inner corner of an outline, lowest first
    # (batch, corner): the edge that runs from it, over that floor's size the same way.
    projections: dict[Direction, Floats]
    opening_share: Floats  # (batch, floor): of the area within the outline


def all_rectangles(building: Building) -> bool:
    """Return whether every floor fills the box round it."""
    (left, right), (front, back) = (building.extent(d) for d in DIRECTIONS)
    return bool((_slab_area(building) >= (right - left) * (back - front) * (1 - _SAME_AREA)).all())


def floor_shapes(building: Building) -> FloorShapes:
    """Return the shapes of the floors up to the roof. Their edges may run any way."""
    edges = building.cells.edges
    x, y = (building.points.along(d).dense for d in DIRECTIONS)
    plan = np.stack([x, y], axis=2)
    within = np.zeros(building.elevation.shape)
    floors, reaches = [np.zeros(0, np.intp)], [plan[:, :0]]
    for loop in _outlines(edges, plan[0]):
        start = plan[:, edges.start[loop]]
        end = plan[:, edges.end[loop]]
        floor = edges.floor[loop[0]]
        area = (start[..., 0] * end[..., 1] - start[..., 1] * end[..., 0]).sum(axis=1) / 2
        if area[0] > 0 and floor <= building.roof:  # an outline round a courtyard runs clockwise
            within[:, floor] += area
            reaches.append(_projections(end - start))
            floors.append(np.full(reaches[-1].shape[1], floor))
    order = np.argsort(np.concatenate(floors), kind="stable")
    corner_floor, reach = np.concatenate(floors)[order], np.concatenate(reaches, axis=1)[:, order]
    projections = {}
    for axis, d in enumerate(DIRECTIONS):
        first, last = building.extent(d)
        projections[d] = reach[..., axis] / (last - first)[:, corner_floor]
    open_area = within - _slab_area(building)
    has_opening = (within > 0) & (np.abs(open_area) > _SAME_AREA * within)
    share = np.divide(open_area, within, out=np.zeros_like(within), where=has_opening)
    return FloorShapes(corner_floor, projections, share)


def _slab_area(building: Building) -> Floats:
    """Return the area (batch, floor) of the slab panels that are not balconies."""
    floors = building.floor_slabs
    balcony = floors.slabs.role == "balcony"
    if not balcony.any():
        return building.floor_area
    return floors.area.sums(np.where(balcony, NONE, floors.slabs.floor), building.floors)


def _outlines(edges: Edges, plan: Floats) -> Iterator[list[int]]:
    """Yield the edges of each outline in order, with the floor on their left.

    Where two outlines touch, each turns to its right, and so stays beside its own empty space.
    """
    start, end = edges.start.tolist(), edges.end.tolist()
    heading = _headings(plan[edges.end] - plan[edges.start]).tolist()
    outer = np.flatnonzero(edges.outer).tolist()
    leaving: dict[int, list[int]] = {}
    for edge in outer:
        leaving.setdefault(start[edge], []).append(edge)

    def following(edge: int) -> int:
        def turn(other: int) -> float:
            return float((heading[other] - heading[edge] + 180) % 360)

        return min(leaving.get(end[edge], [edge]), key=turn)

    unseen = set(outer)
    for edge in outer:
        loop = []
        while edge in unseen:
            unseen.remove(edge)
            loop.append(edge)
            edge = following(edge)
        if loop:
            yield loop


def _projections(runs: Floats) -> Floats:
    """Return (batch, corner, x or y): how far the two sides at each re-entrant corner reach.

    `runs` (batch, edge, x or y) go anticlockwise round an outline.
    """
    heading = _headings(runs[0])
    turn = (heading - np.roll(heading, 1) + 180) % 360 - 180
    corners = np.flatnonzero(np.abs(turn) > _LEAST_TURN_DEG)
    if not len(corners):
        return runs[:, :0]
    from_corner = np.roll(runs, -corners[0], axis=1)
    sides = np.abs(np.add.reduceat(from_corner, corners - corners[0], axis=1))
    reach: Floats = np.maximum(sides, np.roll(sides, 1, axis=1))[:, turn[corners] < 0]
    return reach


def _headings(runs: Floats) -> Floats:
    return np.degrees(np.arctan2(runs[:, 1], runs[:, 0]))
