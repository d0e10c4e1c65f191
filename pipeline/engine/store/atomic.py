"""Files that appear whole or not at all, and the message for a disk that takes no more."""

import errno
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pipeline.errors import InputError
from seiscore.files import replace_file

_FULL = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
_FORBIDDEN = {errno.EACCES, errno.EPERM, errno.EROFS}


def write_atomically(
    path: Path, content: bytes | memoryview, scratch: Path, *, durable: bool = False
) -> None:
    """Write in `scratch`, on the same disk, and rename to `path`.

    `durable` also waits for the disk. Shards do without: their checksums show a power cut.
    """
    draft = scratch / uuid.uuid4().hex
    try:
        with draft.open("wb") as file:
            file.write(content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        replace_file(draft, path)
    except BaseException:
        draft.unlink(missing_ok=True)
        raise


@contextmanager
def disk_errors(folder: Path) -> Iterator[None]:
    """Turn a full or read-only disk into one line."""
    try:
        yield
    except OSError as error:
        if error.errno in _FULL:
            raise InputError(
                f"output.dir: the disk of {folder} is full ({os.strerror(error.errno)}). "
                "Free some space and run the same command: it carries on from the finished parts."
            ) from None
        if error.errno in _FORBIDDEN:
            raise InputError(
                f"output.dir: {error.filename2 or error.filename or folder} cannot be written "
                f"({os.strerror(error.errno)}). Close any program that has it open, "
                "or choose another folder."
            ) from None
        raise
