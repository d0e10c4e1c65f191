"""A quick estimate of the medians from a capacity curve, by the rule of the push's margins."""

from collections.abc import Sequence
from math import inf, nan

import numpy as np

from seiscore.arrays import Floats
from seiscore.assessment.assess import Assessment
from seiscore.assessment.hazard import EARTHQUAKES
from seiscore.assessment.margins import LimitPoint, margin

ASSUMED_DISPERSION = 0.4
"""From record to record. It is FEMA P695's for a ductile building, from memory."""


def roof_reaching(roof: Floats, drifts: Floats, limit: float) -> float:
    """Return where some storey of the signed `drifts` (step, storey) first reaches a limit."""
    over = np.abs(drifts) >= limit
    if not over.any():
        return inf
    step = int(over.any(axis=1).argmax())
    start, end = drifts[step - 1, over[step]], drifts[step, over[step]]
    share = ((np.copysign(limit, end) - start) / (end - start)).min()
    return float(roof[step - 1] + share * (roof[step] - roof[step - 1]))


def dbe_multiples(
    assessment: Assessment,
    method: str,
    collapse: LimitPoint,
    drifts: Floats,
    limits: Sequence[float],
) -> Floats:
    """Return the multiple of the DBE (limit,) whose target reaches each of the rising drift limits.

    Drifts go by the N2 target. A limit of inf is collapse, which is the margin to Collapse
    Prevention by `method`. A multiple is NaN where the push was stopped first, and 0 if the
    building cannot stand.
    """

    def mce_factor(limit: float) -> float:
        roof = roof_reaching(assessment.capacity.roof, drifts, limit)
        if roof <= collapse.roof:
            return margin(assessment, "n2", LimitPoint(roof))
        return nan if collapse.lower_bound else margin(assessment, method, collapse)

    found = EARTHQUAKES["mce"] * np.array([mce_factor(limit) for limit in limits])
    return np.where(np.isnan(found), nan, np.fmin.accumulate(found[::-1])[::-1])
