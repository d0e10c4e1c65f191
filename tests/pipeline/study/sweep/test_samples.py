import math
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.errors import InputError
from pipeline.study.sweep.samples import draw_samples, parse_samples

UNIT = {"distribution": "uniform", "low": 0, "high": 1}


def draw(entry, **options):
    raw = {"method": "sobol", "count": 2**14, "settings": {"g": {"k": entry}}} | options
    return draw_samples(raw)["g.k"]


@pytest.mark.parametrize("method", ["lhs", "sobol"])
def test_one_point_falls_in_each_stratum(method):
    values = draw({"distribution": "uniform", "low": 20, "high": 84}, method=method, count=64)
    assert sorted(np.floor(values)) == list(range(20, 84))


@pytest.mark.parametrize("name", ["normal", "lognormal"])
@pytest.mark.parametrize("spread", [{"sd": 660}, {"cov": 0.3}, {"sd": "6.6e2"}])
def test_mean_and_spread_are_those_of_the_setting_itself(name, spread):
    values = draw({"distribution": name, "mean": 2200, **spread})
    assert values.mean() == pytest.approx(2200, rel=1e-3)
    assert values.std() == pytest.approx(660, rel=3e-3)


def test_lognormal_by_median():
    logs = np.log(draw({"distribution": "lognormal", "median": 5, "log_sd": 0.4}))
    assert (logs.mean(), logs.std()) == pytest.approx((math.log(5), 0.4), rel=1e-3)


def test_truncation_redistributes_rather_than_clips():
    values = draw({"distribution": "normal", "mean": 0, "sd": 1, "low": 0})
    assert values.mean() == pytest.approx(math.sqrt(2 / math.pi), rel=1e-3)  # the half-normal
    values = draw({"distribution": "lognormal", "median": 1, "log_sd": 1, "high": 1})
    assert np.median(values) == pytest.approx(math.exp(NormalDist().inv_cdf(0.25)), rel=1e-3)


@pytest.mark.parametrize("method", ["lhs", "sobol"])
def test_the_seed_decides_the_values_and_the_order_of_settings_does_not(method):
    raw = {"method": method, "count": 16, "seed": 3, "settings": {"g": {"a": UNIT, "b": UNIT}}}
    first = draw_samples(raw)
    turned = draw_samples(raw | {"settings": {"g.b": UNIT, "g": {"a": UNIT}}})
    assert all(np.array_equal(first[key], turned[key]) for key in ("g.a", "g.b"))
    assert not np.array_equal(first["g.a"], draw_samples(raw | {"seed": 4})["g.a"])


def test_the_sensitivity_design_is_that_of_salib():
    from SALib.sample import sobol

    raw = {
        "count": 32,
        "seed": 7,
        "sensitivity": True,
        "settings": {"g": dict.fromkeys("abc", UNIT)},
    }
    problem = {"num_vars": 3, "names": list("abc"), "bounds": [[0, 1]] * 3}
    expected = sobol.sample(problem, 32, calc_second_order=False, seed=7)
    assert np.column_stack(list(draw_samples(raw).values())) == pytest.approx(expected)
    assert list(np.flatnonzero(parse_samples(raw).is_independent(np.arange(10)))) == [0, 4, 5, 9]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"count": 100}, "Use 64 or 128"),
        ({"count": None}, "count: it is missing"),
        ({"count": 2.5}, "whole number"),
        ({"count": 2**21}, "at most 1,048,576"),
        ({"count": 2**19, "sensitivity": True}, "at most 349,525"),
        ({"count": 8, "sensitivity": True}, "too few"),
        ({"seed": -1}, "seed: found -1"),
        ({"method": "sobel"}, "Did you mean sobol"),
        ({"sensitivity": "yes"}, "true or false"),
        ({"cuont": 3}, "Did you mean count"),
        ({"settings": {}}, "at least one setting"),
        ({"settings": {"fck_mpa": UNIT}}, "under its group"),
        ({"settings": {"g": {"k": UNIT}, "g.k": UNIT}}, "twice"),
    ],
)
def test_mistakes_in_the_design(options, words):
    with pytest.raises(InputError, match=words):
        draw(UNIT, **options)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ([1, 2], "Give a distribution"),
        ({"distribution": "log-normal"}, "Did you mean lognormal"),
        ({"distribution": "uniform", "low": 1}, "both low and high"),
        ({"distribution": "uniform", "low": 2, "high": 1}, "Make low the smaller"),
        ({"distribution": "normal", "mean": 2, "sd": 1, "cov": 0.1}, "mean with sd or mean with"),
        ({"distribution": "normal", "mean": 2, "sd": 0}, "sd: found 0"),
        ({"distribution": "normal", "mean": 25, "cov": 15}, "0.15 for 15 %"),
        ({"distribution": "normal", "mean": "25 MPa", "sd": 1}, "one number"),
        ({"distribution": "lognormal", "mean": -2, "sd": 1}, "above 0"),
        ({"distribution": "lognormal", "mean": 2200, "cov": 0.3, "high": 4}, "keep under"),
    ],
)
def test_mistakes_in_a_distribution(entry, words):
    with pytest.raises(InputError, match=rf"sweep\.samples\.settings\.g\.k.*{words}"):
        draw(entry)


@given(
    st.sampled_from(["uniform", "normal", "lognormal"]),
    st.sampled_from([(), ("mean", "sd"), ("mean", "cov"), ("median", "log_sd")]),
    st.lists(st.floats(0.01, 2) | st.floats() | st.none(), min_size=4, max_size=4),
)
def test_any_entry_is_refused_or_gives_finite_values_within_its_bounds(name, keys, numbers):
    entry = {"distribution": name, **dict(zip((*keys, "low", "high"), numbers, strict=False))}
    try:
        values = draw(entry, count=8)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite(values).all()
        assert entry["low"] is None or values.min() >= entry["low"]
        assert entry["high"] is None or values.max() <= entry["high"]
