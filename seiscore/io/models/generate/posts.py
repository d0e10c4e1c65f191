"""The joints and posts of a frame, and the grid lines that label them."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Floats, Ints
from seiscore.io.models.frame import SAME_LEVEL_M, Frame
from seiscore.io.models.generate.orientation import ends_of
from seiscore.model.topology import GROUND, NONE, Joints, Posts

# Columns nearer than this stand on one line: a face that is flush moves a centre by as much.
SAME_LINE_M = 0.2


@dataclass(frozen=True)
class PostLayout:
    """The joints, and the posts without their roles. A wall's edge may have a column too."""

    points: Floats  # (joint, 3)
    lines: dict[Direction, Floats]
    joints: Joints
    posts: Posts
    post_of: Ints  # (column,)
    piece: Ints  # (column,): from the foot of its post
    under: Ints  # (joint,): the post whose top it is, or NONE


def post_layout(frame: Frame) -> PostLayout:
    points, z = frame.points, frame.points[:, 2]
    grounded = np.zeros(len(points), dtype=bool)
    grounded[[support.joint for support in frame.supports]] = True
    borne = [member.ends[1] for member in frame.columns] + [j for w in frame.walls for j in w.heads]
    for wall in frame.walls:  # its one support may be at the middle of its foot
        if grounded[list(wall.along_foot)].any():
            grounded[np.setdiff1d(wall.feet, borne)] = True
    levels = np.array(frame.levels)
    floor = np.searchsorted(levels, z - SAME_LEVEL_M).clip(max=len(levels) - 1)
    on_floor = (np.abs(levels[floor] - z) < SAME_LEVEL_M) & ~grounded
    on_plinth = np.abs(z - (np.inf if frame.plinth is None else frame.plinth)) < SAME_LEVEL_M

    pairs, post_of, piece = _stacks(ends_of(frame.columns), grounded | on_floor | on_plinth)
    standing = len(pairs)
    place = {pair: post for post, pair in enumerate(pairs)}
    edges = [pair for wall in frame.walls for pair in zip(wall.feet, wall.heads, strict=True)]
    walled = [place.setdefault(pair, len(place)) for pair in edges]
    foot, top = np.array(list(place), dtype=np.intp).T
    floor[foot[grounded[foot]]] = floor[top[grounded[foot]]]

    lines = {d: _lines(points[top, axis]) for axis, d in enumerate(DIRECTIONS)}
    line_x, line_y = (line_of(lines[d], points[:, axis]) for axis, d in enumerate(DIRECTIONS))
    bearing = grounded.copy()
    bearing[ends_of(frame.columns)[:, 1]] = True
    bearing[[joint for wall in frame.walls for joint in (*wall.along_head, *wall.along_foot)]] = (
        True
    )
    joints = Joints(
        floor=floor,
        line_x=line_x,
        line_y=line_y,
        rigid_floor=np.where(on_floor, floor, NONE),
        level=np.where(grounded, GROUND, floor - ~on_floor),
        grounded=grounded,
        fixed=grounded,
        bearing=bearing,
        body=np.arange(len(points)),
        between=_between(points, floor, on_floor, grounded, on_plinth),
    )
    rows = np.arange(len(top))
    posts = Posts.of(
        **joints.labels(top),
        foot=foot,
        top=top,
        role="",
        standing=rows < standing,
        walled=np.isin(rows, walled),
    )
    under = np.full(len(points), NONE)
    under[top[::-1]] = rows[::-1]
    return PostLayout(points, lines, joints, posts, post_of, piece, under)


def line_of(lines: Floats, at: Floats) -> Ints:
    """Return the line that each place is on or past."""
    return (np.searchsorted(lines, at + SAME_LINE_M / 2, "right") - 1).clip(min=0)


def nearest(points: Floats, to: Floats) -> Ints:
    """Return for each of `to` the nearest of `points` in plan."""
    found = [
        ((some[:, :1] - points[:, 0]) ** 2 + (some[:, 1:2] - points[:, 1]) ** 2).argmin(axis=1)
        for some in np.array_split(to, 1 + len(to) * len(points) // 2**16)
    ]
    return np.concatenate(found)


def _lines(at: Floats) -> Floats:
    lines = [at.min()]
    for place in np.unique(at).tolist():
        if place - lines[-1] > SAME_LINE_M:
            lines.append(place)
    return np.array(lines)


def _stacks(ends: Ints, stops: Bools) -> tuple[list[tuple[int, int]], Ints, Ints]:
    """Return the ends of each run of columns between `stops`, and each column's run and place."""
    pairs: list[tuple[int, int]] = []
    reaching: dict[int, int] = {}  # a joint, and the column under it
    post, piece = np.zeros((2, len(ends)), dtype=np.intp)
    for column in np.argsort(ends[:, 0], kind="stable").tolist():
        foot, top = ends[column].tolist()
        if stops[foot] or foot not in reaching:
            post[column] = len(pairs)
            pairs.append((foot, top))
        else:
            post[column], piece[column] = post[reaching[foot]], piece[reaching[foot]] + 1
            pairs[post[column]] = pairs[post[column]][0], top
        reaching[top] = column
    return pairs, post, piece


def _between(
    points: Floats, floor: Ints, on_floor: Bools, grounded: Bools, on_plinth: Bools
) -> Ints:
    """Return the joints whose levels share each joint's mass. What is on a plinth stays there."""
    own, z = np.arange(len(points)), points[:, 2]
    between = np.column_stack([own, own])
    of_floor = np.zeros(floor.max() + 1, dtype=np.intp)
    of_floor[floor[on_floor]] = own[on_floor]
    plinth = z[on_plinth].max(initial=-np.inf)
    loose = own[~(on_floor | grounded) & (z > plinth + SAME_LEVEL_M)]
    bases = own[on_plinth if on_plinth.any() else grounded]
    base = bases[nearest(points[bases], points[loose])]
    below = np.where(floor[loose] > 0, of_floor[floor[loose] - 1], base)
    # On a hill, the ground may be nearer than the floor below.
    below = np.where((z[below] < z[base]) & (z[base] < z[loose]), base, below)
    hangs = z[below] < z[loose]
    between[loose[hangs]] = np.column_stack([below, of_floor[floor[loose]]])[hangs]
    return between
