"""Pieces made whole again wherever nothing meets them, as where they were split for a mesh."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from math import dist

import numpy as np

from seiscore.io.models.cleaning.members import NO_SOURCE, Kind, Piece, side_by_side
from seiscore.io.models.cleaning.points import SNAP_M, DistinctPoints
from seiscore.io.models.file_model import NO_RELEASE, Member
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import Remarks


@dataclass(slots=True)
class Span:
    """A column, beam or diagonal of the frame, and the pieces of the file's members in it.

    It ends wherever something meets it, so it may be shorter than a span of design.
    """

    kind: Kind
    member: Member
    start: int
    end: int
    pieces: list[Piece]


def join(
    pieces: list[Piece], walls: list[Wall], points: DistinctPoints, kept: set[int], remarks: Remarks
) -> list[Span]:
    """Return the pieces joined into spans. The `kept` joints stay in any case."""
    spans = _single(pieces, remarks)
    arriving, leaving = defaultdict(list), defaultdict(list)
    for span in spans:
        leaving[span.start].append(span)
        arriving[span.end].append(span)
    kept = kept | {joint for wall in walls for joint in (*wall.feet, *wall.heads)}
    on_walls = defaultdict(list)
    for wall in walls:
        for joint in (*wall.along_foot, *wall.along_head):
            on_walls[joint].append(wall)

    following: dict[int, Span] = {}
    for joint, before in arriving.items():
        after = leaving.get(joint, ())
        if joint in kept or len(before) != len(after):
            continue
        # Crossed diagonals may share a joint, and pass each other all the same.
        if len(before) > 1 and any(span.kind != "diagonal" for span in (*before, *after)):
            continue
        for one in before:
            for other in after:
                if not _alike(one, other):
                    continue
                if one.kind == "diagonal" and not _in_line(points, one.start, joint, other.end):
                    continue
                if all(_parallel(points, one, wall) for wall in on_walls.get(joint, ())):
                    following[id(one)] = other
    followers = {id(span) for span in following.values()}
    whole: list[Span] = []
    for span in spans:
        if id(span) not in followers:
            chain = [span]
            while id(chain[-1]) in following:
                chain.append(following[id(chain[-1])])
            whole += _straight(chain, points)
    return whole


def _single(pieces: list[Piece], remarks: Remarks) -> list[Span]:
    """Return one span for the pieces that lie between the same two joints."""
    together = defaultdict(list)
    for piece in pieces:
        together[piece.start, piece.end].append(piece)
    spans, doubled = [], []
    for (start, end), own in together.items():
        if len(own) == 1:
            spans.append(Span(own[0].kind, own[0].member, start, end, own))
            continue
        alike = defaultdict(list)
        for piece in own:
            member = piece.member
            alike[member.released, member.angle_deg % 180, member.role].append(piece)
        for same in alike.values():
            members = [piece.member for piece in same]
            member = side_by_side(members) if len(same) > 1 else members[0]
            spans.append(Span(same[0].kind, member, start, end, same))
        given = [each.member for each in own if each.source != NO_SOURCE and not each.member.role]
        doubled += given if len(given) > 1 else []
    text = "{} lie on one another. Their stiffness and weight are added together, as in the file."
    remarks.of_members("warning", text, doubled)
    return spans


def _alike(one: Span, other: Span) -> bool:
    a, b = one.member, other.member
    if one.kind != other.kind or a.role != b.role:
        return False
    if one.kind != "diagonal" and (
        (a.released[1], b.released[0], a.rigid_ends[1], b.rigid_ends[0])
        != (NO_RELEASE, NO_RELEASE, 0, 0)
        or (a.angle_deg - b.angle_deg) % 180
        or a.rigid_zone != b.rigid_zone
    ):
        return False
    return (
        a.section is b.section
        or replace(a.section, name="", line=0) == replace(b.section, name="", line=0)
    ) and (a.factors == b.factors or a.factors == replace(b.factors, weight=a.factors.weight))


def _offsets(points: DistinctPoints, joints: list[int]) -> np.ndarray:
    """Return each joint's distance from the line between the first and the last."""
    at = np.array([points.at[joint] for joint in joints])
    at -= at[0]
    unit = at[-1] / np.linalg.norm(at[-1])
    return np.linalg.norm(at - np.outer(at @ unit, unit), axis=1)


def _in_line(points: DistinctPoints, *joints: int) -> bool:
    return bool(_offsets(points, list(joints)).max() <= SNAP_M)


def _parallel(points: DistinctPoints, span: Span, wall: Wall) -> bool:
    a, b, c, d = (points.at[joint] for joint in (span.start, span.end, *wall.heads))
    turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0])
    return span.kind == "beam" and abs(turn) < 0.05 * dist(a, b) * dist(c, d)


def _straight(chain: list[Span], points: DistinctPoints) -> Iterator[Span]:
    """Yield the straight stretches of a chain, which may turn a corner or follow a curve."""
    if len(chain) == 1:
        yield chain[0]
        return
    first, last = chain[0], chain[-1]
    joints = [first.start, *(span.end for span in chain)]
    square = sum(len({points.at[joint][axis] for joint in joints}) == 1 for axis in range(3)) == 2
    if not square and (offsets := _offsets(points, joints)).max() > SNAP_M:
        corner = int(offsets.argmax())
        yield from _straight(chain[:corner], points)
        yield from _straight(chain[corner:], points)
        return
    member = min((span.member for span in chain), key=lambda member: member.line)
    factors, weights = member.factors, [span.member.factors.weight for span in chain]
    if len(set(weights)) > 1:
        lengths = [dist(points.at[a], points.at[b]) for a, b in pairwise(joints)]
        factors = replace(factors, weight=float(np.average(weights, weights=lengths)))
    member = replace(
        member,
        factors=factors,
        released=(first.member.released[0], last.member.released[1]),
        rigid_ends=(first.member.rigid_ends[0], last.member.rigid_ends[1]),
    )
    pieces = [piece for span in chain for piece in span.pieces]
    yield Span(first.kind, member, first.start, last.end, pieces)
