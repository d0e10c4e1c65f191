"""What a study changes in a frame. Arrays are (batch,), or by floor (batch, floor or 1)."""

from dataclasses import dataclass

from seiscore.arrays import Bools, Floats
from seiscore.model.grid.choices import Bracing, Partitions


@dataclass(frozen=True)
class Changes:
    column_factor: Floats  # by floor: on both sizes of its columns
    jacket: Floats | None  # by floor: its thickness
    fck_mpa: Floats | None  # by floor, in place of the file's grades
    usual_fck_mpa: float  # where the file has none
    keeps_modifiers: bool  # of the inertias; else the analysis cracks the sections, or does not
    keeps_rigid_zones: bool
    partitions: Partitions
    bracing: Bracing
    walls: Bools  # (bay,): among those that were found, as `braces` is
    braces: Bools

    def __len__(self) -> int:
        return len(self.column_factor)
