"""IS 1893:1984. Sections and tables are those of Jain, Chandra and Paul's account of it.

The code gives C and Sa/g only as graphs. The curves here are approximate: they join, on log axes,
the points that can be read off that account's examples, at 5 % damping.
"""

import numpy as np

from seiscore.arrays import Bools, Floats
from seiscore.codes.is1893 import common
from seiscore.codes.is1893.edition import Edition, Factors, Rule
from seiscore.working import formula

BASIC_COEFFICIENTS = {"I": 0.01, "II": 0.02, "III": 0.04, "IV": 0.05, "V": 0.08}
# Section 19.5. Piles in hard soil rest on it, and so take the first row's value.
SOIL_FOUNDATION = {
    "piles_on_rock": {"hard": 1.0, "medium": 1.0, "soft": 1.0},
    "piles": {"hard": 1.0, "medium": 1.0, "soft": 1.2},
    "raft": {"hard": 1.0, "medium": 1.0, "soft": 1.0},
    "tied_footings": {"hard": 1.0, "medium": 1.0, "soft": 1.2},
    "isolated_footings": {"hard": 1.0, "medium": 1.2, "soft": 1.5},
    "well": {"hard": 1.0, "medium": 1.2, "soft": 1.5},
}
# Beyond 0.1 s, C is close to 5 Sa/g, so each curve borrows the other's points there.
# The first point is the example's 0.32 s before rounding.
COEFFICIENT_CURVE = {0.3207: 1.0, 0.40: 0.92, 0.86: 0.605, 1.6: 0.38}
SPECTRUM_CURVE = {
    **{0.021: 0.132, 0.057: 0.182, 0.145: 0.199, 0.265: 0.20},
    **{period: c / 5 for period, c in COEFFICIENT_CURVE.items()},
}
# Section 19.3: the storey heights for which the seismic coefficient method may be used.
USUAL_STOREY_M = (2.7, 3.6)
TALL_STOREY_M = 5.0
TALL_STOREYS = 2


@formula("Site factor", "β α_0")
def static_site_factor(factors: Factors) -> float:
    """Return the site's factor beta alpha_0.

    IS 1893:1984, sections 19.4 and 19.5.
    """
    return SOIL_FOUNDATION[factors.foundation][factors.soil] * BASIC_COEFFICIENTS[factors.zone]


@formula("Site factor", "β F_0")
def modal_site_factor(factors: Factors) -> float:
    """Return the site's factor beta F_0, where F_0 = 5 alpha_0.

    IS 1893:1984, sections 19.4 and 19.5.
    """
    return 5 * static_site_factor(factors)


def site_symbols(factors: Factors) -> dict[str, float]:
    beta = SOIL_FOUNDATION[factors.foundation][factors.soil]
    return {
        "β": beta,
        "α_0": BASIC_COEFFICIENTS[factors.zone],
        "F_0": modal_site_factor(factors) / beta,
    }


@formula("Design ratio", "K I")
def design_ratio(factors: Factors) -> Floats:
    """Return the design ratio K I.

    IS 1893:1984, section 19.10.
    """
    return factors.performance * factors.importance


@formula("From the approximate curve", "C")
def coefficient(period_s: Floats, soil: str, damping: Floats) -> Floats:
    """Return the coefficient C, approximately.

    IS 1893:1984, section 19.8.1.
    """
    return _joined(COEFFICIENT_CURVE, period_s)


@formula("From the approximate curve", "S_a/g")
def spectrum(period_s: Floats, soil: str, damping: Floats) -> Floats:
    """Return Sa/g, approximately.

    IS 1893:1984, section 19.8.2.
    """
    return _joined(SPECTRUM_CURVE, period_s)


@formula("Period of a bare frame", "0.1 n")
def frame_period_s(height_m: Floats, storeys: int) -> Floats:
    """Return the period 0.1 n, for a moment frame without walls or braces.

    IS 1893:1984, section 19.8.1.
    """
    return np.full_like(height_m, 0.1 * storeys)


def srss_share(height_m: Floats) -> Floats:
    """Return gamma: the share of SRSS, beside the absolute sum, in the combination of modes.

    IS 1893:1984, section 19.10.2.
    """
    return np.interp(height_m, (20.0, 40.0, 60.0, 90.0), (0.4, 0.6, 0.8, 1.0))


@formula("Design eccentricity", "e_d = 1.5 e, and 0")
def added_eccentricities(eccentricity_m: Floats, width_m: Floats) -> tuple[Floats, Floats]:
    """Return 1.5 e, and no twist at all, since relief is ignored; each less the model's own e.

    IS 1893:1984, section 19.11.
    """
    return 0.5 * eccentricity_m, -eccentricity_m


def static_height_limit_m(zone: str, regular: bool) -> float:
    """Return the height up to which the seismic coefficient method is permitted.

    IS 1893:1984, Table 19.2.
    """
    if not regular:
        return 0.0
    return 40.0 if zone in ("IV", "V") else 90.0


def irregular(storey_height_m: Floats, uneven_layout: Bools) -> Bools:
    """Return which buildings are irregular.

    The edition gives numbers for storey heights only, so any uneven layout counts too.
    IS 1893:1984, section 19.3.
    """
    height, (low, high) = storey_height_m.round(6), USUAL_STOREY_M
    unusual = ((height < low) | (height > TALL_STOREY_M)).any(axis=1)
    return unusual | ((height > high).sum(axis=1) > TALL_STOREYS) | uneven_layout


def vertical_coefficient(site_factor: float, design_ratio: Floats, static_ah: Floats) -> Floats:
    """Return half the horizontal coefficient."""
    return 0.5 * static_ah


def _joined(points: dict[float, float], period_s: Floats) -> Floats:
    """Return the curve through the points: level before the first, and as 1 / T after the last."""
    periods, values = np.log(list(points)), np.log(list(points.values()))
    at = np.log(np.maximum(period_s, min(points)))
    return np.exp(np.interp(at, periods, values) - np.maximum(at - periods[-1], 0.0))


_SOURCE = "Jain, Chandra and Paul"
CHECKS: dict[str, Rule | None] = {
    "drift": Rule(f"{_SOURCE} 19.12", 0.004),
    "edge_drift": Rule(f"{_SOURCE} 19.12", 0.004),
    "plinth_drift": Rule(limit=0.004),
    "open_storey": Rule(limit=0.0),
    "weak_storey": Rule(variant="unlimited"),
    "dual_system": Rule(f"{_SOURCE} 19.3", common.LEAST_FRAME_SHARE),
    "static_method_allowed": Rule(f"{_SOURCE} Table 19.2"),
    "soft_storey_drift": None,
    "offset_drift": None,
    "soft_storey": None,
    "extreme_soft_storey": None,
    "weak_storey_allowed": None,
    "mass": None,
    "geometry": None,
    "setback": None,
    "torsion": None,
    "torsion_allowed": None,
    "re_entrant_corner": None,
    "floor_opening": None,
    "flexible_floor": None,
    "non_parallel": None,
    "two_way_shaking": None,
    "floating_column": None,
    "floating_column_allowed": None,
    "in_plane_offset": None,
    "in_plane_offset_allowed": None,
    "out_of_plane_offset": None,
    "offset_forces": None,
    "lateral_modes": None,
    "period_separation": None,
    "soft_storey_remedy": None,
    "soft_storey_wall_shear": None,
    "soft_storey_strength": None,
    "wall_density": None,
    "vertical_shaking": None,
    "modal_mass": None,
    "period_range": None,
    "system_allowed": None,
    "reduction_factor": None,
}

EDITION = Edition(
    year=1984,
    title="IS 1893:1984",
    zones=tuple(BASIC_COEFFICIENTS),
    static_site_factor=static_site_factor,
    modal_site_factor=modal_site_factor,
    site_symbols=site_symbols,
    by_foundation=True,
    design_ratio=design_ratio,
    ratio_symbol="K I",
    reductions={},
    static_method="Seismic coefficient method",
    static_spectrum=coefficient,
    modal_spectrum=spectrum,
    approximate_curves=True,
    fixed_damping=0.05,
    least_coefficient=None,
    floor_below_s=None,
    bare_period_s=frame_period_s,
    wall_period_s=None,
    added_eccentricities=added_eccentricities,
    cracked=False,
    cracking=common.CRACKING,
    combination="blend",
    lateral_modes=3,
    scaled="nothing",
    static_height_limit_m=static_height_limit_m,
    static_at_limit=True,
    irregular=irregular,
    if_irregular="an irregular building needs a dynamic analysis at any height",
    vertical_coefficient=vertical_coefficient,
    vertical_shaking_required=None,
    soft_storey_design=None,
    further_provisions=True,
    clauses={
        topic: f"{_SOURCE} {section}"
        for topic, section in {
            "weight": "19.9",
            "period": "19.8.1",
            "spectrum": "19.8",
            "coefficient": "19.10",
            "base_shear": "19.10.1",
            "distribution": "19.10.1",
            "modal_forces": "19.10.2",
            "combination": "19.10.2",
            "eccentricity": "19.11",
        }.items()
    },
    checks=CHECKS,
)
