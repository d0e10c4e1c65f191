"""What one push of one building gives."""

from dataclasses import dataclass

from seiscore.arrays import Floats
from seiscore.materials.backbone import LIMITS

MARKS = ("yield", *LIMITS)
ENDS = {
    "roof_drift": "the roof reached pushover.roof_drift",
    "gravity_support": "a column or wall lost its power to carry the weight above it",
    "instability": "no lateral strength was left",
    "gravity": "the frame could not carry its own weight",
    "solver": "the solver failed, which says nothing of the building",
}


@dataclass(frozen=True)
class PushoverResult:
    """Exactly straight between its steps. Movements are from where gravity left the building."""

    roof: Floats  # (step,) in m, from 0, in the sense of the push; it stands still at a drop
    shear: Floats  # (step,) in kN, in the sense of the push
    motion: Floats  # (step, dof): of the floors, as in the direction's `System`
    ended_by: str  # one of ENDS
    reached: Floats  # (hinge, mark): the roof's movement at each of MARKS; infinite if never
    order: Floats  # (hinge, mark): rises with the order in which they came, also within a drop
    # At the end, which may be part-way through a collapse:
    last_motion: Floats  # (dof,)
    plastic: Floats  # (hinge,), signed as its force
    force: Floats  # (hinge,)
