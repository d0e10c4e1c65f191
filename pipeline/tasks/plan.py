"""task=plan."""

from pipeline.errors import typed
from pipeline.render.document.terminal import say
from pipeline.render.vocabulary.text import counted
from pipeline.study.sweep.study import Study

_SHOWN_VALUES = 8


def print_plan(study: Study) -> int:
    """Print what a run would do. Nothing is analysed or written."""
    from pipeline.engine.execution.estimate import estimate
    from pipeline.engine.execution.memory import process_bytes, require_memory
    from pipeline.engine.execution.time_steps import require_few_steps

    require_few_steps(study)
    require_memory(study)
    say(f"{study.name}: {study.description}" if study.description else study.name)
    for column in study.columns:
        values = [typed(value) for value in column.values]
        if len(values) > _SHOWN_VALUES:
            values = [*values[:3], "...", f"{values[-1]} ({len(values):,} values)"]
        sampled = f"{len(study.levels[column.key]):,} samples"
        say(f"  {column.key}: {sampled if column.sampled else ', '.join(values)}")
    left_out = study.space.total - study.n_cases
    say(
        f"{counted(study.n_cases, 'case')}, {counted(study.n_structures, 'distinct structure')}, "
        f"{counted(study.n_shards, 'part')}" + (f" ({left_out:,} excluded)" if left_out else "")
    )
    seconds, size = estimate(study)
    say(f"Estimated time: about {_duration(seconds)}. Estimated disk: about {_size(size)}.")
    say(f"Estimated memory: about {process_bytes(study) / 2**30:.1f} GB for each worker.")
    say(f"Results would go to {study.output_dir}")
    return 0


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{max(seconds, 1):.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"


def _size(size: float) -> str:
    return f"{max(size / 1e6, 0.1):.1f} MB" if size < 1e9 else f"{size / 1e9:.1f} GB"
