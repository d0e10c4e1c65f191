"""One writer at a time in an output folder."""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from pipeline.engine.store.atomic import disk_errors
from pipeline.engine.store.layout import LOCK, MANIFEST
from pipeline.errors import InputError

_held: set[tuple[int, Path]] = set()


@contextmanager
def folder_lock(folder: Path) -> Iterator[None]:
    """Make the folder and hold it, or refuse at once if another run does.

    A thread may enter again for a folder that it holds. The system frees the lock when its
    process dies, so none is ever stale. Inside, a full disk raises a one-line `InputError`.
    """
    holder = (threading.get_ident(), folder.resolve())
    if holder in _held:
        yield
        return
    with disk_errors(folder), ExitStack() as stack:
        _make(folder)
        try:
            stack.enter_context(FileLock(folder / LOCK, timeout=0))
        except Timeout:
            raise InputError(
                f"output.dir: {folder} is in use by another run. "
                "Wait for that run to end, or choose another folder."
            ) from None
        stack.callback(_remove_unused_lock, folder)
        _held.add(holder)
        stack.callback(_held.discard, holder)
        yield


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"output.dir: the folder {folder} cannot be made ({error.strerror}). "
            "Choose another folder."
        ) from None


def _remove_unused_lock(folder: Path) -> None:
    """Remove the lock file from a folder in which no study was started."""
    if not (folder / MANIFEST).exists():
        with suppress(OSError):
            (folder / LOCK).unlink()
