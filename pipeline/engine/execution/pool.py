"""Worker processes that start from any caller and end with it."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import Any

import psutil

from pipeline.engine.execution.limits import memory_limits
from pipeline.engine.execution.memory import PROGRAM_BYTES
from pipeline.engine.execution.tuning import ONE_BLAS_THREAD, tune_process

# Windows cannot wait on more.
MOST_WORKERS = 61 if sys.platform == "win32" else 1024
ONE_THREAD = {**ONE_BLAS_THREAD, "OMP_NUM_THREADS": "1"}  # Arrow reads the last
_WORKER_BYTES = 1 << 30


class _Worker(SpawnProcess):
    def start(self) -> None:
        with ExitStack() as undo:
            # Spawn runs the caller's script again in each child, unless it finds none.
            undo.callback(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
            sys.modules["__main__"] = ModuleType("__main__")
            for name, value in ONE_THREAD.items():
                undo.callback(_restore, name, os.environ.get(name))
                os.environ[name] = value
            if sys.platform != "win32":
                # The child inherits the mask, so Ctrl-C during its imports prints no traceback.
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
                undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            super().start()


class _Context(SpawnContext):
    def __init__(self) -> None:
        self.workers: list[_Worker] = []

    def Process(self, *args: Any, **kwargs: Any) -> _Worker:  # type: ignore[override]
        self.workers.append(_Worker(*args, **kwargs))
        return self.workers[-1]


def local_workers(asked: int | None, each_bytes: float) -> int:
    """Return how many workers to start, if `executor.workers` is `asked`, as memory allows."""
    wanted = min(asked, workers_that_fit(each_bytes)) if asked else default_workers(each_bytes)
    return min(wanted, MOST_WORKERS)


def default_workers(each_bytes: float) -> int:
    """Return one worker for each core that we may use, as far as the free memory goes."""
    from dask.system import CPU_COUNT

    each_bytes = max(each_bytes, _WORKER_BYTES)
    free = int(psutil.virtual_memory().available // each_bytes)
    return max(1, min(CPU_COUNT, free, workers_that_fit(each_bytes)))


def usable_cores() -> int:
    """Return the cores that we may use. dask also knows a container's quota, but imports slowly."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def workers_that_fit(each_bytes: float) -> int:
    """Return how many workers fit beside their parent, within the limits that they share."""
    room = min(limit.size for limit in memory_limits() if limit.shared) - PROGRAM_BYTES
    return max(1, int(room // each_bytes))


@contextmanager
def worker_pool(size: int) -> Iterator[ProcessPoolExecutor]:
    """Yield a process pool whose workers are killed on leaving, whatever they have in hand."""
    context = _Context()
    pool = ProcessPoolExecutor(size, mp_context=context, initializer=_follow_parent)
    try:
        yield pool
    finally:
        for worker in context.workers:
            if worker.pid is not None:
                worker.kill()
        pool.shutdown()


def _restore(name: str, value: str | None) -> None:
    if value is None:
        del os.environ[name]
    else:
        os.environ[name] = value


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and exit when it dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_process()
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
