"""What a material's OpenSees form is made of. An exported script gets a copy of `envelope`."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from seiscore.arrays import Floats

Points = Sequence[tuple[float, float]]
"""One side of a backbone, as (plastic strain, force)."""
Command = tuple[Any, ...]
"""The type and arguments of a `uniaxialMaterial`. An argument may be another such command."""


def envelope(side: Points, stiffness: float, hardening: float) -> Floats:
    """Return force and total strain in turn, for a side in series with an elastic `stiffness`."""
    plastic, force = np.transpose([*side, (side[-1][0] + 1e3, side[-1][1] + 1e3 * hardening)])
    # A section cannot be inverted where it is level or has no force.
    force = np.maximum(force, 1e-3 * force[0]) * (1 + 1e-5 * np.arange(len(force)))
    strain = force / stiffness + plastic
    for n in range(1, len(strain)):  # a brace that would snap back drops straight down
        strain[n] = max(strain[n], 1.0001 * strain[n - 1])
    return np.column_stack([force, strain]).ravel()
