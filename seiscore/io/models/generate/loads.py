"""A frame's gravity loads on its beams and joints, and its seismic weights on its floors."""

from functools import lru_cache

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.codes.is1893.common import imposed_share
from seiscore.io.models.frame import SAME_LEVEL_M, Frame, LumpedWeights
from seiscore.io.models.generate.beams import FrameBeams
from seiscore.io.models.generate.cells import FrameCells
from seiscore.io.models.generate.orientation import ends_of
from seiscore.io.models.generate.posts import PostLayout, nearest
from seiscore.io.models.generate.tributary_strips import strips
from seiscore.io.models.totals import by_level
from seiscore.model.placed_loads import PlacedLoads, PlacedWeights
from seiscore.model.topology import NONE

Strip = tuple[tuple[float, ...], tuple[float, ...]]  # places along an edge, and the values there
Kinds = tuple[float, float, float]  # dead, imposed, and imposed as it counts in the seismic weight

# A point load is spread over this length, which changes a moment by a part in ten thousand.
_POINT_M = 0.001
_DECIMALS = 10  # so that the loads of like floors are worked on once


def counted_shares(frame: Frame, cells: FrameCells) -> Floats:
    """Return the share of each slab's imposed load that IS 1893 counts in the weight."""
    imposed = np.array([frame.cells[cell].imposed_kn_m2 for cell in cells.floored])
    return imposed_share(imposed) * ~cells.slabs.roof


def placed_loads(
    frame: Frame, layout: PostLayout, beams: FrameBeams, cells: FrameCells
) -> PlacedLoads:
    found = _LoadTable(layout, beams)
    carried: dict[bytes, list[Strip]] = {}
    for n, share in zip(cells.floored, counted_shares(frame, cells).tolist(), strict=True):
        cell = frame.cells[n]
        kn_m2 = (cell.dead_kn_m2, cell.imposed_kn_m2, share * cell.imposed_kn_m2)
        if not any(kn_m2):
            continue
        outline = layout.points[list(cell.joints), :2]
        if (key := (outline - outline[0]).round(_DECIMALS).tobytes()) not in carried:
            carried[key] = [
                (tuple(at.tolist()), tuple(deep.tolist())) for at, deep in strips(outline)
            ]
        following = (*cell.joints[1:], cell.joints[0])
        for start, end, strip in zip(cell.joints, following, carried[key], strict=True):
            found.on_edge(start, end, strip, kn_m2)

    usual, top = float(imposed_share(np.zeros(1))[0]), frame.levels[-1] - SAME_LEVEL_M
    counted, lengths = (usual * (layout.points[:, 2] < top)).tolist(), beams.length.tolist()
    for load in frame.loads:
        joint = load.place if load.on_joint else beams.listed.start[load.place]
        kind = (1.0, 0.0, 0.0) if load.kind == "dead" else (0.0, 1.0, counted[joint])
        if load.on_joint:
            found.on_joint(joint, load.size[0] * np.array(kind))
        else:
            places = tuple(share * lengths[load.place] for share in load.between)
            found.on_beam(load.place, (places, load.size), kind)
    for diagonal, weight in zip(frame.diagonals, _diagonal_weights(frame), strict=True):
        for joint in diagonal.ends:
            found.on_joint(joint, np.array([frame.own_weight_in_dead * weight / 2, 0.0, 0.0]))
    return found.loads(frame)


class _LoadTable:
    def __init__(self, layout: PostLayout, beams: FrameBeams) -> None:
        self._layout, self._beams = layout, beams
        self._on_joints = np.zeros((len(layout.points), 3))
        self._starts = beams.listed.start.tolist()
        self._row_of: dict[tuple[float, ...], int] = {}  # by beam and shape
        self._rows: list[int] = []
        self._peaks: list[tuple[float, ...]] = []  # each with its share in each kind

    def on_joint(self, joint: int, kn: Floats) -> None:
        self._on_joints[joint] += kn

    def on_edge(self, start: int, end: int, strip: Strip, kn_m2: Kinds) -> None:
        """Add a slab's strip to an edge. One with no beam is the head of a wall, which is rigid."""
        beam = self._beams.between(start, end)
        if beam != NONE:
            self.on_beam(beam, strip if self._starts[beam] == start else _reversed(strip), kn_m2)
            return
        places, depth = map(np.array, strip)
        steps, a, b = np.diff(places), depth[:-1], depth[1:]
        area = steps @ (a + b) / 2
        moment = (steps * (places[:-1] * (a + b) / 2 + steps * (a + 2 * b) / 6)).sum()
        self.on_joint(start, (area - moment / places[-1]) * np.array(kn_m2))
        self.on_joint(end, moment / places[-1] * np.array(kn_m2))

    def on_beam(self, beam: int, strip: Strip, unit: Kinds) -> None:
        """Add a load that varies evenly between the strip's places, or is in kN at a single one."""
        places, values = strip
        pieces: list[tuple[tuple[float, ...], float]]
        if (length := places[-1] - places[0]) < _POINT_M:
            kn = sum(values) / len(values) * length if length else values[0]
            room = float(self._beams.length[beam]) - _POINT_M
            start = round(min(max(places[0] - _POINT_M / 2, 0.0), room), _DECIMALS)
            shape: tuple[float, ...] = start, _POINT_M, 0.0, 0.0
            pieces = [(shape, kn / _POINT_M)]
        else:
            pieces = _trapezoids(strip)
        for shape, peak in pieces:
            self._rows.append(self._row_of.setdefault((beam, *shape), len(self._row_of)))
            self._peaks.append((peak, *unit))

    def loads(self, frame: Frame) -> PlacedLoads:
        beam, *shape = np.array(list(self._row_of)).reshape(-1, 5).T
        size, *kinds = np.array(self._peaks).reshape(-1, 4).T
        rows = np.array(self._rows, dtype=np.intp)
        peak = np.array([np.bincount(rows, size * kind, len(beam)) for kind in kinds], dtype=float)
        joint = np.flatnonzero(self._on_joints.any(axis=1))
        on_joint = self._on_joints[joint].T
        held = _on_members(frame, self._layout, joint)
        return PlacedLoads(beam.astype(np.intp), peak, np.array(shape), held, on_joint)


def _reversed(strip: Strip) -> Strip:
    places, values = strip
    return tuple(places[-1] - place for place in places[::-1]), values[::-1]


@lru_cache(maxsize=4096)
def _trapezoids(strip: Strip) -> list[tuple[tuple[float, ...], float]]:
    """Return a trapezoid for each run of equal values, dying away at the places beside it."""
    at, value = [strip[0][0], *strip[0], strip[0][-1]], np.round(strip[1], _DECIMALS).tolist()
    found, first = [], 0
    for last, peak in enumerate(value):
        if value[last + 1 : last + 2] != [peak]:
            before, rises, falls, after = at[first], at[first + 1], at[last + 1], at[last + 2]
            if peak:
                shape = before, after - before, rises - before, after - falls
                found.append((tuple(round(each, _DECIMALS) for each in shape), peak))
            first = last + 1
    return found


def _on_members(frame: Frame, layout: PostLayout, joints: Ints) -> Ints:
    """Return for each joint the nearest that a member reaches, which is as a rule itself."""
    posts, points = layout.posts, layout.points
    used = np.unique(
        np.r_[
            ends_of(frame.beams).ravel(),
            posts.top,
            posts.foot,
            np.flatnonzero(layout.joints.bearing),
        ]
    )
    found = joints.copy()
    for n in np.flatnonzero(~np.isin(joints, used)):
        found[n] = used[np.square(points[used] - points[joints[n]]).sum(axis=1).argmin()]
    return found


def _diagonal_weights(frame: Frame) -> Floats:
    length = np.linalg.norm(np.diff(frame.points[ends_of(frame.diagonals)], axis=1)[:, 0], axis=1)
    weight: Floats = length * [each.weight_kn_m for each in frame.diagonals]
    return weight


def placed_weights(
    frame: Frame, layout: PostLayout, beams: FrameBeams, cells: FrameCells
) -> PlacedWeights:
    halves = np.repeat(_diagonal_weights(frame) * frame.own_weight_in_seismic / 2, 2)
    ends = ends_of(frame.diagonals).ravel()
    x, y, z = frame.points[ends].T
    diagonals = LumpedWeights(
        "diagonals", halves, x, y, z * ~layout.joints.grounded[ends], 0 * halves
    )
    moments: dict[str, Floats] = {}
    at_base = 0.0
    for lumps in (*frame.lumps, diagonals):
        if not lumps.weight.any():
            continue
        sums = by_level(frame, lumps)
        moments[lumps.name] = moments.get(lumps.name, 0.0) + sums[:, 2:]
        at_base += sums[0, 0] * frame.counts_base
        at_base += sums[0, 1] * (frame.counts_base or bool(frame.plinth))
    return PlacedWeights(
        moments, at_base, frame.counts_base, _post_shares(frame, layout, beams, cells)
    )


def _post_shares(frame: Frame, layout: PostLayout, beams: FrameBeams, cells: FrameCells) -> Floats:
    """Return each post's share of its floor's weight, by the area or length nearest to it."""
    posts, floor = layout.posts, layout.joints.rigid_floor[layout.posts.top]
    corners, nearby = cells.slabs.corners.ravel(), cells.slabs.bearers.ravel()
    bearers, quarters = _along_spans(
        layout, beams, corners, nearby, cells.area[cells.floored].repeat(4) / 4
    )
    area = np.bincount(bearers + 1, quarters, len(posts) + 1)[1:].astype(float)
    ends = ends_of(frame.beams)
    for each in np.setdiff1d(floor[floor != NONE], floor[area > 0]):
        own, spanning = np.flatnonzero(floor == each), layout.joints.rigid_floor[ends] == each
        length = np.linalg.norm(np.diff(layout.points[ends], axis=1), axis=2).repeat(2, axis=1)
        near = nearest(layout.points[posts.top[own]], layout.points[ends[spanning]])
        area[own] = np.bincount(near, length[spanning], len(own)) + _POINT_M
    total = np.bincount(floor + 1, area)[floor + 1]
    shares: Floats = area / np.where(total > 0, total, 1.0)
    return shares


def _along_spans(
    layout: PostLayout, beams: FrameBeams, joints: Ints, posts: Ints, sizes: Floats
) -> tuple[Ints, Floats]:
    """Return the posts and their loads, with what lies along a span shared by the lever rule."""
    ends = beams.ends[beams.listed.whole]
    on_posts = (layout.under[ends] != NONE).all(axis=1)
    between = np.full((len(layout.points), 2), NONE)
    for at in (beams.listed.start, beams.listed.end):
        between[at[on_posts]] = ends[on_posts]
    shared = (between[joints, 0] != NONE) & (layout.under[joints] == NONE)
    pairs = between[joints[shared]]
    apart = np.linalg.norm(layout.points[pairs] - layout.points[joints[shared], None], axis=2)
    parts = sizes[shared, None] * apart[:, ::-1] / apart.sum(axis=1, keepdims=True)
    return np.r_[posts[~shared], layout.under[pairs].ravel()], np.r_[sizes[~shared], parts.ravel()]
