"""Printed tables and hand calculations. The worked examples are rows of task=validate."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.codes.is456 import compression, flexure, footings, materials, shear, slabs

# Table 19, by per cent of steel, for M15 to M40.
TABLE_19 = {
    0.10: (0.28, 0.28, 0.29, 0.29, 0.29, 0.30),
    0.25: (0.35, 0.36, 0.36, 0.37, 0.37, 0.38),
    0.50: (0.46, 0.48, 0.49, 0.50, 0.50, 0.51),
    1.00: (0.60, 0.62, 0.64, 0.66, 0.67, 0.68),
    1.50: (0.68, 0.72, 0.74, 0.76, 0.78, 0.79),
    2.00: (0.71, 0.79, 0.82, 0.84, 0.86, 0.88),
    2.50: (0.71, 0.82, 0.88, 0.91, 0.93, 0.95),
    4.00: (0.71, 0.82, 0.92, 0.96, 0.99, 1.01),
}
GRADES = np.array([15.0, 20, 25, 30, 35, 40])


@pytest.mark.parametrize("percent", TABLE_19)
def test_shear_strength_is_table_19(percent):
    found = shear.concrete_strength_mpa(np.array(percent), GRADES)
    assert found == pytest.approx(TABLE_19[percent], abs=0.008)


def test_shear_limits_and_factors():
    assert shear.most_stress_mpa(np.array([20.0, 25, 60])).tolist() == [2.8, 3.1, 4.0]
    assert shear.slab_factor(np.array([100.0, 225, 400])) == pytest.approx([1.3, 1.15, 1.0])
    # 1 + 3 x 200,000 / (160,000 x 25) = 1.15.
    factors = shear.compression_factor(np.array([-1.0, 200, 2000]), 160_000.0, 25.0)
    assert factors == pytest.approx([0.0, 1.15, 1.5])


def test_links_carry_what_the_concrete_leaves_and_count_as_fe415():
    links = shear.links_mm2_per_mm(np.array([0.3, 1.5]), 0.5, 300.0, 500.0)
    assert links == pytest.approx([0.4 * 300 / 361.05, 300 / 361.05])
    assert shear.link_stress_mpa(links, 300.0, 500.0) == pytest.approx([0.4, 1.0])


@pytest.mark.parametrize(
    ("fy", "depth", "moment"), [(250, 0.53, 0.149), (415, 0.48, 0.138), (500, 0.46, 0.133)]
)
def test_limiting_section(fy, depth, moment):
    assert flexure.limiting_depth_ratio(fy) == pytest.approx(depth, abs=0.005)
    assert flexure.limiting_moment_mpa(1.0, fy) == pytest.approx(moment, abs=0.0005)


def test_doubly_reinforced_beam():
    # M20, Fe415, 300 x 500 effective, d' = 50. Mu,lim = 2.762 b d^2 = 207.2 kNm on 1436 mm2; the
    # other 92.8 kNm is a couple of 206.3 kN: 572 mm2 at 361 MPa, and 602 mm2 at 352 - 8.9 MPa.
    tension, pressed = flexure.beam_steel_mm2(300.0, 300.0, 500.0, 50.0, 20.0, 415.0)
    assert tension == pytest.approx(1436 + 572, rel=0.005)
    assert pressed == pytest.approx(602, rel=0.005)


@given(st.floats(1, 600), st.floats(15, 60), st.sampled_from([250, 415, 500, 550]))
def test_designed_steel_has_the_strength_asked_for(moment, fck, fy):
    section = (300.0, 450.0, 41.0, fck, fy)
    steel, _ = flexure.beam_steel_mm2(moment, *section)
    assert flexure.moment_capacity_knm(steel, *section) == pytest.approx(moment)


def test_cold_worked_steel_follows_the_printed_curve():
    # SP 16, Table A, Fe415.
    strain = np.array([0.00144, 0.00163, 0.00192, 0.00241, 0.00276, 0.0038, -0.01])
    assert materials.steel_stress_mpa(strain, 415) == pytest.approx(
        [288.7, 306.7, 324.8, 342.8, 351.8, 360.9, -360.9], rel=0.003
    )


def test_development_length_and_bearing():
    assert materials.development_length_mm(16.0, 20.0, 415) == pytest.approx(752, abs=0.5)
    assert materials.bearing_strength_mpa(20.0, np.array([2.25, 52])) == pytest.approx([13.5, 18])


@pytest.mark.parametrize(
    ("aspect", "free_long", "free_short", "short", "long"),
    [
        (1.0, 0, 0, (0.032, 0.024), (0.032, 0.024)),
        (1.2, 0, 1, (0.048, 0.036), (0.037, 0.028)),
        (1.25, 1, 0, (0.0545, 0.0415), (0.037, 0.028)),
        (1.5, 1, 1, (0.075, 0.056), (0.047, 0.035)),
        (1.75, 0, 2, (0.065, 0.049), (0, 0.035)),
        (1.4, 2, 0, (0, 0.063), (0.045, 0.035)),
        (1.3, 1, 2, (0.076, 0.057), (0, 0.043)),
        (1.1, 2, 1, (0, 0.051), (0.057, 0.043)),
        (2.0, 2, 2, (0, 0.107), (0, 0.056)),
    ],
)
def test_table_26_by_the_edges_that_are_free(aspect, free_long, free_short, short, long):
    found = slabs.moment_coefficients(*(np.array([v]) for v in (aspect, free_long, free_short)))
    assert found[0][0] == pytest.approx(short)
    assert found[1][0] == pytest.approx(long)


def test_span_over_depth_follows_figure_4():
    # The curve for fs = 240 MPa passes 1.0 at 1 % of steel; the factor never passes 2.
    found = slabs.most_span_over_depth(4.0, np.array([False, True]), np.array([1.0, 0.1]), 240.0)
    assert found == pytest.approx([20.0, 52.0], rel=0.005)


def test_column_eccentricities():
    assert compression.least_eccentricity_mm(
        np.array([1200.0, 4000]), 450.0 * np.array([0.5, 1])
    ) == pytest.approx([20, 23])
    added = compression.slender_eccentricity_mm(np.array([3599.0, 6000]), 300.0)
    assert added == pytest.approx([0.0, 60.0])


@pytest.mark.parametrize(
    ("neutral_axis", "force", "centroid"),
    [(1.0, 0.361, 0.416), (1.2, 0.399, 0.458), (2.0, 0.435, 0.491)],
)
def test_stress_block_is_table_h_of_sp16(neutral_axis, force, centroid):
    found, moment = compression.stress_block(np.array(neutral_axis))
    assert found == pytest.approx(force, abs=0.0015)
    assert 0.5 - moment / found == pytest.approx(centroid, abs=0.001)


def test_footing_forces_under_a_sloping_pressure():
    # 100 to 160 kN/m2 over 1.5 m: a rectangle of 112.5 and a triangle of 45 kNm.
    assert footings.face_moment_knm_m(100.0, 160.0, 1.5) == pytest.approx(157.5)
    found = footings.one_way_shear_kn_m(100.0, 160.0, 1.5, np.array([0.5, 2.0]))
    assert found == pytest.approx([140.0, 0.0])
