"""All that follows from a curve's shape: its bilinear form, R, and the targets."""

from dataclasses import dataclass, field
from math import nan

from seiscore.assessment import capacity_spectrum, coefficient_method, n2, reduction
from seiscore.assessment.bilinear import Bilinear, bilinear_form
from seiscore.assessment.capacity import ULTIMATE_SHARE, Capacity
from seiscore.assessment.capacity_spectrum import (
    BEHAVIOURS,
    Behaviour,
    PerformancePoint,
    performance_points,
)
from seiscore.assessment.coefficient_method import (
    CoefficientTarget,
    coefficient_target,
    strength_ratio_limit,
)
from seiscore.assessment.hazard import EARTHQUAKES, Hazard
from seiscore.assessment.n2 import N2Target, n2_target
from seiscore.assessment.sway import Sway, effective_period

STOPPED = ("roof_drift", "solver")
"""The ends of a curve that are the analysis's, and not the building's."""


@dataclass(frozen=True)
class Targets:
    """For one earthquake."""

    hazard: Hazard
    coefficient: CoefficientTarget = field(default_factory=CoefficientTarget)
    n2: N2Target = field(default_factory=N2Target)
    capacity_spectrum: PerformancePoint = field(default_factory=PerformancePoint)

    def roof(self, method: str) -> float:
        return float(getattr(self, method).roof)


@dataclass(frozen=True)
class Assessment:
    """In kN, m and s. What a curve does not show is NaN."""

    capacity: Capacity
    sway: Sway
    design_shear: float
    behaviour: Behaviour
    targets: dict[str, Targets]  # by earthquake
    peak_shear: float
    lower_bound: bool  # the push was stopped before the ultimate displacement
    still_rising: bool = False  # and before the peak, which is then a lower bound too
    peak_roof: float = nan
    bilinear: Bilinear = field(default_factory=Bilinear)  # as far as the peak
    period: float = nan
    yield_shear: float = nan
    yield_roof: float = nan
    ultimate_roof: float = nan
    ductility: float = nan
    ductility_factor: float = nan
    strength_ratio_limit: float = nan

    @property
    def overstrength(self) -> float:
        return reduction.overstrength(self.peak_shear, self.design_shear)

    @property
    def reduction(self) -> float:
        return reduction.reduction_factor(self.overstrength, self.ductility_factor)

    @property
    def reduction_at_mce(self) -> float:
        return self.reduction / EARTHQUAKES["mce"]

    def mce_factor(self, method: str, roof: float) -> float:
        """Return the factor on the MCE that gives this roof displacement as the method's target."""
        given = self.capacity, self.sway, self.targets["mce"].hazard, roof
        if method == "capacity_spectrum":
            return capacity_spectrum.hazard_factor(*given, self.behaviour)
        return (n2 if method == "n2" else coefficient_method).hazard_factor(*given)

    def needs_history(self, earthquake: str) -> float:
        """1 where the strength ratio is over its limit, else 0; NaN without a curve."""
        ratio = self.targets[earthquake].coefficient.strength_ratio
        return float(ratio > self.strength_ratio_limit) if self.capacity.stands else nan


def assess(
    capacity: Capacity,
    ended_by: str,
    sway: Sway,
    design_basis: Hazard,
    design_shear: float,
    behaviour: str,
) -> Assessment:
    hazards = {name: design_basis.times(factor) for name, factor in EARTHQUAKES.items()}
    stopped, loops = ended_by in STOPPED, BEHAVIOURS[behaviour]
    if not capacity.stands:
        targets = {name: Targets(hazard) for name, hazard in hazards.items()}
        peak = nan if stopped else 0.0
        return Assessment(capacity, sway, design_shear, loops, targets, peak, stopped)

    factors = list(EARTHQUAKES.values())
    points = performance_points(capacity, sway, design_basis, factors, loops)
    targets, by_coefficients, by_n2 = {}, None, None
    for (name, hazard), point in zip(hazards.items(), points, strict=True):  # the weakest first
        by_coefficients = coefficient_target(capacity, sway, hazard, by_coefficients)
        by_n2 = n2_target(capacity, sway, hazard, by_n2)
        targets[name] = Targets(hazard, by_coefficients, by_n2, point)
    lines = bilinear_form(capacity, capacity.peak_roof)
    period = effective_period(sway.period, sway.stiffness, lines.stiffness)
    fall = capacity.lasting_fall(ULTIMATE_SHARE * capacity.peak_shear)
    ultimate = float(capacity.roof[-1]) if fall is None else fall
    ductility = reduction.ductility(ultimate, lines.yield_roof)
    elastic = stopped and lines.is_straight and capacity.peak == len(capacity.roof) - 1
    return Assessment(
        capacity=capacity,
        sway=sway,
        design_shear=design_shear,
        behaviour=loops,
        targets=targets,
        peak_shear=capacity.peak_shear,
        lower_bound=stopped and fall is None,
        still_rising=stopped and capacity.rises_to_its_end,
        peak_roof=capacity.peak_roof,
        bilinear=lines,
        period=period,
        yield_shear=nan if elastic else lines.yield_shear,
        yield_roof=nan if elastic else lines.yield_roof,
        ultimate_roof=ultimate,
        ductility=ductility,
        ductility_factor=reduction.ductility_factor(ductility, period, design_basis.corner_s),
        strength_ratio_limit=strength_ratio_limit(capacity, lines, period),
    )
