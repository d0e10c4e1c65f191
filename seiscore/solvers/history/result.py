"""What one record does to one building."""

from dataclasses import dataclass

from seiscore.arrays import Floats

ENDS = {
    "record": "the building stood to the end of the record",
    "drift": "a storey drifted as far as is taken for a collapse",
    "gravity_support": "a member lost its power to carry the weight above it",
    "gravity": "the frame could not carry its own weight",
    "failed": "the energy balance was broken, which says nothing of the building",
}
COLLAPSES = ("drift", "gravity_support", "gravity")


@dataclass(frozen=True)
class HistoryResult:
    """Histories start from where gravity left the building, and stop at a collapse."""

    step: float  # s
    ended_by: str  # one of ENDS
    ground: Floats  # (time, component): its acceleration
    # Each (time, dof), as in the direction's `System`:
    motion: Floats  # relative to the ground
    force: Floats  # that the frame resists with, net of P-delta and without damping
    acceleration: Floats  # absolute
    excursion: Floats  # (hinge, side): the largest plastic deformation; 0 for a strut's gap
    lost: int  # the hinge at which support was lost, or -1
    energy_error: float  # the largest gap in the balance, over the largest energy put in

    @property
    def collapsed(self) -> bool:
        return self.ended_by in COLLAPSES
