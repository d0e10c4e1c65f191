"""The bays of a frame that can hold infill, a wall or braces: between two posts, under a beam."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Floats, Ints, across, matches
from seiscore.io.models.frame import Frame
from seiscore.io.models.generate.beams import FrameBeams
from seiscore.io.models.generate.orientation import along_of
from seiscore.io.models.generate.posts import PostLayout, line_of
from seiscore.model.beam_lines import IN_LINE
from seiscore.model.grid.layouts import placed_bays
from seiscore.model.panels import Position
from seiscore.model.topology import GROUND, NONE, Panels

# Columns that are closer have no room for a wall between them.
_LEAST_SPAN_M = 0.9


@dataclass(frozen=True)
class FrameBays:
    """The free bays, which are those without a wall of the file's. Arrays are (panel,)."""

    panels: Panels
    bearing: Floats  # (panel, x or y): the direction in plan
    outer: Bools  # on the outline of its floor
    borne: Bools  # a beam or the ground lies right under it
    marks: dict[Direction, tuple[Ints, Ints, Ints]]  # a panel, and a bay and line that it covers
    lines: tuple[int, int]  # how many, of x and of y

    def of_layout(self, layout: Position, floors: int) -> Bools:
        if not isinstance(layout, str):
            return self.placed("infill.layout", layout, "both", np.ones(floors, dtype=bool), "y")
        if layout in ("none", "all"):
            return np.full(len(self.panels), layout == "all")
        if layout == "perimeter":
            return self.outer
        return self.outer & (self._at_corners() if layout == "corners" else ~self._in_front())

    def placed(
        self, setting: str, position: Position, resists: str, storeys: Bools, rises: Direction
    ) -> Bools:
        """Return which panels a setting names by their grid lines, in the marked storeys."""
        chosen = np.zeros(len(self.panels), dtype=bool)
        if position == "none":
            return chosen
        (x, y), framed, places = self.lines, {}, {}
        for d, (panel, bay, line) in self.marks.items():
            places[d] = (self.panels.floor[panel], *((bay, line) if d == "x" else (line, bay)))
            framed[d] = np.zeros((len(storeys), x - (d == "x"), y - (d == "y")), dtype=bool)
            framed[d][places[d]] = True
        for d, marked in placed_bays(setting, framed, position, resists, storeys, rises).items():
            chosen[self.marks[d][0][marked[places[d]]]] = True
        return chosen

    def _at_corners(self) -> Bools:
        """Return which panels are at an end of a straight run of the outline."""
        rows = np.flatnonzero(self.outer)
        one, other = matches(self.panels.heads[rows, 1], self.panels.heads[rows, 0])
        straight = (self.bearing[rows[one]] * self.bearing[rows[other]]).sum(axis=1) > IN_LINE
        every = np.arange(len(self.panels))
        return ~(np.isin(every, rows[one[straight]]) & np.isin(every, rows[other[straight]]))

    def _in_front(self) -> Bools:
        """Return which panels run along x with no outer panel of their storey nearer to y = 0."""
        panel, bay, line = (each[self.outer[self.marks["x"][0]]] for each in self.marks["x"])
        key = self.panels.floor[panel] * self.lines[0] + bay
        least = np.full(key.max(initial=0) + 1, self.lines[1])
        np.minimum.at(least, key, line)
        return np.isin(np.arange(len(self.panels)), panel[line == least[key]])


def bays_of(frame: Frame, layout: PostLayout, beams: FrameBeams, outer: Bools) -> FrameBays:
    """Return the frame's bays. `outer` (span,) marks the beams on the outline."""
    joints, points = layout.joints, layout.points
    ends = beams.anchor[beams.ends]
    posts = layout.under[ends]
    walled = {wall.heads for wall in frame.walls}
    run = np.diff(points[ends, :2], axis=1)[:, 0]
    span = np.hypot(*run.T)
    above = np.flatnonzero(
        (posts != NONE).all(axis=1)
        & (joints.rigid_floor[ends[:, 0]] != NONE)
        & (span >= _LEAST_SPAN_M)
        & np.array([(start, end) not in walled for start, end in ends.tolist()], dtype=bool)
    )
    # Two beams may flank the same two columns.
    above = np.sort(above[np.unique(posts[above], axis=0, return_index=True)[1]])
    panels = panels_of(layout, beams, posts[above])
    feet, floor = panels.feet, panels.floor[:, None]
    # A post may pass a floor. Masonry may stand on the ground, with or without a tie beam.
    below = np.r_[-np.inf, frame.levels][floor]
    low = (joints.level[feet] == floor - 1) | joints.grounded[feet] & (points[feet, 2] >= below)
    on_ground = (joints.level[feet] == GROUND).any(axis=1)
    borne = low.all(axis=1) & (on_ground | _on_one_line_of_beams(beams, feet))

    marks: dict[Direction, tuple[Ints, Ints, Ints]] = {}
    for axis, d in enumerate(DIRECTIONS):
        own = np.flatnonzero(panels.along == d)
        first, last = line_of(layout.lines[d], points[panels.heads[own], axis]).T
        count = np.maximum(last - first, 0)
        panel = own.repeat(count)
        bay = first.repeat(count) + np.arange(len(panel)) - np.searchsorted(panel, panel)
        marks[d] = panel, bay, getattr(panels, f"line_{across(d)}")[panel]
    x, y = (len(layout.lines[d]) for d in DIRECTIONS)
    return FrameBays(panels, (run / span[:, None])[above], outer[above], borne, marks, (x, y))


def panels_of(layout: PostLayout, beams: FrameBeams, posts: Ints) -> Panels:
    """Return the panels between pairs of posts (panel, 2)."""
    feet, heads = layout.posts.foot[posts], layout.posts.top[posts]
    spans = {
        (start, end): span for span, (start, end) in enumerate(beams.anchor[beams.ends].tolist())
    }
    above, below = (
        np.array([spans.get((start, end), NONE) for start, end in each.tolist()], dtype=np.intp)
        for each in (heads, feet)
    )
    return Panels.of(
        along=along_of(np.diff(layout.points[heads, :2], axis=1)[:, 0]),
        posts=posts,
        feet=feet,
        heads=heads,
        above=above,
        below=below,
        **layout.joints.labels(heads[:, 0]),
    )


def _on_one_line_of_beams(beams: FrameBeams, feet: Ints) -> Bools:
    """Return whether both joints of each pair are on one span, or on two that meet end to end."""
    listed = beams.listed
    spans: dict[int, set[int]] = {}
    for joints in beams.anchor[[listed.start, listed.end]]:
        for joint, span in zip(joints.tolist(), listed.whole.tolist(), strict=True):
            spans.setdefault(joint, set()).add(span)
    ends, along = beams.anchor[beams.ends].tolist(), beams.spans.along.tolist()

    def joined(start: int, end: int) -> bool:
        return any(
            one == other or (ends[one][1] == ends[other][0] and along[one] == along[other])
            for one in spans.get(start, ())
            for other in spans.get(end, ())
        )

    return np.array([joined(*pair) for pair in feet.tolist()], dtype=bool)
