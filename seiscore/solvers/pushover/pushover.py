"""Push one building: gravity first, then a pattern of forces on its floors."""

import numpy as np

from seiscore.arrays import Direction, Floats
from seiscore.elements.element import Elements
from seiscore.elements.hinges import Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.frame.numbering import FIXED
from seiscore.solvers.pushover.loading import apply_gravity, follow
from seiscore.solvers.pushover.result import ENDS, PushoverResult
from seiscore.solvers.pushover.state import Arrays, ElementArrays, State, arrays_of, rows_of
from seiscore.solvers.symmetry.reduced import ReducedModel, reduced_model, whole

# The spring through which the floors are pushed, over the stiffest floor with its joints held.
_CONTROL_SPRING = 100.0
# Of the largest push: how far the end of the path may be from balance, and a hinge from its law.
_OUT_OF_BALANCE = 1e-3
_SHOWN = 0.01


def push(
    structure: Structure,
    hinges: Hinges,
    direction: Direction,
    sense: int,
    pattern: Floats,
    roof_limit: float,
    p_delta: bool,
    use_symmetry: bool = True,
) -> PushoverResult:
    """Return the push of a batch of one, under forces (floor,) in the proportions of `pattern`.

    It ends when the roof has moved by `roof_limit`, or the building can go no further.
    """
    model = reduced_model(structure, hinges, [direction], p_delta, use_symmetry)
    along = structure.lateral[direction].own_modes.system.dof_slice(direction)
    forces, roof = np.zeros((2, len(model.moving)))
    forces[along] = sense * pattern / pattern.sum()
    roof[along.start + structure.building.roof] = sense
    return _curve(model, forces[model.moving], roof[model.moving], roof_limit)


def push_elements(
    elements: Elements, hinges: Hinges, forces: Floats, roof: Floats, roof_limit: float
) -> PushoverResult:
    """Return the push of any elements.

    `forces` (dof,) make a unit of base shear, and `roof` (dof,) reads the roof's movement.
    """
    return _curve(whole(elements, hinges), forces, roof, roof_limit)


def _curve(model: ReducedModel, forces: Floats, roof: Floats, roof_limit: float) -> PushoverResult:
    elements, hinges = model.elements, model.multiplied
    arrays, floors = arrays_of(elements, hinges), rows_of(elements)[elements.joint_unknowns :]
    state, work = arrays.state, arrays.work
    path: Floats = np.zeros((1, 1 + len(floors)))
    ended_by = apply_gravity(elements, hinges, arrays)
    if not ended_by:
        ended_by, path = _pushed(elements, arrays, forces, roof, roof_limit)
    moved, path = _by_roof_control(path[:, 1:] @ roof, path, roof_limit)
    reached = np.where(state.order < np.inf, state.reached.clip(max=moved[-1]), np.inf)
    # A snap that nothing stops is shown a little way on.
    last = work.motion + _SHOWN * work.rate * state.driving.any()
    return PushoverResult(
        roof=moved,
        shear=path[:, 0],
        motion=model.of_floors(path[:, 1:]),
        ended_by=ended_by,
        reached=model.of_hinges(reached, np.inf),
        order=model.of_hinges(state.order, np.inf),
        last_motion=model.of_floors(last[floors]),
        plastic=model.of_sides(state.plastic) @ [1.0, -1.0],
        force=model.of_hinges(state.force / model.multiple) * model.sign,
    )


def _pushed(
    elements: Elements, arrays: Arrays, forces: Floats, roof: Floats, roof_limit: float
) -> tuple[str, Floats]:
    """Return how it ended, and its points: each the base shear and the floors' movement."""
    packed, state, work, rows = arrays.elements, arrays.state, arrays.work, rows_of(elements)
    floors = rows[elements.joint_unknowns :]
    before = state.force.copy(), state.plastic @ [1.0, -1.0]
    held = np.bincount(packed.unknown, _own_stiffness(packed), minlength=len(work.load))
    control_spring = _CONTROL_SPRING * held[floors][forces != 0.0].max()
    work.load[floors], work.roof[floors] = control_spring * forces, roof
    packed = packed._replace(floors=packed.floors + control_spring * np.outer(forces, forces))
    end, path = follow(arrays._replace(elements=packed), control_spring, roof_limit)
    peak = np.abs(path[:, 0]).max()
    if (
        peak
        and not _residual(elements, work.motion[rows], forces, state, *before)
        <= _OUT_OF_BALANCE * peak
    ):
        return "solver", path
    return list(ENDS)[end], path


def _own_stiffness(packed: ElementArrays) -> Floats:
    return (packed.compatibility**2 * packed.stiffness.repeat(np.diff(packed.entries), axis=0)).sum(
        axis=1
    )


def _residual(
    elements: Elements, motion: Floats, forces: Floats, state: State, force: Floats, plastic: Floats
) -> float:
    """Return the largest force that is out of balance, or by which a hinge's differs from what its
    element holds. It comes from the totals, and so checks the path.
    """
    moved = np.append(motion, 0.0)[elements.unknowns]
    strain = np.einsum("pse,pe->ps", elements.compatibility, moved)
    np.subtract.at(
        strain, elements.element, elements.normal * (state.plastic @ [1.0, -1.0] - plastic)[:, None]
    )
    held = elements.stiffness * strain
    on_unknowns = np.einsum("pse,ps->pe", elements.compatibility, held)
    rows = elements.unknowns.ravel() - FIXED
    left = np.bincount(rows, on_unknowns.ravel(), elements.size + 1)[1:].astype(float)
    floors = left[elements.joint_unknowns :]
    floors -= elements.geometric_stiffness @ motion[elements.joint_unknowns :]
    floors -= forces * (floors @ forces) / (forces @ forces)
    differs = force + (held[elements.element] * elements.normal).sum(axis=1) - state.force
    over = (state.force[:, None] * [1.0, -1.0] - state.strength)[~state.driving]
    return float(max(np.abs(left).max(), np.abs(differs).max(initial=0.0), over.max(initial=0.0)))


def _by_roof_control(roof: Floats, path: Floats, limit: float) -> tuple[Floats, Floats]:
    """Return the path as displacement control of the roof would see it.

    Where the roof falls back, it is held at its farthest until the path comes by again. It ends at
    `limit`, or where no push is left.
    """
    points = np.column_stack([roof, path])
    for column, sign, bound in ((1, -1.0, 0.0), (0, 1.0, limit)):
        if len(points) > 1 and sign * points[-1, column] > bound:
            points[-1] = _between(points[-2], points[-1], column, bound)
    farthest = np.maximum.accumulate(points[:, 0])
    behind = points[:, 0] < farthest * (1.0 - 1e-12)
    back = np.flatnonzero(behind[:-1] & ~behind[1:])
    for i in back:
        points[i] = _between(points[i], points[i + 1], 0, farthest[i])
    behind[back] = behind[-1] = False
    points[:, 0] = farthest
    points = points[~behind]
    moves = np.abs(np.diff(points[:, :2], axis=0)) > 1e-12 * np.abs(points[:, :2]).max(axis=0)
    points = points[np.concatenate([[True], moves.any(axis=1)])]
    return points[:, 0], points[:, 1:]


def _between(one: Floats, other: Floats, column: int, value: float) -> Floats:
    found = one + (other - one) * (value - one[column]) / (other[column] - one[column])
    found[column] = value
    return found
