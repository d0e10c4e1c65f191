"""Isolated pad footings. Plans are in m and pressures in kN/m2, which fall linearly inward."""

from seiscore.arrays import Floats
from seiscore.working import formula


def soil_load_kn(column_kn: Floats) -> Floats:
    """Return the service load with the usual tenth added for the footing's own weight.

    IS 456:2000, 34.1.
    """
    return 1.1 * column_kn


def face_moment_knm_m(face_kn_m2: Floats, edge_kn_m2: Floats, overhang_m: Floats) -> Floats:
    """Return the moment on a metre's width at the face of the column.

    IS 456:2000, 34.2.3.
    """
    return (face_kn_m2 + 2.0 * edge_kn_m2) * overhang_m**2 / 6.0


def one_way_shear_kn_m(
    face_kn_m2: Floats, edge_kn_m2: Floats, overhang_m: Floats, effective_m: Floats
) -> Floats:
    """Return the shear on a metre's width, an effective depth from the face.

    IS 456:2000, 34.2.4.1(a).
    """
    beyond = (overhang_m - effective_m).clip(min=0.0)
    return beyond * (edge_kn_m2 - (edge_kn_m2 - face_kn_m2) * beyond / (2.0 * overhang_m))


@formula(
    "Punching stress, half the effective depth from the faces",
    "τ_v = V_u / [2 (a + b + 2 d) d] </ 1000>",
    "MPa",
    "IS 456:2000, 34.2.4.1(b), 31.6",
)
def punching(
    load_kn: Floats, plan_m2: Floats, side_x_m: Floats, side_y_m: Floats, effective_m: Floats
) -> tuple[Floats, Floats]:
    """Return the shear (kN) and its stress (MPa)."""
    x, y = side_x_m + effective_m, side_y_m + effective_m
    shear = load_kn * (1.0 - x * y / plan_m2).clip(min=0.0)
    return shear, 1e-3 * shear / (2.0 * (x + y) * effective_m)
