"""ASCE 41's tables at their printed rows and between them, and its formulas worked by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.codes import asce41, diagonals


def row(found):
    """a, b, IO, LS and CP in 0.001 rad, then c."""
    return [*(1e3 * float(each) for each in (found.a, found.b, *found.levels)), float(found.c)]


def at(function, *arguments):
    return function(*map(np.array, arguments))


@pytest.mark.parametrize(
    ("imbalance", "shear", "conforming", "expected"),
    [
        (-0.2, 0.1, True, [25, 50, 10, 25, 50]),
        (0.0, 0.5, True, [20, 40, 5, 20, 40]),
        (0.5, 0.25, True, [20, 30, 5, 20, 30]),
        (0.9, 0.9, True, [15, 20, 5, 15, 20]),
        (0.0, 0.25, False, [20, 30, 5, 20, 30]),
        (0.0, 0.5, False, [10, 15, 1.5, 10, 15]),
        (0.5, 0.25, False, [10, 15, 5, 10, 15]),
        (0.5, 0.5, False, [5, 10, 1.5, 5, 10]),
        (0.25, 0.375, True, [20, 35, 6.25, 20, 35]),  # the mean of the first four
        (0.1, 0.25, False, [18, 27, 5, 18, 27]),
    ],
)
def test_beams(imbalance, shear, conforming, expected):
    found = at(asce41.beam_ductility, imbalance, shear, conforming)
    assert row(found) == pytest.approx([*expected, 0.2])


@pytest.mark.parametrize(
    ("axial", "shear", "confined", "expected"),
    [
        (0.05, 0.2, True, [15, 20, 5, 15, 20, 0.75]),
        (0.1, 0.5, True, [10, 15, 4, 10, 15, 0.4]),
        (0.25, 0.33, True, [9, 12, 3, 9, 12, 0.6]),
        (0.3, 0.6, True, [5, 10, 1.5, 5, 10, 0.3]),
        (0.1, 0.33, False, [8, 15, 2, 8, 15, 0.6]),
        (0.1, 0.5, False, [6, 10, 2, 6, 10, 0.3]),
        (0.25, 0.33, False, [3, 5, 1, 3, 5, 0.25]),
        (0.25, 0.5, False, [2, 4, 1, 2, 4, 0.2]),
        (0.175, 0.33, True, [12, 16, 4, 12, 16, 0.675]),
    ],
)
def test_walls(axial, shear, confined, expected):
    assert row(at(asce41.wall_ductility, axial, shear, confined)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("spacing", "expected"), [(0.5, [3, 20, 1.5, 10, 20, 0.2]), (0.51, [3, 10, 1.5, 5, 10, 0.2])]
)
def test_beams_that_shear_controls(spacing, expected):
    assert row(at(asce41.beam_ductility_in_shear, spacing)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("axial", "expected"),
    [
        (0.05, [10, 20, 4, 15, 20, 0.2]),
        (0.051, [7.5, 10, 4, 7.5, 10, 0]),
        (0.15, [7.5, 10, 4, 7.5, 10, 0]),
        (0.151, [0] * 6),
    ],
)
def test_walls_that_shear_controls(axial, expected):
    assert row(at(asce41.wall_ductility_in_shear, axial)) == pytest.approx(expected)


def test_the_ductile_members_whose_limits_bilinear_hinges_have():
    assert row(asce41.DUCTILE_BEAM) == pytest.approx([25, 50, 10, 25, 50, 0.2])
    assert row(asce41.DUCTILE_COLUMN) == pytest.approx([20, 30, 5, 15, 20, 0.2])
    assert row(asce41.DUCTILE_WALL) == pytest.approx([15, 20, 5, 15, 20, 0.75])


def test_a_column_is_stiffer_under_more_load():
    found = at(asce41.column_inertia_factor, [-0.1, 0.1, 0.3, 0.5, 0.9])
    assert found == pytest.approx([0.3, 0.3, 0.5, 0.7, 0.7])


def test_a_beams_links_lose_their_worth_from_half_its_depth():
    # In full they carry 0.5 x 400 x 320 N.
    found = at(asce41.beam_link_shear_kn, 0.5, 400, 320, [100, 160, 240, 320, 400])
    assert found == pytest.approx([64, 64, 32, 0, 0])


def test_the_stresses_and_stress_block_of_aci_318():
    assert at(asce41.beam_concrete_shear_mpa, 25) == pytest.approx(0.85)
    assert at(asce41.most_link_shear_mpa, 25) == pytest.approx(3.3)
    found = at(asce41.block_depth_ratio, [20, 28, 42, 56, 70])
    assert found == pytest.approx([0.85, 0.85, 0.75, 0.65, 0.65])


@pytest.mark.parametrize(
    ("axial", "links", "shear", "expected"),
    [
        # a = 42 - 8.6 + 3.15 - 11.5; b = 500 / (5 + 0.2 x 0.05 / 0.004) - 10.
        (0.2, 0.005, 0.5, [25.05, 56.667, 3.7575, 28.333, 39.667, 0.16]),
        # Vy / V0 counts as 0.2, the links as 0.0175, and n as 0.1 for LS and CP.
        (0.0, 0.03, 0.1, [48.425, 90.0, 5.0, 41.667, 58.333, 0.24]),
        # Half-way from 0.5 to 0.7: b = (500 / 8.125 - 10) / 2.
        (0.6, 0.01, 0.5, [11.0, 25.769, 1.65, 12.885, 18.038, 0.0]),
        (0.8, 0.01, 1.2, [0.0] * 6),
        (0.1, 0.0005, 0.3, [31.115, 31.115, 4.66725, 15.5575, 21.7805, 0.2]),  # b is at least a
        (0.1, 0.0004, 0.3, [0, 0, 0, 0, 0, 0.2]),
    ],
)
def test_columns(axial, links, shear, expected):
    found = at(asce41.column_ductility, axial, links, shear, 0.05)
    assert row(found) == pytest.approx(expected, abs=1e-3)


@given(st.floats(-0.2, 1.2), st.floats(0, 0.03), st.floats(0, 3), st.floats(0.01, 0.2))
def test_load_and_shear_never_make_a_column_more_ductile(axial, links, shear, materials):
    own = at(asce41.column_ductility, axial, links, shear, materials)
    assert 0 <= own.io <= own.a <= own.b
    assert own.io <= own.ls <= own.cp <= own.b
    for more in ((axial + 0.05, links, shear), (axial, links / 2, shear + 0.1)):
        other = at(asce41.column_ductility, *more, materials)
        assert other.a <= own.a + 1e-15
        assert other.b <= own.b + 1e-15


def test_the_strengths_in_shear():
    # 2.5 / 3 x sqrt(1 + 3.1 / 2.5) x 0.8 x 160,000 N.
    assert at(asce41.concrete_shear_kn, 25, 160e3, 3.1, 3) == pytest.approx(159.64, abs=0.01)
    assert at(asce41.concrete_shear_kn, 25, 160e3, -2, 2) == pytest.approx(160)
    assert at(asce41.span_ratio, [300, 900, 3000], 300) == pytest.approx([2, 3, 4])
    found = at(asce41.column_link_shear_kn, 0.5, 400, 320, [240, 280, 320])
    assert found == pytest.approx([64, 32, 0])
    found = at(asce41.wall_shear_mpa, [1, 1.75, 3, 1], [1, 1, 1, 9], 25)
    assert found == pytest.approx([2.25, 2.05, 1.85, 4.15])
    conform = at(asce41.links_conform, [0.33, 0.34, 0.25], [0.75, 1, 0.7])
    assert conform.tolist() == [True, False, False]
    # For 4,000 and 60,000 psi: 0.85 x 0.85 x 4 / 60 x 87 / 147.
    assert at(asce41.balanced_ratio, 27.58, 413.7) == pytest.approx(0.0285, abs=5e-5)


def test_panels_and_braces():
    panel = 4.0, 2.0, 0.2
    assert at(diagonals.sliding_shear, *panel, 150) == pytest.approx(120 / 0.75)
    assert at(diagonals.sliding_shear, 1, 2.5, 0.2, 150) > 1e9
    assert at(diagonals.cracking_shear, *panel, 200) == pytest.approx(181.02, abs=0.01)
    # By hand, in ksi: Euler gives 28.62 and 12.72, so 0.658^1.747 x 50 and 0.877 x 12.72.
    found = at(diagonals.buckling_stress, 50, 29_000, [100, 150])
    assert found == pytest.approx([24.07, 11.16], abs=0.01)


def test_the_braces_of_fema_356():
    found = diagonals.BRACE
    assert np.array([found.a, found.b, found.c, *found.levels]).T.tolist() == [
        [11, 14, 0.8, 0.25, 7, 9],
        [0.5, 7, 0.2, 0.25, 4, 6],
    ]
