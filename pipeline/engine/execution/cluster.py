"""Running on a dask.distributed scheduler whose workers share the output folder."""

import logging
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from typing import Any

from distributed import Client, Future, KilledWorker, wait
from distributed.comm import CommClosedError
from distributed.security import Security
from distributed.versions import VersionMismatchWarning

from pipeline.engine.execution.job import VERSION, Job
from pipeline.engine.execution.progress import RunProgress
from pipeline.errors import InputError

_CONNECT_S = 10
_POLL_S = 1.0
# One shard in hand and one waiting keep a worker busy.
_IN_FLIGHT_PER_THREAD = 2
_AGAIN = "Then run the same command: it carries on from the finished parts."
Call = Callable[..., Any]


def run_cluster(job: Job, progress: RunProgress) -> None:
    """Run every pending shard on the scheduler at `executor.address`."""
    run_on_scheduler(job.study.settings["executor.address"], job, progress)


def run_on_scheduler(
    address: str, job: Job, progress: RunProgress, security: Security | None = None
) -> None:
    """Check the workers, then keep them supplied until no shard is pending."""
    with _quiet(), _connect(address, job.study.settings["executor.wait_s"], security) as client:
        try:
            with client.as_current():
                _Dispatcher(client, job, progress).run()
        except KilledWorker:
            raise InputError(
                "executor: one part has killed several workers, most likely for lack of memory. "
                f"Give each worker thread 2 GB. {_AGAIN}"
            ) from None
        except (CancelledError, CommClosedError, ConnectionError):
            raise _lost(address) from None
        except Exception:
            if client.status != "running":
                raise _lost(address) from None
            raise


class _Dispatcher:
    def __init__(self, client: Client, job: Job, progress: RunProgress) -> None:
        self.client = client
        self.progress = progress
        self.wait_s: float = job.study.settings["executor.wait_s"]
        self.folder = job.scratch.parent
        self.published = job.publish()
        self.check, self.compile_kernels, self.compute = _remote_calls()
        self.threads: dict[str, int] = {}
        self.polled = 0.0

    def run(self) -> None:
        self._poll_workers()
        for future in self._finished({self._submit(self.compile_kernels)}):
            future.result()
        shards = iter(self.progress.pending)
        running: set[Future] = set()
        while True:
            room = _IN_FLIGHT_PER_THREAD * sum(self.threads.values()) - len(running)
            running |= {self._submit(self.compute, shard) for shard in islice(shards, max(room, 0))}
            if not running:
                return
            for future in self._finished(running):
                # A receipt that died with its worker is computed again, perhaps after a wait.
                with suppress(TimeoutError):
                    self.progress.record(future.result(timeout=_CONNECT_S))
                    running.remove(future)

    def _submit(self, call: Call, *arguments: int) -> Future:
        return self.client.submit(call, *self.published, *arguments, pure=False)

    def _finished(self, futures: set[Future]) -> set[Future]:
        while True:
            if time.monotonic() - self.polled > _POLL_S:
                self._poll_workers()
            with suppress(TimeoutError):
                return wait(futures, timeout=_POLL_S, return_when="FIRST_COMPLETED").done

    def _poll_workers(self) -> None:
        """Learn which workers there are, waiting if there is none, and check the new ones."""
        deadline = time.monotonic() + self.wait_s
        threads = self.client.nthreads()
        if not threads:
            self.progress.say("Waiting for workers.")
        while not threads:
            if time.monotonic() > deadline:
                raise InputError(
                    f"executor.wait_s: the scheduler has had no workers for {self.wait_s:g} s."
                    f" Start some, or raise this setting. {_AGAIN}"
                )
            time.sleep(_POLL_S / 5)
            threads = self.client.nthreads()
        # One that joins mid-run may be given a shard first. It then checks its own version.
        if new := sorted(set(threads) - set(self.threads)):
            answers = self.client.run(self.check, self.published[0], workers=new, on_error="return")
            for worker, answer in answers.items():
                self._check_worker(worker, answer)
        self.threads = threads
        self.polled = time.monotonic()

    def _check_worker(self, worker: str, answer: tuple[str | None, bool] | Exception) -> None:
        if isinstance(answer, OSError):
            return  # It died as we asked.
        if isinstance(answer, Exception):
            raise InputError(
                f"executor: the worker {worker} cannot run our code ({answer!r}). "
                "Give it the same versions of Python, dask and seiscore as here."
            )
        version, writable = answer
        if version != VERSION:
            found = f"has seiscore {version}" if version else "cannot import seiscore"
            raise InputError(
                f"executor: the worker {worker} {found}, and this run has {VERSION}. "
                "Install that version on every worker, and restart them."
            )
        if not writable:
            raise InputError(
                f"output.dir: the worker {worker} cannot see or write in {self.folder}. "
                "Choose a folder that has the same path on every machine."
            )


def _connect(address: str, wait_s: float, security: Security | None) -> Client:
    timeout = min(_CONNECT_S, wait_s)
    try:
        return Client(address, timeout=timeout, security=security, set_as_default=False)
    except (OSError, ValueError, RuntimeError):
        raise InputError(
            f"executor.address: no dask scheduler answers at {address}. "
            "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
        ) from None


def _lost(address: str) -> InputError:
    return InputError(f"executor: the scheduler at {address} has gone. Start it again. {_AGAIN}")


@contextmanager
def _quiet() -> Iterator[None]:
    """Silence distributed, which logs a traceback for each fault that we report in one line."""
    with ExitStack() as undo, warnings.catch_warnings():
        warnings.simplefilter("ignore", VersionMismatchWarning)
        for logger in map(logging.getLogger, ("distributed", "distributed.client")):
            undo.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        yield


def _remote_calls() -> tuple[Call, Call, Call]:
    """Return the functions that check a worker, compile the kernels and compute a shard.

    Nested functions are pickled by value. So the scheduler need not have seiscore, and a worker
    that lacks it can still say so.
    """

    def check(path: str) -> tuple[str | None, bool]:
        import tempfile
        from pathlib import Path

        try:
            from pipeline.engine.execution.job import VERSION
        except ImportError:
            return None, False
        try:
            with tempfile.TemporaryFile(dir=Path(path).parent):
                return VERSION, Path(path).is_file()
        except OSError:
            return VERSION, False

    def compile_kernels(path: str, digest: str) -> None:
        from pipeline.engine.execution.job import open_job

        open_job(path, digest).compile_kernels()

    def shard(path: str, digest: str, number: int) -> object:
        from pipeline.engine.execution.job import run_shard

        return run_shard(path, digest, number)

    return check, compile_kernels, shard
