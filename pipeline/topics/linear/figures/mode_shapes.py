"""The first modes that sway along one direction, a panel each."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.render.figures import marks
from pipeline.render.figures.kind import Kind, NothingToDraw
from pipeline.render.vocabulary import labels

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot
    from seiscore.arrays import Direction, Floats
    from seiscore.solvers.modal.modes import Modes

ORDINALS = ("First", "Second", "Third", "Fourth", "Fifth", "Sixth")


def lateral_shapes(modes: Modes, direction: Direction, count: int) -> tuple[Floats, Floats]:
    """Return periods (mode,) and shapes (mode, floor), each with a peak of 1 and the roof > 0."""
    import numpy as np

    chosen = np.flatnonzero(modes.mainly(direction)[0])[:count]
    shapes = modes.shapes[0, modes.system.dof_slice(direction)][:, chosen].T
    sign = np.where(shapes[:, -1:] < 0, -1, 1)
    return modes.period[0, chosen], sign * shapes / np.abs(shapes).max(axis=1, keepdims=True)


def draw(plot: Plot) -> str:
    direction, count = plot.spec.options["direction"], plot.spec.options["modes"]
    plot.selection.structure_only = True
    drawn = [
        (series, *lateral_shapes(analysis.structure.modes[direction], direction, count))
        for series, analysis in plot.case_series()
    ]
    found = max(len(periods) for _, periods, _ in drawn)
    if not found:
        raise NothingToDraw(f"no mode sways mainly along {direction}")
    panels = plot.bare_panels([f"{word} mode" for word in ORDINALS[:found]], aspect=1.5, min_em=6)
    for series, periods, shapes in drawn:
        label = f"{', '.join(map(labels.significant, periods))} s"
        label = f"{series.label} ({label})" if series.label else f"Periods {label}"
        for panel, shape in zip(panels, shapes, strict=False):
            every = marks.marker_step(len(shape))
            (plot.legend[label],) = panel.ax.plot(
                [0, *shape], range(len(shape) + 1), markevery=every, **series.look.line
            )
    for panel in panels:
        panel.ax.axvline(0, color="0.5", linewidth=0.05 * plot.style.font_pt, zorder=1)
        panel.ax.set(xlim=(-1.12, 1.12), xticks=[-1, 0, 1])
    marks.floor_axis(plot, panels, max(shapes.shape[1] for _, _, shapes in drawn))
    marks.name_axis(plot, panels, "x", "Floor displacement over the largest")
    if plot.spec.hue:
        plot.note("The legend gives the periods.")
    return plot.title(f"Shapes of the modes that sway along {direction}")


KIND = Kind(
    draw,
    roles={"hue": "axis"},
    tables=("cases",),
    options={"modes": (3, 1, 2, 4, 5, 6), "direction": ("x", "y")},
)
