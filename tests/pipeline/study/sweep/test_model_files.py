"""A study of a STAAD model: the settings that it gives and refuses, its echo, and its pages.

Expected values are worked by hand from docs/examples/flats.std.
"""

import shutil
from pathlib import Path

import pytest

import pipeline
from pipeline.cli import main
from pipeline.errors import InputError
from pipeline.render.findings.model_summary import model_summaries
from pipeline.study.settings import SETTINGS
from pipeline.study.sweep.compose import compose_study
from pipeline.study.sweep.model_files import GRID_KEYS

TEXT = (Path(__file__).parents[4] / "docs/examples/flats.std").read_text(encoding="utf-8")
FILE = "building.file=flats.std"
BEAMS_M = 9 * 4 + 8 * 4.5
STOREY_KN = 12 * 0.4 * 0.4 * 3.1 * 25 + BEAMS_M * 0.3 * 0.45 * 25
LOADS_KN = 8 * BEAMS_M + 5 * 12 * 9
WEIGHT_KN = 4 * STOREY_KN + 3 * LOADS_KN
pytestmark = pytest.mark.filterwarnings("ignore:flats.std. Check")


def write(name="flats.std", **changes):
    text = TEXT
    for old, new in changes.values():
        assert old in text
        text = text.replace(old, new)
    Path(name).write_text(text, encoding="utf-8")


@pytest.fixture(autouse=True)
def flats(in_empty_folder):
    write()


def static(*overrides):
    summary = pipeline.analyse(FILE, *overrides).summary
    return summary[summary["method"] == "static"].set_index("direction")


def test_the_base_shear_is_that_of_the_files_own_site_and_weight():
    sa_g = min(2.5, 1.36 / (0.075 * 12.4**0.75))
    row = static().loc["x"]
    assert row["seismic_weight_kn"] == pytest.approx(WEIGHT_KN)
    assert row["base_shear_kn"] == pytest.approx(0.16 / 2 * 1.2 / 5 * sa_g * WEIGHT_KN)


def test_a_stated_setting_wins_even_at_its_default_and_the_echo_says_so():
    study = compose_study([FILE, "site.zone=IV"])
    assert (study.site.zone, study.code.importance, study.design.fy_mpa) == ("IV", 1.2, 415)
    said = " ".join(model_summaries(study)[0].sentences)
    assert "zone III" in said and "The study takes zone IV." in said


def test_a_file_with_no_site_is_said_to_have_none():
    start, end = TEXT.index("DEFINE IS1893"), TEXT.index("LOAD 2 ")
    write(site=(TEXT[start:end], ""))
    said = " ".join(model_summaries(compose_study([FILE]))[0].sentences)
    assert "gives no IS 1893 site. The study takes IS 1893:2016, zone IV" in said


def test_a_zone_factor_of_no_zone_is_not_rounded():
    write(z=("ZONE 0.16", "ZONE 0.2"))
    with pytest.raises(InputError, match=r"zone factor is 0\.2.*Set site\.zone"):
        compose_study([FILE])
    assert compose_study([FILE, "site.zone=IV"]).site.zone == "IV"
    assert "zone factor 0.2," in " ".join(
        model_summaries(compose_study([FILE, "site.zone=IV"]))[0].sentences
    )


@pytest.mark.parametrize("suffix", ["std", "e2k"])
def test_an_exported_case_of_1984_is_echoed_with_its_zone(suffix, capsys):
    assert main(["code.edition=1984", "site.zone=I", "task=case", "output.dir=old"]) == 0
    assert main([f"building.file=old/cases/case_0.{suffix}", "task=plan"]) == 0
    assert "The file gives IS 1893:1984, zone I," in " ".join(capsys.readouterr().out.split())


def test_the_files_periods_hold_only_for_its_own_building():
    write(periods=("ST 1 DM 0.05", "DM 0.05 PX 0.68 PZ 0.85"))
    shear = static()["base_shear_kn"] / (0.16 / 2 * 1.2 / 5 * WEIGHT_KN)
    assert shear.tolist() == pytest.approx([1.36 / 0.68, 1.36 / 0.85])
    for change in ("infill.pattern=full", "building.storeys=6", "sweep.grid.walls.position=[core]"):
        study = compose_study([FILE, change])
        assert (study.code.period, study.code.period_y) == ("auto", None)
        assert any("period on line" in note for note in study.notes)


@pytest.mark.parametrize("key", sorted(GRID_KEYS - {"building.table"}))
def test_a_setting_of_the_grid_is_refused_even_at_its_default(key):
    group, name = key.split(".")
    given = {"building": {"file": "flats.std"}}
    given.setdefault(group, {})[name] = SETTINGS[key].default
    with pytest.raises(InputError, match=f"^{key}: it cannot apply to a model file"):
        pipeline.analyse(**given)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ([FILE, "sweep.grid.ground.slope_deg=[0,20]"], "ground.slope_deg: it cannot apply"),
        ([FILE, "building=apartments"], "building: building.file gives the building"),
        (["ground.support=file"], "needs a model"),
        (["building.fck_mpa=file"], "needs a model"),
        (["building.file=tower.EDB"], "File > Export > ETABS .e2k"),
        (["building.file=nowhere.std"], "no such file"),
        (["building.file=notes.txt"], "no STAAD.Pro or ETABS model"),
    ],
)
def test_refusals(overrides, message):
    Path("tower.EDB").write_bytes(bytes(range(256)))
    Path("notes.txt").write_text("Storey,Weight\n1,700\n", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        compose_study(overrides)


def test_swept_files_each_keep_their_own_site_beside_a_grid():
    write("other.std", zone=("ZONE 0.16", "ZONE 0.36"))
    study = compose_study(["sweep.grid.building.file=[flats.std,other.std,null]"])
    cases = [study.case_settings(case) for case in range(3)]
    assert [case["site.zone"] for case in cases] == ["III", "V", "IV"]
    assert [case["infill.pattern"] for case in cases] == ["bare", "bare", "full"]
    assert [column.key for column in study.columns] == ["building.file"]


def test_storeys_and_columns_change_the_weight_as_by_hand():
    columns = 4 * 12 * 0.4 * 0.4 * 3.1 * 25
    for change, more in (
        ("building.storeys=6", 2 * (STOREY_KN + LOADS_KN)),
        ("building.column_factor=1.5", 1.25 * columns),
        ("infill.pattern=full", 0),
    ):
        assert static(change).loc["x", "seismic_weight_kn"] == pytest.approx(WEIGHT_KN + more)


def test_a_program_is_warned_of_the_slips():
    with pytest.warns(UserWarning, match=r"flats\.std: Check \(line 33.*miss the roof"):
        pipeline.analyse(FILE)


def test_a_run_echoes_the_file_and_its_folder_stands_alone(capsys):
    write(period=("ST 1 DM 0.05", "DM 0.05 PX 0.68 PZ 0.85"))
    assert main([FILE, "output.dir=out"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    pages = (Path("out", name) for name in ("report.html", "cases/case_0.html"))
    for text in (printed, *(page.read_text(encoding="utf-8") for page in pages)):
        assert "48 columns, 68 beams" in text and f"{WEIGHT_KN:,.1f} kN" in text
        assert "miss the roof" in text
        assert "5, 5, 5, 5" not in text
    Path("flats.std").unlink()
    shutil.move("out", "moved")
    assert main(["task=report", "output.dir=moved"]) == 0


def test_a_stated_rigid_zone_of_nothing_replaces_the_files(shared):
    file = f"building.file={shared / 'inputs/models/e11_plane_frame_v9.e2k'}"
    with pytest.warns(UserWarning):
        own, none = (
            pipeline.analyse(file, *more).summary["period_s"].iloc[0]
            for more in ([], ["analysis.rigid_zone=0"])
        )
    assert none > 1.05 * own
