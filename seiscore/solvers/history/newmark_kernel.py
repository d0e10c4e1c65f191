"""Newmark's average acceleration on the floors, with the hinges' plastic deformations as loads.

With G = (K + 2 C / dt + 4 M / dt^2)^-1, and K, A and H as in `condensed.py`, a step is

    du* = G (4 M v / dt - 2 f - M r (g + g'))        du = du* + G A' dp
    q' = q + A du* - (H - A G A') dp

Gauss-Seidel sweeps find the dp that put each q' on its hinge's law, starting from the last step's.
They see only the hinges that have come near their strength. The others are looked at after each
block of steps, and the block is taken again if one of them has yielded unseen.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seiscore.arrays import Bools, Floats, Ints
from seiscore.compiled import NO_ARRAYS_MADE, kernel, part, routine
from seiscore.solvers.history.hysteresis_kernel import commit, step_under, take_up
from seiscore.solvers.history.shaken import ENDS

Singles = NDArray[np.float32]

BLOCK = 10
PADDING = 32  # rows are read in whole vectors
NEEDS_ROWS, GOING = -2, -1
STOOD, DRIFTED, NO_SUPPORT = (list(ENDS).index(e) for e in ("record", "drift", "gravity_support"))
NEAR = 0.7  # of the way from gravity's force to the strength
_MOST_SWEEPS = 400
PROGRESS = np.dtype([(n, np.intp) for n in ("time", "watched", "lost")] + [("work", float)])


class Floors(NamedTuple):
    step: float
    mass: Floats  # (dof,)
    shaken: Floats  # M r
    stiffness: Floats  # K
    flexibility: Floats  # G
    drifts: Floats  # (storey, dof), over the drift that is taken for a collapse
    ground: Floats  # (time,)
    motion: Floats  # (time, dof), as are the next two
    velocity: Floats
    force: Floats
    stored: Floats  # (time,): the hinges' share of the energy, known at the end of each block
    spare: Floats  # (3, dof)


class Laws(NamedTuple):
    """Of all the hinges. Those that are not described are as in `Hinges`."""

    kind: Ints
    deformation: Floats
    strength: Floats
    hardening: Floats
    lasting: Floats  # (hinge, side): past this, it has failed on both sides
    support: Floats  # (hinge, side)
    runaway: Floats  # a plastic step so long that nothing can be holding the member up
    gravity: Floats
    settled: Floats  # (hinge, side): its plastic deformations under gravity
    tolerance: Floats  # of its force
    least: Floats  # of its own stiffness
    on_hinges: Floats  # A
    by_dof: Floats  # A'
    among: Singles  # H
    has_row: Bools


class Watch(NamedTuple):
    """Of the watched hinges, in the order in which they came."""

    progress: NDArray[np.void]  # one record of PROGRESS
    hinges: NDArray[np.void]  # of `HINGE`
    saved: NDArray[np.void]
    among: Singles  # H - A G A'
    by_dof: Singles  # A'
    moved: Singles  # A du*
    relieved: Singles  # (H - A G A') dp
    # Of all the hinges:
    force: Floats
    shed: Singles  # H p
    wanted: Bools
    seen: Bools


@part
def _add_row(into: Any, rows: Any, row: int, count: int, factor: Any) -> None:
    for j in range(count):
        into[j] += factor * rows[row, j]


@part
def _product(matrix: Any, of: Any, at: int, into: Any, to: int) -> None:
    """Of a symmetric matrix and row `at`, into row `to`."""
    for i in range(len(matrix)):
        into[to, i] = 0.0
    for j in range(len(matrix)):
        value = of[at, j]
        for i in range(len(matrix)):
            into[to, i] += value * matrix[j, i]


@routine
def _all_forces(floors: Any, laws: Any, watch: Any, at: Any) -> None:
    count = len(watch.force)
    for i in range(count):
        watch.force[i], watch.shed[i] = laws.gravity[i], 0.0
    for dof in range(len(floors.mass)):
        _add_row(watch.force, laws.by_dof, dof, count, floors.motion[at.time, dof])
    for n in range(at.watched):
        i = watch.hinges[n].index
        plastic = watch.hinges[n].plastic - (laws.settled[i, 0] - laws.settled[i, 1])
        if plastic != 0.0:
            _add_row(watch.shed, laws.among, i, count, np.float32(plastic))
    for i in range(count):
        watch.force[i] -= watch.shed[i]


@routine
def _watch(floors: Any, laws: Any, watch: Any, at: Any, i: int) -> None:
    n, dofs, spare = at.watched, len(floors.mass), floors.spare
    hinge, at.watched = watch.hinges[n], n + 1
    hinge.index, hinge.force, hinge.step = i, watch.force[i], 0.0
    hinge.plastic, hinge.tolerance = laws.settled[i, 0] - laws.settled[i, 1], laws.tolerance[i]
    for side in range(2):
        hinge.peak[side], hinge.zero[side] = laws.settled[i, side], hinge.plastic * (1 - 2 * side)
    take_up(laws, hinge)
    _product(floors.flexibility, laws.on_hinges, i, spare, 0)
    for other in range(n + 1):
        j = watch.hinges[other].index
        cell = float(laws.among[i, j])
        for dof in range(dofs):
            cell -= spare[0, dof] * laws.on_hinges[j, dof]
        watch.among[n, other] = watch.among[other, n] = cell
    watch.among[n, n] = max(watch.among[n, n], laws.least[i])
    hinge.own = watch.among[n, n]
    for dof in range(dofs):
        watch.by_dof[dof, n] = laws.on_hinges[i, dof]
    watch.wanted[i], watch.seen[i] = False, True


@routine
def _look(laws: Any, watch: Any) -> tuple[bool, bool]:
    """Whether any unseen hinge is near its strength, and whether any is past it."""
    near = past = False
    for i in range(len(watch.force)):
        if not watch.seen[i]:
            change = watch.force[i] - laws.gravity[i]
            room = laws.strength[i, 0, 0] - laws.gravity[i]
            if change < 0.0:
                change, room = -change, laws.strength[i, 1, 0] + laws.gravity[i]
            if change > NEAR * room:
                watch.wanted[i], near, past = True, True, past or change > room
    return near, past


@routine
def _sweep(laws: Any, watch: Any, count: int, padded: int) -> bool:
    """Gives whether any hinge's step was changed."""
    changed = False
    for n in range(count):
        hinge = watch.hinges[n]
        old = hinge.step
        trial = hinge.force + (watch.moved[n] - watch.relieved[n]) + hinge.own * old
        new = step_under(laws, hinge, trial)
        if new == old:
            continue
        if abs(new - old) * hinge.own > hinge.tolerance or (old != 0.0 and new * old <= 0.0):
            changed |= abs(new - old) * hinge.own > hinge.tolerance
            hinge.step = new
            _add_row(watch.relieved, watch.among, n, padded, np.float32(new - old))
    return changed


@routine
def _step(floors: Any, laws: Any, watch: Any, at: Any, padded: int) -> int:
    now, dofs, spare, dt = at.time, len(floors.mass), floors.spare, floors.step
    ground = floors.ground[now] + floors.ground[now + 1]
    for dof in range(dofs):
        momentum = 4.0 / dt * floors.mass[dof] * floors.velocity[now, dof]
        spare[0, dof] = momentum - 2.0 * floors.force[now, dof] - floors.shaken[dof] * ground
    _product(floors.flexibility, spare, 0, spare, 1)
    for n in range(padded):
        watch.moved[n] = 0.0
    for dof in range(dofs):
        _add_row(watch.moved, watch.by_dof, dof, padded, np.float32(spare[1, dof]))
        spare[0, dof] = 0.0
    for _ in range(_MOST_SWEEPS):
        if not _sweep(laws, watch, at.watched, padded):
            break

    end = GOING
    for n in range(at.watched):
        hinge = watch.hinges[n]
        hinge.force += watch.moved[n] - watch.relieved[n]
        if hinge.step != 0.0:
            i, side = hinge.index, int(hinge.step < 0.0)
            for dof in range(dofs):
                spare[0, dof] += hinge.step * laws.on_hinges[i, dof]
            at.work += commit(laws, hinge)
            if hinge.peak[side] >= laws.support[i, side] or abs(hinge.step) > laws.runaway[i]:
                end, at.lost = NO_SUPPORT, i
    _product(floors.flexibility, spare, 0, spare, 2)
    for dof in range(dofs):
        spare[1, dof] += spare[2, dof]
    _product(floors.stiffness, spare, 1, spare, 2)
    for dof in range(dofs):
        floors.motion[now + 1, dof] = floors.motion[now, dof] + spare[1, dof]
        floors.velocity[now + 1, dof] = 2.0 / dt * spare[1, dof] - floors.velocity[now, dof]
        floors.force[now + 1, dof] = floors.force[now, dof] + spare[2, dof] - spare[0, dof]
    at.time = now + 1
    for storey in range(len(floors.drifts) if end == GOING else 0):
        drift = 0.0
        for dof in range(dofs):
            drift += floors.drifts[storey, dof] * floors.motion[now + 1, dof]
        end = end if abs(drift) < 1.0 else DRIFTED
    return STOOD if end == GOING and now + 2 == len(floors.ground) else end


@routine
def _block(floors: Any, laws: Any, watch: Any, at: Any) -> int:
    padded, end = -(-at.watched // PADDING) * PADDING, GOING
    # The sum is made afresh, so that rounding does not gather in it.
    for n in range(padded):
        watch.relieved[n] = 0.0
    for n in range(at.watched):
        watch.saved[n] = watch.hinges[n]
        if watch.hinges[n].step != 0.0:
            _add_row(watch.relieved, watch.among, n, padded, np.float32(watch.hinges[n].step))
    for _ in range(BLOCK):
        end = _step(floors, laws, watch, at, padded)
        if end != GOING:
            break
    stored = at.work
    for n in range(at.watched):
        hinge = watch.hinges[n]
        plastic = hinge.plastic - (laws.settled[hinge.index, 0] - laws.settled[hinge.index, 1])
        stored -= 0.5 * plastic * (hinge.force + laws.gravity[hinge.index])
    floors.stored[at.time] = stored if end != NO_SUPPORT else np.nan
    return end


@kernel(**NO_ARRAYS_MADE, fastmath={"contract"})
def integrate(floors: Any, laws: Any, watch: Any) -> int:
    """On from where it stands. Gives one of ENDS by number, or NEEDS_ROWS of H for the `wanted`."""
    at, near = watch.progress[0], True
    while True:
        if near:
            for i in range(len(watch.force)):
                if watch.wanted[i] and not laws.has_row[i]:
                    return NEEDS_ROWS
            _all_forces(floors, laws, watch, at)
            for i in range(len(watch.force)):
                if watch.wanted[i]:
                    _watch(floors, laws, watch, at, i)
        time, work = at.time, at.work
        end = _block(floors, laws, watch, at)
        near = past = False
        if at.watched < len(watch.force):
            _all_forces(floors, laws, watch, at)
            near, past = _look(laws, watch)
        if past:
            floors.stored[at.time] = np.nan
            at.time, at.work, at.lost = time, work, -1
            for n in range(at.watched):
                watch.hinges[n] = watch.saved[n]
        elif end != GOING:
            return int(end)
