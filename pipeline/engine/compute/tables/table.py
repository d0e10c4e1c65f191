"""How a table is declared, and the form in which a batch gives its rows."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn, always
from pipeline.topics.registry import has_nonlinear_response
from seiscore.arrays import Bools, Ints

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study
    from seiscore.seismic.response import Response

# Gives some columns of a table, by its name, as a pandas DataFrame.
Reader = Callable[[str, list[str]], Any]


@dataclass(frozen=True)
class CodedText:
    """A column of text, held as indices into a list of words. A word that is None is null."""

    words: Sequence[str | None]
    place: Ints

    @classmethod
    def along(cls, words: Sequence[str | None], axes_after: int = 0) -> CodedText:
        """Return the words laid along one axis, which has `axes_after` more axes after it."""
        return cls(words, np.arange(len(words)).reshape(-1, *[1] * axes_after))


@dataclass(frozen=True)
class Rows:
    """A batch's rows of one table: one for each element of `shape` where `keep` is true.

    The first axis is the batch. A column is an array that broadcasts to the shape, a `CodedText`,
    or one value; or a list of such arrays and values, one for each index of the second axis. NaN is
    stored as null in a column of any type, and so is a column that is left out.
    """

    shape: tuple[int, ...]
    columns: Mapping[str, Any]
    keep: Bools | None = None


@dataclass(frozen=True)
class ResultTable:
    """A stored table. `case_id` is added to its columns, and with `settings` the swept settings.

    `rows` is given the columns that the study wants. `meaning` is Markdown for the manual.
    A table that sums several cases up has its rows from `pool`, when every shard is done.
    """

    name: str
    meaning: str
    columns: Sequence[ResultColumn]
    rows: Callable[[Analysis, Sequence[ResultColumn]], Rows | None]
    wanted: Callable[[Study], bool] = always
    settings: bool = False
    pool: Callable[[Study, Reader], Rows | None] | None = None
    methods: tuple[str, ...] = ()  # set by `of_methods`

    def columns_in(self, study: Study) -> list[ResultColumn]:
        return [column for column in self.columns if column.wanted(study)]

    def rows_of(self, analysis: Analysis) -> Rows | None:
        return self.rows(analysis, self.columns_in(analysis.values.study))

    def of_methods(self, *names: str) -> ResultTable:
        """Return this table, stored only by the studies and cases that use one of these methods."""
        return replace(
            self,
            rows=lambda a, columns: self.rows(a, columns) if {*names} & {*a.methods} else None,
            wanted=lambda study: any(map(study.uses, names)) and self.wanted(study),
            methods=names,
        )


def result(
    name: str, meaning: str, find: Callable[[Analysis, Response], Any], label: str = "", **more: Any
) -> ResultColumn:
    """Return a column of a table whose rows come from `response_rows`."""
    return ResultColumn(name, meaning, find, label, **more)


required = partial(result, never_null=always)
"""As `result`, for a column that has a value in every row."""

peak = partial(result, never_null=lambda study: not has_nonlinear_response(study))
"""As `result`, for a peak of the response. Only a yielding building can end without one."""

DIRECTION = required("direction", "`x` or `y`", lambda a, r: r.direction, dtype="string")
METHOD = required(
    "method", "As in `analysis.methods`", lambda a, r: r.demand.method, dtype="string"
)


def stack(
    columns: Iterable[ResultColumn], items: Sequence[tuple[Any, ...]], axes_after: int = 0
) -> dict[str, Any]:
    """Return each column's `find(*item)`, with the items along the second axis.

    Text is a word for each item, or words (batch,), or a `CodedText` that all the items share.
    """
    stacked: dict[str, Any] = {}
    for column in columns:
        stacked[column.name] = found = [column.find(*item) for item in items]
        if column.dtype == "string":
            shared = found and isinstance(found[0], CodedText)
            stacked[column.name] = found[0] if shared else _text(found, axes_after)
    return stacked


def _text(found: Sequence[Any], axes_after: int) -> CodedText:
    if not any(isinstance(each, np.ndarray) for each in found):
        return CodedText.along(found, axes_after)
    words = np.stack(np.broadcast_arrays(*(np.asarray(each, dtype=object) for each in found)), 1)
    return CodedText(words.ravel().tolist(), np.arange(words.size).reshape(words.shape))


def response_rows(
    analysis: Analysis, columns: Iterable[ResultColumn], *inner: int, linear: bool = True
) -> Rows:
    """Return rows (batch, direction and method, *inner), from `find(analysis, response)`."""
    responses = analysis.responses.values() if linear else analysis.all_responses
    items = [(analysis, response) for response in responses]
    return Rows((len(analysis.values), len(items), *inner), stack(columns, items, len(inner)))
