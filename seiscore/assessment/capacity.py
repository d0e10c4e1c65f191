"""The geometry of a capacity curve."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seiscore.arrays import Floats

ULTIMATE_SHARE = 0.8
"""Of the peak. A lasting fall below it is the ultimate displacement."""
MOST_CORNERS = 200
THINNING_ERROR = 5e-4  # of the peak
_ROUNDING = 1e-7


@dataclass(frozen=True)
class CapacityCurve:
    """Base shear against roof displacement, straight between its corners, from (0, 0).

    A sudden loss of strength is a drop: two corners at one displacement.
    """

    roof: Floats  # (corner,) in m
    shear: Floats  # (corner,) in kN

    @cached_property
    def peak_shear(self) -> float:
        return float(self.shear.max())

    @cached_property
    def peak(self) -> int:
        """The index of the highest corner. On a level top it is the last."""
        return int(np.flatnonzero(self.shear >= self.peak_shear * (1 - _ROUNDING))[-1])

    @property
    def peak_roof(self) -> float:
        return float(self.roof[self.peak])

    @property
    def has_strength(self) -> bool:
        """Whether the curve has any height and any length."""
        return self.peak_shear > 0 and self.peak_roof > 0

    @property
    def first_loaded(self) -> int:
        """The index of the first corner that carries any shear."""
        return int(np.argmax(self.shear > _ROUNDING * self.peak_shear))

    @property
    def rises_to_its_end(self) -> bool:
        return bool(self.shear[:-1].max() < self.shear[-1] * (1 - _ROUNDING))

    @cached_property
    def areas(self) -> Floats:
        """The area under the curve as far as each corner."""
        strips = np.diff(self.roof) * (self.shear[1:] + self.shear[:-1]) / 2
        return np.concatenate([[0.0], strips.cumsum()])

    @cached_property
    def running_peak(self) -> Floats:
        """The largest shear so far, at each corner."""
        return np.maximum.accumulate(self.shear)

    @cached_property
    def first_crossings(self) -> tuple[Floats, Floats]:
        """Rising shears, and the roof displacement at which the curve first reaches each.

        A shear comes twice where the curve dips and comes back to it.
        """
        roof, shear, running_peak = self.roof, self.shear, self.running_peak
        ends = 1 + np.flatnonzero(shear[1:] > running_peak[:-1])
        back = (shear[ends] - running_peak[ends - 1]) / (shear[ends] - shear[ends - 1])
        shears, roofs = np.empty((2, 2 * len(ends)))
        shears[::2], roofs[::2] = (
            running_peak[ends - 1],
            roof[ends] - back * (roof[ends] - roof[ends - 1]),
        )
        shears[1::2], roofs[1::2] = shear[ends], roof[ends]
        return shears, roofs

    def locate(self, roof: float) -> tuple[int, int, float]:
        """Return the corners on each side of a roof displacement, and its share of the way between.

        At a drop it is the top, and past the end it is the end.
        """
        after = min(int(self.roof.searchsorted(roof)), len(self.roof) - 1)
        if after == 0 or roof > self.roof[-1]:
            return after, after, 0.0
        start, end = self.roof[after - 1], self.roof[after]
        return after - 1, after, float((roof - start) / (end - start))

    def shear_at(self, roof: float) -> float:
        """Return the base shear at a roof displacement. At a drop it is the top."""
        before, after, share = self.locate(roof)
        return float(self.shear[before] + share * (self.shear[after] - self.shear[before]))

    def up_to(self, roof: float) -> tuple[float, float, float]:
        """Return the shear at a roof displacement, and the largest shear and the area so far."""
        before, after, share = self.locate(roof)
        start = float(self.shear[before])
        shear = start + share * (float(self.shear[after]) - start)
        strip = share * (self.roof[after] - self.roof[before]) * (start + shear) / 2
        return (
            shear,
            max(shear, float(self.running_peak[before])),
            float(self.areas[before] + strip),
        )

    def roof_at_final_fall(self, shear: float) -> float | None:
        """Return where the curve falls below a shear for good, or None if it never does."""
        last = int(np.flatnonzero(self.shear >= shear)[-1])
        if last == len(self.shear) - 1:
            return None
        share = (self.shear[last] - shear) / (self.shear[last] - self.shear[last + 1])
        return float(self.roof[last] + share * (self.roof[last + 1] - self.roof[last]))

    def roof_at_secant_share(self, share: float) -> float:
        """Return where the secant is first down to a share of the initial one, or the peak."""
        first = self.first_loaded
        over = (self.shear - share * self.shear[first] / self.roof[first] * self.roof)[first:]
        under = np.flatnonzero(over[: self.peak + 1 - first] < 0)
        if not len(under):
            return self.peak_roof
        pair = slice(under[0] - 1, under[0] + 1)
        return float(np.interp(0.0, -over[pair], self.roof[first:][pair]))

    def thinned(self) -> CapacityCurve:
        """Return the curve with MOST_CORNERS, or as many more as keep it within THINNING_ERROR.

        The peak stays, and so does each drop that is larger than that.
        """
        roof, shear, allowed = self.roof, self.shear, THINNING_ERROR * self.peak_shear
        if len(roof) <= MOST_CORNERS:
            return self
        tops = np.flatnonzero(np.diff(roof, prepend=-1.0) > 0)
        feet = np.append(tops[1:], len(roof)) - 1
        drops = np.abs(shear[tops] - shear[feet]) > allowed
        keep = np.zeros(len(roof), dtype=bool)
        keep[np.r_[0, 1, -1, self.peak, shear.argmax(), tops[drops], feet[drops]]] = True
        while True:
            kept = np.flatnonzero(keep)
            stretch = np.minimum(keep.cumsum() - 1, len(kept) - 2)
            start, end = kept[stretch], kept[stretch + 1]
            run = roof[end] - roof[start]
            share = (roof - roof[start]) / np.where(run > 0, run, 1.0)
            error = np.abs(shear - shear[start] - share * (shear[end] - shear[start]))
            error[keep | (run == 0)] = 0.0
            worst = np.maximum.reduceat(error, kept[:-1])
            wanted = np.flatnonzero((error == worst[stretch]) & (error > _ROUNDING * allowed))
            wanted = wanted[np.unique(stretch[wanted], return_index=True)[1]]
            wanted = wanted[np.argsort(-error[wanted], kind="stable")]
            needed = int((error[wanted] >= allowed).sum())
            added = wanted[: needed or max(MOST_CORNERS - len(kept), 0)]
            if not len(added):
                return CapacityCurve(roof[keep], shear[keep])
            keep[added] = True
