"""Which storeys an infill pattern fills."""

from collections.abc import Callable, Sequence

import numpy as np

from seiscore.arrays import Bools, Ints
from seiscore.faults import require

# Each is given the storey numbers, from 1.
PATTERNS: dict[str, Callable[[Ints], Bools]] = {
    "no_walls": lambda storey: storey < 0,
    "bare": lambda storey: storey > 0,
    "full": lambda storey: storey > 0,
    "open_ground": lambda storey: storey > 1,
    "open_storey": lambda storey: storey > 0,  # less the one that is named
    "alternate": lambda storey: storey % 2 == 1,
    "alternate_open_ground": lambda storey: storey % 2 == 0,
}


def filled_storeys(
    patterns: Sequence[str], choice: Ints, open_storey: Ints, floors: int, buried: int = 0
) -> tuple[Bools, Bools]:
    """Return the storeys that have walls (batch, floor), and whether those add stiffness (batch,).

    `choice` (batch,) gives each building's place in `patterns`. The named patterns start above the
    storeys that are `buried`, and do not leave those open.
    """
    fits = np.array([name in PATTERNS or len(name) == floors for name in patterns])
    require(
        fits[choice],
        lambda i: (
            f"infill.pattern: {patterns[choice[i]]!r} has {len(patterns[choice[i]])} letters for "
            f"{floors} storeys. Give one for each, from the bottom."
        ),
    )
    storey = np.arange(1, floors + 1)
    opened = np.array([name == "open_storey" for name in patterns])[choice]
    require(
        ~opened | (open_storey <= floors),
        lambda i: (
            f"infill.open_storey: there is no storey {open_storey[i]:g} in a building of "
            f"{floors} storeys. Use 1 to {floors}."
        ),
    )
    counted = np.maximum(storey - buried, 1)
    rows = [PATTERNS[p](counted) if p in PATTERNS else [c == "F" for c in p] for p in patterns]
    filled = np.array(rows)[choice] & ~(opened[:, None] & (storey == open_storey[:, None]))
    filled[:, :buried] = filled[:, buried:].any(axis=1, keepdims=True)
    bare = np.array([name == "bare" for name in patterns])[choice]
    return filled, filled.any(axis=1) & ~bare
