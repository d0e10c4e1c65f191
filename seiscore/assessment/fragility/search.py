"""Choosing the intensities of one record's runs: hunt, bracket and fill.

Each state in turn is hunted upwards and its bracket closed, on the runs of all the states. A curve
may pass a limit and come back, so the gaps below a bracket that could hide that are then filled.
"""

from bisect import insort
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import inf, log, sqrt

from seiscore.assessment.fragility.curve import NEVER, ORIGIN, Bracket, IdaPoint, bracket

FIRST_G = 0.2
LEAST_G = 1e-4
MOST_FAILURES = 6
_LONGEST_STEP = 4.0
_STEP_TO_COLLAPSE = 1.4
# A bracket is aimed a little inside the tolerance, so that rounding cannot leave it open.
_INSIDE = 0.999
# Filling allows for a curve that is this steep on log axes, up and down again, within a gap;
_STEEPEST = 2.0
# and for a collapse anywhere above this share of the least one found. It stops at gaps this narrow.
_NEAR = 0.8
_FINEST = 1.08


def search(
    shake: Callable[[float], IdaPoint], limits: Sequence[float], tolerance: float, highest: float
) -> list[IdaPoint]:
    """Return runs in rising order that bracket each of the rising drift limits, and collapse.

    `shake` gives the run at an intensity; for a building that cannot stand, a collapse at 0.
    """
    found = _Search(shake, 1 + tolerance, highest)
    states = [*limits, inf]
    while found.goes_on():
        for limit in states:
            found.close(limit)
        gap = next((each for limit in states for each in found.gaps_to_fill(limit)), None)
        if gap is None or not found.goes_on():
            break
        found.add(gap)
    return found.runs


def stripes(shake: Callable[[float], IdaPoint], intensities: Sequence[float]) -> list[IdaPoint]:
    """Return a run at each rising intensity; or one in all, if the building cannot stand."""
    first = shake(intensities[0])
    return [first, *map(shake, intensities[1:] if first.intensity else ())]


@dataclass
class _Search:
    shake: Callable[[float], IdaPoint]
    closed: float  # the ratio of a bracket that is narrow enough
    highest: float
    runs: list[IdaPoint] = field(default_factory=list)

    def goes_on(self) -> bool:
        stands = all(run.intensity for run in self.runs[:1])
        return stands and sum(run.failed for run in self.runs) < MOST_FAILURES

    def add(self, intensity: float) -> None:
        insort(self.runs, self.shake(intensity), key=lambda run: run.intensity)

    def close(self, limit: float) -> None:
        widths: list[float] = []
        while self.goes_on() and (found := bracket(self.runs, limit)).ratio > self.closed:
            widths.append(log(found.ratio))
            if found.above is NEVER:
                intensity = self._higher(found, len(widths))
            elif found.below is ORIGIN:
                intensity = self._lower(found, len(widths))
            else:
                intensity = self._within(found, len(widths) > 2 and 2 * widths[-1] > widths[-3])
            if intensity is None:
                return
            self.add(intensity)

    def gaps_to_fill(self, limit: float) -> Iterator[float]:
        """Yield the middle of each gap below the bracket in which the limit may be reached."""
        top = bracket(self.runs, limit).above.intensity
        below = [run for run in self.runs if run.intensity < top]
        for lowest in below[:1]:
            share = lowest.intensity / top if limit == inf else lowest.drift / limit
            if share > _NEAR and lowest.intensity > LEAST_G:
                yield lowest.intensity * _NEAR
        for low, high in pairwise(below):
            ratio = high.intensity / low.intensity
            if limit == inf:
                near = high.intensity > _NEAR * top
            else:
                near = low.drift * high.drift * ratio**_STEEPEST > limit**2
            if near and ratio > _FINEST:
                yield sqrt(low.intensity * high.intensity)

    def _higher(self, found: Bracket, tries: int) -> float | None:
        if not self.runs:
            return min(FIRST_G, self.highest)
        top = self.runs[-1]
        if top.intensity >= self.highest:
            return None
        step = _STEP_TO_COLLAPSE
        if found.limit < inf and top.drift > 0:  # in proportion, but ever bolder on a flat curve
            step = min(max(found.limit / top.drift, self._least_step(tries)), _LONGEST_STEP)
        return min(top.intensity * step, self.highest)

    def _lower(self, found: Bracket, tries: int) -> float | None:
        bottom = self.runs[0].intensity
        if bottom <= LEAST_G:
            return None
        return max(min(found.estimate, bottom / self._least_step(tries)), LEAST_G)

    def _least_step(self, tries: int) -> float:
        return float(self.closed ** (_INSIDE * max(1, 2 ** (tries - 2))))

    def _within(self, found: Bracket, slow: bool) -> float:
        low, high = found.below.intensity, found.above.intensity
        ends = [run.intensity for run in self.runs if low <= run.intensity <= high]
        if slow or len(ends) > 2:  # those between have failed
            low, high = max(pairwise(ends), key=lambda gap: gap[1] / gap[0])
            return sqrt(low * high)
        guess, step = found.estimate, self._least_step(1)
        if found.above.drift == inf:
            guess = min(guess, low * found.limit / found.below.drift)
        if found.ratio <= step**2:  # whichever way a run between these comes out, it is the last
            return min(max(guess, high / step), low * step)
        return min(max(guess, low * step), high / step)
