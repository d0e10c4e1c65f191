"""Preliminary member sizes, so that a sweep over height or span compares sensible buildings."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.is13920 import LEAST_COLUMN_SIDE_MM, MOST_AXIAL_STRESS_OVER_FCK
from seiscore.working import Formula, Step, stated, worked

STEP_MM = 50.0
SPAN_OVER_DEPTH = 12.0
WIDTH_OVER_DEPTH = 0.6
LEAST_BEAM_DEPTH_MM = 400.0
FLOORS_A_STEP = 4
LOAD_FACTOR = 1.5
BEARING_KN_M2 = 200.0
LEAST_FOOTING_MM = 1000.0


def auto_beam_mm(floors: int, longest_span_m: Floats) -> Floats:
    """Return the beams' width and depth (batch, 2).

    The depth is a twelfth of the longest span and at least 400 mm; the width is 0.6 of the depth.
    Each is rounded up to 50 mm. Against sway, the depth then gains 50 mm at 8, 12, 16, ... floors.
    """
    depth = _round_up(np.maximum(1000.0 * longest_span_m / SPAN_OVER_DEPTH, LEAST_BEAM_DEPTH_MM))
    added = STEP_MM * max(floors // FLOORS_A_STEP - 1, 0)
    return np.stack([_round_up(WIDTH_OVER_DEPTH * depth), depth + added], axis=-1)


def auto_column_mm(
    floors: int, tributary_m2: Floats, floor_load_kn_m2: Floats, fck_mpa: Floats
) -> Floats:
    """Return the columns' size along x and along y (batch, 2).

    The smallest square, in steps of 50 mm and at least 300 mm, on which 1.5 times the dead and
    imposed load of all floors gives at most 0.4 fck (the limits of IS 13920:2016, 7.1 and 7.1.1).
    """
    load_n = 1000.0 * LOAD_FACTOR * floors * tributary_m2 * floor_load_kn_m2
    side = np.sqrt(load_n / (MOST_AXIAL_STRESS_OVER_FCK * fck_mpa))
    side = _round_up(np.maximum(side, LEAST_COLUMN_SIDE_MM))
    return np.stack([side, side], axis=-1)


def auto_footing_m(floors: int, tributary_m2: Floats, floor_load_kn_m2: Floats) -> Floats:
    """Return a square pad (batch, 2) on which all floors' unfactored load bears 200 kN/m2."""
    side_mm = 1000.0 * np.sqrt(floors * tributary_m2 * floor_load_kn_m2 / BEARING_KN_M2)
    side = _round_up(np.maximum(side_mm, LEAST_FOOTING_MM)) / 1000.0
    return np.stack([side, side], axis=-1)


def footing_working(floors: int, tributary_m2: Floats, floor_load_kn_m2: Floats) -> list[Step]:
    """Return the working of `auto_footing_m` for the first building."""
    area, load = tributary_m2[0], floor_load_kn_m2[0]
    force, size = floors * area * load, auto_footing_m(floors, tributary_m2, floor_load_kn_m2)[0, 0]
    name = "Load on the heaviest column: floors, area and a preliminary load"
    side = Formula(f"Side of a square that bears {BEARING_KN_M2:g} kN/m²", "√(P / q_a)", "m")
    rounded = f"Rounded up to {STEP_MM:g} mm, and at least {LEAST_FOOTING_MM / 1000:g} m"
    return [
        worked(Formula(name, "P = n A q", "kN"), force, n=floors, A=area, q=load),
        worked(side, np.sqrt(force / BEARING_KN_M2), P=force, q_a=BEARING_KN_M2),
        stated(rounded, "B", size, "m"),
    ]


def _round_up(size_mm: Floats) -> Floats:
    # The allowance keeps 0.6 x 500 at 300 whichever way its last bit falls.
    return STEP_MM * np.ceil(size_mm / STEP_MM - 1e-9)
