"""Checks of the library's arguments."""

from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike

from seiscore.arrays import Floats
from seiscore.errors import InputError, either


def numbers(name: str, given: ArrayLike, low: float, high: float, count: int | None = 1) -> Floats:
    """Return `count` numbers, or any list of them if that is None, each from `low` to `high`.

    Where several are wanted, one stands for all.
    """
    try:
        found = np.array(given, float, ndmin=1)
    except (TypeError, ValueError):
        found = np.array([np.nan])
    fits = found.ndim == 1 and (count is None or len(found) in (1, count))
    if not (fits and ((found >= low) & (found <= high)).all()):
        wanted = {None: "a list of numbers", 1: "a number"}.get(count, f"one number or {count}")
        raise InputError(f"{name}: found {given!r}. Give {wanted}, from {low:g} to {high:g}.")
    return found if count is None else np.broadcast_to(found, count).copy()


def number(name: str, given: float, low: float, high: float) -> float:
    return float(numbers(name, given, low, high)[0])


def require_one_of(name: str, given: object, options: Collection[object]) -> None:
    if given not in list(options):
        raise InputError(f"{name}: found {given!r}. Use {either(map(repr, options))}.")
