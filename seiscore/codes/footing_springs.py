"""The static stiffness of a rigid rectangular footing in an elastic half-space.

IS 1893 gives no springs. These are Pais and Kausel's (1988), as NIST GCR 12-917-21 tabulates them.
"""

import numpy as np

from seiscore.arrays import Floats
from seiscore.working import Formula, Scalar, Step, formula, worked

# For the soil types of IS 1893, which go by blow count N: 82.6 N^0.43 at N = 40, 20 and 6.
SHEAR_WAVE_M_S = {"hard": 400.0, "medium": 300.0, "soft": 180.0}
SOURCE = "Pais and Kausel (1988)"
SPRINGS = (
    *(Formula(f"Along {axis}", f"k_{axis}", "kN/m", SOURCE) for axis in "xyz"),
    *(Formula(f"About {axis}", f"k_{{{2 * axis}}}", "kN·m/rad", SOURCE) for axis in "xyz"),
)
_SLIDING = "1 + (0.33 + 1.34 / (1 + r)) e^0.8"
# On the surface, and the factor for embedment, in the order of `SPRINGS` for a pad long along x.
_FORMULAS = (
    ("G b (6.8 r^0.65 + 2.4) / (2 − ν)", _SLIDING),
    ("G b (6.8 r^0.65 + 0.8 r + 1.6) / (2 − ν)", _SLIDING),
    ("G b (3.1 r^0.75 + 1.6) / (1 − ν)", "1 + 0.25 (1 + 1 / r) e^0.8"),
    ("G b^3 (3.2 r + 0.8) / (1 − ν)", "1 + e + 1.6 e^2 / (0.35 + r)"),
    ("G b^3 (3.73 r^2.4 + 0.27) / (1 − ν)", "1 + e + 1.6 e^2 / (0.35 + r^4)"),
    ("G b^3 (4.25 r^2.45 + 4.06)", "1 + (1.3 + 1.32 / r) e^0.9"),
)
_PROPORTIONS = {
    "b": Formula("Half of the shorter side", "b = B / 2", "m"),
    "r": Formula("Ratio of the sides", "r = L / B"),
    "e": Formula("Embedment, for each spring's second bracket", "e = D / b"),
}


@formula("Shear modulus of the soil", "G = (G / G_0) (γ_s / g) V_s^2", "kN/m²")
def shear_modulus_kn_m2(density_t_m3: Floats, shear_wave_m_s: Floats) -> Floats:
    """Return the shear modulus G_0, at small strains."""
    return density_t_m3 * shear_wave_m_s**2


def pad_springs(
    size_x: Floats, size_y: Floats, depth: Floats, shear_modulus: Floats, poisson: Floats
) -> tuple[Floats, ...]:
    """Return the springs of a pad embedded to `depth`: along x, y and z, and then about them.

    They are in kN/m and kNm/rad.
    """
    half, r, e = _proportions(size_x, size_y, depth)
    sliding = shear_modulus * half / (2 - poisson) * (1 + (0.33 + 1.34 / (1 + r)) * e**0.8)
    lengthwise, sideways = (
        sliding * (6.8 * r**0.65 + 2.4),
        sliding * (6.8 * r**0.65 + 0.8 * r + 1.6),
    )
    vertical = shear_modulus * half / (1 - poisson) * (3.1 * r**0.75 + 1.6)
    vertical = vertical * (1 + 0.25 * (1 + 1 / r) * e**0.8)
    rocking = shear_modulus * half**3 / (1 - poisson)
    about_length = rocking * (3.2 * r + 0.8) * (1 + e + 1.6 * e**2 / (0.35 + r))
    about_width = rocking * (3.73 * r**2.4 + 0.27) * (1 + e + 1.6 * e**2 / (0.35 + r**4))
    twisting = shear_modulus * half**3 * (4.25 * r**2.45 + 4.06) * (1 + (1.3 + 1.32 / r) * e**0.9)
    long_x = size_x >= size_y
    return (
        np.where(long_x, lengthwise, sideways),
        np.where(long_x, sideways, lengthwise),
        vertical,
        np.where(long_x, about_length, about_width),
        np.where(long_x, about_width, about_length),
        twisting,
    )


def pad_working(
    size_x: Scalar, size_y: Scalar, depth: Scalar, shear_modulus: Scalar, poisson: Scalar
) -> list[Step]:
    """Return the working of one pad: its proportions, and last its six springs."""
    half, r, e = _proportions(size_x, size_y, depth)
    at = {"B": 2 * half, "L": 2 * half * r, "D": depth, "b": half, "r": r, "e": e}
    steps = [worked(rule, at[symbol], **at) for symbol, rule in _PROPORTIONS.items() if at[symbol]]
    order = range(6) if size_x >= size_y else (1, 0, 2, 4, 3, 5)
    springs = pad_springs(size_x, size_y, depth, shear_modulus, poisson)
    for rule, place, spring in zip(SPRINGS, order, springs, strict=True):
        text = "({}) ({})".format(*_FORMULAS[place]) if depth else _FORMULAS[place][0]
        steps.append(
            worked(rule.but(text=f"{rule.text} = {text}"), spring, G=shear_modulus, ν=poisson, **at)
        )
    return steps


def _proportions(size_x: Floats, size_y: Floats, depth: Floats) -> tuple[Floats, Floats, Floats]:
    half = np.minimum(size_x, size_y) / 2
    return half, np.maximum(size_x, size_y) / (2 * half), depth / half
