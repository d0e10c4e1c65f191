"""The table of ground columns, and what the report and its figure make of it."""

import numpy as np
import pandas as pd
import pytest

import pipeline
from pipeline.engine.compute.schemas import schemas
from pipeline.study.sweep.compose import study_from_overrides

BARE = {"pattern": "bare"}
PLACE = ["direction", "method", "line_x", "line_y"]


def test_the_shear_model_shares_the_base_shear_by_the_cube_of_the_length(shear):
    tables = shear(ground={"column_heights_m": [4, 4, 2, 1]}, infill=BARE)
    rows = tables.table("ground_columns").merge(tables.summary, on=["direction", "method"])
    assert len(rows) == 2 * 2 * 20
    length = np.array([4, 4, 2, 1])[rows["line_y"] - 1]
    assert rows["length_m"].to_numpy() == pytest.approx(length)
    assert rows["footing_level_m"].to_numpy() == pytest.approx(4 - length)
    assert (rows["x_m"] == 5 * (rows["line_x"] - 1)).all()
    assert (rows["y_m"] == 4 * (rows["line_y"] - 1)).all()
    share = (4 / length) ** 3 / (5 * (1 + 1 + 8 + 64))
    assert (rows["column_shear_kn"] / rows["base_shear_kn"]).to_numpy() == pytest.approx(share)


@pytest.mark.parametrize(
    "groups",
    [
        {"ground": {"slope_deg": 31, "stub_column_m": 1}, "building": {"plan": "L"}},
        {"ground": {"slope_deg": 20, "direction": "x"}, "building": {"bays_y_m": []}},
        {"ground": {"layout": "split"}, "building": {"removed_columns": [[2, 1, 1]]}},
    ],
    ids=["stubs", "plane", "split"],
)
def test_static_shears_add_up_to_the_base_shear(groups):
    code = {"edition": 2016, "accidental_torsion": False}
    tables = pipeline.analyse(infill=BARE, code=code, analysis={"methods": ["static"]}, **groups)
    total = tables.table("ground_columns").groupby("direction", observed=True)["column_shear_kn"]
    assert total.sum().to_numpy() == pytest.approx(tables.summary["base_shear_kn"].to_numpy())


def test_each_row_is_the_shear_of_the_member_in_its_place():
    tables = pipeline.analyse(
        ground={"slope_deg": 39, "stub_column_m": 1.5}, infill=BARE, output={"tables": ["members"]}
    )
    own, members = tables.table("ground_columns"), tables.table("members")
    both = own.merge(members[members["kind"] == "column"], on=[*PLACE, "storey"])
    assert len(both) == len(own) == 2 * 2 * 20
    along = both["shear_1_kn"].where(both["direction"] == "x", both["shear_2_kn"])
    assert both["column_shear_kn"].to_numpy() == pytest.approx(along.to_numpy())


@pytest.mark.parametrize(
    ("groups", "stored"),
    [
        ({}, False),
        ({"output": {"tables": ["ground_columns"]}}, True),
        ({"sweep": {"grid": {"ground": {"slope_deg": [0, 10]}}}}, True),
        (
            {
                "sweep": {
                    "grid": {"ground": {"slope_deg": {"start": 0, "stop": 9, "count": 10_001}}}
                }
            },
            False,
        ),
    ],
)
def test_it_is_stored_for_hill_studies_that_are_not_huge_and_on_request(groups, stored):
    assert ("ground_columns" in schemas(study_from_overrides(groups))) == stored


def test_a_hill_study_reports_and_draws_a_case_on_the_hill_though_its_baseline_is_flat(tmp_path):
    results = pipeline.run(
        "ground.direction=x",
        "sweep.grid.ground.slope_deg=[0,5]",
        "sweep.baseline.ground.slope_deg=0",
        "executor=serial",
        "style.formats=[png]",
        "style.dpi=40",
        f"output.dir={tmp_path / 'out'}",
    )
    table = pd.read_csv(results.folder / "tables" / "ground_columns.csv")
    ground = 5 * (table["Line of x"] - 1) * np.tan(np.radians(5))
    assert len(table) == 20
    assert table["Length (m)"].to_numpy() == pytest.approx(3.2 - ground.to_numpy())
    assert (results.folder / "figures" / "column_shears.png").is_file()
