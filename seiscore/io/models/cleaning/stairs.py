"""Members that slope: a flight of stairs is kept as weight, and any other is refused."""

from math import dist

import numpy as np
import shapely

from seiscore.io.models.cleaning.joining import Span
from seiscore.io.models.cleaning.levels import Levels
from seiscore.io.models.cleaning.load_path import connected_parts
from seiscore.io.models.cleaning.members import Piece, joints_of
from seiscore.io.models.cleaning.plates import NO_AREA_M2, STAIR_SHARE, STAIR_SLOPES_DEG, Plates
from seiscore.io.models.cleaning.points import DistinctPoints
from seiscore.io.models.remarks import Remarks, refusal


def flights(
    sloping: list[Piece],
    others: list[Piece],
    plates: Plates,
    points: DistinctPoints,
    levels: Levels,
    remarks: Remarks,
) -> list[Span]:
    """Return the flights of stairs. A flight leads to a landing, which no brace or rafter does."""
    if not sloping:
        return []
    at, ends = points.array(), joints_of(sloping)
    beams = joints_of([piece for piece in others if piece.kind == "beam"])
    level = np.union1d(beams, plates.corners[plates.level[plates.owner]])
    on_floor = np.isin(at[:, 2], [0.0, *levels.floors, levels.plinth or 0.0])
    landing = np.isin(np.arange(len(at)), level) & ~on_floor
    # The pieces of one flight share joints that are on neither.
    piece, side = np.nonzero(~(on_floor | landing)[ends])
    links = np.column_stack([piece, len(ends) + ends[piece, side]])
    flight = connected_parts(len(ends) + len(at), links)[: len(ends)]
    stairs = np.isin(flight, flight[landing[ends].any(axis=1)])

    step = at[ends[:, 1]] - at[ends[:, 0]]
    rise, run = step[:, 2], np.hypot(step[:, 0], step[:, 1])
    slope = np.degrees(np.arctan2(rise, run))
    stairs &= (STAIR_SLOPES_DEG[0] <= slope) & (slope <= STAIR_SLOPES_DEG[1])
    top = at[level][at[level, 2] == levels.floors[-1], :2]
    is_ridge = shapely.multipoints(top).convex_hull.area <= NO_AREA_M2 if len(top) else True
    high = at[ends[:, 1], 2]
    stairs &= high < levels.floors[-1] if is_ridge else high <= levels.floors[-1]
    lengths = (dist(points.at[each.start], points.at[each.end]) for each in (*others, *sloping))
    stairs &= run.sum() <= STAIR_SHARE * sum(lengths)

    if odd := np.flatnonzero(~stairs).tolist():
        members = [sloping[each].member for each in odd]
        _, first = min(((m.line, m.name), each) for m, each in zip(members, odd, strict=True))
        why = (
            f"slopes: it rises {rise[first]:.3g} m in {run[first]:.3g} m. Columns must be upright "
            "and beams level. If it is a brace, release both its ends or make it a truss member. "
            "If it is a pitched roof, a ramp or a stair with no landing, put its weight on the "
            "frame as a load instead."
        )
        raise refusal("member", members, why)
    text = (
        "The sloping beams of stairs ({}) give their weight and loads but no stiffness, as if "
        "they slid on their landings. In the file they brace the storey, so a small building's "
        "period along them may be a quarter longer here."
    )
    remarks.of_members("approximated", text, [each.member for each in sloping])
    return [Span(each.kind, each.member, each.start, each.end, [each]) for each in sloping]
