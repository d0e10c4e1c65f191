"""Which of a folder's figures need not be drawn again.

A figure is kept under a digest of all that could change it: its entry, the study, the stored
tables, our source and the libraries' versions. Its files must also be as they were written.
"""

import base64
import hashlib
import json
import uuid
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import psutil

from pipeline.engine.store import layout
from pipeline.engine.store.manifest import version_of
from pipeline.engine.store.results import Results
from pipeline.render.figures.kind import FigureSpec

_ROOT = Path(__file__).resolve().parents[3]
_LIBRARIES = ("matplotlib", "fonttools", "pillow", "seaborn", "numpy", "scipy", "pandas", "numba")
_NO_BEARING = ("executor", "output.dir", "output.overwrite", "output.report", "output.verbose")


@dataclass(frozen=True)
class RenderedFigure:
    """A figure's caption and its content by format, or else why it is left out.

    warned: the text, category, file and line of each warning that drawing it raised.
    """

    caption: str = ""
    files: dict[str, bytes] = field(default_factory=dict)
    preview: bytes = b""
    left_out: str = ""
    warned: list[tuple[str, type[Warning], str, int]] = field(default_factory=list)


class FigureCache:
    """The record of the figures in a study's folder."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._common = (_code(), _study(results), _hash(results.fingerprint.encode()))
        try:
            self._before = json.loads((results.folder / layout.KEPT_FIGURES).read_bytes())
        except (OSError, ValueError):
            self._before = {}
        self._now: dict[str, Any] = {}

    def find(self, spec: FigureSpec) -> RenderedFigure | None:
        """Return the figure as it stands in the folder, if drawing it would give the same."""
        folder = self._results.folder
        try:
            entry = self._before[spec.name]
            files = {
                suffix: (folder / layout.figure_file(spec.name, suffix)).read_bytes()
                for suffix in self._results.study.style.formats
            }
            drawn = RenderedFigure(entry["caption"], files, base64.b64decode(entry["preview"]))
            return drawn if entry["digest"] == self._digest(spec, drawn) else None
        except (OSError, KeyError, TypeError, ValueError):
            return None

    def keep(self, spec: FigureSpec, drawn: RenderedFigure) -> None:
        """Record a figure, unless it warned.

        The user must hear that each time, or may have cured it.
        """
        if not drawn.warned:
            self._now[spec.name] = {
                "digest": self._digest(spec, drawn),
                "caption": drawn.caption,
                "preview": base64.b64encode(drawn.preview).decode("ascii"),
            }

    def save(self) -> None:
        if self._now and self._now != self._before:
            text = json.dumps(self._now, indent=1)
            self._results.claim(layout.KEPT_FIGURES).write_text(text, encoding="ascii")

    def _digest(self, spec: FigureSpec, drawn: RenderedFigure) -> str:
        contents = [_hash(content) for content in (*drawn.files.values(), drawn.preview)]
        return _hash(ascii((self._common, spec, drawn.caption, contents)).encode("ascii"))


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _study(results: Results) -> str:
    """Return a digest of the study, without its figures and where it runs and is written."""
    study = results.study
    sweep = study.document().get("sweep", {})
    sweep.pop("figures", None)
    settings = sorted(
        pair for pair in study.settings.items() if not pair[0].startswith(_NO_BEARING)
    )
    inputs = list(study.input_hashes.values())
    return _hash(ascii((study.id, study.baseline_id, sweep, settings, inputs)).encode("ascii"))


@cache
def _code() -> str:
    """Return a digest of every source file, since a figure may solve its cases again."""
    started, digest = psutil.Process().create_time(), hashlib.sha256()
    for package in ("pipeline", "seiscore"):
        for path in sorted((_ROOT / package).rglob("*.py")):
            if path.stat().st_mtime > started + 1:  # the clock of processes is a second coarse
                return uuid.uuid4().hex  # a notebook may still be running what was there before
            digest.update(path.name.encode() + path.read_bytes())
    return _hash(ascii((digest.digest(), [*map(version_of, _LIBRARIES)])).encode("ascii"))
