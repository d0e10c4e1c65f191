"""The two straight lines that stand for a capacity curve, and the search for where they end."""

from collections.abc import Callable
from dataclasses import dataclass
from math import nan
from typing import Protocol, TypeVar

from seiscore.assessment.capacity import CapacityCurve

SECANT_SHARE = 0.6
# A corner that leaves more of the stiffness is taken as the yield only if there is no other.
_YIELDED = 0.5
_STRAIGHT = 1e-6
_SETTLED = 1e-6
_MOST_TRIALS, _QUICK_TRIALS = 40, 8


@dataclass(frozen=True)
class BilinearForm:
    """Two lines, from the origin to the yield point and on to a point of the curve, in kN and m."""

    yield_roof: float = nan
    yield_shear: float = nan
    end_roof: float = nan
    end_shear: float = nan

    @property
    def stiffness(self) -> float:
        return self.yield_shear / self.yield_roof

    @property
    def is_straight(self) -> bool:
        return self.yield_roof >= self.end_roof


def bilinear_form(capacity: CapacityCurve, end: float) -> BilinearForm:
    """Return the two lines that stand for the curve as far as the roof displacement `end`.

    The first is the secant at 0.6 Vy, the area is the curve's, and Vy is at most the largest shear.

    ASCE 41-17, 7.4.3.2.4. The misfit of the areas is straight in Vy between the curve's corners, so
    its zeros are found exactly.
    """
    shear, top, area = capacity.up_to(end)
    bulge = 2 * area - shear * end
    if shear >= top and bulge <= _STRAIGHT * shear * end:
        return BilinearForm(end, shear, end, shear)
    shears, roofs = capacity.first_crossings
    last = int(shears.searchsorted(SECANT_SHARE * top))
    strength, movement = shears[: last + 1] / SECANT_SHARE, roofs[: last + 1] / SECANT_SHARE
    back = (strength[-1] - top) / (strength[-1] - strength[-2])
    strength[-1], movement[-1] = top, movement[-1] - back * (movement[-1] - movement[-2])
    misfit = strength * end - shear * movement - bulge

    found = BilinearForm(min(float(movement[-1]), end), top, end, shear)
    short = misfit < 0
    for at in (short[:-1] != short[1:]).nonzero()[0].tolist():
        share = misfit[at] / (misfit[at] - misfit[at + 1])
        yield_roof, yield_shear = (
            float(each[at] + share * (each[at + 1] - each[at])) for each in (movement, strength)
        )
        if 0 < yield_roof < end:
            found = BilinearForm(yield_roof, yield_shear, end, shear)
            if shear - yield_shear <= _YIELDED * found.stiffness * (end - yield_roof):
                break
    return found


class _Target(Protocol):
    @property
    def roof(self) -> float: ...


T = TypeVar("T", bound=_Target)


def consistent_target(target_from: Callable[[float], T], least: float, most: float) -> T:
    """Return the target whose own fit ends at that target, or at the nearer of the two bounds.

    The search starts from `most`. Where a coefficient jumps across the answer, the larger is taken.
    """
    low, high, end = least, most, most
    under: T | None = None
    before: tuple[float, float] | None = None
    for trial in range(_MOST_TRIALS):
        found = target_from(end)
        gap = min(max(found.roof, least), most) - end
        if abs(gap) <= _SETTLED * end:
            return found
        if gap > 0:
            low, under = end, found
        else:
            high = end
        if high - low <= _SETTLED * high:
            break
        step = gap
        if before and gap != before[1]:
            step = gap * (end - before[0]) / (before[1] - gap)
        before, end = (end, gap), max(end + step, least)
        if trial >= _QUICK_TRIALS or not (low < end < high or (end == least and not under)):
            end = (low + high) / 2
    return under or found
