"""Curves drawn by hand. Every expected value is ours, worked by hand beside it."""

from math import inf, isnan, pi, sqrt

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from seiscore.arrays import GRAVITY
from seiscore.assessment.assess import assess
from seiscore.assessment.bilinear import bilinear_form
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.hazard import Hazard
from seiscore.assessment.margins import LimitPoint, margin, reduced_for_lost_strength
from seiscore.assessment.n2 import hazard_factor
from seiscore.assessment.reduction import ductility_factor
from seiscore.assessment.sway import SwayMode
from seiscore.assessment.working import reduction_steps, target_steps
from seiscore.codes.is1893.common import plateau_and_fall, with_rise

METHODS = ("coefficient", "n2", "capacity_spectrum")
MASS = 100.0
WEIGHT = MASS * GRAVITY


def medium_soil(period_s):
    return with_rise(period_s, plateau_and_fall(period_s, "medium"))


def curve(*points):
    return CapacityCurve(*np.array([(0.0, 0.0), *points]).T)


def assessed(capacity, ended_by="roof_drift", ground_g=0.18, behaviour="B"):
    """Of one mass, whose elastic stiffness is the curve's first slope."""
    stiffness = capacity.shear[1] / capacity.roof[1] if capacity.has_strength else 1e4
    one = np.ones(1)
    sway = SwayMode(MASS * one, one, 2 * pi * sqrt(MASS / stiffness), one, stiffness, walled=False)
    hazard = Hazard(medium_soil, ground_g, 0.55, 2.5, 60.0)
    return assess(capacity, ended_by, sway, hazard, 50.0, behaviour)


def plastic(period_s, strength_g, ductility=30.0):
    yielding = strength_g * GRAVITY * (period_s / (2 * pi)) ** 2
    return curve((yielding, strength_g * WEIGHT), (ductility * yielding, strength_g * WEIGHT))


@pytest.mark.parametrize("last_shear", [100, 130, 400])
def test_a_bilinear_curve_is_its_own_form(last_shear):
    found = assessed(curve((0.01, 100), (0.3, last_shear)))
    assert (found.yield_roof, found.yield_shear) == pytest.approx((0.01, 100))
    assert (found.ductility, found.lower_bound) == (pytest.approx(30), True)


def test_the_first_line_is_the_secant_at_three_fifths_of_the_yield():
    # The area is 0.3 + 1.7 + 9.2 = 11.2, so 0.11 Vy - 120 dy = 22.4 - 13.2. With 0.6 Vy on the
    # second stretch, dy = Vy / 2500 - 0.07 / 3, and 0.062 Vy = 6.4.
    found = bilinear_form(curve((0.01, 60), (0.03, 110), (0.11, 120)), 0.11)
    assert found.yield_shear == pytest.approx(6.4 / 0.062)
    assert found.yield_roof == pytest.approx(6.4 / 0.062 / 2500 - 0.07 / 3)


def test_an_infill_peak_and_a_long_plateau_are_brittle():
    found = assessed(curve((0.01, 1000), (0.01, 300), (0.2, 300)))
    assert (found.yield_shear, found.ultimate_roof) == pytest.approx((1000, 0.01))
    assert (found.ductility, found.reduction, found.lower_bound) == (1, 20, False)


def test_a_dip_that_recovers_is_not_the_ultimate_displacement():
    found = assessed(curve((0.01, 100), (0.01, 60), (0.05, 90), (0.1, 90), (0.2, 40)))
    assert found.ultimate_roof == pytest.approx(0.12)


def test_a_brittle_end_on_the_elastic_line_yields_there():
    found = assessed(curve((0.002, 20), (0.01, 100)), "gravity_support")
    assert (found.yield_shear, found.ductility, found.lower_bound) == (100, 1, False)
    assert found.targets["mce"].roof("capacity_spectrum") == inf


def test_a_curve_that_never_yields_has_no_yield_and_the_elastic_targets():
    found = assessed(curve((1.0, MASS * (2 * pi / 0.4) ** 2)))
    assert isnan(found.yield_shear)
    assert found.lower_bound
    elastic = 0.18 * 2.5 * GRAVITY * (0.4 / (2 * pi)) ** 2
    at_five_percent = (3.21 - 0.68 * np.log(5)) / 2.12  # ATC-40's formula is not quite 1 there
    roofs = [found.targets["dbe"].roof(method) for method in METHODS]
    assert roofs == pytest.approx([elastic, elastic, at_five_percent * elastic])


@pytest.mark.parametrize(("ended_by", "peak_is_known"), [("gravity", True), ("solver", False)])
def test_a_curve_of_one_point_has_no_target(ended_by, peak_is_known):
    found = assessed(curve(), ended_by)
    assert found.peak_shear == 0 if peak_is_known else isnan(found.peak_shear)
    assert all(isnan(found.targets["mce"].roof(method)) for method in METHODS)
    assert reduction_steps(found) == target_steps(found, "mce", "n2") == []


def test_a_short_period_moves_more_than_an_elastic_building():
    # T = 0.3 s and Sa = 0.45 g over a strength of 0.15 g: the strength ratio is 3.
    found = assessed(plastic(0.3, 0.15)).targets["dbe"]
    elastic = 0.45 * GRAVITY * (0.3 / (2 * pi)) ** 2
    c1, c2 = 1 + 2 / (60 * 0.09), 1 + (2 / 0.3) ** 2 / 800
    assert found.roof("coefficient") == pytest.approx(c1 * c2 * elastic)
    assert found.roof("n2") == pytest.approx(elastic * (1 + 2 * 0.55 / 0.3) / 3)


def test_the_n2_target_is_at_most_three_times_the_elastic_one():
    # T = 0.12 s and the strength ratio is 3, so the formula gives (1 + 2 x 0.55 / 0.12) / 3 = 3.39.
    found = assessed(plastic(0.12, 0.15))
    elastic, hazard = 0.45 * GRAVITY * (0.12 / (2 * pi)) ** 2, found.targets["dbe"].hazard
    assert found.targets["dbe"].roof("n2") == pytest.approx(3 * elastic)
    assert hazard_factor(found.capacity, found.sway, hazard, 6 * elastic) == pytest.approx(2)


@pytest.mark.parametrize(("kind", "kappa"), [("A", 0.875), ("B", 0.622), ("C", 0.33)])
def test_the_performance_point_at_a_ductility_of_two(kind, kappa):
    # There x = 0.5 and the period is 1.414 s. The earthquake is the one that asks just 0.2 g.
    descent = (2.31 - 0.41 * np.log(5 + 63.7 * kappa * 0.5)) / 1.65
    capacity = plastic(1.0, 0.2)
    found = assessed(capacity, ground_g=0.2 * sqrt(2) / (1.36 * descent), behaviour=kind)
    roof = found.targets["dbe"].roof("capacity_spectrum")
    assert roof == pytest.approx(2 * capacity.roof[1], rel=1e-5)


def test_a_falling_curve_limits_the_strength_ratio():
    # At 1 s h = 1, and the slope is -0.1 of the first: the limit is 1 + 10 / 4.
    yielding = plastic(1.0, 0.1).roof[1]
    found = assessed(curve((yielding, 0.1 * WEIGHT), (11 * yielding, 0.0)), "instability")
    assert found.strength_ratio_limit == pytest.approx(3.5)
    # The ratios are 2.448 and 4.896.
    assert [found.needs_history(each) for each in ("dbe", "mce")] == [False, True]
    assert assessed(plastic(1.0, 0.1)).strength_ratio_limit == inf


@pytest.mark.parametrize(
    ("period_s", "expected"), [(0.02, 1), (0.125, 3), (0.3, 3), (0.44, 4), (0.55, 5), (2, 5)]
)
def test_newmark_and_hall_at_a_ductility_of_five(period_s, expected):
    assert ductility_factor(5.0, period_s, 0.55) == pytest.approx(expected)


@st.composite
def curves(draw, most=12):
    """Rising first, and then anything that is no stiffer: drops, dips, plateaus and falls."""
    points, stiffness = [(draw(st.floats(1e-3, 0.05)), draw(st.floats(20, 500)))], None
    for _ in range(draw(st.integers(0, most))):
        roof, shear = points[-1]
        stiffness = stiffness or shear / roof
        run = draw(st.sampled_from([0.0, 0.001, 0.01, 0.1]))
        slope = draw(st.sampled_from([-0.3, -0.02, 0.0, 0.02, 0.3, 0.9, 1.0]))
        shear = shear + slope * stiffness * run if run else shear * draw(st.floats(0.1, 0.99))
        points.append((roof + run, max(shear, 0.0)))
        if shear <= 0:
            break
    return curve(*points)


RECOVERS = [(2, 20), (2, 15), (3, 11.9), (103, 319), (103, 160), (104, 156), (204, 1078)]


@settings(max_examples=150)
@example(curve(*((mm / 1000, kn) for mm, kn in RECOVERS)), 0.25, "roof_drift")
@given(curves(), st.floats(0.02, 0.5), st.sampled_from(["roof_drift", "instability"]))
def test_any_curve_gives_sound_numbers(capacity, ground_g, ended_by):
    found = assessed(capacity, ended_by, ground_g)
    lines = found.bilinear
    assert 0 < lines.yield_shear <= found.peak_shear * (1 + 1e-9)
    assert 0 < lines.yield_roof <= found.peak_roof <= found.ultimate_roof <= capacity.roof[-1]
    assert 1 <= found.ductility_factor <= found.ductility * (1 + 1e-12)
    assert found.period >= found.sway.period * (1 - 1e-9)
    if lines.yield_shear < found.peak_shear * (1 - 1e-6):
        twice = lines.end_roof * (lines.yield_shear + lines.end_shear)
        area = (twice - lines.yield_roof * lines.end_shear) / 2
        upto = slice(capacity.peak + 1)
        assert area == pytest.approx(np.trapezoid(capacity.shear[upto], capacity.roof[upto]))
    period = found.sway.period
    elastic = ground_g * medium_soil(np.array(period)) * GRAVITY * (period / (2 * pi)) ** 2
    for method in METHODS:
        dbe, mce = (found.targets[each].roof(method) for each in ("dbe", "mce"))
        assert 0 < dbe <= mce
        assert method == "capacity_spectrum" or 0.98 * elastic <= dbe <= mce < inf


@settings(max_examples=60)
@example(curve((0.03125, 446), (0.03125, 223)), 0.125)
@given(curves(), st.floats(0.02, 0.5))
def test_more_corners_on_the_same_curve_change_nothing(capacity, ground_g):
    corners = np.arange(len(capacity.roof))
    places = np.linspace(0, corners[-1], 3 * corners[-1] + 1)
    finer = CapacityCurve(*(np.interp(places, corners, e) for e in (capacity.roof, capacity.shear)))
    one, other = (assessed(each, ground_g=ground_g) for each in (capacity, finer))
    assert other.reduction == pytest.approx(one.reduction, rel=1e-5)
    for method in METHODS:
        roofs = [each.targets["mce"].roof(method) for each in (one, other)]
        assert roofs[1] == pytest.approx(roofs[0], rel=1e-3)


@pytest.mark.parametrize("roughness", [0.0, 1e-4, 1e-2])
def test_thinning_keeps_the_peak_and_the_drops_and_moves_the_curve_little(roughness):
    random = np.random.default_rng(13)
    roof = np.sort(np.append(np.linspace(0, 1, 3001), [0.5, 0.75]))
    shear = np.sin(2 * roof) * (1 + roughness * random.standard_normal(len(roof)))
    tops = np.flatnonzero(np.diff(roof) == 0)
    for top in tops:
        shear[top + 1 :] *= 0.7
    thin = CapacityCurve(roof, shear).thinned()
    assert (len(thin.roof) <= 200) == (roughness < 1e-3)
    assert (thin.roof[0], thin.shear[0], thin.shear.max()) == (0, 0, shear.max())
    assert {*shear[tops], *shear[tops + 1], shear[-1]} <= {*thin.shear}
    moved = np.interp(roof, thin.roof, thin.shear) - shear
    assert np.abs(np.delete(moved, tops)).max() < 5e-4 * shear.max()


@pytest.mark.parametrize(
    ("period_s", "strength_g"), [(0.08, 0.5), (0.3, 0.2), (0.3, 2), (0.8, 0.2), (1.5, 0.1)]
)
def test_every_line_of_working_gives_its_result(period_s, strength_g):
    found = assessed(plastic(period_s, strength_g, ductility=100))
    steps = reduction_steps(found)
    for method in METHODS:
        own = target_steps(found, "mce", method)
        roof = 1000 * found.targets["mce"].roof(method)
        assert float(own[-1].result.split()[0]) == pytest.approx(roof, rel=1e-4)
        steps += own
    keys = str.maketrans({"×": "*", "^": "**", "√": "sqrt", "π": "pi"})
    for step in (each for each in steps if each.numbers):
        worked = eval(step.numbers.translate(keys), {"sqrt": sqrt, "pi": pi})
        assert worked == pytest.approx(float(step.result.split()[0]), rel=2e-3), step


def test_a_short_building_has_less_margin_than_its_displacements_suggest():
    # At T = 0.3 s and 0.15 g, twice the MCE is 1.8 g and the strength ratio is 12.
    found = assessed(plastic(0.3, 0.15, ductility=200))
    elastic = 1.8 * GRAVITY * (0.3 / (2 * pi)) ** 2
    roof = (1 + 11 / (60 * 0.09)) * (1 + (11 / 0.3) ** 2 / 800) * elastic
    assert margin(found, "coefficient", LimitPoint(roof)) == pytest.approx(2)
    assert roof / found.targets["mce"].roof("coefficient") > 6


@pytest.mark.parametrize("method", METHODS)
@given(period_s=st.floats(0.1, 2), strength_g=st.floats(0.1, 1), ductility=st.floats(0.2, 9))
@example(period_s=0.25, strength_g=0.21875, ductility=4.0)
def test_the_mce_times_the_margin_has_its_target_at_the_limit(
    method, period_s, strength_g, ductility
):
    capacity = plastic(period_s, strength_g)
    limit = LimitPoint(ductility * capacity.roof[1])
    factor = margin(assessed(capacity), method, limit)
    grown = assessed(capacity, ground_g=0.18 * factor).targets["mce"].roof(method)
    if method == "capacity_spectrum":  # whose demand may be level along part of the curve
        # The target then leaps past the limit at the margin itself, so look just short of that.
        grown = assessed(capacity, ground_g=0.18 * factor * (1 - 1e-6)).targets["mce"].roof(method)
        assert grown <= limit.roof * 1.001
        assert assessed(capacity, ground_g=0.181 * factor).targets["mce"].roof(method) > limit.roof
    elif method == "coefficient" and period_s < 0.2:  # where the margin is on the safe side
        assert grown <= limit.roof * 1.0001
    else:
        assert grown == pytest.approx(limit.roof, rel=1e-4)


def test_the_margin_of_a_very_stiff_building_lets_c1_go_on_rising():
    # T = 0.1 s, and the MCE's 0.9 g is three times the strength. At twice the MCE the strength
    # ratio is 6, so C1 = 1 + 5 / (60 x 0.01) and C2 = 1 + (5 / 0.1)^2 / 800.
    roof = (1 + 5 / 0.6) * (1 + 2500 / 800) * 1.8 * GRAVITY * (0.1 / (2 * pi)) ** 2
    assert assessed(plastic(0.1, 0.3)).mce_factor("coefficient", roof) == pytest.approx(2)


@pytest.mark.parametrize(("left", "counted"), [(81, 1), (60.5, 0.5), (50.5, 0.25), (39, 0)])
def test_displacement_counts_by_the_strength_that_is_left(left, counted):
    capacity = curve((0.01, 100), (0.1, 100), (0.1, left), (0.4, left))
    found = reduced_for_lost_strength(capacity, LimitPoint(0.3, hinge=7))
    # The shares are taken at each per cent, and so within a fortieth of the straight line.
    assert found.roof == pytest.approx(0.1 + counted * 0.2, abs=0.2 / 40)
    assert found.hinge == (7 if counted == 1 else None)


def test_on_a_straight_fall_collapse_prevention_is_midway_between_the_two_shares():
    capacity = curve((0.1, 100), (0.6, 0))  # 80 % is left at 0.2, and 40 % at 0.4
    assert reduced_for_lost_strength(capacity, LimitPoint(0.6)).roof == pytest.approx(0.3)


@pytest.mark.parametrize(("left", "bound"), [(90, True), (60, True), (30, False)])
def test_a_stopped_push_gives_a_bound_unless_its_strength_is_spent(left, bound):
    capacity = curve((0.1, 100), (0.1, left), (0.2, left))
    found = reduced_for_lost_strength(capacity, LimitPoint(0.2, lower_bound=True))
    assert found.lower_bound == bound


@given(st.floats(1, 99))
def test_no_level_of_the_tail_makes_the_limit_leap(left):
    tails = (curve((0.1, 100), (0.1, shear), (0.2, shear)) for shear in (left, left + 0.5))
    lower, higher = (reduced_for_lost_strength(each, LimitPoint(0.2)).roof for each in tails)
    assert -1e-12 <= higher - lower <= 0.1 / 40
