"""A quick estimate of the medians from a capacity curve, by the N2 method turned about."""

from collections.abc import Sequence
from math import inf, nan

import numpy as np

from seiscore.arrays import Floats
from seiscore.assessment.assess import STOPPED, Assessment
from seiscore.assessment.n2 import hazard_factor
from seiscore.solvers.pushover.curve import MARKS, Curve

ASSUMED_DISPERSION = 0.4
"""From record to record. It is FEMA P695's for a ductile building, from memory."""


def roof_reaching(roof: Floats, drifts: Floats, limit: float) -> float:
    """Where some storey of `drifts` (step, storey), which are signed, first reaches a limit."""
    over = np.abs(drifts) >= limit
    if not over.any():
        return inf
    step = int(over.any(axis=1).argmax())
    start, end = drifts[step - 1, over[step]], drifts[step, over[step]]
    share = ((np.copysign(limit, end) - start) / (end - start)).min()
    return float(roof[step - 1] + share * (roof[step] - roof[step - 1]))


def dbe_multiples(
    curve: Curve, assessment: Assessment, drifts: Floats, limits: Sequence[float]
) -> Floats:
    """(limit,): the DBE times this reaches each of the rising limits, of which inf is collapse.

    Collapse is where a hinge first passes Collapse Prevention: cycles fell a building well before
    the end of its curve. NaN where the push was stopped first, and 0 if the building cannot stand.
    """
    capacity, stopped = assessment.capacity, curve.ended_by in STOPPED
    if not capacity.stands:
        return np.full(len(limits), nan if stopped else 0.0)
    end = inf if stopped else float(capacity.roof[-1])
    last = float(curve.reached[:, MARKS.index("CP")].min(initial=end))
    roofs = (min(roof_reaching(capacity.roof, drifts, limit), last) for limit in limits)
    sway, hazard = assessment.sway, assessment.targets["dbe"].hazard
    found = np.array(
        [hazard_factor(capacity, sway, hazard, r) if 0 < r < inf else r for r in roofs]
    )
    found[np.isinf(found)] = nan
    return np.where(np.isnan(found), nan, np.fmin.accumulate(found[::-1])[::-1])
