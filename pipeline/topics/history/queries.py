"""The nonlinear histories of a study: one by one, and over each building's records."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from pipeline.render.queries.axes import axes_of, listed_columns
from pipeline.render.queries.basis import RECORD
from pipeline.topics.pushover.words import LEVELS

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.store.results import Results
    from pipeline.study.sweep.study import Study, SweptColumn

METHOD = "nonlinear_history"
DRIFT, RESIDUAL = "max_drift_ratio", "max_residual_drift_ratio"
ACCELERATION = "max_floor_acceleration_g"


@lru_cache(maxsize=1)
def runs_in(results: Results) -> pd.DataFrame:
    """Return the nonlinear histories' rows of `summary`, with a column `failed`."""
    rows = results.table("summary", filters=[("method", "==", METHOD)])
    return rows.astype({"collapsed": bool}).assign(failed=rows["ended_by"] == "failed")


def building_columns(study: Study) -> list[SweptColumn]:
    """Return the swept settings that tell one set of records from another."""
    axes = (
        axis
        for axis in axes_of(study)
        if RECORD not in axis.names
        or not all(name == "variant" or name.startswith("history_") for name in axis.names)
    )
    return [*listed_columns(axes), *(each for each in study.columns if each.name == "sample")]


def over_records(study: Study, runs: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each building and direction, with the `case_id` of its first run.

    A collapse counts as larger than any drift, so a median is infinite once half have collapsed.
    Failed runs are counted in `runs` and `failures`, and have no drift.
    """
    keys = [*(column.name for column in building_columns(study)), "direction"]
    beyond = {name: runs[name].mask(runs["collapsed"], float("inf")) for name in (DRIFT, RESIDUAL)}
    rank = runs["performance_level"].map(list(LEVELS).index)
    sets = (
        runs.assign(**beyond, rank=rank, stood=runs[ACCELERATION].mask(runs["collapsed"]))
        .groupby(keys, dropna=False, sort=False, as_index=False)
        .agg(
            case_id=("case_id", "first"),
            runs=("case_id", "size"),
            collapses=("collapsed", "sum"),
            failures=("failed", "sum"),
            drift=(DRIFT, "median"),
            largest=(DRIFT, "max"),
            residual=(RESIDUAL, "median"),
            acceleration=("stood", "median"),
            rank=("rank", "max"),
        )
    )
    return sets.assign(level=[list(LEVELS)[place] for place in sets["rank"]])


def median_drifts(results: Results, case_ids: list[int]) -> pd.DataFrame:
    """Return these cases' runs, each with the median drift over its building's records.

    A collapse counts as an infinite drift.
    """
    rows = runs_in(results).query("not failed")
    keys = [*(column.name for column in building_columns(results.study)), "direction"]
    drift = rows[DRIFT].mask(rows["collapsed"], float("inf"))
    together = drift.groupby([rows[key] for key in keys], dropna=False)
    return rows.assign(**{DRIFT: together.transform("median")}).query("case_id in @case_ids")
