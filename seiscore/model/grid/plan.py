"""The grid lines, and which bays of each floor are built.

Masks over the building have the axes (floor, along x, along y). The last two count grid lines for
columns; for beams and panels, the axis of their own direction counts bays.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seiscore.arrays import Bools, Direction, Floats, Ints, Shared, across

AXIS: dict[Direction, int] = {"x": -2, "y": -1}
# Marked panels or beams: (floor, bay x, line y) for x, and (floor, line x, bay y) for y. A panel
# lies under the beam of the same index.
BayMask = dict[Direction, Bools]


def ends(at_lines: NDArray[Any], direction: Direction) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return values at the start and at the end of each bay, from values at the grid lines."""
    if direction == "x":
        return at_lines[..., :-1, :], at_lines[..., 1:, :]
    return at_lines[..., :-1], at_lines[..., 1:]


def count_beside(in_bays: NDArray[Any], direction: Direction) -> Ints:
    """Return for each grid line the sum over the bays on its two sides."""
    shape = list(in_bays.shape)
    shape[AXIS[direction]] += 1
    count = np.zeros(shape, dtype=int)
    for side in ends(count, direction):
        side += in_bays
    return count


def end_posts(marks: BayMask) -> Bools:
    """Return which posts (floor, line x, line y) stand beside a marked panel."""
    return count_beside(marks["x"], "x") + count_beside(marks["y"], "y") > 0


@dataclass(frozen=True, eq=False)
class Plan(Shared):
    """`cover` (floor, bay x, bay y) marks the bays that have a floor, from the lowest floor up.

    The lowest `partial_floors` end against the hill, and `lowest` (line x, line y) is the first
    floor that the ground lets each line reach. A `plane` frame has one row of bays on one y line.
    """

    cover: Bools
    lowest: Ints
    partial_floors: int = 0
    plane: bool = False

    @property
    def floors(self) -> int:
        return len(self.cover)

    def beside(self, in_bays: Bools, direction: Direction) -> Ints:
        """Return for each beam along a direction the number of marked bays that it borders."""
        if not self.plane:
            return count_beside(in_bays, across(direction))
        none = np.zeros((self.floors, in_bays.shape[1] + 1, 0), dtype=int)
        return in_bays.astype(int) if direction == "x" else none

    @cached_property
    def beams(self) -> BayMask:
        return {d: self.beside(self.cover, d) > 0 for d in AXIS}

    @cached_property
    def outer_beams(self) -> BayMask:
        """Return the beams on the outline of their floor."""
        return {d: self.beside(self.cover, d) == 1 for d in AXIS}

    @cached_property
    def posts(self) -> Bools:
        """Return which places (floor, line x, line y) are corners of bays."""
        return end_posts(self.beams)

    @cached_property
    def post_roles(self) -> NDArray[np.str_]:
        """Return corner, edge or interior for each post. An inner corner is an edge."""
        corner = count_beside(self.beside(self.cover, "x"), "x") == 1
        edge = end_posts(self.outer_beams) & (not self.plane)
        return np.where(corner, "corner", np.where(edge, "edge", "interior"))

    @cached_property
    def roof(self) -> Bools:
        """Return the bays (floor, bay x, bay y) with no floor above them, terraces included."""
        return self.cover & (self.cover[::-1].cumsum(axis=0)[::-1] == 1)


@dataclass(frozen=True)
class Grid:
    """Where the lines, floors and footings are, measured from the lowest footing at a corner."""

    plan: Plan
    lines: dict[Direction, Floats]  # (batch, line)
    elevation: Floats  # (batch, floor)
    rises: Direction
    footing: Floats  # (batch, line along the slope, or 1)
    plinth: Floats | None  # (batch,): the level of the tie beams
    strip: Floats | None  # (batch,): the width of floor that a plane frame carries

    def __len__(self) -> int:
        return len(self.elevation)
