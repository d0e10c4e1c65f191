"""Member end forces from the movement of the blocks.

With r from a block's origin to the element's springs, and each difference the end less the start:

    d = difference of (u + theta x r),  phi = difference of theta
    f = k_translation d,  m = k_rotation phi,  in the element's own axes
    end moment = m +- shear times the distance from the springs to that end
"""

from typing import Any

import numpy as np

from seiscore.compiled import kernel
from seiscore.solvers.linear.frame.fields import (
    AXIS,
    CENTRE,
    COSINE,
    ROTATION,
    SINE,
    TO_END,
    TO_START,
    TRANSLATION,
)


@kernel(error_model="numpy", fastmath={"contract"})
def recover(
    values: Any,
    fields: Any,
    origins: Any,
    blocks: Any,
    slots: Any,
    recipes: Any,
    motion: Any,
    out: Any,
) -> None:
    """Fill `out` (batch, member, force, k) from `motion` (batch, slot, 3, k).

    `blocks` and `slots` are (member, 4). `recipes` (member, force, 4) says what each force is made
    of: which of the springs' forces (x, y, z, about x, y, z, axial) and its sign, then which force
    acts over the distance to an end, and 1 for the start or -1 for the end.
    """
    count = motion.shape[3]
    s = np.empty((7, count))
    for b in range(len(values)):
        for m in range(len(blocks)):
            s[:] = 0.0
            for end in range(4):
                at, slot = blocks[m, end], slots[m, end]
                if at < 0:
                    continue
                sign = 1.0 if end >= 2 else -1.0
                x = sign * (values[b, fields[m, CENTRE]] - values[b, origins[at, 0]])
                y = sign * (values[b, fields[m, CENTRE + 1]] - values[b, origins[at, 1]])
                z = sign * (values[b, fields[m, CENTRE + 2]] - values[b, origins[at, 2]])
                if end % 2:
                    for k in range(count):
                        turn = motion[b, slot, 2, k]
                        s[0, k] += sign * motion[b, slot, 0, k] - y * turn
                        s[1, k] += sign * motion[b, slot, 1, k] + x * turn
                        s[5, k] += sign * turn
                else:
                    for k in range(count):
                        about_x, about_y = motion[b, slot, 1, k], motion[b, slot, 2, k]
                        s[0, k] += z * about_y
                        s[1, k] -= z * about_x
                        s[2, k] += sign * motion[b, slot, 0, k] + y * about_x - x * about_y
                        s[3, k] += sign * about_x
                        s[4, k] += sign * about_y
            cosine, sine = values[b, fields[m, COSINE]], values[b, fields[m, SINE]]
            xx, yy = values[b, fields[m, TRANSLATION]], values[b, fields[m, TRANSLATION + 1]]
            zz, xz = values[b, fields[m, TRANSLATION + 2]], values[b, fields[m, TRANSLATION + 3]]
            level, rise = values[b, fields[m, AXIS]], values[b, fields[m, AXIS + 1]]
            for row in range(0, 0 if sine == 0.0 and cosine > 0.0 else 6, 3):
                for k in range(count):
                    dx, dy = s[row, k], s[row + 1, k]
                    s[row, k], s[row + 1, k] = cosine * dx + sine * dy, cosine * dy - sine * dx
            for k in range(count):
                dx, dy, dz = s[0, k], s[1, k], s[2, k]
                fx, fz = xx * dx + xz * dz, xz * dx + zz * dz
                s[0, k], s[1, k], s[2, k], s[6, k] = fx, yy * dy, fz, level * fx + rise * fz
            for force in range(out.shape[2]):
                one, other, side = recipes[m, force, 0], recipes[m, force, 2], recipes[m, force, 3]
                weight = float(recipes[m, force, 1])
                lever = side * values[b, fields[m, TO_START if side > 0 else TO_END]]
                if 3 <= one < 6:
                    weight *= values[b, fields[m, ROTATION + one - 3]]
                for k in range(count):
                    out[b, m, force, k] = weight * s[one, k] + lever * s[other, k]
