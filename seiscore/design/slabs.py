"""Slab panels between beams: two-way by Table 26, or one-way when over twice as long as wide."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes.is456 import flexure, shear, slabs
from seiscore.codes.is456.materials import bar_area_mm2
from seiscore.design.combinations import PROJECTION
from seiscore.design.designed import GroupDesign, steel_mass_kg
from seiscore.design.options import SLAB_BAR_MM, STRIP_MM, DesignOptions
from seiscore.design.places import Places, compact_values
from seiscore.faults import require
from seiscore.model.description import Building
from seiscore.model.gravity import slab_loads
from seiscore.model.topology import NONE

_SAME_LENGTH_M = 1e-9
# Top bars reach this share of the span from a continuous and from a free edge: D-1.5 and D-1.6.
_TOP_REACH, _FREE_REACH = 0.3, 0.1


def design_slabs(
    building: Building, on_projections: Floats | None, options: DesignOptions
) -> GroupDesign:
    """Return the slabs' design.

    Inside, arrays are (batch, short or long span, edge or midspan, panel).
    x is along a panel's first side. The floor of a plane frame spans from frame to frame.
    """
    floors, fy = building.floor_slabs, options.fy_mpa
    free_x, free_y = _free_edges(building)
    # A model file may have loads where it has no slab.
    built = np.flatnonzero(floors.thickness.first > 0.0)
    if len(built) < len(floors.slabs):
        floors, free_x, free_y = floors[built], free_x[built], free_y[built]
        building = replace(building, floor_slabs=floors)
    listed, (span_x, span_y) = floors.slabs, (each.dense for each in floors.spans)
    strip = listed.role == "strip"
    x_short = (span_x <= span_y + _SAME_LENGTH_M) & ~strip
    short, long = np.where(x_short, span_x, span_y), np.where(x_short, span_y, span_x)
    one_way = (long > 2.0 * short + _SAME_LENGTH_M) | strip
    # The edges at the ends of the short span are the long ones.
    free = np.stack([np.where(x_short, free_x, free_y), np.where(x_short, free_y, free_x)], axis=1)
    dead, imposed, governing = _factored(building, on_projections)
    moment = _moments(dead, imposed, short, long, free, one_way)

    depth, fck = 1e3 * compact_values(floors.thickness), compact_values(floors.fck_mpa)
    outer = depth - options.slab_cover_mm[:, None] - SLAB_BAR_MM / 2.0
    require(
        outer - SLAB_BAR_MM > options.slab_cover_mm[:, None],
        lambda i: (
            f"design.slab_cover_mm: {options.slab_cover_mm[i]:g} mm leaves no room for the bars "
            f"of a {depth[i].min():g} mm slab. Give less cover or a thicker "
            + ("slab." if building.members.named else "building.slab_mm.")
        ),
    )
    effective = np.stack([outer, outer - SLAB_BAR_MM], axis=1)[:, :, None]
    grade = fck[:, None, None]
    needed = flexure.tension_steel_mm2(moment, STRIP_MM, effective, grade, fy)
    least = slabs.least_steel_ratio(fy) * STRIP_MM * depth
    bar = STRIP_MM * bar_area_mm2(SLAB_BAR_MM)
    spaced = bar / slabs.bar_spacing_mm(effective)
    steel = np.maximum(needed, np.maximum(least[:, None, None], spaced))
    limit = flexure.limiting_moment_knm(STRIP_MM, effective, grade, fy)

    continuous, main = free[:, 0] < 2, steel[:, 0, 1]
    at_support = np.where(free[:, 0] == 0, steel[:, 0, 0], np.minimum(steel[:, 0, 0], main))
    at_support = np.where(continuous, at_support, main)
    # A one-way end span sheds 0.6 of its load to its continuous edge: Table 13.
    share = np.where(one_way & continuous, 0.6, 0.5)
    shear_kn = (dead + imposed) * (share * short - 1e-3 * outer)
    strength = shear.concrete_strength_mpa(0.1 * at_support / outer, fck) * shear.slab_factor(depth)
    service = 0.58 * fy * needed[:, 0, 1] / main
    most_ratio = slabs.most_span_over_depth(short, continuous, 0.1 * main / outer, service)

    largest, most_steel = moment.max(axis=2), steel.max(axis=2)
    count = len(listed)
    labels = (listed.role, listed.floor, listed.line_x, listed.line_y, listed.piece)
    return GroupDesign(
        places=Places(built, np.full(count, "slab"), np.full(count, ""), *labels),
        concrete_m3=1e-3 * depth * short * long,
        steel_kg=steel_mass_kg(_volume(steel, least, short, long, free, one_way), options),
        ratios={
            "bending": (moment / limit).max(axis=(1, 2)),
            "shear": shear.nominal_stress_mpa(shear_kn, STRIP_MM, outer) / strength,
            "span to depth": 1e3 * short / outer / most_ratio,
        },
        combinations=("1.5(D+L)", *PROJECTION.names),
        governing=governing,
        values={
            "size_x_mm": 1e3 * span_x,
            "size_y_mm": 1e3 * span_y,
            "size_z_mm": np.broadcast_to(depth, short.shape),
            "fck_mpa": np.broadcast_to(fck, short.shape),
            "hogging_knm": moment[:, :, 0].max(axis=1),
            "sagging_knm": moment[:, :, 1].max(axis=1),
            "moment_x_knm": np.where(x_short, largest[:, 0], largest[:, 1]),
            "moment_y_knm": np.where(x_short, largest[:, 1], largest[:, 0]),
            "shear_kn": shear_kn,
            "steel_x_mm2_m": np.where(x_short, most_steel[:, 0], most_steel[:, 1]),
            "steel_y_mm2_m": np.where(x_short, most_steel[:, 1], most_steel[:, 0]),
            "steel_percent": 0.1 * most_steel.max(axis=1) / depth,
            "spacing_mm": bar / most_steel.max(axis=1),
        },
        working={"d_mm": outer, "one_way": one_way, "short_span_knm": largest[:, 0]},
    )


def _free_edges(building: Building) -> tuple[Ints, Ints]:
    """Return how many ends of each panel's span along x, and along y, have no slab beyond them."""
    listed, edges = building.floor_slabs.slabs, building.cells.edges
    side, count = (4 * edges.slab + edges.side)[edges.slab != NONE], 4 * len(listed)
    held = building.cells.length.first * np.where(edges.continuous, 1.0, -1.0)
    free = np.bincount(side, held[edges.slab != NONE], count).reshape(-1, 4) <= 0.0
    free &= (listed.role != "strip")[:, None]
    return free[:, 1::2].sum(axis=1), free[:, ::2].sum(axis=1)


def _factored(building: Building, on_projections: Floats | None) -> tuple[Floats, Floats, Ints]:
    """Return the dead and imposed load, and their combination, with a balcony's shaking."""
    loads = np.stack([each.dense for each in slab_loads(building, building.floor_slabs)], axis=1)
    factored, governing = 1.5 * loads, np.zeros(loads[:, 0].shape, int)
    if on_projections is not None:
        balcony = building.floor_slabs.slabs.role == "balcony"
        for n, (gravity, share) in enumerate(
            zip(PROJECTION.gravity, PROJECTION.reversible, strict=True)
        ):
            shaken = (gravity + share * on_projections)[..., None] * loads
            larger = (shaken.sum(axis=1) > factored.sum(axis=1)) & balcony
            factored, governing[larger] = np.where(larger[:, None], shaken, factored), n + 1
    return factored[:, 0], factored[:, 1], governing


def _moments(
    dead: Floats, imposed: Floats, short: Floats, long: Floats, free: Ints, one_way: Bools
) -> Floats:
    alphas = slabs.moment_coefficients(np.minimum(long / short, 2.0), free[:, 0], free[:, 1])
    free_moment = (dead + imposed) * short**2
    two_way = np.stack(alphas, axis=1).swapaxes(2, 3) * free_moment[:, None, None]

    def tabled(place: str) -> Floats:
        return np.abs(flexure.continuous_moment_knm(dead, imposed, short, place))

    # A panel between two continuous edges may still meet the first inner support.
    edge = tabled("first_inner_support") * (free[:, 0] < 2)
    middle = np.choose(free[:, 0], [tabled("interior_span"), tabled("end_span"), free_moment / 8.0])
    across = np.zeros_like(two_way)
    across[:, 0, 0], across[:, 0, 1] = edge, middle
    return np.where(one_way[:, None, None], across, two_way)


def _volume(
    steel: Floats, least: Floats, short: Floats, long: Floats, free: Ints, one_way: Bools
) -> Floats:
    """Return a panel's steel in mm2 m: at the bottom, at the top, across, and in the corners."""
    edge, middle, cross = steel[:, :, 0], steel[:, :, 1], least[:, None]
    top = (2 - free) * _TOP_REACH * (edge + cross)
    top = top + free * _FREE_REACH * (np.maximum(0.5 * middle, cross) + cross)
    # Four layers of 0.75 of the midspan steel over a fifth of the span, and half of that where
    # only one edge is free: D-1.8 and D-1.9.
    corners = 4.0 * 0.75 * middle[:, 0] * (short / 5.0) ** 2 * free.sum(axis=1)
    return (middle + top).sum(axis=1) * short * long + corners * ~one_way
