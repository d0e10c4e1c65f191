"""Frames with the effective stiffness of a hinge model, in place of the linear model's."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Floats
from seiscore.elements.members.hinge_models import EffectiveStiffness
from seiscore.model.gravity import beam_loads, joint_loads
from seiscore.pooled import Pooled
from seiscore.seismic.structure import Structure, solve_structure
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.model import FrameModel, frame_model


def effective_structure(
    linear: Structure, stiffness: EffectiveStiffness, fc_over_fck: Floats
) -> Structure:
    """Return a batch of frames solved again with that stiffness. `fc_over_fck` is (batch,).

    The columns' loads are found with every column as stiff as an unloaded one, so that nothing is
    left of the linear model's cracking. P-delta is left to the nonlinear solvers.
    """
    assert isinstance(linear.model, FrameModel)
    building, options = linear.building.uncracked(), linear.model.options
    members, sections = building.members, building.sections
    columns = members.of_kind("column")

    def model_at(axial_ratio: Floats) -> FrameModel:
        factors = np.full((len(building), members.prismatic), stiffness.beam)
        factors[:, members.of_kind("wall")] = stiffness.wall
        factors[:, columns] = stiffness.column(axial_ratio)
        pooled = Pooled.of(factors, np.arange(members.prismatic)).merged()
        own = replace(
            options, beam_inertia_factor=stiffness.beam, inertia_factors=pooled, p_delta=False
        )
        return frame_model(building, linear.masses, own)

    gravity = model_at(np.zeros(1)).gravity(
        beam_loads(building, True), joint_loads(building, True), 2
    )
    compression = -gravity.forces[:, columns, FORCES.index("axial")].sum(axis=-1)
    area = sections[columns].area(members.circular[columns]).dense
    crushing = 1e3 * area * sections.fck_mpa[columns].dense * fc_over_fck[:, None]
    return solve_structure(building, linear.masses, model_at(compression / crushing))
