"""The materials of members' hinges, from their strengths and ductilities."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, Floats
from seiscore.codes.asce41 import Ductility
from seiscore.materials.backbone import LIMITS, Backbone
from seiscore.materials.bilinear import Bilinear
from seiscore.materials.peak_oriented import PeakOriented

MOST_GAIN = 1.1
"""The peak over the yield strength. The expected yield stress holds some hardening already."""
# Strength is lost over this share of a, and over no less than this rotation.
DROP_SHARE, LEAST_DROP = 0.1, 0.001
_LEAST_STEP = 1e-3  # of the drop: the points of a backbone stay apart


def stacked(*parts: Floats | float) -> Floats:
    """Return the parts along a new last axis."""
    found = np.empty((*np.broadcast(*parts).shape, len(parts)))
    for place, part in enumerate(parts):
        found[..., place] = part
    return found


def hinge_slope(stiffness: Floats, hardening: float) -> Floats:
    """Return the slope that, in series with `stiffness`, leaves `hardening` times that."""
    return stiffness * (hardening / (1.0 - hardening))


def bilinear(strength: Floats, slope: Floats, levels: Sequence[Floats | float]) -> Bilinear:
    """Return hinges that never fail. `strength` is (hinge, side); `levels` are IO, LS and CP."""
    limits = stacked(*levels, np.full(strength.shape, np.inf), np.inf)
    return Bilinear(Backbone(np.zeros(1), strength[..., None], slope, limits))


def softening(
    strength: Floats,
    slope: Floats,
    ductility: Ductility,
    bearing: bool,
    scale: Floats | float = 1.0,
    fails_in_shear: Bools | bool = False,
) -> PeakOriented:
    """Return hinges that go from B to E of ASCE 41: yield, peak, residual, its end, and nothing.

    `strength`, `ductility` and `scale`, which turns its rotations into deformations, are (hinge,
    side). A `bearing` member no longer carries its load at b. The drops have a finite slope.
    """
    drop = np.maximum(DROP_SHARE * ductility.a, LEAST_DROP) * scale
    a, b = ductility.a * scale, ductility.b * scale
    peak = np.minimum(strength + slope[:, None] * a, MOST_GAIN * strength)
    top = np.maximum(a, _LEAST_STEP * drop)
    end = np.maximum(b, top + (1.0 + _LEAST_STEP) * drop)
    left = ductility.c * strength
    levels = (each * scale for each in (ductility.io, ductility.ls, ductility.cp))
    backbone = Backbone(
        deformation=stacked(0.0, top, top + drop, end, end + drop),
        strength=stacked(strength, peak, left, left, 0.0),
        hardening=np.zeros(len(strength)),
        limits=stacked(*levels, a, b if bearing else np.inf),
    )
    return PeakOriented(backbone, fails_in_shear)


def brittle(
    strength: Floats, ductility: Ductility, length: Floats, at_once: Sequence[str] = ("IO",)
) -> PeakOriented:
    """Return hinges that slip in shear, by the rotations times `length`.

    To reach the strength is a failure, and passes the levels that are named `at_once`.
    """
    backbone = softening(strength, np.zeros(len(strength)), ductility, True, length).backbone
    limits = np.where(np.isin(LIMITS, (*at_once, "failure")), 0.0, backbone.limits)
    return PeakOriented(replace(backbone, limits=limits), fails_in_shear=True)
