"""The time history of the building with its hinges."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from pipeline.engine.compute.method import Method

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.compute.tables.table import Reader, ResultTable
    from pipeline.engine.store.results import Results
    from pipeline.render.findings.table import Chapter
    from pipeline.render.sheet.blocks import Section
    from seiscore.arrays import Direction
    from seiscore.seismic.response import Response


def _response(analysis: Analysis, direction: Direction) -> Response:
    from pipeline.engine.compute.shaken import response_of

    return response_of(analysis, direction)


def _tables() -> tuple[ResultTable, ...]:
    from pipeline.engine.compute.tables import hinges

    return (hinges.TABLE,)


def _warnings(read: Reader) -> Iterator[str]:
    runs = read("summary", ["case_id", "direction", "ended_by"]).dropna()
    failed = runs[runs["ended_by"] == "failed"]
    for case_id, direction, _ in failed.head(1).itertuples(index=False):
        yield (
            f"The solver failed in {len(failed):,} of {len(runs):,} nonlinear histories, first in "
            f"case {case_id} along {direction}. They have no results, and say nothing of the "
            "building: see ended_by in the summary table."
        )


def _chapter(results: Results) -> Chapter | None:
    from pipeline.render.findings.chapters.nonlinear_history import chapter

    return chapter(results)


def _section(analysis: Analysis) -> Section:
    from pipeline.render.sheet.nonlinear_history import section

    return section(analysis)


METHOD = Method(
    "Nonlinear history",
    response=_response,
    tables=_tables,
    history=True,
    rank=10,
    colour=1,
    section=_section,
    chapter=_chapter,
    warnings=_warnings,
    assumption="A nonlinear history has the pushover's hinges and struts, and the damping of the "
    "elastic modes, which stays as it is when they yield. The record acts along one direction at "
    "a time, without accidental torsion, and is never reduced by I/R. No check rests on it.",
)
