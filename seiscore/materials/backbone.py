"""Backbones: the strength of rigid-plastic hinges that are loaded one way only."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from seiscore.arrays import Bools, Floats, Ints
from seiscore.faults import Invalid

# A hinge is past Immediate Occupancy, Life Safety and Collapse Prevention; has failed, in that it
# starts to lose strength or reaches a brittle one; and no longer carries the weight above it.
LIMITS = ("IO", "LS", "CP", "failure", "support")


@dataclass(frozen=True)
class Backbone:
    """Strength against plastic deformation, with straight lines between the points.

    Side 0 is that of a positive force, such as sagging or tension. Both sides hold magnitudes.
    """

    deformation: Floats  # (hinge, side, point): it starts at 0 and never falls
    strength: Floats  # (hinge, side, point)
    hardening: Floats  # (hinge,): the slope past the last point
    limits: Floats  # (hinge, side, limit): the deformations at LIMITS; infinite where there is none

    def __post_init__(self) -> None:
        """Spread what is given for one side only over both."""
        count, points = len(self.hardening), self.strength.shape[-1]
        for name, last in (("deformation", points), ("strength", points), ("limits", len(LIMITS))):
            if (given := getattr(self, name)).shape != (shape := (count, 2, last)):
                object.__setattr__(self, name, np.broadcast_to(given, shape))

    @classmethod
    def through(cls, points: ArrayLike, hardening: float = 0.0) -> "Backbone":
        """Return a backbone, alike on both sides, through (plastic deformation, strength)."""
        given = np.array(points, float, ndmin=2)
        if given.shape[1:] != (2,):
            raise Invalid("A backbone's points are pairs of plastic deformation and strength.")
        found = cls(given[:, 0], given[:, 1], np.array([hardening], float), np.array(np.inf))
        found.check()
        return found

    def __len__(self) -> int:
        return len(self.hardening)

    def __getitem__(self, rows: Ints | Bools) -> "Backbone":
        return Backbone(*(getattr(self, field.name)[rows] for field in fields(self)))

    def check(self) -> None:
        """Raise `Invalid` unless the solvers can follow it."""
        if not np.isfinite([self.deformation, self.strength]).all() or (self.strength < 0.0).any():
            raise Invalid("A backbone's points must be finite, and no strength may be negative.")
        if self.deformation[..., 0].any() or (np.diff(self.deformation) < 0.0).any():
            raise Invalid("A backbone's plastic deformations must start at 0 and never fall.")

    def with_points(self, count: int) -> "Backbone":
        """Return the same curve with its last point repeated up to so many."""
        if count == self.strength.shape[2]:
            return self
        at = np.arange(count).clip(max=self.strength.shape[2] - 1)
        return Backbone(
            self.deformation[..., at], self.strength[..., at], self.hardening, self.limits
        )
