"""Results side by side. The bars lie flat where their names are long."""

from __future__ import annotations

from dataclasses import replace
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
    if x == "infill_pattern" and not plot.spec.hue:  # a pattern keeps its colour
        plot.spec = replace(plot.spec, hue=x)
    abreast = 1 if plot.spec.hue in (None, x) else len(plot.levels(rows, str(plot.spec.hue)))
    letters = sum(len(labels.value_label(x, level)) for level in levels)
    alone = not plot.spec.panels and len(plot.spec.results) == 1
    flat = letters > (90 if alone else 32) and not marks.is_numeric(x, levels)
    along = "x" if flat else "y"
    longest = max(len(labels.value_label(x, level)) for level in levels)
    tall_em = len(levels) * max(1.7 if longest <= 36 else 4, 1.0 * abreast + 0.5)
    panels = plot.panels(rows, along=along, height_em=tall_em if flat else 0)
    width = marks.GROUP_WIDTH / abreast
    for panel in panels:
        bar = panel.ax.barh if flat else panel.ax.bar
        room_em = width * (panel.height_em if flat else panel.width_em) / len(levels)
        for index, series in enumerate(plot.series(panel.rows, among=rows)):
            stats = marks.spread(series.rows, x, panel.result).reindex(levels)
            at = marks.bar_places(len(levels), index, abreast)
            bars = bar(at, stats["median"], width, **series.look.bar)
            if abreast > 1 or plot.spec.hue not in (None, x):
                plot.legend.setdefault(series.label, bars[0])
            if stats["count"].max() > 1:
                whisker = panel.ax.hlines if flat else panel.ax.vlines
                whisker(at, stats["low"], stats["high"], color="black")
                plot.note_spread(f"Bars are medians, and whiskers {marks.BAND},")
            elif room_em > (0.85 if flat else 2.1):
                counted = plot.catalogue.is_count(plot.spec.table, panel.result)
                texts = [
                    labels.significant(value, 1 if counted else 3) for value in stats["median"]
                ]
                bounds = marks.lower_bounds(plot, series.rows, x, panel.result)
                texts = [
                    "≥" * (level in bounds) + text
                    for level, text in zip(levels, texts, strict=True)
                ]
                panel.ax.bar_label(
                    bars, texts, padding=2, fontsize="x-small", bbox=marks.OVER_LINES
                )
    if plot.spec.hue == x:
        plot.legend_title = None
    marks.category_axis(plot, panels, x, levels, "y" if flat else "x")
    if flat:
        panels[0].ax.invert_yaxis()
    marks.result_axis(plot, panels, along, headroom=1.2 if flat else 1.1)
    return plot.title()


KIND = Kind(
    draw,
    roles={"x": "axis", "y": "results", "hue": "axis", "panels": "axis"},
    required=("x", "y"),
)
