"""Irregularity in plan: re-entrant corners, floor openings and frames that are not parallel.

A building has a row only for what it has, so a plain box has none.
"""

from collections.abc import Iterator

import numpy as np

from seiscore.arrays import Floats
from seiscore.checks.check import Check, CheckInputs, at_most, not_made
from seiscore.checks.definition import irregularity, once_per_structure, requirement
from seiscore.codes.is1893.edition import Rule
from seiscore.model.description import Building
from seiscore.model.floor_shapes import all_rectangles
from seiscore.pooled import apply


@irregularity(
    "Re-entrant corner",
    "projection beyond an inner corner over the floor's size that way, at most",
    "%",
    variants=("either", "both"),
)
@once_per_structure
def re_entrant_corner(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """A corner is irregular when `either` of its projections is too long, or only when `both`."""
    if all_rectangles(inputs.building):
        return
    shapes = inputs.floor_shapes
    if len(shapes.corner_floor):
        ratio, note = shapes.projections[inputs.direction], ""
        if rule.variant == "both":
            ratio = np.minimum(*shapes.projections.values())
            note = "the lesser of its two projections"
        yield at_most(ratio, rule.limit, first=0, note=note).in_storeys(shapes.corner_floor)


@irregularity(
    "Floor opening", "area of the openings over that within the floor's outline, at most", "%"
)
@once_per_structure
def floor_opening(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    if all_rectangles(inputs.building):
        return
    shapes = inputs.floor_shapes
    if shapes.opening_share.any():
        yield at_most(shapes.opening_share, rule.limit)


@requirement("Flexible floor", "an analysis in which the floors bend in their own plane")
def flexible_floor(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """With a re-entrant corner or a large opening. Our floors are rigid, so `passed` is empty."""
    if found := inputs.found("re_entrant_corner") + inputs.found("floor_opening"):
        why = "the code asks for an analysis with flexible floors too, and ours are rigid"
        yield not_made(why).where(np.any([np.asarray(each.applies) for each in found], axis=0))


@irregularity(
    "Non-parallel system",
    "angle of an oblong column, a wall or a frame's beam from x and y, at most",
    "°",
)
@once_per_structure
def non_parallel(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    angle = skew_deg(inputs.building)
    if angle.any():
        yield at_most(angle, rule.limit).where(angle > 0)


def skew_deg(building: Building) -> Floats:
    """Return how far (batch,) any column, wall or frame beam is turned from x and y.

    A square or a circle is as stiff one way as another, so its turning does not count.
    """
    members, sections = building.members, building.sections
    worst: Floats = np.zeros(len(building))
    if sections.angle_deg.pool.any():
        upright = members.of_kind("column", "wall")
        turned = apply(
            lambda angle, one, two: _off_axes(angle) * ~np.isclose(one, two),
            *(each[upright] for each in (sections.angle_deg, sections.size_1, sections.size_2)),
        )
        worst = turned.pool.max(axis=0)
    x, y, _ = building.offsets
    if (x.first * y.first).any():
        beams = members.of_kind("beam")
        beams = beams[~np.isin(members.role[beams], ("secondary", "balcony"))]
        skew = apply(lambda a, b: _off_axes(np.degrees(np.arctan2(b, a))), x[beams], y[beams])
        worst = np.maximum(worst, skew.pool.max(axis=0))
    return worst


def _off_axes(angle_deg: Floats) -> Floats:
    return np.abs((angle_deg + 45) % 90 - 45).round(9)
