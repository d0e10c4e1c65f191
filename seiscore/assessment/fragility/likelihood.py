"""The normal distribution that is most likely, given values and ranges that hold values.

In a = mean / deviation and b = 1 / deviation the log-likelihood is concave, so Newton's method
finds its one peak. With z = b x - a, a value adds ln b + ln φ(z), and a range adds
ln(Φ(z_upper) - Φ(z_lower)).
"""

from dataclasses import dataclass
from math import log, pi

import numpy as np
from scipy.special import log_ndtr

from seiscore.arrays import Floats, Ints

_MOST_STEPS = 200
_SETTLED = 1e-12
# A flatter curve than this, over the spread of the data, shows no rise with them.
_LEAST_SLOPE = 1e-2


@dataclass(frozen=True)
class Normal:
    mean: float
    deviation: float
    mean_error: float
    log_deviation_error: float


def most_likely(lower: Floats, upper: Floats, group: Ints) -> Normal | None:
    """Return the normal distribution of most likelihood, or None if the likelihood has no peak.

    A known value has equal ends, and a range may be open at one end.

    Those of one group, such as a record's runs, are not independent. So a standard error is the
    larger of that from the likelihood's curvature and that from the scatter between the groups.
    """
    ends = np.array([lower, upper])
    finite = ends[np.isfinite(ends)]
    centre, unit = float(finite.mean()), float(finite.std())
    ends, at = (ends - centre) / unit, np.array([0.0, 1.0])
    for _ in range(_MOST_STEPS):
        height, scores, information = _terms(ends, *at)
        step = np.linalg.solve(information, scores.sum(axis=1))
        if step @ information @ step < _SETTLED:
            break
        while at[1] + step[1] <= 0 or not _terms(ends, *(at + step))[0] >= height:
            step /= 2
        at = at + step
        if at[1] < _LEAST_SLOPE:
            return None
    else:
        return None
    a, b = at + step
    inverse = np.linalg.inv(information)
    wanted = np.array([[unit / b, -unit * a / b**2], [0.0, -1 / b]])  # d(mean, ln deviation)
    place = np.unique(group, return_inverse=True)[1]
    pulls = wanted @ inverse @ np.array([np.bincount(place, each) for each in scores])
    count = pulls.shape[1]
    between = (pulls**2).sum(axis=1) * count / (count - 1)
    errors = np.sqrt(np.maximum(np.diag(wanted @ inverse @ wanted.T), between))
    return Normal(float(centre + unit * a / b), float(unit / b), *errors.tolist())


def _terms(ends: Floats, a: float, b: float) -> tuple[float, Floats, Floats]:
    """Return the log-likelihood, each datum's gradient (2, datum), and minus the Hessian (2, 2)."""
    exact, closed = ends[0] == ends[1], np.isfinite(ends)
    x = np.where(closed, ends, 0.0)
    z, slope = b * x - a, np.array([-np.ones_like(x), x])  # (end, datum) and (2, end, datum)
    log_density = -(z**2 + log(2 * pi)) / 2
    low, high = np.where(exact, [[-np.inf], [np.inf]], b * ends - a)
    low, high = np.where(high > -low, [-high, -low], [low, high])  # the tail that keeps its digits
    log_chance = log_ndtr(high) + np.log1p(-np.exp(log_ndtr(low) - log_ndtr(high)))
    weight = np.exp(np.where(closed & ~exact, log_density - log_chance, -np.inf)) * [[-1], [1]]
    scores = (weight * slope).sum(axis=1)
    information = scores @ scores.T + np.einsum("ed,ied,jed->ij", weight * z, slope, slope)
    known = slope[:, 0, exact]
    scores[:, exact] = -z[0, exact] * known + [[0.0], [1 / b]]
    information += known @ known.T + np.diag([0.0, exact.sum() / b**2])
    return float(log_chance.sum() + (log_density[0, exact] + log(b)).sum()), scores, information
