"""Our own reading of chosen rows, against pyarrow's."""

import pandas as pd
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pipeline
from pipeline.study.sweep import shard_size

VALUES = {
    "case_id": st.integers(-2, 30),
    "check": st.sampled_from(["drift", "soft_storey", "mass", "none"]),
    "direction": st.sampled_from("xy"),
    "storey": st.sampled_from([1, 2, 2.0, 2.5]),  # has nulls
    "limit": st.sampled_from([0.004, 1, 1.5]),
    "message": st.sampled_from(["", "other"]),
    "site_zone": st.sampled_from(["II", "V"]),
    "building_storeys": st.integers(1, 5),
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    grid = {"site": {"zone": ["II", "V"]}, "building": {"storeys": [1, 2, 3, 4]}}
    grid["infill"] = {"open_storey": [1, 2, 3]}
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(shard_size._MOST_CASES, "shear", 4)
        return pipeline.run(
            "executor=serial",
            analysis={"model": "shear"},
            infill={"pattern": "open_storey"},
            sweep={"grid": grid},
            output={"dir": tmp_path_factory.mktemp("row_filter"), "report": False},
        )


def terms(name):
    tests = ["=="] + [">=", "<="] * (name == "case_id")
    one = st.tuples(st.just(name), st.sampled_from(tests), VALUES[name])
    kind = VALUES[name].map(float) if name in ("storey", "limit") else VALUES[name]
    return one | st.tuples(st.just(name), st.just("in"), st.lists(kind, min_size=1, max_size=14))


@pytest.mark.parametrize("table", ["cases", "checks"])
@given(data=st.data())
def test_it_gives_the_rows_and_types_that_pyarrow_gives(results, table, data):
    assert results.manifest["parts"] == 6
    known = list(results.manifest["tables"][table])
    tested = st.sampled_from([name for name in VALUES if name in known])
    filters = data.draw(st.lists(tested.flatmap(terms), min_size=1, max_size=3))
    columns = data.draw(st.none() | st.lists(st.sampled_from(known), min_size=1, unique=True))
    expected = results.table(table, columns, pq.filters_to_expression(filters))
    pd.testing.assert_frame_equal(results.table(table, columns, filters), expected)
    assert sum(map(len, results.batches(table, columns, filters))) == len(expected)
