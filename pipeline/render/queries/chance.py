"""The share of each design's samples that fail a check, with its confidence interval."""

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.queries.designs import SAMPLE, unsampled_columns
from seiscore.arrays import Floats

_Z_95 = 1.959964


def wilson_interval(failed: Floats, count: Floats) -> tuple[Floats, Floats]:
    """Return the 95 % score interval of a proportion (Wilson, 1927), which is never a point."""
    centre = failed + _Z_95**2 / 2
    margin = _Z_95 * np.sqrt(failed * (count - failed) / count + _Z_95**2 / 4)
    low, high = (centre - margin) / (count + _Z_95**2), (centre + margin) / (count + _Z_95**2)
    return np.where(failed == 0, 0.0, low), np.where(failed == count, 1.0, high)


def chances(results: Results, check: str = "drift") -> pd.DataFrame:
    """Return a row for each design that could be checked: its columns, the counts and the chance.

    `samples` were checked, `failed` fail in either direction, and `unchecked` are invalid or
    lack the check. `chance`, `low` and `high` are fractions. Of a sensitivity design only the
    independent draws count.
    """
    study = results.study
    assert study.sampling is not None
    columns = unsampled_columns(study)
    checked, failed = _verdicts(results, check)
    counts = []
    for cases in results.batches("cases", ["case_id", SAMPLE, *columns]):
        cases = cases[study.sampling.is_independent(cases[SAMPLE])]
        known = np.isin(cases["case_id"], checked)
        flags = {"samples": known, "failed": np.isin(cases["case_id"], failed), "unchecked": ~known}
        counts.append(_totals(cases.assign(**flags), columns))
    table = _totals(pd.concat(counts), columns).sort_values("case_id")
    table = table[table["samples"] > 0].drop(columns="case_id").reset_index(drop=True)
    low, high = wilson_interval(table["failed"].to_numpy(float), table["samples"].to_numpy(float))
    return table.assign(chance=table["failed"] / table["samples"], low=low, high=high)


def _verdicts(results: Results, check: str) -> tuple[np.ndarray, np.ndarray]:
    """Return the cases with a verdict, and those that fail. To pass takes every direction."""
    checked, failed = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
    for rows in results.batches("checks", ["case_id", "passed"], [("check", "==", check)]):
        passed = rows["passed"].astype("boolean")
        failed.append(np.unique(rows["case_id"][~passed.fillna(True)]))
        checked += [np.setdiff1d(rows["case_id"], rows["case_id"][passed.isna()]), failed[-1]]
    return np.concatenate(checked), np.concatenate(failed)


def _totals(rows: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    how = {"samples": "sum", "failed": "sum", "unchecked": "sum", "case_id": "min"}
    groups = rows.groupby(columns or np.zeros(len(rows)), dropna=False, sort=False)
    return groups.agg(how).reset_index(drop=not columns)
