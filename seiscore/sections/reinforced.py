"""Reinforced sections: the shape, grades, cover, main bars and links of members. In mm and MPa.

Design gives them, and the quantities and the hinges read them. The first axis of every array is the
batch and the last the member. Steel that is not known is NaN.
"""

from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.sections.bars import RING, SPREAD, BarRows, Links, cage, inset_mm, leg_gaps, link_area


@dataclass(frozen=True)
class ReinforcedSections:
    """What beams, columns and walls all have. Arrays are (batch, member) unless they say."""

    depth: Floats  # (batch, plane, member). A beam's first plane is the vertical one.
    fck_mpa: Floats
    fy_mpa: float
    cover: Floats  # clear, to the links
    links: Links

    def __getitem__(self, members: Ints | Bools) -> Self:
        chosen: Self = _of_members(self, members)
        return chosen

    @property
    def width(self) -> Floats:
        return self.depth[:, ::-1]

    @property
    def inset(self) -> Floats:
        return inset_mm(self.cover)

    @property
    def leg_length(self) -> Floats:
        """Return the length (batch, plane, member) of a link's leg that runs in each plane."""
        return self.depth - 2.0 * self.cover[:, None]

    @property
    def link_steel_mm2(self) -> Floats:
        """Return the volume of the links in a unit length of the member."""
        return (self.links.mean_area * self.leg_length).sum(axis=1)


@dataclass(frozen=True)
class BeamSections(ReinforcedSections):
    """Rectangles, with bars at the bottom and the top: (batch, place along the beam, member)."""

    bottom_mm2: Floats
    top_mm2: Floats

    @property
    def effective_depth(self) -> Floats:
        return self.depth[:, 0] - self.inset

    @property
    def web_mm2(self) -> Floats:
        """Return the width times the effective depth."""
        return self.width[:, 0] * self.effective_depth

    def bar_rows(self) -> BarRows:
        """Return the rows (batch, place, sagging or hogging, member, in tension or compression)."""
        pulled = np.stack([self.bottom_mm2, self.top_mm2], axis=2)
        depth = np.stack([self.effective_depth, self.inset], axis=-1)[:, None, None]
        return BarRows(depth, np.stack([pulled, pulled[:, :, ::-1]], axis=-1))

    def with_links(self, diameter: Floats, spacing: Floats) -> Self:
        """Return the sections with closed, two-legged links all along."""
        area = link_area(np.full((2, 1), 2.0), diameter[:, None], spacing[:, None])
        return replace(self, links=Links.even(area, spacing, hooked=True))


@dataclass(frozen=True)
class Jackets:
    """Reinforced concrete on every face of a column. All are zero where there is none."""

    thickness: Floats
    steel_ratio: Floats  # of its own area
    link_area: Floats  # Av / s
    link_spacing: Floats


@dataclass(frozen=True)
class ColumnSections(ReinforcedSections):
    """Columns or walls. `depth` includes any jacket; the cover and steel are those within it."""

    layout: Ints  # (batch, plane, member): one of those of `bars`
    steel_ratio: Floats
    jackets: Jackets

    @property
    def circular(self) -> Bools:
        return np.equal(self.layout[:, 0], RING)

    @property
    def in_plane(self) -> Bools:
        """Return the plane (batch, plane, member) in which a wall is long."""
        return np.equal(self.layout, SPREAD)

    @property
    def depth_in_jacket(self) -> Floats:
        return self.depth - 2.0 * self.jackets.thickness[:, None]

    @property
    def leg_length(self) -> Floats:
        """Return the length of a leg in each plane. A hoop counts as two legs in each."""
        core = self.depth_in_jacket - 2.0 * self.cover[:, None]
        return core * self._area_over_square[:, None]

    @property
    def area(self) -> Floats:
        return self.depth.prod(axis=1) * self._area_over_square

    @property
    def steel_mm2(self) -> Floats:
        """Return the area of the main bars, a jacket's included."""
        own, added = self._steel_mm2()
        return own + added

    def bar_rows(self) -> BarRows:
        """Return the rows (batch, plane, member, row)."""
        own, added = (each[:, None] for each in self._steel_mm2())
        inset, jacket = self.inset[:, None], self.jackets.thickness[:, None]
        rows = cage(self.depth, inset + jacket, own, self.layout)
        if jacket.any():
            rows += cage(self.depth, np.minimum(inset, jacket / 2.0), added, self.layout)
        return rows

    def link_legs(self) -> Floats:
        """Return how many legs (batch, plane, member) keep a link's legs close enough together."""
        across = self.depth_in_jacket[:, ::-1] - 2.0 * self.cover[:, None]
        return leg_gaps(across, self.circular[:, None]) + 1.0

    def with_links(self, diameter: Floats, spacing: Floats) -> Self:
        """Return the sections with such links all along."""
        area = link_area(self.link_legs(), diameter[:, None], spacing[:, None])
        return replace(self, links=Links.even(area, spacing, hooked=True))

    @property
    def _area_over_square(self) -> Floats:
        return np.where(self.circular, np.pi / 4.0, 1.0)

    def _steel_mm2(self) -> tuple[Floats, Floats]:
        within = self.depth_in_jacket.prod(axis=1) * self._area_over_square
        return self.steel_ratio * within, self.jackets.steel_ratio * (self.area - within)


def no_jackets(shape: tuple[int, ...]) -> Jackets:
    return Jackets(*np.broadcast_to(0.0, (4, *shape)))


def _of_members(item: Any, members: Ints | Bools) -> Any:
    if isinstance(item, ReinforcedSections | Links | Jackets):
        return type(item)(*(_of_members(getattr(item, f.name), members) for f in fields(item)))
    return item[..., members] if isinstance(item, np.ndarray) else item
