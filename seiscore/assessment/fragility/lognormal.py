"""A lognormal fragility curve, P = Φ(ln(IM / θ) / β), fitted to what the records show."""

from dataclasses import dataclass, replace
from math import exp, nan, sqrt

import numpy as np
from scipy.special import chdtri, ndtr, stdtrit

from seiscore.arrays import Bools, Floats, Ints
from seiscore.assessment.fragility.likelihood import most_likely

NOTES = {
    "gravity": "the building cannot carry its own weight",
    "one_record": "one record gives no dispersion",
    "failed": "the solver failed in every run",
    "never": "no record reaches the state",
    "always": "every record reaches the state at the lowest intensity",
    "too_few": "only one record reaches the state",
    "separated": "too few intensities part the records that reach the state from the others",
    "extrapolated": "the median lies outside the intensities that were run",
}


@dataclass(frozen=True)
class Fit:
    """A lognormal fragility. What the records cannot show is NaN, and `note` says why."""

    by: str = ""  # moments, likelihood or pushover
    median: float = nan
    dispersion: float = nan
    median_bounds: tuple[float, float] = (nan, nan)
    dispersion_bounds: tuple[float, float] = (nan, nan)
    note: str = ""


def probability(intensity: Floats | float, median: float, dispersion: float) -> Floats:
    """Return the probability of reaching the state. Without dispersion it is a step."""
    with np.errstate(divide="ignore", over="ignore"):
        spread = np.maximum(dispersion, 1e-300)
        return np.asarray(ndtr((np.log(intensity) - np.log(median)) / spread))


def probability_bounds(intensity: float, fit: Fit, added_dispersion: float) -> tuple[float, float]:
    """Return the bounds on the probability that follow from those on the median and dispersion.

    The two estimates are independent, so their errors in the normal variate combine by squares.
    """
    dispersions = np.array([fit.dispersion, *fit.dispersion_bounds])
    totals = np.maximum(np.hypot(dispersions, added_dispersion), 1e-12)
    variate, *ends = np.log(intensity / fit.median) / totals
    from_median = np.log(fit.median_bounds[1] / fit.median) / totals[0]
    down, up = (np.hypot(from_median, end - variate) for end in np.sort(ends))
    return float(ndtr(variate - down)), float(ndtr(variate + up))


def fit_capacities(lower: Floats, upper: Floats, confidence: float) -> Fit:
    """Return the fit to capacities (record,) that each lie between two intensities.

    The two are equal where it is known, and the upper is inf where the record is censored.
    """
    if not upper.all():
        return Fit(note=NOTES["gravity"])
    if (lower == upper).all():
        return _by_moments(np.log(lower), confidence)
    if np.isfinite(upper).sum() == 1 < len(upper):
        return Fit(note=NOTES["too_few"])
    return _by_likelihood(lower, upper, np.arange(len(lower)), confidence)


def fit_stripes(intensity: Floats, reached: Bools, record: Ints, confidence: float) -> Fit:
    """Return the fit by Baker's binomial likelihood to runs (run,) that reach the state or not."""
    lower, upper = np.where(reached, 0.0, intensity), np.where(reached, intensity, np.inf)
    return _by_likelihood(lower, upper, record, confidence)


def _by_moments(logs: Floats, confidence: float) -> Fit:
    """Return the fit with exact bounds: Student's t for the median, and χ² for the dispersion."""
    free, median = len(logs) - 1, exp(logs.mean())
    if not free:
        return Fit("moments", median, note=NOTES["one_record"])
    dispersion = float(logs.std(ddof=1))
    about = _median_bounds(median, dispersion / sqrt(len(logs)), free, confidence)
    return Fit("moments", median, dispersion, about, _spread_bounds(dispersion, free, confidence))


def _by_likelihood(lower: Floats, upper: Floats, record: Ints, confidence: float) -> Fit:
    told = (lower > 0) | np.isfinite(upper)
    lower, upper, record = lower[told], upper[told], record[told]
    free = len(np.unique(record)) - 1
    if reason := _no_fit(lower, upper, free):
        return Fit(note=NOTES[reason])
    with np.errstate(divide="ignore"):
        found = most_likely(np.log(lower), np.log(upper), record)
    if found is None:
        return Fit(note=NOTES["separated"])
    # The bounds take the form of those by moments, and are never narrower than those would be.
    median, unbiased = exp(found.mean), found.deviation * sqrt(1 + 1 / free)
    error = max(found.mean_error, found.deviation / sqrt(free))
    worth = min(free, 0.5 / found.log_deviation_error**2)
    bounds = _median_bounds(median, error, free, confidence)
    fit = Fit(
        "likelihood", median, found.deviation, bounds, _spread_bounds(unbiased, worth, confidence)
    )
    run = np.concatenate([lower[lower > 0], upper[np.isfinite(upper)]])
    return fit if run.min() <= median <= run.max() else replace(fit, note=NOTES["extrapolated"])


def _no_fit(lower: Floats, upper: Floats, free: int) -> str | None:
    """Return why the likelihood has no peak, or None if it has one."""
    reasons = {
        "failed": free < 0,
        "never": np.isinf(upper).all(),
        "always": not lower.any(),
        "one_record": free == 0,
        # A step at an intensity that every record allows fits better than any curve.
        "separated": lower.max(initial=0.0) <= upper.min(initial=np.inf),
    }
    return next((name for name, holds in reasons.items() if holds), None)


def _median_bounds(
    median: float, error: float, free: int, confidence: float
) -> tuple[float, float]:
    factor = exp(min(stdtrit(free, (1 + confidence) / 2) * error, 700.0))
    return median / factor, median * factor


def _spread_bounds(dispersion: float, free: float, confidence: float) -> tuple[float, float]:
    tails = (1 - confidence) / 2, (1 + confidence) / 2
    least, most = (dispersion * sqrt(free / max(chdtri(free, tail), 1e-200)) for tail in tails)
    return least, most
