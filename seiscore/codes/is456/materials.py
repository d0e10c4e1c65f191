"""Design stress-strain curves and bond."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.working import formula

STEEL_MODULUS_MPA = 200_000.0
STEEL_KG_M3 = 7850.0
PEAK_STRAIN = 0.002
CRUSHING_STRAIN = 0.0035
PEAK_STRESS_OVER_FCK = 0.67 / 1.5

_COLD_WORKED_STRESS = np.array([0.0, 0.80, 0.85, 0.90, 0.95, 0.975, 1.0])
_COLD_WORKED_SET = np.array([0.0, 0.0, 0.0001, 0.0003, 0.0007, 0.001, 0.002])


def concrete_stress_mpa(strain: Floats, fck_mpa: Floats) -> Floats:
    """Return the design stress, compression positive: a parabola to 0.002, then constant; none in
    tension.

    IS 456:2000, 38.1(c), Fig. 21.
    """
    part = np.clip(strain / PEAK_STRAIN, 0.0, 1.0)
    return PEAK_STRESS_OVER_FCK * fck_mpa * part * (2.0 - part)


def steel_stress_mpa(strain: Floats, fy_mpa: float) -> Floats:
    """Return the design stress, with the sign of the strain.

    Fe 250 yields sharply; the rest are cold-worked.
    IS 456:2000, 38.1(e), Fig. 23.
    """
    design = fy_mpa / 1.15
    if fy_mpa <= 250:
        return np.clip(STEEL_MODULUS_MPA * strain, -design, design)
    stresses = design * _COLD_WORKED_STRESS
    strains = stresses / STEEL_MODULUS_MPA + _COLD_WORKED_SET
    return np.sign(strain) * np.interp(np.abs(strain), strains, stresses)


def development_length_mm(bar_mm: float, fck_mpa: Floats, fy_mpa: float) -> Floats:
    """Return the development length Ld of a bar in tension; deformed bars bond 60 % better than
    plain ones.

    IS 456:2000, 26.2.1 and 26.2.1.1.
    """
    bond = np.interp(fck_mpa, (15, 20, 25, 30, 35, 40), (1.0, 1.2, 1.4, 1.5, 1.7, 1.9))
    return bar_mm * 0.87 * fy_mpa / (4.0 * bond * (1.6 if fy_mpa > 250 else 1.0))


def bearing_strength_mpa(fck_mpa: Floats, supporting_over_loaded_area: Floats) -> Floats:
    """Return the bearing stress allowed under a column.

    IS 456:2000, 34.4.
    """
    return 0.45 * fck_mpa * np.minimum(np.sqrt(supporting_over_loaded_area), 2.0)


def bar_area_mm2(bar_mm: float) -> float:
    return np.pi / 4.0 * bar_mm**2


@formula("Modulus of concrete", "E_c = 5000 √f_{ck}", "MPa", "IS 456:2000, 6.2.3.1")
def concrete_modulus_mpa(fck_mpa: Floats | float) -> Floats:
    """Return the short-term static modulus."""
    return np.asarray(5000 * np.sqrt(fck_mpa))
