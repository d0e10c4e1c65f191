"""How a hinge answers a force that comes and goes, in terms of its plastic deformation p.

On each side, with x = p or -p, the hinge is rigid below a strength y(x):

    bilinear        y = y_0 + h x
    peak-oriented   y runs straight from where the force last changed sign to the backbone at the
                    largest x so far, and then along the backbone (Clough)
    strut           y = 0 in tension; in compression 0 up to the largest x so far, and then the
                    backbone

A hinge that has failed in shear has that largest x on both sides.
"""

from typing import Any

import numpy as np

from seiscore.compiled import part, routine

BILINEAR, PEAK_ORIENTED, STRUT = range(3)
_SAME = 1e-13

# A watched hinge. Where a field has two sides, the one for a negative force follows the other.
HINGE = np.dtype(
    [(name, float) for name in ("force", "step", "own", "tolerance")]
    + [(name, float, 2) for name in ("strength", "slope", "reach")]
    + [("plastic", float), ("peak", float, 2), ("zero", float, 2), ("index", np.intp)]
)


@part
def _backbone(laws: Any, i: int, side: int, x: float) -> tuple[float, float, float]:
    corners, strengths, last = laws.deformation, laws.strength, laws.strength.shape[2] - 1
    for at in range(last):
        start, end = corners[i, side, at], corners[i, side, at + 1]
        if x < end and start < end:
            slope = (strengths[i, side, at + 1] - strengths[i, side, at]) / (end - start)
            return strengths[i, side, at] + slope * (x - start), slope, end
    slope = 0.0 if laws.kind[i] == STRUT else laws.hardening[i]
    return strengths[i, side, last] + slope * (x - corners[i, side, last]), slope, np.inf


@routine
def law(laws: Any, hinge: Any, side: int, x: float) -> tuple[float, float, float]:
    """The strength at x, its slope, and the x up to which that holds."""
    i, peak = hinge.index, hinge.peak[side]
    kind = laws.kind[i]
    if kind == BILINEAR:
        return laws.strength[i, side, 0] + laws.hardening[i] * x, laws.hardening[i], np.inf
    if kind == STRUT and side == 0:
        return 0.0, 0.0, np.inf
    if x >= peak:
        return _backbone(laws, i, side, x)
    if kind == STRUT:
        return 0.0, 0.0, peak
    slope = _backbone(laws, i, side, peak)[0] / (peak - min(hinge.zero[side], x))
    return slope * max(x - hinge.zero[side], 0.0), slope, peak


@part
def take_up(laws: Any, hinge: Any) -> None:
    """Note the strengths and slopes on both sides of where it stands."""
    for side in range(2):
        x = hinge.plastic * (1 - 2 * side)
        hinge.strength[side], hinge.slope[side], end = law(laws, hinge, side, x)
        hinge.reach[side] = end - x


@routine
def _far_step(laws: Any, hinge: Any, side: int, trial: float) -> float:
    """From segment to segment, to the first place where the force is down to the strength."""
    x = start = hinge.plastic * (1 - 2 * side)
    while True:
        strength, slope, end = law(laws, hinge, side, x)
        over, stiffness = trial - hinge.own * (x - start) - strength, hinge.own + slope
        if not over > 0.0:
            return float(x - start)
        if end == np.inf or (stiffness > 0.0 and over <= stiffness * (end - x)):
            return float(x - start + over / stiffness)
        x = end


@part
def step_under(laws: Any, hinge: Any, trial: float) -> float:
    """The plastic step under a force that would be `trial` without one, and falls by `own` for
    each unit of it.
    """
    if trial > hinge.strength[0]:
        side, sign = 0, 1.0
    elif -trial > hinge.strength[1]:
        side, sign = 1, -1.0
    else:
        return 0.0
    over, stiffness = sign * trial - hinge.strength[side], hinge.own + hinge.slope[side]
    if over <= stiffness * hinge.reach[side] and stiffness > 0.0:
        return float(sign * over / stiffness)
    return float(sign * _far_step(laws, hinge, side, sign * trial))


@part
def commit(laws: Any, hinge: Any) -> float:
    """Take the step. Gives the work that the law does on it."""
    i, side = hinge.index, int(hinge.step < 0.0)
    sign, size, before = 1.0 - 2.0 * side, abs(hinge.step), hinge.strength[side]
    x, peak = sign * hinge.plastic + size, hinge.peak[side]
    if abs(x - peak) < _SAME:
        x = peak
    hinge.plastic = sign * x
    if laws.kind[i] == STRUT:
        if side == 0 or x <= peak:
            take_up(laws, hinge)
            return 0.0
        size, before = x - peak, _backbone(laws, i, side, peak)[0]
    hinge.peak[side], hinge.zero[1 - side] = max(peak, x), -x
    if x >= laws.lasting[i, side]:
        hinge.peak[1 - side] = max(hinge.peak[1 - side], x)
    take_up(laws, hinge)
    return float(0.5 * (before + hinge.strength[side]) * size)
