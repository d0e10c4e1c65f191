"""Which beams lie in a line, and which of them make one span from support to support.

With P beams, the end `side * P + beam` is the start (side 0) or the end (side 1) of that beam.
"""

from collections.abc import Iterator

import numpy as np

from seiscore.arrays import Bools, Floats, Ints, matches
from seiscore.model.topology import NONE

IN_LINE = np.cos(np.radians(1.0))


def onward_ends(joint: Ints, outward: Floats) -> Ints:
    """Return for each end the one in line with it across its joint, or NONE."""
    one, other = matches(joint, joint)
    in_line = (outward[one] * outward[other]).sum(axis=1) < -IN_LINE
    onward = np.full(len(joint), NONE)
    onward[one[in_line]] = other[in_line]
    return onward


class SpanSearch:
    """A search for which beams make each span, and what supports it.

    The results are (beam,), but `bearer` is (end,). `leader` is the lowest-numbered beam of a span,
    and `rank` a beam's order along it.

    Columns and walls are the first supports. Beams that reach from one support to another then
    support all their joints in turn. Only when there are none is a beam taken for a cantilever, and
    secondary beams wait for all the others.
    """

    def __init__(
        self, joint: Ints, onward: Ints, under: Bools, secondary: Bools, left: Bools
    ) -> None:
        count = self._count = len(left)
        self.leader, self.rank = np.arange(count), np.zeros(count, int)
        self.flipped, self.cantilever, self.projecting = np.zeros((3, count), dtype=bool)
        self.bearer = np.full(2 * count, NONE)
        if not left.any():
            return
        self._joint, self._onward = joint.tolist(), onward.tolist()
        self._borne = dict.fromkeys(joint[under].tolist(), NONE)  # a joint, and the beam under it
        self._left = set(np.flatnonzero(left).tolist())

        def turn(line: list[int]) -> tuple[bool, bool, int]:
            supports = len(self._supported(line))
            return not supports, bool(secondary[line[0] % count]), -supports

        while self._left:
            lines = [(turn(line), line) for line in self._lines()]
            soonest = min(key for key, _ in lines)
            taken = [line for key, line in lines if key == soonest]
            for line in taken:
                self._take(line)
            for end in (end for line in taken for end in line):
                for each in (end, self._far(end)):
                    self._borne.setdefault(self._joint[each], end % count)

    def _far(self, end: int) -> int:
        return (end + self._count) % (2 * self._count)

    def _supported(self, line: list[int]) -> list[int]:
        return [end for end in (line[0], self._far(line[-1])) if self._joint[end] in self._borne]

    def _lines(self) -> Iterator[list[int]]:
        """Yield the beams left, in lines that stop at supports: the near end of each, in order."""
        unseen = set(self._left)

        def beyond(end: int) -> Iterator[int]:
            while self._joint[end] not in self._borne and self._onward[end] != NONE:
                near = self._onward[end]
                if near % self._count not in unseen:
                    return
                unseen.remove(near % self._count)
                yield near
                end = self._far(near)

        for beam in sorted(self._left):
            if beam in unseen:
                unseen.remove(beam)
                behind = [self._far(end) for end in beyond(beam)]
                yield [*behind[::-1], beam, *beyond(self._far(beam))]

    def _take(self, line: list[int]) -> None:
        ends = self._supported(line)
        bearers = [self._borne[self._joint[end]] for end in ends]
        hung = all(beam != NONE and self.projecting[beam] for beam in bearers)
        for end, beam in zip(ends, bearers, strict=True):
            self.bearer[end] = beam
        leader = min(end % self._count for end in line)
        for rank, end in enumerate(line):
            self.flipped[end % self._count], beam = divmod(end, self._count)
            self.leader[beam], self.rank[beam] = leader, rank
            self.cantilever[beam], self.projecting[beam] = len(ends) < 2, len(ends) < 2 or hung
            self._left.remove(beam)
