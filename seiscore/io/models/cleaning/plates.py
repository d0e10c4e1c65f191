"""The file's plates as slabs, wall panels and stair flights."""

from dataclasses import dataclass
from itertools import chain

import numpy as np
import shapely

from seiscore.arrays import Bools, Floats, Ints
from seiscore.io.models.cleaning.points import MEET_M, DistinctPoints
from seiscore.io.models.file_model import FileModel, Plate
from seiscore.io.models.remarks import Remarks, named, refusal

Shapes = np.ndarray  # of shapely's geometries
NO_AREA_M2 = 1e-6
STAIR_SLOPES_DEG = (15.0, 50.0)
STAIR_SHARE = 0.15  # the most of the plan that stairs take up
SUNSHADE_SHARE = 0.05  # and sloping slabs of any other kind


@dataclass(frozen=True)
class Plates:
    """The file's plates. Arrays are (plate,), but for the corners of one plate after another."""

    plates: tuple[Plate, ...]
    corners: Ints  # places among the points
    owner: Ints  # of each corner
    centre: Floats  # (plate, 3)
    area: Floats
    low: Floats
    high: Floats
    level: Bools
    upright: Bools
    solid: Bools  # it has a material
    opening: Bools
    own_kn_m2: Floats
    plan: Shapes  # of the level ones, less the openings

    def __getitem__(self, which: Ints | Bools) -> list[Plate]:
        return [self.plates[each] for each in np.arange(len(self.plates))[which]]

    @property
    def sloping(self) -> Bools:
        return ~self.level & ~self.upright & ~self.opening & (self.area > NO_AREA_M2)

    @property
    def slab(self) -> Bools:
        return self.level & self.solid

    def polygons(self, which: Ints, flat: Floats) -> Shapes:
        """Return the polygons of plates in ascending order, from each point's `flat` (point, 2)."""
        own = np.isin(self.owner, which)
        rings = shapely.linearrings(
            flat[self.corners[own]], indices=np.searchsorted(which, self.owner[own])
        )
        shapes = shapely.polygons(rings)
        if (crossed := ~shapely.is_valid(shapes)).any():
            why = "has edges that cross. Give its corners in order round it."
            raise refusal("plate", self[which[crossed]], why)
        return shapes


def classify_plates(model: FileModel, points: DistinctPoints, remarks: Remarks) -> Plates:
    plates, at = model.plates, points.array()
    counts = np.array([len(plate.corners) for plate in plates], dtype=np.intp)
    given = np.fromiter(chain.from_iterable(plate.corners for plate in plates), dtype=np.intp)
    corners, owner = np.array(points.of)[given], np.repeat(np.arange(len(plates)), counts)
    first = np.cumsum(counts) - counts
    following = np.arange(len(corners)) + 1
    following[first + counts - 1] = first

    def total(values: Floats) -> Floats:
        return np.add.reduceat(values, first) if len(first) else values

    origin = at[corners[first]]
    one = at[corners] - origin[owner]
    triangles = np.cross(one, one[following]) / 2
    normal = total(triangles)
    area = np.linalg.norm(normal, axis=1)
    safe = np.maximum(area, NO_AREA_M2)[:, None]
    parts = (triangles * (normal / safe)[owner]).sum(axis=1, keepdims=True)
    centre = origin + total(parts * (one + one[following]) / 3) / safe
    z = at[corners, 2]
    low, high = (f.reduceat(z, first) if len(first) else z for f in (np.minimum, np.maximum))
    real = area > NO_AREA_M2
    level = real & (low == high)
    upright = real & ~level & (np.abs(normal[:, 2]) * (high - low) <= MEET_M * area)
    opening = np.array([plate.opening for plate in plates], dtype=bool)
    solid = np.array([plate.material is not None for plate in plates], dtype=bool) & ~opening
    own = [
        p.thickness * p.material.weight_kn_m3 * p.weight_factor if p.material else 0 for p in plates
    ]
    found = Plates(
        plates, corners, owner, centre, area, low, high, level, upright, solid, opening,
        np.array(own, dtype=float) * solid, np.full(len(plates), None),
    )  # fmt: skip
    if level.any():
        found.plan[level] = found.polygons(np.flatnonzero(level), at[:, :2])
        _cut_openings(found)
    if not real.all():
        text = (
            f"No area is enclosed by {named('plate', found[~real])}: the corners are in line, or "
            "out of order."
        )
        remarks.add("left out", text, (plate.line for plate in found[~real]))
    _require_only_stairs(found, normal, at)
    return found


def _cut_openings(plates: Plates) -> None:
    for z in np.unique(plates.low[plates.level & plates.opening]):
        here = plates.level & (plates.low == z)
        holes = shapely.union_all(plates.plan[here & plates.opening])
        shapely.prepare(holes)
        cut = np.flatnonzero(here)[shapely.intersects(holes, plates.plan[here])]
        plates.plan[cut] = shapely.difference(plates.plan[cut], holes)
        plates.area[cut] = shapely.area(plates.plan[cut])
        plates.level[cut] = plates.area[cut] > NO_AREA_M2
        plates.area[cut] *= plates.level[cut]


def _require_only_stairs(plates: Plates, normal: Floats, at: Floats) -> None:
    """Refuse a sloping roof or a ramp. Stairs and sunshades are kept as weight."""
    sloping = np.flatnonzero(plates.sloping & plates.solid)
    if not len(sloping):
        return
    slope = np.degrees(np.arccos(np.minimum(np.abs(normal[sloping, 2]) / plates.area[sloping], 1)))
    plan = np.abs(normal[sloping, 2])
    # In the flights over any one level.
    low, high = plates.low[sloping], plates.high[sloping]
    most = max(plan[(low <= z) & (z < high)].sum() for z in np.unique(low))
    whole = shapely.area(shapely.convex_hull(shapely.multipoints(at[:, :2])))
    odd = (slope < STAIR_SLOPES_DEG[0]) | (slope > STAIR_SLOPES_DEG[1])
    odd |= (high == at[:, 2].max()) & ~(plates.level & (plates.low == at[:, 2].max())).any()
    at_once = (plates.area[sloping][odd & (low <= z) & (z < high)].sum() for z in np.unique(low))
    odd &= max(at_once) > SUNSHADE_SHARE * whole
    if odd.any() or most > STAIR_SHARE * whole:
        why = (
            "is a sloping slab, and not a flight of stairs. Floors must be level: put its weight "
            "on a level floor as a load instead."
        )
        raise refusal("plate", plates[sloping[odd] if odd.any() else sloping], why)
