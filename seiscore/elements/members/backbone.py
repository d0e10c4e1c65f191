"""The shapes of backbones, and the making of `Hinges` from them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes.asce41 import Ductility
from seiscore.elements.hinges import LIMITS, Hinges
from seiscore.model.topology import Words

MOST_GAIN = 1.1
"""The peak over the yield strength. The expected yield stress holds some hardening already."""
# Strength is lost over this share of a, and over no less than this rotation.
DROP_SHARE, LEAST_DROP = 0.1, 0.001
_LEAST_STEP = 1e-3  # of the drop: the points of a backbone stay apart


@dataclass(frozen=True)
class Backbone:
    """As in `Hinges`, for some hinges. The side axis may be one long."""

    deformation: Floats  # (hinge, side, point)
    strength: Floats
    hardening: Floats  # (hinge,)
    limits: Floats  # (hinge, side, limit)


def stacked(*parts: Floats | float) -> Floats:
    """Along a new last axis."""
    found = np.empty((*np.broadcast(*parts).shape, len(parts)))
    for place, part in enumerate(parts):
        found[..., place] = part
    return found


def hinge_slope(stiffness: Floats, hardening: float) -> Floats:
    """In series with `stiffness`, it leaves `hardening` times that."""
    return stiffness * (hardening / (1.0 - hardening))


def bilinear(strength: Floats, slope: Floats, levels: Sequence[Floats | float]) -> Backbone:
    """`strength` is (hinge, side), and `levels` are IO, LS and CP. It never fails."""
    limits = stacked(*levels, np.full(strength.shape, np.inf), np.inf)
    return Backbone(np.zeros((*strength.shape, 1)), strength[..., None], slope, limits)


def softening(
    strength: Floats,
    slope: Floats,
    ductility: Ductility,
    bearing: bool,
    scale: Floats | float = 1.0,
) -> Backbone:
    """Yield, peak, residual, its end, and nothing: B to E of ASCE 41, with drops of finite slope.

    `strength`, `ductility` and `scale`, which turns its rotations into deformations, are (hinge,
    side). A `bearing` member no longer carries its load at b.
    """
    drop = np.maximum(DROP_SHARE * ductility.a, LEAST_DROP) * scale
    a, b = ductility.a * scale, ductility.b * scale
    peak = np.minimum(strength + slope[:, None] * a, MOST_GAIN * strength)
    top = np.maximum(a, _LEAST_STEP * drop)
    end = np.maximum(b, top + (1.0 + _LEAST_STEP) * drop)
    left = ductility.c * strength
    levels = (each * scale for each in (ductility.io, ductility.ls, ductility.cp))
    return Backbone(
        deformation=stacked(np.zeros(peak.shape), top, top + drop, end, end + drop),
        strength=stacked(strength, peak, left, left, 0.0),
        hardening=np.zeros(len(strength)),
        limits=stacked(*levels, np.broadcast_to(a, peak.shape), b if bearing else np.inf),
    )


def brittle(strength: Floats, ductility: Ductility, length: Floats) -> Backbone:
    """A slip in shear, of the rotations times `length`. Reaching the strength is a failure."""
    found = softening(strength, np.zeros(len(strength)), ductility, True, length)
    found.limits[..., [LIMITS.index("IO"), LIMITS.index("failure")]] = 0.0
    return found


def placed(
    member: Ints,
    action: Words | str,
    failure: Words | str,
    gravity: Floats | float,
    backbone: Backbone,
    slack: bool = False,
    kept: Bools | None = None,
) -> Hinges:
    count, points = len(member), backbone.strength.shape[-1]
    found = Hinges(
        member=member,
        action=np.broadcast_to(action, count),
        failure=np.broadcast_to(failure, count),
        gravity=np.broadcast_to(gravity, count),
        deformation=np.broadcast_to(backbone.deformation, (count, 2, points)),
        strength=np.broadcast_to(backbone.strength, (count, 2, points)),
        hardening=backbone.hardening,
        slack=np.full(count, slack),
        limits=np.broadcast_to(backbone.limits, (count, 2, len(LIMITS))),
    )
    return found if kept is None or kept.all() else found[kept]


def joined(parts: Sequence[Hinges]) -> Hinges:
    return Hinges(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Hinges)))
