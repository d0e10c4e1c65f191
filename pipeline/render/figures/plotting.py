"""How a topic takes part in the common kinds of figure. Imports no plotting library."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.store.results import Results
    from pipeline.study.sweep.study import Study

Entry = dict[str, Any]  # of `sweep.figures`


@dataclass(frozen=True)
class SweptAxes:
    """A study's axes, by their columns' names, from which its default figures are chosen.

    few: those with few enough values to be series, the best first.
    """

    every: Sequence[str]
    few: Sequence[str]

    def without(self, name: str) -> SweptAxes:
        return SweptAxes(*([n for n in names if n != name] for names in (self.every, self.few)))


class Plotting:
    """What `Topic.plotting` returns. A subclass overrides what it has."""

    def default_figures(self, catalogue: Any, axes: SweptAxes) -> Iterable[Entry]:
        """Return its figures for a sweep that declares none. It is given the `Catalogue`."""
        return ()

    def key_words(self, study: Study) -> Mapping[str, Mapping[str, str]]:
        """Return, for each key column whose values depend on the study, their words in order."""
        return {}

    def usual_keys(self, study: Study, table: str, keys: Sequence[str]) -> Mapping[str, Any]:
        """Return the value at which to hold each of a table's keys, if a figure chooses none."""
        return {}

    def only_method(self, study: Study, shown: Sequence[str]) -> str | None:
        """Return its method, if no other has values of these columns or changes with them."""
        return None

    def captions(self, results: Results, drawn: DrawnRows) -> Iterable[str]:
        """Return what a caption must say of these rows, or raise NothingToDraw."""
        return ()

    def limits(self, results: Results, result: str) -> Mapping[str, float]:
        """Return the lines to draw across a result's axis, by label."""
        return {}

    def lower_bounds(self, results: Results, rows: pd.DataFrame, result: str) -> LowerBounds | None:
        """Return which of these rows give only a lower bound of the result."""
        return None


@dataclass(frozen=True)
class DrawnRows:
    """The rows that a figure draws, their table, and the results among their columns."""

    table: str
    rows: pd.DataFrame
    results: Sequence[str]


@dataclass(frozen=True)
class LowerBounds:
    """A mask of the rows that are lower bounds, and the legend's words for them."""

    rows: Any
    label: str
