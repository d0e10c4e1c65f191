"""Array types, and the picking of buildings out of a batch."""

import dataclasses
from functools import cache
from typing import Any, Literal, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from seiscore.pooled import Pooled

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Direction = Literal["x", "y"]

DIRECTIONS: tuple[Direction, Direction] = ("x", "y")
GRAVITY = 9.81

T = TypeVar("T")


def across(direction: Direction) -> Direction:
    """Return the other horizontal direction."""
    return "y" if direction == "x" else "x"


class Shared:
    """Marks a dataclass that is common to a whole batch: its arrays have no batch axis."""


def take(batch: T, index: Ints) -> T:
    """Return the chosen buildings of an array, or of dataclasses, dicts and tuples of arrays.

    What is held in two places is copied once, and stays one object.
    """
    done: dict[int, Any] = {}

    def pick(item: Any) -> Any:
        if id(item) not in done:
            done[id(item)] = copy(item)
        return done[id(item)]

    def copy(item: Any) -> Any:
        if isinstance(item, np.ndarray):
            return item[index]
        if isinstance(item, Pooled):
            return item.of_buildings(index)
        if isinstance(item, dict):
            return {key: pick(value) for key, value in item.items()}
        if type(item) is tuple:
            return tuple(pick(value) for value in item)
        kind: Any = type(item)
        if names := _batch_fields(kind):
            return kind(**{name: pick(getattr(item, name)) for name in names})
        return item

    picked = pick(batch)
    done.clear()  # the two functions hold each other, and would keep the copies until a collection
    return cast(T, picked)


@cache
def _batch_fields(kind: Any) -> list[str]:
    """Return the fields of a dataclass that is not `Shared`, and none for any other type."""
    if not dataclasses.is_dataclass(kind) or issubclass(kind, Shared):  # type: ignore[arg-type]
        return []
    return [field.name for field in dataclasses.fields(kind)]


def sum_from_top(values: Floats) -> Floats:
    """Return the sum of values (batch, floor, ...) over each floor and those above it."""
    return values[:, ::-1].cumsum(axis=1)[:, ::-1]


def matches(one: Ints, other: Ints) -> tuple[Ints, Ints]:
    """Return every pair of indices, into `one` and into `other`, that hold the same number."""
    order = np.argsort(other, kind="stable")
    first, last = (np.searchsorted(other[order], one, side) for side in ("left", "right"))
    owner = np.repeat(np.arange(len(one)), last - first)
    return owner, order[np.arange(len(owner)) - np.searchsorted(owner, owner) + first[owner]]


def linked(count: int, one: Ints, other: Ints) -> Ints:
    """Return, for each of `count` items, the first item that a chain of these pairs links it to."""
    first = np.arange(count)
    while (first[one] != first[other]).any():
        np.minimum.at(first, one, first[other])
        np.minimum.at(first, other, first[one])
    return first


# NumPy reduces along a short last axis one row at a time, which these two avoid.
def row_sums(values: Floats) -> Floats:
    return values @ np.ones(values.shape[-1])


def row_maxima(values: Floats) -> Floats:
    """Return the largest in each row of values (batch, n) that are not negative, or 0 if n is 0."""
    return np.asfortranarray(values).max(axis=1, initial=0.0)
