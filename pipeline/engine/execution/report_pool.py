"""Worker processes that draw a report's figures while this process writes its findings."""

import multiprocessing
import pickle
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from functools import lru_cache
from importlib import import_module
from typing import Any, TypeVar

from pipeline.engine.execution.memory import process_bytes
from pipeline.engine.execution.pool import usable_cores, worker_pool, workers_that_fit
from pipeline.study.sweep.study import Study

T = TypeVar("T")

# A report has about a dozen figures, and more workers would only be starting as it ends.
MOST_REPORT_WORKERS = 5


class ReportPool(ExitStack):
    """The standard process pool, whose calls are made here if no worker has begun them.

    Leaving its `with` block stops the workers, whatever they have in hand.
    """

    def __init__(self, size: int = 0) -> None:
        super().__init__()
        self._size = min(size, MOST_REPORT_WORKERS)
        self._threads: ThreadPoolExecutor | None = None
        self._pickled: tuple[Any, bytes] = (None, b"")

    def start(self, most: int, *modules: str) -> None:
        """Start up to `most` workers, unless some are running. Each imports these modules."""
        if self._threads or not (size := min(most, self._size)):
            return
        # A process pool takes calls ahead of its workers, and these cannot be cancelled. So calls
        # wait in a pool of threads, each of which passes on one at a time.
        threads = self.enter_context(ThreadPoolExecutor(size))
        with suppress(OSError, NotImplementedError):  # a system that allows no more processes
            self._processes = self.enter_context(worker_pool(size))
            for _ in range(size):
                threads.submit(wait, [self._processes.submit(_import_all, modules)])
            self._threads = threads

    def submit(
        self,
        function: Callable[..., T],
        subject: Any,
        *arguments: Any,
        in_this_process: bool = False,
        when_done: Callable[[], None] = lambda: None,
    ) -> Callable[[], T]:
        """Queue `function(subject, *arguments)`, and return a function that gives its result.

        A call that fails in a worker is made again here, so it must be safe to repeat. Calls with
        one `subject` share its copy in a worker, and so the answers that queries have cached.
        `when_done` may be called from any thread.
        """

        def in_a_worker(pickled: bytes) -> T:
            value = self._processes.submit(_call, function, pickled, arguments).result()
            when_done()
            return value

        future: Future[T] = Future()
        if self._threads and not in_this_process:
            with suppress(pickle.PicklingError, AttributeError):
                if self._pickled[0] is not subject:
                    self._pickled = subject, pickle.dumps(subject)
                future = self._threads.submit(in_a_worker, self._pickled[1])

        def result() -> T:
            if not future.cancel():
                while not wait([future], 0.2).done:  # Windows hears Ctrl-C only between waits
                    pass
                if future.exception() is None:
                    return future.result()
            value = function(subject, *arguments)
            when_done()
            return value

        return result


def report_pool(study: Study) -> ReportPool:
    """Return a pool, not yet started, that leaves a core to this process. `serial` gets none."""
    name = study.executor.name
    processes = (name == "local" and study.executor.workers) or usable_cores()
    if name == "serial" or multiprocessing.current_process().daemon:  # which may have no children
        processes = 1
    return ReportPool(min(processes - 1, workers_that_fit(process_bytes(study))))


def _import_all(modules: tuple[str, ...]) -> None:
    for module in modules:
        import_module(module)


def _call(function: Callable[..., T], pickled: bytes, arguments: tuple[Any, ...]) -> T:
    return function(_unpickled(pickled), *arguments)


@lru_cache(maxsize=1)
def _unpickled(pickled: bytes) -> Any:
    return pickle.loads(pickled)
