"""Beams under their loads, with the joints at both ends held still.

Each is a cantilever from its end, plus the forces at mid-length that close the gap. That is worked
out for loads of unit peak, which floors mostly share.
"""

from math import factorial

import numpy as np

from seiscore.arrays import Floats
from seiscore.model.description import Building
from seiscore.model.gravity import BeamLoads
from seiscore.model.topology import MOMENT_1
from seiscore.pooled import Pooled, aligned
from seiscore.solvers.linear.frame.rigidities import Rigidities
from seiscore.solvers.linear.frame.springs import BOTH, END, START, end_releases, sway_stiffness


def fixed_end_forces(
    building: Building, rigidities: Rigidities, loads: BeamLoads, steps: Floats
) -> Pooled:
    """Return the fixed-end forces and span moments of each load, in a pool (entry, batch, case,
    row).

    The rows are the moment at each of `steps` along the flexible length, the shear at each, the
    upward force on the joint at the start and at the end, and the moment on each that turns the
    way of a rising slope.
    """
    beam = (
        building.length,
        rigidities.flexible_length,
        rigidities.rigid_start,
        rigidities.bending[0],
        rigidities.shear_flexibility,
        Pooled.shared(end_releases(building, MOMENT_1)),
    )
    shape = (loads.start, loads.length, loads.ramp, loads.fall)
    index, pools = aligned(*(each[loads.member].merged() for each in beam), *shape)
    unit = _unit_load(steps, *(pool[..., None] for pool in np.broadcast_arrays(*pools)))
    index, (rows, *peaks) = aligned(Pooled(unit, index), *loads.peak)
    peak = np.stack(np.broadcast_arrays(*peaks), axis=-1)
    return Pooled(rows[:, :, None] * peak[..., None], index)


def _unit_load(
    steps: Floats,
    span: Floats,
    length: Floats,
    rigid: Floats,
    bending: Floats,
    shear_flexibility: Floats,
    hinge: Floats,
    *shape: Floats,
) -> Floats:
    at_zero = [_integral(order, np.zeros(1), *shape) for order in range(1, 5)]

    def integral(order: int, x: Floats) -> Floats:
        """Return the integral of the load that lies on the beam, from its start."""
        before = sum(at_zero[order - 1 - n] * x**n / factorial(n) for n in range(order))
        return _integral(order, x, *shape) - before

    along = rigid + length * steps
    free_shear, free_moment = integral(1, along), -integral(2, along)
    third, fourth = (integral(order, along[..., [0, -1]]) for order in (3, 4))
    gap = (length / 2 * (third[..., :1] + third[..., 1:]) - np.diff(fourth)) / bending
    gap = gap + (free_moment[..., :1] - free_moment[..., -1:]) * shear_flexibility
    sway = sway_stiffness(bending, shear_flexibility, length)
    shear, moment = -sway * gap, np.diff(third) / length

    if hinge.any():
        half, turn = length / 2, bending / length
        start = free_moment[..., :1] + moment + half * shear
        end = free_moment[..., -1:] + moment - half * shear
        # A hinge turns until its moment is gone.
        one, two = (
            np.where(hinge == side, each, 0.0) / (turn + sway * half**2)
            for side, each in ((START, start), (END, end))
        )
        both = hinge == BOTH
        moment = moment - turn * (one + two) - both * (start + end) / 2
        shear = shear - sway * half * (one - two) - both * (start - end) / length

    centre = rigid + length / 2
    at_start = moment + shear * centre
    at_end = integral(2, span) + shear * span - at_start
    along_span = (free_moment + moment - (along - centre) * shear, free_shear + shear)
    forces = (shear, -(shear + integral(1, span)))
    return np.concatenate([*along_span, *forces, at_start, at_end], axis=-1)


def _integral(
    order: int, x: Floats, start: Floats, length: Floats, ramp: Floats, fall: Floats
) -> Floats:
    """Return a trapezoid of unit height, integrated `order` times from where it starts to x."""

    def step(power: int, knot: Floats) -> Floats:
        past = np.maximum(x - knot, 0.0)
        return np.prod([past] * power, axis=0) / factorial(power)

    def rise(knot: Floats, run: Floats) -> Floats:
        sloped = (step(order + 1, knot) - step(order + 1, knot + run)) / np.where(run > 0, run, 1.0)
        return np.where(run > 0, sloped, step(order, knot))

    return rise(start, ramp) - rise(start + length - fall, fall)
