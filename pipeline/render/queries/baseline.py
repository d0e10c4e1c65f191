"""The baseline case, and the cases that differ from it along one axis only."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.queries.axes import (
    ReportAxis,
    axes_of,
    describe,
    is_sampled,
    listed_columns,
    name_case,
)
from pipeline.render.queries.rows import has_values, rows_of, valid_cases
from seiscore.arrays import Bools

MOST_VALUES = 2_000
MOST_SAMPLED_CASES = 40_000


@dataclass(frozen=True)
class AxisCases:
    """The valid cases along one axis, with every other axis at the baseline.

    `cases` has case_id, the axis's columns and `level`, which numbers its values from 0. A level
    holds one case, or in a sampled study one for each sample.
    """

    axis: ReportAxis
    cases: pd.DataFrame
    base_level: int
    held: str
    total: int  # before the line was cut short

    @property
    def levels(self) -> pd.DataFrame:
        """Return a row for each value, indexed by level."""
        return self.cases.drop_duplicates("level").set_index("level")


@dataclass(frozen=True)
class Baseline:
    case_id: int
    sentence: str
    lines: list[AxisCases]


@lru_cache(maxsize=1)
def baseline_of(results: Results) -> Baseline | None:
    """Return the baseline with its cases along each axis, or None when no case is valid."""
    study = results.study
    case = _baseline_case(results)
    if case is None:
        return None
    axes = axes_of(study)
    if not is_sampled(study):
        sentence = f"The baseline is {name_case(study, case)}."
    elif axes:
        sentence = f"The baseline is {describe(listed_columns(axes), case)}, over all its samples."
    else:
        sentence = ""
    if sentence and case["case_id"] != study.baseline_id:
        sentence += " It stands in for the study's own baseline, which was not analysed."
    return Baseline(int(case["case_id"]), sentence, axis_cases_through(results, case))


def _baseline_case(results: Results) -> pd.Series | None:
    """Return the study's baseline, or else the valid case that shares most values with it."""
    study = results.study
    own = rows_of(results, "cases", [study.baseline_id])
    if (own["status"] == "ok").any():
        return own.iloc[0]
    wanted = {column.name: column.baseline for column in study.columns}
    best: list[tuple[int, int]] = []
    for batch in valid_cases(results):
        apart = _differences(batch, axes_of(study), wanted).sum(axis=0)
        best.append((apart.min(), batch["case_id"][apart == apart.min()].min()))
    return rows_of(results, "cases", [min(best)[1]]).iloc[0] if best else None


def _differences(cases: pd.DataFrame, axes: list[ReportAxis], base: Any) -> Bools:
    """Return whether each case differs from the baseline on each axis, as (axis, case)."""
    same = [has_values(cases, {name: base[name] for name in axis.names}) for axis in axes]
    return ~np.array(same, bool).reshape(len(axes), len(cases))


def axis_cases_through(results: Results, base: pd.Series) -> list[AxisCases]:
    """Return the cases along each axis through `base`, which is any valid row of `cases`."""
    if not (axes := axes_of(results.study)):
        return []
    sampled = is_sampled(results.study)
    columns = ["case_id", *(name for axis in axes for name in axis.names), *["sample"] * sampled]
    kept = [pd.DataFrame() for _ in axes]
    totals = [0] * len(axes)
    for batch in valid_cases(results, columns):
        differs = _differences(batch, axes, base)
        apart = differs.sum(axis=0)
        for index in range(len(axes)):
            found = batch[apart == differs[index]]
            if len(found):
                totals[index] += len(found)
                kept[index] = _first_cases(pd.concat([kept[index], found]), base, sampled)
    lines = []
    for axis, cases, total in zip(axes, kept, totals, strict=True):
        cases = cases.sort_values("case_id", ignore_index=True)
        cases["level"] = cases.groupby(axis.names, sort=False, dropna=False).ngroup()
        if cases["level"].max() > 0:
            level = int(cases.loc[cases["case_id"] == base["case_id"], "level"].iloc[0])
            held = describe(listed_columns(other for other in axes if other is not axis), base)
            lines.append(AxisCases(axis, cases, level, held, total))
    return lines


def _first_cases(cases: pd.DataFrame, base: pd.Series, sampled: bool) -> pd.DataFrame:
    """Return the baseline and the axis's first values, or the first samples of every value."""
    order = cases["sample" if sampled else "case_id"].where(cases["case_id"] != base["case_id"], -1)
    first = np.argsort(order.to_numpy(), kind="stable")
    return cases.iloc[first[: MOST_SAMPLED_CASES if sampled else MOST_VALUES]]
