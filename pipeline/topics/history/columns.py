"""The columns that records add to `summary` and `storeys`, each found from one response."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import required, result
from pipeline.topics.registry import has_time_history
from seiscore.arrays import Floats

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study
    from seiscore.seismic.response import Response


def _time(name: str, quantity: str, floor: Callable[[Response], int | np.ndarray]) -> ResultColumn:
    def find(analysis: Analysis, response: Response) -> Floats | float:
        if not response.times:
            return np.nan
        return response.times[quantity][np.arange(len(response.scale)), floor(response)]

    return result(
        name, "When a history peaks; only in studies with one", find, wanted=has_time_history
    )


def _with_record(study: Study) -> bool:
    return has_time_history(study) or any(study.taken("history.own_spectrum"))


def _storey_time(quantity: str) -> ResultColumn:
    return result(
        f"{quantity}_time_s",
        "When a history peaks; only in studies with one",
        lambda a, r: r.times.get(quantity, np.nan),
        wanted=has_time_history,
    )


SUMMARY = (
    required(
        "basis",
        "`design`, or for a record whether its results are [elastic or reduced](history.md); "
        "`inelastic` for a nonlinear history",
        lambda a, r: r.demand.basis,
        dtype="string",
    ),
    result(
        "record",
        "The record that drove the method; only in studies with one",
        lambda a, r: r.demand.record,
        dtype="string",
        wanted=_with_record,
    ),
    result(
        "record_factor",
        "What that record was multiplied by",
        lambda a, r: np.nan if r.demand.record_factor is None else r.demand.record_factor,
        wanted=_with_record,
    ),
    _time("base_shear_time_s", "shear", lambda r: 0),
    _time("base_moment_time_s", "moment", lambda r: 0),
    _time("roof_displacement_time_s", "displacement", lambda r: -1),
    _time("max_drift_time_s", "drift", lambda r: r.drift_ratio.argmax(axis=1)),
)
STOREYS = tuple(map(_storey_time, ("shear", "moment", "displacement", "drift")))
