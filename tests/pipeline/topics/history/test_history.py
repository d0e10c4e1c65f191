import numpy as np
import pandas as pd
import pytest

import pipeline
from pipeline import InputError
from seiscore.records.spectra import response_spectrum_g
from seiscore.solvers.modal.history import GroundMotion

PEAKS = ["base_shear_kn", "base_moment_knm", "roof_displacement_mm", "max_drift_ratio"]
ONE_STOREY = {"storeys": 1, "floor_weights_kn": 1000, "storey_stiffness_kn_m": 25_000}
PERIOD_S = 2 * np.pi * np.sqrt(1000 / 9.81 / 25_000)  # 0.40 s, on the plateau


def shaking_g(seed=0):
    noise = np.random.default_rng(seed).standard_normal(400) * np.hanning(400)
    return (0.3 * noise / np.abs(noise).max()).round(8)


def write(path, values_g):
    lines = (f"{0.01 * step:.2f},{value}" for step, value in enumerate(values_g))
    path.write_text("time (s),acceleration (g)\n" + "\n".join(lines), encoding="utf-8")
    return str(path)


def sa_g(periods, damping=0.05):
    return response_spectrum_g(GroundMotion(0.01, 9.81 * shaking_g()), np.array(periods), damping)


@pytest.fixture
def record(tmp_path):
    return write(tmp_path / "quake.csv", shaking_g())


@pytest.fixture
def shaken(record):
    def analyse(history=(), analysis=(), **groups):
        return pipeline.analyse(
            history={"record": record, **dict(history)},
            analysis={"model": "shear", "methods": ["history"], **dict(analysis)},
            **groups,
        )

    return analyse


def test_chopras_five_storey_frame(shaken, shared):
    tables = shaken(
        {"record": str(shared / "inputs/records/elcentro_chopra.csv")},
        building={
            "storeys": 5,
            "storey_height_m": 4,
            "floor_weights_kn": 45 * 9.81,
            "storey_stiffness_kn_m": 5482,
        },
    )
    found = tables.summary.iloc[0]
    assert found[PEAKS[:3]].tolist() == pytest.approx([323.06, 3811.8, 173.83], rel=0.005)
    assert tables.storeys.shear_kn[4] == pytest.approx(155.31, rel=0.005)
    assert (found.basis, found.scale_factor, found.record_factor) == ("elastic", 1, 1)


@pytest.mark.parametrize("edition", [1984, 2002, 2016])
def test_an_unscaled_record_knows_no_code_and_takes_the_damping_as_given(shaken, edition):
    code = {"edition": edition, "importance": 1.5}
    found = shaken({}, {"damping": 0.02}, building=ONE_STOREY, code=code).summary.iloc[0]
    assert found.base_shear_kn == pytest.approx(1000 * sa_g([PERIOD_S], 0.02)[0], rel=1e-9)
    assert (found.basis, found.record) == ("elastic", "quake.csv")


@pytest.mark.parametrize(
    ("history", "factor", "basis"),
    [
        ({"pga_g": 0.6}, 2.0, "elastic"),
        ({}, 0.12 / 0.3, "elastic"),  # Z / 2 in zone IV
        ({"pga_g": 0.6, "reduced": True}, 2.0 / 5, "design"),
    ],
)
def test_scaling_to_a_peak_acceleration(shaken, history, factor, basis):
    plain = shaken().summary
    code = {"scale_to_static": False} if basis == "design" else {}
    scaled = shaken({"scaling": "pga", **history}, code=code).summary
    np.testing.assert_allclose(scaled[PEAKS], factor * plain[PEAKS], rtol=1e-9)
    np.testing.assert_allclose(scaled.record_factor, factor)
    np.testing.assert_allclose(scaled.base_shear_time_s, plain.base_shear_time_s)
    assert set(scaled.basis) == {basis}


@pytest.mark.parametrize(("reduced", "ah"), [("auto", 0.12 * 2.5 / 5), (False, 0.12 * 2.5)])
def test_a_record_fitted_at_its_period_gives_one_storey_the_codes_force(shaken, reduced, ah):
    history = {"scaling": "spectrum", "fit_periods_s": [PERIOD_S] * 2, "reduced": reduced}
    found = shaken(history, building=ONE_STOREY).summary
    np.testing.assert_allclose(found.base_shear_kn, 1000 * ah, rtol=1e-9)


def test_the_usual_fit_runs_from_a_fifth_to_one_and_a_half_times_the_period(shaken):
    periods = np.geomspace(0.2 * PERIOD_S, 1.5 * PERIOD_S, 400)
    target = 0.024 * np.minimum(np.minimum(1 + 15 * periods, 2.5), 1.36 / periods)
    found = shaken({"scaling": "spectrum"}, building=ONE_STOREY).summary.record_factor[0]
    assert found == pytest.approx(np.exp(np.log(target / sa_g(periods)).mean()), rel=0.01)


@pytest.mark.parametrize(("edition", "moves"), [(2002, True), (2016, False)])
def test_reduced_results_are_scaled_to_the_static_shear_as_the_edition_says(shaken, edition, moves):
    history = {"scaling": "pga", "pga_g": 0.01, "reduced": True}
    free = shaken(history, code={"edition": edition, "scale_to_static": False}).summary.iloc[0]
    both = shaken(history, {"methods": ["static", "history"]}, code={"edition": edition}).summary
    static, scaled = both.iloc[0], both.iloc[1]
    assert scaled.base_shear_kn == pytest.approx(static.base_shear_kn)
    stretch = static.base_shear_kn / free.base_shear_kn if moves else 1
    assert scaled.roof_displacement_mm == pytest.approx(stretch * free.roof_displacement_mm)
    assert np.isnan(static.base_shear_time_s)


def test_only_reduced_results_take_the_design_eccentricity(shaken):
    frame, pga = {"model": "frame"}, {"scaling": "pga"}
    elastic, reduced = (shaken(pga | {"reduced": each}, frame).summary for each in (False, True))
    np.testing.assert_allclose(elastic.max_edge_drift_ratio, elastic.max_drift_ratio)
    assert (reduced.max_edge_drift_ratio > 1.01 * reduced.max_drift_ratio).all()


def test_a_records_own_spectrum_gives_a_single_mode_its_history(shaken):
    analysis = {"methods": ["spectrum", "history"], "damping": 0.03, "modes": 1}
    building = {"storeys": 6}
    summary = shaken({"own_spectrum": True}, analysis, building=building).summary
    np.testing.assert_allclose(summary[PEAKS][::2], summary[PEAKS][1::2], rtol=1e-4)
    assert set(summary.basis) == {"elastic"}


def test_the_absolute_sum_of_a_records_own_spectrum_bounds_its_history(shaken):
    analysis = {"methods": ["spectrum", "history"], "combination": "abs", "model": "frame"}
    tables = shaken({"own_spectrum": True}, analysis, infill={"layout": "three_sides"})
    bound, found = (tables.storeys.query(f"method == '{m}'") for m in analysis["methods"])
    for column in ("shear_kn", "displacement_mm", "drift_ratio"):
        ratio = found[column].to_numpy() / bound[column].to_numpy()
        assert ((ratio > 0.3) & (ratio < 1 + 1e-4)).all()


def test_a_square_frame_gives_the_same_both_ways_and_its_members_have_times(shaken):
    building = {"storeys": 2, "bays_x_m": [4, 4], "bays_y_m": [4, 4]}
    tables = shaken({}, {"model": "frame"}, building=building, output={"tables": ["members"]})
    x, y = tables.summary[[*PEAKS, "base_shear_time_s"]].to_numpy()
    np.testing.assert_allclose(x, y, rtol=1e-6)
    columns = tables.table("members").query("direction == 'x' and kind == 'column' and storey == 1")
    most = columns.loc[columns.shear_1_kn.idxmax()]
    assert most.shear_1_kn == pytest.approx(tables.summary.max_ground_column_shear_kn[0])
    assert most.shear_1_time_s == pytest.approx(x[-1], abs=0.01)


def test_a_folder_is_an_axis_and_each_case_equals_its_run_alone(swept, tmp_path):
    files = [write(tmp_path / f"{name}.csv", shaking_g(seed)) for seed, name in enumerate("ab")]
    (tmp_path / "README.md").write_text("Where they came from", encoding="utf-8")
    groups = {"analysis": {"methods": ["history"]}, "infill": {"layout": "three_sides"}}
    grid = {"building": {"fck_mpa": [20, 40]}, "infill": {"pattern": ["bare", "full"]}}
    history = {"scaling": "spectrum"}
    found = swept(**groups, history=history | {"record": str(tmp_path)}, sweep={"grid": grid})
    assert found.cases.history_record.value_counts().to_dict() == {"a.csv": 4, "b.csv": 4}
    for _, rows in found.summary.groupby("case_id"):
        case = rows.iloc[0]
        alone = pipeline.analyse(
            f"building.fck_mpa={case.building_fck_mpa}",
            analysis=groups["analysis"],
            infill=groups["infill"] | {"pattern": case.infill_pattern},
            history=history | {"record": files["ab".index(case.record[0])]},
        )
        np.testing.assert_allclose(rows[PEAKS], alone.summary[PEAKS], rtol=1e-5)


def test_artificial_records_follow_the_site_and_are_labelled(swept):
    found = swept(
        building=ONE_STOREY | {"storey_stiffness_kn_m": 1000 / 9.81 * (2 * np.pi) ** 2},  # 1 s
        analysis={"model": "shear", "methods": ["history"]},
        history={"record": ["artificial_1", "artificial_2"]},
        sweep={"grid": {"site": {"zone": ["II", "V"], "soil": ["hard", "soft"]}}},
    ).summary
    half_z = found.site_zone.map({"II": 0.05, "V": 0.18}).astype(float)
    sa = found.site_soil.map({"hard": 1.0, "soft": 1.67}).astype(float)
    np.testing.assert_allclose(found.base_shear_kn, 1000 * half_z * sa, rtol=0.1)
    assert set(found.record) == {"artificial_1", "artificial_2"}


def test_an_artificial_record_follows_a_site_spectrum_that_ends_early(shaken, tmp_path):
    path = tmp_path / "site.csv"
    pd.DataFrame({"period (s)": [0, 0.2, 0.6, 2], "Sa (g)": [0.3, 0.8, 0.8, 0.2]}).to_csv(
        path, index=False
    )
    site = {"spectrum": str(path), "spectrum_kind": "elastic"}
    found = shaken({"record": "artificial_1"}, building=ONE_STOREY, site=site).summary
    np.testing.assert_allclose(found.base_shear_kn, 800, rtol=0.1)


def test_a_set_may_mix_files_that_state_their_units_with_those_that_do_not(swept, record, tmp_path):
    np.savetxt(tmp_path / "bare.txt", 981 * shaking_g())
    history = {"record": str(tmp_path), "dt_s": 0.01, "units": "cm/s2"}
    summary = swept(analysis={"methods": ["history"]}, history=history).summary
    np.testing.assert_allclose(summary[PEAKS][:2], summary[PEAKS][2:], rtol=1e-6)


@pytest.mark.parametrize(
    ("history", "message"),
    [
        ({"record": None}, "history.record: no record is given"),
        ({"record": []}, "history.record: found 0 records"),
        ({"record": "artificial_0"}, "no such file"),
        ({"reduced": True}, "history.reduced: with history.scaling=none"),
        ({"scaling": "pgv"}, "Did you mean pga"),
        ({"scaling": "pga", "pga_g": 24}, "history.pga_g: found 24"),
        ({"fit_periods_s": [2, 1]}, "shorter period first"),
        ({"units": "m/s2"}, "is in g, but history.units is m/s2"),
    ],
)
def test_bad_settings_are_named(shaken, history, message):
    with pytest.raises(InputError, match=message):
        shaken(history)


def test_a_case_without_a_record_is_invalid_and_the_rest_run(swept, record):
    grid = {"history": {"record": [None, record]}}
    cases = swept(analysis={"methods": ["history"]}, sweep={"grid": grid}).cases
    assert cases.status.tolist() == ["invalid", "ok"]
