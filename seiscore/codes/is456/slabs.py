"""Solid slabs on beams."""

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.working import formula

_ASPECTS = np.array([1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2.0])
# Table 26 in thousandths: (case, edge or midspan, aspects and then the long span).
_COEFFICIENTS = 1e-3 * np.array(
    [
        [[32, 37, 43, 47, 51, 53, 60, 65, 32], [24, 28, 32, 36, 39, 41, 45, 49, 24]],
        [[37, 43, 48, 51, 55, 57, 64, 68, 37], [28, 32, 36, 39, 41, 44, 48, 52, 28]],
        [[37, 44, 52, 57, 63, 67, 77, 85, 37], [28, 33, 39, 44, 47, 51, 59, 65, 28]],
        [[47, 53, 60, 65, 71, 75, 84, 91, 47], [35, 40, 45, 49, 53, 56, 63, 69, 35]],
        [[45, 49, 52, 56, 59, 60, 65, 69, 0], [35, 37, 40, 43, 44, 45, 49, 52, 35]],
        [[0, 0, 0, 0, 0, 0, 0, 0, 45], [35, 43, 51, 57, 63, 68, 80, 88, 35]],
        [[57, 64, 71, 76, 80, 84, 91, 97, 0], [43, 48, 53, 57, 60, 64, 69, 73, 43]],
        [[0, 0, 0, 0, 0, 0, 0, 0, 57], [43, 51, 59, 65, 71, 76, 87, 96, 43]],
        [[0, 0, 0, 0, 0, 0, 0, 0, 0], [56, 64, 72, 79, 85, 89, 100, 107, 56]],
    ]
)
# The table's case, by the number of discontinuous (long, short) edges.
_CASES = np.array([[1, 2, 5], [3, 4, 7], [6, 8, 9]])


@formula("Moment", "M_u = α w l_x^2", "kN·m", "IS 456:2000, D-1.1, Table 26")
def moment_coefficients(
    aspect: Floats, free_long_edges: Ints, free_short_edges: Ints
) -> tuple[Floats, Floats]:
    """Return the coefficients alpha of the short and of the long span, each (..., 2): at a
    continuous edge, at midspan.

    For ly / lx from 1 to 2.
    """
    case = _CASES[free_long_edges, free_short_edges] - 1
    place = np.interp(aspect, _ASPECTS, np.arange(len(_ASPECTS)))
    column = np.minimum(place.astype(int), len(_ASPECTS) - 2)
    low, high = _COEFFICIENTS[case, :, column], _COEFFICIENTS[case, :, column + 1]
    return low + (place - column)[..., None] * (high - low), _COEFFICIENTS[case, :, -1]


def least_steel_ratio(fy_mpa: float) -> float:
    """Return the least steel each way, over the gross section.

    IS 456:2000, 26.5.2.1.
    """
    return 0.0015 if fy_mpa <= 250 else 0.0012


def bar_spacing_mm(effective_mm: Floats) -> Floats:
    """Return the widest spacing of main bars.

    IS 456:2000, 26.3.3(b).
    """
    return np.minimum(3.0 * effective_mm, 300.0)


def most_span_over_depth(
    span_m: Floats,
    continuous: Bools | bool,
    steel_percent: Floats,
    service_stress_mpa: Floats | float,
    cantilever: Bools | bool = False,
) -> Floats:
    """Return the span over effective depth that controls deflection; fs = 0.58 fy (needed /
    provided).

    IS 456:2000, 23.2.1 and 24.1, with the usual formula for the curves of Fig. 4.
    """
    inverse = 0.225 + 0.00322 * service_stress_mpa + 0.625 * np.log10(steel_percent)
    basic = np.where(cantilever, 7.0, np.where(continuous, 26.0, 20.0))
    basic = basic * np.minimum(10.0 / span_m, 1.0)
    return basic / np.maximum(inverse, 0.5)
