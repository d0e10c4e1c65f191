"""All that is worked out once for a frame, whatever a study then changes in it."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from seiscore.arrays import Bools, Floats
from seiscore.faults import Invalid
from seiscore.io.models.frame import SAME_LEVEL_M, Frame
from seiscore.io.models.generate.bays import FrameBays, bays_of
from seiscore.io.models.generate.beams import FrameBeams, beams_of
from seiscore.io.models.generate.cells import FrameCells, cells_of
from seiscore.io.models.generate.diagonals import FrameDiagonals, diagonals_of
from seiscore.io.models.generate.loads import placed_loads, placed_weights
from seiscore.io.models.generate.members import FrameMembers, frame_members
from seiscore.io.models.generate.orientation import oriented
from seiscore.io.models.generate.posts import PostLayout, post_layout
from seiscore.io.models.generate.storeys import roof_of, with_storeys
from seiscore.model.placed_loads import PlacedLoads, PlacedWeights
from seiscore.model.topology import NONE, Words

# A lowest storey that is no higher is the foundation, under a ground floor that the file models.
_BURIED_M = 2.1
# Of the outline at a column: less is a corner.
_CORNER_DEG = 135.0


@dataclass(frozen=True)
class PreparedFrame:
    """A frame with its posts, spans, cells and bays found. Every batch of it starts from this."""

    frame: Frame
    layout: PostLayout
    beams: FrameBeams
    cells: FrameCells
    bays: FrameBays
    diagonals: FrameDiagonals
    members: FrameMembers
    weights: PlacedWeights
    roof: int

    @cached_property
    def loads(self) -> PlacedLoads:
        return placed_loads(self.frame, self.layout, self.beams, self.cells)

    @property
    def plan_size(self) -> Floats:
        """Return the size of the floors along x and y, balconies apart."""
        edges = self.cells.edges
        corners = np.r_[edges.start[~edges.balcony], self.layout.posts.top]
        on_floors = corners[self.layout.joints.rigid_floor[corners] != NONE]
        size: Floats = np.ptp(self.frame.points[on_floors, :2], axis=0)
        return size

    @property
    def plane(self) -> bool:
        return not np.ptp(self.frame.points[:, 1])

    @property
    def partial_floors(self) -> int:
        highest = self.frame.points[self.layout.joints.grounded, 2].max()
        return int(np.searchsorted(self.frame.levels[:-1], highest + SAME_LEVEL_M))

    @property
    def buried(self) -> bool:
        levels = self.frame.levels
        return len(levels) > 1 and levels[0] <= _BURIED_M and not self.partial_floors


def require_frame(frame: Frame) -> None:
    """Refuse a model that has no frame, or whose plane frame does not lie along x."""
    if not frame.beams or not (frame.columns or frame.walls):
        raise Invalid("the model needs beams, and columns or walls under them.")
    if not np.ptp(frame.points[:, 0]):
        raise Invalid("a plane frame must lie along X, and this one lies across it. Turn it.")


@lru_cache(maxsize=16)
def prepare(frame: Frame, storeys: int, typical_floor: int | None) -> PreparedFrame:
    frame = oriented(with_storeys(frame, storeys, typical_floor))
    layout = post_layout(frame)
    beams = beams_of(frame, layout)
    cells = cells_of(frame, layout, beams)
    outer = _outer_spans(beams, cells)
    beams = beams.with_edges(outer)
    posts = replace(layout.posts, role=_roles(layout, cells))
    layout = replace(layout, posts=posts)
    bays = bays_of(frame, layout, beams, outer)
    return PreparedFrame(
        frame=frame,
        layout=layout,
        beams=beams,
        cells=cells,
        bays=bays,
        diagonals=diagonals_of(frame, layout, bays),
        members=frame_members(frame),
        weights=placed_weights(frame, layout, beams, cells),
        roof=roof_of(frame),
    )


def _outer_spans(beams: FrameBeams, cells: FrameCells) -> Bools:
    """Return which spans have the floor on less than both sides, for most of their length."""
    edges, count = cells.edges, len(beams.first)
    own = (edges.span != NONE) & ~edges.balcony
    beside = np.bincount(edges.span[own], cells.length[own], count)
    return beside < 1.5 * np.bincount(beams.listed.whole, beams.length)


def _roles(layout: PostLayout, cells: FrameCells) -> Words:
    """Return each post's role, by the angle of floor round its top. An inner corner is an edge."""
    edges, plan, posts = cells.edges, layout.points[:, :2], layout.posts
    first = np.searchsorted(edges.cell, edges.cell)
    following = np.arange(len(first)) + 1
    following = np.where(np.append(first, NONE)[following] == first, following, first)
    heading = np.degrees(np.arctan2(*(plan[edges.end] - plan[edges.start]).T[::-1]))
    inside = 180 - ((heading[following] - heading + 180) % 360 - 180)
    angle = np.bincount(edges.end, inside * ~edges.balcony, len(plan)).astype(float)
    angle[posts.foot[::-1]] += angle[posts.top[::-1]] * (layout.joints.level[posts.foot[::-1]] < 0)
    around = angle[posts.top]
    if not len(cells.area):  # a plane frame
        at = plan[posts.top, 0]
        around = np.where((at == at.min()) | (at == at.max()), 90.0, 360.0)
    return np.select([around < _CORNER_DEG, around < 359], ["corner", "edge"], "interior")
