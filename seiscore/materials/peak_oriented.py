"""The peak-oriented material of Clough: OpenSees' Hysteretic, without pinching or damage."""

from dataclasses import dataclass
from typing import Any, ClassVar

from seiscore.arrays import Bools
from seiscore.materials.material import Branch, Material, on_backbone


@dataclass(frozen=True)
class PeakOriented(Material):
    """It reloads straight from where the force last changed sign to the backbone at the largest
    deformation so far, and then follows the backbone.
    """

    fails_in_shear: Bools | bool = False  # then a failure on one side is a failure on both

    state: ClassVar = {"reloads_from": 2}
    symmetric = True

    @staticmethod
    def strength(hinge: Any, side: int, x: float) -> Branch:
        peak, start = hinge.peak[side], hinge.reloads_from[side]
        if x >= peak:
            return on_backbone(hinge, side, x)
        slope = on_backbone(hinge, side, peak)[0] / (peak - min(start, x))
        return slope * max(x - start, 0.0), slope, peak

    @staticmethod
    def commit(hinge: Any, side: int, x: float) -> None:
        hinge.reloads_from[1 - side] = -x
        if hinge.fails_in_shear and x >= hinge.failure[side]:
            hinge.peak[1 - side] = max(hinge.peak[1 - side], x)
