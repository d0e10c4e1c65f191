"""The chapters of findings: those that any study may have, and those of its topics."""

from functools import lru_cache

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Section
from pipeline.render.findings.chapters import (
    cautions,
    chance,
    comparison,
    extremes,
    failures,
    hill,
    one_case,
    sensitivity,
)
from pipeline.render.queries.buildings import one_record_per_building
from pipeline.topics.registry import in_place_order, topics_in

# By place, among those of the topics. Each gives None when it does not apply.
COMMON = {
    20: hill.chapter,
    30: one_case.chapter,
    90: chance.chapter,
    100: sensitivity.chapter,
    140: comparison.chapter,
    160: extremes.chapter,
    200: failures.chapter,
}


@lru_cache(maxsize=1)  # the report and the console ask one after the other
def chapters_of(results: Results) -> list[Section]:
    """Return the chapters in the order in which they are printed. The cautions come last."""
    buildings = one_record_per_building(results)
    common = {place: chapter(buildings) for place, chapter in COMMON.items()}
    found = in_place_order([common, *(t.chapters(buildings) for t in topics_in(results.study))])
    return [*found, *filter(None, [cautions.chapter(buildings)])]
