"""Running a study: open its folder, compute the shards that it lacks, and return the results."""

from pathlib import Path

from pipeline.engine.compute.schemas import pooled_names, schemas
from pipeline.engine.execution.progress import RunProgress
from pipeline.engine.store.results import Results
from pipeline.engine.store.writer import open_writer
from pipeline.study.sweep.study import Study


def run_study(study: Study, progress: bool) -> Results:
    """Bring the study's folder to completion. Shards that are stored and intact are kept."""
    with open_writer(study, schemas(study), pooled_names(study)) as writer:
        run_progress = RunProgress(writer, progress)
        with run_progress.showing():
            if run_progress.pending:
                _execute(study, writer.scratch, run_progress)
        if writer.lacks_pooled and not writer.pending:
            from pipeline.engine.compute.pooling import pooled_tables

            stored = Results(study.output_dir, study, warn=False)
            writer.write_pooled(pooled_tables(study, stored.table))
    return Results(study.output_dir, study)


def _execute(study: Study, scratch: Path, progress: RunProgress) -> None:
    # Imported here: a finished study needs no kernels, and only a cluster needs distributed.
    from pipeline.engine.execution import local
    from pipeline.engine.execution.job import Job

    job = Job(study, scratch.absolute())
    name = study.executor.name
    if name == "serial":
        local.run_serial(job, progress)
    elif name == "local":
        local.run_local(job, progress)
    elif name == "cluster":
        from pipeline.engine.execution.cluster import run_cluster

        run_cluster(job, progress)
    else:
        from pipeline.engine.execution.slurm import run_slurm

        run_slurm(job, progress)
