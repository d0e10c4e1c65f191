"""The performance point of the capacity spectrum method. ATC-40, 8.2.2."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import nan, pi
from typing import NamedTuple

import numpy as np

from seiscore.arrays import GRAVITY, Floats
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.hazard import Hazard
from seiscore.assessment.sway import SwayMode
from seiscore.working import formula

_CLAUSE = "ATC-40, 8.2.2.1"
_LOOP_PERCENT = 63.7
_MOST_LOOP_PERCENT = 45.0  # where the tables of ATC-40 end
_LEAST = 1e-12
_ROUNDING = 1e-9
_EVEN = np.linspace(1e-9, 1.0, 128)  # from just off the origin, which has no period


class Behaviour(NamedTuple):
    """ATC-40, Tables 8-1 and 8-2: κ is `kappa`, and past `until` per cent `start - fall x`."""

    kappa: float
    until: float
    start: float
    fall: float
    least_plateau: float
    least_descent: float


BEHAVIOURS = {
    "A": Behaviour(1.0, 16.25, 1.13, 0.51, 0.33, 0.50),
    "B": Behaviour(0.67, 25.0, 0.845, 0.446, 0.44, 0.56),
    "C": Behaviour(0.33, np.inf, 0.33, 0.0, 0.56, 0.67),
}


@dataclass(frozen=True)
class PerformancePoint:
    """Where a curve meets its reduced spectrum. `roof` is infinite if it never does."""

    roof: float = nan
    sa_g: float = nan
    period: float = nan  # of the secant
    loop: float = nan  # x = (ay dp - dy ap) / (ap dp)
    kappa: float = nan
    damping_percent: float = nan


def damping_modification(loop: Floats, behaviour: Behaviour) -> Floats:
    """Return κ, the share of a full loop that the building dissipates."""
    full = _LOOP_PERCENT * loop <= behaviour.until
    return np.where(full, behaviour.kappa, behaviour.start - behaviour.fall * loop)


@formula("Effective damping", "β = 5 + 63.7 κ x", "%", _CLAUSE)
def damping_percent(loop: Floats, kappa: Floats) -> Floats:
    """Return the viscous and the hysteretic damping together."""
    return 5 + _LOOP_PERCENT * kappa * loop


def reduced_sa_g(hazard: Hazard, period_s: Floats, percent: Floats, kind: Behaviour) -> Floats:
    """Return the spectrum with SR_A on its plateau and SR_V on its descent."""
    sa_g, logarithm = hazard.sa_g(period_s), np.log(percent)
    plateau = np.maximum((3.21 - 0.68 * logarithm) / 2.12, kind.least_plateau)
    descent = np.maximum((2.31 - 0.41 * logarithm) / 1.65, kind.least_descent)
    beyond = np.minimum(plateau * hazard.scale * hazard.plateau, descent * sa_g)
    return np.where(period_s <= hazard.corner_s, plateau * sa_g, beyond)


def performance_points(
    capacity: CapacityCurve,
    sway: SwayMode,
    hazard: Hazard,
    factors: Sequence[float],
    behaviour: Behaviour,
) -> list[PerformancePoint]:
    """Return, for each factor on the hazard, the first point of the curve that meets its demand.

    Every corner is tried, and points between, so nothing has to converge. For any bilinear form of
    equal area, x is twice the area over the product of the point's coordinates, less 1.
    """
    tried, places = partial(_trial_points, capacity, sway, hazard, behaviour), _places(capacity)
    firsts = np.maximum.accumulate(tried(places[1:])[0]).searchsorted(factors)
    start, end = (places[np.minimum(each, len(places) - 1), None] for each in (firsts, firsts + 1))
    closer = np.array(tried((start + _EVEN * (end - start)).ravel()))
    found = []
    for factor, values in zip(factors, np.hsplit(closer, len(factors)), strict=True):
        after = int(np.argmax(values[0] >= factor * (1 - _LEAST)))
        if values[0, after] < factor * (1 - _LEAST):
            found.append(PerformancePoint(np.inf))
            continue
        pair = values[:, max(after - 1, 0)], values[:, after]
        share = (factor - pair[0][0]) / (pair[1][0] - pair[0][0]) if after else 0.0
        found.append(PerformancePoint(*(pair[0] + share * (pair[1] - pair[0]))[1:].tolist()))
    return found


def hazard_factor(
    capacity: CapacityCurve, sway: SwayMode, hazard: Hazard, roof: float, behaviour: Behaviour
) -> float:
    """Return the largest factor on the hazard whose performance point is within this roof
    displacement.
    """
    before, _, share = capacity.locate(roof)
    places = np.minimum(_places(capacity)[1:], before + share)
    return float(_trial_points(capacity, sway, hazard, behaviour, places)[0].max())


def _places(capacity: CapacityCurve) -> Floats:
    """Return the corners' indices, with fractional ones for evenly spaced points between them."""
    corners = np.arange(len(capacity.roof), dtype=float)
    even = np.interp(_EVEN * capacity.roof[-1], capacity.roof, corners)
    return np.sort(np.concatenate([corners, even]))


def _trial_points(
    capacity: CapacityCurve, sway: SwayMode, hazard: Hazard, behaviour: Behaviour, places: Floats
) -> tuple[Floats, ...]:
    """Return the factor on the hazard that each place just meets, and a point's fields there."""
    gamma, weight = sway.participation, sway.mass_share * sway.weight
    corners = np.arange(len(capacity.roof), dtype=float)
    roof, shear = (np.interp(places, corners, each) for each in (capacity.roof, capacity.shear))
    before = places.astype(int)
    strip = (roof - capacity.roof[before]) * (shear + capacity.shear[before]) / 2
    # A building cannot rest part-way down a drop, whatever damping the formula gives there.
    dropping = places > capacity.roof.searchsorted(roof) + _ROUNDING
    shear = np.maximum(shear, _LEAST * capacity.peak_shear)
    roof = np.maximum(roof, _LEAST * capacity.peak_roof)
    loop = 2 * (capacity.areas[before] + strip) / (shear * roof) - 1
    loop = np.minimum(np.maximum(loop, 0.0), _MOST_LOOP_PERCENT / _LOOP_PERCENT)
    sa_g, kappa = shear / weight, damping_modification(loop, behaviour)
    period = 2 * pi * np.sqrt(roof / (gamma * GRAVITY * sa_g))
    percent = damping_percent(loop, kappa)
    met = ~dropping * sa_g / reduced_sa_g(hazard, period, percent, behaviour)
    return met, roof, sa_g, period, loop, kappa, percent
