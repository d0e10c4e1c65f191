"""The `modes` table, with each mode's period and mass ratios.

Each column's `find` takes the modes along x, along y, or of both together, and returns an array
(batch, mode).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn, always
from pipeline.engine.compute.tables.table import ResultTable, Rows
from seiscore.solvers.linear.floors import FREEDOMS

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis


def _mass_ratio(freedom: str) -> ResultColumn:
    turns = freedom == "rz"
    whole = "the floors' polar inertia, each about its own centre of mass" if turns else "the mass"
    return ResultColumn(
        f"mass_ratio_{freedom}",
        f"The mode's share of {whole}",
        lambda modes: modes.mass_ratio(freedom),
        "Modal mass in torsion" if turns else f"Modal mass along {freedom}",
        percent=True,
        never_null=always,
    )


MODE = ResultColumn(
    "mode",
    "From 1, longest period first",
    lambda count: np.arange(1, count + 1),
    dtype="int32",
    never_null=always,
)
COLUMNS = (
    MODE,
    ResultColumn("period_s", "Undamped", lambda modes: modes.period, never_null=always),
    *map(_mass_ratio, FREEDOMS),
)


def _rows(analysis: Analysis, columns: Sequence[ResultColumn]) -> Rows:
    x = analysis.structure.modes["x"]
    y = analysis.structure.modes.get("y", x)
    sets = [x] if x is y else [x, y]
    found = {c.name: np.hstack([c.find(modes) for modes in sets]) for c in columns if c is not MODE}
    batch, count = found["period_s"].shape
    if x is not y:
        # Of equal periods, x comes first whichever way rounding falls.
        order = np.argsort(np.hstack([x.omega, y.omega * (1 + 1e-9)]), axis=1, kind="stable")
        order += count * np.arange(batch)[:, None]
        found = {name: values.take(order) for name, values in found.items()}
    return Rows((batch, count), {MODE.name: MODE.find(count), **found})


TABLE = ResultTable(
    "modes", "One row for each case and `mode`, with x and y together.", COLUMNS, _rows
)
