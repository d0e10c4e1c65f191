"""How a result is distributed over many cases: cumulative, or as a histogram."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind
from pipeline.render.vocabulary import labels

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot

BINS = 30


def draw(plot: Plot) -> str:
    import numpy as np
    import seaborn as sns

    swept = plot.catalogue.swept
    if not plot.spec.spread and not any(column.sampled for column in swept.values()):
        plot.spread_over(swept)
    rows = plot.rows()
    cumulative = plot.spec.options["form"] == "cumulative"
    panels = plot.panels(rows, along="x")
    for panel in panels:
        scale = labels.scale(panel.result)
        edges = np.histogram_bin_edges(rows[panel.result].dropna() * scale, BINS).tolist()
        for series in plot.series(panel.rows, among=rows):
            values = series.rows[panel.result].dropna().to_numpy(float) * scale
            if not len(values):
                continue
            look = {**series.look.line, "marker": "", "ax": panel.ax}
            if cumulative:
                sns.ecdfplot(x=values, stat="percent", **look)
            else:
                sns.histplot(
                    x=values, bins=edges, stat="percent", element="step", fill=False, **look
                )
            if series.label:
                plot.legend.setdefault(series.label, panel.ax.lines[-1])
        panel.ax.set(xlabel="", ylabel="")
    marks.name_axis(plot, panels, "y", "Cases at or below (%)" if cumulative else "Cases (%)")
    marks.result_axis(plot, panels, "x")
    plot.note_spread("The cases range")
    return f"Distribution of {labels.in_sentence(plot.title())}"


KIND = Kind(
    draw,
    roles={"x": "results", "hue": "axis", "panels": "axis"},
    required=("x",),
    defaults={"x": "max_drift_ratio"},
    options={"form": ("cumulative", "histogram"), "log": False},
)
