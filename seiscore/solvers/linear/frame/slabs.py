"""What the slabs add to the beams: flanges, or their own bending as plates."""

from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.codes.is456.flanges import BETWEEN_ZERO_MOMENTS, flange_overhang_m, flanged_inertia_m4
from seiscore.faults import Invalid, require
from seiscore.model.description import Building
from seiscore.model.gravity import borders
from seiscore.model.topology import MOMENT_1, NONE, Words
from seiscore.pooled import Pooled, apply, where
from seiscore.solvers.linear.frame.slab_panel import POISSON, added_bending

# On G J, where a wall or the slab beyond keeps a beam from twisting.
_HELD = 1e4


@dataclass(frozen=True)
class _Spans:
    """The beams from support to support."""

    beams: Ints  # the members that are beams
    of_beam: Ints  # the span of each
    first: Ints  # (span,): its first member
    hinges: Ints  # (span,): how many of its ends are hinged in its vertical plane

    @classmethod
    def of(cls, building: Building) -> "_Spans":
        members = building.members
        beams = members.of_kind("beam")
        whole = members.whole[beams]
        first = beams[np.unique(whole, return_index=True)[1]]
        hinges = np.bincount(whole, members.released[beams, :, MOMENT_1].sum(axis=1))
        return cls(beams, whole, first, hinges.astype(int))

    def __len__(self) -> int:
        return len(self.first)

    def lengths(self, of_members: Pooled) -> Pooled:
        return _totals(of_members[self.beams], self.of_beam, len(self))

    def on_members(self, building: Building, factors: Pooled) -> Pooled:
        """From (span,) to the beams, with 1 for the columns and walls."""
        span = np.full(building.members.prismatic, NONE)
        span[self.beams] = self.of_beam
        return where(span != NONE, factors[span], 1.0)


def flange_factors(building: Building) -> Pooled:
    """The inertia of each member with its flanges, over that without."""
    _require_slabs(building, "flange")
    spans, (panel, span, along, across) = _Spans.of(building), borders(building)
    length, thickness = spans.lengths(building.length), building.floor_slabs.thickness[panel]
    web = building.sections[spans.first]
    between_zeros = length * where(spans.hinges == 2, 1.0, BETWEEN_ZERO_MOMENTS)
    overhang = apply(flange_overhang_m, between_zeros[span], thickness, across - web.size_2[span])
    # The panels between secondary beams lie along one side of a span, and make one flange.
    width = _totals(overhang * along / length[span], span, len(spans))
    depth = apply(np.minimum, thickness.maxima(span, len(spans)), web.size_1)
    flanged = apply(flanged_inertia_m4, web.size_2, web.size_1, width, depth)
    return spans.on_members(building, flanged / (web.size_2 * web.size_1**3 / 12))


def plate_factors(
    building: Building,
    cracked_factor: float,
    bending: Pooled,
    torsion: Pooled,
    shear_flexibility: Pooled,
    flexible_length: Pooled,
) -> Pooled:
    """The stiffness of each member in sway with the slabs beside it, over that without.

    A bay is taken whole, so its slab goes to the four beams round it and none to secondary beams.
    A balcony is half of a bay that is mirrored in its free edge.
    """
    _require_slabs(building, "plate")
    spans, walls = _Spans.of(building), building.walls.panels
    clear, own = spans.lengths(flexible_length), bending[spans.first]
    in_sway = own / (1 + 12 * own * shear_flexibility[spans.first] / clear**2)
    found = (_on_grid if building.stated is None else _of_file)(building, spans, in_sway)
    beam, cross = found.beam, found.cross
    share = Pooled.shared(1 / np.maximum(found.beside, 1))
    twist = torsion[spans.first] * share
    added = apply(
        added_bending,
        cracked_factor * found.rigidity / (12 * (1 - POISSON**2)),
        clear[beam],
        found.width,
        (in_sway * share)[beam],
        twist[beam] * where(found.beside[beam] > 1.5, _HELD, 1.0),
        twist[cross] * where(np.isin(cross, np.r_[walls.above, walls.below]), _HELD, 1.0),
        found.secondary,
    )
    total = _totals(added * found.cover / 2, beam, len(spans))
    return spans.on_members(building, 1 + total / in_sway)


@dataclass(frozen=True)
class _Sides:
    """As `stated.Plates`, with half the E I of the secondary beams."""

    beam: Ints
    cross: Ints
    width: Pooled
    cover: Pooled | float
    rigidity: Pooled
    secondary: Pooled
    beside: Floats


def _of_file(building: Building, spans: _Spans, in_sway: Pooled) -> _Sides:
    assert building.stated is not None
    own = building.stated.plates
    row, span = own.secondary
    width, cover, rigidity = (
        Pooled.shared(each, len(building)) for each in (own.width, own.cover, own.rigidity)
    )
    secondary = _totals(in_sway[span] / 2, row, len(own.beam))
    return _Sides(own.beam, own.cross, width, cover, rigidity, secondary, own.beside)


def _on_grid(building: Building, spans: _Spans, in_sway: Pooled) -> _Sides:
    floors, role = building.floor_slabs, building.members.role[spans.first]
    _require_plates(building, spans, role)
    sides, slab, bay_of = _bays(floors.slabs.sides, role)
    rigidity = building.sections.modulus[spans.first[sides[:, 0]]] * floors.thickness[slab] ** 3

    # By bay and direction: half the E I of its secondary beams, each of which borders two panels.
    borders = floors.slabs.sides.ravel()
    turned = ((role == "secondary") & (spans.hinges == 0))[borders]
    way = (2 * bay_of[:, None] + np.arange(4) % 2).ravel()
    secondary = _totals(where(turned, in_sway[borders] / 4, 0.0), way, 2 * len(sides))

    # One item for each beam of a bay and each of the two beams across its ends.
    bay, side, turn = (each.ravel() for each in np.mgrid[: len(sides), :4, 1:4:2])
    beam, cross = sides[bay, side], sides[bay, (side + turn) % 4]
    bay, side, beam, cross = (each[role[beam] != "balcony"] for each in (bay, side, beam, cross))
    mirrored = where(floors.slabs.role[slab[bay]] == "balcony", 2.0, 1.0)
    width = spans.lengths(building.length)[cross] * mirrored
    beside = np.bincount(sides.ravel(), minlength=len(spans)).astype(float)
    return _Sides(beam, cross, width, 1.0, rigidity[bay], secondary[2 * bay + side % 2], beside)


def _require_slabs(building: Building, how: str) -> None:
    if not building.floor_slabs.thickness.pool.any():
        raise Invalid(f"analysis.slab: {how} needs slabs, and the model file has none. Use none.")


def _require_plates(building: Building, spans: _Spans, role: Words) -> None:
    floors, members = building.floor_slabs, building.members
    if (floors.slabs.sides == NONE).any():
        raise Invalid(
            "analysis.slab: plate needs a beam on every side of a slab, and a plane frame has no "
            "cross beams. Use flange or none."
        )
    span = floors.slabs.sides.ravel()
    beam = spans.first[span]
    if (hinged := (spans.hinges[span] > 0) & (role[span] != "secondary")).any():
        raise Invalid(
            f"analysis.slab: a slab would bend across the hinge of the beam in "
            f"{members.place(beam[hinged.argmax()])}, which plate cannot represent. Take out the "
            "hinge, or use flange or none."
        )
    thickness = floors.thickness[np.arange(len(floors.slabs)).repeat(4)]
    ratio = building.sections.size_1[beam] / thickness

    def message(case: int) -> str:
        ratios = ratio.pool[ratio.index, case]
        return (
            f"analysis.slab: the beam in {members.place(beam[ratios.argmin()])} is shallower than "
            "its slab, and plate models no flat slab. Deepen the beam, or use flange or none."
        )

    require(ratio.pool.min(axis=0) >= 1 - 1e-9, message)


def _bays(sides: Ints, role: Words) -> tuple[Ints, Ints, Ints]:
    """The spans (bay, 4) round each bay or balcony, one of its panels, and each panel's bay."""
    inner = role[sides] == "secondary"
    # The panels of one bay share the two beams that carry its secondary beams.
    carriers = np.where(np.tile(inner[:, :2] | inner[:, 2:], 2), NONE, sides)
    _, slab, bay = np.unique(carriers, axis=0, return_index=True, return_inverse=True)
    around = np.full((len(slab), 4), NONE)
    np.maximum.at(around, bay.ravel(), np.where(inner, NONE, sides))
    return around, slab, bay.ravel()


def _totals(values: Pooled, group: Ints, groups: int) -> Pooled:
    """The sum over each group's items, with the groups as the items of the result."""
    if not len(group):
        return Pooled.alike(np.zeros(values.pool.shape[1]), groups)
    order = np.argsort(group, kind="stable")
    rank = np.arange(len(order)) - np.searchsorted(group[order], group[order])
    slots = np.full((rank.max() + 1, groups), NONE)
    slots[rank, group[order]] = order
    total: Pooled = reduce(add, (where(slot != NONE, values[slot], 0.0) for slot in slots))
    return total.merged()
