"""Numbering the cases and cutting them into shards, without ever holding them all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from pipeline.errors import InputError
from pipeline.study.settings import SETTINGS
from pipeline.study.sweep.axes import Axis
from seiscore.arrays import Bools, Ints

MAX_CASES = 50_000_000
# A shard grows by up to this factor so that a structure's loadings stay together.
_MOST_GROWTH = 4
_SCANNED_AT_ONCE = 2**16

# For some axes, which of their rows it names. A case is excluded when all of them name it.
Exclusion = dict[int, Bools]


@dataclass(frozen=True)
class Cases:
    """Some cases: `codes[key]` indexes `study.levels[key]`, and has the shape of `case_id`."""

    case_id: Ints
    codes: dict[str, Ints]

    def __len__(self) -> int:
        return len(self.case_id)


def require_few_cases(sizes: Sequence[int]) -> None:
    """Refuse axes of these sizes if they make over `MAX_CASES`."""
    if (total := math.prod(sizes)) > MAX_CASES:
        raise InputError(
            f"sweep: its axes make {' x '.join(f'{size:,}' for size in sizes)} = {total:,} cases, "
            f"and the limit is {MAX_CASES:,}. Use fewer values, or sweep.samples."
        )


class CaseSpace:
    """A case's id counts through the axes as declared, the last fastest.

    The work counts through them in another order: what changes a building's shape slowest and
    its loadings fastest, so that a shard holds like-shaped buildings and solves each once. The
    axis of the `pooled` keys is fastest of all, so that a building's records follow each other.
    """

    def __init__(
        self,
        axes: Sequence[Axis],
        exclusions: list[Exclusion],
        shard_size: int,
        pooled: frozenset[str] = frozenset(),
    ) -> None:
        self.axes = tuple(axes)
        self.exclusions = exclusions
        self.total = math.prod(axis.size for axis in axes)
        self.order = sorted(range(len(axes)), key=lambda index: _loop_order(axes[index]))
        self.order.sort(key=lambda index: not pooled.isdisjoint(axes[index].levels))
        loadings = math.prod(axis.size for axis in axes if not _structure_keys(axis))
        if loadings <= _MOST_GROWTH * shard_size and not pooled:
            shard_size = max(1, shard_size // loadings) * loadings
        self.shard_size = shard_size
        self.starts: Sequence[int] = range(0, self.total, shard_size)
        structures = [_structure_codes(axis) for axis in axes]
        self.n_cases = self.total
        self.n_structures = math.prod(int(codes.max()) + 1 for codes in structures)
        if exclusions:
            self._count_kept(structures)

    def shard(self, index: int) -> Cases:
        start = self.starts[index]
        steps = np.arange(start, min(start + self.shard_size, self.total), dtype=np.int64)
        return self._cases(steps, self.order)

    def case(self, case_id: int) -> Cases:
        """Return one case, or no case if it is excluded."""
        return self.cases(np.array([case_id], dtype=np.int64))

    def cases(self, case_ids: Ints) -> Cases:
        return self._cases(case_ids, range(len(self.axes)))

    def case_id(self, rows: Sequence[int]) -> int:
        case_id = 0
        for axis, row in zip(self.axes, rows, strict=True):
            case_id = case_id * axis.size + row
        return case_id

    def _cases(self, steps: Ints, order: Sequence[int]) -> Cases:
        rows = self._rows(steps, order)
        kept = self._kept(rows, len(steps))
        case_id = np.zeros(np.count_nonzero(kept), dtype=np.int64)
        codes: dict[str, Ints] = {}
        for index, axis in enumerate(self.axes):
            row = rows[index][kept]
            case_id = case_id * axis.size + row
            codes |= {key: by_row[row] for key, by_row in axis.codes.items()}
        return Cases(case_id, codes)

    def _rows(self, steps: Ints, order: Sequence[int]) -> dict[int, Ints]:
        rows = {}
        for index in reversed(order):
            steps, rows[index] = np.divmod(steps, self.axes[index].size)
        return rows

    def _kept(self, rows: dict[int, Ints], count: int) -> Bools:
        kept = np.ones(count, dtype=bool)
        for exclusion in self.exclusions:
            kept &= ~np.all([named[rows[index]] for index, named in exclusion.items()], axis=0)
        return kept

    def _scan(self) -> Iterator[Ints]:
        for start in range(0, self.total, _SCANNED_AT_ONCE):
            yield np.arange(start, min(start + _SCANNED_AT_ONCE, self.total), dtype=np.int64)

    def _count_kept(self, structures: list[Ints]) -> None:
        used_shards = np.zeros(len(self.starts), dtype=bool)
        used_structures = np.zeros(self.n_structures, dtype=bool)
        counts = [int(codes.max()) + 1 for codes in structures]
        self.n_cases = 0
        for steps in self._scan():
            rows = self._rows(steps, self.order)
            kept = self._kept(rows, len(steps))
            structure = np.zeros_like(steps)
            for index, codes in enumerate(structures):
                structure = structure * counts[index] + codes[rows[index]]
            used_structures[structure[kept]] = True
            used_shards[steps[kept] // self.shard_size] = True
            self.n_cases += int(kept.sum())
        self.n_structures = int(used_structures.sum())
        self.starts = (np.flatnonzero(used_shards) * self.shard_size).tolist()


def _structure_keys(axis: Axis) -> list[str]:
    return [key for key in _changing(axis) if SETTINGS[key].stage == "structure"]


def _changing(axis: Axis) -> list[str]:
    return [key for key, levels in axis.levels.items() if key in SETTINGS and len(levels) > 1]


def _structure_codes(axis: Axis) -> Ints:
    """Return for each row a number from 0, which is equal for rows of one structure."""
    codes = np.zeros(axis.size, dtype=np.int64)
    for key in _structure_keys(axis):
        codes = np.unique(codes * len(axis.levels[key]) + axis.codes[key], return_inverse=True)[1]
    return codes


def _loop_order(axis: Axis) -> tuple[bool, bool]:
    """Return an axis's sort key: structures before loadings, and first those that split a batch."""
    keys = _structure_keys(axis) or _changing(axis)
    stacks = axis.sampled or all(
        SETTINGS[key].vector
        and len({len(v) if isinstance(v, tuple) else type(v) for v in axis.levels[key]}) == 1
        for key in keys
    )
    return not _structure_keys(axis), stacks
