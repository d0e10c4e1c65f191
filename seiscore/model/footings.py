"""How the ground holds the footings: pinned, or on springs."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.footing_springs import pad_springs
from seiscore.model.description import Building
from seiscore.pooled import Pooled, apply, where

# A spring this stiff, acting at its own joint, holds it to the last digit of every result.
RIGID = 1e30


@dataclass(frozen=True)
class Pads:
    """Footings and the soil under them. Arrays are (batch,)."""

    size: tuple[Floats, Floats]  # along x and along y, under a column
    depth: Floats
    shear_modulus: Floats  # kN/m2
    poisson: Floats


def pinned(building: Building) -> Building:
    """Return the building with pinned column feet.

    A wall stays fixed, since a row of pins along its foot would keep it from turning.
    """
    joints, members = building.joints, building.members
    free = np.zeros(len(joints), dtype=bool)
    free[building.feet] = True
    free[members.start[members.of_kind("wall")]] = False
    free &= free[joints.body] & (np.bincount(joints.body)[joints.body] == 1)
    held, loose = (
        Pooled.alike(np.full(len(building), stiffness), len(building.feet))
        for stiffness in (RIGID, 0.0)
    )
    joints = replace(joints, fixed=joints.fixed & ~free)
    return replace(building, joints=joints, springs=(held,) * 3 + (loose,) * 3)


def on_springs(building: Building, springs: tuple[Pooled, ...]) -> Building:
    """Return the building on six springs for each support: along x, y and z, then about them."""
    joints = building.joints
    joints = replace(joints, fixed=joints.fixed & ~np.isin(joints.body, joints.body[building.feet]))
    return replace(building, joints=joints, springs=springs)


def pad_sizes(building: Building, pads: Pads) -> tuple[Pooled, Pooled]:
    """Return each pad's size along x and y.

    A wall's is a column's, lengthened by the wall's length.
    """
    supports = building.supports
    along, sections = building.members.along[supports], building.sections[supports]
    x, y = (
        where(along == direction, length, 0.0) + size
        for direction, length, size in zip(
            "xy", (sections.size_1, sections.size_2), pads.size, strict=True
        )
    )
    return x, y


def soil_springs(building: Building, pads: Pads) -> tuple[Pooled, ...]:
    found: tuple[Pooled, ...] = apply(
        pad_springs, *pad_sizes(building, pads), pads.depth, pads.shear_modulus, pads.poisson
    )
    return found
