"""Where a pushed building passes each performance limit, and how far the MCE may grow till then.

The levels at the targets, the margins, the events and the quick fragility all read these limits,
so they cannot contradict each other.
"""

from dataclasses import dataclass
from math import inf, nan, nextafter

import numpy as np

from seiscore.arrays import Bools
from seiscore.assessment.assess import Assessment
from seiscore.assessment.capacity import ULTIMATE_SHARE, CapacityCurve
from seiscore.assessment.failures import BRACE, STOPPED
from seiscore.elements.hinges import Hinges
from seiscore.solvers.pushover.result import MARKS, PushoverResult

SPENT_SHARE = 0.4
"""The share of its peak shear below which a building's further displacement counts for nothing.

It was chosen against our own IDAs, by tests/benchmarks/margins.py.
"""
_SHARES_LEFT = np.linspace(ULTIMATE_SHARE, SPENT_SHARE, 41)


@dataclass(frozen=True)
class LimitPoint:
    """The point of a capacity curve at which the building passes one limit."""

    roof: float  # in m
    hinge: int | None = None  # the one that passes its own limit there, if one does
    lower_bound: bool = False  # the push was stopped before the limit was known


def limit_points(curve: PushoverResult, hinges: Hinges) -> dict[str, LimitPoint]:
    """Return where the building passes IO, LS and CP. None of them comes after the next."""
    capacity = CapacityCurve(curve.roof, curve.shear)
    collapse = reduced_for_lost_strength(capacity, frame_limit(curve, hinges))
    life_safety = _earlier(first_past(curve, "LS"), collapse)
    return {"IO": _earlier(first_past(curve, "IO"), life_safety), "LS": life_safety, "CP": collapse}


def frame_limit(curve: PushoverResult, hinges: Hinges) -> LimitPoint:
    """Return where a hinge first passes its own CP, or else the curve's end.

    A brace carries no weight, so its own CP is not the frame's.
    """
    end = LimitPoint(float(curve.roof[-1]), lower_bound=curve.ended_by in STOPPED)
    return _earlier(first_past(curve, "CP", hinges.failure != BRACE), end)


def reduced_for_lost_strength(capacity: CapacityCurve, limit: LimitPoint) -> LimitPoint:
    """Return a limit, brought forward if the curve has fallen before it.

    Displacement counts in full while 80 % of the peak shear is left, not at all below 40 %, and
    in proportion between. That is the mean of where the curve falls below each of those shares
    for good. Any one share would make the limit leap as a level stretch of the curve crossed it.
    """
    if not capacity.has_strength:
        return limit
    falls = (capacity.roof_at_final_fall(share * capacity.peak_shear) for share in _SHARES_LEFT)
    roofs = np.array([limit.roof if fall is None else min(fall, limit.roof) for fall in falls])
    if roofs[0] == limit.roof:
        return limit
    unspent = capacity.shear[-1] >= SPENT_SHARE * capacity.peak_shear
    return LimitPoint(float(roofs.mean()), lower_bound=bool(limit.lower_bound and unspent))


def first_past(curve: PushoverResult, mark: str, among: Bools | bool = True) -> LimitPoint:
    """Return where the first of some hinges passes one of `MARKS`: infinitely far if none does."""
    place = MARKS.index(mark)
    order = np.where(among, curve.order[:, place], inf)
    if order.min(initial=inf) == inf:
        return LimitPoint(inf)
    hinge = int(order.argmin())
    return LimitPoint(float(curve.reached[hinge, place]), hinge)


def margins(assessment: Assessment, method: str, limits: dict[str, LimitPoint]) -> dict[str, float]:
    """Return, for LS and CP, the factor on the MCE that takes the target to that limit."""
    collapse = margin(assessment, method, limits["CP"])
    return {"LS": min(margin(assessment, method, limits["LS"]), collapse), "CP": collapse}


def margin(assessment: Assessment, method: str, limit: LimitPoint) -> float:
    """Return the factor on the MCE at which the target by this method reaches a limit.

    A curve that drops and recovers may have several targets for one earthquake. So the factor is
    kept on the side of the DBE and of the MCE on which their own targets put it.
    """
    if not assessment.capacity.has_strength:
        return nan if limit.lower_bound else 0.0
    found = assessment.mce_factor(method, limit.roof) if limit.roof > 0 else 0.0
    mce = assessment.targets["mce"].hazard.scale
    for targets in assessment.targets.values():
        share = targets.hazard.scale / mce
        passed = targets.roof(method) > limit.roof
        found = min(found, nextafter(share, 0.0)) if passed else max(found, share)
    return found


def _earlier(one: LimitPoint, other: LimitPoint) -> LimitPoint:
    return one if one.roof <= other.roof else other
