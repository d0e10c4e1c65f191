"""Beams that are cast with their slabs: T-beams and L-beams."""

import numpy as np

from seiscore.arrays import Floats

CLAUSE = "IS 456:2000, 23.1.2"
# Of a continuous span, the share that lies between its points of zero moment: 23.1.2, note.
BETWEEN_ZERO_MOMENTS = 0.7


def flange_overhang_m(between_zeros_m: Floats, slab_m: Floats, clear_m: Floats) -> Floats:
    """Return the effective flange on one side of a web, with `clear_m` to the next beam.

    An L-beam is l0 / 12 + bw + 3 Df wide, and a T-beam l0 / 6 + bw + 6 Df.
    """
    return np.minimum(between_zeros_m / 12 + 3 * slab_m, np.maximum(clear_m, 0.0) / 2)


def flanged_inertia_m4(
    web_m: Floats, depth_m: Floats, overhangs_m: Floats, slab_m: Floats
) -> Floats:
    """Return the gross inertia about its own centroid, with the slab flush with the top."""
    web, flanges = web_m * depth_m, overhangs_m * slab_m
    apart = (depth_m - slab_m) / 2
    return (web * depth_m**2 + flanges * slab_m**2) / 12 + web * flanges / (
        web + flanges
    ) * apart**2
