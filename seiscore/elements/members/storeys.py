"""The hinges of the shear model: one in each storey's spring."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.asce41 import DUCTILE_COLUMN
from seiscore.elements.hinges import STOREY_SHEAR, Hinges
from seiscore.elements.members.backbone import bilinear, hinge_slope, softening
from seiscore.materials.material import Material
from seiscore.solvers.linear.floors import System


def storey_hinges(
    system: System, height: Floats, strength: Floats, hardening: float, softens: bool
) -> Hinges:
    """Return the hinges of a batch of one.

    Nothing is known of a storey's members, so it drifts as a ductile column of its `height` would.
    """
    matrix = (system.stiffness if system.first_order is None else system.first_order)[0]
    spring = np.diagonal(matrix) + np.append(np.diagonal(matrix, 1), 0.0)
    slope, strength, height = hinge_slope(spring, hardening), strength[:, None], height[:, None]
    material: Material
    if softens:
        material = softening(strength, slope, DUCTILE_COLUMN, bearing=True, scale=height)
    else:
        material = bilinear(strength, slope, [each * height for each in DUCTILE_COLUMN.levels])
    return Hinges.of(material, np.arange(len(spring)), STOREY_SHEAR, "storey")
