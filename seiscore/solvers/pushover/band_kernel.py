"""K = L D L' for a banded matrix with a dense border, and changes of rank one to that factor.

Column j of L holds the rows under the diagonal in runs of four, as one vector each: those of the
band up to run `stop[j]`, then those of the border. A change K + v v' / a takes one pass (Gill,
Golub, Murray and Saunders, 1974, method C1). With y = L^-1 v and t_0 = a:

    t_j+1 = t_j + y_j^2 / D_j      D_j <- D_j t_j+1 / t_j      L_j <- L_j + w y_j / (D_j t_j+1)

where w is what is left of v after column j of the forward substitution.
"""

from typing import Any, NamedTuple

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.compiled import part, routine
from seiscore.lanes import in_every_lane, load, minus, plus, store, times

RUN = 4
_LANES = (0,) * RUN


class Band(NamedTuple):
    border: int  # the first run of the border
    runs: int
    stop: Ints  # (column,)
    # Run r of column j is at `in_band[j] + r` or at `in_border[j] + r`.
    in_band: Ints
    in_border: Ints
    lower: Floats
    diagonal: Floats
    lanes: Floats  # (RUN,): for summing a vector


def band_of(last: Ints, size: int) -> Band:
    """Return an empty matrix, given the last row of each column before the border.

    `size`, and the length of `last`, are whole runs.
    """
    border, runs = len(last) // RUN, size // RUN
    own = np.arange(size) // RUN
    stop = np.concatenate([last // RUN + 1, own[len(last) :]])
    begin = np.maximum(own, border)
    lengths = stop - own + runs - begin
    start = np.cumsum(lengths) - lengths
    spare = np.zeros(RUN * lengths.sum() + RUN)
    lower = spare[-spare.ctypes.data % (8 * RUN) // 8 :][: RUN * lengths.sum()]
    in_band = start - own
    return Band(
        border, runs, stop, in_band, in_band + stop - begin, lower, np.zeros(size), np.zeros(RUN)
    )


@part
def add_cell(band: Any, row: int, column: int, value: float) -> None:
    """Add to the matrix, before it is factorised. Cells above the diagonal are left out."""
    if row == column:
        band.diagonal[row] += value
    elif row > column:
        first = band.in_border[column] if row >= RUN * band.border else band.in_band[column]
        band.lower[RUN * first + row] += value


@part
def changes_in_a_factorising(band: Any) -> int:
    """Return how many changes cost as much as a factorising: about the mean length of a column."""
    return len(band.lower) // len(band.diagonal) + 2


@part
def _less(into: Any, at: int, other: Any, of: int, begin: int, end: int, factor: float) -> None:
    scale = in_every_lane(factor, _LANES)
    for run in range(begin, end):
        taken = times(scale, load(other, of + run, _LANES))
        store(into, at + run, minus(load(into, at + run, _LANES), taken))


@routine
def factorise(band: Any) -> bool:
    """Factorise in place. Return False unless the matrix is positive definite."""
    lower, border, runs = band.lower, band.border, band.runs
    for j in range(RUN * runs):
        pivot, stop, own, edge = band.diagonal[j], band.stop[j], band.in_band[j], band.in_border[j]
        if not pivot > 0.0:
            return False
        for first, begin, end in ((own, j // RUN, stop), (edge, max(border, j // RUN), runs)):
            for row in range(max(RUN * begin, j + 1), RUN * end):
                cell = lower[RUN * first + row]
                if cell != 0.0:
                    ratio, run = cell / pivot, row // RUN
                    band.diagonal[row] -= ratio * cell
                    lower[RUN * first + row] = ratio
                    _less(lower, band.in_band[row], lower, own, run, stop, ratio)
                    _less(lower, band.in_border[row], lower, edge, max(border, run), runs, ratio)
                    there = band.in_band[row] if run < border else band.in_border[row]
                    for above in range(RUN * run, row + 1):
                        lower[RUN * there + above] = 0.0
    return True


@routine
def forward(band: Any, x: Any) -> float:
    """x <- D^-1 L^-1 x. Return x' K^-1 x."""
    total = 0.0
    for j in range(RUN * band.runs):
        y = x[j]
        if y != 0.0:
            _less(x, 0, band.lower, band.in_band[j], j // RUN, band.stop[j], y)
            _less(x, 0, band.lower, band.in_border[j], max(band.border, j // RUN), band.runs, y)
            total += y * y / band.diagonal[j]
    for j in range(RUN * band.runs):
        x[j] /= band.diagonal[j]
    return total


@routine
def backward(band: Any, x: Any) -> None:
    """x <- L'^-1 x. A column's own run comes last, and row by row, as it is the newest."""
    lower, lanes = band.lower, band.lanes
    for j in range(RUN * band.runs - 1, -1, -1):
        own, edge, run = band.in_band[j], band.in_border[j], j // RUN
        one = other = in_every_lane(0.0, _LANES)
        for r in range(max(band.border, run + 1), band.runs):
            one = plus(one, times(load(lower, edge + r, _LANES), load(x, r, _LANES)))
        for r in range(band.stop[j] - 1, run, -1):
            other = plus(other, times(load(lower, own + r, _LANES), load(x, r, _LANES)))
        store(lanes, 0, plus(one, other))
        value = x[j] - ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3]))
        first = RUN * (own if run < band.border else edge)
        for row in range(RUN * run + RUN - 1, j, -1):
            value -= lower[first + row] * x[row]
        x[j] = value


@routine
def change(band: Any, v: Any, a: float, least: float) -> bool:
    """K <- K + v v' / a, using `v` up. Return False, with the factor spoilt, if t comes within
    `least` of zero, where K would cease to be positive definite.
    """
    lower = band.lower
    for j in range(RUN * band.runs):
        y = v[j]
        if y == 0.0:
            continue
        v[j], pivot = 0.0, band.diagonal[j]
        after = a + y * y / pivot
        if a < 0.0 and after >= -least:
            return False
        band.diagonal[j] = pivot * after / a
        a, run = after, j // RUN
        taken, given = in_every_lane(y, _LANES), in_every_lane(y / (pivot * after), _LANES)
        for first, begin, end in (
            (band.in_band[j], run, band.stop[j]),
            (band.in_border[j], max(band.border, run), band.runs),
        ):
            for r in range(begin, end):
                column = load(lower, first + r, _LANES)
                left = minus(load(v, r, _LANES), times(taken, column))
                store(v, r, left)
                store(lower, first + r, plus(column, times(given, left)))
    return True
