"""The `checks` table, with a row for each check of the code along each direction.

Each column's `find` takes the analysis, a direction and a check, and returns an array (batch,).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn, always
from pipeline.engine.compute.tables.table import DIRECTION, ResultTable, Rows, stack

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis

_text = partial(ResultColumn, dtype="string", never_null=always)

COLUMNS = (
    replace(DIRECTION, find=lambda a, direction, c: direction),
    _text("check", "One of [the list](checks.md)", lambda a, d, c: c.name),
    ResultColumn("storey", "The worst", lambda a, d, c: c.storey, dtype="int32"),
    ResultColumn("value", "What the check compares", lambda a, d, c: c.value),
    ResultColumn("limit", "What it is compared with", lambda a, d, c: c.limit),
    ResultColumn(
        "passed",
        "Empty when the check cannot be made",
        lambda a, d, c: np.where(c.made, c.passed, np.nan),
        dtype="bool",
    ),
    _text("clause", "Of the standard", lambda a, d, c: c.clause),
    _text("note", "How the check was made, or why it was not", lambda a, d, c: c.note),
    _text("kind", "`requirement`, `irregularity` or `advice`", lambda a, d, c: c.kind),
)


def _rows(analysis: Analysis, columns: Sequence[ResultColumn]) -> Rows:
    items = [
        (analysis, direction, check)
        for direction, checks in analysis.checks.items()
        for check in checks
    ]
    keep = np.empty((len(analysis.values), len(items)), dtype=bool)
    for place, (_, _, check) in enumerate(items):
        keep[:, place] = check.applies
    return Rows(keep.shape, stack(columns, items), None if keep.all() else keep)


TABLE = ResultTable(
    "checks",
    "One row for each case, `direction` and `check` that applies. **Only a requirement fails the "
    "code**, so count failures with `checks.query(\"kind == 'requirement' and passed == False\")`. "
    "Tables that the first release stored have no `kind`.",
    COLUMNS,
    _rows,
)
