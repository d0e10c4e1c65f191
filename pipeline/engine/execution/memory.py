"""Refusing a building that does not fit in memory, before any work and for every task alike.

It is never stored as an invalid case, since a study's rows must not depend on the machine.
"""

from pipeline.engine.compute.memory_use import SIZE_KEYS, building_bytes, upper_bound_bytes
from pipeline.engine.execution.limits import MemoryLimit, memory_limits
from pipeline.engine.execution.time_steps import longest_history
from pipeline.errors import InputError
from pipeline.study.sweep.study import Study

_GB = 2**30
# Python, the libraries and the kernels.
PROGRAM_BYTES = 0.35 * _GB
# A building under this size takes no more than a batch of small ones, and is never refused.
_ORDINARY_BYTES = 0.25 * _GB
_BYTES_PER_FLOOR_AND_STEP = 200  # of a history with hinges
# dask stops a worker at this share of its memory.
_DASK_STOPS_AT = 0.95


def require_memory(study: Study) -> None:
    """Refuse a study whose largest building does not fit where its executor would analyse it."""
    if (case_id := largest_case(study)) is None:
        return
    name = study.executor.name
    if name == "slurm" and (asked := study.executor.memory_gb):
        job = MemoryLimit(_DASK_STOPS_AT * asked * _GB, "executor.memory_gb leaves a worker")
        require_memory_for(study, case_id, [job])
    elif name != "cluster":  # whose workers each look for themselves
        require_memory_for(study, case_id)


def require_memory_for(study: Study, case_id: int, limits: list[MemoryLimit] | None = None) -> None:
    """Refuse a case that does not fit within these limits, by default those of this process."""
    case = study.case_settings(case_id)
    if (own := building_bytes(case)) < _ORDINARY_BYTES:
        return
    limit = min(limits or memory_limits(), key=lambda each: each.size - each.reserved)
    room = limit.size - limit.reserved - PROGRAM_BYTES
    if own <= room:
        return
    savings: dict[str, dict[str, object]] = {
        "leave members out of output.tables": {"output.tables": ()},
        "set design.enabled=false": {"design.enabled": False},
        "use analysis.model=shear": {"analysis.model": "shear"},
    }
    if case["design.enabled"]:
        del savings["use analysis.model=shear"]
    advice = [words for words, change in savings.items() if building_bytes(case | change) <= room]
    x, y = (len(case[f"building.bays_{d}_m"]) for d in "xy")
    plan = f"{(x + 1) * (y + 1)} joints a floor" if case["building.file"] else f"{x} x {y} bays"
    raise InputError(
        f"{f'Case {case_id}' if study.n_cases > 1 else 'The building'}, of "
        f"{case['building.storeys']} storeys and {plan}, needs about "
        f"{(own + PROGRAM_BYTES + limit.reserved) / _GB:.1f} GB of memory, and {limit.name} "
        f"{limit.size / _GB:.1f} GB. Give it more, or "
        f"{', or '.join([*advice[:1], 'use fewer storeys or bays'])}."
    )


def process_bytes(study: Study) -> float:
    """Return the peak memory of a process that works on the study."""
    case_id = largest_case(study)
    own = 0.0 if case_id is None else building_bytes(study.case_settings(case_id))
    if longest := longest_history(study):
        floors = study.case_settings(longest[0])["building.storeys"]
        own += _BYTES_PER_FLOOR_AND_STEP * floors * longest[1].steps
    return PROGRAM_BYTES + max(own, _ORDINARY_BYTES)


def largest_case(study: Study) -> int | None:
    """Return the id of the case that needs most memory, or None if all are of ordinary size."""
    if upper_bound_bytes(study.taken) < _ORDINARY_BYTES:
        return None
    return max(
        study.distinct_cases(SIZE_KEYS),
        key=lambda case_id: building_bytes(study.case_settings(case_id)),
    )
