"""Whether everything stands on the ground through columns, walls and beams, as one building."""

from collections import Counter, defaultdict
from itertools import groupby, pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from seiscore.arrays import Ints
from seiscore.io.models.cleaning.joining import Span
from seiscore.io.models.cleaning.levels import Levels
from seiscore.io.models.cleaning.members import Piece, joints_of
from seiscore.io.models.cleaning.plates import Plates
from seiscore.io.models.cleaning.points import MEET_M, DistinctPoints
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import Remarks, refusal

BEAMLESS_SHARE = 0.03  # of the columns, beyond which a floor is a flat slab
GAP_M = 0.3  # a beam that ends this near to a member was meant to meet it


def columns_without_beams(
    pieces: list[Piece], walls: list[Wall], plates: Plates, points: DistinctPoints, levels: Levels
) -> dict[int, Piece]:
    """Return, by its top joint, each column that holds a floor's slab with no beam or wall."""
    framed = {end for each in pieces if each.kind == "beam" for end in (each.start, each.end)}
    framed.update(joint for wall in walls for joint in wall.joints)
    heads = defaultdict(list)
    for piece in pieces:
        if piece.kind == "column" and piece.end not in framed:
            heads[points.at[piece.end][2]].append(piece)
    found = {}
    for z in heads.keys() & set(levels.floors):
        tree = shapely.STRtree(plates.plan[plates.slab & (plates.low == z)])
        places = shapely.points([points.at[piece.end][:2] for piece in heads[z]])
        for index in np.unique(tree.query(places, "dwithin", MEET_M)[0]):
            found[heads[z][index].end] = heads[z][index]
    return found


def require_beams(bare: dict[int, Piece], spans: list[Span], remarks: Remarks) -> None:
    """Refuse a flat slab, and remark on a few columns that have no beam at the top."""
    columns = [piece.member for piece in bare.values()]
    if len(columns) > BEAMLESS_SHARE * sum(span.kind == "column" for span in spans):
        why = (
            "is a column that carries a slab with no beam, as in a flat slab. Only slabs on beams "
            "or walls can be represented: add beams, of the slab's depth if need be."
        )
        raise refusal("member", columns, why)
    text = "No beam meets the top of {}. The slab's load there goes to the nearest beams instead."
    remarks.of_members("approximated", text, columns)


def frame_and_unsupported_spans(
    spans: list[Span],
    walls: list[Wall],
    points: DistinctPoints,
    held: set[int],
    top: float,
    remarks: Remarks,
) -> tuple[list[Span], list[Span]]:
    """Return the spans that make the frame, and those that only weigh on it."""
    above = [span for span in spans if points.at[span.end][2] > top]
    spans = [span for span in spans if points.at[span.end][2] <= top]
    links = [(span.start, span.end) for span in spans if span.kind != "diagonal"]
    links += [pair for wall in walls for pair in pairwise(wall.joints)]
    part = connected_parts(len(points.at), links)
    stands = np.isin(part, part[list(held)]).tolist()
    loose = [span for span in spans if not (stands[span.start] and stands[span.end])]
    why = (
        "has no way down to a support through columns, walls and beams. A slab or a raft cannot "
        "carry it here: support its foot, or put a beam under it."
    )
    if columns := [span.member for span in loose if span.kind == "column"]:
        raise refusal("member", columns, why)
    if afloat := [wall for wall in walls if not stands[wall.feet[0]]]:
        raise refusal("plate", afloat, why)
    if truss := [span.member for span in loose if span.kind == "diagonal"]:
        why = "is a diagonal that ends on no column, beam or wall. A truss cannot be represented."
        raise refusal("member", truss, why)
    text = "No column, wall or other beam carries {}. The weight and loads go to the nearest beams."
    remarks.of_members("left out", text, [span.member for span in loose])
    text = "Nothing joins {} above the top floor. The weight and loads go to that floor."
    remarks.of_members("left out", text, [span.member for span in above])
    spans = [span for span in spans if stands[span.start] and stands[span.end]]
    _note_feet(spans, walls, points, held, remarks)
    return spans, above + loose


def _meeting(spans: list[Span], walls: list[Wall]) -> Counter[int]:
    """Return how many members and walls meet at each joint."""
    ends: list[int] = joints_of(spans).ravel().tolist()
    return Counter(ends + [joint for wall in walls for joint in wall.joints])


def _note_feet(
    spans: list[Span], walls: list[Wall], points: DistinctPoints, held: set[int], remarks: Remarks
) -> None:
    meeting = _meeting(spans, walls)
    unsupported = [
        span.member
        for span in spans
        if span.kind == "column"
        and span.start not in held
        and (meeting[span.start] == 1 or points.at[span.start][2] <= 0)
    ]
    text = "There is no support under {}, so the beams carry what stands there, as in the file."
    remarks.of_members("warning", text, unsupported)


def note_free_column_tops(
    spans: list[Span],
    walls: list[Wall],
    points: DistinctPoints,
    levels: Levels,
    under_slabs: set[int],
    remarks: Remarks,
) -> None:
    """Remark on columns that end at a floor's level, where the file joins nothing to them."""
    meeting = _meeting(spans, walls)
    framed = {points.at[span.end][2] for span in spans if span.kind == "beam"}
    free = framed.intersection(levels.floors) - levels.declared
    posts = [
        span.member
        for span in spans
        if span.kind == "column" and meeting[span.end] == 1 and span.end not in under_slabs
        if points.at[span.end][2] in free
    ]
    text = "No beam or slab meets the top of {}. Here it moves with the floor, and stiffens it."
    remarks.of_members("approximated", text, posts)


def warn_of_gaps(
    spans: list[Span], walls: list[Wall], points: DistinctPoints, held: set[int], remarks: Remarks
) -> None:
    """Warn of beams whose free end all but reaches another beam, a wall or a column."""
    meeting = _meeting(spans, walls)
    if 1 not in {count for joint, count in meeting.items() if joint not in held}:
        return
    free = [
        (span, end)
        for span in spans
        for end in (span.start, span.end)
        if span.kind == "beam" and meeting[end] == 1 and end not in held
    ]
    at, short = points.array(), []
    ends = np.array([(span.start, span.end) for span in spans] + [wall.heads for wall in walls])
    low, high = at[ends, 2].T if free else ((), ())
    for z, own in groupby(
        sorted(free, key=lambda each: at[each[1], 2]), lambda each: at[each[1], 2]
    ):
        here, tips = ends[(low <= z) & (z <= high)], list(own)
        tree = shapely.STRtree(shapely.convex_hull(shapely.linestrings(at[here, :2])))
        near = tree.query(shapely.points([at[end, :2] for _, end in tips]), "dwithin", GAP_M)
        for tip, other in near.T.tolist():
            span = tips[tip][0]
            # What meets its other end is near a short stub only because that is short.
            if not {span.start, span.end} & set(here[other].tolist()):
                short.append(span.member)
    text = "The end of {} stops just short of another member, and is not connected to it."
    remarks.of_members("warning", text, short)


def require_reached(
    spans: list[Span],
    idle: list[Span],
    walls: list[Wall],
    plates: Plates,
    points: DistinctPoints,
    levels: Levels,
    remarks: Remarks,
) -> None:
    """Refuse a floor that no column or wall rises to."""
    reached = {points.at[span.end][2] for span in spans if span.kind == "column"}
    reached |= {points.at[wall.heads[0]][2] for wall in walls}
    for z in sorted(set(levels.floors) - reached):
        beams = [span.member for span in spans + idle if points.at[span.end][2] == z]
        why = (
            f"is at {remarks.level(z)}, which no column or wall rises to. Connect it, or remove it."
        )
        there = plates[(plates.low <= z) & (z <= plates.high)]
        raise (
            refusal("member", beams, why)
            if beams
            else refusal("plate", there or [span.member for span in spans], why)
        )


def connected_parts(count: int, links: ArrayLike) -> Ints:
    """Return a label for each of `count` items, shared by those that the links (link, 2) join."""
    one, other = np.array(links, dtype=np.intp).reshape(-1, 2).T
    graph = coo_array((np.ones(len(one)), (one, other)), shape=(count, count))
    part: Ints = connected_components(graph, directed=False)[1]
    return part
