"""What a member has beside its gross section: modifiers, unit weights and rigid ends."""

from dataclasses import dataclass, fields

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.pooled import Pooled, joined
from seiscore.sections.shapes import MODULUS_OVER_SHEAR_MODULUS


@dataclass(frozen=True)
class MemberProperties:
    """One row for each column, beam and wall. The first five modify its gross section."""

    area: Pooled
    inertia_1: Pooled
    inertia_2: Pooled
    torsion: Pooled
    shear_flexibility: Pooled  # 0 where it does not deform in shear
    shear_modulus: Pooled  # kN/m2
    dead_kn_m3: Pooled  # its unit weight as the dead load counts it
    seismic_kn_m3: Pooled  # and as the seismic weight does
    rigid_start: Pooled  # the lengths that do not deform
    rigid_end: Pooled
    rigid_zone: Pooled  # and the share of each joint's half size that does not

    def __getitem__(self, rows: Ints) -> "MemberProperties":
        return MemberProperties(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def joined(cls, parts: list["MemberProperties"]) -> "MemberProperties":
        return cls(*(joined([getattr(part, f.name) for part in parts]) for f in fields(cls)))

    @classmethod
    def gross(cls, shear_modulus: Pooled, kn_m3: Pooled) -> "MemberProperties":
        """Return the properties of members with no modifiers or rigid ends."""
        batch, count = kn_m3.pool.shape[1], len(kn_m3)
        one, zero = (Pooled.alike(np.full(batch, value), count) for value in (1.0, 0.0))
        return cls(one, one, one, one, one, shear_modulus, kn_m3, kn_m3, zero, zero, zero)

    @classmethod
    def of_concrete(cls, modulus: Pooled, kn_m3: Floats) -> "MemberProperties":
        """Return gross properties, from each member's E and the unit weight (batch,)."""
        return cls.gross(modulus / MODULUS_OVER_SHEAR_MODULUS, Pooled.alike(kn_m3, len(modulus)))

    @property
    def weakened(self) -> bool:
        """Return whether a modifier takes stiffness from any member."""
        modifiers = self.area, self.inertia_1, self.inertia_2, self.torsion
        return any((each.pool < 1).any() for each in modifiers)
