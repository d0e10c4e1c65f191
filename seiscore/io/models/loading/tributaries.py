"""The nearest beam, wall or joint, for a load that lies on none and in no cell of a floor."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import coo_array, csr_array
from scipy.spatial import KDTree

from seiscore.arrays import Bools, Floats, Ints
from seiscore.io.models.cleaning.geometry import ON_WALL, Geometry
from seiscore.io.models.cleaning.plates import Shapes
from seiscore.io.models.cleaning.points import MEET_M, nearest_on
from seiscore.io.models.file_model import Xyz
from seiscore.io.models.loading.patches import OUTSIDE, Patches

STEP_M = 0.25  # between the places at which edges and areas are sampled
MOST_SAMPLES = 30_000  # of the areas at one level


@dataclass(frozen=True)
class EdgeShares:
    """Where the patches of a level go that no cell of the frame holds."""

    shares: csr_array  # (edge of the framing, patch), or (joint, patch) where there is no framing
    reach: Floats  # (patch,): the farthest that any of it lies from an edge


@dataclass
class Tributaries:
    """A search for the beams, walls and joints that are nearest to a load."""

    geometry: Geometry
    _trees: dict[float, tuple[KDTree, Ints]] = field(default_factory=dict)
    _shares: dict[Patches, EdgeShares] = field(default_factory=dict)

    def in_cells(self, patches: Patches) -> Bools:
        """Return which patches are in a cell of the frame: on a floor, and with no island in it."""
        held = (patches.cell != OUTSIDE) & (patches.z in self.geometry.levels.floors)
        if held.any():
            cells = self.geometry.framings[patches.z].cells
            held &= shapely.get_num_interior_rings(cells)[patches.cell] == 0
        return held

    def edge_shares(self, patches: Patches) -> EdgeShares:
        """Return each edge's share. Each part goes to the nearest, as by the 45 degree rule."""
        if patches not in self._shares:
            rest = np.flatnonzero(~self.in_cells(patches))
            at, owner, share = _samples(patches.shapes[rest])
            if patches.z in self.geometry.framings:
                tree, edge = self._edges(patches.z)
                distance, sample = tree.query(at)
                nearest, count = edge[sample], edge[-1] + 1
            else:
                nearest = self._joints.query(np.column_stack([at, np.full(len(at), patches.z)]))[1]
                distance, count = np.full(len(at), np.inf), self._joints.n
            reach = np.zeros(len(patches.area))
            np.maximum.at(reach, rest[owner], distance)
            shares = coo_array((share, (nearest, rest[owner])), shape=(count, len(reach)))
            self._shares[patches] = EdgeShares(shares.tocsr(), reach)
        return self._shares[patches]

    def bearer(self, at: Xyz) -> int | tuple[int, float]:
        """Return the nearest joint, or a beam and the place along it."""
        geometry, plan = self.geometry, np.array(at[:2])
        if (place := self._places.get(at)) is not None:
            return place
        distance, joint = self._joints.query(at)
        if distance > MEET_M and (framing := geometry.framings.get(at[2])):
            tree, edge = self._edges(at[2])
            near = framing.span[edge[tree.query(plan, list(range(1, min(tree.n, 6) + 1)))[1]]]
            if len(near := near[near != ON_WALL]):
                ends = [(geometry.spans[each].start, geometry.spans[each].end) for each in near]
                share, off = nearest_on(plan, *geometry.at[np.array(ends).T, :2])
                if off.min() < distance - 1e-9:
                    return int(near[off.argmin()]), float(share[off.argmin()])
        return geometry.joints[joint]

    @cached_property
    def _places(self) -> dict[Xyz, int]:
        return {self.geometry.points.at[joint]: joint for joint in self.geometry.joints}

    @cached_property
    def _joints(self) -> KDTree:
        return KDTree(self.geometry.at[self.geometry.joints])

    def _edges(self, z: float) -> tuple[KDTree, Ints]:
        """Return places along the beams and walls of a level, and the edge of each."""
        if z not in self._trees:
            ends = self.geometry.at[self.geometry.framings[z].ends, :2]
            step = ends[:, 1] - ends[:, 0]
            counts = np.ceil(np.hypot(*step.T) / STEP_M - 1e-9).astype(np.intp)
            edge = np.repeat(np.arange(len(ends)), counts)
            share = (np.arange(len(edge)) - np.searchsorted(edge, edge) + 0.5) / counts[edge]
            self._trees[z] = KDTree(ends[edge, 0] + share[:, None] * step[edge]), edge
        return self._trees[z]


def _samples(shapes: Shapes) -> tuple[Floats, Ints, Floats]:
    """Return places spread evenly over shapes, the shape of each, and its share of that."""
    # A long strip needs short triangles, or its samples would not follow the beams beside it.
    step = max(4 * STEP_M, shapely.length(shapes).sum() / MOST_SAMPLES)
    triangles, owner = shapely.get_parts(
        shapely.constrained_delaunay_triangles(shapely.segmentize(shapes, step)), return_index=True
    )
    corners, area = shapely.get_coordinates(triangles).reshape(-1, 4, 2), shapely.area(triangles)
    each = max(STEP_M**2 / 4, area.sum() / MOST_SAMPLES)
    steps = np.ceil(np.sqrt(area / each)).clip(1).astype(np.intp)
    share = area / np.bincount(owner, area)[owner] / steps**2
    places, of = [], []
    for count in np.unique(steps).tolist():
        # The centres of count^2 equal triangles: those of a square grid, folded on its diagonal.
        u, v = np.indices((count, count)).reshape(2, -1) + 1 / 3
        u, v = np.where(u + v > count, [count - u, count - v], [u, v]) / count
        own = np.flatnonzero(steps == count)
        places.append((np.column_stack([1 - u - v, u, v]) @ corners[own, :3]).reshape(-1, 2))
        of.append(own.repeat(count**2))
    triangle = np.concatenate(of)
    return np.vstack(places), owner[triangle], share[triangle]
