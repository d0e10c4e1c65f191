"""A point for each case: a result against a sampled setting or another result."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind
from pipeline.render.vocabulary import labels

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot


def draw(plot: Plot) -> str:
    x = str(plot.spec.x)
    rows = plot.rows()
    levels = plot.levels(rows, x)
    numeric = marks.is_numeric(x, levels)
    places = {level: place for place, level in enumerate(levels)}
    panels = plot.panels(rows)
    for panel in panels:
        crowd = len(panel.rows) > 300
        for series in plot.series(panel.rows, among=rows):
            look = {**series.look.line, "linestyle": "none"}
            panel.ax.plot(
                series.rows[x] * labels.scale(x) if numeric else series.rows[x].map(places),
                series.rows[panel.result] * labels.scale(panel.result),
                markersize=plot.style.font_pt * (0.25 if crowd else 0.42),
                alpha=0.55 if crowd else 1,
                rasterized=len(panel.rows) > 3000,
                **look,
            )
            if series.label:
                plot.legend.setdefault(series.label, panel.ax.plot([], [], **look)[0])
    marks.x_axis(plot, panels, x, levels)
    marks.result_axis(plot, panels)
    if plot.selection.varying:
        plot.note_spread("Each point is one case; they range")
    return plot.title(against=x)


KIND = Kind(
    draw,
    roles={"x": "any", "y": "results", "hue": "axis", "panels": "axis"},
    required=("x", "y"),
    defaults={"y": "max_drift_ratio"},
    options={"log": False},
)
