"""Dead and imposed loads on the frame, on centre lines as in the seismic take-off."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Ints, matches
from seiscore.model.description import Building, FloorSlabs
from seiscore.model.joint_sizes import plan_directions
from seiscore.model.topology import NONE
from seiscore.model.weights import brace_weight, wall_weight, weight_kn_m
from seiscore.pooled import Pooled, apply, joined, where

CASES = ("dead", "imposed")
_SHAPE = ("start", "length", "ramp", "fall")


@dataclass(frozen=True)
class BeamLoads:
    """Downward trapezoids. One may reach past its beam's ends, and what lies there is left out."""

    member: Ints
    peak: tuple[Pooled, ...]  # kN/m, in each of `CASES`
    start: Pooled  # from the beam's start
    length: Pooled
    ramp: Pooled  # the length over which it rises: 0 for a uniform load
    fall: Pooled  # and over which it falls


@dataclass(frozen=True)
class JointLoads:
    joint: Ints
    dead: Pooled  # kN, downward
    imposed: Pooled


def slab_loads(building: Building, floors: FloorSlabs) -> tuple[Pooled, Pooled]:
    """Return the dead and the imposed kN/m2 on these slab panels of a building."""
    return floors.thickness * building.concrete_kn_m3 + floors.finishes, floors.imposed


def beam_loads(building: Building, seismic: bool = False, own: bool = True) -> BeamLoads:
    """Return each beam's own weight, the infill and line loads on it, and the slab on either side.

    With `seismic`, the imposed load is only what counts in the seismic weight. Without `own`, the
    members weigh nothing.
    """
    parts = [*_uniform_loads(building, own), _placed_loads(building, seismic)]
    if len(building.spanning_slabs.slabs):
        parts.append(_from_slabs(building, seismic))
    return BeamLoads(
        np.concatenate([part.member for part in parts]),
        tuple(joined([part.peak[case] for part in parts]) for case in range(len(CASES))),
        *(joined([getattr(part, name) for part in parts]) for name in _SHAPE),
    )


def joint_loads(building: Building, seismic: bool = False, own: bool = True) -> JointLoads:
    """Return the weights of columns, RC walls and braces, and the loads that are on joints.

    A column or wall hangs from its top, so its whole weight is in its axial force.
    """
    members, infill = building.members, building.infill
    columns = members.of_kind("column")
    column = weight_kn_m(building, columns) * building.length[columns]
    loads = [(building.posts.top[members.whole[columns]], column)]
    loads += [(heads, wall_weight(building) / 2) for heads in building.walls.panels.heads.T]
    loads = loads if own else []
    corners = np.hstack([building.braces.panels.heads, building.braces.panels.feet])
    loads += [(joints, brace_weight(building) / 4) for joints in corners.T]
    # Masonry with no beam under it rests on the feet of its posts.
    unborne = infill.panels.below == NONE
    loads += [(feet, infill.weight[unborne] / 2) for feet in infill.panels.feet[unborne].T]
    loads += [(np.array(each.places), each.size) for each in building.added_loads if each.on_joints]
    joint, dead = np.concatenate([at for at, _ in loads]), joined([kn for _, kn in loads])
    placed, batch = building.placed_loads, len(building)
    imposed = np.concatenate([np.zeros(len(joint)), placed.on_joint[1 + seismic]])
    return JointLoads(
        np.concatenate([joint, placed.joint]),
        joined([dead, Pooled.shared(placed.on_joint[0], batch)]),
        Pooled.shared(imposed, batch),
    )


def slab_borders(building: Building) -> tuple[Ints, Ints, Pooled, Pooled]:
    """Return where slabs lie along spans: the slab, the span, the length and the size across."""
    cells, edges = building.cells, building.cells.edges
    own = np.flatnonzero((edges.slab != NONE) & (edges.span != NONE))
    strip = building.floor_slabs.slabs.role[edges.slab[own]] == "strip"
    own = np.r_[own, own[strip]]  # a strip lies half on each side of its beam
    return edges.slab[own], edges.span[own], cells.length[own], cells.across[own]


def pieces_of(building: Building, spans: Ints) -> tuple[Ints, Ints]:
    """Return the beams that make up some spans, and which of those spans each belongs to."""
    beams = building.members.of_kind("beam")
    owner, place = matches(spans, building.members.whole[beams])
    return beams[place], owner


def _uniform_loads(building: Building, own: bool) -> Iterator[BeamLoads]:
    beams, infill = building.members.of_kind("beam"), building.infill
    under, panel = pieces_of(building, infill.panels.below)
    loads = [(beams, weight_kn_m(building, beams)), (under, (infill.weight / infill.span)[panel])]
    loads += [(np.array(e.places), e.size) for e in building.added_loads if not e.on_joints]
    for members, dead in loads if own else loads[1:]:
        none = Pooled.alike(np.zeros(len(building)), len(members))
        yield BeamLoads(members, (dead, none), none, building.length[members], none, none)


def _placed_loads(building: Building, seismic: bool) -> BeamLoads:
    placed = building.placed_loads
    dead, imposed, *shape = (
        Pooled.shared(each, len(building))
        for each in (placed.peak[0], placed.peak[1 + seismic], *placed.shape)
    )
    return BeamLoads(building.members.of_kind("beam")[placed.beam], (dead, imposed), *shape)


def _from_slabs(building: Building, seismic: bool) -> BeamLoads:
    """Return the slabs' loads on their beams, by lines at 45 degrees: IS 456:2000, 24.5.

    The strip of a plane frame bears evenly on its beam.
    """
    floors, members = building.spanning_slabs, building.members
    beams, side = pieces_of(building, floors.slabs.sides.ravel())
    slab, side = np.divmod(side, 4)
    cosine, sine = plan_directions(building, beams)
    start = members.start[beams]
    one, other = (
        building.points.offset("x", start, corner) * cosine
        + building.points.offset("y", start, corner) * sine
        for corner in (floors.slabs.corners[slab, (side + n) % 4] for n in (0, 1))
    )
    strip = floors.slabs.role[slab] == "strip"
    ramp = where(strip, 0.0, (apply(np.minimum, *floors.spans) / 2)[slab])
    reach = where(strip, floors.spans[1][slab], ramp)
    dead, imposed = slab_loads(building, floors)
    loads = dead, imposed * floors.imposed_share if seismic else imposed
    peak = tuple(load[slab] * reach for load in loads)
    return BeamLoads(
        beams, peak, np.minimum(one, other).merged(), np.abs(other - one).merged(), ramp, ramp
    )
