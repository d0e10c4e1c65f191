"""The wheel holds all that a run needs, and runs from a folder with a conf/ of its own."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

ROOT = Path(__file__).resolve().parents[2]


def test_the_wheel_runs_a_users_sweep_from_another_folder(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site, work = tmp_path / "site", tmp_path / "work"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    sources = (*ROOT.glob("pipeline/**/*.*"), *ROOT.glob("seiscore/**/*.*"))
    data = [path for path in sources if "__pycache__" not in path.parts]
    assert {".html", ".css", ".js", ".txt"} <= {path.suffix for path in data}
    for source in data:
        assert (site / source.relative_to(ROOT)).is_file()
    for source in ROOT.glob("conf/**/*.*"):
        assert (site / "pipeline" / source.relative_to(ROOT)).is_file()

    (work / "conf/sweep").mkdir(parents=True)
    (work / "conf/sweep/mine.yaml").write_text(
        "sweep: {grid: {site: {zone: [II, III, V]}}}", encoding="utf-8"
    )
    script = "import sys, pipeline.cli as c; print(c.__file__); sys.exit(c.main(sys.argv[1:]))"
    done = subprocess.run(
        [sys.executable, "-c", script, "sweep=mine", "style=slides", "task=plan"],
        cwd=work,
        env={**os.environ, "PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stdout.startswith(str(site))
    assert "3 cases, 1 distinct structure" in done.stdout
