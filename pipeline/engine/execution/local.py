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
from pipeline.engine.execution.tally import Tally
from pipeline.engine.store.ledger import Receipt
from pipeline.errors import InputError

_FRUITLESS_STARTS = 3


def run_serial(job: Job, tally: Tally) -> None:
    """Every shard in this process, without dask."""
    with threadpool_limits(1):
        for shard in tally.pending:
            tally.record(job.run(shard))


def run_local(job: Job, tally: Tally) -> None:
    """Shards in worker processes, or in this one when starting them would not pay."""
    asked = job.study.executor.workers
    share = len(tally.pending) / job.study.n_shards
    if len(tally.pending) > 1 and (asked or is_worth_workers(job.study, share)):
        workers = local_workers(asked, process_bytes(job.study))
        if asked and workers < asked:
            said = f"executor.workers: there is room here for {workers} of the {asked}."
            warnings.warn(said, stacklevel=1)
        if workers > 1:
            with threadpool_limits(1):
                job.warm()
            _run_in_workers(job, tally, workers)
    run_serial(job, tally)


def _run_in_workers(job: Job, tally: Tally, workers: int) -> None:
    import dask.multiprocessing

    task = partial(run_shard, *job.publish())
    fruitless = 0
    while pending := tally.pending:
        try:
            with worker_pool(min(workers, len(pending))) as pool:
                get = partial(dask.multiprocessing.get, pool=pool, optimize_graph=False)
                _schedule(get, task, pending, tally)
        except BrokenProcessPool:
            fruitless = fruitless + 1 if len(tally.pending) == len(pending) else 0
            if fruitless == _FRUITLESS_STARTS:
                raise InputError(
                    "executor.workers: the workers keep dying, most likely for lack of memory. "
                    "Run the same command with fewer, or with executor=serial: "
                    "it carries on from the finished parts."
                ) from None
            tally.say("A worker died. Its part is done again.")


def _schedule(
    get: Callable[..., Any], task: Callable[[int], Receipt], shards: Sequence[int], tally: Tally
) -> None:
    """Run a task for each shard. dask keeps one in flight for each worker."""

    def finished(_key: object, receipt: Receipt, *_state: object) -> None:
        tally.record(receipt)

    graph = {("shard", shard): (task, shard) for shard in shards}
    # Not dask's Callback class: it is global, and would also hear a notebook's other graphs.
    get(graph, list(graph), callbacks=[(None, None, None, finished, None)], chunksize=1)
