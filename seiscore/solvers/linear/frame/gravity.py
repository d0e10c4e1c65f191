"""Gravity loads on the beams and joints. Infill and braces go in later and carry none of them."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.model.description import Building
from seiscore.model.gravity import CASES, BeamLoads, JointLoads
from seiscore.model.joint_sizes import plan_directions
from seiscore.pooled import Pooled
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.condense import condense
from seiscore.solvers.linear.frame.equations import (
    SYMMETRIC_MOTION,
    Equations,
    quarter_frames,
    whole_frame,
)
from seiscore.solvers.linear.frame.fixed_end_forces import fixed_end_forces
from seiscore.solvers.linear.frame.forces import end_forces
from seiscore.solvers.linear.frame.layout import Layout, without_diagonals
from seiscore.solvers.linear.frame.numbering import FIXED
from seiscore.solvers.linear.frame.rigidities import Rigidities
from seiscore.solvers.linear.frame.stability import is_positive_definite, stiffness_round_off

_SAME_LOAD = 1e-12
_AXIAL, _SHEAR, _START, _END = (
    FORCES.index(name) for name in ("axial", "shear_1", "moment_1_start", "moment_1_end")
)


@dataclass(frozen=True)
class GravityForces:
    """Signs are those of `Model.member_forces`; a shear is minus the slope of its moment."""

    forces: Floats  # (batch, member, force, case); a beam's shear is that at its start
    beams: Ints  # (beam,): their places among the members
    beam_moment: Floats  # (batch, beam, station, case), at equal steps over the flexible length
    beam_shear: Floats
    supports: Ints  # (support,): the columns and walls on the ground
    reactions: Floats  # (batch, support, case), upward


def gravity_forces(
    building: Building,
    rigidities: Rigidities,
    layout: Layout,
    values: Floats,
    beam_loads: BeamLoads,
    joint_loads: JointLoads,
    stations: int,
) -> GravityForces:
    """Return the forces under dead and imposed load.

    A load on a joint of the ground goes straight there, and is in no reaction.
    """
    steps, beams = np.linspace(0.0, 1.0, stations), building.members.of_kind("beam")
    held = fixed_end_forces(building, rigidities, beam_loads, steps)
    on_blocks = _on_blocks(building, layout, beam_loads.member, held, joint_loads)
    forces = _joint_load_forces(layout, values, on_blocks)

    # With the beams last in memory, these sums run several times as fast.
    place = np.searchsorted(beams, beam_loads.member)
    moment, shear = (
        Pooled(rows.reshape(len(rows), -1), held.index)
        .sums(place, len(beams))
        .reshape(len(building), len(CASES), stations, len(beams))
        for rows in (held.pool[..., :stations], held.pool[..., stations:-4])
    )
    at_ends = forces[:, beams[:, None], [_START, _END, _SHEAR]].swapaxes(1, 3).copy()
    moment += np.column_stack([1.0 - steps, steps]) @ at_ends[:, :, :2]
    shear += at_ends[:, :, 2:]
    moment, shear = moment.swapaxes(1, 3), shear.swapaxes(1, 3)
    forces[:, beams, _START], forces[:, beams, _END] = moment[:, :, 0], moment[:, :, -1]
    forces[:, beams, _SHEAR] = shear[:, :, 0]
    reactions = -forces[:, building.supports, _AXIAL]
    return GravityForces(forces, beams, moment, shear, building.supports, reactions)


def _on_blocks(
    building: Building, layout: Layout, beams: Ints, held: Pooled, joint_loads: JointLoads
) -> Floats:
    """Return the loads on the tilt blocks: (batch, block, 3, case)."""
    joints, inner = building.joints, layout.numbering.inner
    loads = np.zeros((len(building), inner, 3, len(CASES)))

    def add(case: int, at: Ints, force: Pooled, *about: Pooled) -> None:
        # A beam at the level of the footings bends on them, if they turn.
        tilt = np.where(joints.grounded & (not about), FIXED, layout.numbering.tilt)
        parts = [(0, force), *enumerate(about, 1)]
        if (joints.body[at] != at).any():
            x, y = (building.points.offset(axis, joints.body[at], at) for axis in "xy")
            parts += [(1, force * y), (2, -force * x)]
        for freedom, part in parts:
            loads[:, :, freedom, case] += part.sums(tilt[at], inner)

    add(CASES.index("dead"), joint_loads.joint, -joint_loads.dead)
    add(CASES.index("imposed"), joint_loads.joint, -joint_loads.imposed)
    cosine, sine = plan_directions(building, beams)
    for end, at in enumerate((building.members.start[beams], building.members.end[beams])):
        for case in range(len(CASES)):
            force, moment = (Pooled(held.pool[:, :, case, n + end], held.index) for n in (-4, -2))
            add(case, at, force, moment * sine, -moment * cosine)
    return loads


def _joint_load_forces(layout: Layout, values: Floats, loads: Floats) -> Floats:
    """Return the member forces with the floors free to sway, and with no diagonals."""
    whole = whole_frame(layout.numbering)
    equations, loads = _on_quarter(layout, loads) or (whole, loads)
    layout = replace(without_diagonals(layout), equations=(equations,))
    every, dofs = np.arange(layout.numbering.inner), layout.freedoms * layout.numbering.floors
    solved = condense(layout, values, every, loads=loads)
    unit = solved.motion.reshape(len(values), -1, solved.motion.shape[-1])
    motion = unit[..., dofs:]
    if equations is whole:
        stiffness, one = solved.stiffness[..., :dofs], np.eye(dofs)
        # Where hinges leave all the sway to the diagonals, those hold the floors.
        free = is_positive_definite(stiffness - stiffness_round_off(layout, values) * one)[
            :, None, None
        ]
        sway = np.linalg.solve(np.where(free, stiffness, one), -solved.stiffness[..., dofs:] * free)
        motion = motion + unit[..., :dofs] @ sway
    return end_forces(layout, values, every, motion.reshape(len(values), -1, 3, loads.shape[-1]))


def _on_quarter(layout: Layout, loads: Floats) -> tuple[Equations, Floats] | None:
    """Return the equations and loads of a quarter, if both frame and loads are doubly symmetric."""
    if layout.quarter is None:
        return None
    (quarter,) = quarter_frames(layout.numbering, layout.quarter, [SYMMETRIC_MOTION])
    signs, images = quarter.signs[..., None], np.bincount(quarter.source)
    own = (signs * loads)[:, np.unique(quarter.source, return_index=True)[1]]
    lopsided = np.abs(signs * own[:, quarter.source] - loads).max()
    if lopsided > _SAME_LOAD * np.abs(loads).max():
        return None
    return quarter, own * images[:, None, None]
