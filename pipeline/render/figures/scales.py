"""The scale and ticks of a result's axis: from zero, logarithmic, or broken below a far limit."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

STEPS = [1, 2, 5, 10]
FAR = 3  # a limit this many times the data would flatten them
# Along a broken axis: where the data end, where the break is, and where the limit stands.
DATA_END, BREAK, LIMIT = 0.76, 0.85, 0.94


def logarithmic(ax: Axes, along: str, ends: Sequence[float]) -> None:
    axis = getattr(ax, f"{along}axis")
    ax.set(**{f"{along}scale": "log"})
    decades = math.log10(max(ends) / min(end for end in ends if end > 0))
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades < 2.5 else (1,)))
    axis.set_major_formatter("{x:.7g}")
    axis.set_minor_formatter(NullFormatter())


def linear(ax: Axes, along: str, top: float | None, ticks: int, whole: bool) -> None:
    """Set a scale from zero to `top`, or without one as the data ask."""
    if top:
        ax.set(**{f"{along}lim": (0, top)})
    getattr(ax, f"{along}axis").set_major_locator(MaxNLocator(ticks, steps=STEPS, integer=whole))


def broken(ax: Axes, along: str, top: float, limit: float, ticks: int) -> None:
    """Set a scale that is linear from zero to `top`, then has a marked break, then the limit."""
    slope = (limit - top) / (LIMIT - DATA_END)
    values = [-top, top, limit + slope]
    places = [-DATA_END, DATA_END, LIMIT + 1]
    scale = (lambda v: np.interp(v, values, places), lambda p: np.interp(p, places, values))
    getattr(ax, f"set_{along}scale")("function", functions=scale)
    found = MaxNLocator(max(2, round(DATA_END * ticks)), steps=STEPS).tick_values(0, top)
    at = [*(tick for tick in found if 0 <= tick <= top), limit]
    getattr(ax, f"{along}axis").set_ticks(at, [f"{tick:g}" for tick in at])
    ax.set(**{f"{along}lim": (0, limit + slope * (1 - LIMIT))})
    stroke = [(-1, -0.45), (1, 0.45)] if along == "y" else [(-0.45, -1), (0.45, 1)]
    points = ([0, 0], [BREAK - 0.012, BREAK + 0.012])
    ax.plot(
        *(points if along == "y" else points[::-1]),
        marker=stroke,
        markersize=7,
        color="white",
        markeredgecolor="0.15",
        linestyle="-",
        transform=ax.transAxes,
        clip_on=False,
        in_layout=False,
        zorder=3,
    )
