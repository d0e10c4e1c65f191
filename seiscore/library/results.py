"""What a `NonlinearModel` returns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seiscore import defaults
from seiscore.arrays import Floats
from seiscore.assessment.fragility.lognormal import probability


@dataclass(frozen=True)
class Pushover:
    """A capacity curve, which is straight between its points, in the sense of the push."""

    roof_displacement_m: Floats
    base_shear_kn: Floats
    ended_by: str  # as in a study's `performance` table
    target_m: dict[str, float]  # by the coefficient method, for dbe and mce
    cp_margin: float  # the factor on the MCE that takes the building past Collapse Prevention
    cp_margin_is_lower_bound: bool  # the push was stopped before that


@dataclass(frozen=True)
class History:
    """The response along the record, at the centres of mass. Arrays are (time, storey)."""

    time_s: Floats  # (time,)
    displacement_m: Floats  # relative to the ground
    drift_ratio: Floats
    storey_shear_kn: Floats
    ended_by: str  # as in a study's `summary`
    collapsed: bool


@dataclass(frozen=True)
class Fragility:
    """A lognormal fragility. What the records cannot show is NaN, and `note` says why."""

    intensity: str  # pga, sa or avg_sa
    median_g: float
    dispersion: float  # between the records alone
    median_bounds_g: tuple[float, float]  # at 90 % confidence
    note: str

    def probability(
        self, intensity_g: ArrayLike, added_dispersion: float = defaults.ADDED_DISPERSION
    ) -> Floats:
        """Return the chance of reaching the state, with a dispersion added for the model."""
        total = float(np.hypot(self.dispersion, added_dispersion))
        return probability(np.asarray(intensity_g, float), self.median_g, total)


@dataclass(frozen=True)
class Ida:
    """For each record, its runs in rising order. The drift of a collapse is infinite."""

    intensity_g: list[Floats]
    max_drift_ratio: list[Floats]
    fragility: dict[str, Fragility]  # of DS1, DS2 and so on by their drift limits, and of collapse
