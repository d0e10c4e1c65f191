"""The yield moments of sections, with no partial factors. In mm and MPa, and kN and kNm."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes.asce41 import block_depth_ratio
from seiscore.design.interaction import ROW_PLACES, ROW_SHARES
from seiscore.elements.members.backbone import stacked
from seiscore.elements.members.section_kernel import strengths

LEAST_MOMENT_KNM = 1e-3
"""Left to a section that its axial force alone overcomes."""


@dataclass(frozen=True)
class Bars:
    """Rows of bars, each (..., row): from the compressed face, and their areas."""

    depth: Floats
    area: Floats

    def __add__(self, other: "Bars") -> "Bars":
        mine, theirs = (np.broadcast_arrays(each.depth, each.area) for each in (self, other))
        return Bars(*(np.concatenate(pair, axis=-1) for pair in zip(mine, theirs, strict=True)))


def cage(depth: Floats, inset: Floats, area: Floats, layout: Ints) -> Bars:
    """Laid out as design takes them: `layout` is one of those of `design.interaction`."""
    between = (depth - 2.0 * inset)[..., None] * ROW_PLACES[layout]
    return Bars(inset[..., None] + between, area[..., None] * ROW_SHARES[layout])


def moment_knm(
    width: Floats,
    depth: Floats,
    circular: Bools | bool,
    bars: Bars,
    fc: Floats,
    fy: float,
    axial_kn: Floats | float = 0.0,
) -> Floats:
    """Under an axial compression. The arrays broadcast."""
    rows = np.broadcast(bars.depth, bars.area).shape
    shape = np.broadcast_shapes(rows[:-1], np.broadcast(width, depth, fc, axial_kn).shape)

    def flat(values: Floats | Bools | float, *last: int) -> Floats:
        return np.broadcast_to(values, (*shape, *last)).reshape(-1, *last).copy()

    sections = flat(stacked(width, depth, fc, block_depth_ratio(fc)), 4)
    places, areas = flat(bars.depth, rows[-1]), flat(bars.area, rows[-1])
    found = strengths(sections, flat(circular), places, areas, float(fy), flat(1e3 * axial_kn))
    return np.maximum(1e-6 * found, LEAST_MOMENT_KNM).reshape(shape)
