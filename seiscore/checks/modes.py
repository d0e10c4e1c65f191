"""Irregularity in the modes."""

from collections.abc import Iterator

import numpy as np

from seiscore.arrays import DIRECTIONS, row_sums
from seiscore.checks.check import Check, CheckInputs, at_least
from seiscore.checks.definition import irregularity, once_per_structure
from seiscore.codes.is1893.edition import ROUNDING, Rule


@irregularity(
    "Mass in three modes", "share of the mass in the building's first three modes, at least", "%"
)
@once_per_structure
def lateral_modes(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """The first three, whichever way they move."""
    modes, direction = inputs.lateral.modes, inputs.direction
    # The shear model keeps each direction's modes apart.
    sets = {id(each): each.period[:, :3] for each in inputs.structure.modes.values()}
    longest = -np.sort(-np.concatenate(list(sets.values()), axis=1))[:, :3]
    first_three = modes.period >= (1 - ROUNDING) * longest[:, -1:]
    held = row_sums(modes.mass_ratio(direction) * first_three)
    yield at_least(held, rule.limit)


@irregularity(
    "Period separation", "difference of the two fundamental periods over the larger, at least", "%"
)
@once_per_structure
def period_separation(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    if len(inputs.structure.modes) > 1:
        x, y = (inputs.structure.modes[d].dominant_period(d) for d in DIRECTIONS)
        yield at_least(np.abs(x - y) / np.maximum(x, y), rule.limit)
