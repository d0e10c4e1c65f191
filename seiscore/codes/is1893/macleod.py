"""MacLeod's (1971) hand formulas for frames and walls, as used with IS 1893:1984.

Sections are numbered as in Jain, Chandra and Paul's account of that edition.
"""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.is1893.common import LEAST_FRAME_SHARE
from seiscore.working import formula

# Tying frames to walls at the roof alone understates their shear at mid-height by up to this.
FRAME_ALLOWANCE = 0.30
# G / E, as the wall of the worked example implies.
SHEAR_MODULUS_RATIO = 0.4
# The parts of an element's shear, as `seiscore.seismic.hand_method.HandShares` names them.
PARTS = {
    "direct": "Direct",
    "allowance": f"{100 * FRAME_ALLOWANCE:g} % rule",
    "top_up": f"{100 * LEAST_FRAME_SHARE:g} % rule",
    "torsion": "Torsion",
}
TORSION = "Torsion = V e_d k a / Σ k a^2"
CLAUSE = "MacLeod (1971), in Jain, Chandra and Paul 19.14"
FRAME = (
    "1 / k = h^2 H [(1 − D / h)^3 + 2 r (1 − c / l)^3] / (12 E ΣI_c) + 2 H^3 / (3 E A_c B^2), "
    "r = (ΣI_c / h) / (2 ΣI_b / l)"
)
WALL = f"1 / k = H³ / (3 E I) + H / ({SHEAR_MODULUS_RATIO:g} E A)"


@dataclass(frozen=True)
class UniformFrame:
    """A plane frame with the same members in every storey. Arrays broadcast together."""

    modulus: Floats
    height: Floats
    storey_height: Floats
    width: Floats  # between the outer columns
    bay: Floats
    column_inertia: Floats  # summed over a storey
    beam_inertia: Floats  # summed over a floor
    column_width: Floats
    beam_depth: Floats
    outer_column_area: Floats


def racking_flexibility(frame: UniformFrame) -> Floats:
    """Return the top deflection under a unit top load, from the bending of columns and beams (Fs =
    Fg = 1).
    """
    h = frame.storey_height
    ratio = (frame.column_inertia / h) / (2 * frame.beam_inertia / frame.bay)
    columns = (1 - frame.beam_depth / h) ** 3
    beams = 2 * ratio * (1 - frame.column_width / frame.bay) ** 3
    return h**2 * frame.height / (12 * frame.modulus * frame.column_inertia) * (columns + beams)


def axial_flexibility(frame: UniformFrame) -> Floats:
    """Return the top deflection under a unit top load, from the stretch of the outer columns (Fn =
    2/3).
    """
    return 2 / 3 * frame.height**3 / (frame.modulus * frame.outer_column_area * frame.width**2)


def wall_flexibility(level: Floats, height: Floats, bending: Floats, shear: Floats) -> Floats:
    """Return the top deflection of a cantilever of rigidities E I and G A under a unit load at
    `level`.
    """
    return level**2 * (3 * height - level) / (6 * bending) + level / shear


@formula(
    "Force between walls and frames at the roof; the walls alone deflect Δ",
    "P = Δ / (1 / Σk_w + 1 / Σk_f)",
    "kN",
    CLAUSE,
)
def interaction_force(free_deflection: Floats, walls_kn_m: Floats, frames_kn_m: Floats) -> Floats:
    """Return the roof force that makes frames and walls deflect alike there.

    `free_deflection` is that of the walls if they carried all the load. Section 19.14.
    """
    return free_deflection * walls_kn_m * frames_kn_m / (walls_kn_m + frames_kn_m)


@formula(
    f"With {100 * FRAME_ALLOWANCE:g} % for the method's error",
    f"P_r = {1 + FRAME_ALLOWANCE:g} P",
    "kN",
    CLAUSE,
)
def raised_force(interaction_kn: Floats) -> Floats:
    """Return the frames' roof force."""
    return (1 + FRAME_ALLOWANCE) * interaction_kn


@formula(
    f"The frames' force, at least {100 * LEAST_FRAME_SHARE:g} % of the base shear",
    f"max(P_r, {LEAST_FRAME_SHARE:g} V)",
    "kN",
    CLAUSE,
)
def frames_design_force(raised_kn: Floats, base_shear_kn: Floats) -> Floats:
    """Return the roof force for all the frames. The least share is that of section 19.3."""
    return np.maximum(raised_kn, LEAST_FRAME_SHARE * base_shear_kn)
