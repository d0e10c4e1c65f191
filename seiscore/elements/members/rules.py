"""How the hinges of one building are to be made."""

from dataclasses import dataclass

from seiscore.arrays import Floats


@dataclass(frozen=True)
class Given:
    """Strengths (floor,) in kN and m, which are used as they are. None: from the materials."""

    column_moment: Floats | None = None
    beam_moment: Floats | None = None
    wall_moment: Floats | None = None
    column_shear: Floats | None = None
    strut: Floats | None = None


@dataclass(frozen=True)
class Rules:
    softens: bool  # as in ASCE 41; otherwise bilinear
    hardening: float
    given: Given
    fc_over_fck: float  # the expected cylinder strength over the grade
    fy_mpa: float  # of the bars, expected
    bed_joint_mpa: float | None
    # What openings leave of a panel's strength, and what they left of its strut's width.
    opening_strength: float
    opening_width: float
    brace_area_mm2: float  # of one diagonal
    brace_modulus_mpa: float
    brace_yield_mpa: float
    brace_slenderness: float | None  # None where only the diagonal in tension acts
