"""Copies of a study's input files, so that its folder can be moved or sent on alone."""

from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any

from pipeline.engine.compute.plugin_records import plugin_entry
from pipeline.engine.store import ownership
from pipeline.engine.store.atomic import write_atomically
from pipeline.engine.store.layout import INPUTS
from pipeline.paths import short_names
from pipeline.study import plugins
from pipeline.study.sweep.study import Study


class InputCopies:
    """The inputs' contents, read before a folder is cleared: they may be its own copies."""

    def __init__(self, study: Study) -> None:
        self.document = study.document()
        if self.document.pop(plugins.KEY, None):  # a stored study imports nothing by itself
            self.document[plugins.STORED_KEY] = [
                plugin_entry(each, study) for each in study.plugins
            ]
        files = list(study.input_hashes)
        # The names that the tables give to files stay the same, and with them the study's id.
        names = short_names(files)
        # Only a table of cases names files that study.yaml does not, and from its own folder.
        movable = set(files) <= set(_texts(self.document))
        if not movable or any(PurePath(name).anchor for name in names):
            files, names = [], []
        self._places = {file: f"{INPUTS}/{name}" for file, name in zip(files, names, strict=True)}
        self._contents = {file: Path(file).read_bytes() for file in files}
        self.document = _renamed(self.document, self._places)

    def write(self, folder: Path, scratch: Path) -> None:
        for file, place in self._places.items():
            there = folder / place
            if not (there.is_file() and there.read_bytes() == self._contents[file]):
                write_atomically(ownership.claim(folder, place), self._contents[file], scratch)


def _texts(entry: Any) -> Iterator[str]:
    if isinstance(entry, dict | list):
        for item in entry.values() if isinstance(entry, dict) else entry:
            yield from _texts(item)
    elif isinstance(entry, str):
        yield entry


def _renamed(entry: Any, places: dict[str, str]) -> Any:
    if isinstance(entry, dict):
        return {key: _renamed(item, places) for key, item in entry.items()}
    if isinstance(entry, list):
        return [_renamed(item, places) for item in entry]
    return places.get(entry, entry) if isinstance(entry, str) else entry
