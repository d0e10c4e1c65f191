"""Which cases of a large study the page holds: those near the baseline, and some at random.

A plot shows a few axes and holds the rest. So the cases that leave the baseline along only a few
axes give whole plots, where a random choice of as many would leave gaps in every one.
"""

import math
from dataclasses import dataclass

import numpy as np

from pipeline.study.sweep.study import Study
from seiscore.arrays import Ints

MOST_VALUES = 5_000  # of an axis
MOST_LABELS = 20_000  # of all its settings together
MOST_SAMPLES = 20_000
LEAST_SAMPLES = 200
RANDOM_SHARE = 0.15


@dataclass(frozen=True)
class CaseSubset:
    """The cases that the page holds of one table.

    depth: along how many listed axes a case may leave the baseline; None for any.
    samples: how many of the first samples are held; None for all.
    random: the cases that are a fair choice, when the depth is limited.
    """

    case_ids: Ints | None  # None for every case
    depth: int | None = None
    samples: int | None = None
    random: Ints | None = None


class Neighbourhood:
    """Chooses the cases near a study's baseline. `offered` has each axis's rows to choose from."""

    def __init__(self, study: Study, baseline_id: int) -> None:
        self.study, self.axes = study, study.space.axes
        sizes = [axis.size for axis in self.axes]
        self.base = [int(row) for row in np.unravel_index(baseline_id, sizes)] if sizes else []
        self.offered = [self._offered(index) for index in range(len(sizes))]

    def reach(self, most: int) -> CaseSubset:
        """Return about `most` cases, differing from the baseline on as many axes as that allows."""
        sizes = [len(rows) for rows in self.offered]
        if self.study.n_cases <= most and math.prod(sizes) == self.study.space.total:
            return CaseSubset(None)
        drawn = math.prod(n for n, axis in zip(sizes, self.axes, strict=True) if axis.sampled)
        listed = [n for n, axis in zip(sizes, self.axes, strict=True) if not axis.sampled and n > 1]
        counts = np.ones(1)  # of the cases at each depth
        for size in listed:
            counts = np.convolve(counts, [1, size - 1])
        within, least = counts.cumsum(), min(drawn, LEAST_SAMPLES)
        whole = not listed or within[-1] * least <= most
        room = most if whole else (1 - RANDOM_SHARE) * most
        depth = max(0, int((within * least <= room).sum()) - 1)
        samples = int(np.clip(room // within[depth], 1, drawn))
        near = self._near(depth, samples)
        cut = any(axis.sampled and samples < axis.size for axis in self.axes)
        if whole:
            return CaseSubset(near, None, samples if cut else None)
        random = self._random(int(RANDOM_SHARE * most))
        return CaseSubset(np.union1d(near, random), depth, samples if cut else None, random)

    def _offered(self, index: int) -> Ints:
        axis = self.axes[index]
        if axis.sampled:
            return np.arange(min(axis.size, MOST_SAMPLES))
        most = min(MOST_VALUES, MOST_LABELS // max(1, len(axis.levels)))
        if axis.size <= most:
            return np.arange(axis.size)
        some = np.random.default_rng(index).choice(axis.size, most, replace=False)
        return np.union1d(some, [self.base[index]])

    def _near(self, depth: int, samples: int) -> Ints:
        ids, apart = np.zeros((2, 1), np.int64)
        for axis, rows, base in zip(self.axes, self.offered, self.base, strict=True):
            rows = rows[:samples] if axis.sampled else rows
            leaves = (rows != base) & (not axis.sampled)
            # Only a case with depth to spare is set against every row.
            spare, stays = apart < depth, rows[~leaves]
            ids, apart = (
                np.append(np.add.outer(each[spare], free), np.add.outer(each[~spare], held))
                for each, free, held in ((ids * axis.size, rows, stays), (apart, leaves, 0 * stays))
            )
        return np.sort(ids)

    def _random(self, count: int) -> Ints:
        choose = np.random.default_rng(0).choice
        rows = [choose(each, count) for each in self.offered]
        return np.unique(np.ravel_multi_index(rows, [axis.size for axis in self.axes]))
