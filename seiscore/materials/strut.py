"""The material of a masonry strut, which acts in compression alone."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seiscore.materials.material import Branch, Material, on_backbone
from seiscore.materials.opensees import Command, Points, envelope


@dataclass(frozen=True)
class Strut(Material):
    """It is slack up to its largest shortening so far, and then follows the backbone."""

    compression_only = True
    symmetric = True  # a mirror never turns tension into compression

    @staticmethod
    def strength(hinge: Any, side: int, x: float) -> Branch:
        if side == 0:
            return 0.0, 0.0, np.inf
        if x < hinge.peak[side]:
            return 0.0, 0.0, hinge.peak[side]
        return on_backbone(hinge, side, x)

    @staticmethod
    def opensees(
        stiffness: float,
        positive: Points,
        negative: Points,
        hardening: float,
        parameters: dict[str, float],
    ) -> Command:
        """Return a material with a gap. One that softens has a millionth in tension."""
        if len(negative) == 1:
            return "ElasticPPGap", stiffness, -negative[0][1], 0.0, 0.0, "damage"
        tension = [(strain, 1e-6 * force) for strain, force in negative]
        up, down = (envelope(side, stiffness, hardening) for side in (tension, negative))
        return "HystereticSM", "-posEnv", *up, "-negEnv", *-down, "-pinch", 1.0, 1e-6
