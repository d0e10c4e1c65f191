"""`register_column`: a user's own result column, as a topic that has nothing else."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn, split_unit
from pipeline.errors import InputError
from pipeline.study.plugins import register_topic
from pipeline.topics.interface import Topic

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from seiscore.seismic.response import Response


def register_column(
    table: str,
    name: str,
    find: Callable[[Analysis, Response], Any],
    label: str = "",
    *,
    percent: bool = False,
) -> None:
    """Add a column of numbers to the studies that list the calling module under `plugins`.

    table: "summary" or "storeys".
    name: ends in its unit, as in `lever_arm_m`.
    find: given a batch of cases and its response to one method along one direction, returns an
        array (case,) for "summary" or (case, storey) for "storeys". NaN is stored as empty.
    label: its words in figures and tables; without one, the name in words.
    percent: it is stored as a fraction, and shown in per cent.
    """
    if table not in ("summary", "storeys"):
        raise InputError(f"register_column: found the table {table!r}. Use summary or storeys.")
    if not callable(find):
        raise InputError(f"register_column: found {find!r}. Give find(analysis, response).")

    def checked(analysis: Analysis, response: Response) -> Any:
        found = np.asarray(find(analysis, response))
        shape = response.shear.shape[: 1 if table == "summary" else 2]
        # Broadcasting would take a value for each case as one for each storey.
        if found.shape != shape or found.dtype.kind not in "biuf":
            raise InputError(
                f"plugins: the column {name} gave {found.dtype} of shape {found.shape}. It needs "
                f"numbers of shape {shape}: one for each case{' and storey' * (len(shape) - 1)}."
            )
        return found.astype(float)

    heading = label or split_unit(str(name))[0]
    column = ResultColumn(name, "", checked, label, percent=percent, heading=heading)
    register_topic(_OneColumn(table, column))


class _OneColumn(Topic):
    def __init__(self, table: str, column: ResultColumn) -> None:
        self._columns = {table: [column]}

    def columns(self) -> Mapping[str, Iterable[ResultColumn]]:
        return self._columns
