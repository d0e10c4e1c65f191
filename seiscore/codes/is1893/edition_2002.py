"""IS 1893 (Part 1):2002."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.is1893 import common
from seiscore.codes.is1893.edition import Edition, Factors, Rule, SoftStoreyDesign
from seiscore.working import Formula, branches, formula

# Table 3.
DAMPING_RATIOS = (0.0, 0.02, 0.05, 0.07, 0.10, 0.15, 0.20, 0.25, 0.30)
DAMPING_FACTORS = (3.20, 1.40, 1.00, 0.90, 0.80, 0.70, 0.60, 0.55, 0.50)
SOFT_STOREY_DESIGN = SoftStoreyDesign("7.10.3", members=2.5, walls=1.5)


def _ratio_branch(factors: Factors) -> Formula:
    capped = factors.importance[0] > factors.reduction[0]
    return Formula("Design ratio", "min(I / R, 1)" if capped else "(I / R)")


@branches(_ratio_branch)
def design_ratio(factors: Factors) -> Floats:
    """Return the design ratio I / R, at most 1.

    IS 1893 (Part 1):2002, 6.4.2.
    """
    return np.minimum(factors.importance / factors.reduction, 1.0)


def _spectrum_branch(period_s: float, soil: str, damping: float) -> Formula:
    factor = float(np.interp(damping, DAMPING_RATIOS, DAMPING_FACTORS))
    found = common.curve_branch(period_s, soil, rises=True, factor=factor)
    return found if factor == 1 else found.but(name=f"{found.name}, {100 * damping:g} % damping")


@branches(_spectrum_branch)
def spectrum(period_s: Floats, soil: str, damping: Floats) -> Floats:
    """Return Sa/g for both methods.

    Damping does not change it at zero period; beyond 4 s it is held.
    IS 1893 (Part 1):2002, 6.4.5, Fig. 2 and Table 3.
    """
    factor = np.interp(damping, DAMPING_RATIOS, DAMPING_FACTORS)[:, None]
    return common.with_rise(period_s, factor * common.plateau_and_fall(period_s, soil))


@formula("Design eccentricity", "e_d = 1.5 e + 0.05 b, and min(e − 0.05 b, 0)")
def added_eccentricities(eccentricity_m: Floats, width_m: Floats) -> tuple[Floats, Floats]:
    """Return those of 2016, but without twist that relieves: e - 0.05 b is at most zero.

    IS 1893 (Part 1):2002, 7.9.1 and 7.9.2.
    """
    first, second = common.added_eccentricities(eccentricity_m, width_m)
    return first, np.where((eccentricity_m + second) * width_m > 0.0, -eccentricity_m, second)


def static_height_limit_m(zone: str, regular: bool) -> float:
    """Return the height above which dynamic analysis is required.

    IS 1893 (Part 1):2002, 7.8.1.
    """
    if zone in ("IV", "V"):
        return 40.0 if regular else 12.0
    return 90.0 if regular else 40.0


_LARGER_FORCES = "it is designed for larger forces (7.10)"
CHECKS: dict[str, Rule | None] = {
    "drift": Rule("7.11.1", 0.004),
    "edge_drift": Rule("7.11.1", 0.004),
    "plinth_drift": Rule("7.11.1", 0.004),
    "open_storey": Rule("7.10", 0.0, consequence=_LARGER_FORCES),
    "soft_storey": Rule("Table 5 i(a)", 0.7, limit_of_three=0.8, consequence=_LARGER_FORCES),
    "extreme_soft_storey": Rule("Table 5 i(b)", 0.6, limit_of_three=0.7),
    "weak_storey": Rule("Table 5 v", 0.8),
    "mass": Rule("Table 5 ii", 2.0, variant="neighbours"),
    "geometry": Rule("Table 5 iii", 1.5, variant="neighbours"),
    "torsion": Rule("Table 4 i", 1.2, variant="drift"),
    "re_entrant_corner": Rule("Table 4 ii", 0.15, variant="both"),
    "floor_opening": Rule("Table 4 iii", 0.5),
    "non_parallel": Rule("Table 4 v", common.PARALLEL_DEG, consequence=common.TWO_WAYS),
    "two_way_shaking": Rule("6.3.2.2"),
    "floating_column": Rule("Table 5 iv", 0.0),
    "in_plane_offset": Rule("Table 5 iv", 1.0),
    "out_of_plane_offset": Rule("Table 4 iv", 0.0),
    "soft_storey_remedy": Rule("7.10.3(a)", SOFT_STOREY_DESIGN.members, variant="forces"),
    "soft_storey_wall_shear": Rule("7.10.3(b)", SOFT_STOREY_DESIGN.walls),
    "modal_mass": Rule("7.8.4.2", 0.9),
    "period_range": Rule("6.4.5", common.LAST_PERIOD_S),
    "dual_system": Rule("4.9", common.LEAST_FRAME_SHARE),
    "reduction_factor": Rule("Table 7"),
    "static_method_allowed": Rule("7.8.1"),
    "soft_storey_drift": None,
    "offset_drift": None,
    "weak_storey_allowed": None,
    "setback": None,
    "torsion_allowed": None,
    "flexible_floor": None,
    "floating_column_allowed": None,
    "in_plane_offset_allowed": None,
    "offset_forces": None,
    "lateral_modes": None,
    "period_separation": None,
    "soft_storey_strength": None,
    "wall_density": None,
    "vertical_shaking": None,
    "system_allowed": None,
}

EDITION = Edition(
    year=2002,
    title="IS 1893 (Part 1):2002",
    zones=tuple(common.ZONE_FACTORS),
    static_site_factor=common.half_zone_factor,
    modal_site_factor=common.half_zone_factor,
    site_symbols=common.zone_symbols,
    by_foundation=False,
    design_ratio=design_ratio,
    ratio_symbol="I/R",
    reductions=common.REDUCTIONS,
    static_method="Equivalent static method",
    static_spectrum=spectrum,
    modal_spectrum=spectrum,
    approximate_curves=False,
    fixed_damping=None,
    least_coefficient=None,
    floor_below_s=common.RISE_ENDS_S,
    bare_period_s=common.bare_frame_period_s,
    wall_period_s=None,
    added_eccentricities=added_eccentricities,
    cracked=False,
    cracking=common.CRACKING,
    combination="cqc",
    lateral_modes=None,
    scaled="everything",
    static_height_limit_m=static_height_limit_m,
    static_at_limit=True,
    irregular=None,
    if_irregular="an irregular building needs a dynamic analysis from a lower height",
    vertical_coefficient=common.vertical_coefficient,
    vertical_shaking_required=None,
    soft_storey_design=SOFT_STOREY_DESIGN,
    further_provisions=False,
    clauses={
        "weight": "7.3, 7.4",
        "period": "7.6",
        "spectrum": "6.4.5",
        "coefficient": "6.4.2",
        "base_shear": "7.5.3",
        "distribution": "7.7.1",
        "modal_forces": "7.8.4.5",
        "combination": "7.8.4.4",
        "scaling": "7.8.2",
        "eccentricity": "7.9.2",
    },
    checks=CHECKS,
)
