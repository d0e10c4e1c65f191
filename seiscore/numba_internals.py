"""The one module that uses numba's private names. To import it fails where they have moved.

They buy speed and safety, never a result, and `compiled` does without them if it must:

- A cache that starts faster than numba's own, and survives a damaged file or a full disk.
- Ctrl-C that is not lost while a kernel compiles.
- Routines that count no references, and are compiled once whatever constants they are given.
"""

import hashlib
import pickle
import signal
import sys
import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.ccallback import CFunc
from numba.core.codegen import CPUCodegen
from numba.core.cpu import CPUTargetOptions
from numba.core.event import Listener, install_listener
from numba.core.runtime import rtsys
from numba.core.serialize import dumps
from numba.core.types import unliteral

from seiscore.files import replace_file

NO_REFERENCE_COUNTS = {"_nrt": False}
NO_PYTHON_ENTRY = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
INLINE = {"forceinline": True}

_DIGEST_BYTES = hashlib.sha256().digest_size

for _owner, _names in (
    (CPUTargetOptions, [*NO_REFERENCE_COUNTS, *NO_PYTHON_ENTRY, *INLINE]),
    (CompileResultCacheImpl, ["locator", "check_cachable", "reduce", "rebuild"]),
    (CFunc, ["compile", "address"]),
    (CPUCodegen, ["magic_tuple"]),
    (rtsys, ["initialize"]),
    (numba.njit(lambda: None), ["_cache", "compile", "get_call_template"]),
):
    for _name in _names:
        if not hasattr(_owner, _name):
            raise ImportError(f"numba {numba.__version__} has no {_name} in {_owner!r}.")


def ignore_constants(dispatcher: Any) -> None:
    """Compile a function once, where numba would again for each constant that it is called with."""
    template = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, named: template(tuple(map(unliteral, args)), named)


def defer_interrupts(dispatcher: Any) -> None:
    """Let Ctrl-C stop the compiling of a function only between two of the compiler's passes."""
    dispatcher.compile = _interrupts_between_passes()(dispatcher.compile)


def keep_between_runs(dispatcher: Any, sources: bytes, warn: Callable[[str], None]) -> None:
    """Cache a function for as long as `sources`, the digest of its source files, is the same.

    `warn` is given the reason whenever the compiled code cannot be kept.
    """
    dispatcher._cache = _Cache(dispatcher.py_func, sources, warn)


def kept_callback(
    function: Any, signature: Any, options: Any, sources: bytes, warn: Callable[[str], None]
) -> Any:
    """Return the `numba.cfunc` of a function, cached as in `keep_between_runs`."""
    compiled: Any = CFunc(function, (signature.args, signature.return_type), {}, options)
    compiled._cache = _Cache(function, sources, warn)
    _interrupts_between_passes()(compiled.compile)()
    return compiled


class _Cache(NullCache):
    """Each compiled kernel is one file, whose checksum covers its sources as well as its code."""

    def __init__(
        self, function: Callable[..., Any], sources: bytes, warn: Callable[[str], None]
    ) -> None:
        self.name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        self.sources = sources
        self.warn = warn
        try:
            self.packer: Any = CompileResultCacheImpl(function)
        except RuntimeError:  # numba has tried beside the source and in the user's home
            self.packer = None

    def load_overload(self, signature: Any, context: Any) -> Any:
        if self.packer is None:
            return None
        try:
            content = self._path(signature, context.codegen()).read_bytes()
        except OSError:
            return None
        checksum, packed = content[:_DIGEST_BYTES], content[_DIGEST_BYTES:]
        if checksum != self._checksum(packed):
            return None
        # Not numba's `context.refresh()`, which takes 0.4 s to load what only compiling needs.
        rtsys.initialize(context)
        stored_signature, code = pickle.loads(packed)
        return self.packer.rebuild(context, code) if stored_signature == signature else None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if self.packer is None:
            self.warn("no cache folder can be written")
        elif self.packer.check_cachable(compiled):
            packed = dumps((signature, self.packer.reduce(compiled)))
            path = self._path(signature, compiled.codegen)
            try:
                _write_atomically(path, self._checksum(packed) + packed)
            except OSError as error:
                self.warn(f"{path.parent}: {error.strerror}")

    def _path(self, signature: Any, codegen: Any) -> Path:
        # Machines that share a disk may differ in their processors and their Pythons.
        key = repr((signature, codegen.magic_tuple(), sys.implementation.cache_tag))
        name = f"{self.name}-{hashlib.sha256(key.encode()).hexdigest()[:16]}.kernel"
        return Path(self.packer.locator.get_cache_path(), name)

    def _checksum(self, packed: bytes) -> bytes:
        return hashlib.sha256(self.sources + packed).digest()


def _write_atomically(path: Path, content: bytes) -> None:
    draft = path.with_name(f"{uuid.uuid4().hex[:16]}.draft")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        replace_file(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()


class _HeldInterrupt(Listener):
    """Notes Ctrl-C, and hands it to the program's own handler at the start of numba's next pass."""

    def __init__(self, handler: Callable[..., Any]) -> None:
        self.handler = handler
        self.pressed = False

    def __call__(self, *_: object) -> None:
        self.pressed = True

    def on_start(self, _: object = None) -> None:
        if self.pressed and threading.current_thread() is threading.main_thread():
            self.pressed = False
            self.handler(signal.SIGINT, None)

    def on_end(self, _: object) -> None:
        pass


@contextmanager
def _interrupts_between_passes() -> Iterator[None]:
    # LLVM calls back into Python, where Ctrl-C would be lost and leave the kernel half made.
    handler = signal.getsignal(signal.SIGINT)
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or not callable(handler) or isinstance(handler, _HeldInterrupt):
        yield
        return
    held = _HeldInterrupt(handler)
    signal.signal(signal.SIGINT, held)
    try:
        with install_listener("numba:run_pass", held):
            yield
    finally:
        signal.signal(signal.SIGINT, handler)
        held.on_start()
