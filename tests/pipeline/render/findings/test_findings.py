"""Findings on studies whose answers are known by hand."""

import pandas as pd
import pytest

import pipeline
from pipeline.engine.store import results as store
from pipeline.render.findings import case_list
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.queries import baseline
from pipeline.render.report.console import print_findings

# One storey of 1000 kN and 4 m, with T = 0.3 s on the plateau: V = (Z / 2)(1 / 5) 2.5 W = 250 Z.
# At 5000 kN/m its drift is Z / 80: 0.2 % in zone III, 0.3 % in IV and 0.45 % in V.
SPRING = {
    "building": {
        "storeys": 1,
        "storey_height_m": 4,
        "floor_weights_kn": 1000,
        "storey_stiffness_kn_m": 5000,
    },
    "code": {"period": 0.3},
    "analysis": {"model": "shear", "methods": ["static"]},
}
GRID = {"site": {"zone": ["III", "IV", "V"]}, "code": {"importance": [1, 1.5]}}


def run(folder, **groups):
    output = {"dir": str(folder), "report": False}
    return pipeline.run("executor=serial", **{**SPRING, **groups}, output=output)


def said(results):
    return [sentence for chapter in chapters_of(results) for sentence in chapter.sentences]


def frame(table):
    cells = zip(*(column.cells for column in table.columns), strict=True)
    return pd.DataFrame(cells, columns=[column.heading for column in table.columns])


def table_named(results, name):
    return next(t for chapter in chapters_of(results) for t in chapter.tables if t.name == name)


@pytest.fixture(scope="module")
def zones(tmp_path_factory):
    return run(tmp_path_factory.mktemp("zones"), sweep={"grid": GRID})


def test_the_change_against_the_baseline_holds_the_other_axes(zones):
    table = table_named(zones, "results_by_site_zone")
    rows = frame(table).iloc[:3]
    assert rows["Base shear (kN)"].tolist() == pytest.approx([40, 60, 90])
    assert rows["Largest storey drift (%)"].tolist() == pytest.approx([0.2, 0.3, 0.45])
    assert rows.iloc[:, -1].tolist() == pytest.approx([-100 / 3, 0, 50])
    assert table.marked == (1, 4)
    assert "importance factor 1." in table.note
    assert (
        "Seismic zone (baseline: zone IV), along x. The largest storey drift, 0.3 % in the "
        "baseline, is 33 % less with zone III (0.2 %) and 50 % more with zone V (0.45 %). The base "
        "shear, 60 kN in the baseline, is 33 % less with zone III (40 kN) and 50 % more with "
        "zone V (90 kN)."
    ) in said(zones)


def test_the_worst_case_and_where_the_drift_check_fails(zones):
    assert (
        "The largest storey drift by the equivalent static method is 0.675 %, in storey 1 along x "
        "of case 5 (zone V, importance factor 1.5)."
    ) in said(zones)
    assert (
        "Storey drift: fails in 3 of 6 cases (50 %), only with zone IV or zone V. Case 5 is the "
        "worst: 0.675 % along x, by the static method, against a limit of 0.4 %."
    ) in said(zones)
    assert frame(table_named(zones, "failures_by_site_zone"))["Storey drift: fails"].tolist() == [
        0,
        1,
        2,
    ]
    checks = frame(table_named(zones, "checks")).set_index("Check")
    assert checks.loc["Storey drift"].iloc[1:8].tolist() == pytest.approx(
        [3, 3, 0, 0, 5, 0.00675, 0.004]
    )


def test_a_check_that_cannot_be_made_is_not_counted_as_passed(zones):
    checks = frame(table_named(zones, "checks")).set_index("Check")
    assert checks.loc["Torsion"].iloc[1:4].tolist() == [0, 0, 6]
    assert not any("torsion" in text for text in said(zones) if "no case" in text)


def test_findings_do_not_depend_on_how_the_rows_are_read(tmp_path, monkeypatch):
    grid = {**GRID, "building": {"storeys": [1, 2, 3]}, "analysis": {"p_delta": [False, True]}}
    building = {key: value for key, value in SPRING["building"].items() if key != "storeys"}
    whole = run(tmp_path / "whole", building=building, sweep={"grid": grid})
    expected = said(whole), [frame(t) for c in chapters_of(whole) for t in c.tables]
    monkeypatch.setattr("pipeline.study.sweep.build.cases_per_shard", lambda *_: 4)
    monkeypatch.setattr(store, "_BATCH_ROWS", 1)
    pieces = run(tmp_path / "pieces", building=building, sweep={"grid": grid})
    assert len(list(pieces.batches("checks"))) > 3
    assert said(pieces) == expected[0]
    tables = [table for chapter in chapters_of(pieces) for table in chapter.tables]
    for table, same in zip(tables, expected[1], strict=True):
        pd.testing.assert_frame_equal(frame(table), same)


def test_invalid_cases_are_counted_with_their_reason_and_the_baseline_moves(tmp_path, capsys):
    sweep = {
        "grid": {"building": {"storeys": [2, 3, 5]}, "site": {"zone": ["IV", "V"]}},
        "baseline": {"building": {"storeys": 2}, "site": {"zone": "V"}},
    }
    infill = {"pattern": "open_storey", "open_storey": 4}
    print_findings(run(tmp_path, building={}, infill=infill, sweep=sweep))
    text = " ".join(capsys.readouterr().out.split())
    assert "6 cases: 2 analysed, 4 invalid." in text
    assert "- 4 invalid (such as case 0): infill.open_storey" in text
    assert "The baseline is case 5 (5 storeys, zone V). It stands in for" in text
    assert f"Results are in {tmp_path}" in text
    assert "report.html" not in text


def test_one_case_prints_its_storey_tables(tmp_path, capsys):
    results = run(tmp_path)
    results.study = results.study.but({"output.verbose": True})
    print_findings(results)
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    row = ["1", "4.000", "1,000", "5,000", "60.00", "60.00", "240.0", "12.0", "0.300"]
    assert lines.count(row) == 2


def test_a_sampled_study_compares_medians(tmp_path):
    importance = {"distribution": "uniform", "low": 1, "high": 2}
    samples = {"count": 101, "settings": {"code": {"importance": importance}}}
    results = run(tmp_path, sweep={"grid": {"site": GRID["site"]}, "samples": samples})
    rows = frame(table_named(results, "results_by_site_zone")).iloc[:3]
    # The middle one of 101 strata lies within 0.005 of 1.5.
    assert rows["Base shear (kN)"].tolist() == pytest.approx([60, 90, 135], rel=0.005 / 1.5)


def test_a_large_study_lists_a_bounded_choice_with_its_worst_case(tmp_path, monkeypatch):
    monkeypatch.setattr(case_list, "MOST_CASES", 30)
    monkeypatch.setattr(baseline, "MOST_VALUES", 10)
    importance = {"start": 1, "stop": 2, "count": 101}
    results = run(tmp_path, sweep={"grid": {**GRID, "code": {"importance": importance}}})
    table = case_list.case_table(results)
    listed = frame(table)
    assert len(listed) == 30
    assert "30 of the 303 cases" in table.note
    assert listed["Drift x (%)"].agg(["min", "max"]).tolist() == pytest.approx([0.2, 0.9])
    assert listed["Change in larger drift (%)"][table.marked[0]] == 0
    assert "first 10 of 101 cases" in table_named(results, "results_by_code_importance").note


@pytest.mark.parametrize(
    ("key", "values", "where"),
    [
        # In zone IV the drift is 0.3 % times I, times 5 / R.
        ("importance", [2, 1, 1.2, 1.5, 1.4], "only from importance factor 1.4 up"),
        ("reduction", [2, 2.5, 3, 4, 5], "only up to response reduction factor 3"),
        ("reduction", [2, 3, 4, 5], "only with response reduction factor 2 or 3"),
    ],
)
def test_where_a_check_fails_along_a_numeric_axis(tmp_path, key, values, where):
    results = run(tmp_path, sweep={"grid": {"code": {key: values}}})
    sentence = next(text for text in said(results) if text.startswith("Storey drift:"))
    assert f", {where}. " in sentence


def test_the_drift_of_the_method_that_is_not_required_fails_nothing(tmp_path):
    # The spring's own period is 0.897 s, so the spectrum method finds 1.36 / 0.897 for 2.5.
    analysis = {"model": "shear", "methods": ["static", "spectrum"]}
    text = " ".join(said(run(tmp_path, analysis=analysis, site={"zone": "V"})))
    assert "spectrum method gives a base shear of 90 kN and a largest drift of 0.273 %" in text
    assert "checked is 0.273 % along x, by the spectrum method, unscaled, against a" in text


@pytest.mark.parametrize(("stiffness", "cautioned"), [(5, True), (5000, False), (5e8, True)])
def test_a_period_that_points_to_a_wrong_unit(tmp_path, stiffness, cautioned):
    building = {**SPRING["building"], "storey_stiffness_kn_m": stiffness}
    text = " ".join(said(run(tmp_path, building=building)))
    assert ("far from what is usual at a height of 4 m" in text) == cautioned


def test_a_history_is_said_to_stand_outside_the_checks(tmp_path):
    analysis = {"model": "shear", "methods": ["history"]}
    text = " ".join(said(run(tmp_path, analysis=analysis, history={"record": "artificial_1"})))
    assert "No time history's drift is held to the limit" in text


@pytest.mark.parametrize("zones", [["IV"], ["IV", "V"]])
def test_a_soft_storey_is_given_its_ratio(tmp_path, zones):
    building = {**SPRING["building"], "storeys": 2, "storey_stiffness_kn_m": [4900, 5000]}
    text = " ".join(said(run(tmp_path, building=building, sweep={"grid": {"site.zone": zones}})))
    assert "storey 1 has a stiffness ratio of 0.980 along x, against a limit of 1." in text
