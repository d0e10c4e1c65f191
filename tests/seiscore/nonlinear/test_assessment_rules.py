"""The factors, levels and places of an assessment. Each value is from its table, or by hand."""

from math import isnan, pi
from types import SimpleNamespace

import numpy as np
import pytest

from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import study_from_overrides
from pipeline.topics.pushover.pushes import pushes_of
from seiscore.assessment.bilinear import bilinear_form
from seiscore.assessment.capacity_spectrum import BEHAVIOURS, damping_modification
from seiscore.assessment.coefficient_method import (
    inelastic_factor,
    mass_factor,
    pinching_factor,
    strength_ratio_limit,
)
from seiscore.assessment.collapse import Collapse, collapse_of
from seiscore.assessment.fragility.search import stripes
from seiscore.assessment.hazard import Hazard, design_basis
from seiscore.assessment.levels import (
    LEVELS,
    StoreyDrifts,
    building_levels,
    drifts_of,
    levels_after,
)
from seiscore.assessment.margins import LimitPoint, margin
from seiscore.assessment.n2 import n2_target
from seiscore.assessment.reduction import ductility_factor
from seiscore.assessment.sway import SwayMode
from seiscore.faults import Invalid
from tests.pipeline.topics.hinges.test_hinges import BILINEAR, PORTAL, analysed
from tests.seiscore.nonlinear.test_assessment import assessed, curve, medium_soil, plastic


@pytest.fixture(scope="module")
def two_storeys():
    """Two floors of 100 t on springs of 10,000 kN/m. The upper storey is the weak one."""
    settings = (
        "analysis.model=shear building.storey_height_m=[4,2] building.floor_weights_kn=[981,981] "
        "building.storey_stiffness_kn_m=1e4 nonlinear.storey_strength_kn=[900,100] "
        "nonlinear.p_delta=false pushover.directions=x pushover.senses=positive"
    )
    return pushes_of(analysed(settings))[0][0]


@pytest.mark.parametrize(
    ("storeys", "period_s", "walled", "expected"),
    [(2, 0.5, False, 1), (3, 1.0, False, 0.9), (3, 1.0, True, 0.8), (3, 1.01, True, 1)],
)
def test_the_effective_mass_factor(storeys, period_s, walled, expected):
    assert mass_factor(storeys, period_s, walled) == expected


def test_c1_is_held_below_a_fifth_of_a_second_and_ends_at_one():
    found = [inelastic_factor(4, period, 60) for period in (0.1, 0.2, 0.5, 1.0, 1.01)]
    assert found == pytest.approx([2.25, 2.25, 1.2, 1.05, 1])
    assert inelastic_factor(0.5, 0.5, 60) == 1


def test_c2_ends_at_seven_tenths_of_a_second():
    found = [pinching_factor(8, period) for period in (0.35, 0.7, 0.71)]
    assert found == pytest.approx([1.5, 1.125, 1])


@pytest.mark.parametrize(
    ("kind", "kappas", "least"),
    [
        ("A", [1, 0.9974, 0.722], (0.33, 0.5)),
        ("B", [0.67, 0.67, 0.4882], (0.44, 0.56)),
        ("C", [0.33, 0.33, 0.33], (0.56, 0.67)),
    ],
)
def test_the_behaviour_types_of_atc_40(kind, kappas, least):
    behaviour = BEHAVIOURS[kind]
    assert damping_modification(np.array([0.25, 0.26, 0.8]), behaviour) == pytest.approx(kappas)
    assert (behaviour.least_plateau, behaviour.least_descent) == least


def test_the_n2_target_of_two_masses():
    # m* = 150 t and Gamma = 1.2, so F* = 300 kN, dy* = 0.02 m and T* = 0.2 pi.
    mass, shape = np.full(2, 100.0), np.array([0.5, 1])
    sway = SwayMode(mass, shape, 0.2 * pi, shape / 1.5, 15_000.0, walled=False)
    hazard = Hazard(medium_soil, 0.18, 0.55, 2.5, 60.0)
    found = n2_target(curve((0.024, 360), (0.3, 360)), sway, hazard)
    assert found.roof == pytest.approx(1.2 * 0.18 * 1.36 / (0.2 * pi) * 9.81 * 0.01)


@pytest.mark.parametrize("ground_g", [0.1, 0.2, 0.3])
def test_on_a_rounded_curve_the_fit_ends_at_the_target_that_it_gives(ground_g):
    roof = np.linspace(0, 0.4, 81)[1:]
    capacity = curve(*zip(roof, 300 * roof / (0.02 + roof), strict=True))
    targets = assessed(capacity, ground_g=ground_g).targets["dbe"]
    assert targets.coefficient.bilinear.end_roof == pytest.approx(targets.roof("coefficient"), 1e-4)
    assert targets.n2.end == pytest.approx(targets.roof("n2"), 1e-4)


@pytest.mark.parametrize(
    ("last", "kind", "year", "words"),
    [(0, "elastic", 2016, "above 0"), (0.1, "design", 1984, "no elastic level")],
)
def test_a_table_that_gives_no_earthquake_is_refused(last, kind, year, words, tmp_path):
    (table := tmp_path / "site.csv").write_text(f"period_s,sa_g\n0,1\n1,1\n4,{last}\n", "utf-8")
    groups = {
        "site": {"spectrum": str(table), "spectrum_kind": kind},
        "code": {"edition": year},
    }
    with pytest.raises(Invalid, match=words):
        design_basis(analyse_case(study_from_overrides(groups), 0).code)


def test_a_curve_is_straight_between_its_corners():
    rising = curve((0.01, 100), (0.05, 140))
    falling = curve((0.01, 100), (0.05, 140), (0.05, 60), (0.1, 60))
    assert [falling.shear_at(roof) for roof in (0.02, 0.05, 0.07)] == pytest.approx([110, 140, 60])
    assert rising.rises_to_its_end
    assert not falling.rises_to_its_end
    assert not curve((0.01, 100), (0.05, 100)).rises_to_its_end


def test_a_curve_that_falls_a_little_limits_the_strength_ratio_by_its_last_slope():
    # The peak is at three times the yield, and the slope after it is a fortieth of the first.
    capacity = curve((0.01, 100), (0.03, 100), (0.07, 90))
    assert strength_ratio_limit(capacity, bilinear_form(capacity, 0.03), 1.0) == pytest.approx(13)


def test_the_response_reduction_at_the_mce_is_half_that_at_the_dbe():
    # A strength of 196.2 kN over a design shear of 50, and a ductility of 4 at a long period.
    assert assessed(plastic(1.0, 0.2, 4)).reduction_at_mce == pytest.approx(3.924 * 4 / 2)


def test_newmark_and_hall_reach_equal_energy_at_an_eighth_of_a_second():
    assert ductility_factor(5, 0.125, 0.55) == pytest.approx(3)
    assert ductility_factor(5, (0.03 * 0.125) ** 0.5, 0.55) == pytest.approx(3**0.5)


def test_a_limit_that_gravity_passes_leaves_no_margin():
    assert margin(assessed(plastic(1.0, 0.2)), "coefficient", LimitPoint(0.0)) == 0
    assert not LimitPoint(0.1).lower_bound


def test_stripes_run_each_intensity_once():
    runs = stripes(lambda each: SimpleNamespace(intensity=each), [0.2, 0.4, 0.8])
    assert [run.intensity for run in runs] == [0.2, 0.4, 0.8]


def test_a_hinge_is_at_the_level_whose_limit_it_has_not_passed(two_storeys):
    # The upper storey is 2 m high: IO, LS and CP are at 0.01, 0.03 and 0.04 m.
    slips = np.outer([0, 0.009, 0.011, 0.031, 0.041], [0, 1])
    found = levels_after(two_storeys.hinges[np.ones(5, int)], slips)
    assert [LEVELS[each] for each in found] == list(LEVELS)


@pytest.mark.parametrize(
    ("levels", "expected"),
    [([0, 0, 0], ("IO", "IO")), ([2, 3, 0], ("CP", "LS")), ([1, 0, 4], ("CP", "CP"))],
)
def test_a_building_is_at_its_worst_hinges_level(levels, expected):
    hinges = SimpleNamespace(failure=np.array(["beam_flexure", "infill", "brace"]))
    assert building_levels(hinges, np.array(levels)) == expected


def test_a_drift_is_over_its_own_storeys_height(two_storeys):
    drifts = drifts_of(two_storeys.structure, "x", np.array([0.04, 0.07]))
    assert drifts.centre == pytest.approx([0.01, 0.015])
    assert drifts.largest_storey == 2
    assert isnan(StoreyDrifts(np.zeros(2), np.zeros(2)).largest_storey)


def test_the_sway_of_two_equal_storeys(two_storeys):
    sway, golden = two_storeys.assessment.sway, (5**0.5 - 1) / 2
    assert sway.shape == pytest.approx([golden, 1])
    assert sway.period == pytest.approx(2 * pi / (10 * golden))


def test_events_and_collapses_count_their_places_from_one(two_storeys):
    assert {event.storey for event in two_storeys.events if event.hinge is not None} == {2}
    weak = "building.bays_x_m=[5,5] nonlinear.column_moment_knm=60 nonlinear.beam_moment_knm=900"
    thick = "building.sections=[{kind:column,line_x:3,size_mm:700}] nonlinear.gravity=false"
    push = pushes_of(analysed(PORTAL, BILINEAR, weak, thick))[0][0]
    first = push.events[0]
    assert (first.name, first.storey, first.line_x, first.line_y) == ("yield", 1, 3, 1)
    for hinge, place in ((0, 1), (first.hinge, 3)):
        ended = SimpleNamespace(collapsed=True, ended_by="support", lost=hinge)
        found = collapse_of(push.structure, push.hinges, "x", ended)
        assert found == Collapse("column_flexure", 1, place, place, 1)
