"""The bays whose slabs bend with the beams round them. Secondary beams do not divide a bay.

What lies where is found in the first building of a batch, and the sizes in each.
"""

from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np

from seiscore.arrays import DIRECTIONS, Floats, Ints, linked, matches
from seiscore.model.description import Building
from seiscore.model.topology import MOMENT_1, NONE
from seiscore.pooled import Pooled, where

_SAME_WAY = np.sqrt(0.5)  # the cosine between beams that run more along each other than across


@dataclass(frozen=True)
class BeamSpans:
    """The beams from support to support."""

    beams: Ints  # the members that are beams
    of_beam: Ints  # the span of each
    first: Ints  # (span,): its first member
    hinges: Ints  # (span,): how many of its ends are hinged in its vertical plane

    @classmethod
    def of(cls, building: Building) -> "BeamSpans":
        members = building.members
        beams = members.of_kind("beam")
        whole = members.whole[beams]
        first = beams[np.unique(whole, return_index=True)[1]]
        hinges = np.bincount(whole, members.released[beams, :, MOMENT_1].sum(axis=1))
        return cls(beams, whole, first, hinges.astype(int))

    def __len__(self) -> int:
        return len(self.first)

    def ends(self, building: Building) -> Ints:
        """Return the joints (span, start or end)."""
        members = building.members
        order = np.lexsort((members.piece[self.beams], self.of_beam))
        bounds = np.searchsorted(self.of_beam[order], np.arange(len(self) + 1))
        along = self.beams[order]
        return np.column_stack(
            [members.start[along[bounds[:-1]]], members.end[along[bounds[1:] - 1]]]
        )

    def lengths(self, of_members: Pooled) -> Pooled:
        return totals(of_members[self.beams], self.of_beam, len(self))

    def on_members(self, building: Building, factors: Pooled) -> Pooled:
        """Return factors (span,) by member, with 1 for the columns and walls."""
        span = np.full(building.members.prismatic, NONE)
        span[self.beams] = self.of_beam
        return where(span != NONE, factors[span], 1.0)


@dataclass(frozen=True)
class BaySides:
    """The beams round the bays, with a row for each bay, each span round it, and each end."""

    beam: Ints  # the span
    cross: Ints  # the span across that end
    width: Pooled  # of the bay, across the beam
    cover: Pooled  # the share of the beam that the bay lies along
    rigidity: Pooled  # E t^3, the mean over the bay
    beside: Floats  # (span,): how many bays are next to it
    secondary: Ints  # the unhinged secondary spans that run the same way as a row's beam
    of_secondary: Ints  # and that row


def bay_sides(building: Building, spans: BeamSpans) -> BaySides:
    """Return the sides of the bays. A slab adds nothing to a hinged beam or a balcony's own.

    A balcony is half of a bay that is mirrored in its free edge.
    """
    cells, edges, points = building.cells, building.cells.edges, building.points
    role, hinged = np.append(building.members.role[spans.first], ""), spans.hinges > 0
    plan, ends = np.column_stack([points.x.first, points.y.first]), spans.ends(building)
    length = points.run(*ends.T)
    direction = [points.offset(d, *ends.T) / length for d in DIRECTIONS]
    unit = np.column_stack([each.first for each in direction])

    divides = (role[edges.span] == "secondary") & (edges.beyond != NONE)
    bay_of = linked(len(cells.area), edges.cell[divides], edges.cell[edges.beyond[divides]])
    slab = np.full(len(bay_of), NONE)
    slab[edges.cell] = edges.slab
    floors = building.floor_slabs
    stiff = where(slab != NONE, (floors.rigidity * floors.cracked_factor)[slab], 0.0) * cells.area
    area, stiff = (totals(each, bay_of, len(bay_of)) for each in (cells.area, stiff))

    # Each span of each bay that bends, once.
    of_edge = bay_of[edges.cell]
    bends = stiff.pool.max(axis=1)[stiff.index] > 0
    lying = np.flatnonzero((edges.span != NONE) & bends[of_edge])
    keys, pair = np.unique(of_edge[lying] * len(spans) + edges.span[lying], return_inverse=True)
    bay, span = np.divmod(keys, len(spans))
    cover = (totals(cells.length[lying], pair, len(keys)) / length[span]).merged()
    inner = role[span] == "secondary"
    beside = np.bincount(span[~inner], cover.first[~inner], len(spans)).astype(float).round(12)
    around, secondary = np.flatnonzero(~inner), np.flatnonzero(inner & ~hinged[span])
    bent = around[~hinged[span[around]] & (role[span[around]] != "balcony")]
    beam, own = span[bent], bay[bent]

    # A bay's width is its area over its reach along the beam.
    row, edge = matches(own, of_edge)
    corner = edges.start[edge]
    corner = corner[np.lexsort(((plan[corner] * unit[beam[row]]).sum(axis=1), row))]
    bounds = np.searchsorted(row, np.arange(len(bent) + 1))
    x, y = (points.offset(d, corner[bounds[:-1]], corner[bounds[1:] - 1]) for d in DIRECTIONS)
    mirrored = np.ones(len(bay_of))
    mirrored[of_edge[lying[::-1]]] += edges.balcony[lying[::-1]]
    reach = x * direction[0][beam] + y * direction[1][beam]
    width = (Pooled.shared(mirrored[own]) * area[own] / reach).merged()

    # At each end, the nearest span round the bay that runs the other way.
    row, other = matches(own, bay[around])
    other = span[around[other]]
    crosses = np.abs((unit[other] * unit[beam[row]]).sum(axis=1)) < _SAME_WAY
    row, other = row[crosses], other[crosses]
    cross = np.column_stack([beam, beam])
    for end in (0, 1):
        offset = plan[ends[other]] - plan[ends[beam[row], end], None]
        nearest_last = np.lexsort((other, np.square(offset).sum(axis=2).min(axis=1)))[::-1]
        cross[row[nearest_last], end] = other[nearest_last]

    twice = np.arange(len(bent)).repeat(2)
    row, other = matches(own[twice], bay[secondary])
    other = span[secondary[other]]
    alike = np.abs((unit[other] * unit[beam[row // 2]]).sum(axis=1)) > _SAME_WAY
    rigidity = (stiff[own] / area[own]).merged()
    sizes = width[twice], cover[bent][twice], rigidity[twice]
    return BaySides(beam[twice], cross.ravel(), *sizes, beside, other[alike], row[alike])


def totals(values: Pooled, group: Ints, groups: int) -> Pooled:
    """Return the sum over each group's items, with the groups as the items of the result."""
    if not len(group):
        return Pooled.alike(np.zeros(values.pool.shape[1]), groups)
    order = np.argsort(group, kind="stable")
    rank = np.arange(len(order)) - np.searchsorted(group[order], group[order])
    slots = np.full((rank.max() + 1, groups), NONE)
    slots[rank, group[order]] = order
    total: Pooled = reduce(add, (where(slot != NONE, values[slot], 0.0) for slot in slots))
    return total.merged()
