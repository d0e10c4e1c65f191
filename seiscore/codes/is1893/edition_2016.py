"""IS 1893 (Part 1):2016, with Amendments 1 and 2."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.is1893 import common
from seiscore.codes.is1893.edition import Edition, Factors, Rule
from seiscore.working import branches, formula

BEYOND_LAST_PERIOD = {"hard": 0.25, "medium": 0.34, "soft": 0.42}
LEAST_COEFFICIENT = {"II": 0.007, "III": 0.011, "IV": 0.016, "V": 0.024}  # Table 7


@formula("Design ratio", "(I / R)")
def design_ratio(factors: Factors) -> Floats:
    """Return the design ratio I / R.

    IS 1893 (Part 1):2016, 6.4.2.
    """
    return factors.importance / factors.reduction


@branches(lambda period_s, soil, _: common.curve_branch(period_s, soil, rises=False))
def static_spectrum(period_s: Floats, soil: str, damping: Floats) -> Floats:
    """Return Sa/g for the equivalent static method, whose plateau starts at zero period.

    IS 1893 (Part 1):2016, 6.4.2(a).
    """
    beyond = period_s > common.LAST_PERIOD_S
    return np.where(beyond, BEYOND_LAST_PERIOD[soil], common.plateau_and_fall(period_s, soil))


@branches(lambda period_s, soil, _: common.curve_branch(period_s, soil, rises=True))
def modal_spectrum(period_s: Floats, soil: str, damping: Floats) -> Floats:
    """Return Sa/g for the response spectrum method.

    IS 1893 (Part 1):2016, 6.4.2(b).
    """
    return common.with_rise(period_s, static_spectrum(period_s, soil, damping))


@formula("Effective wall area", "A_w = Σ A_{wi} (0.2 + min(L_{wi} / h, 0.9))^2", "m²")
def effective_wall_area_m2(area_m2: Floats, length_m: Floats, height_m: Floats) -> Floats:
    """Return one wall's part of Aw.

    IS 1893 (Part 1):2016, 7.6.2(b).
    """
    return area_m2 * (0.2 + np.minimum(length_m / height_m, 0.9)) ** 2


@formula("Period with RC walls", "min(max(0.075 h^0.75 / √A_w, 0.09 h / √d), 0.075 h^0.75)")
def wall_period_s(height_m: Floats, base_m: Floats, effective_area_m2: Floats) -> Floats:
    """Return the approximate period of a building with RC structural walls.

    It is at least that of other buildings but, before all else, at most the bare frame's.
    IS 1893 (Part 1):2016, 7.6.2(b).
    """
    bare = 0.075 * height_m**0.75
    least = common.infilled_period_s(height_m, base_m)
    return np.minimum(np.maximum(bare / np.sqrt(effective_area_m2), least), bare)


def vertical_shaking_required(factors: Factors) -> bool:
    """Return whether the site alone calls for it. So does any irregularity of the building.

    Long spans, large overhangs and prestress do too, but the clause puts no number to them.
    IS 1893 (Part 1):2016, 6.3.3.1, with Amendment 2.
    """
    return factors.zone in ("IV", "V") or factors.soil == "soft"


def static_height_limit_m(zone: str, regular: bool) -> float:
    """Return the height from which dynamic analysis is required.

    IS 1893 (Part 1):2016, 7.7.1.
    """
    return 15.0 if regular and zone == "II" else 0.0


_HIGHER = ("III", "IV", "V")
_BANNED = "it is not permitted"
_NEW_LAYOUT = "the layout should be changed to meet it"
CHECKS: dict[str, Rule | None] = {
    "drift": Rule("7.11.1.1", 0.004),
    "edge_drift": Rule("7.11.1.1", 0.004),
    "plinth_drift": Rule("7.11.1.1", 0.004),
    "soft_storey_drift": Rule("Table 6 i", 0.002),
    "offset_drift": Rule("Table 5 iv, Table 6 iv", 0.002, strict_zones=_HIGHER),
    "open_storey": Rule("7.10", 0.0, consequence="it needs walls or braces (7.10)"),
    "soft_storey": Rule("Table 6 i", 1.0, consequence="the drift limit is halved there and below"),
    "weak_storey": Rule("Table 6 v", 1.0, consequence=_BANNED),
    "weak_storey_allowed": Rule("Table 6 v"),
    "mass": Rule("Table 6 ii", 1.5, variant="below"),
    "geometry": Rule("Table 6 iii", 1.25, variant="below"),
    "setback": Rule("Table 6 iii, Fig. 4C", 0.25),
    "torsion": Rule(
        "Table 5 i",
        1.2,
        variant="displacement",
        consequence="it may reach 1.4, and only with a torsional period below both others",
    ),
    "torsion_allowed": Rule("Table 5 i", 1.4),
    "re_entrant_corner": Rule(
        "Table 5 ii",
        0.15,
        variant="either",
        consequence="it needs a dynamic analysis with flexible floors too, and ours are rigid",
    ),
    "floor_opening": Rule(
        "Table 5 iii", 0.5, consequence="the floor is to be taken as flexible, and ours is rigid"
    ),
    "flexible_floor": Rule("Table 5 ii, iii"),
    "non_parallel": Rule("Table 5 v", common.PARALLEL_DEG, consequence=common.TWO_WAYS),
    "two_way_shaking": Rule("6.3.2.2"),
    "floating_column": Rule("Table 6 vi", 0.0, consequence=_BANNED),
    "floating_column_allowed": Rule("Table 6 vi"),
    "in_plane_offset": Rule(
        "Table 6 iv",
        0.2,
        consequence="it is not permitted in zones III to V, and limits the drift in II",
    ),
    "in_plane_offset_allowed": Rule("Table 6 iv", zones=_HIGHER),
    "out_of_plane_offset": Rule(
        "Table 5 iv",
        0.0,
        consequence="in zones III to V it halves the drift limit, and its links take larger forces",
    ),
    "offset_forces": Rule("Table 5 iv", 2.5, zones=_HIGHER),
    "lateral_modes": Rule("Table 6 vii", 0.65, consequence=_NEW_LAYOUT),
    "period_separation": Rule("Table 6 vii", 0.1, zones=("IV", "V"), consequence=_NEW_LAYOUT),
    "soft_storey_remedy": Rule("7.10", 0.8, variant="stiffness"),
    "soft_storey_strength": Rule("7.10", 0.9),
    "wall_density": Rule("7.10", 0.02, zones=_HIGHER),
    "vertical_shaking": Rule("6.3.3.1"),
    "modal_mass": Rule("7.7.5.2", 0.9),
    "dual_system": Rule("7.2.7", common.LEAST_FRAME_SHARE),
    "system_allowed": Rule("Table 9", strict_zones=_HIGHER),
    "reduction_factor": Rule("Table 9"),
    "static_method_allowed": Rule("7.7.1"),
    "extreme_soft_storey": None,
    "soft_storey_wall_shear": None,
    "period_range": None,
}

EDITION = Edition(
    year=2016,
    title="IS 1893 (Part 1):2016",
    zones=tuple(common.ZONE_FACTORS),
    static_site_factor=common.half_zone_factor,
    modal_site_factor=common.half_zone_factor,
    site_symbols=common.zone_symbols,
    by_foundation=False,
    design_ratio=design_ratio,
    ratio_symbol="I/R",
    reductions=common.REDUCTIONS,
    static_method="Equivalent static method",
    static_spectrum=static_spectrum,
    modal_spectrum=modal_spectrum,
    approximate_curves=False,
    fixed_damping=0.05,  # 7.2.4
    least_coefficient=LEAST_COEFFICIENT,
    floor_below_s=None,
    bare_period_s=common.bare_frame_period_s,
    wall_period_s=wall_period_s,
    added_eccentricities=common.added_eccentricities,
    cracked=True,
    cracking=common.CRACKING,
    combination="cqc",
    lateral_modes=None,
    scaled="forces",
    static_height_limit_m=static_height_limit_m,
    static_at_limit=False,
    irregular=None,
    if_irregular="an irregular building needs a dynamic analysis and vertical shaking",
    vertical_coefficient=common.vertical_coefficient,
    vertical_shaking_required=vertical_shaking_required,
    soft_storey_design=None,
    further_provisions=False,
    clauses={
        "weight": "7.3, 7.4",
        "period": "7.6.2",
        "spectrum": "6.4.2",
        "coefficient": "6.4.2",
        "base_shear": "7.6.1, 7.2.2",
        "distribution": "7.6.3",
        "modal_forces": "7.7.5.4",
        "combination": "7.7.5.3",
        "scaling": "7.7.3",
        "eccentricity": "7.8.2",
    },
    checks=CHECKS,
)
