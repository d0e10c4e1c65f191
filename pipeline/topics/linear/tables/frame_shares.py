"""The `frame_shares` table: each frame's and wall's share of the storey shears.

Each column's `find` takes the analysis, a direction and the shares by the hand method, and returns
an array (batch, frame or wall, floor).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import DIRECTION, CodedText, ResultTable, Rows
from seiscore.arrays import Direction, Floats

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis


def _shear(part: str, meaning: str) -> ResultColumn:
    return ResultColumn(
        f"{part}_shear_kn", meaning, lambda a, d, hand: getattr(hand, part).swapaxes(1, 2)
    )


def _exact(analysis: Analysis, direction: Direction, hand: object) -> Floats | float:
    from pipeline.topics.linear.hand_method import exact_shares

    exact = exact_shares(analysis, direction)
    return np.nan if exact is None else exact.swapaxes(1, 2)


COLUMNS = (
    replace(DIRECTION, find=lambda a, direction, hand: [direction] * len(hand.elements.kind)),
    ResultColumn(
        "kind", "`frame` or `wall`", lambda a, d, hand: hand.elements.kind, dtype="string"
    ),
    ResultColumn(
        "line",
        "Its grid line, from 1",
        lambda a, d, hand: 1 + np.array(hand.elements.line)[:, None],
        dtype="int32",
    ),
    ResultColumn(
        "storey", "From 1", lambda a, d, hand: 1 + np.arange(hand.direct.shape[1]), dtype="int32"
    ),
    ResultColumn(
        "position_m",
        "Where the line lies across the direction",
        lambda a, d, hand: hand.elements.position[..., None],
    ),
    ResultColumn(
        "roof_stiffness_kn_m",
        "Under a load at the roof",
        lambda a, d, hand: hand.elements.stiffness[..., None],
    ),
    _shear("direct", "Its share before any addition. These add up to the storey shear"),
    _shear("allowance", "What the 30 % rule adds"),
    _shear("top_up", "What the 25 % rule adds"),
    _shear("torsion", "What torsion adds"),
    _shear("design", "The sum of those four"),
    ResultColumn(
        "exact_shear_kn",
        "The frame model's share, with the forces at the centres of mass; null in the shear model",
        _exact,
    ),
)


def _rows(analysis: Analysis, columns: Sequence[ResultColumn]) -> Rows | None:
    if not analysis.values.analysis.hand_method:
        return None
    from pipeline.topics.linear.hand_method import hand_shares

    items = [(analysis, d, analysis.once(hand_shares, d)) for d in analysis.static]
    shapes = [hand.direct.swapaxes(1, 2).shape for _, _, hand in items]
    joined: dict[str, Any] = {}
    for column in columns:
        found = [column.find(*item) for item in items]
        if column.dtype == "string":
            joined[column.name] = CodedText.along([word for words in found for word in words], 1)
        else:
            joined[column.name] = np.hstack(list(map(np.broadcast_to, found, shapes)))
    return Rows(joined["storey"].shape, joined)


TABLE = ResultTable(
    "frame_shares",
    "With `analysis.hand_method=true`: one row for each case, `direction`, frame or wall, and "
    "`storey`, by [the hand method](is1893-1984.md).",
    COLUMNS,
    _rows,
    lambda study: any(study.taken("analysis.hand_method")),
)
