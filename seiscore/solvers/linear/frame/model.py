"""The space frame behind the `Model` protocol."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seiscore.arrays import DIRECTIONS, GRAVITY, Direction, Floats, Ints, sum_from_top
from seiscore.faults import Failed, require
from seiscore.model.description import Building, Masses
from seiscore.model.gravity import BeamLoads, JointLoads
from seiscore.solvers.linear.floors import (
    FORCES,
    FREEDOMS,
    GroundColumns,
    ModelledMembers,
    ModelOptions,
    System,
)
from seiscore.solvers.linear.frame.condense import condense
from seiscore.solvers.linear.frame.fields import TRANSLATION
from seiscore.solvers.linear.frame.forces import end_forces
from seiscore.solvers.linear.frame.gravity import GravityForces, gravity_forces
from seiscore.solvers.linear.frame.ground import (
    ground_blocks,
    ground_columns,
    plinth_motion,
    stiffness_over_plinth,
)
from seiscore.solvers.linear.frame.layout import Layout, lay_out
from seiscore.solvers.linear.frame.p_delta import geometric_stiffness
from seiscore.solvers.linear.frame.rigidities import Rigidities, rigidities_of
from seiscore.solvers.linear.frame.shares import PROBED, StoreyCuts, find_cuts
from seiscore.solvers.linear.frame.stability import (
    is_positive_definite,
    may_be_mechanism,
    require_no_mechanism,
)


@dataclass(frozen=True)
class FrameModel:
    """The space frame, condensed to its floors.

    It keeps only what the default tables need. The other joints are solved for when asked.
    """

    systems: tuple[System, ...]
    building: Building
    options: ModelOptions
    rigidities: Rigidities
    layout: Layout
    values: Floats  # (batch, row)
    ground_column_motion: (
        Floats  # (batch, block, 3, dof): of the ground columns' blocks and the floors
    )
    cuts: StoreyCuts
    probed: Floats  # (batch, probe, 2, dof)

    def ground_columns(self, direction: Direction) -> GroundColumns:
        return ground_columns(
            self.building, self.layout, self.values, self.ground_column_motion, direction
        )

    def plinth_motion(self, direction: Direction) -> Floats | None:
        if not len(self.building.stubs):
            return None
        return plinth_motion(self.building, self.layout, self.ground_column_motion, direction)

    def stiffness_over_plinth(self) -> Floats | None:
        if not len(self.building.stubs):
            return None
        return stiffness_over_plinth(self.building, self.layout, self.values)

    def storey_shears(self, direction: Direction, displacement: Floats) -> dict[str, Floats]:
        """Return the shear in each kind of member.

        Under P-delta the columns' part is net of what the leaning weights take back.
        """
        (system,) = self.systems
        moved = displacement[:, :, None]
        forces = (system.stiffness[:, system.dof_slice(direction)] @ moved)[:, :, 0]
        probed = (self.probed[:, :, DIRECTIONS.index(direction)] @ moved)[:, :, 0]
        others = probed @ self.cuts.weights.swapaxes(1, 2)
        columns = sum_from_top(forces) - others.sum(axis=0)
        return {"column": columns, **dict(zip(PROBED, others, strict=True))}

    def members(self) -> ModelledMembers:
        listed = self.building.members
        rows = self.layout.fields[: len(listed), TRANSLATION]
        present = (self.values > 0)[:, rows] | (np.arange(len(listed)) < listed.prismatic)
        return ModelledMembers(listed, self.building.length.dense, present)

    def member_forces(self, direction: Direction, displacement: Floats) -> Floats:
        return self.chosen_forces([(slice(None), FORCES)], displacement)[0]

    def chosen_forces(
        self, choices: Sequence[tuple[Ints | slice, Sequence[str]]], displacement: Floats
    ) -> list[Floats]:
        """Return `member_forces` for each choice of some members and some of `FORCES`."""
        batch, _, patterns = displacement.shape
        motion = (self._unit_motion @ displacement).reshape(batch, -1, 3, patterns)
        every = np.arange(self.layout.numbering.inner)
        return [end_forces(self.layout, self.values, every, motion, *each) for each in choices]

    def gravity(
        self, beam_loads: BeamLoads, joint_loads: JointLoads, stations: int = 3
    ) -> GravityForces:
        """Return the first-order member forces under dead and imposed load."""
        return gravity_forces(
            self.building,
            self.rigidities,
            self.layout,
            self.values,
            beam_loads,
            joint_loads,
            stations,
        )

    @cached_property
    def _unit_motion(self) -> Floats:
        motion = condense(self.layout, self.values, np.arange(self.layout.numbering.inner)).motion
        return motion.reshape(len(motion), -1, motion.shape[-1])


def frame_model(building: Building, masses: Masses, options: ModelOptions) -> FrameModel:
    # A section of no stiffness divides by zero here, and is reported below as a mechanism.
    with np.errstate(divide="ignore", invalid="ignore"):
        rigidities = rigidities_of(building, options)
        layout, values = lay_out(building, masses, rigidities)
    cuts, kept = find_cuts(building, layout), ground_blocks(building, layout)
    solved = condense(layout, values, kept, cuts.probes, check_pivots=may_be_mechanism(building))
    require_no_mechanism(building, layout, values, solved)
    stiffness, dofs = solved.stiffness, layout.freedoms * building.floors
    if options.p_delta:
        stiffness = stiffness - geometric_stiffness(building, masses)[:, :dofs, :dofs]
        require(
            is_positive_definite(stiffness),
            "The frame is unstable under P-delta: its weight buckles it sideways. "
            "Use larger columns, walls or braces.",
            Failed,
        )
    mass = masses.weight / GRAVITY
    inertia = np.concatenate([mass, mass, mass * masses.gyration_squared], axis=1)
    first_order = solved.stiffness if options.p_delta else None
    system = System(FREEDOMS[: layout.freedoms], inertia[:, :dofs], stiffness, first_order)
    return FrameModel(
        (system,), building, options, rigidities, layout, values, solved.motion, cuts, solved.probed
    )
