"""Member end forces, in the members' own axes."""

from collections.abc import Sequence

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.forces_kernel import recover
from seiscore.solvers.linear.frame.layout import BAR, BEAM, UPRIGHT, Layout

_X, _Y, _Z, _ABOUT_X, _ABOUT_Y, _ABOUT_Z, _AXIAL = range(7)


def _recipe(
    torsion: int, plane_1: tuple[int, int, int], plane_2: tuple[int, int, int]
) -> list[tuple[int, int, int, int]]:
    """Return how the springs' forces make those of the members.

    A plane is its shear, its moment, and the sign that makes that moment E I times curvature.
    """
    direct = [(force, 1, 0, 0) for force in (_AXIAL, plane_1[0], plane_2[0], torsion)]
    return direct + [
        (moment, sign, shear, side)
        for shear, moment, sign in (plane_1, plane_2)
        for side in (1, -1)
    ]


_RECIPES = np.zeros((3, len(FORCES), 4), np.intp)
_RECIPES[UPRIGHT] = _recipe(_ABOUT_Z, (_X, _ABOUT_Y, 1), (_Y, _ABOUT_X, -1))
_RECIPES[BEAM] = _recipe(_ABOUT_X, (_Z, _ABOUT_Y, -1), (_Y, _ABOUT_Z, 1))
_RECIPES[BAR, 0] = (_AXIAL, 1, 0, 0)


def end_forces(
    layout: Layout,
    values: Floats,
    kept: Ints,
    motion: Floats,
    members: Ints | slice = slice(None),
    forces: Sequence[str] = FORCES,
) -> Floats:
    """Return forces (batch, member, force, k) from the motion of `kept` and the floors.

    The motion is (batch, block, 3, k).
    """
    numbering = layout.numbering
    slot = np.zeros(numbering.inner + numbering.floors, np.intp)
    slot[kept] = np.arange(len(kept))
    slot[numbering.inner :] = len(kept) + np.arange(numbering.floors)
    recipes = _RECIPES[:, [FORCES.index(force) for force in forces]]
    count, motion = len(layout.orientation), np.ascontiguousarray(motion)

    def of(elements: Ints) -> Floats:
        blocks = numbering.blocks[elements]
        own = np.ascontiguousarray(recipes[layout.orientation[layout.member[elements]]])
        out = np.empty((len(values), len(blocks), len(forces), motion.shape[-1]))
        fields = layout.fields[elements]
        recover(values, fields, layout.origins, blocks, slot[blocks], own, motion, out)
        return out

    chosen = np.arange(count)[members]
    found = of(chosen)
    seconds = count + np.flatnonzero(layout.member[count:] >= 0)
    if len(seconds):
        second = np.zeros(count, np.intp)
        second[layout.member[seconds]] = seconds
        found[:, second[chosen] > 0] += of(second[chosen][second[chosen] > 0])
    return found
