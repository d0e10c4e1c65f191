"""Main bars and links: their sizes, and where they lie in a section. In mm."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes import is13920
from seiscore.codes.is456.materials import bar_area_mm2

# The bars that are assumed for effective depths, spacing limits and anchorage.
MAIN_BAR_MM = 16.0
LINK_MM = 8.0

# The layouts of main bars, as the share of the steel in each of six rows. Three have evenly spaced
# rows: twenty equal bars round the four faces, as in the charts of SP 16; a wall's bars along its
# length; and its two curtains, across it. The last is a ring of twelve bars in a circle.
FOUR_SIDES, SPREAD, FACES, RING = range(4)
ROW_SHARES = np.array(
    [
        [0.3, 0.1, 0.1, 0.1, 0.1, 0.3],
        [0.1, 0.2, 0.2, 0.2, 0.2, 0.1],
        [0.5, 0.0, 0.0, 0.0, 0.0, 0.5],
        [1 / 6] * 6,
    ]
)
ROW_PLACES = np.array(
    [*[np.linspace(0.0, 1.0, 6)] * 3, (1.0 - np.cos(np.radians(np.arange(15, 180, 30)))) / 2.0]
)


@dataclass(frozen=True)
class BarRows:
    """Rows of main bars. Both arrays are (..., row)."""

    depth: Floats  # from the compressed face
    area: Floats

    def __add__(self, other: "BarRows") -> "BarRows":
        mine, theirs = (np.broadcast_arrays(each.depth, each.area) for each in (self, other))
        return BarRows(*(np.concatenate(pair, axis=-1) for pair in zip(mine, theirs, strict=True)))


@dataclass(frozen=True)
class Links:
    """A member's links, or a wall's level bars.

    An area is Av / s, of the legs that run in a plane: (batch, plane, member). The other arrays
    are (batch, member).
    """

    area: Floats  # where they are fewest
    spacing: Floats
    end_area: Floats  # at the hinges
    end_spacing: Floats
    mean_area: Floats  # along the member
    hooked: Bools  # they are anchored in the core, and confine it

    @classmethod
    def even(cls, area: Floats, spacing: Floats, hooked: Bools | bool) -> "Links":
        """Return links that are the same all along."""
        return cls(area, spacing, area, spacing, area, np.broadcast_to(hooked, spacing.shape))


def inset_mm(cover_mm: Floats) -> Floats:
    """Return the distance from a face to the centre of the main bars."""
    return cover_mm + LINK_MM + MAIN_BAR_MM / 2.0


def layout_of(circular: Bools, wall: Bools | bool, in_plane: Bools) -> Ints:
    """Return the layout in each plane. `in_plane` marks the plane in which a wall is long."""
    rectangle = np.where(wall, np.where(in_plane, SPREAD, FACES), FOUR_SIDES)
    return np.where(circular, RING, rectangle)


def cage(depth: Floats, inset: Floats, area: Floats, layout: Ints) -> BarRows:
    """Return the rows that bars of this total area make in a layout."""
    between = (depth - 2.0 * inset)[..., None] * ROW_PLACES[layout]
    return BarRows(inset[..., None] + between, area[..., None] * ROW_SHARES[layout])


def leg_gaps(core_mm: Floats, circular: Bools) -> Floats:
    """Return how many spaces the legs of a column's links leave across its core."""
    return np.where(circular, 1.0, np.ceil(core_mm / is13920.MOST_LEG_SPACING_MM - 1e-9))


def link_area(legs: Floats | float, diameter: Floats | float, spacing: Floats) -> Floats:
    """Return Av / s of links with so many legs."""
    return legs * bar_area_mm2(1.0) * diameter**2 / spacing
