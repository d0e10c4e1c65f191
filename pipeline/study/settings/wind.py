"""The `wind` group: IS 875 (Part 3)."""

from pipeline.errors import either
from pipeline.study.settings.conditions import PLANE, WIND, when
from pipeline.study.settings.parsers import choice, number, optional, slope, word_or
from pipeline.study.settings.setting import Group, Settings, V, uniform, vector
from seiscore.codes.is875 import CYCLONE_FACTORS, RISK_FACTORS, WIND_EDITIONS

_edition = choice(*WIND_EDITIONS, what="an edition of IS 875 (Part 3)")
_risk = choice(*RISK_FACTORS, what="a class of risk")
_cyclone = choice(*CYCLONE_FACTORS, what="a cyclone class")
_factor = word_or(("auto",), number(0.7, 1))


_HILL = when("wind.topography", "hill").otherwise("wind.topography is flat")
_FURTHER = {year: each.name for year, each in WIND_EDITIONS.items() if each.further_factors}
_FACTORED = when("wind.edition", *_FURTHER).otherwise(f"only {either(_FURTHER.values())} uses it")


class Wind(Group[V], name="wind", stage="loading", when=WIND):
    """See [Wind and design](design.md)."""

    edition = uniform(_edition, 2015, "Edition of IS 875 (Part 3)")
    """The year of IS 875 (Part 3)."""

    speed_m_s = vector(number(10, 100, "m/s"), 44, "Basic wind speed", known_as="vb")
    """Basic wind speed."""

    terrain = vector(choice(1, 2, 3, 4, what="a terrain category"), 2, "Terrain category")
    """Terrain category."""

    risk = uniform(_risk, "general", "Class of risk")
    """For k1."""

    force_coefficient = vector(word_or(("auto",), number(0.1, 4)), "auto", "Force coefficient")
    """Cf. `auto` follows the direction and the shape; a number serves both directions."""

    topography = uniform(choice("flat", "hill", what="a topography"), "flat", "Topography")
    """For k3."""

    hill_slope_deg = vector(optional(slope(90)), None, "Upwind slope of the hill", when=[_HILL])
    """Upwind slope of the hill, in degrees or as a gradient such as `1:3`."""

    hill_factor = vector(optional(number(0, 1, "fraction")), None, "Hill factor s", when=[_HILL])
    """s, from the standard's charts: 0 far from the crest, 1 on it."""

    cyclone = uniform(_cyclone, "none", "Cyclone class", when=[_FACTORED])
    """On the cyclone coast, for k4 in 2015."""

    directionality_factor = vector(_factor, "auto", "Directionality factor", when=[_FACTORED])
    """Kd, in 2015."""

    area_factor = vector(_factor, "auto", "Area averaging factor", when=[_FACTORED])
    """Ka, in 2015."""

    combination_factor = vector(number(0.7, 1), 0.9, "Combination factor", when=[_FACTORED])
    """Kc, in 2015."""


def objection(case: Settings) -> str | None:
    """Return why a case's wind cannot be worked out, or None."""
    if not WIND.holds(case):
        return None
    if case["wind.force_coefficient"] == "auto" and PLANE.holds(case):
        return (
            "wind.force_coefficient: auto needs the building's breadth, which a plane frame does "
            "not have. Give Cf for the whole building, from Fig. 4 of IS 875 (Part 3), such as 1.2."
        )
    if case["wind.topography"] == "flat":
        return None
    if case["wind.hill_slope_deg"] is None:
        return "wind.hill_slope_deg: wind.topography=hill needs the upwind slope. Give 0 to 90."
    if case["wind.hill_factor"] is None:
        return (
            "wind.hill_factor: wind.topography=hill needs s, from the charts in Appendix C of "
            "IS 875 (Part 3). Give 0 (far from the crest) to 1 (on it)."
        )
    return None
