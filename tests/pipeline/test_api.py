import importlib
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pipeline

# The static example of STAAD.Pro's verification manual: VB = 32.4 kN.
STAAD = {
    "building": {"storeys": 3, "storey_height_m": 3, "floor_weights_kn": np.full(3, 100.0)},
    "infill": {"pattern": "bare"},
    "code": {"importance": 1.2},
    "analysis": {"model": "shear", "methods": ("static",)},
}

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_every_public_name_exists():
    assert all(getattr(pipeline, name) for name in pipeline.__all__)
    assert set(pipeline.__all__) <= set(dir(pipeline))


def test_analyse_gives_a_published_base_shear_and_writes_nothing(tmp_path):
    building = pipeline.analyse("site.soil=hard", site={"zone": np.int64(5)}, **STAAD)
    assert list(building.summary["base_shear_kn"]) == pytest.approx([32.4, 32.4])
    assert list(building.storeys["force_kn"][:3]) == pytest.approx([2.314, 9.257, 20.83], rel=2e-4)
    assert not list(tmp_path.iterdir())


def test_run_and_load_give_the_rows_that_analyse_gives():
    grid = {"grid": {"site": {"zone": range(2, 6)}}}
    output = {"dir": Path("out"), "report": False}
    results = pipeline.run(sweep=grid, executor="serial", output=output, **STAAD)
    pd.testing.assert_frame_equal(pipeline.load("out").summary, results.summary)
    alone = pipeline.analyse(site={"zone": "III"}, **STAAD).summary
    shears = results.summary.query("site_zone == 'III'")["base_shear_kn"]
    assert list(shears) == list(alone["base_shear_kn"])


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ({"site": {"zon": "V"}}, "Did you mean site.zone"),
        ({"building": {"slab_mm": float("nan")}}, "building.slab_mm: found nan"),
        ({"sweep": "zones"}, "Use pipeline.run"),
        ({"analysis": {"model": "shear"}, "ground": {"slope_deg": 40}}, "analysis.model=frame"),
    ],
)
def test_analyse_refuses(groups, message):
    with pytest.raises(pipeline.InputError, match=message):
        pipeline.analyse(**groups)


def test_an_idle_setting_warns():
    with pytest.warns(UserWarning, match="walls.thickness_mm has no effect"):
        pipeline.analyse(walls={"thickness_mm": 300}, **STAAD)


def test_the_manuals_examples_run(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(tmp_path)
    page = (Path(__file__).resolve().parents[2] / "docs/reference/python.md").read_text(
        encoding="utf-8"
    )
    names = {}
    for example in re.findall(r"```python\n(.+?)```", page, re.DOTALL):
        if file := re.match(r"# (\w+\.py)\n", example):
            Path(file[1]).write_text(example, encoding="utf-8")
            importlib.invalidate_caches()
        else:
            exec(example, names)
    assert names["right"].get_xlabel().startswith("Spectral acceleration")
    # Its last swing is to -0.0375 rad, past the peak, after seven reversals that yield.
    assert 0 < -names["faded"][-125:].min() < 0.9**5 * 110
    assert Path("periods.png").stat().st_size > 10_000
    assert names["lever"].axes[0].get_ylabel() == "Height of the resultant (m)"
    assert len(names["building"].storeys) == 8 * 2 * 2
    assert len(names["drifts"]) == (3 + 4 + 5 + 6) * 2 * 2
    assert names["worst"] == names["results"].summary["max_drift_ratio"].max()


def test_a_figure_shows_the_stored_numbers_and_writes_nothing(tmp_path):
    grid = {"grid": {"site": {"zone": ["III", "V"]}, "code": {"importance": [1.0, 1.5]}}}
    groups = STAAD | {"code": {}, "site": {"soil": "hard"}}
    pipeline.run(sweep=grid, executor="serial", output={"dir": "out", "report": False}, **groups)
    before, results = sorted(tmp_path.rglob("*")), pipeline.load("out")

    entry = {"kind": "lines", "x": "code.importance", "y": "base_shear_kn"}
    figure = results.figure(entry | {"filter": {"site.zone": "V"}})
    # STAAD's 32.4 kN is for an importance factor of 1.2.
    assert list(figure.axes[0].lines[0].get_ydata()) == pytest.approx([27.0, 40.5])
    assert "zone V" in figure.get_label()
    assert all(results.figure(name).axes for name in results.figure_names)
    assert sorted(tmp_path.rglob("*")) == before

    with pytest.raises(pipeline.InputError, match="Did you mean storey_profiles"):
        results.figure("storey_profile")
    with pytest.raises(pipeline.InputError, match="cannot be drawn: the study has no performance"):
        results.figure({"kind": "capacity_curves"})
