"""Running on this machine, with dask's local scheduler. It opens no port."""

import warnings
from collections.abc import Callable, Sequence
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from pipeline.engine.execution.estimate import is_worth_workers
from pipeline.engine.execution.job import Job, run_shard
from pipeline.engine.execution.memory import process_bytes
from pipeline.engine.execution.pool import local_workers, worker_pool
from pipeline.engine.execution.progress import RunProgress
from pipeline.engine.store.ledger import Receipt
from pipeline.errors import InputError

_MOST_FAILED_STARTS = 3


def run_serial(job: Job, progress: RunProgress) -> None:
    """Run every pending shard in this process, without dask."""
    with threadpool_limits(1):
        for shard in progress.pending:
            progress.record(job.run(shard))


def run_local(job: Job, progress: RunProgress) -> None:
    """Run the shards in worker processes, or in this one when starting them would not pay."""
    asked = job.study.executor.workers
    share = len(progress.pending) / job.study.n_shards
    if len(progress.pending) > 1 and (asked or is_worth_workers(job.study, share)):
        workers = local_workers(asked, process_bytes(job.study))
        if asked and workers < asked:
            said = f"executor.workers: there is room here for {workers} of the {asked}."
            warnings.warn(said, stacklevel=1)
        if workers > 1:
            with threadpool_limits(1):
                job.compile_kernels()
            _run_in_workers(job, progress, workers)
    run_serial(job, progress)


def _run_in_workers(job: Job, progress: RunProgress, workers: int) -> None:
    import dask.multiprocessing

    task = partial(run_shard, *job.publish())
    failed_starts = 0
    while pending := progress.pending:
        try:
            with worker_pool(min(workers, len(pending))) as pool:
                get = partial(dask.multiprocessing.get, pool=pool, optimize_graph=False)
                _schedule(get, task, pending, progress)
        except BrokenProcessPool:
            failed_starts = failed_starts + 1 if len(progress.pending) == len(pending) else 0
            if failed_starts == _MOST_FAILED_STARTS:
                raise InputError(
                    "executor.workers: the workers keep dying, most likely for lack of memory. "
                    "Run the same command with fewer, or with executor=serial: "
                    "it carries on from the finished parts."
                ) from None
            progress.say("A worker died. Its part is done again.")


def _schedule(
    get: Callable[..., Any],
    task: Callable[[int], Receipt],
    shards: Sequence[int],
    progress: RunProgress,
) -> None:
    """Run a task for each shard. dask keeps one in flight for each worker."""

    def finished(_key: object, receipt: Receipt, *_state: object) -> None:
        progress.record(receipt)

    graph = {("shard", shard): (task, shard) for shard in shards}
    # Not dask's Callback class: it is global, and would also hear a notebook's other graphs.
    get(graph, list(graph), callbacks=[(None, None, None, finished, None)], chunksize=1)
