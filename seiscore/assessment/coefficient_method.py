"""The target displacement by the coefficient method. ASCE 41-17, 7.4.3.3."""

from dataclasses import dataclass, field
from math import inf, log, nan

from seiscore.assessment.bilinear import (
    SECANT_SHARE,
    BilinearForm,
    bilinear_form,
    consistent_target,
)
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.hazard import Hazard, spectral_displacement
from seiscore.assessment.sway import SwayMode, effective_period
from seiscore.working import Formula, branches, formula

CLAUSE = "ASCE 41-17, 7.4.3.3.2"
C1_FROM_S, C1_UNTIL_S, C2_UNTIL_S = 0.2, 1.0, 0.7
# The lines are fitted at least to where the secant stiffness is down to this share. Before that
# the curve shows no yield, and the first hinge would pass for the building's strength.
_YIELDED_SECANT = 0.9
_HALVINGS = 50

_C1 = Formula(
    "For inelastic movement", "C_1 = 1 + (max(μ, 1) - 1) / (a max(T_e, 0.2)^2)", "", CLAUSE
)
_C2 = Formula("For pinched loops", "C_2 = 1 + ((max(μ, 1) - 1) / T_e)^2 / 800", "", CLAUSE)


@dataclass(frozen=True)
class CoefficientTarget:
    """A target roof displacement in m, with each term of ASCE 41's equation for it."""

    bilinear: BilinearForm = field(default_factory=BilinearForm)
    period: float = nan
    sa_g: float = nan
    mass_factor: float = nan
    strength_ratio: float = nan
    c0: float = nan
    c1: float = nan
    c2: float = nan
    roof: float = nan


def mass_factor(storeys: int, period_s: float, walled: bool) -> float:
    """Return the effective mass factor Cm.

    ASCE 41-17, Table 7-4.
    """
    return 1.0 if storeys < 3 or period_s > 1.0 else 0.8 if walled else 0.9


@formula("Strength ratio", "μ = C_m S_a W / V_y", "", CLAUSE)
def strength_ratio(sa_g: float, yield_over_weight: float, mass_factor: float) -> float:
    """Return the elastic demand over the yield strength."""
    return mass_factor * sa_g / yield_over_weight


@branches(lambda _, period_s, *__: _C1 if period_s <= C1_UNTIL_S else _C1.but(text="C_1"))
def inelastic_factor(strength_ratio: float, period_s: float, site_class_factor: float) -> float:
    """Return C1, the inelastic displacement over the elastic one."""
    if period_s > C1_UNTIL_S:
        return 1.0
    return 1 + max(strength_ratio - 1, 0) / (site_class_factor * max(period_s, C1_FROM_S) ** 2)


@branches(lambda _, period_s: _C2 if period_s <= C2_UNTIL_S else _C2.but(text="C_2"))
def pinching_factor(strength_ratio: float, period_s: float) -> float:
    """Return C2, which allows for pinched loops and degradation."""
    return 1.0 if period_s > C2_UNTIL_S else 1 + (max(strength_ratio - 1, 0) / period_s) ** 2 / 800


@formula("Target displacement", "δ_t = <1000> C_0 C_1 C_2 S_a g T_e^2 / (4 π^2)", "mm", CLAUSE)
def target_roof(c0: float, c1: float, c2: float, sa_g: float, period_s: float) -> float:
    """Return the target roof displacement in m."""
    return c0 * c1 * c2 * spectral_displacement(sa_g, period_s)


def coefficient_target(
    capacity: CapacityCurve, sway: SwayMode, hazard: Hazard, weaker: CoefficientTarget | None = None
) -> CoefficientTarget:
    """Return the target, from a bilinear form that ends there, or at the peak if that is earlier.

    A curve that drops and recovers may have several such ends. Where that would put the target
    below the one of a `weaker` earthquake, that one's lines are kept.
    """

    def fitted_to(end: float) -> CoefficientTarget:
        return _target(bilinear_form(capacity, end), sway, hazard)

    found = consistent_target(
        fitted_to, capacity.roof_at_secant_share(_YIELDED_SECANT), capacity.peak_roof
    )
    return fitted_to(weaker.bilinear.end_roof) if weaker and found.roof < weaker.roof else found


def hazard_factor(capacity: CapacityCurve, sway: SwayMode, hazard: Hazard, roof: float) -> float:
    """Return the factor on the hazard that makes this roof displacement the target.

    C1 and C2 grow with the earthquake, so it is less than the displacement over today's target.
    The standard holds C1 at its value for 0.2 s. That would flatter a stiffer building far past
    yield, so here C1 goes on rising, and the factor is on the safe side.
    """
    end = min(max(roof, capacity.roof_at_secant_share(_YIELDED_SECANT)), capacity.peak_roof)
    given = _target(bilinear_form(capacity, end), sway, hazard)
    elastic = roof * given.c1 * given.c2 / given.roof

    unheld = max(C1_FROM_S / given.period, 1.0) ** 2
    low, high = 0.0, elastic
    for _ in range(_HALVINGS):
        factor = (low + high) / 2
        ratio = factor * given.strength_ratio
        c1 = 1 + unheld * (inelastic_factor(ratio, given.period, hazard.site_class_factor) - 1)
        short = factor * c1 * pinching_factor(ratio, given.period) < elastic
        low, high = (factor, high) if short else (low, factor)
    return high


def _target(lines: BilinearForm, sway: SwayMode, hazard: Hazard) -> CoefficientTarget:
    c0, cm = sway.participation, mass_factor(len(sway.mass), sway.period, sway.walled)
    period = effective_period(sway.period, sway.stiffness, lines.stiffness)
    sa_g = hazard.sa_g_at(period)
    ratio = strength_ratio(sa_g, lines.yield_shear / sway.weight, cm)
    c1 = inelastic_factor(ratio, period, hazard.site_class_factor)
    c2 = pinching_factor(ratio, period)
    roof = target_roof(c0, c1, c2, sa_g, period)
    return CoefficientTarget(lines, period, sa_g, cm, ratio, c0, c1, c2, roof)


def strength_ratio_limit(capacity: CapacityCurve, to_peak: BilinearForm, period_s: float) -> float:
    """Return μ_max, above which a falling curve may run away. It is infinite if none falls.

    ASCE 41-17, 7.4.3.3.2. The standard counts only part of the slope that is not from P-delta. Here
    all of it counts, which gives the lower limit.
    """
    left = SECANT_SHARE * to_peak.yield_shear
    roof = capacity.roof_at_final_fall(left)
    if roof is None:
        roof, left = float(capacity.roof[-1]), float(capacity.shear[-1])
    if left >= to_peak.end_shear:
        return inf
    run = (roof - to_peak.end_roof) * to_peak.stiffness / (to_peak.end_shear - left)
    falling = run ** (1 + 0.15 * log(period_s)) / 4 if run > 0 else 0.0
    return float(to_peak.end_roof / to_peak.yield_roof + falling)
