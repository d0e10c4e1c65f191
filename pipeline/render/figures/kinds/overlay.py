"""Several results of one unit against a swept setting, on one pair of axes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind, NothingToDraw
from pipeline.render.vocabulary import labels

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot


def draw(plot: Plot) -> str:
    from pipeline.render.figures.looks import nth_look
    from pipeline.render.figures.plot import Series

    x, results = str(plot.spec.x), plot.spec.results
    units = {labels.unit(result) for result in results}
    if len(units) > 1:
        raise NothingToDraw("its results differ in unit, so they need kind lines")
    rows = plot.rows()
    levels = plot.levels(rows, x)
    panels = plot.panels(rows, results=results[:1])
    for panel in panels:
        for place, result in enumerate(results):
            look = nth_look(place, plot.style.colour)
            series = Series(result, plot.words(result), look, panel.rows)
            marks.line_along(plot, panel, series, x, levels, result)
    marks.x_axis(plot, panels, x, levels)
    (unit,) = units
    name = plot.spec.options["label"] or plot.words(results[0])
    marks.result_axis(plot, panels, name=f"{name} ({unit})" if unit else name)
    return plot.title(against=x)


KIND = Kind(
    draw,
    roles={"x": "any", "y": "results", "panels": "axis"},
    required=("x", "y"),
    options={"label": "", "log": False},
)
