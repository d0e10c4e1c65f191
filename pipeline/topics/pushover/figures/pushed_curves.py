"""Capacity curves for a study that stores none: its few cases are pushed as they are drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.errors import InputError
from pipeline.render.figures.kind import Kind, NothingToDraw
from pipeline.render.vocabulary import labels
from pipeline.topics.hinges.plotting import bars_caption
from pipeline.topics.pushover.figures.curves import CurveDrawer, PushRows

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot


def draw(plot: Plot) -> str:
    from pipeline.engine.compute.case import case_rows  # the kernels take time to load
    from pipeline.topics.pushover.queries import analyse_push

    direction, pushes, refusals = plot.spec.options["direction"], [], []
    for series in plot.series(plot.cases()):
        try:
            analysis = analyse_push(plot.study, int(series.rows["case_id"].iloc[0]), direction, "+")
        except InputError as refusal:
            refusals.append(str(refusal).rstrip("."))
            continue
        capacity, events, performance = (
            case_rows(analysis, table) for table in ("capacity", "events", "performance")
        )
        pushes.append((series, PushRows(capacity, events, performance.iloc[0])))
        if len(series.rows) > 1:
            plot.note("Where several cases share a series, the first is drawn.")
    if not pushes:
        raise NothingToDraw(labels.in_sentence(refusals[0]))
    plot.note(*bars_caption(plot.results, [series.rows["case_id"].iloc[0] for series, _ in pushes]))
    if refusals:
        plot.note(f"Cases left out, as they cannot be pushed: {len(refusals)}.")
    panels, drawer = plot.bare_panels([""], aspect=0.7, min_em=16), CurveDrawer(plot)
    for series, push in pushes:
        drawer.curve(panels[0].ax, series, push)
    drawer.finish(panels)
    return plot.title(f"Capacity curves along +{direction}")


KIND = Kind(
    draw,
    roles={"hue": "axis"},
    tables=("cases",),
    options={"direction": ("x", "y")},
    shares_analyses=True,
)
