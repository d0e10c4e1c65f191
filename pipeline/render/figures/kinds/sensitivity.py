"""Sobol indices: the share of a result's variance that each sampled setting causes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind, NothingToDraw
from pipeline.render.queries.designs import unsampled_columns
from pipeline.render.vocabulary import labels
from pipeline.study.settings.setting import column_name

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot, Subplot
    from pipeline.render.queries.sobol import SobolIndices
    from pipeline.study.sweep.study import Study

BAR_HEIGHT = 0.38
ORDERS = ("Alone (first order)", "With its interactions (total)")


def draw(plot: Plot) -> str:
    import numpy as np

    sampling = plot.study.sampling
    if sampling is None or not sampling.sensitivity:
        raise NothingToDraw("it needs sweep.samples.sensitivity=true")
    names = [plot.words(column_name(key)) for key in sampling.settings]
    rows = plot.rows()
    plot.selection.notes.clear()  # These rows only name the designs. The indices use every sample.
    panels = plot.panels(rows, along="x", min_em=11, height_em=2.3 * len(names) + 1)
    found = [_indices(plot, panel) for panel in panels]
    drawn = [indices for indices in found if indices is not None]
    if not drawn:
        raise NothingToDraw(" ".join(plot.selection.notes).rstrip("."))
    order = np.argsort(-sum(indices.total for indices in drawn), kind="stable")
    reach = max(1.0, *(max(indices.total + indices.total_margin) for indices in drawn))
    for panel, indices in zip(panels, found, strict=True):
        if indices is not None:
            _bars(plot, panel, indices, order)
        if len(plot.spec.results) > 1:
            panel.ax.set_title(f"{plot.words(panel.result)}\n{panel.ax.get_title()}".strip())
        panel.ax.set_yticks(range(len(names)), [plot.wrap(names[i], 11) for i in order])
        panel.ax.set(xlim=(0, 102 * reach), ylim=(len(names) - 0.5, -0.5), xticks=[0, 50, 100])
        panel.ax.yaxis.grid(False)
    marks.name_axis(plot, panels, "y", "")
    marks.name_axis(plot, panels, "x", "Share of the variance (%)")
    plot.note(f"Whiskers are 95 % bootstrap intervals, from {sampling.count:,} points.")
    if lost := max(indices.lost for indices in drawn):
        plot.note(f"Up to {lost:,} points with an invalid case are left out.")
    return f"Sobol indices of {labels.in_sentence(plot.title())}"


def _indices(plot: Plot, panel: Subplot) -> SobolIndices | None:
    from pipeline.render.queries.sobol import NoIndices, responses, sobol_indices

    designs = panel.rows[[*unsampled_columns(plot.study), "direction", "method"]].drop_duplicates()
    if len(designs) > 1:
        raise NothingToDraw("a panel shows one design: name each axis under panels, or filter it")
    if designs.empty:
        return None
    design = {
        str(name): None if value == labels.UNSET else value
        for name, value in designs.to_dict("records")[0].items()
    }
    if panel.result not in plot.results.manifest["tables"]["summary"]:
        raise NothingToDraw(f"{panel.result} is not a column of the summary table")
    try:
        return sobol_indices(responses(plot.results, design, [panel.result])[panel.result])
    except NoIndices as reason:
        plot.note(f"{plot.words(panel.result)} has no indices where {reason}.")
        return None


def _bars(plot: Plot, panel: Subplot, indices: SobolIndices, order: Any) -> None:
    pairs = ((indices.first, indices.first_margin), (indices.total, indices.total_margin))
    for side, label, (value, margin) in zip((-0.5, 0.5), ORDERS, pairs, strict=True):
        at = [place + side * BAR_HEIGHT for place in range(len(order))]
        value, margin = 100 * value[order], 100 * margin[order]
        bars = panel.ax.barh(at, value, BAR_HEIGHT, **plot.look("order", label, ORDERS).bar)
        panel.ax.hlines(at, value - margin, value + margin, color="black")
        plot.legend.setdefault(label, bars[0])


def suggest(study: Study) -> list[dict[str, Any]]:
    if study.sampling is None or not study.sampling.sensitivity:
        return []
    results = ["period_s", "base_shear_kn", "max_drift_ratio"]
    return [{"kind": "sensitivity", "name": "sensitivity", "x": results}]


KIND = Kind(
    draw,
    roles={"x": "results", "panels": "axis"},
    required=("x",),
    defaults={"x": "max_drift_ratio"},
    tables=("summary",),
    suggest=suggest,
)
