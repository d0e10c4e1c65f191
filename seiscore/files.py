"""Renaming a file, which on Windows may take a few tries."""

import time
from pathlib import Path

# Windows' codes for a file that another program has open: access denied, shared, and locked.
_IN_USE = {5, 32, 33}
_WAITS_S = (0.01, 0.03, 0.1, 0.3, 0.6, 1.0)


def replace_file(draft: Path, path: Path) -> None:
    """Rename `draft` to `path`, in place of any file there.

    Virus scanners and sync clients hold a new file open for a moment, and Windows then refuses to
    rename it or to replace it. So that refusal is only believed after about two seconds.
    """
    for wait_s in _WAITS_S:
        try:
            draft.replace(path)
        except OSError as error:
            if getattr(error, "winerror", None) not in _IN_USE:
                raise
            time.sleep(wait_s)
        else:
            return
    draft.replace(path)
