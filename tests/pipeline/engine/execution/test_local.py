import os
import signal
import sys

import psutil
import pytest
from threadpoolctl import threadpool_info

from pipeline.engine.compute.schemas import schemas
from pipeline.engine.execution import estimate, local
from pipeline.engine.execution.job import Job, run_shard
from pipeline.engine.execution.pool import worker_pool
from pipeline.engine.execution.run import run_study
from pipeline.engine.store.results import IncompleteStudyWarning, Results
from pipeline.engine.store.writer import open_writer
from pipeline.errors import InputError

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs process groups and limits")
PATIENCE_S = 120


def workers_of(run):
    children = psutil.Process(run.pid).children(recursive=True)
    return [child for child in children if "spawn_main" in " ".join(child.cmdline())]


def stored_cases(folder):
    with pytest.warns(IncompleteStudyWarning):
        return Results(folder).count("cases")


def assert_gone(workers):
    for worker in psutil.wait_procs(workers, timeout=5)[1]:
        assert worker.status() == psutil.STATUS_ZOMBIE  # a container's first process reaps none


@posix
def test_ctrl_c_stops_the_workers_and_the_same_command_carries_on(
    paused, compose, folder, assert_unbroken, capsys
):
    run = paused("executor.workers=2")
    workers = workers_of(run)
    os.killpg(run.pid, signal.SIGINT)
    assert run.wait(PATIENCE_S) == 130
    assert "Traceback" not in run.stderr.read()
    assert_gone(workers)
    assert stored_cases(folder) == 12
    run_study(compose("executor.workers=1"), progress=True)
    assert "12 of 64 cases are stored" in capsys.readouterr().err
    assert_unbroken()


def test_a_folder_in_use_is_refused_and_kill_9_frees_it(paused, compose, folder, assert_unbroken):
    run = paused("executor.workers=2")
    with pytest.raises(InputError, match="in use by another run"):
        run_study(compose("output.overwrite=true"), progress=False)
    workers = workers_of(run)
    run.kill()
    run.communicate(timeout=PATIENCE_S)  # returns once the workers have closed its pipes too
    assert_gone(workers)
    assert stored_cases(folder) == 12
    run_study(compose("executor=serial"), progress=False)
    assert_unbroken()


def test_a_run_outlives_a_dead_worker_and_opens_no_port(paused, assert_unbroken):
    run = paused("executor.workers=2")
    workers = workers_of(run)
    assert len(workers) == 2
    for process in (psutil.Process(run.pid), *workers):
        assert process.net_connections("inet") == []
    workers[0].kill()
    assert_gone(workers[:1])
    errors = run.communicate("\n", PATIENCE_S)[1]
    assert run.returncode == 0, errors
    assert "A worker died" in errors
    assert "Traceback" not in errors
    assert_unbroken()


@pytest.mark.skipif(sys.platform != "linux", reason="limits another process's file size")
def test_a_disk_that_fills_is_one_line_and_loses_nothing(paused, compose, folder, assert_unbroken):
    run = paused("executor.workers=2")
    for worker in workers_of(run):
        worker.rlimit(psutil.RLIMIT_FSIZE, (1000, 1000))
    errors = run.communicate("\n", PATIENCE_S)[1]
    assert run.returncode != 0
    assert "is full" in errors
    assert "Traceback" not in errors
    assert 12 <= stored_cases(folder) < 64
    run_study(compose("executor=serial"), progress=False)
    assert_unbroken()


def test_shards_in_any_order_give_the_same_rows_and_are_not_done_again(
    compose, assert_unbroken, monkeypatch
):
    study = compose()
    with open_writer(study, schemas(study)) as writer:
        for shard in writer.pending[::-2] + writer.pending[::2]:
            writer.record(Job(study, writer.scratch).run(shard))
    monkeypatch.setattr(Job, "run", None)
    run_study(study, progress=False)
    assert_unbroken()


@pytest.mark.parametrize(("start_s", "started"), [(1e9, []), (0, [2])])
def test_workers_start_only_for_a_long_study(compose, monkeypatch, start_s, started):
    sizes = []
    monkeypatch.setattr(estimate, "_START_S", start_s)
    monkeypatch.setattr(local, "local_workers", lambda *_: 2)
    monkeypatch.setattr(
        local,
        "_run_in_workers",
        lambda job, progress, size: sizes.append(size) or local.run_serial(job, progress),
    )
    assert run_study(compose(), progress=False).complete
    assert sizes == started


class Fatal:
    """Ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_workers_that_keep_dying_end_the_run_with_advice(compose, monkeypatch):
    monkeypatch.setattr(local, "run_shard", os._exit)
    monkeypatch.setattr(Job, "publish", lambda job: [Fatal()])
    with pytest.raises(InputError, match="keep dying"):
        run_study(compose("executor.workers=2"), progress=False)


def test_a_worker_has_one_blas_thread(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    with worker_pool(1) as pool:
        pool.submit(exec, "import numpy").result()
        libraries = pool.submit(threadpool_info).result()
    assert {library["num_threads"] for library in libraries} <= {1}
    assert os.environ["OPENBLAS_NUM_THREADS"] == "2"


def test_a_worker_refuses_a_job_file_that_was_changed(compose, tmp_path):
    path, digest = Job(compose(), tmp_path).publish()
    (tmp_path / "job").write_bytes(b"something else")
    with pytest.raises(InputError, match="changed during the run"):
        run_shard(path, digest, 0)
