"""What clause 7.10 of IS 1893 asks of a soft or open storey."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.arrays import Direction, Floats
from seiscore.checks.check import Check, CheckInputs, at_least, not_made
from seiscore.checks.definition import once_per_structure, requirement
from seiscore.codes.is1893.edition import Rule
from seiscore.model.description import Building
from seiscore.model.topology import NONE


@requirement(
    "Open storey remedy",
    "2016: an open storey's stiffness over that of the storey above, at least; "
    "2002: the factor on its members' forces",
    variants=("stiffness", "forces"),
)
def soft_storey_remedy(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """The factor on `forces` is to design for, on the bare frame's, in a soft or open storey."""
    opened = inputs.open_storeys
    if rule.variant == "forces":
        why = "design this storey's columns and beams for this many times the bare frame's forces"
        for check in _storey_shear(inputs):
            yield replace(check, value=rule.limit, note=why)
    elif opened.any():
        ratio = np.where(opened, inputs.stiffness_ratios[0], np.inf)
        check = at_least(ratio, rule.limit, note="stiffness only")
        compared = np.isfinite(check.value)
        yield check.where(compared)
        why = "the open storey ends against the hill, so its stiffness cannot be compared"
        yield not_made(why).where(opened.any(axis=1) & ~compared)


@requirement(
    "Open storey wall shear",
    "the shear for which walls in a soft or open storey are designed",
    "kN",
)
def soft_storey_wall_shear(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """To design for: this many times that storey's shear."""
    why = "or design walls there for this shear, in kN"
    for check in _storey_shear(inputs):
        yield replace(check, value=rule.limit * check.value, note=why)


@requirement(
    "Wall density",
    "plan area of RC walls over floor area, in an open storey without braces, at least",
    "%",
)
@once_per_structure
def wall_density(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """It belongs to the remedy by walls, so braces in that direction stand in for it."""
    building, direction = inputs.building, inputs.direction
    if inputs.open_storeys.any():
        unbraced = inputs.open_storeys & ~building.braced(direction)
        density = np.where(unbraced, _wall_share(building, direction), np.inf)
        note = "an open storey calls for RC walls, or else braces"
        yield at_least(density, rule.limit, note=note).where(unbraced.any(axis=1))


def _storey_shear(inputs: CheckInputs) -> Iterator[Check]:
    """Yield the largest shear in a soft or open storey, as a check that is not made.

    A remedy by strength only says what to design for.
    """
    storeys = inputs.open_storeys | inputs.soft_storeys
    if storeys.any():
        shear = inputs.worst("shear") * storeys
        storey = shear.argmax(axis=1) + 1.0
        yield Check(shear.max(axis=1), made=False, applies=storeys.any(axis=1), storey=storey)


def _wall_share(building: Building, direction: Direction) -> Floats:
    """Return the plan area (batch, floor) of the walls along a direction, over the floor's."""
    walls, panels = building.walls, building.walls.panels
    counted = (panels.along == direction) & (building.joints.level[panels.heads[:, 0]] >= 0)
    area: Floats = (walls.thickness * walls.span).sums(
        np.where(counted, panels.floor, NONE), building.floors
    )
    return area / np.where(building.floor_area > 0, building.floor_area, np.inf)
