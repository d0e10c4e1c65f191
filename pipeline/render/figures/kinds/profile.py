"""Storey results up the height of the building."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot


def draw(plot: Plot) -> str:
    y = str(plot.spec.y)
    rows = plot.rows(free=["storey"])
    panels = plot.panels(rows, aspect=1.5, min_em=9, along="x")
    for panel in panels:
        for series in plot.series(panel.rows, among=rows):
            stats = marks.spread(series.rows, y, panel.result).sort_index()
            if panel.result == "displacement_mm" and len(stats):
                stats.loc[0] = 0  # the base does not move
                stats = stats.sort_index()
            marks.line(plot, panel, series, stats.index, stats, upright=True)
    marks.number_axis(plot, panels, y, plot.levels(rows, y), "y")
    if rows[y].min() > 0 and "displacement_mm" in plot.spec.results:
        panels[0].ax.set_ylim(bottom=0)
    marks.result_axis(plot, panels, "x")
    return plot.title()


KIND = Kind(
    draw,
    roles={"x": "results", "y": "result", "hue": "axis", "panels": "axis"},
    required=("x", "y"),
    defaults={"x": "drift_ratio", "y": "storey"},
    tables=("storeys", "pushover_storeys"),
    options={"log": False},
)
