"""The numbers that describe an element, and the table that holds them for a batch.

An element's springs act in its own axes: those of the building, turned in plan by the angle of
COSINE and SINE. That is a beam's or a diagonal's direction, and axis 1 of a column or wall.
"""

from collections.abc import Sequence

import numpy as np

from seiscore.pooled import Floats, Ints, Pooled

# CENTRE and ROTATION are the first of three, for x, y and z. TRANSLATION is the first of the cells
# xx, yy, zz and xz of a symmetric matrix. AXIS is the level part of the member's direction, and
# then the upward part. The last two reach from the centre to the ends of the flexible length.
CENTRE, COSINE, SINE, TRANSLATION, ROTATION, AXIS, TO_START, TO_END = 0, 3, 4, 5, 9, 12, 14, 15
ZERO, ONE = 0, 1  # the rows of the table that hold those numbers


class PropertyTable:
    """Gathers pools as the rows of one (batch, row) table."""

    def __init__(self, batch: int) -> None:
        self._batch = batch
        self._held: dict[int, tuple[int, Floats]] = {0: (ZERO, np.array([[0.0], [1.0]]))}
        self._size = 2

    def rows(self, fields: Sequence[Pooled | int]) -> Ints:
        """Return where each value (item, field) is. A field may be ZERO or ONE throughout."""
        items = next(len(each) for each in fields if isinstance(each, Pooled))
        found = np.empty((items, len(fields)), np.intp)
        for n, each in enumerate(fields):
            found[:, n] = each.index + self._first(each.pool) if isinstance(each, Pooled) else each
        return found

    def values(self) -> Floats:
        table = np.empty((self._size, self._batch))
        for first, pool in self._held.values():
            table[first : first + len(pool)] = pool
        return table.T.copy()

    def _first(self, pool: Floats) -> int:
        if id(pool) not in self._held:
            self._held[id(pool)] = self._size, pool
            self._size += len(pool)
        return self._held[id(pool)][0]
