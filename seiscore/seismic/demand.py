"""What a method asks of a structure."""

from dataclasses import dataclass

from seiscore.arrays import Floats
from seiscore.solvers.modal.motion import Motion


@dataclass(frozen=True)
class Demand:
    """The motion of the floors that a method gives, and the scaling and torsion to add to it."""

    motion: Motion
    basis: str = "design"  # or elastic: how the results stand to I / R
    scale_to: Floats | None = None  # (batch,): the base shear to scale up to, as the edition does
    design_eccentricity: bool = False
    quantities: Floats | None = None  # the response operator's, if they are known already
    # When a record drives the method: its name, and what it is multiplied by (batch,).
    record: str | None = None
    record_factor: Floats | None = None
    method: str = ""  # its name in the tables
