"""Which storeys are soft, and which are open. Both the checks and the design ask."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Floats
from seiscore.codes.is1893.edition import ROUNDING

if TYPE_CHECKING:
    from seiscore.model.description import Building
    from seiscore.seismic.code import Code
    from seiscore.seismic.structure import Structure


def storey_stiffness(structure: Structure, code: Code, direction: Direction) -> Floats:
    """Return the stiffness (batch, floor) as the user chooses, since no edition defines it."""
    lateral = structure.lateral[direction]
    return lateral.held_stiffness if code.storey_stiffness == "held_below" else lateral.stiffness


def stiffness_ratios(
    structure: Structure, code: Code, direction: Direction
) -> tuple[Floats, Floats]:
    """Return each storey's stiffness over that above it, and over the mean of the three above.

    Both are (batch, floor), and infinite where there is nothing to compare: at the top, and in
    partial floors, most of whose shear goes straight into the hill. A stair head or tank room is no
    storey to compare with.
    """
    k = storey_stiffness(structure, code, direction)
    ratios = np.full((2, *k.shape), np.inf)
    top = structure.building.roof + 1
    (one, three), k = ratios[:, :, :top], k[:, :top]
    one[:, :-1] = k[:, :-1] / k[:, 1:]
    three[:, :-3] = 3 * k[:, :-3] / (k[:, 1:-2] + k[:, 2:-1] + k[:, 3:])
    ratios[:, :, : structure.building.partial_floors] = np.inf
    return ratios[0], ratios[1]


def soft_storeys(structure: Structure, code: Code, direction: Direction) -> Bools:
    """Return the soft storeys (batch, floor). An edition without that check has none."""
    one, three = stiffness_ratios(structure, code, direction)
    if (rule := code.edition.checks["soft_storey"]) is None:
        return np.zeros(one.shape, dtype=bool)
    soft = one < rule.limit * (1 - ROUNDING)
    if rule.limit_of_three is not None:
        soft |= three < rule.limit_of_three * (1 - ROUNDING)
    return soft


def open_storeys(building: Building) -> Bools:
    """Return the storeys (batch, floor) that lack the infill or RC walls which stand above them.

    An open storey with nothing over it, such as the top one, is no discontinuity.
    """
    opened = unfilled_storeys(building) & building.infilled[:, None]
    for direction in DIRECTIONS:
        stopped = _under(building.walls.in_storeys(direction, building.floors))
        stopped[: building.partial_floors] = False  # the wall may stand on the hill
        opened |= stopped
    return opened


def unfilled_storeys(building: Building) -> Bools:
    """Return the storeys (batch, floor) without the masonry of a higher one, stiff or not."""
    return _under(building.filled)


def _under(present: Bools) -> Bools:
    """Return the storeys (..., floor) that lack something which a higher one has."""
    return ~present & np.logical_or.accumulate(present[..., ::-1], axis=-1)[..., ::-1]
