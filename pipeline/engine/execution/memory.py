"""Refusing a building that does not fit in memory, before any work and for every task alike.

It is never stored as an invalid case, since a study's rows must not depend on the machine.
"""

from collections.abc import Iterator

import numpy as np

from pipeline.engine.compute.footprint import SIZE_KEYS, building_bytes, most_bytes
from pipeline.engine.execution.limits import Limit, memory_limits
from pipeline.errors import InputError
from pipeline.study.sweep.study import Study

_GB = 2**30
# Python, the libraries and the kernels.
PROGRAM_BYTES = 0.35 * _GB
# A building under this size takes no more than a batch of small ones, and is never refused.
_ORDINARY_BYTES = 0.25 * _GB
# dask stops a worker at this share of its memory.
_DASK_STOPS_AT = 0.95


def require_memory(study: Study) -> None:
    """Refuse a study whose largest building does not fit where its executor would analyse it."""
    if (case_id := largest_case(study)) is None:
        return
    name = study.executor.name
    if name == "slurm" and (asked := study.executor.memory_gb):
        job = Limit(_DASK_STOPS_AT * asked * _GB, "executor.memory_gb leaves a worker")
        require_memory_for(study, case_id, [job])
    elif name != "cluster":  # whose workers each look for themselves
        require_memory_for(study, case_id)


def require_memory_for(study: Study, case_id: int, limits: list[Limit] | None = None) -> None:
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
    own = 0 if case_id is None else building_bytes(study.case_settings(case_id))
    return PROGRAM_BYTES + max(own, _ORDINARY_BYTES)


def largest_case(study: Study) -> int | None:
    """Return the id of the case that needs most memory, or None if all are of ordinary size."""
    if most_bytes(study.taken) < _ORDINARY_BYTES:
        return None
    return max(
        _one_case_of_each_size(study),
        key=lambda case_id: building_bytes(study.case_settings(case_id)),
    )


def _one_case_of_each_size(study: Study) -> Iterator[int]:
    keys = [key for key in SIZE_KEYS if key in study.levels]
    seen = set()
    for cases in map(study.shard, range(study.n_shards if keys else 1)):
        codes = np.column_stack([0 * cases.case_id, *(cases.codes[key] for key in keys)])
        for row, place in zip(*np.unique(codes, axis=0, return_index=True), strict=True):
            if (size := row.tobytes()) not in seen:
                seen.add(size)
                yield int(cases.case_id[place])
