"""One record's IDA curve: its runs, and the least intensity that gives a drift."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, isnan, log, nan, sqrt

import numpy as np

from seiscore.arrays import Floats

FRACTILES = (0.16, 0.5, 0.84)


@dataclass(frozen=True)
class Run:
    intensity: float
    drift: float  # the largest storey drift ratio: inf for a collapse, NaN if the solver failed

    @property
    def failed(self) -> bool:
        return isnan(self.drift)


STILL = Run(0.0, 0.0)
NEVER = Run(inf, inf)


@dataclass(frozen=True)
class Bracket:
    """The weakest run that reaches a drift, and the strongest below it. Neither has failed."""

    limit: float
    below: Run  # `STILL` if there is none
    above: Run  # `NEVER` if there is none

    @property
    def ratio(self) -> float:
        return self.above.intensity / self.below.intensity if self.below.intensity else inf

    @property
    def estimate(self) -> float:
        """Straight on log axes, and midway before a collapse. Inf if the drift is never reached."""
        low, high = self.below, self.above
        if high is NEVER:
            return inf
        if not low.drift:
            return high.intensity * (self.limit / high.drift if high.drift < inf else 0.5)
        if high.drift == inf:
            return sqrt(low.intensity * high.intensity)
        share = log(self.limit / low.drift) / log(high.drift / low.drift)
        return float(low.intensity * self.ratio**share)

    def capacity(self, tolerance: float) -> float:
        """NaN unless it is known that closely. 0 for a building that falls before it is shaken."""
        known = self.above.intensity == 0 or self.ratio <= 1 + tolerance
        return self.estimate if known else nan


def bracket(runs: Sequence[Run], limit: float) -> Bracket:
    """Of runs in rising order. A limit of inf stands for collapse.

    A building may stand a stronger run than one that felled it. That does not count for it.
    """
    below = STILL
    for run in runs:
        if run.drift >= limit:
            return Bracket(limit, below, run)
        below = below if run.failed else run
    return Bracket(limit, below, NEVER)


def least_intensities(runs: Sequence[Run], drifts: Floats) -> Floats:
    """The curve at some drifts (drift,), without its turns back. It is level from a collapse on."""
    return np.array([bracket(runs, drift).estimate for drift in drifts.tolist()])


def fractiles(intensities: Floats) -> Floats:
    """(fractile, drift) of `least_intensities` (record, drift).

    One is NaN where it rests on a record that never reached the drift.
    """
    ordered = np.sort(intensities, axis=0)
    place = np.array(FRACTILES) * (len(ordered) - 1)
    ordered[np.isinf(ordered)] = nan
    low, high = ordered[np.floor(place).astype(int)], ordered[np.ceil(place).astype(int)]
    return np.asarray(low + (place % 1)[:, None] * (high - low))
