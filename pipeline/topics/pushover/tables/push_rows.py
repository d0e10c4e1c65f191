"""What the pushover's tables share: each has some rows for every push of every case."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.item_rows import item_table
from pipeline.engine.compute.tables.table import ResultTable
from pipeline.topics.hinges.table import KEYS

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.topics.pushover.pushes import Push

EARTHQUAKES = ("dbe", "mce")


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
