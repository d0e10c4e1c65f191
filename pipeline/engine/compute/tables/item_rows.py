"""Tables that have some rows for each item, such as a push or a record's runs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import CodedText, Reader, ResultTable, Rows

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study


def item_table(
    of: Callable[[Analysis], Sequence[Sequence[Any]]],
    keys: Sequence[ResultColumn],
    name: str,
    meaning: str,
    columns: Sequence[ResultColumn],
    view: Callable[[Any], tuple[int, Any]],
    **more: Any,
) -> ResultTable:
    """Return a table that has some rows for each item, such as a push, of each case.

    `of` gives each case's items, from which the `keys` are found. `view` gives an item's number of
    rows, and what each other column's `find` takes. A column is one value or one for each row.
    Empty text, and a number that is not finite, is null.
    """

    def rows(analysis: Analysis, wanted: Sequence[ResultColumn]) -> Rows | None:
        cases = of(analysis)
        items = [item for case in cases for item in case]
        if not items:
            return None
        counts, views = zip(*map(view, items), strict=True)
        totals = np.reshape(counts, (len(cases), -1)).sum(axis=1)
        keep = np.arange(totals.max()) < totals[:, None]
        found = {
            each.name: _spread(each, items if each in keys else views, counts, keep)
            for each in wanted
        }
        return Rows(keep.shape, found, keep) if keep.size else None

    return ResultTable(name, meaning, (*keys, *columns), rows, **more)


def pooled_table(
    name: str,
    meaning: str,
    columns: Sequence[ResultColumn],
    of: Callable[[Study, Reader], Iterable[Any]],
    count: Callable[[Any], int],
) -> ResultTable:
    """Return a table whose items come from other tables. Each has a `case_id` and `count` rows."""

    def pool(study: Study, read: Reader) -> Rows | None:
        items = list(of(study, read))
        counts = [*map(count, items)]
        keep = np.ones(sum(counts), dtype=bool)
        found = {each.name: _spread(each, items, counts, keep) for each in columns}
        ids = np.repeat([item.case_id for item in items], counts)
        return Rows(keep.shape, {**found, "case_id": ids}) if items else None

    return ResultTable(name, meaning, columns, lambda *_: None, settings=True, pool=pool)


def _spread(
    column: ResultColumn, views: Sequence[Any], counts: Sequence[int], keep: np.ndarray
) -> CodedText | np.ndarray:
    text = column.dtype == "string"
    flat, start = np.empty(sum(counts), dtype=object if text else float), 0
    for view, count in zip(views, counts, strict=True):
        flat[start : start + count] = column.find(view)
        start += count
    spread = np.zeros(keep.shape, dtype=int if text else float)
    if not text:
        spread[keep] = np.where(np.isfinite(flat), flat, np.nan)
        return spread
    words: dict[str, int] = {}
    spread[keep] = [words.setdefault(word, len(words)) for word in flat]
    return CodedText([str(word) or None for word in words], spread)
