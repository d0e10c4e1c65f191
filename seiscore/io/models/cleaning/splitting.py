"""Beams, columns and the edges of walls, cut at every joint that lies on them."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from math import dist

import numpy as np
import shapely

from seiscore.arrays import Floats, Ints
from seiscore.io.models.cleaning.members import Piece
from seiscore.io.models.cleaning.points import MEET_M, DistinctPoints
from seiscore.io.models.file_model import NO_RELEASE, Joint
from seiscore.io.models.frame import Wall

Chain = list[int]  # the joints along a line, from its start to its end


def split(
    pieces: list[Piece], walls: list[Wall], points: DistinctPoints, held: set[int]
) -> tuple[list[Piece], list[Wall]]:
    """Return the pieces cut at every joint on them, and the walls with the joints along them."""
    joints = held | {end for piece in pieces for end in (piece.start, piece.end)}
    joints |= {joint for wall in walls for joint in (*wall.feet, *wall.heads)}
    lines = {(piece.start, piece.end) for piece in pieces if piece.kind == "beam"}
    lines |= {pair for wall in walls for pair in (wall.feet, wall.heads)}
    columns = [piece for piece in pieces if piece.kind == "column"]
    chains = _level_chains(lines, joints, columns, points)
    chains |= _upright_chains(columns, joints, points)
    cut = []
    for piece in pieces:
        chain = chains.get((piece.start, piece.end))
        cut += _cut(piece, chain, points) if chain else [piece]

    def inner(pair: tuple[int, int]) -> tuple[int, ...]:
        return tuple(chains.get(pair, pair)[1:-1])

    return cut, [replace(w, along_foot=inner(w.feet), along_head=inner(w.heads)) for w in walls]


def _level_chains(
    lines: set[tuple[int, int]], joints: set[int], columns: list[Piece], points: DistinctPoints
) -> dict[tuple[int, int], Chain]:
    """Return the joints along each level line that has any. New ones are added to `joints`."""
    at_level, on_level = defaultdict(list), defaultdict(list)
    for pair in sorted(lines):
        if (z := points.at[pair[0]][2]) == points.at[pair[1]][2]:
            at_level[z].append(pair)
    # A beam may pass through a column that has no joint there.
    heights, passing = sorted(at_level), defaultdict(list)
    for column in columns:
        (x, y, low), high = points.at[column.start], points.at[column.end][2]
        for z in heights[bisect_right(heights, low) : bisect_left(heights, high)]:
            passing[z].append(((x, y, z), column.member))
    for joint in sorted(joints):
        on_level[points.at[joint][2]].append(joint)

    at, chains = points.array(), {}
    for z, pairs in at_level.items():
        ends = at[np.array(pairs), :2]
        tree = shapely.STRtree(shapely.linestrings(ends))
        here = on_level[z]
        new = [(place, f"on {column.name}", column.line) for place, column in passing[z]]
        for (x, y), line in zip(*_crossings(tree, ends), strict=True):
            beside = points.joints[pairs[line][0]]
            new.append(((float(x), float(y), z), f"near {beside.name}", beside.line))
        plan = at[here, :2]
        for place, name, line in new:
            apart = np.abs(plan - place[:2]).max(axis=1).min() > MEET_M
            if apart and len(tree.query(shapely.Point(place[:2]), "dwithin", MEET_M)):
                here.append(points.add(place, Joint(name, line, place)))
                plan = np.vstack([plan, place[:2]])
        joints.update(here)
        for line, inner in _along(tree, ends, plan).items():
            chains[pairs[line]] = [pairs[line][0], *(here[each] for each in inner), pairs[line][1]]
    return chains


def _crossings(tree: shapely.STRtree, ends: Floats) -> tuple[Floats, Ints]:
    """Return where two lines cross, clear of the ends of both, and one of those lines."""
    one, other = tree.query(tree.geometries)
    one, other = one[one < other], other[one < other]
    start, step = ends[:, 0], ends[:, 1] - ends[:, 0]
    length = np.hypot(*step.T)
    turn = _cross(step[one], step[other])
    askew = np.abs(turn) > 1e-3 * length[one] * length[other]
    one, other, turn = one[askew], other[askew], turn[askew]
    gap = start[other] - start[one]
    first, second = _cross(gap, step[other]) / turn, _cross(gap, step[one]) / turn
    clear = np.minimum(first, 1 - first) * length[one] > MEET_M
    clear &= np.minimum(second, 1 - second) * length[other] > MEET_M
    place = start[one] + first[:, None] * step[one]
    # Exactly on a line that runs along x or y.
    place = np.where(step[other] == 0, start[other], place)
    return place[clear], one[clear]


def _along(tree: shapely.STRtree, ends: Floats, plan: Floats) -> dict[int, list[int]]:
    """Return the points that lie within each line, in order."""
    point, line = tree.query(shapely.box(*(plan - MEET_M).T, *(plan + MEET_M).T))
    step = ends[line, 1] - ends[line, 0]
    length, offset = np.hypot(*step.T), plan[point] - ends[line, 0]
    run = (offset * step).sum(axis=1) / length
    within = (
        (np.abs(_cross(offset, step)) <= MEET_M * length) & (run > 1e-6) & (run < length - 1e-6)
    )
    order = np.flatnonzero(within)[np.argsort(run[within], kind="stable")]
    found = defaultdict(list)
    for each, on in zip(point[order].tolist(), line[order].tolist(), strict=True):
        found[on].append(each)
    return found


def _cross(one: Floats, other: Floats) -> Floats:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]


def _upright_chains(
    columns: list[Piece], joints: set[int], points: DistinctPoints
) -> dict[tuple[int, int], Chain]:
    stacks = defaultdict(list)
    for joint in sorted(joints, key=lambda joint: points.at[joint][2]):
        stacks[points.at[joint][:2]].append(joint)
    height = {joint: place for stack in stacks.values() for place, joint in enumerate(stack)}
    return {
        (each.start, each.end): stacks[points.at[each.start][:2]][low : high + 1]
        for each in columns
        if (high := height[each.end]) - (low := height[each.start]) > 1
    }


def _cut(piece: Piece, chain: Chain, points: DistinctPoints) -> list[Piece]:
    run = np.cumsum([0, *(dist(points.at[a], points.at[b]) for a, b in pairwise(chain))])
    first, last = piece.between
    shares = (first + (last - first) * run / run[-1]).tolist()
    member, parts = piece.member, []
    plain = member.released == (NO_RELEASE, NO_RELEASE) and not any(member.rigid_ends)
    for (a, b), between in zip(pairwise(chain), pairwise(shares), strict=True):
        part = member
        if not plain:
            starts, ends = a == piece.start, b == piece.end
            part = replace(
                member,
                released=(
                    member.released[0] if starts else NO_RELEASE,
                    member.released[1] if ends else NO_RELEASE,
                ),
                rigid_ends=(member.rigid_ends[0] * starts, member.rigid_ends[1] * ends),
            )
        parts.append(Piece(piece.kind, part, a, b, piece.source, between))
    return parts
