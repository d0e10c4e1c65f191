"""Irregularity up the height, of infill, stiffness, mass and width; and in torsion."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.arrays import Direction, Floats
from seiscore.checks.check import (
    Check,
    CheckInputs,
    at_least,
    at_most,
    nearest_to_failing,
    not_made,
)
from seiscore.checks.definition import irregularity, once_per_structure, requirement
from seiscore.codes.is1893.edition import ROUNDING, Rule
from seiscore.model.description import Building

_SOFT = "stiffness over that of the storey above (in 2002, or the mean of three), at least"
_NARROWLY = 0.95


@irregularity(
    "Open storey",
    "the number of storeys that lack the infill or RC walls which stand above them, at most",
)
@once_per_structure
def open_storey(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Set off by the layout, whatever the stiffness."""
    opened = inputs.open_storeys
    if opened.shape[1] > 1:
        count = opened.sum(axis=1, dtype=float)
        lowest = np.where(count > 0, opened.argmax(axis=1) + 1.0, np.nan)
        yield Check(count, rule.limit, count <= rule.limit, storey=lowest)


@irregularity("Soft storey", _SOFT)
@once_per_structure
def soft_storey(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """The second limit is against the mean of the three above, where there are three."""
    building = inputs.building
    for check in _softness(inputs, rule):
        if building.springs is not None and not (building.partial_floors or len(building.stubs)):
            note = "the lowest storey's stiffness includes the give of its footings"
            check = replace(check, note=note)
        narrowly = check.unmet & (check.value > _NARROWLY)
        yield check.where(~narrowly)
        note = "within 5 % of the storey above, but the code allows no margin"
        yield replace(check, note=note, applies=narrowly)


@irregularity("Extreme soft storey", _SOFT)
@once_per_structure
def extreme_soft_storey(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    yield from _softness(inputs, rule)


@irregularity(
    "Mass irregularity",
    "floor weight over that below (in 2002, of either neighbour), at most",
    variants=("below", "neighbours"),
)
@once_per_structure
def mass(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Among `neighbours`, the roof is exempt."""
    weight = inputs.structure.masses.weight[:, : inputs.building.roof + 1]
    yield from _jump(weight[:, :-1] if rule.variant == "neighbours" else weight, rule)


@irregularity(
    "Vertical geometry",
    "floor width over that below (in 2002, of either neighbour), at most",
    variants=("below", "neighbours"),
)
@once_per_structure
def geometry(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """The width is between the outermost columns."""
    yield from _jump(frame_width(inputs.building, inputs.direction), rule)


@irregularity(
    "Setback", "width that a storey has lost over that of the widest below it, at most", "%"
)
@once_per_structure
def setback(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    width = frame_width(inputs.building, inputs.direction)
    if (width[:, 1:] < width[:, :-1] * (1 - ROUNDING)).any():
        yield at_most(1 - width / np.maximum.accumulate(width, axis=1), rule.limit)


@irregularity(
    "Torsion",
    "larger edge displacement (in 2002, drift) over the mean of both edges, at most",
    variants=("displacement", "drift"),
)
def torsion(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """By the worse method."""
    if inputs.lateral.twists:
        quantity = "torsion_drift_ratio" if rule.variant == "drift" else "torsion_ratio"
        yield at_most(inputs.worst(quantity), rule.limit)
    else:
        yield not_made(inputs.why_no_twist)


@requirement("Limit on torsion", "larger edge displacement over the mean of both edges, at most")
def torsion_allowed(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Where `torsion` is irregular. Its limit stands unless the torsional period is shortest."""
    for found in inputs.found("torsion"):
        if np.any(found.applies):
            modes = inputs.lateral.own_modes
            lateral = np.minimum(modes.dominant_period("x"), modes.dominant_period("y"))
            limit = np.where(modes.dominant_period("rz") < lateral, rule.limit, found.limit)
            note = (
                f"to {rule.limit} with a torsional period below both others; beyond, a new layout"
            )
            check = at_most(np.asarray(found.value), limit, note=note)
            yield replace(check, storey=found.storey, applies=found.applies)


def frame_width(building: Building, direction: Direction) -> Floats:
    """Return the width (batch, floor) between the outermost columns or walls, up to the roof."""
    posts = building.posts
    occupied = posts.occupied
    edges, tops = building.cells.edges, posts.top[occupied]
    on_post = np.bincount(tops, minlength=len(building.joints)) > 0
    on_floors = (building.joints.rigid_floor[tops] == posts.floor[occupied]).all()
    if occupied.all() and on_floors and on_post[edges.start[~edges.balcony]].all():
        first, last = building.extent(direction)  # the floors end at their columns
    else:
        at = building.points.along(direction)[tops]
        least, most = (each.maxima(posts.floor[occupied], building.floors) for each in (-at, at))
        first, last = -least.dense, most.dense
    # A single line of columns is as wide as they are.
    thinnest = building.post_sections.size_1.pool.min(axis=0)[:, None]
    return np.maximum(last - first, thinnest)[:, : building.roof + 1]


def _softness(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    if inputs.building.roof > inputs.building.partial_floors:
        pairs = zip(inputs.stiffness_ratios, (rule.limit, rule.limit_of_three), strict=True)
        yield nearest_to_failing(at_least(ratio, limit) for ratio, limit in pairs if limit)


def _jump(values: Floats, rule: Rule) -> Iterator[Check]:
    """Yield the check of each floor's value over that below, or over its smaller neighbour's."""
    if values.shape[1] < 2:
        return
    if rule.variant == "below":
        yield at_most(values[:, 1:] / values[:, :-1], rule.limit, first=2)
    else:
        padded = np.pad(values, ((0, 0), (1, 1)), constant_values=np.inf)
        yield at_most(values / np.minimum(padded[:, :-2], padded[:, 2:]), rule.limit)
