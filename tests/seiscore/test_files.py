"""Renames that Windows refuses for a moment, played here by errors with its codes."""

import ast
import errno
from pathlib import Path

import pytest

from seiscore import files

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def rename(tmp_path, monkeypatch):
    """Replace a file while the first few tries are refused, and return the waits."""
    waits, replace = [], Path.replace
    monkeypatch.setattr(files.time, "sleep", waits.append)

    def run(refusals, winerror):
        def refusing(draft, path):
            if len(waits) < refusals:
                error = PermissionError(errno.EACCES, "Access is denied")
                error.winerror = winerror
                raise error
            return replace(draft, path)

        monkeypatch.setattr(Path, "replace", refusing)
        for name in ("draft", "kept"):
            (tmp_path / name).write_text(name, encoding="ascii")
        files.replace_file(tmp_path / "draft", tmp_path / "kept")

    return run, waits


@pytest.mark.parametrize("winerror", [5, 32])
def test_a_scanner_is_waited_for(rename, tmp_path, winerror):
    rename[0](3, winerror)
    assert (tmp_path / "kept").read_text(encoding="ascii") == "draft"


@pytest.mark.parametrize(("winerror", "waited_s"), [(32, 2), (None, 0)])
def test_a_lasting_refusal_is_raised_and_loses_nothing(rename, tmp_path, winerror, waited_s):
    with pytest.raises(PermissionError):
        rename[0](99, winerror)
    assert sum(rename[1]) == pytest.approx(waited_s, abs=0.1)
    assert (tmp_path / "kept").read_text(encoding="ascii") == "kept"


def test_nothing_else_renames_a_file():
    def renames(call):
        name = getattr(call.func, "attr", "")
        of_module = getattr(getattr(call.func, "value", None), "id", "") in ("os", "shutil")
        of_path = len(call.args) == 1 and not call.keywords and "path" in ast.unparse(call.args[0])
        return name in ("replace", "rename", "move") and (of_module or of_path)

    found = {
        path.name
        for package in ("pipeline", "seiscore")
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and renames(node)
    }
    assert found == {"files.py"}
