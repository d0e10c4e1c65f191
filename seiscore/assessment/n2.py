"""The target displacement by the N2 method. EN 1998-1:2004, Annex B."""

from collections.abc import Callable
from dataclasses import dataclass
from math import nan, pi, sqrt

from seiscore.arrays import GRAVITY
from seiscore.assessment.bilinear import consistent_target
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.hazard import Hazard, spectral_displacement
from seiscore.assessment.sway import SwayMode, participation
from seiscore.working import Formula, branches, formula

_ANNEX = "EN 1998-1, Annex B"
_LEAST_SHARE = 1e-9  # of the movement at the peak
_MOST_GROWTH = 3.0  # the target need not pass this multiple of the elastic one
_EQUAL = Formula("Its target: the elastic one", "d_t = d_e", "mm", _ANNEX)
_LARGER = Formula("Its target", "d_t = d_e min((1 + (q - 1) T_C / T) / q, 3)", "mm", _ANNEX)


@dataclass(frozen=True)
class N2Target:
    """A target by the N2 method, in m. All but `roof` are the equivalent oscillator's."""

    mass: float = nan
    participation: float = nan
    strength: float = nan
    end: float = nan  # of the fit
    energy: float = nan  # up to there
    yield_displacement: float = nan
    period: float = nan
    sa_g: float = nan
    strength_ratio: float = nan
    elastic_displacement: float = nan
    movement: float = nan

    @property
    def roof(self) -> float:
        return self.participation * self.movement


@formula("Its yield movement", "d_y = 2 (d_m - <1000> E_m / F_y)", "mm", _ANNEX)
def yield_displacement(end: float, energy: float, strength: float) -> float:
    """Return d_y in m, of the elastic and perfectly plastic line of equal area."""
    return 2 * (end - energy / strength)


@formula("Its period", "T = 2 π √(m d_y </ 1000> / F_y)", "s", _ANNEX)
def oscillator_period(mass: float, yield_displacement: float, strength: float) -> float:
    """Return the period of the equivalent oscillator."""
    return 2 * pi * sqrt(mass * yield_displacement / strength)


@branches(
    lambda _, ratio, period_s, corner_s: _LARGER if period_s < corner_s and ratio > 1 else _EQUAL
)
def inelastic_displacement(elastic: float, ratio: float, period_s: float, corner_s: float) -> float:
    """Return the oscillator's target, from its elastic displacement and its strength ratio."""
    if period_s < corner_s and ratio > 1:
        return elastic * min((1 + (ratio - 1) * corner_s / period_s) / ratio, _MOST_GROWTH)
    return elastic


def n2_target(
    capacity: CapacityCurve, sway: SwayMode, hazard: Hazard, weaker: N2Target | None = None
) -> N2Target:
    """Return the target, from a fit that ends there or at the peak.

    `weaker` is as in `coefficient_target`.
    """
    fitted_to = _fitting(capacity, sway, hazard)
    found = consistent_target(
        fitted_to, capacity.roof_at_secant_share(1 - _LEAST_SHARE), capacity.peak_roof
    )
    if weaker and found.roof < weaker.roof:
        return fitted_to(weaker.end * weaker.participation)
    return found


def hazard_factor(capacity: CapacityCurve, sway: SwayMode, hazard: Hazard, roof: float) -> float:
    """Return the factor on the hazard that makes this roof displacement the target."""
    found = _fitting(capacity, sway, hazard)(min(roof, capacity.peak_roof))
    elastic = roof / found.participation
    if found.period < hazard.corner_s and elastic > found.yield_displacement:
        beyond = (elastic - found.yield_displacement) * found.period / hazard.corner_s
        elastic = max(found.yield_displacement + beyond, elastic / _MOST_GROWTH)
    return elastic / found.elastic_displacement


def _fitting(
    capacity: CapacityCurve, sway: SwayMode, hazard: Hazard
) -> Callable[[float], N2Target]:
    """Return a function that gives the target from a fit as far as a roof displacement.

    The shape of the sway is the one that the forces imply.
    """
    shape = sway.pattern / sway.mass * (sway.mass[sway.roof] / sway.pattern[sway.roof])
    mass, gamma = float(sway.mass @ shape), participation(sway.mass, shape)

    def fitted_to(roof: float) -> N2Target:
        _, top, area = capacity.up_to(roof)
        strength, end, energy = top / gamma, roof / gamma, area / gamma**2
        yielding = yield_displacement(end, energy, strength)
        period = oscillator_period(mass, yielding, strength)
        sa_g = hazard.sa_g_at(period)
        ratio, elastic = sa_g * GRAVITY * mass / strength, spectral_displacement(sa_g, period)
        movement = inelastic_displacement(elastic, ratio, period, hazard.corner_s)
        return N2Target(
            mass, gamma, strength, end, energy, yielding, period, sa_g, ratio, elastic, movement
        )

    return fitted_to
