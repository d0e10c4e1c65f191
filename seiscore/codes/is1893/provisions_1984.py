"""IS 1893:1984 beyond its two methods: factors by use and system, projections, soil, load factors.

Tables and sections are numbered as in Jain, Chandra and Paul's account of that edition.
"""

from typing import NamedTuple

from seiscore.arrays import Floats

_SOURCE = "IS 1893:1984, Jain, Chandra and Paul"
CLAUSES = {
    "projections": f"{_SOURCE} 19.13",
    "foundations": f"{_SOURCE} Tables 19.1 and 19.4",
    "combinations": f"{_SOURCE} 19.2",
    "factors": f"{_SOURCE} Tables 19.5 and 19.6",
}


class Factor(NamedTuple):
    value: float
    applies_to: str


class Combination(NamedTuple):
    """Load factors. The earthquake acts either way, and never together with wind."""

    dead: float
    imposed: float
    earthquake: float


# Table 19.5.
IMPORTANCE = {
    "ordinary": Factor(1.0, "all other buildings"),
    "important": Factor(1.5, "hospitals, schools, halls, fire stations"),
    "hazardous": Factor(2.0, "stores of inflammable or poisonous fluid"),
    "dam": Factor(3.0, "dams"),
}

# Table 19.6. Rows 1b, 2a and 2b need frames that can carry 25 % of the force on their own.
PERFORMANCE = {
    "ductile_frame": Factor(1.0, "moment frame detailed to IS 4326:1976"),
    "ductile_walls": Factor(1.0, "the same, with ductile walls or braces"),
    "braced_frame": Factor(1.3, "the same, with other braces or RC infill"),
    "masonry_infill": Factor(1.6, "the same, with masonry infill"),
    "ordinary_frame": Factor(1.6, "any other RC frame"),
}

# Section 19.2.
LIMIT_STATE_COMBINATIONS = (
    Combination(1.5, 1.5, 0.0),
    Combination(1.2, 1.2, 1.2),
    Combination(1.5, 0.0, 1.5),
    Combination(0.9, 0.0, 1.5),
)
PLASTIC_STEEL_COMBINATIONS = (
    Combination(1.7, 0.0, 0.0),
    Combination(1.7, 1.7, 0.0),
    Combination(1.7, 0.0, 1.7),
    Combination(1.3, 1.3, 1.3),
)
WORKING_STRESS_RISE = 1 / 3

# Table 19.1. Piles in hard soil rest on it, and so take the first row's value.
BEARING_PRESSURE_RISE = {
    "piles_on_rock": {"hard": 0.50, "medium": 0.50, "soft": 0.50},
    "piles": {"hard": 0.50, "medium": 0.25, "soft": 0.25},
    "raft": {"hard": 0.50, "medium": 0.50, "soft": 0.50},
    "tied_footings": {"hard": 0.50, "medium": 0.25, "soft": 0.25},
    "isolated_footings": {"hard": 0.50, "medium": 0.25, "soft": 0.0},
    "well": {"hard": 0.50, "medium": 0.25, "soft": 0.25},
}


def bearing_pressure_rise(foundation: str, soil: str) -> float:
    """Return the fraction by which the allowable bearing pressure may rise under earthquake loads.

    IS 1893:1984, Table 19.1.
    """
    return BEARING_PRESSURE_RISE[foundation][soil]


def vertical_projection_coefficient(basic_coefficient: Floats | float) -> Floats | float:
    """Return the horizontal force on a parapet, tank or stack and its fixing, over its weight.

    IS 1893:1984, section 19.13.
    """
    return 5 * basic_coefficient


def horizontal_projection_coefficient(basic_coefficient: Floats | float) -> Floats | float:
    """Return the vertical force on a balcony or cornice and its fixing, over its weight.

    IS 1893:1984, section 19.13; the vertical coefficient is half the horizontal (19.4).
    """
    return 5 * 0.5 * basic_coefficient
