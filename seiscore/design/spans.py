"""Beams from support to support, which are what is designed.

A span is one member, or several in a line where other beams cut it or a column has been removed.
With P beams, the end `side * P + beam` is the start (side 0) or the end (side 1) of that beam.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seiscore.arrays import Bools, Floats, Ints, Shared
from seiscore.design.places import Places, of_kind, unit_directions
from seiscore.model.beam_lines import SpanSearch, onward_ends
from seiscore.model.description import Building
from seiscore.model.joint_sizes import plan_directions
from seiscore.model.topology import MOMENT_1, NONE


@dataclass(frozen=True, eq=False)
class Spans(Shared):
    """Arrays are (span,) unless stated."""

    places: Places  # of each span's first piece
    pieces: Places  # all the beams
    span: Ints  # (beam,)
    order: Ints  # (beam,): span after span, and along each
    first: Ints  # where each span begins in `order`
    flipped: Bools  # (beam,): it runs against its span
    ends: Ints  # (2, span): the beam ends at its two ends
    joint: Ints  # (end,)
    outward: Floats  # (end, x or y): from the joint into the beam
    onward: Ints  # (end,): the end in line with it across the joint, or NONE
    holds: Bools  # (end,): no hinge, and a column, a wall or the next beam takes its moment
    bearer: Ints  # (2, span): the beam that it rests on at each end, or NONE
    cantilever: Bools  # one end has no support
    projecting: Bools  # a cantilever, or borne by cantilevers alone
    framed: Bools  # sway can hinge it against a column or wall
    plain: Bools  # one member, with a column or wall under both ends
    floating: Ints  # the columns that stand on it between its supports

    def __len__(self) -> int:
        return len(self.places)

    @property
    def cut(self) -> bool:
        """Return whether any span has several pieces.

        If none has, spans and beams are in one order.
        """
        return len(self.places) < len(self.pieces)

    def over_pieces(self, by: np.ufunc, values: NDArray[Any]) -> NDArray[Any]:
        """Return values (..., span) from (..., beam), by reducing over each span's pieces."""
        if not self.cut or values.shape[-1] == 1:
            return values
        return by.reduceat(values.take(self.order, axis=-1), self.first, axis=-1)

    def at_ends(self, values: Floats) -> Floats:
        """Return the values (batch, 2, span) at the spans' ends, from those (batch, 2, beam) of
        beams.
        """
        return values.reshape(len(values), -1).take(self.ends, axis=1) if self.cut else values

    def distances(self, length: Floats) -> Floats:
        """Return the distances (batch, 2, beam) from a span's start to its pieces' ends."""
        before = np.empty_like(length)
        before[:, self.order] = length[:, self.order].cumsum(axis=1) - length[:, self.order]
        before -= before[:, self.order[self.first][self.span]]
        return before[:, None] + length[:, None] * np.stack([self.flipped, ~self.flipped])


def spans_of(building: Building) -> Spans:
    members, posts = building.members, building.posts
    pieces = of_kind(members, "beam")
    count, beams = len(pieces), pieces.index
    joint = np.concatenate([members.start[beams], members.end[beams]])
    outward = unit_directions(*plan_directions(building, beams))
    outward = np.concatenate([outward, -outward])
    onward = onward_ends(joint, outward)

    under, over = (np.isin(joint, each[posts.occupied]) for each in (posts.top, posts.foot))
    under |= building.joints.bearing[joint]
    fixed = ~members.released[beams, :, MOMENT_1].T.ravel()
    plain = under[:count] & under[count:]
    found = SpanSearch(joint, onward, under, pieces.role == "secondary", ~plain)
    span = np.unique(found.leader, return_inverse=True)[1]
    order = np.lexsort((found.rank, span))
    first = np.searchsorted(span[order], np.arange(span.max() + 1))
    head, tail = order[first], order[np.append(first[1:], count) - 1]
    ends = np.stack([head + count * found.flipped[head], tail + count * ~found.flipped[tail]])

    def on_each(marks: Bools) -> Ints:
        return np.bincount(np.tile(span, 2)[marks], minlength=len(first))

    cantilever, inner = found.cantilever[head], np.ones(2 * count, dtype=bool)
    inner[ends] = False
    role = np.where(cantilever & (pieces.role[head] != "balcony"), "cantilever", pieces.role[head])
    role = np.where(on_each(over & ~under) > 0, "transfer", role)
    return Spans(
        places=replace(pieces.chosen(head), role=role),
        pieces=pieces,
        span=span,
        order=order,
        first=first,
        flipped=found.flipped,
        ends=ends,
        joint=joint,
        outward=outward,
        onward=onward,
        holds=fixed & (under | over | (onward != NONE) & fixed[onward]),
        bearer=found.bearer[ends],
        cantilever=cantilever,
        projecting=found.projecting[head],
        framed=on_each(fixed & (under | over)) > cantilever,
        plain=plain[head],
        floating=on_each(over & inner) // 2,
    )
