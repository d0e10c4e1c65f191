import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from pipeline.render.queries.rows import fair_sample, has_values, reduce_batches


@given(st.permutations(range(40)), st.integers(1, 45), st.integers(1, 45))
def test_a_sample_is_the_same_in_any_order_and_size_of_batches(ids, size, most):
    batches = [pd.DataFrame({"case_id": ids[at : at + size]}) for at in range(0, 40, size)]
    found = reduce_batches(batches, lambda cases: fair_sample(cases, most))
    at_once = fair_sample(pd.DataFrame({"case_id": range(40)}), most)
    assert found["case_id"].tolist() == at_once["case_id"].tolist()
    assert found["case_id"].nunique() == min(most, 40)


def test_a_null_matches_only_a_null():
    rows = pd.DataFrame({"zone": ["V", None, "V"], "bays": pd.array([2, 2, None], "Int64")})
    assert has_values(rows, {"zone": "V", "bays": 2}).tolist() == [True, False, False]
    assert has_values(rows, {"zone": None}).tolist() == [False, True, False]
    assert has_values(rows, {"bays": None}).tolist() == [False, False, True]
    assert has_values(rows, {}).all()
