"""The reinforcement of a batch of frames, from design or as it is given. In mm.

The last axis runs over the building's members of one kind. NaN stands for what is neither given
nor designed, since nothing needs it.
"""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes.is456 import compression, shear
from seiscore.codes.is456.materials import bar_area_mm2
from seiscore.design.building import Design
from seiscore.design.columns import leg_gaps
from seiscore.design.options import LINK_MM
from seiscore.model.description import Building


@dataclass(frozen=True)
class Links:
    """`area` is Av / s. Each is (batch, member), and a column's areas (batch, plane, member)."""

    area: Floats  # where they are fewest
    spacing: Floats
    end_area: Floats  # at the hinges
    end_spacing: Floats
    hooked: Bools  # anchored in the core


@dataclass(frozen=True)
class Jackets:
    """Each is (batch, column), and zero without a jacket."""

    thickness: Floats
    steel_ratio: Floats
    links: Floats  # Av / s
    spacing: Floats


@dataclass(frozen=True)
class Steel:
    column_ratio: Floats  # (batch, column): of the section within any jacket
    column_links: Links
    jackets: Jackets
    beam_bars: Floats  # (batch, start or end, bottom or top, beam): areas
    beam_links: Links
    wall_ratio: Floats  # (batch, wall): upright bars over the section
    wall_level_ratio: Floats
    wall_confined: Bools
    # (batch,): clear, to the outermost steel.
    column_cover: Floats
    beam_cover: Floats
    wall_cover: Floats


def unknown_steel(building: Building, jackets: Jackets, covers: tuple[Floats, ...]) -> Steel:
    batch, members = len(building), building.members
    column, beam, wall = (
        np.full((batch, len(members.of_kind(kind))), np.nan) for kind in ("column", "beam", "wall")
    )
    planes, bars = np.stack([column] * 2, axis=1), np.full((batch, 2, 2, beam.shape[1]), np.nan)
    in_columns = Links(planes, column, planes, column, column > 0.0)
    in_beams = Links(beam, beam, beam, beam, beam > 0.0)
    return Steel(column, in_columns, jackets, bars, in_beams, wall, wall, wall > 0.0, *covers)


def with_frame_design(
    steel: Steel, building: Building, designed: Building, design: Design
) -> Steel:
    """The columns and beams of `building` take the steel of those in their place in `designed`.

    None has more main bars than the code allows, nor more links than its concrete could match.
    """
    upright, sheared, options = design.uprights, design.column_shear, design.options
    own, post = np.flatnonzero(~upright.wall), designed.members.whole[upright.places.index]
    wanted = building.members.whole[building.members.of_kind("column")]

    def of_posts(values: Floats, by: np.ufunc = np.fmax) -> Floats:
        """The bars of a column run through both its pieces."""
        found = np.full((len(designed.posts), *values.shape[:-1]), np.nan)
        by.at(found, post[own], np.moveaxis(values[..., own], -1, 0))
        return np.moveaxis(found[wanted], 0, -1)

    fck, fy = upright.fck_mpa[:, None], options.fy_mpa
    excess = _excess_links(sheared.ratio, upright.width, fck, fy)
    gaps = leg_gaps((upright.size - 2.0 * upright.cover)[:, ::-1], upright.circular)
    legs = (gaps + 1.0) * bar_area_mm2(LINK_MM)
    links, spacings = [], (sheared.spacing, design.columns.values["spacing_mm"])
    for area, widest in zip((sheared.links, sheared.end_links), spacings, strict=True):
        # Where the shear asks for more than the least links, a designer closes them up.
        spacing = np.minimum(widest, 1.0 / ((area - excess) / legs).max(axis=1))
        links.append((of_posts(area - excess), of_posts(spacing, np.fmin)))
    ductile = options.ductile[:, None]

    beams, span = design.beams, design.spans.span
    width, grade = beams.working["b_mm"].astype(float), beams.values["fck_mpa"]
    area = 1e-3 * beams.values["links_mm2_m"] - _excess_links(
        beams.ratios["shear"], width, grade, fy
    )
    # As in the columns, two legs are closed up until they give that area.
    spacing = np.minimum(beams.values["spacing_mm"], 2.0 * bar_area_mm2(LINK_MM) / area)
    in_beams = area[:, span], spacing[:, span]
    return replace(
        steel,
        column_ratio=of_posts(_buildable(design)),
        column_links=Links(*links[0], *links[1], ductile.repeat(len(wanted), axis=1)),
        beam_bars=np.stack(design.hinges.bars_mm2, axis=2),
        beam_links=Links(*in_beams, *in_beams, ductile.repeat(len(span), axis=1)),
    )


def with_wall_design(steel: Steel, design: Design, first: int = 0) -> Steel:
    """For the walls from `first` on, of a design whose building has these or the first of them."""
    upright, sheared, wall = design.uprights, design.column_shear, design.uprights.wall
    excess = _excess_links(
        sheared.ratio, upright.width, upright.fck_mpa[:, None], design.options.fy_mpa
    )
    level = ((sheared.links - excess) / upright.width * upright.in_plane).sum(axis=1)
    confined = design.options.ductile[:, None].repeat(len(wall), axis=1)
    own = steel.wall_ratio.copy(), steel.wall_level_ratio.copy(), steel.wall_confined.copy()
    for values, found in zip(own, (_buildable(design), level, confined), strict=True):
        values[:, first : wall.sum()] = found[:, wall][:, first:]
    return replace(steel, wall_ratio=own[0], wall_level_ratio=own[1], wall_confined=own[2])


def _buildable(design: Design) -> Floats:
    return np.minimum(design.column_steel.ratio, compression.MOST_COLUMN_STEEL)


def _excess_links(ratio: Floats, width: Floats, fck: Floats, fy: float) -> Floats:
    """What design gave for the shear beyond the most that the section may take."""
    beyond = np.maximum(ratio - 1.0, 0.0) * shear.most_stress_mpa(fck)
    return beyond / shear.link_stress_mpa(np.ones(1), width, fy)


@dataclass(frozen=True)
class GivenSteel:
    """Percentages and spacings (batch, floor), or None."""

    column: Floats | None
    beam_bottom: Floats | None
    beam_top: Floats | None
    wall: Floats | None
    column_spacing: Floats | None
    beam_spacing: Floats | None
    link: Floats  # (batch,): the diameter


def with_given(steel: Steel, building: Building, given: GivenSteel, inset: Floats) -> Steel:
    """`inset` (batch,) is from a beam's face to its bars."""
    members, sections = building.members, building.sections
    columns, beams, walls = (members.of_kind(kind) for kind in ("column", "beam", "wall"))
    leg = bar_area_mm2(1.0) * given.link[:, None] ** 2

    def on(rows: Ints, by_floor: Floats) -> Floats:
        return by_floor[:, members.floor[rows]]

    def sizes(rows: Ints) -> Floats:
        return 1e3 * np.stack([sections.size_1[rows].dense, sections.size_2[rows].dense], axis=1)

    if given.column is not None:
        steel = replace(steel, column_ratio=on(columns, given.column) / 100.0)
    if given.wall is not None:
        ratio = on(walls, given.wall) / 100.0
        steel = replace(steel, wall_ratio=ratio, wall_level_ratio=ratio, wall_confined=ratio < 0.0)
    for face, percent in enumerate((given.beam_bottom, given.beam_top)):
        if percent is not None:
            size, bars = sizes(beams), steel.beam_bars.copy()
            web = (size[:, 0] - inset[:, None]) * size[:, 1]
            bars[:, :, face] = (on(beams, percent) / 100.0 * web)[:, None]
            steel = replace(steel, beam_bars=bars)
    if given.column_spacing is not None:
        outside = steel.column_cover[:, None] + steel.jackets.thickness
        core = sizes(columns)[:, ::-1] - 2.0 * outside[:, None]
        spacing = on(columns, given.column_spacing)
        area = (leg_gaps(core, members.circular[columns]) + 1.0) * (leg / spacing)[:, None]
        steel = replace(steel, column_links=Links(area, spacing, area, spacing, spacing > 0.0))
    if given.beam_spacing is not None:
        spacing = on(beams, given.beam_spacing)
        area = 2.0 * leg / spacing
        steel = replace(steel, beam_links=Links(area, spacing, area, spacing, spacing > 0.0))
    return steel
