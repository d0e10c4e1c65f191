"""The exported script, as a user runs it."""

import subprocess
import sys

import numpy as np
import pytest

from pipeline.render.export import opensees_script

SMALL = {"storeys": 3, "bays_x_m": [5, 4], "bays_y_m": [4, 4]}
SQUARE = {"storeys": 3, "bays_x_m": [4, 4], "bays_y_m": [4, 4]}
TWISTED = {"building": SMALL, "infill": {"layout": "three_sides"}}
CASES = {
    "frame": TWISTED,
    "shear": {"building": SMALL, "analysis": {"model": "shear"}, "braces": {"position": "middle"}},
    "given stiffness": {
        "building": {
            "storeys": 2,
            "floor_weights_kn": [900, 700],
            "storey_stiffness_kn_m": [9e4, 6e4],
        },
        "analysis": {"model": "shear", "combination": "srss", "p_delta": True},
    },
    "equal periods by srss": {"building": SQUARE, "analysis": {"combination": "srss"}},
    "close modes": TWISTED | {"analysis": {"combination": "close_modes"}},
    "absolute sum of four modes": TWISTED | {"analysis": {"combination": "abs", "modes": 4}},
    "missing mass": {"building": SMALL, "walls": {"position": "corners"}, "analysis": {"modes": 3}},
    "2002, damped": TWISTED | {"code": {"edition": 2002}, "analysis": {"damping": 0.1}},
    "1984": {"building": SMALL | {"storeys": 8}, "code": {"edition": 1984}},
    "plane frame": {"building": SMALL | {"bays_y_m": []}},
    "p-delta": TWISTED | {"analysis": {"p_delta": True}, "ground": {"slope_deg": 30}},
}


@pytest.mark.parametrize("name", CASES)
def test_it_prints_our_periods_and_base_shears(name, analysed, exported, capsys):
    analysis = analysed(**CASES[name])
    exported(analysis)["main"]()
    modes, responses = capsys.readouterr().out.strip().split("\n\n")
    periods = np.array([line.split()[1:3] for line in modes.splitlines()[1:]], float)
    np.testing.assert_allclose(*periods.T, rtol=1e-6, atol=1e-8)
    printed = np.array([line.split()[-2:] for line in responses.splitlines()[1:]], float)
    np.testing.assert_allclose(*printed.T, rtol=1e-6, atol=1e-6)
    directions = analysis.structure.building.directions
    for direction, (static, roof, spectrum) in zip(
        directions, printed[:, 0].reshape(-1, 3), strict=True
    ):
        by_static, by_modes = (analysis.responses[direction, m] for m in ("static", "spectrum"))
        assert by_static.shear[0, 0] == pytest.approx(static, rel=1e-6)
        assert 1000 * by_static.displacement[0, -1] == pytest.approx(roof, rel=1e-6, abs=1e-6)
        assert by_modes.shear[0, 0] / by_modes.scale[0] == pytest.approx(spectrum, rel=1e-6)


def test_it_runs_alone_and_a_title_stays_text(ops, analysed, tmp_path):
    title = "भवन '''\"\"\"\n# TABLES\nraise SystemExit(3) \\"
    text = opensees_script(analysed(building=SMALL), title)
    (tmp_path / "case.py").write_text(text, encoding="ascii")
    run = subprocess.run(
        [sys.executable, "-I", "case.py"], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert "raise SystemExit(3)" in run.stdout.splitlines()[0]
    assert "Spectrum base shear" in run.stdout
    assert "import seiscore" not in text
    assert "from seiscore" not in text
