"""The hinges of one building: where each is, and how it yields, softens and fails.

A hinge is rigid until its force reaches its strength. The force is one of a member's `FORCES`, or
a storey's shear, and the plastic deformation is what does work with it: a rotation in rad, or a
slip or stretch in m. Side 0 is that of a positive force, such as sagging or tension.
"""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.model.topology import Words

STOREY_SHEAR = "storey_shear"
# A hinge is past Immediate Occupancy, Life Safety and Collapse Prevention; has failed, in that it
# starts to lose strength or reaches a brittle one; and no longer carries the weight above it.
LIMITS = ("IO", "LS", "CP", "failure", "support")
_PLACE_OF = {
    "axial": (2, 0),
    "moment_1_end": (0, 1),
    "moment_1_start": (0, -1),
    "moment_2_end": (1, 1),
    "moment_2_start": (1, -1),
    "shear_1": (0, 0),
    "shear_2": (1, 0),
    STOREY_SHEAR: (0, 0),
}
_ACTIONS = np.array(sorted(_PLACE_OF))
_PLACES = np.array([_PLACE_OF[action] for action in _ACTIONS])


@dataclass(frozen=True)
class Hinges:
    """A released end has none, and nor has a strut that is left out of this building."""

    member: Ints  # (hinge,): in `Building.members`; for a storey spring, its floor
    action: Words  # (hinge,): one of `FORCES`, or STOREY_SHEAR
    failure: Words  # (hinge,): what its failure is called, such as column_shear
    gravity: Floats  # (hinge,): its force under gravity, were the frame elastic
    # The backbone, (hinge, side, point): magnitudes, with straight lines between. Deformations
    # start at 0 and never fall. Past the last point the strength rises by `hardening`.
    deformation: Floats
    strength: Floats
    hardening: Floats  # (hinge,): kinematic, so that what one side gains the other loses
    slack: Bools  # (hinge,): a strut, whose side 0 is a gap that opens and closes freely
    limits: Floats  # (hinge, side, limit): plastic deformations; infinite where there is none

    def __len__(self) -> int:
        return len(self.member)

    def __getitem__(self, rows: Ints | Bools) -> "Hinges":
        return Hinges(*(getattr(self, field.name)[rows] for field in fields(self)))

    @cached_property
    def places(self) -> tuple[Ints, Ints]:
        """Each one's plane, from 0, or 2 if axial; and -1 at the start, 1 at the end, or else 0."""
        found = _PLACES[np.searchsorted(_ACTIONS, self.action)]
        return found[:, 0], found[:, 1]
