"""Floating columns, and offsets in and out of plane. A building has a row only for what it has."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.checks.check import Check, CheckInputs, at_most, not_made
from seiscore.checks.definition import irregularity, requirement
from seiscore.codes.is1893.edition import Rule
from seiscore.model.load_path import floating_posts
from seiscore.model.offsets import Offset

_FLOATING = "the number of columns that stand on beams, at most"
_IN_PLANE = "shift of a column, wall or braced bay in its plane over its own length, at most"


@irregularity("Floating column", _FLOATING)
def floating_column(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    floors = inputs.building.posts.floor[floating_posts(inputs.building)]
    if count := float(len(floors)):
        yield Check(count, rule.limit, count <= rule.limit, storey=floors.min() + 1.0)


@requirement("Ban on floating columns", _FLOATING)
def floating_column_allowed(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    note = "it is not permitted in the lateral system, of which every column here is a part"
    for found in inputs.found("floating_column"):
        yield replace(found, note=note)


@irregularity("In-plane offset", _IN_PLANE)
def in_plane_offset(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    if found := [each for each in inputs.offsets if each.in_plane]:
        yield _largest(found, rule.limit)


@requirement("Ban on in-plane offsets", _IN_PLANE)
def in_plane_offset_allowed(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Where `in_plane_offset` is irregular."""
    for found in inputs.found("in_plane_offset"):
        yield replace(found, note="not permitted in this zone")


@irregularity(
    "Out-of-plane offset",
    "distance from a frame, wall or braced bay that stops to the next plane below, at most",
    "m",
)
def out_of_plane_offset(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    if found := [each for each in inputs.offsets if not each.in_plane]:
        yield _largest(found, rule.limit)


@requirement(
    "Forces at an offset",
    "the factor on the forces in the members that connect an out-of-plane offset",
)
def offset_forces(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """To design for: member design does not apply it."""
    why = "design the members that connect the two planes for this many times their forces"
    for found in inputs.found("out_of_plane_offset"):
        yield replace(not_made(why, rule.limit), storey=found.storey, applies=found.applies)


def _largest(found: list[Offset], limit: float) -> Check:
    sizes = [each.distance / each.length if each.in_plane else each.distance for each in found]
    check = at_most(np.column_stack(sizes), limit, first=0)
    return check.in_storeys(np.array([each.floor for each in found]))
