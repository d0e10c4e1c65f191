"""A value for every item of every building, with each distinct value held once.

A frame has hundreds of members but only a few lengths and sections, and the buildings of a batch
agree on which members are alike. So arithmetic runs on the few, and costs a regular building
next to nothing. A pool that is the same in every building, as the geometry mostly is, holds one
column and is a read-only view that repeats it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]

_ROUNDING = 1e-12
_HASH_WEIGHTS = np.sqrt(np.arange(2.0, 18.0))
_MOST_COUNTS = 2**22


@dataclass(frozen=True, eq=False)
class Pooled(NDArrayOperatorsMixin):
    """Item i of building b is `pool[index[i], b]`, and every entry of the pool is used.

    Operators and NumPy's elementwise functions take other `Pooled` values of the same items,
    numbers, and arrays (batch,).
    """

    pool: Floats  # (entry, batch)
    index: Ints  # (item,)

    @classmethod
    def alike(cls, values: Floats, items: int) -> Pooled:
        """Return the same value (batch,) for all the items."""
        return cls(
            _broadcast(_without_repeats(values[None][: min(items, 1)]), len(values)),
            np.zeros(items, np.intp),
        )

    @classmethod
    def of(cls, values: Floats, index: Ints) -> Pooled:
        """Return `values[:, index]`. Values (batch, 1) hold for any index."""
        if values.shape[1] == 1:
            return cls.alike(values[:, 0], len(index))
        return _without_unused(_broadcast(_without_repeats(values.T), len(values)), index)

    @classmethod
    def shared(cls, values: NDArray[Any], batch: int = 1) -> Pooled:
        """Return values (item,) that all buildings share. A batch of 1 combines with any other."""
        pool, index = np.unique(values, return_inverse=True)
        return cls(_broadcast(pool[:, None].astype(float), batch), index)

    def __len__(self) -> int:
        return len(self.index)

    def __getitem__(self, items: Any) -> Pooled:
        return _without_unused(self.pool, self.index[items])

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        return apply(ufunc, *operands) if method == "__call__" and not options else NotImplemented

    @property
    def dense(self) -> Floats:
        """Return every value, as an array (batch, item)."""
        pool = _unbroadcast(self.pool)
        return _each_building(pool.T.take(self.index, axis=1), self.pool.shape[1])

    @property
    def first(self) -> Floats:
        """Return the first building's values (item,)."""
        return self.pool[self.index, 0]

    def of_buildings(self, chosen: Ints) -> Pooled:
        pool = _unbroadcast(self.pool)
        return Pooled(
            _broadcast(pool, len(chosen)) if pool.shape[1] == 1 else pool.take(chosen, axis=1),
            self.index,
        )

    def merged(self) -> Pooled:
        """Return the values with entries that differ only by rounding, as equal bays do, merged."""
        pool = _unbroadcast(self.pool)
        if len(pool) < 2:
            return self
        sample = pool[:, :: max(1, pool.shape[1] // 7)]
        marks = (sample @ _HASH_WEIGHTS[: sample.shape[1]]).round(8)
        order = marks.argsort(kind="stable")
        like = order[marks[order].searchsorted(marks)]
        differs = np.abs(pool - pool[like]).max(axis=1) > _ROUNDING
        return _without_unused(self.pool, np.where(differs, np.arange(len(like)), like)[self.index])

    def sums(self, group: Ints, groups: int) -> Floats:
        """Return the sum (batch, group) of each group's items. Those of group -1 are left out."""
        pool = _unbroadcast(self.pool)
        entries, slots = len(pool), groups + 1
        if entries * slots > _MOST_COUNTS:
            total = np.zeros((slots, pool.shape[1]))
            np.add.at(total, group + 1, pool[self.index])
            found = total[1:].T.copy()
        else:
            counts = np.bincount(self.index * slots + (group + 1), minlength=entries * slots)
            found = pool.T @ counts.reshape(entries, slots)[:, 1:].astype(float)
        return _each_building(found, self.pool.shape[1])

    def maxima(self, group: Ints, groups: int, empty: float = 0.0) -> Pooled:
        """Return the largest of each group's items, with the groups as the items of the result."""
        entries = len(self.pool)
        pairs, _ = distinct(group * entries + self.index, groups * entries)
        group, index = np.divmod(pairs, max(entries, 1))
        rank = np.arange(len(group)) - np.searchsorted(group, group)
        slots = np.full((rank.max(initial=0) + 1, groups), entries)
        slots[:, group[rank == 0]] = index[rank == 0]
        slots[rank, group] = index
        held = _unbroadcast(self.pool)
        pool = _broadcast(np.vstack([held, np.full(held.shape[1], empty)]), self.pool.shape[1])
        return reduce(larger, (_without_unused(pool, slot) for slot in slots))


Operand = Pooled | Floats | float


def distinct(keys: Ints, size: int) -> tuple[Ints, Ints]:
    """Return the keys that occur, which are under `size`, and each key's place among them."""
    if size > 8 * len(keys) + 4096:
        return np.unique(keys, return_inverse=True)
    place = np.zeros(size, np.intp)
    place[keys] = 1
    found = place.nonzero()[0]
    place[found] = np.arange(len(found))
    return found, place[keys]


def aligned(*operands: Any) -> tuple[Ints, list[Any]]:
    """Return one index for all `Pooled` operands, and their pools to match. Others pass through."""
    pooled = [each for each in operands if isinstance(each, Pooled)]
    varied = [each for each in pooled if len(each.pool) > 1] or pooled[:1]
    index, entries = varied[0].index, len(varied[0].pool)
    rows: dict[int, Ints | None] = {id(index): None}
    for each in varied:
        if id(each.index) not in rows:
            size = len(each.pool)
            pairs, index = distinct(index * size + each.index, entries * size)
            old, new = np.divmod(pairs, size)
            rows = {key: old if r is None else r[old] for key, r in rows.items()}
            rows[id(each.index)], entries = new, len(pairs)

    def pool_of(each: Pooled) -> Floats:
        own = rows[id(each.index)] if len(each.pool) > 1 else None
        return each.pool if own is None else _entries(each.pool, own)

    return index, [pool_of(each) if isinstance(each, Pooled) else each for each in operands]


def apply(function: Callable[..., Any], *operands: Any) -> Any:
    """Return the result, or the tuple of results, of an elementwise function run on the pools."""
    index, pools = aligned(*operands)

    def pooled(result: Floats) -> Pooled:
        own = index if len(result) != 1 or not index.any() else np.zeros_like(index)
        return Pooled(_broadcast(result, batch), own)

    batch = 1
    for n, each in enumerate(pools):
        if isinstance(each, np.ndarray) and each.ndim:
            batch = max(batch, each.shape[-1])
            pools[n] = _unbroadcast(each) if each.ndim > 1 else _without_repeats(each[None])[0]
    found = function(*pools)
    return tuple(map(pooled, found)) if isinstance(found, tuple) else pooled(found)


def larger(one: Pooled, other: Operand) -> Pooled:
    result: Pooled = apply(np.maximum, one, other)
    return result


def joined(parts: Sequence[Pooled]) -> Pooled:
    """Return the items of each part, one part after another."""
    parts = [part for part in parts if len(part)] or parts[:1]
    if len(parts) == 1:
        return parts[0]
    pools = {id(part.pool): part.pool for part in parts}
    sizes = np.cumsum([0, *map(len, pools.values())]).tolist()
    first = dict(zip(pools, sizes, strict=False))
    held = [_unbroadcast(each) for each in pools.values()]
    pool = np.empty((sizes[-1], max(each.shape[1] for each in held)))
    for start, each in zip(sizes, held, strict=False):
        pool[start : start + len(each)] = each
    pool = _broadcast(pool, max(each.shape[1] for each in pools.values()))
    return Pooled(pool, np.concatenate([part.index + first[id(part.pool)] for part in parts]))


def where(marks: NDArray[np.bool_], chosen: Operand, otherwise: Operand) -> Pooled:
    """Return `chosen` for the marked items and `otherwise` for the rest, in every building."""
    count = len(marks)
    one, other = (
        each if isinstance(each, Pooled) else Pooled.alike(np.atleast_1d(each), count)
        for each in (chosen, otherwise)
    )
    batch = max(one.pool.shape[1], other.pool.shape[1])
    for whole, only in ((not marks.any(), other), (marks.all(), one)):
        if whole:
            return Pooled(_broadcast(only.pool, batch), only.index)
    return joined([one, other])[np.arange(count) + count * ~marks]


def _without_unused(pool: Floats, index: Ints) -> Pooled:
    used, place = distinct(index, len(pool))
    whole = len(used) == len(pool) and _unbroadcast(pool).flags.c_contiguous
    return Pooled(pool, index) if whole else Pooled(_entries(pool, used), place)


def _entries(pool: Floats, rows: Ints) -> Floats:
    return _broadcast(_unbroadcast(pool).take(rows, axis=0), pool.shape[1])


def _without_repeats(pool: Floats) -> Floats:
    """Return the first column alone if the others repeat it, or else the whole pool."""
    return pool[:, :1] if (pool == pool[:, :1]).all() else pool


def _unbroadcast(pool: Floats) -> Floats:
    return pool if pool.strides[1] else pool[:, :1]


def _broadcast(pool: Floats, batch: int) -> Floats:
    if pool.shape[1] != 1 or batch == 1:
        return pool
    pool = np.ascontiguousarray(pool)
    # As `np.broadcast_to`, which takes several times as long.
    strides = (pool.strides[0], 0, *pool.strides[2:])
    view = np.ndarray((len(pool), batch, *pool.shape[2:]), pool.dtype, pool, 0, strides)
    view.flags.writeable = False
    return view


def _each_building(rows: Floats, batch: int) -> Floats:
    return rows if len(rows) == batch else rows.repeat(batch, axis=0)
