"""The library gives what a study does, whose numbers are checked against OpenSees elsewhere."""

import warnings
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import pipeline
import seiscore

FLATS = Path(__file__).resolve().parents[2] / "docs/examples/flats.std"
SMALL = {"storeys": 2, "bays_x_m": [5, 4], "bays_y_m": [4]}
OTHER = {
    "storeys": 3,
    "storey_height_m": 3.5,
    "plan": "L",
    "column_mm": (400, 500),
    "beam_mm": (250, 500),
    "slab_mm": 125,
    "fck_mpa": 30,
    "finishes_kn_m2": 1.2,
    "roof_finishes_kn_m2": 2,
    "imposed_kn_m2": 4,
}
# The arguments of grid_building and of NonlinearModel, and the same building as a study gives it.
BUILDINGS = {
    "default": ({}, {}, {}),
    "other": (
        OTHER | {"infill": "OFF", "infill_mm": 115},
        {"zone": "V", "soil": "soft", "importance": 1.2, "fy_mpa": 415, "p_delta": False},
        {
            "building": OTHER,
            "infill": {"pattern": "OFF", "thickness_mm": 115},
            "site": {"zone": "V", "soil": "soft"},
            "code": {"importance": 1.2},
            "design": {"fy_mpa": 415},
            "nonlinear": {"p_delta": False},
        },
    ),
    "hill": (
        SMALL | {"slope_deg": 20, "infill": "bare"},
        {"designed_as": "gravity", "hinges": "bilinear"},
        {
            "building": SMALL,
            "infill": {"pattern": "bare"},
            "ground": {"slope_deg": 20},
            "nonlinear": {"designed_as": "gravity", "hinges": "bilinear"},
        },
    ),
}


@pytest.fixture(autouse=True)
def quiet():
    warnings.simplefilter("ignore", UserWarning)


@pytest.fixture(scope="module")
def small():
    return seiscore.NonlinearModel(seiscore.grid_building(**SMALL), damping=0.03)


def assert_same_as_a_study(linear, model, *overrides, **groups):
    pushed = ("analysis.methods=[pushover,spectrum]", "pushover.senses=negative")
    study = pipeline.analyse(*pushed, "pushover.directions=y", *overrides, **groups)
    periods = np.unique(study.modes["period_s"])[::-1]
    assert np.unique(linear.periods_s)[::-1][: len(periods)] == pytest.approx(periods, rel=1e-9)
    found, (row,) = model.push("y", sense=-1), study.performance.itertuples()
    assert found.base_shear_kn.max() == pytest.approx(row.peak_shear_kn, rel=1e-9)
    assert 1e3 * found.target_m["mce"] == pytest.approx(row.target_mce_mm, rel=1e-9)
    assert (found.cp_margin, found.ended_by) == (pytest.approx(row.cp_margin), row.ended_by)


@pytest.mark.parametrize("name", BUILDINGS)
def test_a_grid_has_a_studys_modes_and_push(name):
    sizes, options, groups = BUILDINGS[name]
    building = seiscore.grid_building(**sizes)
    models = seiscore.LinearModel(building), seiscore.NonlinearModel(building, **options)
    assert_same_as_a_study(*models, **groups)


def test_so_has_a_model_file():
    building = seiscore.read_building(FLATS)
    linear = seiscore.LinearModel(building, cracked=False)
    model = seiscore.NonlinearModel(building, cracked=False)
    site = "site.zone=IV site.soil=medium code.importance=1 code.reduction=5 design.fy_mpa=500"
    assert_same_as_a_study(linear, model, *site.split(), building={"file": FLATS})


def test_the_modes_solve_the_matrices(small):
    shapes, mass, stiffness = small.mode_shapes, small.mass_matrix, small.stiffness_matrix
    squares = np.diag((2 * np.pi / small.periods_s) ** 2)
    np.testing.assert_allclose(shapes.T @ mass @ shapes, np.eye(6), atol=1e-9)
    np.testing.assert_allclose(shapes.T @ stiffness @ shapes, squares, atol=1e-9 * squares.max())
    assert small.freedoms[:3] == [("x", 1), ("x", 2), ("y", 1)]
    assert small.mass_ratios("y").sum() == pytest.approx(1.0)


def test_a_history_has_a_studys_peaks(small):
    asked = "analysis.methods=[nonlinear_history] history.record=artificial_2 analysis.damping=0.03"
    study = pipeline.analyse(*asked.split(), building=SMALL).storeys
    study = study.query("direction == 'y' and method == 'nonlinear_history'")
    found = small.shake(small.artificial_record(2), "y")
    assert not found.collapsed and found.time_s[-1] == pytest.approx(20.0, abs=0.02)
    for ours, column in (
        (1e3 * found.displacement_m, "displacement_mm"),
        (found.drift_ratio, "drift_ratio"),
        (found.storey_shear_kn, "shear_kn"),
    ):
        assert np.abs(ours).max(axis=0) == pytest.approx(list(study[column]), rel=1e-6)


def test_an_ida_has_a_studys_fragility_and_both_curves_are_drawn(small, tmp_path):
    for number in (1, 2):
        samples = small.artificial_record(number).acceleration_m_s2[:1000]
        np.savetxt(tmp_path / f"{number}.txt", samples, header="dt = 0.01 s\nUnits: m/s2")
    asked = "analysis.methods=[ida] ida.directions=x ida.intensity=sa analysis.damping=0.03"
    study = pipeline.analyse(*asked.split(), building=SMALL, history={"record": tmp_path}).fragility
    found = small.ida([seiscore.read_record(tmp_path / f"{n}.txt") for n in (1, 2)], intensity="sa")
    assert list(found.fragility) == list(study["damage_state"])
    for name in ("median_g", "dispersion"):
        ours = [getattr(each, name) for each in found.fragility.values()]
        assert ours == pytest.approx(list(study[name]), rel=1e-9)
    assert [drifts[-1] for drifts in found.max_drift_ratio] == [np.inf, np.inf]

    left, right = Figure().subplots(1, 2)
    pushover, collapse = small.push(), found.fragility["collapse"]
    line = seiscore.plot_capacity(left, pushover, color="k")
    assert line.get_xydata()[-1, 0] == 1e3 * pushover.roof_displacement_m[-1]
    assert left.lines[1].get_xdata() == [1e3 * pushover.target_m["mce"]]
    intensity, percent = seiscore.plot_fragility(right, collapse).get_data()
    assert np.interp(collapse.median_g, intensity, percent) == pytest.approx(50, abs=0.01)
    assert percent[-1] == pytest.approx(99, abs=0.02)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda m: seiscore.grid_building(0), "storeys: found 0"),
        (lambda m: seiscore.grid_building(column_mm=0.45), "column_mm: found 0.45. .* 100 to"),
        (lambda m: seiscore.grid_building(bays_x_m=[5000]), "bays_x_m: found"),
        (lambda m: seiscore.grid_building(infill="soft"), "infill: found 'soft'. Use"),
        (lambda m: seiscore.grid_building(infill="OF"), "2 letters for 4 storeys"),
        (lambda m: seiscore.LinearModel("flats.std"), "grid_building or read_building"),
        (lambda m: seiscore.NonlinearModel(None, zone="VI"), "zone: found 'VI'"),
        (lambda m: m.push("z"), "direction: found 'z'"),
        (lambda m: m.shake(np.zeros(9)), "Give a Record"),
        (lambda m: m.shake(seiscore.Record(0.01, [0, np.nan], "mine")), "mine: give one list"),
        (lambda m: m.ida([]), "one or more"),
    ],
)
def test_a_mistake_is_named(small, mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake(small)


@pytest.mark.parametrize(
    ("materials", "message"),
    [
        ({"wall": "bilinear"}, "has no 'wall'"),
        ({"beam": "steel"}, "'steel' is not a material. Use bilinear"),
        ({"beam": "strut"}, "'strut' acts in compression alone"),
        ({"infill": "bilinear"}, "does not act in compression alone"),
    ],
)
def test_a_material_that_does_not_suit_is_refused(materials, message):
    with pytest.raises(ValueError, match=message):
        seiscore.NonlinearModel(seiscore.grid_building(**SMALL), materials=materials)


def test_every_promised_name_is_there():
    assert all(getattr(seiscore, name) for name in seiscore.__all__)
    assert not hasattr(seiscore, "no_such_name")
