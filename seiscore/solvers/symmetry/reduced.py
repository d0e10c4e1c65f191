"""What the solvers work on: the hinges that can act, in half the building where a mirror allows."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Direction, Floats, Ints, across
from seiscore.elements.hinges import Hinges
from seiscore.elements.springs import Springs, springs_of
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.frame.model import FrameModel
from seiscore.solvers.symmetry.mirror import find_mirror, half_of


@dataclass(frozen=True)
class Reduced:
    springs: Springs
    hinges: Hinges  # in the order of their pairs
    moving: Bools  # (dof,): the floors' freedoms that are kept
    kept: Ints  # (hinge,): its place among all the hinges
    # For each of all the hinges: the one that tells what it does, or one past the last if none
    # does; 1, or -1 for the opposite of that; and the number of hinges which that one stands for.
    source: Ints
    sign: Floats
    share: Floats

    def of_floors(self, values: Floats) -> Floats:
        """From values (..., kept freedom)."""
        if self.moving.all():
            return values
        found = np.zeros((*values.shape[:-1], len(self.moving)))
        found[..., self.moving] = values
        return found

    def of_hinges(self, values: Floats, otherwise: float = 0.0) -> Floats:
        """From values (kept hinge, ...) that have no sign."""
        return np.concatenate([values, np.full((1, *values.shape[1:]), otherwise)])[self.source]

    def of_sides(self, values: Floats) -> Floats:
        found = self.of_hinges(values)
        return np.where(self.sign[:, None] > 0, found, found[:, ::-1])


def reduced(
    structure: Structure, hinges: Hinges, direction: Direction, p_delta: bool, use_symmetry: bool
) -> Reduced:
    """Of a batch of one that is loaded along a direction."""
    springs, mirror = springs_of(structure, hinges, direction, p_delta), None
    if use_symmetry and isinstance(structure.model, FrameModel):
        mirror = find_mirror(structure.model, hinges, across(direction))
    if mirror is None:
        return whole(springs, hinges)
    half, stronger, share = half_of(springs, hinges, mirror)
    found, own = whole(half, stronger), share > 0
    source = np.where(own, np.arange(len(hinges)), mirror.hinge_image)
    return replace(
        found,
        moving=mirror.floor_signs > 0,
        source=found.source[source],
        sign=np.where(own, 1.0, mirror.hinge_sign),
        share=share[source],
    )


def whole(springs: Springs, hinges: Hinges) -> Reduced:
    kept = np.flatnonzero(springs.hinge_stiffness() > 0.0)
    kept = kept[np.argsort(springs.pair[kept], kind="stable")]
    source, ones = np.full(len(hinges), len(kept)), np.ones(len(hinges))
    source[kept] = np.arange(len(kept))
    springs = replace(springs, pair=springs.pair[kept], normal=springs.normal[kept])
    moving = np.ones(len(springs.leaning), bool)
    return Reduced(springs, hinges[kept], moving, kept, source, ones, ones)
