"""The search, on curves in closed form."""

from math import inf, isnan, nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.assessment.fragility.curve import IdaPoint, bracket, fractiles, least_intensities
from seiscore.assessment.fragility.search import MOST_FAILURES, search, stripes

LIMITS = (0.005, 0.02, 0.04)


def capacities(drift_at, limits=LIMITS, highest=10.0):
    runs = search(lambda at: IdaPoint(at, drift_at(at)), limits, 0.02, highest)
    assert len({run.intensity for run in runs}) == len(runs)
    return [bracket(runs, limit).capacity(0.02) for limit in (*limits, inf)], runs


@given(st.floats(0.002, 2), st.floats(0.3, 4), st.floats(0.01, 9))
def test_every_capacity_of_a_rising_curve_is_found_to_two_per_cent(slope, power, falls_at):
    found, runs = capacities(lambda at: inf if at >= falls_at else slope * at**power)
    exact = [min((limit / slope) ** (1 / power), falls_at) for limit in (*LIMITS, inf)]
    for mine, true in zip(found, exact, strict=True):
        assert mine == pytest.approx(true, rel=0.02) if true > 1e-4 else isnan(mine)
    assert len(runs) < 80


def test_a_straight_curve_takes_few_runs():
    assert len(capacities(lambda at: inf if at > 1.5 else 0.03 * at)[1]) <= 7 * (len(LIMITS) + 1)


@given(st.floats(0.1, 5), st.floats(0.82, 0.9))
def test_a_collapse_below_a_run_that_stood_is_the_capacity(top, share):
    start = share * top
    found, _ = capacities(lambda at: inf if at > top or start < at < 1.085 * start else at / 1e3)
    assert found[-1] == pytest.approx(start, rel=0.02)


def test_a_drift_that_is_passed_and_left_again_counts_where_it_is_first_passed():
    points = [0, 0.5, 0.58, 0.66, 1.2, 3], [0, 0.017, 0.0215, 0.018, 0.02, 0.05]
    found, _ = capacities(lambda at: float(np.interp(at, *points)), [0.02], 3)
    assert found[0] == pytest.approx(0.5 + 0.08 * 3 / 4.5, rel=0.02)


def test_a_record_that_never_reaches_a_state_is_censored_at_the_highest_intensity():
    found, runs = capacities(lambda at: 0.01 * at, highest=3.0)
    assert found[:2] == pytest.approx([0.5, 2.0]) and np.isnan(found[2:]).all()
    assert runs[-1].intensity == bracket(runs, inf).below.intensity == 3.0


def test_a_failed_run_is_no_collapse():
    found, _ = capacities(lambda at: nan if 0.19 < at < 0.3 else inf if at > 2 else 0.01 * at)
    assert found == pytest.approx([0.5, 2, 2, 2], rel=0.02)
    found, runs = capacities(lambda at: nan if at > 1 else 0.01 * at)
    assert found[0] == pytest.approx(0.5) and np.isnan(found[1:]).all()
    assert sum(run.failed for run in runs) <= MOST_FAILURES
    assert bracket(runs, inf).above.intensity == inf


def test_a_building_that_cannot_stand_takes_one_run():
    def fallen(at):
        return IdaPoint(0.0, inf)

    for runs in (search(fallen, LIMITS, 0.02, 10), stripes(fallen, [0.1, 0.2])):
        assert len(runs) == 1 and bracket(runs, 0.01).capacity(0.02) == 0


def test_fractiles_are_those_of_numpy_until_they_rest_on_a_censored_record():
    drifts = np.array([0.01, 0.03])
    lines = [
        [IdaPoint(1.0, slope), IdaPoint(2.0, 2 * slope)] for slope in (0.01, 0.02, 0.04, 0.05, 0.1)
    ]
    curves = np.array([least_intensities(runs, drifts) for runs in lines])
    found = fractiles(curves)
    assert found[:, 0] == pytest.approx(np.percentile([1, 0.5, 0.25, 0.2, 0.1], [16, 50, 84]))
    assert found[1, 1] == pytest.approx(0.75) and isnan(found[2, 1])
