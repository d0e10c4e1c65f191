"""What a reader is told first, on the console and on the page."""

from dataclasses import dataclass

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Section, Table
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.findings.headlines import headlines_of
from pipeline.render.findings.headlines.headline import Headline
from pipeline.render.findings.influences import influences_of
from pipeline.render.findings.model_summary import model_summaries
from pipeline.render.queries.baseline import baseline_of
from pipeline.render.queries.buildings import one_record_per_building
from pipeline.render.vocabulary.text import counted


@dataclass(frozen=True)
class Opening:
    """The opening of a report. `baseline` says which case that is, in a study of several."""

    headlines: list[Headline]
    influences: Section | None
    cautions: list[str]
    baseline: str

    @property
    def tables(self) -> list[Table]:
        return self.influences.tables if self.influences else []


def opening_of(results: Results) -> Opening:
    buildings = one_record_per_building(results)
    baseline = baseline_of(buildings) if buildings.study.n_cases > 1 else None
    # The last chapter's cautions apply to every number, so they are said first.
    *others, last = [chapter.cautions for chapter in chapters_of(results)] or [[]]
    input_warnings = [
        f"{echo.name} has {counted(count, 'likely slip')}, on which these numbers rest."
        for echo in model_summaries(results.study)
        if (count := sum(remark.kind == "warning" for remark in echo.remarks))
    ]
    return Opening(
        headlines_of(results),
        influences_of(results),
        list(
            dict.fromkeys(said for cautions in (input_warnings, last, *others) for said in cautions)
        ),
        baseline.sentence if baseline else "",
    )
