"""The pushover through the pipeline. Expected values are ours, from plastic theory by hand."""

import warnings
from dataclasses import replace
from io import BytesIO

import numpy as np
import pandas as pd
import pytest

import pipeline
from pipeline.engine.compute.case import analyse_case, run_nonlinear_methods
from pipeline.errors import InputError
from pipeline.render.document.spreadsheets import csv_bytes
from pipeline.render.report.stored_tables import stored_tables
from pipeline.study.sweep.compose import compose_study
from pipeline.topics.pushover import pushes as pushover
from seiscore.solvers.pushover.pushover import push

PLASTIC = (
    "analysis.methods=[pushover] nonlinear.hinges=bilinear nonlinear.hardening=0 "
    "nonlinear.p_delta=false building.storeys=3 "
    "building.storey_height_m=3 building.floor_weights_kn=1000"
)
# Nine columns, and six beams a floor along x.
FRAME = (
    f"{PLASTIC} building.bays_x_m=[4,4] building.bays_y_m=[5,5] infill.pattern=bare "
    "nonlinear.column_moment_knm=100 nonlinear.beam_moment_knm=5000 nonlinear.gravity=false"
)
STOREYS = (
    f"{PLASTIC} analysis.model=shear building.storey_stiffness_kn_m=100000 "
    "nonlinear.storey_strength_kn=[600,2000,2000]"
)
TABLES = ("performance", "capacity", "events", "pushover_storeys")


def settings(*texts):
    """The later of two values for a key counts."""
    return list({each.partition("=")[0]: each for each in " ".join(texts).split()}.values())


def analyse(*texts):
    return pipeline.analyse(*settings(*texts))


def first(table):
    return table[(table["direction"] == "x") & (table["sense"] == "+")]


def row(*texts):
    return first(analyse(*texts).performance).iloc[0]


def last_slope(capacity):
    roof, shear = first(capacity)[["roof_displacement_mm", "base_shear_kn"]].to_numpy()[-2:].T
    return 1000 * (shear[1] - shear[0]) / (roof[1] - roof[0])


@pytest.mark.parametrize("pattern", ["mode", "code", "uniform"])
def test_a_storey_sways_at_twice_its_columns_moments_over_its_height(pattern):
    found = analyse(FRAME, f"pushover.pattern={pattern}").performance
    assert found["peak_shear_kn"].to_numpy() == pytest.approx(9 * 2 * 100 / 3)
    assert {*found["critical_storey"]} == {1}
    assert {*found["ended_by"]} == {"roof_drift"}
    assert found["end_displacement_mm"].to_numpy() == pytest.approx(0.04 * 9000)


@pytest.mark.parametrize(("pattern", "lever"), [("uniform", 6.0), ("code", 3 * 36 / 14)])
def test_a_beam_mechanism_does_the_work_of_its_hinges(pattern, lever):
    strong_above = "nonlinear.column_moment_knm=[400,4000,4000] nonlinear.beam_moment_knm=50"
    found = row(FRAME, strong_above, f"pushover.pattern={pattern}")
    assert found["peak_shear_kn"] == pytest.approx((9 * 400 + 3 * 6 * 2 * 50) / lever)


@pytest.mark.parametrize("building", [FRAME, STOREYS])
def test_after_a_sway_mechanism_the_slope_is_minus_p_over_h(building):
    # The storeys above are next to rigid, since their unloading would steepen it.
    rigid = "building.storey_stiffness_kn_m=[1e5,1e9,1e9]"
    if building == FRAME:
        rigid = "building.storeys=1 building.floor_weights_kn=3000"
    found = analyse(building, rigid, "nonlinear.p_delta=true pushover.roof_drift=0.06")
    assert last_slope(found.capacity) == pytest.approx(-3000 / 3, rel=1e-5)
    # The shear is 600 - 1000 u, and it is down to 80 % of the peak at:
    top = first(found.performance).iloc[0]
    assert top["ultimate_displacement_mm"] == pytest.approx(600 - 0.8 * top["peak_shear_kn"], 1e-4)


def test_the_shear_model_by_hand():
    found = analyse(STOREYS, "pushover.pattern=uniform site.zone=V", "output.tables=[hinges]")
    top, capacity = first(found.performance).iloc[0], first(found.capacity)
    # Storey shears of 600, 400 and 200 kN move the roof by 12 mm.
    corners = capacity[["step", "roof_displacement_mm", "base_shear_kn"]].to_numpy()
    np.testing.assert_allclose(corners, [[0, 0, 0], [1, 12, 600], [2, 360, 600]], rtol=1e-6)
    design = found.summary["base_shear_kn"].iloc[0]
    assert top["design_shear_kn"] == design == pytest.approx(0.18 / 5 * 2.5 * 3000)
    # Three equal masses on equal springs.
    shape = np.sin(np.arange(1, 4) * np.pi / 7) / np.sin(3 * np.pi / 7)
    period = 2 * np.pi / (2 * np.sin(np.pi / 14) * np.sqrt(1e5 * 9.81 / 1000))
    assert top["reduction_factor"] == pytest.approx(600 / design * 30 * period / 0.55)
    assert top["reduction_factor_mce"] == top["reduction_factor"] / 2
    for earthquake, sa_g in (("dbe", 0.45), ("mce", 0.9)):
        ratio = 0.9 * sa_g * 3000 / 600
        factors = (1 + (ratio - 1) / (60 * period**2)) * (1 + ((ratio - 1) / period) ** 2 / 800)
        target = shape.sum() / (shape @ shape) * factors * sa_g * 9810 * (period / 2 / np.pi) ** 2
        assert top[f"target_{earthquake}_mm"] == pytest.approx(target)
        drifts = first(found.table("pushover_storeys"))[f"drift_ratio_{earthquake}"]
        assert 3000 * drifts.to_numpy() == pytest.approx([target - 6, 4, 2])
    # The storey's plastic drift is 0.7 % and 2.04 %, against limits of 0.5, 1.5 and 2 %.
    hinges = found.table("hinges").query("direction == 'x' and storey == 1")
    assert hinges["plastic_movement_mm"].tolist() == pytest.approx([target - 12, 12 - target])
    assert (top["level_dbe"], top["level_mce"]) == ("LS", "collapse")
    assert (top["hinges_ls_dbe"], top["hinges_collapse_mce"], top["hinges_ls_mce"]) == (1, 1, 0)
    assert hinges[["level", "level_at_end"]].to_numpy().tolist() == [["collapse", "collapse"]] * 2


def test_a_push_that_is_stopped_short_is_neither_a_pass_nor_a_collapse():
    top = row(STOREYS, "site.zone=V pushover.roof_drift=0.004")
    assert (top["level_dbe"], top["reaches_dbe"]) == ("LS", True)
    assert (top["level_mce"], top["reaches_mce"], top["ended_by"]) == (
        "unknown",
        False,
        "roof_drift",
    )
    assert np.isnan(top["max_drift_ratio_mce"])


def test_a_building_that_falls_before_its_target_says_so():
    top = row(STOREYS, "nonlinear.storey_strength_kn=[30,2000,2000] nonlinear.p_delta=true")
    assert (top["level_mce"], top["reaches_mce"], top["ended_by"]) == (
        "collapse",
        False,
        "instability",
    )
    assert top["needs_history_mce"]
    assert not top["ultimate_is_lower_bound"]


def test_a_frame_that_cannot_stand_has_one_point_and_no_target():
    found = analyse(
        FRAME, "nonlinear.gravity=true nonlinear.beam_moment_knm=1 building.balcony_m=2"
    )
    top = first(found.performance).iloc[0]
    assert (top["ended_by"], top["level_dbe"], top["peak_shear_kn"]) == ("gravity", "collapse", 0)
    assert top[["target_dbe_mm", "critical_storey", "ductility"]].isna().all()
    assert len(first(found.capacity)) == 1


def test_a_solver_failure_is_unknown_and_is_said(monkeypatch):
    def failing(*arguments):
        return replace(push(*arguments[:5], 0.001, False), ended_by="solver")

    monkeypatch.setattr(pushover, "push", failing)
    with pytest.warns(UserWarning, match="solver failed in 4 of 4 pushes, first in case 0"):
        top = row(STOREYS)
    assert (top["level_dbe"], top["level_mce"]) == ("unknown", "unknown")


@pytest.mark.parametrize(
    "building", [f"{FRAME} nonlinear.gravity=true infill.pattern=open_ground", STOREYS]
)
def test_a_mirrored_push_is_the_push_in_the_other_sense(building):
    more = "nonlinear.hardening=0.05 nonlinear.beam_moment_knm=80" * (building != STOREYS)
    asked = (
        building,
        more,
        "pushover.directions=x output.tables=[hinges] pushover.roof_drift=0.003",
    )
    both, alone = (
        analyse(*asked, "site.zone=V"),
        analyse(*asked, "site.zone=V pushover.senses=negative"),
    )
    for name in ("capacity", "pushover_storeys", "hinges"):
        mirrored = both.table(name).query("sense == '-'").reset_index(drop=True)
        pd.testing.assert_frame_equal(
            mirrored, alone.table(name), check_categorical=False, atol=1e-6
        )


@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ("code.importance=1.5 code.reduction=3", 1),
        ("code.edition=2002 analysis.damping=0.02 analysis.cracked=true", 1),
        ("code.edition=1984 analysis.cracked=true", 1),
        ("pushover.hazard_factor=1.5", 1.5),
        ("site.zone=V", 1.5),
        ("site.spectrum=flat.csv site.spectrum_kind=elastic", 0.6 / 0.3),
        ("site.spectrum=flat.csv site.spectrum_kind=design", 0.6 * 5 / 0.3),
        ("site.spectrum=flat.csv site.spectrum_kind=shape", 0.6 / 2.5),
    ],
)
@pytest.mark.usefixtures("in_empty_folder")
def test_the_earthquake_has_neither_i_nor_r(change, factor, tmp_path):
    (tmp_path / "flat.csv").write_text("Period (s),Sa (g)\n0,0.6\n1,0.6\n", encoding="utf-8")
    elastic = f"{STOREYS} nonlinear.storey_strength_kn=1e6 pushover.roof_drift=0.1"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of settings that the shear model does not need
        found, usual = row(elastic, change), row(elastic)
    assert found["target_dbe_mm"] == pytest.approx(factor * usual["target_dbe_mm"])
    assert found["target_mce_mm"] == pytest.approx(2 * found["target_dbe_mm"])


def test_1984_says_whose_spectrum_it_borrows():
    notes = compose_study(settings(STOREYS, "sweep=single code.edition=1984")).notes
    assert any("targets are for that of 2016" in note for note in notes)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("building.bays_y_m=[] pushover.directions=y", "along x alone"),
        ("analysis.methods=[static] output.tables=[hinges]", "hinges needs a pushover"),
        ("site.spectrum=short.csv site.spectrum_kind=elastic", "the table ends at 0.2 s"),
        ("site.spectrum=short.csv site.spectrum_kind=shape code.edition=1984", "no elastic level"),
    ],
)
@pytest.mark.filterwarnings("ignore")
@pytest.mark.usefixtures("in_empty_folder")
def test_what_cannot_be_assessed_is_refused(change, said, tmp_path):
    (tmp_path / "short.csv").write_text("Period (s),Sa (g)\n0,0.6\n0.2,0.6\n", encoding="utf-8")
    with pytest.raises(InputError, match=said):
        analyse(STOREYS, change)


def test_over_a_stiff_heavy_base_the_forces_still_lean_one_way():
    base = (
        "building.floor_weights_kn=[20000,1000,1000] building.storey_stiffness_kn_m=[3e7,1e5,1e5]"
    )
    analysis = analyse_case(compose_study(settings(STOREYS, base, "sweep=single")), 0)
    assert analysis.structure.modes["x"].dominant("x")[0] > 0
    sway = pushover.pushes_of(analysis)[0][0].assessment.sway
    assert (sway.pattern > 0).all()
    assert sway.period == pytest.approx(analysis.structure.modes["x"].period[0, 0])


def test_twist_does_not_hide_the_long_mode_from_the_target():
    """Here the mode with most mass along x is the short one, and alone gives half the movement."""
    split = (
        "sweep=single analysis.methods=[pushover] building.storeys=2 building.column_mm=230 "
        "building.bays_x_m=[4,4,4] building.bays_y_m=[4,4] infill.pattern=open_ground "
        "ground.layout=split ground.cut_storeys=1 site.soil=soft code.scale_to_static=false "
        "pushover.hazard_factor=0.2 pushover.roof_drift=0.005 pushover.directions=x "
        "nonlinear.stiffness=linear"
    )
    analysis = analyse_case(compose_study(split.split()), 0)
    assert analysis.structure.modes["x"].dominant("x")[0] == 2
    by_all_modes = analysis.response("x", "spectrum").displacement[0, -1]  # for R = 5
    assert 1 < pushover.pushes_of(analysis)[0][0].states["dbe"].target / by_all_modes < 2


def test_a_roof_that_hardly_sways_is_warned_of():
    held = (
        "analysis.methods=[pushover] building.storeys=2 building.column_mm=300 infill.pattern=bare "
        "ground.layout=split ground.cut_storeys=3 walls.position=middle pushover.directions=y "
        "pushover.roof_drift=1e-5"
    )
    with pytest.warns(UserWarning, match="poor gauge"):
        assert (analyse(held).performance["roof_share"] < 0.1).all()


@pytest.mark.usefixtures("in_empty_folder")
def test_a_case_that_cannot_be_assessed_leaves_the_rest_of_its_batch(swept, tmp_path):
    (tmp_path / "short.csv").write_text("Period (s),Sa (g)\n0,0.6\n0.6,0.6\n", encoding="utf-8")
    found = swept(
        building={"storeys": 3, "floor_weights_kn": 1000},
        analysis={"model": "shear", "methods": ["pushover"]},
        nonlinear={"storey_strength_kn": 600},
        site={"spectrum": "short.csv", "spectrum_kind": "elastic"},
        sweep={"grid": {"building": {"storey_stiffness_kn_m": [1e5, 1e4, 2e5]}}},
    )
    assert found.cases["status"].tolist() == ["ok", "invalid", "ok"]
    assert {*found.performance["case_id"]} == {*found.summary["case_id"]} == {0, 2}
    with pytest.raises(InputError, match=r"Case 1 is invalid: site\.spectrum"):
        run_nonlinear_methods(analyse_case(found.study, 1))


AXES = {
    "pushover.pattern": "[mode,code,uniform]",
    "pushover.roof_drift": "[0.01,0.02]",
    "pushover.directions": "[[x],[x,y]]",
    "pushover.senses": "[[positive],[positive,negative]]",
    "pushover.target_method": "[coefficient,n2,capacity_spectrum]",
    "pushover.behaviour_type": "[A,C]",
    "pushover.hazard_factor": "[1,1.2]",
    "building.floor_weights_kn": "[900,1000]",
}


@pytest.mark.parametrize("key", AXES)
def test_a_swept_case_equals_itself_alone(key, tmp_path):
    base = " ".join(each for each in STOREYS.split() if not each.startswith(key))
    results = pipeline.run(
        *base.split(),
        f"sweep.grid.{key}={AXES[key]}",
        f"output.dir={tmp_path}",
        "output.report=false",
    )
    study, seen = results.study, set()
    for case_id in range(study.n_cases):
        alone = pipeline.analyse(
            *base.split(), f"{key}={_typed(study.case_settings(case_id)[key])}"
        )
        for name in TABLES:
            own = results.table(name).query("case_id == @case_id")
            numbers = alone.table(name).select_dtypes("number").drop(columns="case_id")
            np.testing.assert_allclose(own[numbers.columns], numbers, rtol=1e-9)
        seen.add(alone.performance.to_csv())
    assert len(seen) == study.n_cases


def _typed(value):
    return f"[{','.join(value)}]" if isinstance(value, tuple) else value


def test_cases_that_differ_only_in_their_earthquake_share_a_push(monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(pushover, "push", lambda *given: calls.append(given) or push(*given))
    axes = "sweep.grid.site.zone=[II,IV,V] sweep.grid.nonlinear.hardening=[0.01,0.1]"
    base = STOREYS.replace("nonlinear.hardening=0 ", "")
    results = pipeline.run(*settings(base, axes), f"output.dir={tmp_path}", "output.report=false")
    assert len(calls) == 2 * 2
    found = first(results.performance)
    assert found["peak_shear_kn"].nunique() == 2
    assert found["target_mce_mm"].round(3).nunique() == 3


def test_only_the_cases_that_ask_for_it_are_pushed_and_exported(tmp_path):
    base = STOREYS.replace("analysis.methods=[pushover] ", "")
    axis = "sweep.grid.analysis.methods=[[spectrum],[pushover]]"
    results = pipeline.run(*settings(base, axis), f"output.dir={tmp_path}", "output.report=false")
    assert {*results.performance["case_id"]} == {1}
    assert {*results.summary.query("case_id == 1")["method"]} == {"static"}
    exported = {table.name: csv_bytes(table) for table in stored_tables(results)}
    for name in TABLES:
        written = pd.read_csv(BytesIO(exported[name]))
        assert list(written) == list(results.table(name))
        assert written["sense"].tolist() == results.table(name)["sense"].tolist()
