"""Numbering the cases and cutting them into shards, without ever holding them all."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from pipeline.errors import InputError
from pipeline.study.settings import SETTINGS
from pipeline.study.sweep.axes import Axis
from seiscore.arrays import Bools, Ints

MAX_CASES = 50_000_000
# A shard grows by up to this factor so that a structure's loadings stay together.
_STRETCH = 4
_SCAN = 2**16
# Pushed cases are slow, but a batch shares one design, so their shards last a little longer.
_PUSHED_SHARD_S = 1.5
_IDA_SHARD_S = 1.0
_IDA_RUNS = ("ida.drift_limits", "ida.stripes_g")

# For some axes, which of their rows it names. A case is excluded when all of them name it.
Exclusion = dict[int, Bools]
_SHARD_BYTES = 48e6
# A shard is also the unit of progress and of sharing among workers, so it lasts about a second.
_MOST_CASES = {"shear": 16_384, "frame": 1_024}


@dataclass(frozen=True)
class Cases:
    """Some cases: `codes[key]` indexes `study.levels[key]`, and has the shape of `case_id`."""

    case_id: Ints
    codes: dict[str, Ints]

    def __len__(self) -> int:
        return len(self.case_id)


def check_size(sizes: Sequence[int]) -> None:
    """Refuse axes of these sizes if they make over `MAX_CASES`."""
    if (total := math.prod(sizes)) > MAX_CASES:
        raise InputError(
            f"sweep: its axes make {' x '.join(f'{size:,}' for size in sizes)} = {total:,} cases, "
            f"and the limit is {MAX_CASES:,}. Use fewer values, or sweep.samples."
        )


class Space:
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
        self.order = sorted(range(len(axes)), key=lambda index: _pace(axes[index]))
        self.order.sort(key=lambda index: not pooled.isdisjoint(axes[index].levels))
        loadings = math.prod(axis.size for axis in axes if not _structure_keys(axis))
        if loadings <= _STRETCH * shard_size and not pooled:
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
        for start in range(0, self.total, _SCAN):
            yield np.arange(start, min(start + _SCAN, self.total), dtype=np.int64)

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


def _pace(axis: Axis) -> tuple[bool, bool]:
    """Return an axis's sort key: structures before loadings, and first those that split a batch."""
    keys = _structure_keys(axis) or _changing(axis)
    stacks = axis.sampled or all(
        SETTINGS[key].vector
        and len({len(v) if isinstance(v, tuple) else type(v) for v in axis.levels[key]}) == 1
        for key in keys
    )
    return not _structure_keys(axis), stacks


def pushover_seconds(model: str, floors: int, columns: int, symmetric: bool = True) -> float:
    """Return the time to push one case all four ways, with so many columns a floor.

    Without symmetry there are twice the pushes, each of the whole frame and not of half.
    """
    if model == "shear":
        return 0.008
    return 0.015 + 4.5e-5 * floors * columns**2 * (1.0 if symmetric else 3.5)


def ida_seconds(model: str, floors: int, columns: int, symmetric: bool = True) -> float:
    """Return the time of one run under an artificial record, with so many columns a floor."""
    if model == "shear":
        return 0.002 + 0.0002 * floors
    return 0.005 + 4e-4 * floors * columns * (1.0 if symmetric else 2.5)


def history_seconds(model: str, floors: int, columns: int, symmetric: bool = True) -> float:
    """Return the time of a case's nonlinear histories: both directions, each left to rest."""
    return 0.005 + 2.5 * ida_seconds(model, floors, columns, symmetric)


def ida_runs(limits: Sequence[float], stripes: Sequence[float] | None) -> int:
    """Return about how many runs one record takes along one direction."""
    return len(stripes) if stripes else 11 + 4 * len(limits)


def cases_per_shard(settings: Mapping[str, Any], levels: Mapping[str, Sequence[Any]]) -> int:
    """Return enough cases to be quick, and few enough that their tables stay small in memory."""

    def every(key: str) -> Sequence[Any]:
        return levels.get(key, [settings.get(key)])

    floors = max(every("building.storeys"))
    joints = floors
    for key in ("building.bays_x_m", "building.bays_y_m"):
        joints *= max(map(len, every(key))) + 1
    methods = {method for each in every("analysis.methods") for method in each}
    case_bytes = 1500 + 130 * floors + 2 * len(methods) * (200 + 130 * floors)
    if {"members", "design"} & set(settings["output.tables"]):
        case_bytes += 2 * len(methods) * 5 * joints * 110
    most = min(_MOST_CASES[model] for model in every("analysis.model"))
    if "history" in methods or any(every("design.enabled")):
        most //= 8
    size = floors, joints // floors, not any(every("ground.slope_deg"))
    if "ida" in methods:
        runs = max(ida_runs(*each) for each in product(*map(every, _IDA_RUNS)))
        runs *= max(map(len, every("ida.directions")))
        slowest = max(ida_seconds(model, *size) for model in every("analysis.model"))
        most = min(most, int(_IDA_SHARD_S / (runs * slowest)))
    for method, seconds in (("pushover", pushover_seconds), ("nonlinear_history", history_seconds)):
        if method in methods:
            slowest = max(seconds(model, *size) for model in every("analysis.model"))
            most = min(most, int(_PUSHED_SHARD_S / slowest))
    return max(1, min(most, int(_SHARD_BYTES / case_bytes)))
