"""The pushover: a nonlinear static analysis, and the assessment of its curve."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from pipeline.engine.compute.method import Method

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.compute.tables.table import ResultTable
    from pipeline.engine.store.results import Results
    from pipeline.render.findings.table import Chapter
    from pipeline.render.sheet.blocks import Section


def _tables() -> tuple[ResultTable, ...]:
    from pipeline.engine.compute.tables import capacity, fragility, hinges, performance

    return performance.TABLE, *capacity.TABLES, hinges.TABLE, fragility.QUICK


def _warnings(read: Callable[[str, list[str]], pd.DataFrame]) -> Iterator[str]:
    from pipeline.render.queries.pushes import LEAST_ROOF_SHARE

    pushes = read("performance", ["case_id", "direction", "sense", "ended_by", "roof_share"])

    def among(some: pd.DataFrame) -> str:
        case_id, direction, sense, *_ = some.iloc[0]
        return (
            f"in {len(some):,} of {len(pushes):,} pushes, first in case {case_id} along "
            f"{sense}{direction}"
        )

    if len(failed := pushes[pushes["ended_by"] == "solver"]):
        yield (
            f"The solver failed {among(failed)}. That says nothing of the building: see ended_by "
            "in the performance table."
        )
    if len(held := pushes[pushes["roof_share"] < LEAST_ROOF_SHARE]):
        yield (
            f"The roof sways under half as far as a lower floor {among(held)}. It is a poor "
            "gauge of such a building, so do not rely on those targets and levels: see roof_share "
            "in the performance table."
        )


def _chapter(results: Results) -> Chapter | None:
    from pipeline.render.findings.chapters.pushover import chapter

    return chapter(results)


def _section(analysis: Analysis) -> Section:
    from pipeline.render.sheet.pushover import section

    return section(analysis)


METHOD = Method(
    "Pushover",
    tables=_tables,
    section=_section,
    chapter=_chapter,
    warnings=_warnings,
    assumption="A pushover keeps one pattern of forces, at the centres of mass and along one "
    "direction at a time, so it leaves out higher modes, accidental torsion and damage from "
    "cycles. Its targets are for the 5 % damped elastic spectrum without I or R: Z/2 for the "
    "design basis earthquake (DBE), and twice that for the maximum considered one (MCE). Under "
    "IS 1893:1984, which has no elastic spectrum, they are for that of 2016.",
)
