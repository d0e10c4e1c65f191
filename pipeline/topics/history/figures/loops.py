"""Shear against movement in a nonlinear history, a panel for each value of hue."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind, NothingToDraw
from pipeline.topics.history.figures.run_cases import (
    COLLAPSE,
    RunInTime,
    runs_in_time,
    suggested_with_runs,
)

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot

_AXES = {
    "roof": ("Roof displacement (mm)", "Base shear (kN)"),
    "storey": ("Storey drift (%)", "Storey shear (kN)"),
}


def draw(plot: Plot) -> str:
    options, drawn = plot.spec.options, runs_in_time(plot)
    of = "storey" if options["storey"] else options["of"]
    panels = plot.bare_panels([""] * len(drawn), aspect=0.9 if drawn[1:] else 0.6, min_em=12)
    for panel, case in zip(panels, drawn, strict=True):
        title, moved, shear = (
            case.name,
            1000 * case.storeys["displacement"][-1],
            case.storeys["shear"][0],
        )
        if of == "storey":
            storey = _storey(case, options["storey"])
            height = case.analysis.structure.building.drift_height[0, storey - 1]
            moved = 100 * case.storeys["drift"][storey - 1] / height
            title, shear = f"{title}: storey {storey}", case.storeys["shear"][storey - 1]
        width = 0.06 * plot.style.font_pt
        panel.ax.plot(moved, shear, color=case.series.look.colour, linewidth=width)
        if case.run.outcome.collapsed:
            plot.legend.setdefault("Collapse", *panel.ax.plot(moved[-1], shear[-1], **COLLAPSE))
        panel.ax.set_title(plot.wrap(title, panel.width_em - 1))
    first = panels[0].ax
    x, y = (max(map(abs, ends)) for ends in (first.get_xlim(), first.get_ylim()))
    first.set(xlim=(-x, x), ylim=(-y, y))
    for along, name in zip("xy", _AXES[of], strict=True):
        marks.name_axis(plot, panels, along, name)
    plot.note("Shears are net of any P-delta, and leave out the damping forces.")
    subject = "Base shear against roof displacement"
    if of == "storey":
        which = "a storey" if options["storey"] else "the storey that drifts most"
        subject = f"Shear against drift of {which},"
    return plot.title(f"{subject} along {options['direction']}")


def _storey(case: RunInTime, asked: int) -> int:
    drifts = case.run.outcome.peaks.drifts.centre
    if not 0 <= asked <= len(drifts):
        raise NothingToDraw(f"it asks for storey {asked} of a building that has {len(drifts)}")
    return asked or int(drifts.argmax()) + 1


KIND = Kind(
    draw,
    roles={"hue": "axis"},
    tables=("cases",),
    options={"direction": ("x", "y"), "of": ("roof", "storey"), "storey": 0},
    suggest=suggested_with_runs(
        {"kind": "loops", "name": "roof_loops"},
        {"kind": "loops", "name": "storey_loops", "of": "storey"},
    ),
)
