import numpy as np
import pytest

from seiscore.codes import is875


def test_terrain_factor_is_held_below_10_m_and_interpolated_above():
    found = is875.terrain_factor(np.array([3.0, 10, 12.5, 20, 40, 300]), np.array(3), np.array(0))
    assert found == pytest.approx([0.91, 0.91, 0.94, 1.01, 1.09, 1.31])


def test_terrain_factor_by_category_and_class():
    found = is875.terrain_factor(np.array(30.0), np.array([1, 2, 4]), np.array([2, 1, 2]))
    assert found == pytest.approx([1.09, 1.10, 0.83])


def test_size_classes_change_at_20_and_beyond_50_m():
    assert is875.size_class(np.array([19.9, 20, 50, 50.1])).tolist() == [0, 1, 1, 2]


def test_risk_factor():
    assert is875.risk_factor(np.array([33.0, 44, 55]), "important") == pytest.approx(
        [1.05, 1.07, 1.08]
    )


def test_topography_factor_in_its_three_ranges():
    found = is875.topography_factor(np.array([2.9, 10, 26, 26]), np.array([1, 0.5, 0.54, 1]))
    assert found == pytest.approx([1.0, 1 + 1.2 * 0.176327 * 0.5, 1.1944, 1.36])


def test_design_pressure_is_at_least_0_7_of_the_pressure():
    area = is875.area_factor(np.array([5.0, 25, 200]))
    assert is875.design_pressure_ratio(0.9, area, 0.9) == pytest.approx([0.81, 0.729, 0.7])


def test_force_coefficient_at_the_points_read_from_the_chart():
    heights = np.array([10.0, 30, 50, 100])
    assert is875.force_coefficient(7.0, 10.0, heights) == pytest.approx([1.3, 1.4, 1.5, 1.95])
    assert is875.force_coefficient(20.0, 10.0, heights) == pytest.approx([1.0, 1.1, 1.2, 1.35])
    assert is875.force_coefficient(np.array([1.0, 7, 40]), 10.0, 3.0).max() == pytest.approx(1.2)


def test_the_terrain_table_of_2015_goes_on_to_500_m():
    found = is875.terrain_factor(np.array([[350.0], [400], [450], [500]]), np.arange(1, 5), 0)
    rough = [[1.32, 1.31], [1.34, 1.32], [1.35, 1.33], [1.35, 1.34]]
    np.testing.assert_allclose(found, np.hstack([np.full((4, 2), 1.35), rough]))


def test_1987_has_size_classes_and_2015_further_factors():
    found = {
        year: (each.name[-4:], each.highest_m, each.size_classes, each.further_factors)
        for year, each in is875.WIND_EDITIONS.items()
    }
    assert found == {1987: ("1987", 300, True, False), 2015: ("2015", 500, False, True)}
