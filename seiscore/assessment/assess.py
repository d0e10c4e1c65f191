"""All that follows from a curve's shape: its bilinear form, R, and the targets."""

from dataclasses import dataclass, field
from math import nan

from seiscore.assessment import capacity_spectrum, coefficient_method, n2, reduction
from seiscore.assessment.bilinear import BilinearForm, bilinear_form
from seiscore.assessment.capacity import ULTIMATE_SHARE, CapacityCurve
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
from seiscore.assessment.failures import STOPPED
from seiscore.assessment.hazard import EARTHQUAKES, Hazard
from seiscore.assessment.n2 import N2Target, n2_target
from seiscore.assessment.sway import SwayMode, effective_period
from seiscore.faults import Failed


@dataclass(frozen=True)
class Targets:
    """The target displacements of one earthquake, by each of the three methods."""

    hazard: Hazard
    coefficient: CoefficientTarget = field(default_factory=CoefficientTarget)
    n2: N2Target = field(default_factory=N2Target)
    capacity_spectrum: PerformancePoint = field(default_factory=PerformancePoint)

    def roof(self, method: str) -> float:
        """Return the target roof displacement by `coefficient`, `n2` or `capacity_spectrum`."""
        return float(getattr(self, method).roof)


@dataclass(frozen=True)
class Assessment:
    """What one capacity curve shows, in kN, m and s. What it does not show is NaN."""

    capacity: CapacityCurve
    sway: SwayMode
    design_shear: float
    behaviour: Behaviour
    targets: dict[str, Targets]  # by earthquake
    peak_shear: float
    lower_bound: bool  # the push was stopped before the ultimate displacement
    peak_is_lower_bound: bool = False  # and before the peak, which is then a lower bound too
    peak_roof: float = nan
    bilinear: BilinearForm = field(default_factory=BilinearForm)  # as far as the peak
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
        """Return 1 if the strength ratio is over ASCE 41's limit, else 0; NaN without a curve."""
        ratio = self.targets[earthquake].coefficient.strength_ratio
        return float(ratio > self.strength_ratio_limit) if self.capacity.has_strength else nan


def assess(
    capacity: CapacityCurve,
    ended_by: str,
    sway: SwayMode,
    design_basis: Hazard,
    design_shear: float,
    behaviour: str,
) -> Assessment:
    """Return a curve's bilinear form, its ductility and R, and its targets at the DBE and MCE.

    `behaviour` is ATC-40's structural behaviour type: A, B or C.
    """
    if capacity.peak_shear > 0 and capacity.roof[capacity.first_loaded] == 0:
        raise Failed(
            "The roof moves against the push, as the building twists, so the curve gives no target "
            "or margin. Use a nonlinear history or an IDA."
        )
    hazards = {name: design_basis.times(factor) for name, factor in EARTHQUAKES.items()}
    stopped, loops = ended_by in STOPPED, BEHAVIOURS[behaviour]
    if not capacity.has_strength:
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
    fall = capacity.roof_at_final_fall(ULTIMATE_SHARE * capacity.peak_shear)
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
        peak_is_lower_bound=stopped and capacity.rises_to_its_end,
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
