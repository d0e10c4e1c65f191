"""The cases that do not meet the checks, counted along each axis."""

from functools import lru_cache, reduce

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.queries.axes import ReportAxis, axes_of
from pipeline.render.queries.census import census_of
from pipeline.render.queries.rows import valid_cases
from pipeline.render.queries.verdicts import verdicts_of
from seiscore.arrays import Bools
from seiscore.checks import CHECKS
from seiscore.checks.definition import Kind

MOST_VALUES = 40
CASES, ANY = "#", "*"  # no check has these names
# A requirement on the analysis: its failure is no fault of the building.
STATIC_ALLOWED = "static_method_allowed"


def failing_cases(results: Results, kind: Kind) -> Bools:
    """Return, by case_id, whether the building misses any check of this kind."""
    verdicts = verdicts_of(results)
    names = (name for name in verdicts.keys() & CHECKS.keys() if name != STATIC_ALLOWED)
    fails = (verdicts[name].fails for name in names if CHECKS[name].kind == kind)
    return reduce(np.logical_or, fails, np.zeros(census_of(results).last_id + 1, bool))


@lru_cache(maxsize=1)
def failures_by_axis(results: Results) -> list[tuple[ReportAxis, pd.DataFrame]]:
    """Return each axis that has few values, with a table that has a row for each value.

    A row counts the valid `CASES`, those that fail `ANY` requirement, and those that miss a check.
    """
    axes = [axis for axis in axes_of(results.study) if axis.size <= MOST_VALUES]
    failing = {name: found.fails for name, found in verdicts_of(results).items() if found.failed}
    if not axes or not failing:
        return []
    failing[ANY] = failing_cases(results, "requirement")
    sums = {"case_id": "min", CASES: "sum", **dict.fromkeys(failing, "sum")}
    counts = [pd.DataFrame() for _ in axes]
    columns = ["case_id", *(name for axis in axes for name in axis.names)]
    for batch in valid_cases(results, columns):
        ids = batch["case_id"].to_numpy()
        marks = {name: fails[ids] for name, fails in failing.items()} | {CASES: ids >= 0}
        for index, axis in enumerate(axes):
            level = batch.groupby(axis.names, dropna=False, sort=False).ngroup().to_numpy()
            first = pd.Series(ids).groupby(level).idxmin()
            found = batch.iloc[first][["case_id", *axis.names]].assign(
                **{name: np.bincount(level, mark).astype(int) for name, mark in marks.items()}
            )
            both = pd.concat([counts[index], found])
            counts[index] = both.groupby(axis.names, dropna=False).agg(sums).reset_index()
    return [
        (axis, found.sort_values("case_id", ignore_index=True))
        for axis, found in zip(axes, counts, strict=True)
        if 1 < len(found) <= MOST_VALUES
    ]
