"""A capacity curve on a pair of axes, with its events and targets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pipeline.render.figures import marks
from pipeline.topics.pushover.words import EARTHQUAKES
from seiscore.assessment.failures import INFILL, is_shear

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from pipeline.render.figures.plot import Plot, Series, Subplot

ROOF, SHEAR = "roof_displacement_mm", "base_shear_kn"
# Each mark's label, marker, whether it is filled, and its size as a share of the type's.
_MARKS = {
    "yield": ("First yield or crack", "o", False, 0.36),
    "infill": ("Infill past its peak", "s", False, 0.45),
    "bending": ("First loss of strength", "v", False, 0.6),
    "shear": ("First shear failure", "X", False, 0.7),
    "collapse": ("Collapse", "*", True, 0.85),
    "solver": ("Solver stopped", "$?$", True, 0.7),
    "dbe": ("DBE target", "o", True, 0.58),
    "mce": ("MCE target", "D", True, 0.55),
}
_ENDS = {"roof_drift": "", "solver": "solver"}
_HEADROOM = 1.08


@dataclass(frozen=True)
class PushRows:
    """One push's rows of `capacity` and `events`, and its row of `performance`."""

    capacity: pd.DataFrame
    events: pd.DataFrame
    performance: pd.Series


class CurveDrawer:
    """Draws the curves of one figure, then its axes, legend and notes."""

    def __init__(self, plot: Plot) -> None:
        self.plot = plot
        self.used: set[str] = set()
        self.unreached = False

    def curve(self, ax: Axes, series: Series, push: PushRows) -> None:
        look: dict[str, Any] = series.look.line | {"marker": ""}
        (line,) = ax.plot(push.capacity[ROOF], push.capacity[SHEAR], **look)
        if series.label:
            self.plot.legend.setdefault(series.label, line)
        for name, at in _landmarks(push).items():
            self._mark(ax, name, at, series.look.colour)
        for each in EARTHQUAKES:
            reached = bool(push.performance[f"reaches_{each}"])
            target = push.performance[f"target_{each}_mm"]
            if target > 0:
                shear = push.performance[f"base_shear_{each}_kn"] if reached else 0.0
                self._mark(ax, each, (target, shear), series.look.colour)
                self.unreached |= not reached

    def working(self, ax: Axes, push: PushRows) -> None:
        """Draw what a lone curve has room for: its bilinear form, design shear and limits."""
        row, size = push.performance, self.plot.style.font_pt
        thin: dict[str, Any] = {"color": "0.25", "linewidth": 0.07 * size}
        if row["yield_shear_kn"] > 0:
            (self.plot.legend["Bilinear form"],) = ax.plot(*_bilinear(row), ls=(0, (5, 2)), **thin)
        self.plot.legend["Design base shear"] = ax.axhline(
            row["design_shear_kn"], ls=(0, (1, 1.5)), **thin
        )
        limits = push.events[push.events["event"].isin(["IO", "LS", "CP"])]
        for place, (_, event) in enumerate(limits.iterrows(), 1):
            ax.vlines(event[ROOF], 0, event[SHEAR], color="0.6", linewidth=0.05 * size, zorder=1)
            at = event[ROOF], (0.34 + 0.12 * place) * push.capacity[SHEAR].max()  # a line each
            ax.text(*at, event["event"], ha="center", size="x-small", bbox=marks.OVER_LINES)
            self.plot.note("IO, LS and CP stand where the building passes that limit.")

    def finish(self, panels: Sequence[Subplot]) -> None:
        from matplotlib.lines import Line2D

        from pipeline.render.figures import scales

        plot = self.plot
        right, top = (max(panel.ax.dataLim.max[axis] for panel in panels) for axis in (0, 1))
        for panel in panels:
            scales.linear(panel.ax, "x", 1.03 * right, max(3, int(panel.width_em / 4)), False)
            scales.linear(panel.ax, "y", _HEADROOM * top, max(3, int(panel.height_em / 2.4)), False)
        marks.name_axis(plot, panels, "x", "Roof displacement (mm)")
        marks.name_axis(plot, panels, "y", "Base shear (kN)")
        for name in (name for name in _MARKS if name in self.used):
            plot.legend[_MARKS[name][0]] = Line2D([], [], **self._look(name, "0.25"))
        plot.legend_title = None
        if self.unreached:
            plot.note("A target on the horizontal axis lies beyond the end of its curve.")

    def _mark(self, ax: Axes, name: str, at: tuple[float, float], colour: Any) -> None:
        order = 3 + list(_MARKS).index(name) / 10
        ax.plot(*at, clip_on=False, zorder=order, gid=name, **self._look(name, colour))
        self.used.add(name)

    def _look(self, name: str, colour: Any) -> dict[str, Any]:
        _, marker, filled, size = _MARKS[name]
        font = self.plot.style.font_pt
        return {
            "marker": marker,
            "linestyle": "none",
            "markersize": size * font,
            "markerfacecolor": colour if filled else "white",
            "markeredgecolor": "black" if filled else colour,
            "markeredgewidth": (0.05 if filled else 0.09) * font,
        }


def _landmarks(push: PushRows) -> dict[str, tuple[float, float]]:
    """Return the first event of each kind that has a mark."""
    found: dict[str, tuple[float, float]] = {}
    for _, event in push.events.iterrows():
        name = event["event"]
        if name == "failure":
            failure = event["failure"]
            name = "infill" if failure == INFILL else "shear" if is_shear(failure) else "bending"
        elif name == "end":
            name = _ENDS.get(push.performance["ended_by"], "collapse")
        if name in _MARKS:
            found.setdefault(name, (event[ROOF], event[SHEAR]))
    return found


def _bilinear(row: pd.Series) -> tuple[list[float], list[float]]:
    roof = [0, row["yield_displacement_mm"], row["peak_displacement_mm"]]
    return roof, [0, row["yield_shear_kn"], row["peak_shear_kn"]]
