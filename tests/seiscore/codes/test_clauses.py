"""A hand calculation for each clause that has no table. All are recomputed from the formulas."""

from dataclasses import replace

import numpy as np
import pytest

from seiscore.codes import footing_springs, infill, is875, is13920
from seiscore.codes.is456 import (
    compression,
    flanges,
    flexure,
    footings,
    materials,
    shear,
    slabs,
    torsion,
)
from seiscore.codes.is1893 import (
    common,
    edition_1984,
    edition_2002,
    edition_2016,
    macleod,
    provisions_1984,
)
from seiscore.codes.is1893.edition import Factors

SITE = Factors("III", "medium", "isolated_footings", *np.array([[1.5], [3.0], [1.6]]))
PANEL = infill.InfillPanel(*np.array([3.0, 4.0, 0.25, 3.5, 2.5e6, 25e6, 0.004, 0.006]))
FRAME = macleod.UniformFrame(*np.array([2e7, 12, 3, 10, 5, 0.006, 0.0125, 0.5, 0.6, 0.16]))
T, F = True, False

# The function, its arguments, and what they give. A list of arguments is an array.
CLAUSES = [
    # IS 456: columns. M25 and Fe 500, with 2 % of steel.
    (compression.axial_stress_mpa, (0.02, 25, 500), 9.8 + 6.7),
    (compression.axial_steel_ratio, (16.5, 25, 500), 0.02),
    (compression.squash_stress_mpa, (0.02, 25, 500), 11.025 + 7.5),
    (compression.balanced_neutral_axis, (0.12,), 0.88 * 35 / 55),
    (compression.slender_eccentricity_mm, (3600, 300), 0.15 * 144),
    # The face crushes while the axis is within the section. Beyond it, 0.002 stays at 3/7 of D.
    (compression.failure_strain, ([0, 0.9, 3 / 7], [0.6, 0.6, 1.5]), [0.0035, -0.00175, 0.002]),
    (materials.concrete_stress_mpa, ([-0.001, 0.001, 0.003], 30), [0, 0.75 * 13.4, 13.4]),
    (materials.steel_stress_mpa, ([0.001, 0.0012, -0.01], 250), [200, 217.391, -217.391]),
    (materials.bar_area_mm2, (20,), 314.159),
    (materials.concrete_modulus_mpa, (36,), 30_000),
    # Beams, slabs and footings.
    (flexure.least_beam_steel_ratio, (500,), 0.0017),
    (flexure.least_span_over_depth, ([F, T, F], [F, F, T]), [2, 2.5, 1]),
    (flexure.spans_alike, ([[4, 3.4, 4], [4, 3.39, 4]],), [T, F]),
    (flanges.flange_overhang_m, (4.2, 0.12, [4, 1, -1]), [0.71, 0.5, 0]),
    # A web of 0.3 x 0.5 and flanges of 1.0 x 0.1, whose centres are 0.2 apart.
    (flanges.flanged_inertia_m4, (0.3, 0.5, 1.0, 0.1), 0.003125 + 0.001 / 12 + 0.06 * 0.04),
    (slabs.least_steel_ratio, (250,), 0.0015),
    (slabs.least_steel_ratio, (415,), 0.0012),
    (slabs.bar_spacing_mm, ([80, 120],), [240, 300]),
    (slabs.most_span_over_depth, ([2, 12.5], F, 1, 240, [T, F]), [7 / 0.9978, 16 / 0.9978]),
    (slabs.most_span_over_depth, (4, F, 0.5, 240), 20 / (0.9978 - 0.188144)),
    (footings.soil_load_kn, (900,), 990),
    # The perimeter is 0.9 x 1.1 m, round 0.99 of the pad's 4.5 m2.
    (footings.punching, (1000, [4.5, 0.9], 0.4, 0.6, 0.5), ([780, 0], [0.39, 0])),
    # Shear and torsion.
    (shear.nominal_stress_mpa, (180, 300, 400), 1.5),
    (shear.punching_strength_mpa, ([0.3, 0.8], 25), [1.0, 1.25]),
    (shear.beam_link_spacing_mm, ([320, 500],), [240, 300]),
    (shear.wall_bar_spacing_mm, ([120, 200],), [360, 450]),
    (shear.column_link_spacing_mm, ([230, 400], 16), [230, 256]),
    (shear.column_link_spacing_mm, (400, 25), 300),
    (torsion.added_shear_kn, (30, 300), 160),
    (torsion.added_moment_knm, (34, 300, 600), 60),
    (torsion.links_mm2_per_mm, (20, 100, 200, 500, 500), (100_000 + 40_000) / (500 * 361.05)),
    (torsion.link_spacing_mm, ([150, 250, 500], [650, 550, 900]), [150, 200, 300]),
    # IS 13920.
    (is13920.least_fck_mpa, ([15, 15.01], "III"), [20, 25]),
    (is13920.least_fck_mpa, (40, "II"), 20),
    (is13920.most_beam_depth_mm, (240, [5000, 2400]), [800, 600]),
    (is13920.least_beam_steel_ratio, (25, 500), 0.0024),
    (is13920.hinge_link_spacing_mm, (600, 20), 100),
    (is13920.link_spacing_mm, (450,), 225),
    (is13920.confining_hoop_mm2_per_mm, (400, [1.5, 1.1], 25, 500), [0.9, 0.48]),
    (is13920.joint_shear_kn, (100, 500, 90), 0),
    (is13920.joint_factor, ([0, 1, 2, 3, 4],), [1, 1, 1, 1.2, 1.5]),
    # IS 875 (Part 3).
    (is875.pressure_n_m2, (44,), 1161.6),
    (is875.directionality_factor, ("none",), 0.9),
    (is875.directionality_factor, ("general",), 1),
    (is875.area_factor, ([10, 17.5, 25, 62.5, 100],), [1, 0.95, 0.9, 0.85, 0.8]),
    (is875.topography_factor, ([3, 17, 17.1], 0.5), [1.031445, 1.183438, 1.18]),
    (is875.CYCLONE_FACTORS.get, ("industrial",), 1.15),
    (is875.CYCLONE_FACTORS.get, ("post_cyclone",), 1.3),
    # IS 1893.
    (common.bare_frame_period_s, (16, 5), 0.6),
    (common.infilled_period_s, (20, 9), 0.6),
    (common.force_shares, ([[500, 300]], [[3, 6]]), [[4.5 / 15.3, 10.8 / 15.3]]),
    (common.added_eccentricities, (1.2, 20), (1.6, -1)),
    (common.vertical_coefficient, (0.18, 0.2, 9), 0.06),
    (edition_2016.design_ratio, (SITE,), [0.5]),
    (edition_2016.vertical_shaking_required, (SITE,), F),
    (edition_2016.vertical_shaking_required, (replace(SITE, zone="IV"),), T),
    (edition_2016.vertical_shaking_required, (replace(SITE, soil="soft"),), T),
    (edition_2002.design_ratio, (replace(SITE, importance=np.array([1.5, 4])),), [0.5, 1]),
    (edition_2002.added_eccentricities, ([1.2, 0.4], 20), ([1.6, 1.2], [-1.2, -1])),
    (edition_1984.static_site_factor, (SITE,), 1.2 * 0.04),
    (edition_1984.modal_site_factor, (SITE,), 1.2 * 0.2),
    (edition_1984.design_ratio, (SITE,), [2.4]),
    (edition_1984.frame_period_s, ([24.0], 8), [0.8]),
    (edition_1984.added_eccentricities, (1.2, 20), (0.6, -1.2)),
    (edition_1984.vertical_coefficient, (9, 9, 0.08), 0.04),
    (
        edition_1984.irregular,
        (
            [[2.7, 3.6, 5], [2.6, 3, 3], [5.1, 3, 3], [4, 4, 3], [3.7, 4, 4], [3, 3, 3]],
            [F] * 5 + [T],
        ),
        [F, T, T, F, T, T],
    ),
    (provisions_1984.vertical_projection_coefficient, (0.05,), 0.25),
    (provisions_1984.horizontal_projection_coefficient, (0.05,), 0.125),
    # MacLeod. The columns over the beams are r = 0.002 / 0.005.
    (macleod.racking_flexibility, (FRAME,), 108 / 1.44e6 * (0.512 + 0.8 * 0.729)),
    (macleod.axial_flexibility, (FRAME,), 1152 / 3.2e8),
    (macleod.wall_flexibility, (6, 12, 9e6, 2e6), 36 * 30 / 54e6 + 3e-6),
    (macleod.interaction_force, (0.01, 6e4, 3e4), 200),
    (macleod.raised_force, (200,), 260),
    (macleod.frames_design_force, (260, [800, 1200]), [260, 300]),
    # Hendry, with r = 0.1 x 0.25 x 0.96: the contacts are 0.25^0.25 pi / 2 and pi, or 0.5^0.25 pi.
    (infill.hendry_width, (PANEL,), np.hypot(1.110721, 3.141593) / 2),
    (infill.hendry_gupta_width, (PANEL,), np.hypot(1.110721, 2.641754) / 2),
    (infill.mondal_jain_factor, (0.05,), 0.87),
    (footing_springs.shear_modulus_kn_m2, (1.8, 300), 162_000),
]


@pytest.mark.parametrize(
    ("clause", "arguments", "expected"), CLAUSES, ids=[each[0].__name__ for each in CLAUSES]
)
def test_by_hand(clause, arguments, expected):
    found = clause(*(np.array(each) if isinstance(each, list) else each for each in arguments))
    np.testing.assert_allclose(np.array(found, float), np.array(expected, float), rtol=3e-6)


def test_a_circle_that_is_compressed_all_through_has_the_peak_stress_and_no_moment():
    force, moment = compression.circular_stress_block(np.array(1e6))
    assert (force, moment) == pytest.approx((0.67 / 1.5, 0), abs=1e-6)


def test_the_stress_block_of_a_circle_is_the_sum_of_its_strips():
    depth = (np.arange(20_000) + 0.5) / 20_000
    area = 2 * np.sqrt(depth * (1 - depth)) / 20_000 / (np.pi / 4)
    strain = np.clip(0.0035 * (1 - depth / 0.6) / 0.002, 0, 1)
    force = 0.67 / 1.5 * (2 * strain - strain**2) * area
    found = compression.circular_stress_block(np.array(0.6))
    assert found == pytest.approx((force.sum(), force @ (0.5 - depth)), rel=1e-5)


def test_the_springs_of_a_pad():
    # 6 x 4 m, so b = 2 and r = 1.5; G = 30 and nu = 0.3. These are twice, and eight times, those
    # of a pad of half the size: 198.5, 205.6, 248.6, 240.0, 434.6 and 466.1.
    surface = np.array([397.0, 411.2, 497.2, 1920, 3476.8, 3728.8])
    assert footing_springs.pad_springs(6, 4, 0, 30, 0.3) == pytest.approx(surface, rel=3e-4)
    # At a depth of 3 m, e = 1.5, e^0.8 = 1.3832 and e^0.9 = 1.4404.
    sliding, vertical, twisting = 1 + 0.866 * 1.3832, 1 + 1.3832 * 5 / 12, 1 + 2.18 * 1.4404
    embedded = surface * [
        sliding,
        sliding,
        vertical,
        2.5 + 3.6 / 1.85,
        2.5 + 3.6 / 5.4125,
        twisting,
    ]
    assert footing_springs.pad_springs(6, 4, 3, 30, 0.3) == pytest.approx(embedded, rel=3e-4)
    turned = embedded[[1, 0, 2, 4, 3, 5]]
    assert footing_springs.pad_springs(4, 6, 3, 30, 0.3) == pytest.approx(turned, rel=3e-4)
