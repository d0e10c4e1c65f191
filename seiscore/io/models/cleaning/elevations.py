"""The upright plates of each vertical plane, as one shape however they are meshed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from operator import attrgetter

import numpy as np
import shapely

from seiscore.arrays import Floats, Ints
from seiscore.io.models.cleaning.plates import Plates, Shapes
from seiscore.io.models.cleaning.points import MEET_M, DistinctPoints, snapped
from seiscore.io.models.file_model import Plate
from seiscore.io.models.remarks import Remarks, named

_kind = attrgetter(
    "thickness", "material", "in_plane_factor", "weight_factor", "bending_factor", "bends"
)


@dataclass(frozen=True)
class Elevation:
    """The wall of one vertical plane. Shapes are in s, the distance along it, and z."""

    origin: Floats
    direction: Floats
    plates: list[Plate]
    bounds: Floats  # (plate, 4)
    kinds: list[Plate]  # one of each thickness, material and factors
    regions: Shapes  # of each kind
    kn_m2: Floats  # of each kind
    whole: shapely.Geometry
    edges: Floats  # the values of s at which an outline has a corner
    places: dict[float, tuple[float, float]]  # in plan, of the s of the plates' own corners

    def place(self, s: float) -> tuple[float, float]:
        x, y = self.places.get(s) or (self.origin + s * self.direction).tolist()
        return x, y

    def on_it(self, at: Floats) -> Floats:
        """Return the s and z of those points (point, 3) that touch the wall."""
        x, y = (at[:, :2] - self.origin).T
        cosine, sine = self.direction
        flat = np.column_stack([x * cosine + y * sine, at[:, 2]])
        flat = flat[np.abs(y * cosine - x * sine) <= MEET_M]
        return flat[shapely.dwithin(self.whole, shapely.points(flat), MEET_M)]

    def first_in(self, start: float, low: float, end: float, high: float) -> Plate:
        """Return the plate that stands for part of the wall in messages."""
        left, bottom, right, top = self.bounds.T
        return self.plates[
            int(((left < end) & (right > start) & (bottom < high) & (top > low)).argmax())
        ]


def elevations(plates: Plates, points: DistinctPoints, remarks: Remarks) -> Iterator[Elevation]:
    at = points.array()
    for origin, direction, which in _planes(plates, at):
        solid, holes = plates.solid[which], plates.opening[which]
        if not solid.any():
            continue
        corners = np.unique(plates.corners[np.isin(plates.owner, which)])
        flat = np.column_stack([np.zeros(len(at)), at[:, 2]])
        flat[corners, 0] = snapped((at[corners, :2] - origin) @ direction)
        shapes = plates.polygons(which, flat)
        cut, shapes, own = shapely.union_all(shapes[holes]), shapes[solid], plates[which[solid]]
        alike = defaultdict(list)
        for index, each in enumerate(own):
            alike[_kind(each)].append(index)
        regions = np.array([_union(shapes[each]) for each in alike.values()])
        whole = (
            regions[0] if len(regions) == 1 else shapely.simplify(shapely.union_all(regions), 1e-9)
        )
        # Plates that lie on one another each have their weight.
        layers = np.array([shapely.area(shapes[e]).sum() for e in alike.values()]) / shapely.area(
            regions
        )
        if (twice := shapely.area(shapes).sum() - whole.area) > 1e-3 * whole.area:
            text = (
                f"Among {named('plate', own)}, {twice:.3g} m2 of wall is given twice. Its weight "
                "counts twice, as in the file, and its stiffness once."
            )
            remarks.add("warning", text, [own[0].line], twice * plates.own_kn_m2[which].max())
        if holes.any():
            regions, whole = shapely.difference(regions, cut), shapely.difference(whole, cut)
        if whole.is_empty:
            continue
        first = [each[0] for each in alike.values()]
        places = zip(flat[corners, 0].tolist(), at[corners, :2].tolist(), strict=True)
        yield Elevation(
            origin,
            direction,
            own,
            shapely.bounds(shapes),
            [own[each] for each in first],
            regions,
            plates.own_kn_m2[which[solid]][first] * layers,
            whole,
            np.unique(shapely.get_coordinates(regions)[:, 0]),
            {s: (x, y) for s, (x, y) in places},
        )


def _union(shapes: Shapes) -> shapely.Geometry:
    # A mesh whose plates meet edge to edge has a much quicker union.
    try:
        whole = shapely.coverage_union_all(shapes)
    except shapely.errors.GEOSException:
        whole = None
    if whole is None or not whole.is_valid:
        whole = shapely.union_all(shapes)
    return shapely.simplify(shapely.normalize(whole), 1e-9)


def _planes(plates: Plates, at: Floats) -> Iterator[tuple[Floats, Floats, Ints]]:
    """Yield a point and a direction in plan, and the upright plates that lie along that line."""
    which = np.flatnonzero(plates.upright)
    if not len(which):
        return
    own = plates.upright[plates.owner]
    plan, owner = at[plates.corners[own], :2], plates.owner[own]
    order = np.lexsort((plan[:, 1], plan[:, 0], owner))
    first, last = (np.searchsorted(owner, which, side) for side in ("left", "right"))
    lines, line_of = np.unique(
        np.hstack([plan[order[first]], plan[order[last - 1]]]), axis=0, return_inverse=True
    )
    ends = lines.reshape(-1, 2, 2)
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    free = length > 0
    for seed in np.argsort(-length, kind="stable"):
        if not free[seed]:
            continue
        origin, direction = ends[seed, 0], (ends[seed, 1] - ends[seed, 0]) / length[seed]
        along = np.zeros(len(ends), dtype=bool)
        # One small plate gives a rough direction, which those found along it then better.
        while True:
            off = np.abs((ends - origin) @ (direction[::-1] * [-1, 1])).max(axis=1)
            if not (more := free & (off <= MEET_M) & ~along).any():
                break
            along |= more
            reached = ends[along].reshape(-1, 2)
            s = reached @ direction
            origin, step = reached[s.argmin()], reached[s.argmax()] - reached[s.argmin()]
            direction = step / np.linalg.norm(step)
        free &= ~along
        yield origin, direction, which[along[line_of.ravel()]]
