"""What the figures of nonlinear histories share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pipeline.render.figures.kind import NothingToDraw
from pipeline.render.queries.basis import RECORD
from pipeline.topics.hinges.plotting import bars_caption
from pipeline.topics.history.queries import METHOD

if TYPE_CHECKING:
    from collections.abc import Callable

    from pipeline.engine.compute.analysis import Analysis
    from pipeline.render.figures.plot import Plot, Series
    from pipeline.study.sweep.study import Study
    from pipeline.topics.history.runs import HistoryRun
    from seiscore.arrays import Floats

MOST_PANELS = 8
COLLAPSE: dict[str, Any] = {"marker": "X", "linestyle": "none", "color": "black", "clip_on": False}


@dataclass(frozen=True)
class RunInTime:
    """A case's nonlinear history, run again for a figure, since the tables hold only its peaks."""

    series: Series
    analysis: Analysis
    run: HistoryRun
    time: Floats
    storeys: dict[str, Floats]  # see `storey_histories`

    @property
    def name(self) -> str:
        return self.series.label or self.run.record


def runs_in_time(plot: Plot) -> list[RunInTime]:
    """Return one case's history for each value of hue, along the figure's direction."""
    import numpy as np

    from pipeline.topics.history.runs import history_of, run_of
    from seiscore.assessment.outcome import storey_histories

    direction, found = plot.spec.options["direction"], []
    for series, analysis in plot.case_series():
        if METHOD not in analysis.methods or direction not in analysis.static:
            continue
        history = history_of(analysis, 0, direction)
        if history.ended_by in ("failed", "gravity"):
            plot.note("A history that failed, or whose frame fell under its weight, is left out.")
            continue
        time = history.step * np.arange(len(history.motion))
        storeys = storey_histories(analysis.structure, direction, history)
        found.append(
            RunInTime(series, analysis, run_of(analysis, 0, direction, history), time, storeys)
        )
    if not found:
        raise NothingToDraw(f"its cases have no nonlinear history along {direction}")
    plot.note(*bars_caption(plot.results, [each.series.rows["case_id"].iloc[0] for each in found]))
    return found


def suggested_with_runs(*entries: dict[str, Any]) -> Callable[[Study], list[dict[str, Any]]]:
    """Return a `Kind.suggest` whose entries have a panel for each value of the leading axis."""

    def suggest(study: Study) -> list[dict[str, Any]]:
        from pipeline.render.queries.axes import axes_of

        if not study.uses(METHOD):
            return []
        few = [axis.name for axis in axes_of(study) if axis.size <= MOST_PANELS]
        hue = min(few, key=lambda name: name == RECORD, default=None)
        return [entry | {"hue": hue} for entry in entries]

    return suggest
