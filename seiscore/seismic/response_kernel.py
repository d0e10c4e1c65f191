"""Storey quantities of every pattern, written straight into rows of `out` (batch, quantity, k).

    V_i = sum(F_j) over j >= i,  M_i = M_(i+1) + V_i h_i
    displacement_i = u_i + lever_i rz_i,  drift_i = displacement_i - that of the floor below

Indices are unsigned, which spares each access numba's test for counting from the end.
"""

from numba import uintp

from seiscore.arrays import Floats
from seiscore.compiled import kernel


@kernel(fastmath={"contract"})
def fill_shears(force: Floats, along: int, height: Floats, out: Floats, row: int) -> None:
    """Fill in the shears from `row`, then moments, of the floor forces that start at the freedom
    `along`.
    """
    floors = height.shape[1]
    for b in range(len(force)):
        for k in range(force.shape[2]):
            shear, moment = 0.0, 0.0
            for floor in range(floors - 1, -1, -1):
                shear += force[b, uintp(along + floor), k]
                moment += shear * height[b, uintp(floor)]
                out[b, uintp(row + floor), k] = shear
                out[b, uintp(row + floors + floor), k] = moment


@kernel(fastmath={"contract"})
def fill_line(moved: Floats, along: int, turn: int, line: Floats, out: Floats, row: int) -> None:
    """Fill in the displacements from `row`, then drifts, on a vertical line through each floor.

    `line` is (batch, floor, 3): the line's lever about the floor's centre of mass, its lever about
    that of the floor below, and 1 where there is a floor below or 0 where there is ground.
    """
    floors = line.shape[1]
    for b in range(len(moved)):
        for k in range(moved.shape[2]):
            u_below, rz_below = 0.0, 0.0
            for floor in range(floors):
                u, rz = moved[b, uintp(along + floor), k], moved[b, uintp(turn + floor), k]
                here = u + line[b, floor, 0] * rz
                below = line[b, floor, 2] * (u_below + line[b, floor, 1] * rz_below)
                out[b, uintp(row + floor), k] = here
                out[b, uintp(row + floors + floor), k] = here - below
                u_below, rz_below = u, rz
