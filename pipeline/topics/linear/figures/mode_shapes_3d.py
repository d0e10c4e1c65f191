"""The first modes in three dimensions, which show twist. A row for each value of hue."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures.kind import Kind
from pipeline.render.vocabulary import labels

if TYPE_CHECKING:
    from pipeline.render.drawing.mode_shapes import ModeShape
    from pipeline.render.figures.plot import Plot

_TITLE_EM, _TALLEST_EM = 3.2, 17


def draw(plot: Plot) -> str:
    from pipeline.render.drawing.mode_shapes import first_mode_shapes
    from pipeline.render.drawing.modes import draw_mode, page_bounds
    from pipeline.render.drawing.outline import outline_of
    from pipeline.render.drawing.pen import Pen

    style, hue = plot.style, plot.spec.hue
    drawn = [
        (
            series,
            outline_of(each.structure.building),
            first_mode_shapes(each.structure, plot.spec.options["modes"]),
        )
        for series, each in plot.case_series()
    ]
    most = max(len(shapes) for _, _, shapes in drawn)
    columns = 2 if most == 4 else min(most, 3)
    lines = -(-most // columns)
    spans = [high - low for low, high in (page_bounds(outline) for _, outline, _ in drawn)]
    panel_em = (style.width_em - 2) / columns
    heights = [
        min(panel_em * up / across, _TALLEST_EM) for across, up in spans for _ in range(lines)
    ]
    height_em = sum(heights) + _TITLE_EM * len(heights)
    plot.figure.set_size_inches(style.size_in(height_em * style.em_in))
    cells = plot.figure.add_gridspec(len(heights), columns, height_ratios=heights)
    for row, (series, outline, shapes) in enumerate(drawn):
        for mode, shape in enumerate(shapes):
            ax = plot.figure.add_subplot(cells[row * lines + mode // columns, mode % columns])
            draw_mode(ax, outline, shape, Pen(style.colour))
            ax.set_title(_heading(mode, shape), size="small")
            if hue and not mode:
                name = plot.wrap(plot.phrase(hue, series.value), heights[row * lines])
                ax.text(
                    0,
                    0.5,
                    name,
                    transform=ax.transAxes,
                    rotation=90,
                    ha="right",
                    va="center",
                    ma="center",
                )
    plot.note("Percentages are modal masses. Movements are magnified; dotted floors are at rest.")
    if any(column.short_from is not None for _, each, _ in drawn for column in each.columns):
        plot.note("Short columns are drawn thick.")
    return plot.title("Shapes of the first modes")


def _heading(mode: int, shape: ModeShape) -> str:
    from pipeline.render.drawing.mode_shapes import mass_words

    return f"Mode {mode + 1}: {labels.significant(shape.period_s)} s\n{mass_words(shape)}"


KIND = Kind(draw, roles={"hue": "axis"}, tables=("cases",), options={"modes": (3, 1, 2, 4, 5, 6)})
