"""The bounds, the pins, and the fallback for machines on which the pins have no wheels."""

import json
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NEEDED = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["slurm"]
ALLOWED = {each.name.lower(): each.specifier for each in map(Requirement, NEEDED)}
PINNED = dict(
    line.split("==")
    for line in (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    if "==" in line
)


def test_every_dependency_is_pinned_within_its_bounds():
    assert [name for name, allowed in ALLOWED.items() if PINNED[name] not in allowed] == []


def test_releases_that_crash_are_not_allowed():
    assert "2.0.0" not in ALLOWED["numpy"]
    assert "1.5.0" not in ALLOWED["salib"]


def test_a_new_python_may_bring_a_new_numba():
    assert "1.0" in ALLOWED["numba"]


@pytest.mark.skipif(shutil.which("make") is None, reason="make is not installed")
@pytest.mark.parametrize(("pinned", "expected"), [("1.0", "1.0"), ("2.0", "1.1")])
def test_make_falls_back_to_the_newest_wheel(tmp_path, pinned, expected):
    """The toy package has wheels of 1.0 and 1.1, and only the source of 2.0."""
    pytest.importorskip("pip")
    for version in ("1.0", "1.1"):
        with zipfile.ZipFile(tmp_path / f"toy-{version}-py3-none-any.whl", "w") as wheel:
            info = f"toy-{version}.dist-info"
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\n")
            wheel.writestr(
                f"{info}/METADATA", f"Metadata-Version: 2.1\nName: toy\nVersion: {version}\n"
            )
    (tmp_path / "toy-2.0.tar.gz").touch()
    (tmp_path / "constraints.txt").write_text(f"toy=={pinned}\n", encoding="utf-8")
    shutil.copy(ROOT / "wheels.txt", tmp_path)
    makefile = (ROOT / "Makefile").read_text(encoding="utf-8")
    (tmp_path / "Makefile").write_text(f"{makefile}\ntoy:\n\t$(call install,toy,toy)\n")
    flags = "--isolated --no-index --find-links . --dry-run --report report.json"
    command = ["make", "toy", f'RUN="{sys.executable}"', f"PIP_FLAGS={flags}"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    (chosen,) = json.loads((tmp_path / "report.json").read_text(encoding="utf-8"))["install"]
    assert chosen["metadata"]["version"] == expected
    assert "toy-2.0.tar.gz" not in done.stderr
