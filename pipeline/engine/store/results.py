"""Reading a study's results from its folder."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property, reduce
from operator import and_
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.dataset as ds
import pyarrow.parquet as pq
import yaml

from pipeline.engine.store import ownership
from pipeline.engine.store.layout import MANIFEST, STUDY, shard_path
from pipeline.engine.store.ledger import Receipt
from pipeline.engine.store.manifest import find_manifest
from pipeline.engine.store.named_tables import NamedTables
from pipeline.engine.store.row_filter import RowFilter, row_filter_of
from pipeline.engine.store.shards import stored_receipts
from pipeline.errors import InputError, either, suggestion
from seiscore.arrays import Ints

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.study.sweep.study import Study

Columns = Sequence[str] | None
# As pandas.read_parquet takes them: [("method", "==", "spectrum")], or a pyarrow expression.
Filters = Any

_BATCH_ROWS = 200_000
_FEW_SHARDS = 4
_MOST_CASES_HELD = 2_000_000  # about 100 bytes each


def among_cases(case_ids: Iterable[int]) -> list[tuple[str, str, Any]]:
    """Return filters for the rows of some cases. Their bounds let whole files be skipped."""
    ids = sorted({int(case_id) for case_id in case_ids}) or [-1]
    return [("case_id", ">=", ids[0]), ("case_id", "<=", ids[-1]), ("case_id", "in", ids)]


class IncompleteStudyWarning(UserWarning):
    """Some shards of a study are missing or damaged, so its tables lack cases."""


class Results(NamedTables):
    """The tables in an output folder. Only shards that are as they were written are read."""

    def __init__(self, folder: str | Path, study: Study | None = None, warn: bool = True) -> None:
        """Open `folder`. A caller that has just run the study passes it, to save reading it."""
        self.folder = Path(folder)
        manifest = find_manifest(self.folder)
        if manifest is None:
            found = f"has no {MANIFEST} of ours" if self.folder.is_dir() else "is not a folder"
            raise InputError(f"{self.folder} {found}. Give the output folder of a study.")
        self.manifest = manifest
        self._kept: list[tuple[str, str, Any]] = []
        self.whole = self  # of a view by `within`, the results that it was taken from
        self.names: tuple[str, ...] = tuple(manifest["tables"])
        shards, pooled = stored_receipts(self.folder, manifest, thorough=False)
        self._receipts = [*shards.values(), *filter(None, [pooled])]
        self.has_every_case = len(shards) == manifest["parts"]
        self._unpooled: list[str] = [] if pooled else manifest.get("pooled", [])
        self.complete = self.has_every_case and not self._unpooled
        if study is not None:
            self.study = study
        if warn and not self.complete:
            warnings.warn(self.shortfall(), IncompleteStudyWarning, stacklevel=2)

    def __repr__(self) -> str:
        state = "" if self.complete else ", incomplete"
        return (
            f"<Results of {self.manifest['name']} in {self.folder}: "
            f"{self.manifest['cases']:,} cases{state}; tables {', '.join(self.names)}>"
        )

    @cached_property
    def study(self) -> Study:
        """Return the study as its study.yaml states it. The tables can be read without it."""
        from pipeline.study.sweep.compose import study_from_document

        path = self.folder / STUDY
        try:
            document = yaml.safe_load(path.read_text(encoding="utf-8"))
        except (OSError, ValueError, yaml.YAMLError):
            document = None
        if not isinstance(document, dict):
            raise InputError(
                f"{path}: the file is missing or damaged. Run the study's command to restore it."
            )
        return study_from_document(document, self.folder)

    def within(self, study: Study) -> Results:
        """Return a view that has only the rows of a study's cases, which are among this one's."""
        view = copy(self)
        ids = np.concatenate([study.shard(each).case_id for each in range(study.n_shards)])
        view.study, view._kept = study, among_cases(ids)
        return view

    def shortfall(self) -> str:
        """Return one line on what an incomplete study lacks."""
        cases = (
            f"{self.count('cases'):,} of {self.manifest['cases']:,} cases are stored, and the rest "
            "are missing or damaged. "
        )
        pooled = f"{' and '.join(self._unpooled)}, which pool the records, have no rows yet. "
        return (
            f"{self.folder}: the study is incomplete: {'' if self.has_every_case else cases}"
            f"{pooled if self._unpooled else ''}Run the same command again to finish it."
        )

    @property
    def fingerprint(self) -> str:
        """Return text that changes whenever the rows that can be read do."""
        stamps = [
            (receipt.shard, name, stamp.size, stamp.checksum)
            for receipt in self._receipts
            for name, stamp in receipt.tables.items()
        ]
        return ascii((self.manifest.get("results_version"), stamps, self._kept))

    def count(self, name: str) -> int:
        """Return the number of rows of a table, without reading it."""
        self._check(name, None)
        if self._kept:
            return sum(map(len, self.pieces(name, ["case_id"])))
        return sum(receipt.tables[name].rows for receipt in self._holding(name))

    def table(self, name: str, columns: Columns = None, filters: Filters = None) -> pd.DataFrame:
        """Return a table, or some of its columns and rows, in case order."""
        self._check(name, columns)
        keyed = None if columns is None else list(dict.fromkeys([*columns, "case_id"]))
        if self._row_filter(name, filters) and (filters or len(self._receipts) <= _FEW_SHARDS):
            table = self._joined(name, keyed, list(self.pieces(name, keyed, filters)))
        else:
            table = self._dataset(name).to_table(columns=keyed, filter=self._filter(filters))
        case_id = table["case_id"].to_numpy()
        if columns is not None:
            table = table.select(list(dict.fromkeys(columns)))
        if (case_id[1:] < case_id[:-1]).any():
            table = table.take(np.argsort(case_id, kind="stable"))
        return table.to_pandas()

    def batches(
        self, name: str, columns: Columns = None, filters: Filters = None, *, coded: bool = False
    ) -> Iterator[pd.DataFrame]:
        """Yield a table in pieces of bounded size, in stored order, with no case split.

        With `coded`, text may come as categories, which are quicker to work on.
        """
        for some in _batched(self.pieces(name, columns, filters)):
            yield (
                pa.concat_tables(some) if coded else self._joined(name, columns, some)
            ).to_pandas()

    def pieces(
        self, name: str, columns: Columns = None, filters: Filters = None
    ) -> Iterator[pa.Table]:
        """Yield a table in Arrow, a shard or a few at a time. A case's rows stand together.

        Text is left as dictionaries, unless the filters are more than a `RowFilter` takes.
        """
        self._check(name, columns)
        chosen = self._schema(name, columns).names
        row_filter = self._row_filter(name, filters)
        found: Iterable[pa.Table | None]
        if row_filter and name == "cases" and self.manifest["cases"] <= _MOST_CASES_HELD:
            found = (row_filter.apply(table, chosen) for table in self._held_cases)
        elif row_filter:
            shards = self._shards_with(name, row_filter.case_ids)
            found = (
                row_filter.read(shard_path(self.folder, name, each), chosen) for each in shards
            )
        else:
            kept, fragments = self._filter(filters), self._dataset(name).get_fragments()
            found = (f.to_table(columns=chosen, filter=kept, use_threads=False) for f in fragments)
        yield from (table for table in found if table is not None and len(table))

    def claim(self, relative_path: str | Path) -> Path:
        """Record a file that we are about to write here as ours, and return its path."""
        return ownership.claim(self.folder, relative_path)

    def _filter(self, filters: Filters) -> ds.Expression | None:
        both = [each for each in map(_expression, (self._kept, filters)) if each is not None]
        return reduce(and_, both) if both else None

    def _row_filter(self, name: str, filters: Filters) -> RowFilter | None:
        both = [*self._kept, *(filters or ())] if isinstance(filters, list | None) else None
        return row_filter_of(both, self.manifest["tables"][name])

    def _shards_with(self, name: str, case_ids: Ints | None) -> list[int]:
        """Return the shards that may have rows of these cases in a table."""
        shards = [receipt.shard for receipt in self._holding(name)]
        if case_ids is None or len(shards) <= _FEW_SHARDS:
            return shards
        known = self._shard_of_case
        wanted = set(known[case_ids[(case_ids >= 0) & (case_ids < len(known))]].tolist())
        return [shard for shard in shards if shard in wanted]

    @cached_property
    def _shard_of_case(self) -> Ints:
        known = np.zeros(0, np.int32)
        for shard, table in self._each_shards_cases(["case_id"]):
            ids = table["case_id"].to_numpy()
            if (last := ids.max()) >= len(known):
                known = np.pad(known, (0, last + 1))
            known[ids] = shard
        return known

    @cached_property
    def _held_cases(self) -> list[pa.Table]:
        """Return the `cases` table, which is kept since a report goes through it a dozen times."""
        tables = (table for _, table in self._each_shards_cases(self._schema("cases").names))
        return [pa.concat_tables(some).combine_chunks() for some in _batched(tables)]

    def _each_shards_cases(self, columns: list[str]) -> Iterator[tuple[int, pa.Table]]:
        every = RowFilter(self.manifest["tables"]["cases"], [])
        for shard in (receipt.shard for receipt in self._holding("cases")):
            if table := every.read(shard_path(self.folder, "cases", shard), columns):
                yield shard, table

    def __getstate__(self) -> dict[str, Any]:
        held = ("_held_cases", "_shard_of_case")
        return {key: value for key, value in vars(self).items() if key not in held}

    def _schema(self, name: str, columns: Columns = None) -> pa.Schema:
        types = self.manifest["tables"][name]
        names = dict.fromkeys(types if columns is None else columns)
        return pa.schema((column, pa.type_for_alias(types[column])) for column in names)

    def _joined(self, name: str, columns: Columns, pieces: list[pa.Table]) -> pa.Table:
        """Return the pieces as one table, with their dictionary columns as plain text."""
        schema = self._schema(name, columns)
        return pa.concat_tables(pieces).cast(schema) if pieces else schema.empty_table()

    def _holding(self, name: str) -> list[Receipt]:
        return [receipt for receipt in self._receipts if name in receipt.tables]

    def _check(self, name: str, columns: Columns) -> None:
        if name not in self.names:
            raise InputError(
                f"{self.folder} has no table {name!r}.{suggestion(name, self.names)} "
                f"It has {either(self.names)}."
            )
        known = self.manifest["tables"][name]
        for column in columns or ():
            if column not in known:
                raise InputError(
                    f"The table {name} has no column {column!r}.{suggestion(column, known)}"
                )

    def _dataset(self, name: str) -> ds.Dataset:
        paths = [str(shard_path(self.folder, name, each.shard)) for each in self._holding(name)]
        return ds.dataset(paths, schema=self._schema(name), format="parquet")


def _batched(pieces: Iterable[pa.Table]) -> Iterator[list[pa.Table]]:
    held: list[pa.Table] = []
    for piece in pieces:
        held.append(piece)
        if sum(map(len, held)) >= _BATCH_ROWS:
            yield held
            held = []
    if held:
        yield held


def _expression(filters: Filters) -> ds.Expression | None:
    if isinstance(filters, ds.Expression):
        return filters
    return pq.filters_to_expression(filters) if filters else None
