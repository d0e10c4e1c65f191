"""The wind on a batch of buildings, from the `wind` settings."""

from collections.abc import Iterator

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.loading import Loading
from pipeline.engine.compute.values import Values
from pipeline.study.settings.wind import objection
from seiscore.arrays import Direction, Floats
from seiscore.checks.check import Check
from seiscore.checks.wind import wind_checks
from seiscore.codes.is875 import WIND_EDITIONS
from seiscore.faults import Invalid
from seiscore.seismic.demand import Demand
from seiscore.seismic.response import Response
from seiscore.seismic.wind import Wind, wind_demand, wind_load


def wind_of(values: Values) -> Wind:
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


def demand(loading: Loading, direction: Direction) -> Demand:
    load = wind_load(loading.structure.building, wind_of(loading.values), direction)
    return wind_demand(loading.structure, direction, load)


def checks(loading: Loading, response: Response) -> Iterator[Check]:
    return wind_checks(loading.structure, response, WIND_EDITIONS[loading.values.wind.edition])


def over_earthquake(analysis: Analysis, response: Response) -> Floats:
    """Return the ratio of the base shears, which take the same load factors.

    In a row of the wind, the earthquake is that of the code's method.
    """
    wind = analysis.response(response.direction, "wind")
    if response is wind:
        *_, response = analysis.design_responses(response.direction).values()
    return wind.shear[:, 0] / response.shear[:, 0]
