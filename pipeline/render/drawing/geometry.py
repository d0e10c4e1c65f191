"""Shapes in a plane."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

Point = tuple[float, ...]
Ring = tuple[Point, ...]
Edge = tuple[Point, Point]

_HAIR = 1e-6


def boundary_rings(tiles: Iterable[Ring]) -> tuple[Ring, ...]:
    """Return the outline of anticlockwise polygons that touch but do not overlap."""
    edges = _unshared(edge for tile in tiles for edge in pairwise((*tile, tile[0])))
    corners = sorted({start for start, _ in edges})
    onward = defaultdict(list)
    for start, end in _unshared(piece for edge in edges for piece in _cut(edge, corners)):
        onward[start].append(end)
    rings = []
    for first in corners:
        while onward[first]:
            ring = [first]
            while (point := onward[ring[-1]].pop()) != first:
                ring.append(point)
            rings.append(tuple(ring))
    return tuple(rings)


def path_of(rings: Iterable[ArrayLike]) -> Path:
    """Return the rings as one path, in which a clockwise ring is a hole."""
    closed = (np.asarray(ring) for ring in rings)
    return Path.make_compound_path(*(Path([*ring, ring[0]], closed=True) for ring in closed))


def strip(start: Point, end: Point, thickness: float) -> Ring:
    """Return the rectangle round a line."""
    (x0, y0), (x1, y1) = start[:2], end[:2]
    dx, dy = np.array([y0 - y1, x1 - x0]) * thickness / 2 / np.hypot(x1 - x0, y1 - y0)
    return (x0 - dx, y0 - dy), (x1 - dx, y1 - dy), (x1 + dx, y1 + dy), (x0 + dx, y0 + dy)


def step_toward(start: Point, end: Point, distance: float) -> Point:
    """Return the point at a distance from `start`, but at most a third of the way to `end`."""
    along = np.subtract(end, start)
    return tuple((start + along * min(distance / float(np.hypot(*along)), 1 / 3)).tolist())


def spaced(start: Point, end: Point, gap: float) -> list[Point]:
    """Return the middles of the equal parts of a line, about `gap` apart."""
    along = np.subtract(end, start)
    count = max(1, round(float(np.hypot(*along)) / gap))
    return [tuple((start + along * (n + 0.5) / count).tolist()) for n in range(count)]


def _unshared(edges: Iterable[Edge]) -> list[Edge]:
    every = set(edges)
    return sorted(edge for edge in every if edge[::-1] not in every)


def _cut(edge: Edge, corners: Sequence[Point]) -> Iterable[Edge]:
    """Return an edge's pieces between the corners on it, where a wide tile meets narrow ones."""
    start, end = edge
    along, to = np.subtract(end, start), np.subtract(corners, start)
    length = np.hypot(*along)
    reach, off = to @ along / length, to @ [-along[1], along[0]] / length
    inner = np.flatnonzero((np.abs(off) < _HAIR) & (reach > _HAIR) & (reach < length - _HAIR))
    return pairwise([start, *(corners[n] for n in inner[reach[inner].argsort()]), end])
