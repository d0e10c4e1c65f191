"""The fits, against hand calculations, SciPy's own, and samples of a known distribution."""

from math import inf

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from seiscore.assessment.fragility.from_push import roof_reaching
from seiscore.assessment.fragility.lognormal import (
    NOTES,
    fit_capacities,
    fit_stripes,
    probability,
    probability_bounds,
)


def censored_at(values, highest):
    return np.minimum(values, highest), np.where(values > highest, inf, values)


def in_stripes(values, stripes):
    record, stripe = np.indices((len(values), len(stripes))).reshape(2, -1)
    at = np.array(stripes)[stripe]
    return fit_stripes(at, at >= np.array(values)[record], record, 0.9)


def test_moments_by_hand():
    """From tables for 2 degrees of freedom: t is 2.920, and chi-squared 5.991 and 0.1026."""
    values, step = np.array([0.5, 1.0, 2.0]), np.log(2)
    fit = fit_capacities(values, values, 0.9)
    assert (fit.by, fit.median, fit.dispersion) == (
        "moments",
        pytest.approx(1),
        pytest.approx(step),
    )
    assert np.log(fit.median_bounds) == pytest.approx(
        2.920 * step / 3**0.5 * np.array([-1, 1]), 1e-3
    )
    assert fit.dispersion_bounds == pytest.approx(step * np.sqrt([2 / 5.991, 2 / 0.1026]), 1e-3)
    assert probability(2.0, 1.0, step) == pytest.approx(0.8413, abs=1e-4)


@pytest.mark.parametrize("highest", [0.9, 1.5])
def test_censored_records_give_scipys_fit(highest):
    values = np.random.default_rng(1).lognormal(0.1, 0.4, 22)
    fit = fit_capacities(*censored_at(values, highest), 0.9)
    data = stats.CensoredData.right_censored(np.log(values.clip(max=highest)), values > highest)
    assert fit.by == "likelihood"
    assert (np.log(fit.median), fit.dispersion) == pytest.approx(stats.norm.fit(data), abs=1e-3)
    assert (fit.note == NOTES["extrapolated"]) == (highest < fit.median)


@pytest.mark.parametrize("how", ["moments", "censored", "stripes"])
def test_the_bounds_hold_the_true_values_nine_times_in_ten(how):
    held = []
    for values in np.random.default_rng(2).lognormal(0, 0.4, (200, 22)):
        if how == "stripes":
            fit = in_stripes(values, np.arange(0.3, 2.5, 0.1))
        else:
            fit = fit_capacities(*censored_at(values, 1.2 if how == "censored" else inf), 0.9)
        bounds = np.array([fit.median_bounds, fit.dispersion_bounds])
        held.append((bounds[:, 0] < [1, 0.4]) & (bounds[:, 1] > [1, 0.4]))
    assert np.mean(held, axis=0) == pytest.approx([0.9, 0.9], abs=0.06)


@pytest.mark.parametrize(
    ("fit", "why"),
    [
        (fit_capacities(np.array([2.0, 2.0]), np.array([inf, inf]), 0.9), "never"),
        (fit_capacities(np.array([1.0, 2.0, 2.0]), np.array([1.0, inf, inf]), 0.9), "too_few"),
        (fit_capacities(np.zeros(2), np.zeros(2), 0.9), "gravity"),
        (fit_capacities(np.zeros(2), np.array([inf, inf]), 0.9), "failed"),
        (in_stripes([0.5, 0.6], [1, 2]), "always"),
        (in_stripes([5, 6], [1, 2]), "never"),
        (in_stripes([1.5], [1, 2]), "one_record"),
        (in_stripes([1.4, 1.6], [1, 2]), "separated"),
        (in_stripes([1.5, 2.5], [1, 2, 3]), "separated"),
        (in_stripes([0.5, 5], [1, 2]), "separated"),
    ],
)
def test_what_the_records_cannot_show_is_missing_with_a_reason(fit, why):
    assert np.isnan([fit.median, fit.dispersion, *fit.median_bounds]).all()
    assert fit.note == NOTES[why]


def test_one_record_has_its_capacity_and_no_dispersion():
    fit = fit_capacities(np.array([0.7]), np.array([0.7]), 0.9)
    assert fit.median == pytest.approx(0.7) and np.isnan(fit.dispersion) and fit.note


@given(
    st.lists(st.floats(0.05, 5), min_size=1, max_size=12),
    st.lists(st.integers(1, 50), min_size=1, max_size=8, unique=True),
)
def test_a_fit_follows_the_unit_and_has_numbers_or_a_reason(values, tenths):
    values, stripes = np.array(values), np.sort(tenths) / 10

    def fits(unit):
        ends = censored_at(values * unit, stripes[-1] * unit)
        return in_stripes(values * unit, stripes * unit), fit_capacities(*ends, 0.9)

    for fit, scaled in zip(fits(1.0), fits(8.0), strict=True):
        assert fit.note or fit.median_bounds[0] <= fit.median <= fit.median_bounds[1]
        assert scaled.median == pytest.approx(8 * fit.median, rel=1e-5, nan_ok=True)


def test_a_push_reaches_a_drift_where_its_first_storey_does():
    roof, drifts = np.array([0, 1.0, 2]), np.array([[0, 0], [0.008, -0.004], [0.012, -0.028]])
    assert roof_reaching(roof, drifts, 0.01) == pytest.approx(1.25)
    assert roof_reaching(roof, drifts, 0.03) == inf


@pytest.mark.parametrize("intensity", [0.4, 1.0, 1.8])
def test_the_bounds_on_a_probability_hold_the_true_one_as_often_as_they_claim(intensity):
    dispersion, added, records = 0.4, 0.3, 11
    true = probability(intensity, 1.0, np.hypot(dispersion, added))
    held = []
    for capacities in np.random.default_rng(0).lognormal(0, dispersion, (1500, records)):
        low, high = probability_bounds(
            intensity, fit_capacities(capacities, capacities, 0.9), added
        )
        held.append(low <= true <= high)
    assert 0.87 < np.mean(held) < 0.95
