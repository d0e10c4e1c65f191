"""Level areas cut along the beams: the part in each cell, and what overhangs them all."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from seiscore.arrays import Floats, Ints
from seiscore.io.models.cleaning.geometry import LevelFraming
from seiscore.io.models.cleaning.plates import NO_AREA_M2, Shapes
from seiscore.io.models.cleaning.points import MEET_M

OUTSIDE = -1


@dataclass(frozen=True, eq=False)
class Patches:
    """The pieces into which the beams cut the areas at one level. Each array is (patch,)."""

    z: float
    shapes: Shapes
    source: Ints  # the area that it was cut from
    cell: Ints  # of the level's framing, or OUTSIDE
    area: Floats

    @cached_property
    def spread(self) -> tuple[Floats, Floats, Floats]:
        """Return each patch's centre in x and y, and its squared radius of gyration about that."""
        centre = shapely.get_coordinates(shapely.centroid(self.shapes))
        parts, owner = shapely.get_parts(shapely.orient_polygons(self.shapes), return_index=True)
        rings, part = shapely.get_rings(parts, return_index=True)
        at, ring = shapely.get_coordinates(rings, return_index=True)
        patch = owner[part[ring]]
        at -= centre[patch]
        a, b = at[:-1], at[1:]
        twice = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) * (ring[:-1] == ring[1:])
        polar = np.bincount(patch[1:], twice * (a * a + a * b + b * b).sum(axis=1)) / 12
        return centre[:, 0], centre[:, 1], polar / shapely.area(self.shapes)


def cut_along_beams(shapes: Shapes, z: float, framing: LevelFraming | None) -> Patches:
    whole, every = shapely.area(shapes), np.arange(len(shapes))
    if framing is None or not len(framing.cells):
        return Patches(z, shapes, every, np.full(len(shapes), OUTSIDE), whole)
    if shapes is framing.cells:
        return Patches(z, shapes, every, every, whole)
    # Most lie within one cell, which is quick to see.
    tree = shapely.STRtree(framing.cells)
    source, cell = tree.query(shapely.point_on_surface(shapes), "within")
    shapely.prepare(framing.cells)
    within = shapely.covers(framing.cells[cell], shapes[source])
    source, cell = source[within], cell[within]
    found = [(shapes[source], source, cell)]
    if len(rest := np.setdiff1d(every, source)):
        source, cell = tree.query(shapes[rest], "intersects")
        source = rest[source]
        inside = shapely.intersection(shapes[source], framing.cells[cell])
        found.append((inside, source, cell))
        left = whole - np.bincount(source, shapely.area(inside), len(shapes))
        if len(over := rest[left[rest] > NO_AREA_M2]):
            outside = shapely.difference(shapes[over], shapely.union_all(framing.cells))
            found.append((outside, over, np.full(len(over), OUTSIDE)))
    cut, source, cell = (np.concatenate(each) for each in zip(*found, strict=True))
    area = shapely.area(cut)
    # A sliver along a skew beam is only rounding, and its area goes to the rest of its shape.
    real = (area > MEET_M / 2 * shapely.length(cut)) | (area > 0.1 * whole[source])
    real |= (np.bincount(source, real, len(shapes)) == 0)[source] & (area > 0)
    cut, source, cell, area = cut[real], source[real], cell[real], area[real]
    return Patches(z, cut, source, cell, area * whole[source] / np.bincount(source, area)[source])
