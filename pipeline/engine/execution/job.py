"""What a worker does: compute one shard, write it, and hand back a receipt."""

import gc
import hashlib
import pickle
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from threadpoolctl import threadpool_limits

from pipeline.engine.compute.shard import compute_tables
from pipeline.engine.execution.memory import largest_case, require_memory_for
from pipeline.engine.execution.tuning import keep_freed_memory
from pipeline.engine.store.atomic import write_atomically
from pipeline.engine.store.ledger import Receipt
from pipeline.engine.store.shards import write_shard
from pipeline.errors import InputError
from pipeline.study.sweep.study import Study
from pipeline.topics.registry import METHODS
from seiscore.version import RESULTS_VERSION, __version__

VERSION = f"{__version__} (results {RESULTS_VERSION})"
_MOST_TRIES = 4


@dataclass(frozen=True)
class Job:
    """A study, and the scratch folder of this run inside its output folder."""

    study: Study
    scratch: Path

    def run(self, shard: int) -> Receipt:
        """Compute and write one shard."""
        tables = compute_tables(self.study, self.study.shard(shard))
        if self.study.n_shards > 1:
            gc.collect(1)  # `tune_process` makes this rare, and a cycle may hold large arrays
        return write_shard(self.scratch.parent, self.scratch, shard, tables)

    def compile_kernels(self) -> None:
        """Compile or load the kernels, so that workers find them in the cache.

        Axes that choose kernels are outermost, so the two ends of the study meet most of them.
        The methods change fastest, so each list of them is tried, until a case has an answer.
        """
        warm_up = {k: v for name in METHODS for k, v in METHODS[name].warm_up.items()}
        study = self.study.but(warm_up)
        for cases, step in ((study.shard(0), 1), (study.shard(study.n_shards - 1), -1)):
            methods = cases.codes.get("analysis.methods", 0 * cases.case_id)
            for code in set(methods.tolist()):
                for case_id in cases.case_id[methods == code][::step][:_MOST_TRIES].tolist():
                    if len(compute_tables(study, study.case(case_id))["summary"]):
                        break

    def publish(self) -> tuple[str, str]:
        """Write the study to a file that each worker reads once, and return its path and digest."""
        content = pickle.dumps((VERSION, pickle.dumps(self.study)))
        path = self.scratch / "job"
        write_atomically(path, content, self.scratch)
        return str(path), hashlib.sha256(content).hexdigest()


def run_shard(path: str, digest: str, shard: int) -> Receipt:
    """Compute one shard of a published job, in a worker, and return its receipt."""
    return open_job(path, digest).run(shard)


@lru_cache(maxsize=1)
def open_job(path: str, digest: str) -> Job:
    """Return a published job, in a worker, and keep BLAS to one thread from here on."""
    content = Path(path).read_bytes()
    # Others may write in a shared folder, and unpickling runs code.
    if hashlib.sha256(content).hexdigest() != digest:
        raise InputError(f"{path}: the file changed during the run. Run the same command again.")
    version, study = pickle.loads(content)
    if version != VERSION:
        raise InputError(
            f"executor: a worker has seiscore {VERSION} and this run has {version}. "
            "Install the same version on every worker, and restart them."
        )
    threadpool_limits(1)
    keep_freed_memory()
    job = Job(pickle.loads(study), Path(path).parent)
    if (case_id := largest_case(job.study)) is not None:
        require_memory_for(job.study, case_id)
    return job
