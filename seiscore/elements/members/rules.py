"""How the hinges of one building are to be made."""

from dataclasses import dataclass

from seiscore.arrays import Floats
from seiscore.sections.reinforced import ReinforcedSections


@dataclass(frozen=True)
class GivenStrengths:
    """Strengths (floor,) in kN and m, which are used as they are. None: from the materials."""

    column_moment: Floats | None = None
    beam_moment: Floats | None = None
    wall_moment: Floats | None = None
    column_shear: Floats | None = None
    strut: Floats | None = None


@dataclass(frozen=True)
class HingeRules:
    softens: bool  # as in ASCE 41; otherwise bilinear
    hardening: float
    given: GivenStrengths
    fc_over_fck: float  # the expected cylinder strength over the grade
    steel_factor: float  # the bars' expected yield stress over their grade
    bed_joint_mpa: float | None
    # What openings leave of a panel's strength, and what they left of its strut's width.
    opening_strength: float
    opening_width: float
    brace_area_mm2: float  # of one diagonal
    brace_modulus_mpa: float
    brace_yield_mpa: float
    brace_slenderness: float | None  # None where only the diagonal in tension acts

    def expected(self, sections: ReinforcedSections) -> tuple[Floats, float]:
        """Return the expected fc (member,) and fy of a batch of one, in MPa."""
        return self.fc_over_fck * sections.fck_mpa[0], self.steel_factor * sections.fy_mpa
