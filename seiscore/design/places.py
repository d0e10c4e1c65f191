"""Some of a building's members or slabs on one array axis, and what meets what."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seiscore.arrays import Floats, Ints, Shared
from seiscore.faults import Invalid
from seiscore.model.topology import MemberList, Words
from seiscore.pooled import Pooled

RIGHT_ANGLE_COSINE = 1e-6
"""Directions whose cosine is under this are at right angles."""


@dataclass(frozen=True, eq=False)
class Places(Shared):
    """Where some members are.

    Each array is (member,), as in `MemberList`. `index` is the place in the building's list.
    """

    index: Ints
    kind: Words
    along: Words
    role: Words
    floor: Ints
    line_x: Ints
    line_y: Ints
    piece: Ints

    def __len__(self) -> int:
        return len(self.index)

    def chosen(self, rows: NDArray[Any]) -> "Places":
        return Places(*(getattr(self, field.name)[rows] for field in fields(self)))

    def pick(self, values: NDArray[Any]) -> NDArray[Any]:
        """Return the values (..., member) of these members, out of those of all the building's."""
        if self._run is not None:
            return values[..., self._run].copy()
        return values.take(self.index, axis=-1)

    @cached_property
    def _run(self) -> slice | None:
        """Return the members as a slice, which is quicker to copy, if they follow one another."""
        if len(self) and (np.diff(self.index) == 1).all():
            return slice(self.index[0], self.index[-1] + 1)
        return None


def of_kind(listed: MemberList, *kinds: str) -> Places:
    index = listed.of_kind(*kinds)
    return Places(index, *(getattr(listed, field.name)[index] for field in fields(Places)[1:]))


def compact_values(values: Pooled) -> Floats:
    """Return the values (batch, item), or (batch, 1) where all the items are alike."""
    return values.pool.T if len(values.pool) == 1 else values.dense


def unit_directions(cosine: Pooled, sine: Pooled) -> Floats:
    """Return the unit vectors in plan (item, x or y).

    They decide which members meet at a joint's faces, so they must be the same throughout a batch.
    """
    if any(
        np.abs(each.pool - each.pool[:, :1]).max(initial=0.0) > RIGHT_ANGLE_COSINE
        for each in (cosine, sine)
    ):
        raise Invalid("Buildings that are designed together need members in the same directions.")
    return np.column_stack([cosine.first, sine.first])


class Gather:
    """A sparse weighted sum: each target collects the values of its sources.

    Entry n takes the value at `source[n]`, times `weight[n]`, to `target[n]` in an array of
    `shape`. A target has a slot for each of its entries.
    """

    def __init__(
        self, shape: tuple[int, ...], target: tuple[Ints, ...], source: Ints, weight: Floats | float
    ) -> None:
        flat = np.ravel_multi_index(target, shape)
        order = np.argsort(flat, kind="stable")
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order)) - np.searchsorted(flat[order], flat[order])
        self._source = np.zeros((slot.max(initial=0) + 1, *shape), np.intp)
        self._weight = np.zeros(self._source.shape)
        self._source[slot, *target], self._weight[slot, *target] = source, weight

    def each(self, values: Floats) -> Floats:
        """Return the weighted values (batch, slot, *shape), with zero in the slots that a target
        lacks.
        """
        return values.reshape(len(values), -1).take(self._source, axis=1) * self._weight

    def sums(self, values: Floats) -> Floats:
        found = self.each(values)
        return found[:, 0] if found.shape[1] == 1 else found.sum(axis=1)
