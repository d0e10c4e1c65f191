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
class Capacity:
    """Straight between its corners, from (0, 0). The roof stands still at a drop."""

    roof: Floats  # (corner,) in m
    shear: Floats  # (corner,) in kN

    @cached_property
    def peak_shear(self) -> float:
        return float(self.shear.max())

    @cached_property
    def peak(self) -> int:
        """Its corner: on a level top, the last."""
        return int(np.flatnonzero(self.shear >= self.peak_shear * (1 - _ROUNDING))[-1])

    @property
    def peak_roof(self) -> float:
        return float(self.roof[self.peak])

    @property
    def stands(self) -> bool:
        """Whether it has any strength and any length."""
        return self.peak_shear > 0 and self.peak_roof > 0

    @property
    def rises_to_its_end(self) -> bool:
        return bool(self.shear[:-1].max() < self.shear[-1] * (1 - _ROUNDING))

    @cached_property
    def areas(self) -> Floats:
        """Under it, as far as each corner."""
        strips = np.diff(self.roof) * (self.shear[1:] + self.shear[:-1]) / 2
        return np.concatenate([[0.0], strips.cumsum()])

    @cached_property
    def highest(self) -> Floats:
        """The largest shear so far, at each corner."""
        return np.maximum.accumulate(self.shear)

    @cached_property
    def rises(self) -> tuple[Floats, Floats]:
        """Rising shears, and where the curve first reaches each. Between them that is straight.

        A shear comes twice where the curve dips and comes back to it.
        """
        roof, shear, highest = self.roof, self.shear, self.highest
        ends = 1 + np.flatnonzero(shear[1:] > highest[:-1])
        back = (shear[ends] - highest[ends - 1]) / (shear[ends] - shear[ends - 1])
        shears, roofs = np.empty((2, 2 * len(ends)))
        shears[::2], roofs[::2] = (
            highest[ends - 1],
            roof[ends] - back * (roof[ends] - roof[ends - 1]),
        )
        shears[1::2], roofs[1::2] = shear[ends], roof[ends]
        return shears, roofs

    def locate(self, roof: float) -> tuple[int, int, float]:
        """The corners on each side of a roof movement, and how far it lies towards the second.

        At a drop it is the top, and past the end it is the end.
        """
        after = min(int(self.roof.searchsorted(roof)), len(self.roof) - 1)
        if after == 0 or roof > self.roof[-1]:
            return after, after, 0.0
        start, end = self.roof[after - 1], self.roof[after]
        return after - 1, after, float((roof - start) / (end - start))

    def shear_at(self, roof: float) -> float:
        before, after, share = self.locate(roof)
        return float(self.shear[before] + share * (self.shear[after] - self.shear[before]))

    def up_to(self, roof: float) -> tuple[float, float, float]:
        """The shear there, the largest shear so far, and the area so far."""
        before, after, share = self.locate(roof)
        start = float(self.shear[before])
        shear = start + share * (float(self.shear[after]) - start)
        strip = share * (self.roof[after] - self.roof[before]) * (start + shear) / 2
        return shear, max(shear, float(self.highest[before])), float(self.areas[before] + strip)

    def lasting_fall(self, shear: float) -> float | None:
        """The roof's movement where it falls below a shear for good, if it does."""
        last = int(np.flatnonzero(self.shear >= shear)[-1])
        if last == len(self.shear) - 1:
            return None
        share = (self.shear[last] - shear) / (self.shear[last] - self.shear[last + 1])
        return float(self.roof[last] + share * (self.roof[last + 1] - self.roof[last]))

    def softened(self, share: float) -> float:
        """Where the secant stiffness first falls to a share of the initial one; else the peak."""
        first = int(np.argmax(self.shear > _ROUNDING * self.peak_shear))
        over = (self.shear - share * self.shear[first] / self.roof[first] * self.roof)[first:]
        under = np.flatnonzero(over[: self.peak + 1 - first] < 0)
        if not len(under):
            return self.peak_roof
        pair = slice(under[0] - 1, under[0] + 1)
        return float(np.interp(0.0, -over[pair], self.roof[first:][pair]))

    def thinned(self) -> Capacity:
        """With MOST_CORNERS, or as many more as hold it within THINNING_ERROR of its peak shear.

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
                return Capacity(roof[keep], shear[keep])
            keep[added] = True
