"""The decorators that compile the kernels with numba.

| `kernel(...)`  | A function that Python calls. Its compiled code is kept between runs |
| `inlined(...)` | A function that only kernels call, compiled into each of them        |
| `routine`      | A function that only kernels call, and that makes no arrays          |
| `part`         | A `routine` that is compiled into its callers                        |
| `callback`     | A function that kernels call by its address, such as a material's    |

numba's own cache watches only the kernel's file. Here a kernel is compiled again when any file
that it imports has changed. Where a new numba has moved the names that `numba_internals` uses,
they are plain `njit` and `cfunc`, and give the same results more slowly.
"""

import ast
import hashlib
import multiprocessing
import re
import sys
import threading
import warnings
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np

_INTERNALS = "seiscore.numba_internals"
_internals: Any
try:
    import seiscore.numba_internals as _internals
except ImportError:
    _internals = None

# Counting references to some forty arrays in every call would cost more than most of the calls.
NO_ARRAYS_MADE: dict[str, Any] = {
    "error_model": "numpy",
    **(_internals.NO_REFERENCE_COUNTS if _internals else {}),
}
INLINE = _internals.INLINE if _internals else {}
_NO_PYTHON_ENTRY = _internals.NO_PYTHON_ENTRY if _internals else {}

# A module's own import statements. To parse the whole of each source would slow every start.
_IMPORT = re.compile(rb"^(?:from [\w.]+ import (?:\([^)]*\)|.+)|import [\w.]+(?: as \w+)?)", re.M)


def kernel(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Return `numba.njit` with these options, for code that frees the GIL and is cached.

    A closure, or a function typed into a notebook, is not cached: no file says when it changes.
    """
    jit = partial(numba.njit, nogil=True, **options)

    def decorate(function: Any) -> Any:
        in_a_file = getattr(sys.modules.get(function.__module__), "__file__", None)
        cacheable = in_a_file and not function.__closure__
        sources = _digest_of_sources(function.__module__) if cacheable else None
        if _internals is None:
            return _with_plain_cache(jit, function, sources) if sources else jit(function)
        dispatcher = jit(function)
        _internals.defer_interrupts(dispatcher)
        if sources:
            _internals.keep_between_runs(dispatcher, sources, _warn_uncached)
        return dispatcher

    return decorate


def inlined(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Return the decorator of a function that is compiled into each kernel that calls it."""
    return numba.njit(nogil=True, **INLINE, **options)


def routine(function: Callable[..., Any], inline: bool = False) -> Any:
    """Return the compiled form of a function that makes no arrays, and that only kernels call."""
    options = {**NO_ARRAYS_MADE, **_NO_PYTHON_ENTRY, **dict.fromkeys(INLINE, inline)}
    dispatcher = numba.njit(**options)(function)
    if _internals:
        _internals.ignore_constants(dispatcher)
    return dispatcher


part = partial(routine, inline=True)


def callback(function: Any, signature: Any, owner: type, **options: Any) -> Any:
    """Return `numba.cfunc` of a closure that calls the static methods of a class, its `owner`.

    Only ours are cached: nothing tells when the constants that a user's class reads have changed.
    """
    if _internals is None or not owner.__module__.startswith("seiscore."):
        return numba.cfunc(signature, **options)(function)
    function.__name__ += f"_of_{owner.__name__}"
    sources = _digest_of_sources(function.__module__) + _digest_of_sources(owner.__module__)
    return _internals.kept_callback(function, signature, options, sources, _warn_uncached)


def _with_plain_cache(jit: Callable[..., Any], function: Any, sources: bytes) -> Any:
    # numba names its cache files after the function, so changed sources find no stale file.
    function.__qualname__ += f"_{sources.hex()[:12]}"
    try:
        return jit(cache=True)(function)
    except RuntimeError:
        _warn_uncached("no cache folder can be written")
        return jit(function)


_warned = threading.Event()


def _warn_uncached(reason: str) -> None:
    """Warn once, and not again from every worker."""
    if not _warned.is_set() and multiprocessing.parent_process() is None:
        _warned.set()
        warnings.warn(
            f"The compiled kernels cannot be kept ({reason}), so every run compiles them again. "
            "Set the environment variable NUMBA_CACHE_DIR to a writable folder with free space.",
            stacklevel=1,
        )


@cache
def _digest_of_sources(module: str) -> bytes:
    """Return a digest of the module, its imports from its own package or ours, and the compiler."""
    packages = {module.partition(".")[0], "seiscore"}
    sources: dict[str, bytes] = {}
    waiting = [module, _INTERNALS]
    while waiting:
        name = waiting.pop()
        in_a_file = getattr(sys.modules.get(name), "__file__", None)
        if in_a_file and name not in sources and name.partition(".")[0] in packages:
            sources[name], imported = _read_module(in_a_file)
            waiting += imported
    versions = [library.__version__ for library in (numba, llvmlite, np)]
    return hashlib.sha256(repr((versions, sorted(sources.items()))).encode()).digest()


@cache
def _read_module(file: str) -> tuple[bytes, list[str]]:
    """Return the digest of a source file, and the names it imports, some of which are modules."""
    source = Path(file).read_bytes()
    imported = []
    for node in ast.parse(b"\n".join(_IMPORT.findall(source))).body:
        if isinstance(node, ast.Import):
            imported += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            imported += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return hashlib.sha256(source).digest(), imported
