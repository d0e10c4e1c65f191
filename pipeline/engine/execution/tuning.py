"""Python's and the allocator's settings, for a process that does nothing but our work."""

import atexit
import ctypes
import gc
import sys
from contextlib import suppress

# Set before NumPy is imported, these save it from starting a thread for every core.
ONE_BLAS_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def tune_process() -> None:
    """Make this process quicker at our work. Never call it in a user's program or notebook."""
    # The libraries leave half a million objects, and searching them for cycles, as they are
    # imported and again at exit, takes a sixth of a small study.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # The threads that pass calls to other processes get their turn sooner.
    sys.setswitchinterval(0.001)
    keep_freed_memory()


def keep_freed_memory() -> None:
    """Stop glibc handing NumPy's temporaries back: the page faults take a quarter of a run."""
    if sys.platform == "linux":
        with suppress(AttributeError):  # another C library
            mallopt = ctypes.CDLL(None).mallopt
            mallopt(_M_MMAP_THRESHOLD, 32 << 20)
            mallopt(_M_TRIM_THRESHOLD, 512 << 20)
