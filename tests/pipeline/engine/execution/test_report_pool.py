"""The calls are of built-in functions, which a worker has without importing the tests."""

import os
import threading
import time
from operator import call

import psutil
import pytest

from pipeline.engine.execution import estimate
from pipeline.engine.execution import report_pool as module
from pipeline.engine.execution.report_pool import ReportPool, report_pool
from pipeline.stages import early_report_pool

PATIENCE_S = 120


@pytest.fixture
def pool():
    with ReportPool(1) as pool:
        pool.start(1, "json")
        yield pool


def worker_pid(pool):
    done = threading.Event()
    result = pool.submit(call, os.getpid, when_done=done.set)
    assert done.wait(PATIENCE_S)
    return result()


def test_a_worker_works_unwatched_and_leaves_what_must_be_done_here(pool):
    kept = pool.submit(call, os.getpid, in_this_process=True)
    unsendable = pool.submit(call, lambda: os.getpid())
    assert worker_pid(pool) != os.getpid()
    assert kept() == unsendable() == os.getpid()


def test_a_busy_worker_delays_neither_a_result_nor_the_end(pool):
    pid = worker_pid(pool)
    for _ in range(3):
        pool.submit(time.sleep, 3600)
    assert pool.submit(call, os.getpid)() == os.getpid()
    pool.close()
    assert not psutil.pid_exists(pid)


def test_an_error_in_a_worker_is_raised_here_and_the_worker_carries_on(pool):
    result = pool.submit(int, "seven")
    assert worker_pid(pool) != os.getpid()
    with pytest.raises(ValueError, match="seven"):
        result()


def test_the_calls_of_a_dead_worker_are_made_here(pool):
    psutil.Process(worker_pid(pool)).kill()
    results = [pool.submit(pow, 2, power) for power in range(50)]
    assert [result() for result in results] == [2**power for power in range(50)]


def test_calls_are_made_here_where_no_process_can_start(monkeypatch):
    def refuse(_size):
        raise NotImplementedError("This system has no semaphores")

    monkeypatch.setattr(module, "worker_pool", refuse)
    with ReportPool(2) as pool:
        pool.start(2, "json")
        assert pool.submit(call, os.getpid)() == os.getpid()


@pytest.mark.parametrize(
    ("executor", "workers"),
    [("executor=serial", 0), ("executor.workers=1", 0), ("executor.workers=2", 1)],
)
def test_this_process_counts_as_one_of_the_workers(compose, executor, workers):
    before = set(psutil.Process().children())
    with report_pool(compose(executor)) as pool:
        pool.start(9, "json")
        new = set(psutil.Process().children()) - before
        assert sum("resource_tracker" not in " ".join(each.cmdline()) for each in new) == workers


@pytest.mark.parametrize(
    ("start_s", "asked", "early"), [(1e9, "null", True), (0, "null", False), (1e9, 2, False)]
)
def test_workers_start_early_unless_the_analysis_has_its_own(
    compose, monkeypatch, start_s, asked, early
):
    started = []
    monkeypatch.setattr(estimate, "_START_S", start_s)
    monkeypatch.setattr(ReportPool, "start", lambda *arguments: started.append(arguments))
    with early_report_pool(compose("output.report=true", f"executor.workers={asked}")):
        assert bool(started) == early
