"""Running on Slurm: a scheduler here, and one single-core job for each worker."""

import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from distributed.security import Security

from pipeline.engine.execution.cluster import run_on_scheduler
from pipeline.engine.execution.job import Job
from pipeline.engine.execution.pool import ONE_THREAD
from pipeline.engine.execution.progress import RunProgress
from pipeline.errors import InputError, either

# dask serves these over plain HTTP even without a dashboard.
_STATUS_PAGES = "127.0.0.1:0"


def run_slurm(job: Job, progress: RunProgress) -> None:
    """Submit the workers, run the pending shards on them, and cancel them."""
    if shutil.which("sbatch") is None:
        raise InputError(
            "executor=slurm: there is no sbatch command here. "
            "Run on the cluster's login node, or use executor=local."
        )
    settings = job.study.settings
    with slurm_cluster(settings, job.scratch) as cluster:
        _require_acceptance(cluster.job_script())
        cluster.scale(jobs=min(job.study.executor.workers or 1, len(progress.pending)))
        run_on_scheduler(cluster.scheduler_address, job, progress, cluster.security)


@contextmanager
def slurm_cluster(settings: Mapping[str, Any], shared: Path) -> Iterator[Any]:
    """Yield a dask-jobqueue cluster with no jobs yet. Its key lies in `shared`, for the nodes."""
    for module in ("dask_jobqueue", "cryptography"):
        if find_spec(module) is None:
            raise InputError(
                f"executor=slurm needs {module.replace('_', '-')}. "
                'In the project\'s folder: pip install ".[slurm]"'
            )
    # Importing dask-jobqueue makes Ctrl-C exit in silence with status 0, as if the run were done.
    on_interrupt = signal.getsignal(signal.SIGINT)
    from dask_jobqueue.slurm import SLURMCluster, SLURMJob

    if signal.getsignal(signal.SIGINT) is not on_interrupt:
        signal.signal(signal.SIGINT, on_interrupt)

    class QuotingJob(SLURMJob):
        """dask-jobqueue would put the key's path in the script unquoted."""

        def __init__(self, *args: Any, security: Security, **options: Any) -> None:
            files = security.get_tls_config_for_role("worker")
            quoted = _security(shlex.quote(files["cert"]), shlex.quote(files["key"]))
            super().__init__(*args, security=quoted, **options)

    interface, known = settings["executor.interface"], psutil.net_if_addrs()
    if interface is not None and interface not in known:
        raise InputError(
            f"executor.interface: this machine has no network {interface!r}. Use {either(known)}."
        )
    # A clone that is not installed is found only from its own folder.
    source = shlex.quote(str(Path(__file__).parents[3]))
    with (
        _temporary_credentials(shared) as security,
        SLURMCluster(
            job_cls=QuotingJob,  # type: ignore[arg-type, unused-ignore]
            job_name="seiscore",
            security=security,
            cores=1,
            processes=1,
            memory=f"{settings['executor.memory_gb']:g}GiB",
            walltime=f"{settings['executor.walltime_min']}",
            queue=settings["executor.queue"],
            account=settings["executor.account"],
            interface=interface,
            python=shlex.quote(sys.executable),
            job_script_prologue=[
                *(f"export {name}={value}" for name, value in ONE_THREAD.items()),
                f"export PYTHONPATH={source}${{PYTHONPATH:+:$PYTHONPATH}}",
            ],
            worker_extra_args=["--no-dashboard", "--dashboard-address", _STATUS_PAGES],
            scheduler_options={"dashboard": False, "dashboard_address": _STATUS_PAGES},
        ) as cluster,
    ):
        yield cluster


@contextmanager
def _temporary_credentials(shared: Path) -> Iterator[Security]:
    """Yield a new key and certificate, in a folder that only this user can enter."""
    made = Security.temporary()
    with TemporaryDirectory(dir=shared, ignore_cleanup_errors=True) as folder:
        certificate, key = Path(folder, "certificate.pem"), Path(folder, "key.pem")
        for path, text in ((certificate, made.tls_worker_cert), (key, made.tls_worker_key)):
            path.touch(mode=0o600)
            path.write_text(text, encoding="ascii")
        yield _security(str(certificate), str(key))


def _security(certificate: str, key: str) -> Security:
    files: dict[str, str] = {}
    for role in ("scheduler", "worker", "client"):
        files |= {f"tls_{role}_cert": certificate, f"tls_{role}_key": key}
    return Security(require_encryption=True, tls_ca_file=certificate, **files)


def _require_acceptance(script: str) -> None:
    """Ask Slurm first: dask-jobqueue submits in the background, and only logs a refusal."""
    trial = subprocess.run(
        ["sbatch", "--test-only"], input=script, capture_output=True, text=True, check=False
    )
    if trial.returncode:
        reason = " ".join(trial.stderr.split())
        raise InputError(
            f"executor=slurm: Slurm refuses the workers' job ({reason}). Check executor.queue, "
            "executor.account, executor.memory_gb and executor.walltime_min."
        )
