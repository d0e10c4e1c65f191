"""The topic of the pushover."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from pipeline.topics.interface import Method, Topic

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.compute.tables.table import Reader, ResultTable
    from pipeline.engine.store.results import Results
    from pipeline.render.document.nodes import Section
    from pipeline.render.figures.kind import Kind
    from pipeline.render.findings.methodology.scope import Scope
    from pipeline.study.sweep.study import Study


def _warnings(read: Reader) -> Iterator[str]:
    from pipeline.topics.pushover.queries import LEAST_ROOF_SHARE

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


METHODS = {
    "pushover": Method(
        "Pushover",
    ),
}


class Pushover(Topic):
    methods = METHODS

    def used_in(self, study: Study) -> bool:
        from pipeline.render.queries.questions import pushed_axis

        return study.uses("pushover") or pushed_axis(study) is not None

    def tables(self) -> Iterable[ResultTable]:
        from pipeline.topics.hinges import table as hinges
        from pipeline.topics.pushover.tables import capacity, performance

        own = (table.of_methods("pushover") for table in (performance.TABLE, *capacity.TABLES))
        return *own, hinges.TABLE.of_methods("pushover", "nonlinear_history")

    def warnings(self, study: Study, read: Reader) -> Iterable[str]:
        return _warnings(read) if study.uses("pushover") else ()

    def chapters(self, results: Results) -> Mapping[int, Section | None]:
        from pipeline.render.findings.bars import with_notes_on_bars
        from pipeline.render.findings.chapters import pushed, pushover

        stored = pushover.chapter(results) if results.study.uses("pushover") else None
        return {60: with_notes_on_bars(stored, results), 150: pushed.chapter(results)}

    def sheet(self, analysis: Analysis) -> Mapping[int, Section | None]:
        from pipeline.topics.pushover.sheet import section

        return {130: section(analysis)} if "pushover" in analysis.methods else {}

    def method_text(self, cases: Scope) -> Mapping[int, Section]:
        from pipeline.topics.pushover.method_text import sections

        return sections(cases)

    def kinds(self) -> Mapping[str, Kind]:
        from pipeline.render.figures.kind import kinds_in
        from pipeline.topics.pushover import figures

        return kinds_in(figures)


TOPIC = Pushover()
