"""Which levels are floors, which is a plinth, and which only have landing or tie beams."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely

from seiscore.arrays import Floats, Ints
from seiscore.faults import Invalid
from seiscore.io.models.cleaning.members import Piece, joints_of
from seiscore.io.models.cleaning.plates import Plates
from seiscore.io.models.cleaning.points import MEET_M, SNAP_M, DistinctPoints
from seiscore.io.models.file_model import FileModel, FloorLoad
from seiscore.io.models.remarks import Remarks
from seiscore.model.topology import NONE

LOWEST_STOREY_M = 2.2
DEEPEST_PLINTH_M = 2.6
HIGHEST_PLINTH_M = 1.0  # above the ground, where the file has that at 0
WALL_AS_COLUMN_M = 3.0  # the length of wall that counts as one column
# A floor reaches this share of the columns that rise to it. One with a slab or loads needs only
# the smaller share, if those are more columns than a landing has.
FLOOR_SHARE, LOADED_FLOOR_SHARE, LANDING_COLUMNS = 0.6, 0.25, 4


@dataclass(frozen=True)
class Levels:
    """The levels at which there are beams or slabs, above the lowest support."""

    floors: tuple[float, ...]
    names: tuple[str, ...]
    plinth: float | None
    between: tuple[float, ...]  # of landings and other beams that make no floor
    declared: frozenset[float]  # the floors that the file itself makes rigid


def find_levels(
    model: FileModel, points: DistinctPoints, pieces: list[Piece], plates: Plates, remarks: Remarks
) -> Levels:
    at = points.array()
    beams: dict[float, list[tuple[int, int]]] = defaultdict(list)
    for piece in pieces:
        if piece.kind == "beam":
            beams[points.at[piece.start][2]].append((piece.start, piece.end))
    walls = plates.upright & plates.solid
    heights = np.unique(at[:, 2])
    declared = {z for given in model.diaphragms if (z := _near(heights, given - remarks.base))}
    decked = set(plates.low[plates.level].tolist())
    found = {z for z in {*beams, *decked, *declared} if z > 0}
    # Walls and columns with nothing across them, as in a model of one cantilever.
    tops = [points.at[piece.end][2] for piece in pieces if piece.kind == "column"]
    if not found:
        storeys = (_near(heights, z - remarks.base) for _, z in model.storeys)
        found = {z for z in (*storeys, *tops) if z > 0}
    if (top := plates.high[walls].max(initial=0.0)) >= max(found, default=0.0) + LOWEST_STOREY_M:
        found.add(float(top))
    if not found:
        line = (model.members or model.plates)[0].line
        raise Invalid(f"line {line}: nothing stands above the supports, so there is no floor.")

    ranges = {load.ranges[2] for load in model.loads if isinstance(load, FloorLoad)}
    loaded = decked | {
        z
        for z in found
        for low, high in ranges
        if low - SNAP_M <= z + remarks.base <= high + SNAP_M
    }
    uprights = _Uprights.of(pieces, plates, at)
    floors = []
    for z in sorted(found):
        ends = np.array(beams.get(z, ()), dtype=np.intp).reshape(-1, 2)
        if uprights.all_end_at(z, ends):
            floors.append(z)
            continue
        across = [
            *shapely.linestrings(at[ends, :2]),
            *plates.plan[plates.level & (plates.low == z)],
        ]
        reached, rising = uprights.reached(z, across)
        partly = (
            z in loaded and reached >= LOADED_FLOOR_SHARE * rising and reached > LANDING_COLUMNS
        )
        if (
            z == max(found)
            or z in declared
            or not across
            or partly
            or reached >= FLOOR_SHARE * rising > 0
        ):
            floors.append(z)

    covered = set(plates.low[plates.slab].tolist()) | declared
    plinth = None
    if len(floors) > 1 and (lowest := floors[0]) not in covered:
        low = lowest <= DEEPEST_PLINTH_M and lowest < 0.9 * (floors[1] - lowest)
        # With floor loads, one as high as a storey may be over a low stilt storey instead.
        low &= (
            lowest not in loaded
            or lowest < LOWEST_STOREY_M
            or lowest + remarks.base <= HIGHEST_PLINTH_M
        )
        if low or (floors[1] in declared and lowest not in loaded):
            plinth = floors.pop(0)
    # Tie beams at lintel level, or half-way up a tall storey.
    real = np.array([z for z in floors if z in covered | loaded] or [np.inf])
    floors = [
        z
        for z in floors
        if z == floors[-1] or not 0 < np.abs(real - z).min() < LOWEST_STOREY_M - SNAP_M
    ]
    if model.as_solved and declared:
        floors = sorted(declared)
        plinth = min((z for z in beams if 0 < z < floors[0]), default=None)
    named = {_near(heights, z - remarks.base): name for name, z in model.storeys}
    return Levels(
        tuple(floors),
        tuple(named.get(z, remarks.level(z)) for z in floors),
        plinth,
        tuple(sorted(found - {*floors, plinth})),
        frozenset(declared),
    )


def _near(heights: Floats, z: float) -> float:
    """Return the height that is meant by z, or 0 where there is none."""
    nearest = float(heights[np.abs(heights - z).argmin()])
    return max(nearest, 0.0) if abs(nearest - z) <= MEET_M else 0.0


@dataclass(frozen=True)
class _Uprights:
    """Columns and wall panels, each as a place in plan."""

    place: np.ndarray
    low: Floats
    high: Floats
    count: Floats
    head: Ints  # the joint at a column's top, and NONE for a wall

    @classmethod
    def of(cls, pieces: list[Piece], plates: Plates, at: Floats) -> "_Uprights":
        ends = joints_of([piece for piece in pieces if piece.kind == "column"])
        foot, top = at[ends.T]
        walls = plates.upright & plates.solid
        low, high = plates.low[walls], plates.high[walls]
        return cls(
            shapely.points(np.vstack([foot, plates.centre[walls]])[:, :2]),
            np.concatenate([foot[:, 2], low]),
            np.concatenate([top[:, 2], high]),
            np.concatenate(
                [np.ones(len(foot)), plates.area[walls] / (high - low) / WALL_AS_COLUMN_M]
            ),
            np.concatenate([ends[:, 1], np.full(len(low), NONE)]),
        )

    def all_end_at(self, z: float, joints: Ints) -> bool:
        heads = self.head[(self.low < z) & (z <= self.high)]
        return bool(len(heads) and np.isin(heads, joints).all())

    def reached(self, z: float, across: list[shapely.Geometry]) -> tuple[float, float]:
        """Return how many of those that rise to a level are met there, and how many there are."""
        rising = np.flatnonzero((self.low < z) & (z <= self.high))
        # A wall often has no beam along it, so it need only be among the beams.
        outline = shapely.convex_hull(shapely.geometrycollections(across)) if across else None
        met = (self.head[rising] == NONE) & shapely.dwithin(
            outline, self.place[rising], WALL_AS_COLUMN_M / 3
        )
        met[shapely.STRtree(across).query(self.place[rising], "dwithin", MEET_M)[0]] = True
        return self.count[rising[met]].sum(), self.count[rising].sum()
