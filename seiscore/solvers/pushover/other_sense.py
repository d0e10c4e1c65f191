"""The push in the other sense, without pushing, where the building is its own mirror image."""

from dataclasses import replace

from seiscore.arrays import Direction
from seiscore.elements.hinges import Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.frame.model import FrameModel
from seiscore.solvers.pushover.result import PushoverResult
from seiscore.solvers.symmetry.mirror import find_mirror


def other_sense(
    structure: Structure, hinges: Hinges, direction: Direction, curve: PushoverResult
) -> PushoverResult | None:
    """Return the push in which each hinge does what its image did, or None if the senses differ."""
    if not isinstance(structure.model, FrameModel):
        backbones = hinges.strength, hinges.deformation, hinges.limits
        if hinges.gravity.any() or any((each[:, 0] != each[:, 1]).any() for each in backbones):
            return None
        signed = ("motion", "last_motion", "plastic", "force")
        return replace(curve, **{name: -getattr(curve, name) for name in signed})
    mirror = find_mirror(structure.model, hinges, direction)
    if mirror is None:
        return None
    image, sign = mirror.hinge_image, mirror.hinge_sign
    return replace(
        curve,
        motion=curve.motion * mirror.floor_signs,
        reached=curve.reached[image],
        order=curve.order[image],
        last_motion=curve.last_motion * mirror.floor_signs,
        plastic=sign * curve.plastic[image],
        force=sign * curve.force[image],
    )
