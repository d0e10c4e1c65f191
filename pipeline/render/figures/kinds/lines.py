"""Results against a swept setting, a line for each value of hue."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot


def draw(plot: Plot) -> str:
    x = str(plot.spec.x)
    rows = plot.rows()
    levels = plot.levels(rows, x)
    panels = plot.panels(rows)
    for panel in panels:
        for series in plot.series(panel.rows, among=rows):
            marks.line_along(plot, panel, series, x, levels, panel.result)
    marks.x_axis(plot, panels, x, levels)
    marks.result_axis(plot, panels)
    return plot.title(against=x)


KIND = Kind(
    draw,
    roles={"x": "any", "y": "results", "hue": "axis", "panels": "axis"},
    required=("x", "y"),
    options={"log": False},
)
