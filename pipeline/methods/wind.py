"""Wind by IS 875 (Part 3), as a static load."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.method import Method
from pipeline.engine.compute.result_column import ResultColumn
from pipeline.study.settings.wind import objection
from seiscore.arrays import Direction, Floats
from seiscore.checks.wind import wind_checks
from seiscore.codes.is875 import WIND_EDITIONS
from seiscore.faults import Invalid

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.compute.loading import Loading
    from pipeline.engine.compute.values import Values
    from pipeline.engine.store.results import Results
    from pipeline.render.findings.table import Chapter
    from pipeline.render.sheet.blocks import Section
    from seiscore.checks.check import Check
    from seiscore.seismic.demand import Demand
    from seiscore.seismic.response import Response
    from seiscore.seismic.wind import Wind


def _wind_of(values: Values) -> Wind:
    from seiscore.seismic.wind import Wind

    if why := objection({key: values.first(key) for key in values.study.settings}):
        raise Invalid(why)

    def on_hill(key: str) -> Floats:
        return values[key] if values.wind.topography == "hill" else np.zeros(len(values))

    def unless_auto(key: str) -> Floats | None:
        return None if isinstance(values[key], str) else values[key]

    return Wind(
        edition=WIND_EDITIONS[values.wind.edition],
        speed_m_s=values.wind.speed_m_s,
        terrain=values.wind.terrain.astype(int),
        risk=values.wind.risk,
        force_coefficient=unless_auto("wind.force_coefficient"),
        upwind_slope_deg=on_hill("wind.hill_slope_deg"),
        hill_factor=on_hill("wind.hill_factor"),
        cyclone=values.wind.cyclone,
        directionality=unless_auto("wind.directionality_factor"),
        area_factor=unless_auto("wind.area_factor"),
        combination_factor=values.wind.combination_factor,
    )


def _demand(loading: Loading, direction: Direction) -> Demand:
    from seiscore.seismic.wind import wind_demand, wind_load

    load = wind_load(loading.structure.building, _wind_of(loading.values), direction)
    return wind_demand(loading.structure, direction, load)


def _checks(loading: Loading, response: Response) -> Iterator[Check]:
    return wind_checks(loading.structure, response, WIND_EDITIONS[loading.values.wind.edition])


def _over_earthquake(analysis: Analysis, response: Response) -> Floats:
    """Of base shears, which take the same load factors. A wind row has the code's earthquake."""
    wind = analysis.response(response.direction, "wind")
    if response is wind:
        *_, response = analysis.design_responses(response.direction).values()
    return wind.shear[:, 0] / response.shear[:, 0]


def _section(analysis: Analysis) -> Section:
    from pipeline.render.sheet.wind import section

    return section(analysis, _wind_of(analysis.values))


def _chapter(results: Results) -> Chapter | None:
    from pipeline.render.findings.chapters.wind import chapter

    return chapter(results)


METHOD = Method(
    "Wind",
    _demand,
    seismic=False,
    design_load="W",
    rank=10,
    colour=2,
    checks=_checks,
    columns=(
        ResultColumn(
            "wind_over_earthquake",
            "Only in studies with [wind](design.md#wind)",
            _over_earthquake,
            "Wind / earthquake base shear",
        ),
    ),
    section=_section,
    chapter=_chapter,
    assumption="Wind is a static load by the force coefficient method, without gust or across-wind "
    "effects. A floor takes the pressure at its level on half the storey above and below it.",
)
