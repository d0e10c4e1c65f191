"""The target displacement by the N2 method. EN 1998-1:2004, Annex B."""

from collections.abc import Callable
from dataclasses import dataclass
from math import nan, pi, sqrt

from seiscore.arrays import GRAVITY
from seiscore.assessment.bilinear import settled
from seiscore.assessment.capacity import Capacity
from seiscore.assessment.hazard import Hazard, spectral_displacement
from seiscore.assessment.sway import Sway, participation
from seiscore.working import Formula, branches, formula

_ANNEX = "EN 1998-1, Annex B"
_LEAST_SHARE = 1e-9  # of the movement at the peak
_MOST_GROWTH = 3.0  # the target need not pass this multiple of the elastic one
_EQUAL = Formula("Its target: the elastic one", "d_t = d_e", "mm", _ANNEX)
_LARGER = Formula("Its target", "d_t = d_e min((1 + (q - 1) T_C / T) / q, 3)", "mm", _ANNEX)


@dataclass(frozen=True)
class N2Target:
    """All but `roof` are of the equivalent oscillator."""

    mass: float = nan
    participation: float = nan
    strength: float = nan
    end: float = nan  # of the fit
    energy: float = nan  # up to there
    yield_movement: float = nan
    period: float = nan
    sa_g: float = nan
    strength_ratio: float = nan
    elastic_movement: float = nan
    movement: float = nan

    @property
    def roof(self) -> float:
        return self.participation * self.movement


@formula("Its yield movement", "d_y = 2 (d_m - <1000> E_m / F_y)", "mm", _ANNEX)
def yield_movement(end: float, energy: float, strength: float) -> float:
    """Of the elastic and perfectly plastic line of equal area, in m."""
    return 2 * (end - energy / strength)


@formula("Its period", "T = 2 π √(m d_y </ 1000> / F_y)", "s", _ANNEX)
def oscillator_period(mass: float, yield_movement: float, strength: float) -> float:
    return 2 * pi * sqrt(mass * yield_movement / strength)


@branches(
    lambda _, ratio, period_s, corner_s: _LARGER if period_s < corner_s and ratio > 1 else _EQUAL
)
def inelastic_movement(elastic: float, ratio: float, period_s: float, corner_s: float) -> float:
    if period_s < corner_s and ratio > 1:
        return elastic * min((1 + (ratio - 1) * corner_s / period_s) / ratio, _MOST_GROWTH)
    return elastic


def n2_target(
    capacity: Capacity, sway: Sway, hazard: Hazard, weaker: N2Target | None = None
) -> N2Target:
    """The fit ends at the target or the peak. `weaker` is as in `coefficient_target`."""
    fitted_to = _fitting(capacity, sway, hazard)
    found = settled(fitted_to, capacity.softened(1 - _LEAST_SHARE), capacity.peak_roof)
    if weaker and found.roof < weaker.roof:
        return fitted_to(weaker.end * weaker.participation)
    return found


def hazard_factor(capacity: Capacity, sway: Sway, hazard: Hazard, roof: float) -> float:
    """What the hazard must be multiplied by for the target to be this movement of the roof."""
    found = _fitting(capacity, sway, hazard)(min(roof, capacity.peak_roof))
    elastic = roof / found.participation
    if found.period < hazard.corner_s and elastic > found.yield_movement:
        beyond = (elastic - found.yield_movement) * found.period / hazard.corner_s
        elastic = max(found.yield_movement + beyond, elastic / _MOST_GROWTH)
    return elastic / found.elastic_movement


def _fitting(capacity: Capacity, sway: Sway, hazard: Hazard) -> Callable[[float], N2Target]:
    """Gives the target from a fit as far as a roof movement. The forces imply the shape."""
    shape = sway.pattern / sway.mass * (sway.mass[sway.roof] / sway.pattern[sway.roof])
    mass, gamma = float(sway.mass @ shape), participation(sway.mass, shape)

    def fitted_to(roof: float) -> N2Target:
        _, top, area = capacity.up_to(roof)
        strength, end, energy = top / gamma, roof / gamma, area / gamma**2
        yielding = yield_movement(end, energy, strength)
        period = oscillator_period(mass, yielding, strength)
        sa_g = hazard.sa_g_at(period)
        ratio, elastic = sa_g * GRAVITY * mass / strength, spectral_displacement(sa_g, period)
        movement = inelastic_movement(elastic, ratio, period, hazard.corner_s)
        return N2Target(
            mass, gamma, strength, end, energy, yielding, period, sa_g, ratio, elastic, movement
        )

    return fitted_to
