"""Wind loads: IS 875 (Part 3):1987 and 2015."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.working import Formula


@dataclass(frozen=True)
class WindEdition:
    """All in which the editions differ. Other code asks for these, and never for the year."""

    year: int
    highest_m: float  # of the table of k2; above 300 m only class A is known here
    size_classes: bool  # k2 depends on the building's size; otherwise it is that of class A
    further_factors: bool  # k4, Kd, Ka and Kc
    clauses: dict[str, str]

    @property
    def name(self) -> str:
        return f"IS 875 (Part 3):{self.year}"

    def clause(self, topic: str) -> str:
        return f"{self.name}, {self.clauses[topic]}"


_OF_1987 = {"speed": "5.3", "pressure": "5.4", "force": "6.3", "chart": "Fig. 4", "dynamic": "7.1"}
_OF_2015 = {"speed": "6.3", "pressure": "7.2", "force": "7.4", "chart": "Fig. 4", "dynamic": "9.1"}
WIND_EDITIONS = {
    1987: WindEdition(1987, 300.0, size_classes=True, further_factors=False, clauses=_OF_1987),
    2015: WindEdition(2015, 500.0, size_classes=False, further_factors=True, clauses=_OF_2015),
}
BASIC_SPEEDS_M_S = (33.0, 39.0, 44.0, 47.0, 50.0, 55.0)
RISK_FACTORS = {
    "general": (1.00, 1.00, 1.00, 1.00, 1.00, 1.00),
    "temporary": (0.82, 0.76, 0.73, 0.71, 0.70, 0.67),
    "low_hazard": (0.94, 0.92, 0.91, 0.90, 0.90, 0.89),
    "important": (1.05, 1.06, 1.07, 1.07, 1.08, 1.08),
}
CYCLONE_FACTORS = {"none": 1.0, "general": 1.0, "industrial": 1.15, "post_cyclone": 1.30}
HEIGHTS_M = np.array([10.0, 15.0, 20.0, 30.0, *np.arange(50.0, 501.0, 50.0)])
MOST_SLENDERNESS, LONGEST_PERIOD_S = 5.0, 1.0
"""Height over least width, and the first period, beyond which wind is dynamic: 2015, 9.1."""
# (height, terrain, class A to C)
_TERRAIN_FACTORS = np.array(
    [
        [1.05, 1.03, 0.99, 1.00, 0.98, 0.93, 0.91, 0.88, 0.82, 0.80, 0.76, 0.67],
        [1.09, 1.07, 1.03, 1.05, 1.02, 0.97, 0.97, 0.94, 0.87, 0.80, 0.76, 0.67],
        [1.12, 1.10, 1.06, 1.07, 1.05, 1.00, 1.01, 0.98, 0.91, 0.80, 0.76, 0.67],
        [1.15, 1.13, 1.09, 1.12, 1.10, 1.04, 1.06, 1.03, 0.96, 0.97, 0.93, 0.83],
        [1.20, 1.18, 1.14, 1.17, 1.15, 1.10, 1.12, 1.09, 1.02, 1.10, 1.05, 0.95],
        [1.26, 1.24, 1.20, 1.24, 1.22, 1.17, 1.20, 1.17, 1.10, 1.20, 1.15, 1.05],
        [1.30, 1.28, 1.24, 1.28, 1.25, 1.21, 1.24, 1.21, 1.15, 1.24, 1.20, 1.10],
        [1.32, 1.30, 1.26, 1.30, 1.28, 1.24, 1.27, 1.24, 1.18, 1.27, 1.22, 1.13],
        [1.34, 1.32, 1.28, 1.32, 1.31, 1.26, 1.29, 1.26, 1.20, 1.28, 1.24, 1.16],
        [1.35, 1.34, 1.30, 1.34, 1.32, 1.28, 1.31, 1.28, 1.22, 1.30, 1.26, 1.17],
        np.repeat([1.35, 1.35, 1.32, 1.31], 3),
        np.repeat([1.35, 1.35, 1.34, 1.32], 3),
        np.repeat([1.35, 1.35, 1.35, 1.33], 3),
        np.repeat([1.35, 1.35, 1.35, 1.34], 3),
    ]
).reshape(-1, 4, 3)
# Cf, read from Fig. 4 for each h / b: at its peak, where a / b is about 0.7, and at a / b = 2.
# The first row is the chart's upper bound. The last is not read from it: it is the recalled value
# for an infinitely tall building.
_DEPTH_RATIOS = (0.7, 2.0)
_FORCE_COEFFICIENTS = {
    0.5: (1.2, 1.0),
    1.0: (1.3, 1.0),
    3.0: (1.4, 1.1),
    5.0: (1.5, 1.2),
    10.0: (1.95, 1.35),
    20.0: (3.0, 1.7),
}


def risk_factor(basic_speed_m_s: Floats, risk: str) -> Floats:
    """Return the risk factor k1, interpolated between the six basic speeds and held beyond them.

    IS 875 (Part 3):1987, 5.3.1 and 2015, 6.3.1; Table 1.
    """
    return np.interp(basic_speed_m_s, BASIC_SPEEDS_M_S, RISK_FACTORS[risk])


def size_class(largest_dimension_m: Floats) -> Ints:
    """Return 0, 1 or 2 for class A (under 20 m), B (to 50 m) or C. The 2015 edition has only A.

    IS 875 (Part 3):1987, 5.3.2.2.
    """
    size = np.round(largest_dimension_m, 6)
    return (size >= 20.0).astype(int) + (size > 50.0)


def terrain_factor(height_m: Floats, terrain: Ints, size: Ints) -> Floats:
    """Return the terrain factor k2, interpolated in height and held below 10 m.

    IS 875 (Part 3):1987, 5.3.2 and 2015, 6.3.2; Table 2.
    """
    place = np.interp(height_m, HEIGHTS_M, np.arange(len(HEIGHTS_M)))
    row = np.minimum(place.astype(int), len(HEIGHTS_M) - 2)
    below, above = (_TERRAIN_FACTORS[r, terrain - 1, size] for r in (row, row + 1))
    return below + (place - row) * (above - below)


def topography_factor(upwind_slope_deg: Floats, position: Floats) -> Floats:
    """Return the topography factor k3 = 1 + C s, where `position` is the charts' s: 1 at the crest,
    0 far from it.

    IS 875 (Part 3):1987, 5.3.3 and 2015, 6.3.3; Appendix C.
    """
    steepness = np.where(upwind_slope_deg > 17.0, 0.36, 1.2 * np.tan(np.radians(upwind_slope_deg)))
    return np.where(upwind_slope_deg < 3.0, 1.0, np.minimum(1.0 + steepness * position, 1.36))


def pressure_n_m2(design_speed_m_s: Floats) -> Floats:
    """Return the pressure pz, from Vz = Vb k1 k2 k3 (and k4 in 2015).

    IS 875 (Part 3):1987, 5.4 and 2015, 7.2.
    """
    return 0.6 * design_speed_m_s**2


def directionality_factor(cyclone: str) -> float:
    """Return the factor Kd of a building: 0.9, but 1 in a cyclone region.

    IS 875 (Part 3):2015, 7.2.1.
    """
    return 0.9 if cyclone == "none" else 1.0


def area_factor(tributary_m2: Floats) -> Floats:
    """Return the area averaging factor Ka.

    IS 875 (Part 3):2015, 7.2.2, Table 4.
    """
    return np.interp(tributary_m2, (10.0, 25.0, 100.0), (1.0, 0.9, 0.8))


def design_pressure_ratio(directionality: Floats, area: Floats, combination: Floats) -> Floats:
    """Return pd / pz = Kd Ka Kc, at least 0.7.

    IS 875 (Part 3):2015, 7.2.
    """
    return np.maximum(directionality * area * combination, 0.7)


def force_coefficient(along_m: Floats, across_m: Floats, height_m: Floats) -> Floats:
    """Return the force coefficient Cf of a clad rectangular building that is a along the wind, b
    across it and h tall.

    Straight lines join the points read from the chart. Beyond them the nearest is held, which
    errs on the safe side, since the curves fall away from their peak.
    IS 875 (Part 3):1987, 6.3.2.1 and 2015, 7.4.2.1; Fig. 4.
    """
    peak, deep = (
        np.interp(height_m / across_m, list(_FORCE_COEFFICIENTS), column)
        for column in zip(*_FORCE_COEFFICIENTS.values(), strict=True)
    )
    return peak + (deep - peak) * np.interp(along_m / across_m, _DEPTH_RATIOS, (0.0, 1.0))


def formulas(edition: WindEdition) -> dict[str, Formula]:
    """Return the formulas from the basic speed to a floor's force, by the symbol of each result."""
    speed, pressure, force, chart = map(edition.clause, ("speed", "pressure", "force", "chart"))
    k4, ratio = (" k_4", "max(K_d K_a K_c, 0.7) ") if edition.further_factors else ("", "")
    return {
        "C_f": Formula("Force coefficient", "C_f", "", chart),
        "k_1": Formula("Risk factor", "k_1", "", speed),
        "k_2": Formula("Terrain factor at the roof", "k_2", "", speed),
        "k_3": Formula("Topography factor", "k_3 = 1 + C s", "", speed),
        "V_z": Formula("Design speed at the roof", f"V_z = V_b k_1 k_2 k_3{k4}", "m/s", speed),
        "p_d": Formula("Design pressure at the roof", f"p_d = {ratio}0.6 V_z^2", "N/m²", pressure),
        "F": Formula("Force on the roof", "F = C_f A_e p_d </ 1000>", "kN", force),
    }
