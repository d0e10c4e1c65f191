"""Chosen rows of a stored table, found without holding the whole of it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results, among_cases
from pipeline.topics.registry import BY_RANK
from seiscore.arrays import Bools


def rows_of(
    results: Results, table: str, case_ids: Iterable[int], columns: Sequence[str] | None = None
) -> pd.DataFrame:
    """Return some cases' rows of a table, in case order."""
    return results.table(table, columns, among_cases(case_ids))


def preferred_method_rows(rows: pd.DataFrame) -> pd.DataFrame:
    """Return each case's rows of one method: that with the lowest `Method.rank`."""
    rank = rows["method"].map({name: i for i, name in enumerate(BY_RANK)}).astype(int)
    return rows[rank == rank.groupby(rows["case_id"]).transform("min")]


def has_values(rows: pd.DataFrame, values: Mapping[str, Any]) -> Bools:
    """Return whether each row has all these values, by column. A null equals a null."""
    same = np.ones(len(rows), bool)
    for name, value in values.items():
        equal = rows[name].isna() if pd.isna(value) else rows[name] == value
        same &= equal.to_numpy(bool, na_value=False)
    return same


def valid_cases(results: Results, columns: Sequence[str] | None = None) -> Iterator[pd.DataFrame]:
    """Yield the rows of `cases` that were analysed, a batch at a time."""
    return results.batches("cases", columns, [("status", "==", "ok")])


def reduce_batches(
    batches: Iterable[pd.DataFrame], keep: Callable[[pd.DataFrame], pd.DataFrame]
) -> pd.DataFrame:
    """Return what `keep` would leave of all the batches together. With no batch it is empty.

    `keep` is given what it has kept so far with the next batch, so it must accept its own output.
    """
    kept = pd.DataFrame()
    for batch in batches:
        kept = keep(pd.concat([kept, batch], ignore_index=True) if len(kept) else batch)
    return kept


def fair_sample(cases: pd.DataFrame, most: int) -> pd.DataFrame:
    """Return a pseudo-random sample of the cases, the same whatever the order of the shards."""
    hashes = pd.util.hash_array(cases["case_id"].to_numpy(np.int64))
    some = np.argpartition(hashes, most)[:most] if len(cases) > most else np.arange(len(cases))
    return cases.iloc[some[np.argsort(hashes[some])]]
