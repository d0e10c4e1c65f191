"""Envelopes along members and over load combinations, without an array for each step.

In combination c, a gravity case acts with its sign, and a reversible case either way:

    steady_c = sum(on_gravity_c gravity),  swing_c = sum(on_reversible_c |reversible|)
    highest = max(steady_c + swing_c),  lowest = min(steady_c - swing_c)

The combination of the largest |steady_c| + swing_c governs.
"""

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.compiled import kernel
from seiscore.sections.interaction_kernel import TIE


@kernel(error_model="numpy")
def root_of_parabola(start: Floats, end: Floats, bow: Floats, position: Floats) -> Floats:
    """Return sqrt((1 - t) start + t end - t (1 - t) bow), as (batch, case, station, member).

    The first three are (batch, case, member), and `position`, t, is (batch, station, member).
    """
    batch, cases, count = start.shape
    roots = np.empty((batch, cases, position.shape[1], count))
    for b in range(batch):
        for c in range(cases):
            for station in range(position.shape[1]):
                for n in range(count):
                    t, first = position[b, station, n], start[b, c, n]
                    square = first + t * (end[b, c, n] - first - (1.0 - t) * bow[b, c, n])
                    roots[b, c, station, n] = np.sqrt(max(square, 0.0))
    return roots


@kernel()
def envelope(
    on_gravity: Floats, on_reversible: Floats, gravity: Floats, reversible: Floats
) -> tuple[Floats, Floats, Ints]:
    """Return the highest and lowest values, and the governing combination: each (batch, place).

    Factors are (combination, case), and effects (batch, case, place).
    """
    batch, _, count = gravity.shape
    highest, lowest = np.empty((batch, count)), np.empty((batch, count))
    governing = np.zeros((batch, count), np.int64)
    swing = np.empty(count)
    for b in range(batch):
        high, low, chosen = highest[b], lowest[b], governing[b]
        for n in range(count):
            high[n], low[n] = -np.inf, np.inf
        for c in range(len(on_gravity)):
            for n in range(count):
                swing[n] = 0.0
            for case in range(on_reversible.shape[1]):
                factor = on_reversible[c, case]
                if factor != 0.0:
                    for n in range(count):
                        swing[n] += factor * reversible[b, case, n]
            dead, imposed = on_gravity[c, 0], on_gravity[c, 1]
            for n in range(count):
                steady = dead * gravity[b, 0, n] + imposed * gravity[b, 1, n]
                larger = abs(steady) + swing[n] > TIE * max(high[n], -low[n])
                chosen[n] = c if larger else chosen[n]
                high[n], low[n] = max(high[n], steady + swing[n]), min(low[n], steady - swing[n])
    return highest, lowest, governing
