"""Whole tables of the Indian standards, entry by entry, as secondary sources print them."""

import numpy as np
import pytest

from seiscore.codes import footing_springs, is875, is13920
from seiscore.codes.is456 import compression, flanges, flexure, materials, shear, slabs
from seiscore.codes.is1893 import EDITIONS, edition_2002, provisions_1984
from seiscore.codes.is1893.edition import Factors

# IS 875 (Part 3), Table 1: general, temporary, low hazard and important, at 33 to 55 m/s.
RISK = """
1.00 1.00 1.00 1.00 1.00 1.00
0.82 0.76 0.73 0.71 0.70 0.67
0.94 0.92 0.91 0.90 0.90 0.89
1.05 1.06 1.07 1.07 1.08 1.08
"""
# Table 2: the height, and then classes A, B and C of each terrain.
TERRAIN = """
  10 1.05 1.03 0.99 1.00 0.98 0.93 0.91 0.88 0.82 0.80 0.76 0.67
  15 1.09 1.07 1.03 1.05 1.02 0.97 0.97 0.94 0.87 0.80 0.76 0.67
  20 1.12 1.10 1.06 1.07 1.05 1.00 1.01 0.98 0.91 0.80 0.76 0.67
  30 1.15 1.13 1.09 1.12 1.10 1.04 1.06 1.03 0.96 0.97 0.93 0.83
  50 1.20 1.18 1.14 1.17 1.15 1.10 1.12 1.09 1.02 1.10 1.05 0.95
 100 1.26 1.24 1.20 1.24 1.22 1.17 1.20 1.17 1.10 1.20 1.15 1.05
 150 1.30 1.28 1.24 1.28 1.25 1.21 1.24 1.21 1.15 1.24 1.20 1.10
 200 1.32 1.30 1.26 1.30 1.28 1.24 1.27 1.24 1.18 1.27 1.22 1.13
 250 1.34 1.32 1.28 1.32 1.31 1.26 1.29 1.26 1.20 1.28 1.24 1.16
 300 1.35 1.34 1.30 1.34 1.32 1.28 1.31 1.28 1.22 1.30 1.26 1.17
"""
# IS 456, Table 26: edge and midspan of cases 1 to 8, and midspan of 9. The last is the long span.
TWO_WAY = """
.032 .037 .043 .047 .051 .053 .060 .065 .032
.024 .028 .032 .036 .039 .041 .045 .049 .024
.037 .043 .048 .051 .055 .057 .064 .068 .037
.028 .032 .036 .039 .041 .044 .048 .052 .028
.037 .044 .052 .057 .063 .067 .077 .085 .037
.028 .033 .039 .044 .047 .051 .059 .065 .028
.047 .053 .060 .065 .071 .075 .084 .091 .047
.035 .040 .045 .049 .053 .056 .063 .069 .035
.045 .049 .052 .056 .059 .060 .065 .069    0
.035 .037 .040 .043 .044 .045 .049 .052 .035
   0    0    0    0    0    0    0    0 .045
.035 .043 .051 .057 .063 .068 .080 .088 .035
.057 .064 .071 .076 .080 .084 .091 .097    0
.043 .048 .053 .057 .060 .064 .069 .073 .043
   0    0    0    0    0    0    0    0 .057
.043 .051 .059 .065 .071 .076 .087 .096 .043
.056 .064 .072 .079 .085 .089 .100 .107 .056
"""
GRADES = np.array([15.0, 20, 25, 30, 35, 40])


def table(text):
    return np.loadtxt(text.splitlines())


def test_risk_factors():
    speeds = np.array([33.0, 39, 44, 47, 50, 55])
    risks = "general", "temporary", "low_hazard", "important"
    np.testing.assert_allclose([is875.risk_factor(speeds, risk) for risk in risks], table(RISK))


def test_terrain_factors():
    terrain, size = np.repeat([1, 2, 3, 4], 3), np.tile([0, 1, 2], 4)
    found = is875.terrain_factor(table(TERRAIN)[:, :1], terrain, size)
    np.testing.assert_allclose(found, table(TERRAIN)[:, 1:])


def test_two_way_slabs():
    printed = np.insert(table(TWO_WAY), 16, 0.0, axis=0).reshape(9, 2, 9)
    aspects = np.array([1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2.0])
    free_edges = (0, 0), (0, 1), (1, 0), (1, 1), (0, 2), (2, 0), (1, 2), (2, 1), (2, 2)
    for case, (long_edges, short_edges) in zip(printed, free_edges, strict=True):
        short, long = slabs.moment_coefficients(aspects, long_edges, short_edges)
        np.testing.assert_allclose(short.T, case[:, :-1], atol=1e-12)
        np.testing.assert_allclose(long, case[:, -1])


@pytest.mark.parametrize(
    ("place", "dead", "imposed"),
    [
        ("end_support", -24, -24),
        ("end_span", 12, 10),
        ("interior_span", 16, 12),
        ("first_inner_support", -10, -9),
        ("other_inner_support", -12, -9),
    ],
)
def test_moments_of_continuous_beams(place, dead, imposed):
    """Table 12, as divisors of w L^2."""
    found = flexure.continuous_moment_knm(20.0, 7.0, 5.0, place)
    assert found == pytest.approx(500 / dead + 175 / imposed)


@pytest.mark.parametrize(
    ("place", "dead", "imposed"),
    [
        ("end_support", 0.4, 0.45),
        ("first_inner_support_outer_side", 0.6, 0.6),
        ("first_inner_support_inner_side", 0.55, 0.6),
        ("other_inner_support", 0.5, 0.6),
    ],
)
def test_shears_of_continuous_beams(place, dead, imposed):
    found = flexure.continuous_shear_kn(20.0, 7.0, 5.0, place)
    assert found == pytest.approx(100 * dead + 35 * imposed)


def test_the_most_shear_and_the_bond_of_each_grade():
    assert shear.most_stress_mpa(GRADES) == pytest.approx([2.5, 2.8, 3.1, 3.5, 3.7, 4.0])
    # A plain 20 mm bar of Fe 250 pulls 20 x 217.5 / 4 = 1,087.5 N on each mm of its girth.
    bond = 1087.5 / materials.development_length_mm(20.0, GRADES, 250)
    assert bond == pytest.approx([1.0, 1.2, 1.4, 1.5, 1.7, 1.9])


def test_damping_factors_of_2002():
    damping = np.array([0, 2, 5, 7, 10, 15, 20, 25, 30]) / 100
    found = edition_2002.spectrum(np.ones((9, 1)), "hard", damping)[:, 0]
    assert found == pytest.approx([3.2, 1.4, 1.0, 0.9, 0.8, 0.7, 0.6, 0.55, 0.5])


@pytest.mark.parametrize("year", [2002, 2016])
def test_zones_and_reductions(year):
    edition = EDITIONS[year]
    sites = (Factors(zone, "hard", "raft", *np.ones((3, 1))) for zone in ("II", "III", "IV", "V"))
    assert [2 * edition.static_site_factor(site) for site in sites] == [0.10, 0.16, 0.24, 0.36]
    systems = "omrf", "smrf", "walls", "dual", "another"
    assert [edition.reduction(system) for system in systems] == [3, 5, 4, 5, 5]
    assert (edition.cracking.column, edition.cracking.beam) == (0.7, 0.35)
    assert edition.cracked == (year == 2016)


def test_the_least_base_shear_of_2016():
    assert EDITIONS[2016].least_coefficient == {"II": 0.007, "III": 0.011, "IV": 0.016, "V": 0.024}


@pytest.mark.parametrize(
    ("check", "of_2002", "of_2016"),
    [
        ("drift", 0.004, 0.004),
        ("edge_drift", 0.004, 0.004),
        ("plinth_drift", 0.004, 0.004),
        ("soft_storey_drift", None, 0.002),
        ("offset_drift", None, 0.002),
        ("open_storey", 0, 0),
        ("soft_storey", 0.7, 1),
        ("extreme_soft_storey", 0.6, None),
        ("weak_storey", 0.8, 1),
        ("mass", 2, 1.5),
        ("geometry", 1.5, 1.25),
        ("setback", None, 0.25),
        ("torsion", 1.2, 1.2),
        ("torsion_allowed", None, 1.4),
        ("re_entrant_corner", 0.15, 0.15),
        ("floor_opening", 0.5, 0.5),
        ("floating_column", 0, 0),
        ("in_plane_offset", 1, 0.2),
        ("out_of_plane_offset", 0, 0),
        ("offset_forces", None, 2.5),
        ("lateral_modes", None, 0.65),
        ("period_separation", None, 0.1),
        ("soft_storey_remedy", 2.5, 0.8),
        ("soft_storey_wall_shear", 1.5, None),
        ("soft_storey_strength", None, 0.9),
        ("wall_density", None, 0.02),
        ("modal_mass", 0.9, 0.9),
        ("dual_system", 0.25, 0.25),
    ],
)
def test_the_limits_of_is1893(check, of_2002, of_2016):
    rules = (EDITIONS[year].checks[check] for year in (2002, 2016))
    assert [rule and rule.limit for rule in rules] == [of_2002, of_2016]


def test_soft_storeys_of_2002_against_the_three_above():
    checks = EDITIONS[2002].checks
    assert [checks[n].limit_of_three for n in ("soft_storey", "extreme_soft_storey")] == [0.8, 0.7]


@pytest.mark.parametrize(
    ("year", "regular", "heights"),
    [
        (1984, True, [90, 90, 40, 40]),
        (1984, False, [0, 0, 0, 0]),
        (2002, True, [90, 90, 40, 40]),
        (2002, False, [40, 40, 12, 12]),
        (2016, True, [15, 0, 0, 0]),
        (2016, False, [0, 0, 0, 0]),
    ],
)
def test_the_heights_that_the_static_method_may_reach(year, regular, heights):
    limit = EDITIONS[year].static_height_limit_m
    assert [limit(zone, regular) for zone in ("II", "III", "IV", "V")] == heights


FOUNDATIONS = "piles_on_rock", "piles", "raft", "tied_footings", "isolated_footings", "well"
SOILS = "hard", "medium", "soft"


def test_the_zones_and_foundations_of_1984():
    """Jain, Chandra and Paul, Tables 19.3, 19.4 and 19.1. They leave piles in hard soil blank."""
    edition, ones = EDITIONS[1984], np.ones((3, 1))
    zones = [edition.modal_site_factor(Factors(z, "hard", "raft", *ones)) for z in edition.zones]
    assert zones == pytest.approx([0.05, 0.1, 0.2, 0.25, 0.4])
    beta = [
        [edition.static_site_factor(Factors("I", soil, kind, *ones)) / 0.01 for soil in SOILS]
        for kind in FOUNDATIONS
    ]
    firm, fair, loose = [1, 1, 1], [1, 1, 1.2], [1, 1.2, 1.5]
    np.testing.assert_allclose(beta, [firm, fair, firm, fair, loose, loose])
    rise = [[100 * provisions_1984.bearing_pressure_rise(k, s) for s in SOILS] for k in FOUNDATIONS]
    firm, fair = [50, 50, 50], [50, 25, 25]
    assert rise == [firm, fair, firm, fair, [50, 25, 0], fair]


def test_the_factors_and_combinations_of_1984():
    """Jain, Chandra and Paul, Tables 19.5 and 19.6, and section 19.2."""
    assert [each.value for each in provisions_1984.IMPORTANCE.values()] == [1, 1.5, 2, 3]
    assert [each.value for each in provisions_1984.PERFORMANCE.values()] == [1, 1, 1.3, 1.6, 1.6]
    concrete = (1.5, 1.5, 0), (1.2, 1.2, 1.2), (1.5, 0, 1.5), (0.9, 0, 1.5)
    steel = (1.7, 0, 0), (1.7, 1.7, 0), (1.7, 0, 1.7), (1.3, 1.3, 1.3)
    assert concrete == provisions_1984.LIMIT_STATE_COMBINATIONS
    assert steel == provisions_1984.PLASTIC_STEEL_COMBINATIONS
    assert not EDITIONS[1984].cracked


def test_the_spectrum_of_1984_passes_through_the_points_of_the_worked_examples():
    periods = np.array([[0.021, 0.057, 0.145, 0.265, 0.303, 0.86]])
    found = EDITIONS[1984].modal_spectrum(periods, "hard", np.array([0.05]))
    assert found[0] == pytest.approx([0.132, 0.182, 0.199, 0.2, 0.2, 0.121])


@pytest.mark.parametrize(
    ("limit", "printed"),
    [
        (compression.LEAST_COLUMN_STEEL, 0.008),
        (compression.MOST_COLUMN_STEEL, 0.06),
        (compression.MOST_LENGTH_OVER_SIDE, 60),
        (compression.WALL_LENGTH_FACTOR, 0.75),
        (compression.PINNED_LENGTH_FACTOR, 2),
        (compression.LEAST_WALL_STEEL, 0.0025),
        (flanges.BETWEEN_ZERO_MOMENTS, 0.7),
        (flexure.MOST_BEAM_STEEL, 0.04),
        (materials.STEEL_KG_M3, 7850),
        (is13920.STRONG_COLUMN_RATIO, 1.4),
        (is13920.MOST_BEAM_STEEL, 0.025),
        (is13920.LEAST_BEAM_WIDTH_MM, 200),
        (is13920.LEAST_COLUMN_SIDE_MM, 300),
        (is13920.LEAST_SIDE_RATIO, 0.4),
        (is13920.LEAST_FY_MPA, 415),
        (is13920.MOST_AXIAL_STRESS_OVER_FCK, 0.4),
        (is13920.MOST_LEG_SPACING_MM, 300),
        (is875.MOST_SLENDERNESS, 5),
        (is875.LONGEST_PERIOD_S, 1),
    ],
)
def test_single_limits(limit, printed):
    assert limit == printed


def test_the_shear_wave_speeds_are_those_of_the_blow_counts():
    found = [footing_springs.SHEAR_WAVE_M_S[soil] for soil in SOILS]
    assert found == pytest.approx(82.6 * np.array([40, 20, 6]) ** 0.43, rel=0.01)
