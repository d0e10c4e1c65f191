"""The questions that are put to every study. A new one is a module and an entry here."""

from collections.abc import Callable
from functools import lru_cache

from pipeline.engine.compute.methods import LINEAR, METHODS
from pipeline.engine.store.results import Results
from pipeline.render.findings.chapters import (
    cautions,
    chance,
    comparison,
    design,
    editions,
    extremes,
    failures,
    fragility,
    frame_shares,
    ground_columns,
    hill,
    one_case,
    provisions_1984,
    pushed,
    record_sets,
    remedies,
    retrofit,
    sensitivity,
    soft_storey_factor,
)
from pipeline.render.findings.table import Chapter
from pipeline.render.queries.buildings import of_buildings
from pipeline.study.settings.analysis import NONLINEAR_METHODS


def _of_method(name: str) -> Callable[[Results], Chapter | None]:
    return lambda results: METHODS[name].chapter(results) if results.study.uses(name) else None


# In the order in which they are printed. Each gives None when it does not apply.
CHAPTERS: tuple[Callable[[Results], Chapter | None], ...] = (
    hill.chapter,
    one_case.chapter,
    retrofit.chapter,
    soft_storey_factor.chapter,
    *map(_of_method, NONLINEAR_METHODS),
    fragility.quick_chapter,
    chance.chapter,
    sensitivity.chapter,
    remedies.chapter,
    record_sets.chapter,
    editions.chapter,
    comparison.chapter,
    pushed.chapter,
    extremes.chapter,
    ground_columns.chapter,
    *map(_of_method, LINEAR),
    design.chapter,
    failures.chapter,
    frame_shares.chapter,
    provisions_1984.chapter,
    cautions.chapter,
)


@lru_cache(maxsize=1)  # the report and the console ask one after the other
def chapters_of(results: Results) -> list[Chapter]:
    """An IDA's comes first, and is the only one to see every record of it."""
    buildings = of_buildings(results)
    found = [fragility.chapter(results), *(chapter(buildings) for chapter in CHAPTERS)]
    return [chapter for chapter in found if chapter is not None]
