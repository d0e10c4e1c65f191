"""The chance of failing a check in a sampled study, with its confidence interval."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind, NothingToDraw
from pipeline.render.queries.designs import naming_columns, unsampled_columns
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.terms import COUNTED, VALUES
from seiscore.checks import CHECKS

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.render.figures.plot import Plot
    from pipeline.study.sweep.study import Study

MOST_VALUES = 8
# The first word of each names the axis.
_EVENTS = {
    "requirement": "failing the check of",
    "irregularity": "irregularity by the check of",
    "advice": "exceeding the advised limit of",
}


def draw(plot: Plot) -> str:
    import numpy as np

    x, hue, check = str(plot.spec.x), plot.spec.hue, plot.spec.options["check"]
    rows = _rows(plot, check)
    levels = plot.levels(rows, x)
    abreast = 1 if hue in (None, x) else len(plot.levels(rows, str(hue)))
    width = marks.GROUP_WIDTH / abreast
    panels = plot.panels(rows)
    for panel in panels:
        room_em = width * panel.width_em / len(levels)
        for index, series in enumerate(plot.series(panel.rows, among=rows)):
            if series.rows[x].duplicated().any():
                raise NothingToDraw("a bar shows one design: show or filter each other axis")
            shares = 100 * series.rows.set_index(x)[["chance", "low", "high"]].reindex(levels)
            at = marks.bar_places(len(levels), index, abreast)
            bars = panel.ax.bar(at, shares["chance"], width, **series.look.bar)
            panel.ax.vlines(at, shares["low"], shares["high"], color="black")
            if hue not in (None, x):
                plot.legend.setdefault(series.label, bars[0])
            for place, (chance, _, high) in zip(at, shares.to_numpy(), strict=True):
                if room_em > 1.4 and np.isfinite(chance):
                    text = f"{chance:.1f}" if 0 < min(chance, 100 - chance) < 1 else f"{chance:.0f}"
                    panel.ax.text(place, high + 1.5, text, ha="center", fontsize="x-small")
        panel.ax.set(ylim=(0, 110), yticks=range(0, 101, 25))
    marks.category_axis(plot, panels, x, levels)
    event = "exceeding the drift limit"
    if check != "drift":
        event = f"{_EVENTS[CHECKS[check].kind]} {labels.in_sentence(CHECKS[check].label)}"
    marks.name_axis(plot, panels, "y", f"Chance of {event.split()[0]} (%)")
    plot.note(
        f"{COUNTED} Whiskers are 95 % Wilson intervals, "
        f"from at least {rows['samples'].min():,} samples a bar."
    )
    return plot.title(f"chance of {event}")


def _rows(plot: Plot, check: str) -> pd.DataFrame:
    from pipeline.render.queries.chance import chances

    if plot.study.sampling is None:
        raise NothingToDraw("it needs sweep.samples")
    columns = unsampled_columns(plot.study)
    cases = plot.cases()
    if not set(plot.spec.shown) <= {*columns, *filter(plot.catalogue.is_fixed, cases.columns)}:
        raise NothingToDraw("it is split only by settings that are not sampled")
    plot.selection.notes.clear()  # These cases only name the designs. The chances use every sample.
    designs = cases[list(dict.fromkeys([*columns, *plot.spec.shown]))].drop_duplicates()
    table = chances(plot.results, check)
    for name in columns:
        table[name] = table[name].astype(object).where(table[name].notna(), labels.UNSET)
    designs = designs.astype(object)
    rows = designs.merge(table, on=columns) if columns else designs.merge(table, how="cross")
    if rows.empty:
        raise NothingToDraw(f"the check {check} could not be made for its cases")
    if unchecked := rows["unchecked"].sum():
        plot.note(f"Samples left out as invalid or unchecked: {unchecked:,}.")
    return rows


def suggest(study: Study) -> list[dict[str, Any]]:
    names = naming_columns(study) if study.sampling else []
    few = {
        c.axis: c.name
        for c in study.columns
        if c.name in names and 1 < len(c.values) <= MOST_VALUES
    }
    roles = dict(zip(("x", "hue", "panels"), few.values(), strict=False))
    return [{"kind": "chance", "name": "drift_chance", **roles}] if roles else []


KIND = Kind(
    draw,
    roles={"x": "axis", "hue": "axis", "panels": "axis"},
    required=("x",),
    tables=("cases",),
    options={"check": tuple(VALUES["check"])},
    suggest=suggest,
)
