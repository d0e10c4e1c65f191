"""Where a pushed building passes each performance limit, and how far the MCE may grow till then.

The levels at the targets, the margins, the events and the quick fragility all read these limits,
so they cannot contradict each other.
"""

from dataclasses import dataclass
from math import inf, nan, nextafter

import numpy as np

from seiscore.arrays import Bools
from seiscore.assessment.assess import Assessment
from seiscore.assessment.failures import BRACE, STOPPED
from seiscore.elements.hinges import Hinges
from seiscore.solvers.pushover.result import MARKS, PushoverResult


@dataclass(frozen=True)
class LimitPoint:
    """The point of a capacity curve at which the building passes one limit."""

    roof: float  # in m
    hinge: int | None = None  # the one that passes its own limit there, if one does
    lower_bound: bool = False  # the push was stopped there, short of the limit


def limit_points(curve: PushoverResult, hinges: Hinges) -> dict[str, LimitPoint]:
    """Return where the building passes IO, LS and CP. None of them comes after the next.

    A brace carries no weight, so its own CP is not the building's.
    """
    end = LimitPoint(float(curve.roof[-1]), lower_bound=curve.ended_by in STOPPED)
    collapse = _earlier(first_past(curve, "CP", hinges.failure != BRACE), end)
    life_safety = _earlier(first_past(curve, "LS"), collapse)
    return {"IO": _earlier(first_past(curve, "IO"), life_safety), "LS": life_safety, "CP": collapse}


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
