"""How a topic takes part in the page's chart and 3D view."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd
from numpy.typing import ArrayLike

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.store.results import Results
from pipeline.render.explorer.geometry import ViewGeometry
from pipeline.render.explorer.packing import Json
from pipeline.render.queries.baseline import Baseline
from pipeline.study.sweep.study import Study
from pipeline.topics.registry import topics_in


@dataclass(frozen=True)
class ChartTable:
    """A table that the chart can draw. In it, a case and its keys name one row."""

    table: str
    title: str
    main: tuple[str, ...]  # the results that are kept longest; the first is drawn first
    share: int = 1  # of the budget


class Caution(NamedTuple):
    """A caution: its words, a mask of the rows that it concerns, and the results, if not all."""

    words: str
    rows: ArrayLike
    results: Sequence[str] | None = None


class Explorer:
    """What `Topic.explorer` returns. A subclass overrides what it has."""

    def offers(self) -> Mapping[int, ChartTable]:
        """Return its tables that the chart can draw, by place."""
        return {}

    def withheld(self, results: Results, table: str, names: list[str]) -> tuple[list[str], str]:
        """Return those of these results that would mislead in the chart, and a sentence on why."""
        return [], ""

    def notes(self, results: Results, table: str, name: str, method: str | None) -> Iterable[str]:
        """Return what holds for every value of a result by one method."""
        return ()

    def cautions(self, results: Results, rows: pd.DataFrame) -> Iterable[Caution]:
        """Return what must be said of some of these rows."""
        return ()

    def details(self, results: Results, table: str, rows: pd.DataFrame) -> Mapping[str, pd.Series]:
        """Return, by column, the text that the chart shows when the pointer is over each row."""
        return {}

    def cases(self, results: Results, baseline: Baseline) -> Mapping[int, list[tuple[int, str]]]:
        """Return the cases that the 3D view should offer, each with its reason, by place."""
        return {}

    def view(self, analysis: Analysis, geometry: ViewGeometry, results: Results | None) -> Json:
        """Return what the 3D view shows on a building. The sheet's view has no results."""
        return {}


def explorers_of(study: Study) -> list[Explorer]:
    return [each for topic in topics_in(study) if (each := topic.explorer())]


def matching_rows(rows: pd.DataFrame, other: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """Return, for each of `rows`, the row of `other` that has the same keys."""
    return rows[keys].merge(other, how="left")
