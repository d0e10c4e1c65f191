"""A building whose storey stiffnesses are given: a weight at each floor, on a stick of springs."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pipeline.render.vocabulary.text import number

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from seiscore.seismic.structure import Structure

MOST_LABELLED = 12
THINNEST_PT, THICKEST_PT = 0.8, 7.0
NOTE = (
    "Left of each stick is the floor's weight in kN. Right is the storey's stiffness in MN/m, "
    "along x and then, if it differs, y; a thicker line is a stiffer storey."
)


def stiffness_of(structure: Structure) -> np.ndarray:
    """Return the storey stiffnesses (direction, storey), in kN/m."""
    return np.array([each.stiffness[0] for each in structure.lateral.values()])


def draw_stick(ax: Axes, structure: Structure, stiffest_kn_m: float) -> None:
    elevation, weight = structure.building.elevation[0], structure.masses.weight[0]
    stiffness, levels = stiffness_of(structure), np.r_[0, elevation]
    step = -(-len(elevation) // MOST_LABELLED)
    ax.plot([-0.25, 0.25], [0, 0], color="black", linewidth=2)
    for floor, (foot, head) in enumerate(zip(levels, elevation, strict=False)):
        width = max(THINNEST_PT, THICKEST_PT * stiffness[0, floor] / stiffest_kn_m)
        ax.plot([0, 0], [foot, head], color="0.45", linewidth=width, solid_capstyle="butt")
        if (len(elevation) - 1 - floor) % step == 0:
            springs = dict.fromkeys(number(k / 1000, 3) for k in stiffness[:, floor])
            ax.text(-0.16, head, number(weight[floor]), ha="right", va="center", size="small")
            ax.text(0.12, (foot + head) / 2, "; ".join(springs), va="center", size="small")
    ax.plot(0 * elevation, elevation, "o", color="black", markersize=9 / step)
    ax.set_xlim(-1, 1)
    ax.set_axis_off()
