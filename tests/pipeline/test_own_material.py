"""A user's own material, from a module outside the packages. Values are by hand."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import pipeline
from pipeline.study import plugins
from pipeline.study.sweep import shard_size

pytestmark = pytest.mark.usefixtures("in_empty_folder")

TOY = """\
from dataclasses import replace

import seiscore


@seiscore.register_material("toy")
class Toy(seiscore.Material):
    "It has half the strength at first, and half of that once it has yielded back."

    left: float = 0.5
    state = {"yielded": 2}

    @staticmethod
    def strength(hinge, side, x):
        share = hinge.left if hinge.yielded[0] and hinge.yielded[1] else 1.0
        return share * hinge.strength[side, 0], 0.0, float("inf")

    @staticmethod
    def commit(hinge, side, x):
        hinge.yielded[side] = 1

    @staticmethod
    def opensees(stiffness, positive, negative, hardening, parameters):
        return "Steel01", positive[0][1], stiffness, 1e-7

    @classmethod
    def in_place_of(cls, other):
        return cls(replace(other.backbone, strength=0.5 * other.backbone.strength))
"""
BILINEAR = "nonlinear.hinges=bilinear nonlinear.hardening=0 nonlinear.p_delta=false"
STOREY = (
    f"{BILINEAR} building.storeys=1 analysis.model=shear building.floor_weights_kn=1000 "
    "building.storey_stiffness_kn_m=16000 nonlinear.storey_material=toy"
)
BOTH = "analysis.methods=[pushover,nonlinear_history] history.record=artificial_1 site.zone=V"


@pytest.fixture(autouse=True)
def toy(in_empty_folder):
    Path("toy_law.py").write_text(TOY, encoding="utf-8")
    yield
    plugins.activate(())


def test_it_reaches_a_push_a_history_the_tables_and_the_report_on_workers(monkeypatch):
    monkeypatch.setitem(shard_size._MOST_CASES, "shear", 1)
    monkeypatch.setattr("pipeline.engine.execution.local.local_workers", lambda asked, _: asked)
    results = pipeline.run(
        *f"{STOREY} {BOTH} plugins=[toy_law.py] output.tables=[hinges] output.dir=out".split(),
        *["executor=local", "executor.workers=2", "style.formats=[svg]"],
        "sweep.grid.nonlinear.storey_strength_kn=[200,300]",
    )
    peaks = results.table("performance").groupby("case_id")["peak_shear_kn"].max()
    assert list(peaks) == pytest.approx([100, 150], rel=1e-5)
    shears = results.summary.query("direction == 'x' and method == 'nonlinear_history'")
    assert list(shears["base_shear_kn"]) == pytest.approx([100, 150], rel=2e-3)
    assert set(results.table("hinges")["material"]) == {"toy"}
    assert "storey hinges have the material toy" in Path("out/report.html").read_text("utf-8")


def test_its_state_acts_in_a_history_of_a_frame_whose_other_hinges_keep_theirs(analysed):
    from pipeline.topics.hinges.model import hinges_of
    from seiscore.solvers.history.history import TransientAnalysis

    nonlinear = {"hinges": "bilinear", "hardening": 0, "gravity": False, "column_material": "toy"}
    analysis = analysed(
        plugins=["toy_law.py"],
        building={"storeys": 1, "storey_height_m": 4, "bays_x_m": [5], "bays_y_m": [4]},
        infill={"pattern": "bare"},
        analysis={"methods": ["pushover"]},
        nonlinear=nonlinear | {"column_moment_knm": 40, "beam_moment_knm": 500},
    )
    hinges = hinges_of(analysis, 0, "x")
    assert dict(zip(hinges.failure, hinges.material, strict=True)) == {
        "column_flexure": "toy",
        "beam_flexure": "bilinear",
    }
    # Four columns at 20 kNm on 4 m carry 40 kN, and then 20 kN.
    ground = 5.0 * np.sin(np.linspace(0, 8 * np.pi, 400))
    force = TransientAnalysis(analysis.structure, hinges, "x", 0.05, False).run(ground, 0.005).force
    assert np.abs(force[:, 0]).max() == pytest.approx(40, rel=2e-3)
    assert np.abs(force[len(force) // 2 :, 0]).max() == pytest.approx(20, rel=2e-3)


def test_the_opensees_script_has_it():
    pytest.importorskip("openseespy.opensees")
    asked = "plugins=[toy_law.py] analysis.methods=[pushover] nonlinear.storey_strength_kn=200"
    pipeline.run(*f"{STOREY} {asked} output.dir=out executor=serial style.formats=[svg]".split())
    (script,) = Path("out/cases").glob("*.py")
    assert "def toy_material(" in script.read_text(encoding="ascii")
    printed = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    peaks = [line.split()[1:] for line in printed.stdout.splitlines() if line.startswith("Peak")]
    assert peaks and {tuple(each) for each in peaks} == {("100.00", "100.00")}


def test_an_unknown_name_is_refused_before_any_work():
    asked = "analysis.methods=[pushover] nonlinear.beam_material=nothing output.dir=out"
    with pytest.raises(pipeline.InputError, match=r"beam_material: 'nothing' is not a material"):
        pipeline.run(*asked.split())
    assert not Path("out").exists()
