"""Loads and seismic weights that are given by their places, and follow from no member's size.

They are the same in every building of a batch.
"""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints, Shared


@dataclass(frozen=True, eq=False)
class PlacedLoads(Shared):
    """Gravity loads on beams and joints.

    The axis `size` is dead, imposed, and the imposed load that counts in the seismic weight.
    """

    beam: Ints  # (load,): its place among the beams
    peak: Floats  # (size, load): kN/m
    shape: Floats  # (start, length, ramp or fall; load), as `gravity.BeamLoads` has them
    joint: Ints
    on_joint: Floats  # (size, load): kN

    @classmethod
    def none(cls) -> "PlacedLoads":
        nowhere = np.zeros(0, np.intp)
        return cls(nowhere, np.zeros((3, 0)), np.zeros((4, 0)), nowhere, np.zeros((3, 0)))


@dataclass(frozen=True, eq=False)
class PlacedWeights(Shared):
    """Seismic weights on the floors."""

    # By what they are, each (sum, floor): the weight, its first moments along x and y, and its
    # polar moment.
    moments: dict[str, Floats]
    at_base: float  # what counts in the building's weight, and is on no floor
    counts_base: bool  # the members' weight that goes to the supports counts too, as in STAAD
    post_shares: Floats  # (post,): of its floor's weight in P-delta, beside that of spanning slabs

    @classmethod
    def none(cls, posts: int) -> "PlacedWeights":
        return cls({}, 0.0, False, np.zeros(posts))
