"""The strengths of masonry panels and steel braces. In kN and m, so stresses are in kN/m2."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.asce41 import Ductility

BED_JOINT_OVER_PRISM = 0.04
TENSILE_OVER_PRISM = 0.05
FRICTION = 0.5
# The panel's drift and its share of the peak strength: cracking, peak, and two of softening.
# After Sassun, Sullivan, Morandi and Cardone (2016).
CRACKING_SHARE = 0.8
PANEL_DRIFTS, PANEL_SHARES = (0.0046, 0.0105, 0.0188), (1.0, 0.35, 0.1)

# FEMA 356, Table 5-7, in tension and in compression: multiples of the stretch at that strength.
BRACE = Ductility(*np.array([(11, 14, 0.8, 0.25, 7, 9), (0.5, 7, 0.2, 0.25, 4, 6)]).T)


def sliding_shear(length: Floats, height: Floats, thickness: Floats, bond: Floats) -> Floats:
    """Return the shear that slides a bed joint which the strut presses shut.

    The formula is Paulay and Priestley's (1992).
    A panel twice as high as it is long cannot slide.
    """
    return bond * length * thickness / np.maximum(1.0 - FRICTION * height / length, 1e-9)


def cracking_shear(length: Floats, height: Floats, thickness: Floats, tensile: Floats) -> Floats:
    """Return the shear that cracks a panel along its diagonal: FEMA 306, 8.3."""
    return 2.0 * np.sqrt(2.0) * length * thickness * tensile / (length / height + height / length)


def buckling_stress(yield_stress: Floats, modulus: Floats, slenderness: Floats) -> Floats:
    """Return the critical stress of AISC 360, E3, with no resistance factor."""
    euler = np.pi**2 * modulus / slenderness**2
    ratio = yield_stress / euler
    return np.where(ratio <= 2.25, 0.658**ratio * yield_stress, 0.877 * euler)
