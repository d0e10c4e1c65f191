"""What the pushover's tables share: each has some rows for every push of every case."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from pipeline.engine.compute.result_column import ResultColumn, always
from pipeline.engine.compute.tables.item_rows import item_table
from pipeline.engine.compute.tables.table import ResultTable
from pipeline.topics.history.run_columns import without_runs

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.topics.pushover.pushes import Push

EARTHQUAKES = ("dbe", "mce")

_KEYS = (
    ResultColumn(
        "direction", "`x` or `y`", lambda push: push.direction, dtype="string", never_null=always
    ),
    ResultColumn(
        "sense",
        "`+` or `-`: towards the larger or the smaller coordinate",
        lambda push: push.sense,
        "Sense of the push",
        dtype="string",
        never_null=without_runs,
    ),
)


def _pushes(analysis: Analysis) -> list[list[Push]]:
    from pipeline.topics.pushover.pushes import pushes_of  # its kernels take time to load

    return pushes_of(analysis)


def push_table(
    name: str,
    meaning: str,
    columns: Sequence[ResultColumn],
    view: Callable[[Any], tuple[int, Any]],
    of: Callable[[Analysis], Sequence[Sequence[Any]]] = _pushes,
    **more: Any,
) -> ResultTable:
    """As `item_table`. `of` lists each case's pushes, or whatever has a direction and a sense."""
    return item_table(of, _KEYS, name, meaning, columns, view, **more)
