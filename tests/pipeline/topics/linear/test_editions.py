"""Each edition's own rules, on buildings simple enough to work by hand."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pipeline
from pipeline.validation.row import results


def oscillator(period_s, weight_kn=981.0):
    """One storey of 100 t."""
    stiffness = weight_kn / 9.81 * (2 * np.pi / period_s) ** 2
    return {"storeys": 1, "floor_weights_kn": weight_kn, "storey_stiffness_kn_m": stiffness}


def found(tables, column, method, direction="x"):
    return results(tables.summary, column, method, direction)[0]


@pytest.mark.parametrize(("edition", "stretch"), [(2002, 2.5 / 1.36), (2016, 1)])
def test_2002_scales_displacements_and_2016_does_not(shear, edition, stretch):
    tables = shear(building=oscillator(1.0), code={"edition": edition, "period": 0.3})
    assert found(tables, "scale_factor", "spectrum") == pytest.approx(2.5 / 1.36)
    assert found(tables, "base_shear_kn", "spectrum") == pytest.approx(0.06 * 981)
    unscaled_mm = 1000 * 0.024 * 1.36 * 9.81 / (2 * np.pi) ** 2
    assert found(tables, "roof_displacement_mm", "spectrum") == pytest.approx(stretch * unscaled_mm)


def test_the_spectrum_is_never_scaled_down(shear):
    tables = shear(building=oscillator(0.3), code={"period": 2.0})
    assert found(tables, "scale_factor", "spectrum") == 1
    assert found(tables, "base_shear_kn", "spectrum") == pytest.approx(0.06 * 981)


@pytest.mark.parametrize(("edition", "ah"), [(2002, 0.024 * 1.36 / 3), (2016, 0.016)])
def test_only_2016_has_a_least_base_shear(shear, edition, ah):
    tables = shear(building=oscillator(3.0), code={"edition": edition, "period": "modal"})
    for method in ("static", "spectrum"):
        assert found(tables, "base_shear_kn", method) == pytest.approx(ah * 981)


@pytest.mark.parametrize(("edition", "static", "modal"), [(2002, 0.12, 0.12), (2016, 0.06, 0.042)])
def test_only_2002_holds_short_periods_at_half_the_zone_factor(shear, edition, static, modal):
    code = {"edition": edition, "period": 0.05, "scale_to_static": False}
    tables = shear(building=oscillator(0.05), code=code)
    assert found(tables, "base_shear_kn", "static") == pytest.approx(static * 981)
    assert found(tables, "base_shear_kn", "spectrum") == pytest.approx(modal * 981)


@pytest.mark.parametrize(("edition", "ratio"), [(2002, 1), (2016, 1.5)])
def test_only_2002_caps_importance_over_reduction(shear, edition, ratio):
    code = {"edition": edition, "importance": 1.5, "reduction": 1, "period": 0.3}
    tables = shear(building=oscillator(0.3), code=code)
    assert found(tables, "base_shear_kn", "static") == pytest.approx(0.3 * ratio * 981)


def test_2016_takes_five_per_cent_damping_and_says_so(shear):
    settings = {"building": oscillator(0.3), "analysis": {"damping": 0.02}}
    old = shear(**settings, code={"edition": 2002, "period": 0.3})
    with pytest.warns(UserWarning, match="analysis.damping"):
        new = shear(**settings, code={"period": 0.3})
    assert found(old, "base_shear_kn", "spectrum") == pytest.approx(1.4 * 0.06 * 981)
    assert found(new, "base_shear_kn", "spectrum") == pytest.approx(0.06 * 981)


def test_1984_multiplies_its_factors_and_scales_nothing(shear):
    tables = shear(
        building=oscillator(1.6),
        site={"zone": "I", "soil": "soft", "foundation": "isolated_footings"},
        code={"edition": 1984, "importance": 1.5, "performance": 1.6, "period": 0.3},
    )
    factors = 1.6 * 1.5 * 1.5 * 0.01 * 981
    assert found(tables, "base_shear_kn", "static") == pytest.approx(factors)
    assert found(tables, "base_shear_kn", "spectrum") == pytest.approx(factors * 0.38)


def test_sections_crack_in_2016_only(shear):
    old, new = (shear(infill={"pattern": "bare"}, code={"edition": year}) for year in (2002, 2016))
    assert_allclose(new.storeys["stiffness_kn_m"], 0.7 * old.storeys["stiffness_kn_m"])


@pytest.mark.parametrize(
    ("edition", "along_x", "along_y"),
    [
        (2016, 0.075 * 12.8**0.75 / np.sqrt(2 * 2.0 * (0.2 + 5 / 12.8) ** 2), 0.075 * 12.8**0.75),
        (2002, 0.09 * 12.8 / np.sqrt(20), 0.075 * 12.8**0.75),
        (1984, 0.09 * 12.8 / np.sqrt(20), 0.4),
    ],
)
def test_walls_change_the_period_formula_in_their_own_direction(edition, along_x, along_y):
    tables = pipeline.analyse(
        infill={"pattern": "bare"},
        walls={"position": "middle", "direction": "x", "thickness_mm": 400},
        code={"edition": edition},
    )
    assert found(tables, "code_period_s", "static", "x") == pytest.approx(along_x)
    assert found(tables, "code_period_s", "static", "y") == pytest.approx(along_y)


def test_modes_beyond_33_hz_are_replaced_by_their_missing_mass(shear):
    """Two masses on two springs: 94.72 % of the mass at 0.06 s, and the rest at 0.023 s."""
    stiffness = 100 * (2 * np.pi / 0.06) ** 2 / ((3 - np.sqrt(5)) / 2)
    building = {"storeys": 2, "floor_weights_kn": 981, "storey_stiffness_kn_m": stiffness}
    tables = shear(building=building, analysis={"modes": 1}, code={"scale_to_static": False})
    first = (1 + 2 / np.sqrt(5)) / 2
    expected = 0.024 * 1962 * np.hypot(1.9 * first, 1 - first)
    assert found(tables, "base_shear_kn", "spectrum") == pytest.approx(expected)


@pytest.mark.parametrize(("kind", "ah"), [("shape", 0.036), ("elastic", 0.3), ("design", 1.5)])
def test_a_site_spectrum_drives_the_spectrum_method_alone(shear, tmp_path, kind, ah):
    path = tmp_path / "site.csv"
    path.write_text("Period (s),Sa/g\n0,2\n1,2\n2,1\n3,1\n", encoding="utf-8")
    settings = {
        "site": {"spectrum": str(path), "spectrum_kind": kind},
        "code": {"period": 0.3, "scale_to_static": False},
    }
    tables = shear(building=oscillator(1.5), **settings)
    assert found(tables, "base_shear_kn", "spectrum") == pytest.approx(ah * 981)
    assert found(tables, "base_shear_kn", "static") == pytest.approx(0.06 * 981)
    with pytest.raises(pipeline.InputError, match=r"site\.spectrum: the table ends at 3 s"):
        shear(building=oscillator(3.5), **settings)


def test_walls_in_the_open_storey_alone_leave_the_infilled_period():
    walls = {"position": "middle", "storeys": "open"}
    tables = pipeline.analyse(infill={"pattern": "open_ground"}, walls=walls)
    assert found(tables, "code_period_s", "static") == pytest.approx(0.09 * 12.8 / np.sqrt(20))


def test_walls_that_the_part_floors_do_not_reach_still_give_the_wall_period():
    # One part floor, over the first bay; the walls along y stand in the second.
    tables = pipeline.analyse(
        ground={"slope_deg": 20},
        infill={"pattern": "bare"},
        walls={"position": "middle", "thickness_mm": 500},
    )
    height = 5 * 3.2 - 12 * np.tan(np.radians(20))
    area = 2 * 4 * 0.5 * (0.2 + 4 / height) ** 2
    expected = 0.075 * height**0.75 / np.sqrt(area)
    assert found(tables, "code_period_s", "static", "y") == pytest.approx(expected)
