import errno
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest

from pipeline import cli
from pipeline.cli import main
from pipeline.study.sweep import conf

ROOT = Path(__file__).resolve().parents[2]
QUICK = ["analysis.model=shear", "executor=serial", "output.report=false", "output.dir=out"]
HEAVY = {"dask", "distributed", "matplotlib", "numba", "pandas", "pyarrow", "scipy", "seaborn"}
ONE_FIGURE = [
    "sweep.grid.site.zone=[IV,V]",
    "sweep.figures=[{kind: bars, name: shear, x: site.zone, y: base_shear_kn}]",
]

pytestmark = pytest.mark.usefixtures("in_empty_folder")


@pytest.fixture
def command(capsys):
    def run(*arguments):
        return main(arguments), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("arguments", "status"),
    [("--help", 0), ("task=list", 0), ("sweep=infill_patterns site.zon=V", 2), ("site.zone=I", 2)],
)
def test_help_and_mistakes_import_no_heavy_library(arguments, status):
    python = [sys.executable, "-X", "importtime", "-m", "pipeline", *arguments.split()]
    done = subprocess.run(python, cwd=ROOT, capture_output=True, text=True, check=False)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert done.returncode == status
    assert "pipeline.cli" in imported
    assert not imported & HEAVY
    assert "Traceback" not in done.stderr


def test_help_names_every_shipped_choice_and_lists_a_group(command):
    _, text, _ = command("--help")
    assert all(
        name in text for group in conf.CHOICES[1:] for name in conf.search_path().options(group)
    )
    assert "site.zone=IV" in command("--help", "site")[1]


def test_list_has_a_line_for_each_sweep_even_a_broken_one(command):
    Path("conf/sweep").mkdir(parents=True)
    Path("conf/sweep/broken.yaml").write_text("sweep: {grid: [", encoding="utf-8")
    status, text, _ = command("task=list")
    assert status == 0
    assert [line.split()[0] for line in text.splitlines()] == sorted(
        conf.search_path().options("sweep")
    )
    assert "Cannot be read" in text


def test_plan_counts_and_writes_nothing(command, tmp_path):
    grid = ["sweep.grid.building.storeys={start:3,stop:12}", "sweep.grid.site.zone=[III,IV,V]"]
    status, text, _ = command("task=plan", *grid)
    assert status == 0
    assert "30 cases, 10 distinct structures" in text
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("task=reprot", "Did you mean report?"),
        ("site.soil=clay", "site.soil: 'clay' is not a soil type"),
        ("site.soil\x1b[2J=clay", "no such setting"),
        ("case=3", "Add task=case"),
        ("task=case sweep=zones", "case: it is missing"),
        ("task=case sweep=zones case=9999", "no case 9999"),
        ("task=case case=first", "case: found 'first'"),
        ("task=report output.dir=nowhere", "holds no results"),
        ("task=list site.zon=V", "Did you mean site.zone?"),
        ("sweep.figures=[{kind:barz}]", "Did you mean bars?"),
        ("executor=cluster", "executor.address"),
        ("--help infil", "Did you mean infill?"),
    ],
)
def test_a_mistake_is_one_line_and_leaves_nothing(command, tmp_path, arguments, message):
    status, _, complaint = command(*arguments.split())
    assert status == 2
    assert message in complaint
    assert complaint.removesuffix("\n").isprintable()
    assert not list(tmp_path.iterdir())


def test_impossible_cases_become_rows_and_study_yaml_reruns_them(command):
    sweep = ["sweep.grid.building.storeys=[5,8]", "infill.pattern=open_storey"]
    assert command(*QUICK, *sweep, "infill.open_storey=8")[0] == 0
    assert list(pd.read_parquet("out/cases.parquet")["status"]) == ["invalid", "ok"]
    assert command("study=out/study.yaml", "output.dir=again")[0] == 0
    pd.testing.assert_frame_equal(
        pd.read_parquet("again/summary.parquet"), pd.read_parquet("out/summary.parquet")
    )


def test_a_run_that_can_analyse_nothing_fails_with_the_reason(command):
    status, _, complaint = command(*QUICK, "ground.slope_deg=40")
    assert status == 2
    assert "analysis.model=frame" in complaint


def test_a_storey_table_is_echoed_and_an_idle_setting_noted(command):
    Path("t.csv").write_text("Storey,Mass (t)\n1,100\n2,50\n", encoding="utf-8")
    status, text, notes = command("task=plan", "building.table=t.csv", "building.slab_mm=200")
    assert status == 0
    assert "490.5" in text
    assert "Note: building.slab_mm has no effect" in notes


def test_report_and_case_need_only_the_folder(command):
    assert command(*QUICK, *ONE_FIGURE)[0] == 0
    parts = {path: path.stat().st_mtime_ns for path in Path("out").glob("*.parquet/*")}
    assert command("task=report", "output.dir=out", "style.formats=[svg]")[0] == 0
    assert Path("out/figures/shear.svg").is_file()
    assert Path("out/report.html").is_file()
    assert parts == {path: path.stat().st_mtime_ns for path in parts}

    status, text, _ = command("task=case", "case=1", "study=out/study.yaml")
    assert status == 0
    assert {Path(line).parent for line in text.splitlines()} == {Path("out/cases").absolute()}

    for task in (["task=report"], ["task=case", "case=0"]):
        status, _, complaint = command(*task, "output.dir=out", "site.soil=soft")
        assert status == 2
        assert "holds study" in complaint


def test_an_interruption_says_how_to_carry_on(command, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("pipeline.engine.execution.run.run_study", interrupt)
    status, _, complaint = command(*QUICK)
    assert (status, complaint) == (130, "Interrupted. Run the same command to carry on.\n")


def test_an_output_folder_carries_its_inputs_with_it(command, tmp_path):
    for name, peak in (("site.csv", 1.0), ("soft/site.csv", 2.0)):
        path = tmp_path / "data" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"Period (s),Sa (g)\n0,{peak}\n4,{peak}\n", encoding="utf-8")
    (tmp_path / "data" / "cases.csv").write_text("building.storeys\n3\n4\n", encoding="utf-8")
    sweep = [
        "sweep.grid.site.spectrum=[data/site.csv,data/soft/site.csv]",
        "sweep.table=data/cases.csv",
    ]
    assert command(*QUICK, *sweep)[0] == 0
    first = pd.read_parquet("out/summary.parquet")
    Path("data").rename("elsewhere")
    Path("out").rename("moved")
    assert command("task=case", "case=1", "output.dir=moved")[0] == 0
    again = ["study=moved/study.yaml", "output.dir=moved", "executor=serial"]
    assert "already computed" in command(*again)[2]
    assert command(*again, "output.overwrite=true")[0] == 0
    assert command(*again)[0] == 0
    pd.testing.assert_frame_equal(pd.read_parquet("moved/summary.parquet"), first)


@pytest.mark.parametrize(
    ("platform", "error", "quiet"),
    [
        ("linux", BrokenPipeError(errno.EPIPE, "Broken pipe"), True),
        ("win32", OSError(errno.EINVAL, "Invalid argument"), True),
        ("win32", OSError(errno.EINVAL, "Invalid argument", "a?b.txt"), False),
        ("linux", OSError(errno.EINVAL, "Invalid argument"), False),
    ],
)
@pytest.mark.parametrize(("stream", "command"), [("stdout", "--help"), ("stderr", "task=nothing")])
def test_a_closed_pipe_ends_quietly(platform, error, quiet, stream, command, tmp_path, monkeypatch):
    def closed(text):
        raise error

    with (tmp_path / "console").open("w", encoding="utf-8") as file, monkeypatch.context() as patch:
        streams = {
            name: SimpleNamespace(write=file.write, fileno=file.fileno, isatty=file.isatty)
            for name in ("stdout", "stderr")
        }
        streams[stream].write = closed
        patch.setattr(cli, "sys", SimpleNamespace(platform=platform, **streams))
        patch.setattr(sys, stream, streams[stream])
        with nullcontext() if quiet else pytest.raises(OSError, match="Invalid argument"):
            assert main([command]) == 1
