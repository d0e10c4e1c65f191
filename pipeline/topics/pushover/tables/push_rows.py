"""What the pushover's tables share: each has some rows for every push of every case."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.item_rows import item_table
from pipeline.engine.compute.tables.table import ResultTable
from pipeline.topics.hinges.table import KEYS
from pipeline.topics.pushover.words import EARTHQUAKES

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.topics.pushover.pushes import Push


def _pushes(analysis: Analysis) -> list[list[Push]]:
    from pipeline.topics.pushover.pushes import pushes_of  # its kernels take time to load

    return pushes_of(analysis)


def push_table(
    name: str,
    meaning: str,
    columns: Sequence[ResultColumn],
    view: Callable[[Any], tuple[int, Any]],
    **more: Any,
) -> ResultTable:
    """Return an `item_table` whose items are each case's pushes."""
    return item_table(_pushes, KEYS, name, meaning, columns, view, **more)


def at_dbe_and_mce(
    name: str, meaning: str, find: Callable[[Any, str], Any], label: str, **more: Any
) -> Iterator[ResultColumn]:
    """Yield a column for each earthquake, whose name fills the braces in `name`."""
    for each in EARTHQUAKES:
        yield ResultColumn(
            name.format(each),
            meaning,
            partial(lambda earthquake, item: find(item, earthquake), each),
            label.format(each.upper()) if "{}" in label else f"{label} at {each.upper()}",
            **more,
        )
