"""Public models against what STAAD.Pro and ETABS printed for them, as docs/validation.md has it."""

from dataclasses import replace

import pytest
from pytest import approx

import pipeline
from pipeline.errors import InputError
from seiscore.io.models.clean_model import clean_model
from seiscore.io.models.read import read_model
from seiscore.io.models.totals import gravity_load, seismic_weights
from seiscore.io.staad.read import parse_staad

ETABS_GRAVITY = 9.80665
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # of the slips in these files


@pytest.fixture
def models(shared):
    return shared / "inputs/models"


@pytest.fixture
def run(models, tmp_path):
    return lambda name: pipeline.run(
        "executor=serial",
        building={"file": str(models / name)},
        output={"dir": str(tmp_path), "report": False},
    )


def test_staads_period_weight_and_base_shear(run):
    summary = run("s01_g4.std").summary
    static = summary[summary["method"] == "static"]
    assert list(static["code_period_s"]) == approx([0.58020] * 2, abs=1e-5)
    assert list(static["seismic_weight_kn"]) == approx([27847.70] * 2, rel=1e-3)
    assert list(static["base_shear_kn"]) == approx([1044.40] * 2, rel=1e-3)


def test_staads_self_weight_and_live_load(models):
    model = parse_staad((models / "s07_g3_secondary.std").read_text(encoding="ascii"))
    frame = clean_model(replace(model, cases=model.cases[:2]))  # without the floor finish
    assert gravity_load(frame, "dead") == approx(6990.172, rel=1e-3)
    assert gravity_load(frame, "imposed") == approx(4864.00, rel=1e-3)


def test_etabs_floor_masses_and_periods(run, models):
    results = run("e02_commercial.$et")
    floors = results.storeys.groupby("storey")["weight_kn"].first()
    assert list(floors / ETABS_GRAVITY) == approx([174.6975, 174.6975, 144.8271, 12.6262], rel=0.01)
    assert list(results.modes["period_s"][:3]) == approx([0.408472, 0.372322, 0.334826], rel=0.05)
    weights = seismic_weights(read_model(models / "e02_commercial.$et"))
    assert (weights.x[0], weights.y[0]) == approx((7.6809, 9.0617), abs=1e-3)


def test_etabs_periods_with_shell_slabs(run):
    assert list(run("e01_g2.$et").modes["period_s"][:3]) == approx(
        [0.6860, 0.6218, 0.5575], rel=0.05
    )


@pytest.mark.parametrize(
    ("name", "storeys"),
    [("s04_g10", 11), ("s05_g10_walls", 11), ("s08_house_balconies", 3), ("s09_two_storey", 3)],
)
def test_the_other_staad_models_are_read(models, name, storeys):
    """Their levels of beams, less a plinth. That of s09 has a diaphragm, so it is a floor."""
    assert len(read_model(models / f"{name}.std").levels) == storeys


def test_a_steel_table_section_is_refused_by_name_and_line(models):
    with pytest.raises(InputError, match="line 65: member 14 has the section 'TABLE ST W12X30'"):
        read_model(models / "s12_two_storey_offsets.std")
