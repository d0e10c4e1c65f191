"""Chosen rows of a stored table."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results, among_cases
from pipeline.topics.registry import BY_RANK
from seiscore.arrays import Bools


def rows_of(
    results: Results, table: str, case_ids: Iterable[int], columns: Sequence[str] | None = None
) -> pd.DataFrame:
    """Some cases' rows of a table, in case order."""
    return results.table(table, columns, among_cases(case_ids))


def preferred(rows: pd.DataFrame) -> pd.DataFrame:
    """Each case's rows of the one method that stands for it."""
    rank = rows["method"].map({name: i for i, name in enumerate(BY_RANK)}).astype(int)
    return rows[rank == rank.groupby(rows["case_id"]).transform("min")]


def has_values(rows: pd.DataFrame, values: Mapping[str, Any]) -> Bools:
    """Return whether each row has all these values, by column. A null equals a null."""
    same = np.ones(len(rows), bool)
    for name, value in values.items():
        equal = rows[name].isna() if pd.isna(value) else rows[name] == value
        same &= equal.to_numpy(bool, na_value=False)
    return same
