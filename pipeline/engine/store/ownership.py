"""Which files in a folder are ours, and removing only those."""

import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pipeline.engine.store.layout import (
    LOCK,
    MANIFEST,
    SCRATCH_PREFIX,
    SHARD_PATTERN,
    STUDY,
    table_folder,
)
from pipeline.engine.store.ledger import LEDGER, read_ledger, record_claim, stays_inside
from pipeline.engine.store.manifest import Manifest
from pipeline.errors import InputError

# What file managers and git leave in a folder that its owner sees as empty.
_IGNORED_FILES = {".DS_Store", "Thumbs.db", "desktop.ini", ".gitkeep", LOCK}


def claim(folder: Path, relative: str | Path) -> Path:
    """Record a file as ours and make its parents. Refuses a file that someone else put there."""
    name = Path(relative).as_posix()
    if not stays_inside(name):
        raise InputError(f"{name}: the file would lie outside {folder}. Use a plain name.")
    path = folder / name
    if name not in read_ledger(folder, only_claims=True).claims:
        if path.exists():
            raise _in_the_way(path)
        record_claim(folder, name)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise _in_the_way(path.parent) from None
    return path


def foreign_names(folder: Path) -> list[str]:
    """Return the names that are not ours, in a folder with no manifest.

    A calculation sheet can be written before any run, so claimed files may be there already.
    """
    claims = read_ledger(folder).claims
    ours = {folder / name for name in claims} | ({folder / LEDGER} if claims else set())
    parents = {parent for path in ours for parent in path.parents}

    def foreign(path: Path) -> bool:
        if path in parents and path.is_dir():
            return any(map(foreign, path.iterdir()))
        return not (
            path in ours or path.name in _IGNORED_FILES or path.name.startswith(SCRATCH_PREFIX)
        )

    return sorted(path.name for path in folder.iterdir() if foreign(path))


def require_free_names(folder: Path, stored: Manifest | None, names: Iterable[str]) -> None:
    """Refuse when someone else's file has a name that a run needs, or would join a table."""
    if stored is None:
        for name in (MANIFEST, STUDY) if read_ledger(folder).claims else (MANIFEST, STUDY, LEDGER):
            if (folder / name).exists():
                raise _in_the_way(folder / name)
    for name in names:
        table = table_folder(folder, name)
        if table.is_file():
            raise _in_the_way(table)
        ours = stored is not None and name in stored["tables"]
        for path in table.glob("[!._]*"):
            if path.name not in _IGNORED_FILES and not (ours and path.match(SHARD_PATTERN)):
                raise _in_the_way(path)


def remove_results(folder: Path, stored: Manifest) -> None:
    """Remove our shards and claimed files, then the folders that this leaves empty.

    The manifest stays and the ledger goes last, so that a removal cut short can be taken up again.
    """
    tables = [table_folder(folder, name) for name in stored["tables"] if stays_inside(name)]
    claims = [Path(name) for name in read_ledger(folder).claims]
    shards = [path for table in tables for path in table.glob(SHARD_PATTERN)]
    for path in (*shards, *(folder / name for name in claims)):
        if path.is_file():
            path.unlink()
    parents = {folder / parent for name in claims for parent in name.parents[:-1]}
    for parent in sorted({*tables, *parents}, reverse=True):
        with suppress(OSError):
            parent.rmdir()
    (folder / LEDGER).unlink(missing_ok=True)


def remove_scratch(folder: Path) -> None:
    """Remove unfinished files. A worker that outlived its run then has nowhere to write."""
    for scratch in folder.glob(f"{SCRATCH_PREFIX}*"):
        shutil.rmtree(scratch, ignore_errors=True)


def _in_the_way(path: Path) -> InputError:
    return InputError(
        f"output.dir: {path} was not written by this study and is in the way. "
        "Move it, or choose another folder."
    )
