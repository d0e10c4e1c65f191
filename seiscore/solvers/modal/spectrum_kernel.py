"""The loops of the response spectrum method.

For freedom i and mode k:

    u_ik = phi_ik P_k Ah_k g / omega_k^2        the movement
    Q_ik = m_i phi_ik P_k Ah_k g                    the force
    r = sqrt(sum over j, k of r_j rho_jk r_k)   CQC, with rho from `fill_correlation`
"""

import numpy as np
from numba import uintp

from seiscore.arrays import Floats
from seiscore.compiled import kernel
from seiscore.lanes import if_less, in_every_lane, load, plus, register_lanes, root, store, times

# Several registers at once, so that no sum waits for the one before it.
_WIDTH = 4 * register_lanes()
_LANES = (0,) * _WIDTH


@kernel()
def fill_patterns(
    shapes: Floats,
    mass: Floats,
    acceleration: Floats,
    amplitude: Floats,
    moved: Floats,
    force: Floats,
) -> None:
    """Fill in each mode's shape times its amplitude, and times its acceleration and the mass."""
    for b in range(shapes.shape[0]):
        for i in range(shapes.shape[1]):
            for k in range(shapes.shape[2]):
                moved[b, i, k] = shapes[b, i, k] * amplitude[b, k]
            for k in range(shapes.shape[2]):
                force[b, i, k] = shapes[b, i, k] * acceleration[b, k] * mass[b, i]


@kernel(error_model="numpy", fastmath={"contract"})
def fill_correlation(omega: Floats, damping: Floats, rho: Floats) -> None:
    """Fill in 8 z^2 (1 + b) b^1.5 / [(1 - b^2)^2 + 4 z^2 b (1 + b)^2], with (1 + b) cancelled."""
    modes = omega.shape[1]
    power = np.empty(modes)
    for b in range(len(omega)):
        zeta = 4 * damping[b] * damping[b]
        for i in range(modes):
            power[i] = omega[b, i] * np.sqrt(omega[b, i])
        for i in range(modes):
            own, top = omega[b, i], 2 * zeta * power[i]
            for j in range(modes):
                other = omega[b, j]
                gap = own - other
                rho[b, i, j] = top * power[j] / ((own + other) * (gap * gap + zeta * own * other))


@kernel()
def fill_quadratic(values: Floats, weights: Floats, roots: Floats) -> None:
    """Fill in sqrt(v' W v) for a symmetric W, with the quantities across the vector lanes."""
    _, count, modes = values.shape
    v, found = np.zeros((modes, _WIDTH)), np.empty((1, _WIDTH))
    zero, half = in_every_lane(0.0, _LANES), in_every_lane(0.5, _LANES)
    for b in range(len(values)):
        for first in range(0, count, _WIDTH):
            width = min(_WIDTH, count - first)
            for q in range(width):
                for i in range(modes):
                    v[i, q] = values[b, uintp(first + q), i]
            square = zero
            for i in range(modes):
                own = load(v, i, _LANES)
                mixed = times(times(half, own), in_every_lane(weights[b, i, i], _LANES))
                for j in range(i):
                    weight = in_every_lane(weights[b, i, j], _LANES)
                    mixed = plus(mixed, times(weight, load(v, j, _LANES)))
                square = plus(square, times(own, mixed))
            store(found, 0, root(if_less(square, zero, zero, plus(square, square))))
            for q in range(width):
                roots[b, uintp(first + q)] = found[0, q]
