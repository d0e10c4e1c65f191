"""Chosen rows of a stored table."""

from collections.abc import Iterable, Sequence

import pandas as pd

from pipeline.engine.store.results import Results, among_cases
from pipeline.topics.registry import BY_RANK


def rows_of(
    results: Results, table: str, case_ids: Iterable[int], columns: Sequence[str] | None = None
) -> pd.DataFrame:
    """Some cases' rows of a table, in case order."""
    return results.table(table, columns, among_cases(case_ids))


def preferred(rows: pd.DataFrame) -> pd.DataFrame:
    """Each case's rows of the one method that stands for it."""
    rank = rows["method"].map({name: i for i, name in enumerate(BY_RANK)}).astype(int)
    return rows[rank == rank.groupby(rows["case_id"]).transform("min")]
