"""What a material is: a backbone, a rule for cycles with its own state, and its OpenSees form."""

from dataclasses import dataclass, fields
from typing import Any, ClassVar, Self

import numpy as np

from seiscore.arrays import Floats
from seiscore.materials.backbone import Backbone
from seiscore.materials.opensees import Command, Points, envelope

Branch = tuple[float, float, float]
"""A straight piece of a law: the strength, its slope, and the deformation up to which they hold."""


@dataclass(frozen=True)
class Material:
    """The rigid-plastic law of one or several hinges. Elasticity belongs to their elements.

    A pushover follows the backbone. A history calls `strength` and `commit`, which numba compiles.
    On each side, x is the plastic deformation towards that side. Their `hinge` has:

    - `deformation[side, point]`, `strength[side, point]` and `hardening`: its backbone;
    - `failure[side]`: the x at which it is said to fail;
    - `peak[side]`: the largest x before this step, which stays 0 for a gap;
    - `time_step`, in s;
    - each parameter, which a subclass adds as a field: a number, or one for each hinge;
    - each name in `state`, which starts at 0.
    """

    backbone: Backbone

    state: ClassVar[dict[str, int]] = {}
    """What it remembers: each name, with 1 for one number, or 2 for one on each side."""
    compression_only: ClassVar[bool] = False
    """Side 0 is a gap, which opens and closes freely."""
    symmetric: ClassVar[bool] = False
    """The rule treats both sides alike, so that half of a symmetric building may be solved."""

    @staticmethod
    def strength(hinge: Any, side: int, x: float) -> Branch:
        """Return the branch that starts at x. This is a trial, and must change nothing."""
        raise NotImplementedError

    @staticmethod
    def commit(hinge: Any, side: int, x: float) -> None:
        """Update the state, now that the hinge has yielded to x."""

    @staticmethod
    def opensees(
        stiffness: float,
        positive: Points,
        negative: Points,
        hardening: float,
        parameters: dict[str, float],
    ) -> Command:
        """Return a uniaxial material that follows the backbone, in series with `stiffness`.

        An exported script gets a copy of this function, which may use only `np` and `envelope`.
        """
        up, down = (envelope(side, stiffness, hardening) for side in (positive, negative))
        return "HystereticSM", "-posEnv", *up, "-negEnv", *-down

    @classmethod
    def in_place_of(cls, other: "Material") -> Self:
        """Return this material for hinges that would have had the other.

        It takes the other's backbone, and those of its parameters that have the same names.
        """
        shared = other.parameters.keys() & cls.parameter_names()
        return cls(other.backbone, **{name: other.parameters[name] for name in shared})

    @classmethod
    def parameter_names(cls) -> list[str]:
        return [field.name for field in fields(cls)[1:]]

    @property
    def parameters(self) -> dict[str, Floats]:
        """Each parameter's values (hinge,), by name."""
        count = len(self.backbone)
        return {
            name: np.broadcast_to(np.asarray(getattr(self, name), float), count)
            for name in self.parameter_names()
        }


def on_backbone(hinge: Any, side: int, x: float) -> Branch:
    """Return the branch of a hinge's backbone that starts at x, for a material's `strength`."""
    corners, strengths = hinge.deformation, hinge.strength
    last = corners.shape[1] - 1
    for at in range(last):
        start, end = corners[side, at], corners[side, at + 1]
        if x < end and start < end:
            slope = (strengths[side, at + 1] - strengths[side, at]) / (end - start)
            return strengths[side, at] + slope * (x - start), slope, end
    slope = hinge.hardening
    return strengths[side, last] + slope * (x - corners[side, last]), slope, np.inf
