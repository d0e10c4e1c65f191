"""The bilinear material, with kinematic hardening: OpenSees' Steel01."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from seiscore.materials.backbone import LIMITS, Backbone
from seiscore.materials.material import Branch, Material
from seiscore.materials.opensees import Command, Points


@dataclass(frozen=True)
class Bilinear(Material):
    """A material that hardens without end and never fails.

    The strength that one side gains by hardening, the other loses.
    """

    symmetric = True

    @staticmethod
    def strength(hinge: Any, side: int, x: float) -> Branch:
        return hinge.strength[side, 0] + hinge.hardening * x, hinge.hardening, np.inf

    @staticmethod
    def opensees(
        stiffness: float,
        positive: Points,
        negative: Points,
        hardening: float,
        parameters: dict[str, float],
    ) -> Command:
        """Return an elastic-plastic material beside an elastic one, as the sides may differ."""
        after_yield = stiffness * (hardening / (stiffness + hardening) or 1e-7)
        strains = positive[0][1] / stiffness, -negative[0][1] / stiffness
        plastic = "ElasticPP", stiffness - after_yield, *strains
        return "Parallel", plastic, ("Elastic", after_yield)

    @classmethod
    def in_place_of(cls, other: Material) -> Self:
        """Return the first branch of the other's backbone, carried on without end."""
        old, hardening = other.backbone, other.backbone.hardening
        if old.strength.shape[2] > 1:
            rise, run = (each[..., 1] - each[..., 0] for each in (old.strength, old.deformation))
            slopes = np.divide(rise, run, out=np.zeros(rise.shape), where=run > 0.0)
            hardening = np.where(run.any(axis=1), slopes.min(axis=1).clip(min=0.0), hardening)
        limits = np.where(np.isin(LIMITS, ("failure", "support")), np.inf, old.limits)
        return cls(Backbone(old.deformation[..., :1], old.strength[..., :1], hardening, limits))
