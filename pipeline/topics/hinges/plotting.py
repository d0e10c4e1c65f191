"""What any figure of yielding buildings says of their bars."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from pipeline.engine.compute.all_tables import all_tables
from pipeline.render.figures.plotting import DrawnRows, Plotting
from pipeline.study.settings.conditions import NONLINEAR_METHODS

if TYPE_CHECKING:
    from pipeline.engine.store.results import Results


class HingesPlotting(Plotting):
    def captions(self, results: Results, drawn: DrawnRows) -> Iterable[str]:
        rows = drawn.rows
        if "method" in rows:
            return bars_caption(
                results, rows.loc[rows["method"].isin(NONLINEAR_METHODS), "case_id"]
            )
        return bars_caption(results, rows["case_id"]) if is_nonlinear(drawn.table) else ()


def is_nonlinear(table: str) -> bool:
    """Return whether all of a table's rows come from nonlinear methods."""
    return bool({*all_tables()[table].methods} & {*NONLINEAR_METHODS})


def bars_caption(results: Results, case_ids: Iterable[int]) -> list[str]:
    """Return the sentence that these cases' bars differ, if they do."""
    from pipeline.topics.hinges.bars import different_bars  # pandas is slow to import

    bars = different_bars(results, case_ids)
    return [str(bars)] if bars else []
