"""Paths and file names that work on every system."""

import os
import re
from collections.abc import Sequence
from pathlib import Path, PurePath

# Windows lets no file or folder have one of these names.
WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def absolute(path: str, folder: Path) -> str:
    """Return a path as typed in a file in `folder`. Windows separators work on every system."""
    if "\\" in path and not os.path.lexists(folder / path):
        path = path.replace("\\", "/")
    return os.path.normpath(folder.absolute() / os.path.expanduser(path))  # noqa: PTH111


def short_names(files: Sequence[str]) -> list[str]:
    """Return the files' names, with as many of their folders as it takes to tell them apart."""
    parts = [PurePath(file).parts for file in files]
    for depth in range(1, max(map(len, parts), default=0)):
        if len({each[-depth:] for each in parts}) == len(parts):
            return ["/".join(each[-depth:]) for each in parts]
    return [str(file) for file in files]
