"""Member forces under each load, before they are combined."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Floats
from seiscore.design.envelope_kernel import root_of_parabola
from seiscore.design.places import Places
from seiscore.design.spans import Spans
from seiscore.model.description import Building
from seiscore.model.gravity import beam_loads, joint_loads
from seiscore.model.topology import NONE
from seiscore.pooled import Pooled
from seiscore.seismic.response import Response, member_forces
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.model import FrameModel

BEAM_STATIONS = 13
"""A peak of sagging between two of them is missed by under 0.7 % of the free moment."""


@dataclass(frozen=True)
class LoadEffects:
    """`lateral` holds the magnitudes under the reversible loads that `cases` names.

    Vertical shaking is not among them: it is `vertical` (batch, dead or imposed) times gravity,
    and `on_projections` times gravity in cantilevers and balconies.
    """

    flexible: Floats  # (batch, member): the length between the reported end forces
    rigid: tuple[Pooled, Pooled]  # the lengths beyond it, at the start and at the end
    gravity: Floats  # (batch, dead or imposed, force, member)
    beam_moment: Floats  # (batch, dead or imposed, station, beam)
    beam_shear: Floats
    reactions: Floats  # (batch, support, dead or imposed)
    cases: tuple[str, ...]
    lateral: Floats  # (batch, case, force, member)
    vertical: Floats | None = None
    on_projections: Floats | None = None

    @property
    def reversible_cases(self) -> tuple[str, ...]:
        return self.cases if self.vertical is None else (*self.cases, "Ez")

    @property
    def shaken_vertically(self) -> Bools:
        """Return whether each building (batch,) is designed for vertical shaking."""
        if self.vertical is None:
            return np.zeros(len(self.gravity), dtype=bool)
        return self.vertical[:, 0] > 0.0

    def rigid_ends(self, places: Places) -> Floats:
        """Return the rigid lengths (batch, start or end, member)."""
        return np.stack([each[places.index].dense for each in self.rigid], axis=1)

    def force(self, name: str, places: Places) -> tuple[Floats, Floats]:
        """Return one force under gravity and under the reversible loads, each (batch, case,
        member).
        """
        row = FORCES.index(name)
        gravity = places.pick(self.gravity[:, :, row])
        return gravity, self.reversible(gravity, places.pick(self.lateral[:, :, row]))

    def reversible(self, gravity: Floats, lateral: Floats) -> Floats:
        """Return the magnitudes (batch, case, ...) of `reversible_cases`."""
        if self.vertical is None:
            return lateral
        shaken = np.abs(np.einsum("bc,bc...->b...", self.vertical, gravity))
        return np.concatenate([lateral, shaken[:, None]], axis=1)

    def lateral_moment(self, plane: int, places: Places, position: Floats) -> Floats:
        """Return the moments (batch, case, station, member) at fractions (batch, station, member)
        of the length.

        Each mode's moment is linear along a member, so the square of their combination is a
        parabola, which the two end moments and the shear fix.
        """
        start, end, shear = (
            places.pick(self.lateral[:, :, FORCES.index(name)]) ** 2
            for name in (f"moment_{plane}_start", f"moment_{plane}_end", f"shear_{plane}")
        )
        change = shear * places.pick(self.flexible)[:, None] ** 2
        return root_of_parabola(start, end, change, np.ascontiguousarray(position))


def outside_diaphragms(building: Building, spans: Spans) -> Bools:
    """Return which beams no rigid floor keeps from stretching, such as plinth beams."""
    return (building.joints.rigid_floor[spans.joint] == NONE).reshape(2, -1).any(axis=0)


def lateral_forces(structure: Structure, spans: Spans, response: Response) -> Floats:
    """Return the magnitudes of the forces (batch, member, force) in a frame.

    Those that design does not use are left at zero. Combining modes is the slowest step of design,
    and this saves over half of it.
    """
    model, batch = structure.model, len(structure.building)
    assert isinstance(model, FrameModel)
    building, demand = structure.building, response.demand
    listed, beams = building.members, spans.pieces.index
    diagonals = listed.of_kind("infill", "brace")
    wanted = (
        (listed.of_kind("column", "wall"), [name for name in FORCES if name != "torsion"]),
        (beams, ["shear_1", "moment_1_start", "moment_1_end"]),
        (beams[~spans.plain[spans.span]], ["torsion"]),
        (beams[outside_diaphragms(building, spans)], ["axial"]),
        (diagonals[building.joints.grounded[listed.start[diagonals]]], ["axial"]),
    )
    choices = [each for each in wanted if len(each[0])]

    def recover(displacement: Floats) -> Floats:
        """Return all the chosen forces, as if they were those of one member."""
        parts = model.chosen_forces(choices, displacement)
        return np.concatenate([p.reshape(batch, 1, -1, p.shape[-1]) for p in parts], axis=2)

    excited = replace(response, demand=replace(demand, motion=demand.motion.excited()))
    forces, _ = member_forces(structure, excited, recover)
    member = np.concatenate([members.repeat(len(names)) for members, names in choices])
    force = np.concatenate([np.tile([*map(FORCES.index, names)], len(m)) for m, names in choices])
    found = np.zeros((batch, len(FORCES), len(listed.kind)))
    found[:, force, member] = np.abs(forces[:, 0])
    return found.swapaxes(1, 2)


def load_effects(model: FrameModel, lateral: dict[str, Floats]) -> LoadEffects:
    """Return the effects of gravity, beside the `lateral` magnitudes (batch, member, force)."""
    building = model.building
    gravity = model.gravity(beam_loads(building), joint_loads(building), BEAM_STATIONS)

    def members_last(values: Floats) -> Floats:
        return np.ascontiguousarray(values.transpose(0, 3, 2, 1))

    start, flexible = model.rigidities.rigid_start, model.rigidities.flexible_length
    return LoadEffects(
        flexible=flexible.dense,
        rigid=(start, (building.length[: len(start)] - flexible - start).merged()),
        gravity=members_last(gravity.forces),
        beam_moment=members_last(gravity.beam_moment),
        beam_shear=members_last(gravity.beam_shear),
        reactions=gravity.reactions,
        cases=tuple(lateral),
        lateral=np.stack([forces.swapaxes(1, 2) for forces in lateral.values()], axis=1),
    )
