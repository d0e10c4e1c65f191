"""Reading chosen rows of one shard, several times as fast as pyarrow's datasets do.

Those spell out every row's text before they filter it. Here text stays coded as it is stored, and
the other columns are not read at all from a shard that has none of the rows.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from seiscore.arrays import Bools, Ints

_BOUNDS = {">=": np.greater_equal, "<=": np.less_equal}


@dataclass(frozen=True)
class RowFilter:
    """Conditions that must all hold: a column, and `in`, `>=` or `<=` some values."""

    types: Mapping[str, str]
    terms: Sequence[tuple[str, str, Any]]

    @property
    def case_ids(self) -> Ints | None:
        """Return the only cases that can pass, where the conditions list them."""
        listed = (values for *term, values in self.terms if term == ["case_id", "in"])
        return next((values for values in listed if values.dtype.kind == "i"), None)

    def read(self, path: Path, columns: Sequence[str]) -> pa.Table | None:
        """Return a file's rows that pass, with text as dictionaries, or None if there is none."""
        with _opened(path, self.types) as file:
            tested = list(dict.fromkeys(name for name, _, _ in self.terms))
            first = file.read(tested, use_threads=False)
            if not (passes := self._passes(first, file.metadata.num_rows)).any():
                return None
            rest = file.read([name for name in columns if name not in tested], use_threads=False)
        table = pa.table({name: (first if name in tested else rest)[name] for name in columns})
        return _kept(table, passes)

    def apply(self, table: pa.Table, columns: Sequence[str]) -> pa.Table:
        """Return the rows that pass, of a table that is read already."""
        return _kept(table.select(columns), self._passes(table, len(table)))

    def _passes(self, table: pa.Table, count: int) -> Bools:
        passes = np.ones(count, dtype=bool)
        for name, test, values in self.terms if count else ():
            passes &= _passing(table[name], test, values)
        return passes


def row_filter_of(filters: Any, types: Mapping[str, str]) -> RowFilter | None:
    """Return the `RowFilter` for these filters, or None if only pyarrow can apply them."""
    if not isinstance(filters, list):
        return None
    terms: list[tuple[str, str, Any]] = []
    for term in filters:
        if not (isinstance(term, tuple) and len(term) == 3 and isinstance(term[0], str)):
            return None
        name, test, given = term
        values = given if test == "in" else [given]
        if name not in types or test not in ("in", "==", *_BOUNDS) or type(values) is not list:
            return None
        kinds = set(map(type, values))
        if types[name] == "string" and test not in _BOUNDS and kinds <= {str}:
            terms.append((name, "in", set(values)))
        elif types[name].startswith(("int", "double")) and all(map(_is_number, kinds)):
            terms.append((name, "in" if test == "==" else test, np.sort(values)))
        else:
            return None
    return RowFilter(types, terms)


def words_and_codes(column: pa.ChunkedArray) -> tuple[list[str], Ints]:
    """Return the words of a dictionary column, and each row's place among them; -1 for null."""
    array = column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
    places = array.indices.fill_null(-1) if array.null_count else array.indices
    return array.dictionary.to_pylist(), places.to_numpy()


def _opened(path: Path, types: Mapping[str, str]) -> pq.ParquetFile:
    text = [name for name, kind in types.items() if kind == "string"]
    return pq.ParquetFile(path, read_dictionary=text, pre_buffer=False)


def _kept(table: pa.Table, passes: Bools) -> pa.Table:
    return table if passes.all() else table.take(np.flatnonzero(passes))


def _is_number(kind: type) -> bool:
    return issubclass(kind, Real) and kind is not bool


def _passing(column: pa.ChunkedArray, test: str, values: Any) -> Bools:
    if isinstance(values, set):
        words, places = words_and_codes(column)
        return np.array([*(word in values for word in words), False]).take(places)
    found = column.to_numpy()
    if test in _BOUNDS:
        return _BOUNDS[test](found, values[0])
    if len(values) < 10:
        return np.isin(found, values)
    # A case's rows stand together, so each run of one value is looked up once.
    starts = np.flatnonzero(np.concatenate([[True], found[1:] != found[:-1]]))
    nearest = values.take(values.searchsorted(found[starts]), mode="clip")
    return (nearest == found[starts]).repeat(np.diff(starts, append=len(found)))
