"""The properties of plain sections and of polygons, which readers and writers share."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seiscore.io.models.file_model import Xyz
from seiscore.sections.shapes import CIRCLE_SHEAR_AREA_RATIO, SHEAR_AREA_RATIO, rectangle_torsion


class GrossSection(NamedTuple):
    """The values that `Modifiers` multiply, under the same names."""

    area: float
    inertia_1: float
    inertia_2: float
    torsion: float
    shear_area: float


def gross_section(depth: float, width: float, circular: bool = False) -> GrossSection:
    """Return the values of a rectangle or a circle whose axis 1 lies along its depth."""
    if circular:
        area, inertia = math.pi / 4 * depth**2, math.pi / 64 * depth**4
        return GrossSection(area, inertia, inertia, 2 * inertia, CIRCLE_SHEAR_AREA_RATIO * area)
    area, torsion = depth * width, float(rectangle_torsion(np.array(depth), np.array(width)))
    return GrossSection(
        area, area * depth**2 / 12, area * width**2 / 12, torsion, SHEAR_AREA_RATIO * area
    )


def vector_area(corners: Sequence[Xyz]) -> Xyz:
    """Return the vector that is normal to a flat polygon, and as long as its area."""
    x = y = z = 0.0
    for one, two in zip(corners, [*corners[1:], corners[0]], strict=True):
        x += (one[1] - two[1]) * (one[2] + two[2])
        y += (one[2] - two[2]) * (one[0] + two[0])
        z += (one[0] - two[0]) * (one[1] + two[1])
    return x / 2, y / 2, z / 2
