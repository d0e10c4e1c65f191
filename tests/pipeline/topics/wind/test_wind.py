import numpy as np
import pytest

import pipeline
from pipeline import InputError
from pipeline.validation.row import results

PLAIN = {"edition": 1987, "speed_m_s": 50, "terrain": 2, "force_coefficient": 1.3}


def blown(wind=PLAIN, analysis=(), **groups):
    return pipeline.analyse(wind=wind, analysis={"methods": ["wind"], **dict(analysis)}, **groups)


@pytest.mark.parametrize("model", ["shear", "frame"])
def test_floors_take_half_a_storey_above_and_below(model):
    # 20 m long, so class B: k2 = 0.98 to 10 m and 0.996 at 12 m.
    found = blown(analysis={"model": model}, building={"storeys": 3, "storey_height_m": 4})
    per_metre = 1.3 * 0.6e-3 * (50 * np.array([0.98, 0.98, 0.996])) ** 2 * [4, 4, 2]
    for direction, width in (("x", 12), ("y", 20)):
        assert results(found.storeys, "force_kn", "wind", direction) == pytest.approx(
            width * per_metre
        )
    assert results(found.summary, "base_moment_knm", "wind")[0] == pytest.approx(
        12 * per_metre @ [4, 8, 12]
    )


def test_drift_is_shear_over_stiffness_and_sway_is_checked():
    found = blown(analysis={"model": "shear"}, building={"storey_stiffness_kn_m": 20_000})
    shear = results(found.storeys, "shear_kn", "wind", "y")
    assert results(found.storeys, "drift_ratio", "wind", "y") == pytest.approx(shear / 20_000 / 3.2)
    sway = found.checks[found.checks.check == "wind_sway"].set_index("direction").loc["y"]
    assert sway.value == pytest.approx(shear.sum() / 20_000 / 12.8)
    assert (sway.limit, sway.passed) == (0.002, False)


def test_the_factors_of_2015():
    # Along x a joint gathers 4 x 3.2 m: Ka = 0.98133. On the cyclone coast Kd = 1 and k4 = 1.3.
    def first_force(**wind):
        wind["force_coefficient"] = 1.2
        return results(blown(wind, {"model": "shear"}).storeys, "force_kn", "wind")[0]

    plain = 1.2 * 0.6e-3 * 44**2 * 12 * 3.2
    assert first_force() == pytest.approx(plain * 0.9 * 0.98133 * 0.9, rel=1e-5)
    assert first_force(cyclone="post_cyclone", risk="important") == pytest.approx(
        plain * (1.3 * 1.07) ** 2 * 0.98133 * 0.9, rel=1e-5
    )


def test_wind_acts_at_the_centre_of_the_face_wherever_the_mass_is():
    # Infill of no stiffness on three sides moves the mass of a symmetric frame.
    lopsided = {"layout": "three_sides", "pattern": "bare", "thickness_mm": 450}
    found = blown(infill=lopsided)
    assert found.storeys.mass_centre_m.nunique() > 2
    assert found.summary.torsion_ratio.to_numpy() == pytest.approx(1.0, abs=1e-9)


def test_a_part_floor_takes_only_its_own_width():
    # At 20 degrees the lowest floor spans one bay of 4 m, under floors of 12 m.
    found = blown(ground={"slope_deg": 20}, building={"storeys": 2})
    pressure = 1.3 * 0.6e-3 * 49**2
    assert results(found.storeys, "force_kn", "wind") == pytest.approx(
        pressure * np.array([4 * 3.2, 12 * 3.2, 12 * 1.6])
    )


def test_columns_carry_the_wind_and_it_is_set_against_the_earthquake():
    found = blown(
        analysis={"methods": ["static", "wind"]},
        infill={"pattern": "bare"},
        output={"tables": ["members"]},
    )
    members = found.table("members").query("method == 'wind' and direction == 'x' and storey == 1")
    wind, shaking = (results(found.summary, "base_shear_kn", m)[0] for m in ("wind", "static"))
    assert members[members.kind == "column"].shear_1_kn.abs().sum() == pytest.approx(wind)
    along_x = found.summary[found.summary.direction == "x"]
    assert along_x.wind_over_earthquake.to_numpy() == pytest.approx(wind / shaking)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ("wind.terrain=5", "wind.terrain.*1, 2, 3 or 4"),
        ("wind.edition=2016", "wind.edition.*1987 or 2015"),
        ("wind.speed_m_s=0", "wind.speed_m_s"),
        ("wind.topography=hill", "wind.hill_slope_deg"),
        ("wind.topography=hill wind.hill_slope_deg=20", "wind.hill_factor"),
        ("building.storeys=100 analysis.model=shear wind.edition=1987", "320 m tall.*at 300 m"),
        ("building.storeys=100 building.storey_height_m=6 analysis.model=shear", "ends at 500 m"),
    ],
)
def test_impossible_wind_is_refused_by_name(overrides, message):
    with pytest.raises(InputError, match=message):
        pipeline.analyse("analysis.methods=[wind]", *overrides.split())


def test_the_force_coefficient_follows_the_direction_and_the_shape():
    # 10 x 20 m and 60 m tall. Along x, a / b = 0.5 and h / b = 3; along y, 2 and 6.
    tower = {"storeys": 20, "storey_height_m": 3, "bays_x_m": [5, 5], "bays_y_m": [5] * 4}
    auto, unit = (
        blown(wind, {"model": "shear"}, building=tower).summary.set_index("direction").base_shear_kn
        for wind in ({}, {"force_coefficient": 1})
    )
    assert (auto / unit).to_dict() == pytest.approx({"x": 1.4, "y": 1.2 + 0.15 / 5})


@pytest.mark.parametrize(
    ("building", "value", "limit", "passed"),
    [
        ({"storeys": 1, "storey_stiffness_kn_m": 1e6, "bays_y_m": [4]}, 0.8, 5, True),
        ({"storeys": 7, "storey_stiffness_kn_m": 1e6, "bays_y_m": [4]}, 5.6, 5, False),
        # 100 t on a spring: T = 2 pi sqrt(100 / k).
        ({"storeys": 1, "storey_stiffness_kn_m": 10_000}, 0.2 * np.pi, 1, True),
        ({"storeys": 1, "storey_stiffness_kn_m": 2_500}, 0.4 * np.pi, 1, False),
    ],
)
def test_a_slender_or_slow_building_needs_a_dynamic_analysis(building, value, limit, passed):
    found = blown(analysis={"model": "shear"}, building={"floor_weights_kn": 981, **building})
    rows = found.checks[found.checks.check == "wind_static_allowed"]
    assert rows.value.tolist() == pytest.approx([value] * 2)
    assert (rows.limit.tolist(), rows.passed.tolist()) == ([limit] * 2, [passed] * 2)


def test_a_plane_frame_takes_the_wind_on_its_strip_and_has_no_breadth():
    frame = {"storeys": 3, "storey_height_m": 4, "bays_y_m": [], "frame_spacing_m": 2}
    with pytest.raises(InputError, match=r"wind\.force_coefficient: auto needs the building's"):
        blown({}, building=frame)
    found = blown(building=frame)
    per_metre = 1.3 * 0.6e-3 * (50 * np.array([0.98, 0.98, 0.996])) ** 2 * [4, 4, 2]
    assert results(found.storeys, "force_kn", "wind") == pytest.approx(2 * per_metre)
    # 12 m over the strip's 2 m would be 6, and beyond the limit of 5.
    assert found.checks.query("check == 'wind_static_allowed'")["passed"].tolist() == [True]
