"""The method text on wind."""

from collections.abc import Iterator

from pipeline.render.document.nodes import Paragraph, Section
from pipeline.render.findings.methodology.scope import Assumed, Scope
from pipeline.study.settings import conditions as c
from pipeline.study.settings.conditions import when


def sections(cases: Scope) -> dict[int, Section]:
    return {90: Section("Wind", [*_wind(cases)])}


def _wind(cases: Scope) -> Iterator[Paragraph]:
    auto = when("wind.force_coefficient", "auto")
    yield from cases.paragraph(
        Assumed(
            c.ALWAYS,
            "Wind is a static load by the force coefficient method of "
            "IS 875 (Part 3):{wind.edition}, for a basic speed of {wind.speed_m_s} in terrain of "
            "category {wind.terrain}. Gust and across-wind effects are left out. A floor takes "
            "the pressure at its level on half the storey above and below it.",
        ),
        (
            auto,
            "The force coefficient follows the building's proportions (Fig. 4 of that standard).",
        ),
        (~auto, "The force coefficient is {wind.force_coefficient}."),
        (
            when("wind.topography", "hill"),
            "The speed is raised for a hill of {wind.hill_slope_deg}.",
        ),
        only=c.WIND,
    )
