"""The response spectrum method, on the design spectrum or on that of a record."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.engine.compute.method import Method

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.compute.loading import Loading
    from pipeline.render.sheet.blocks import Section
    from seiscore.arrays import Direction
    from seiscore.seismic.demand import Demand


def _demand(loading: Loading, direction: Direction) -> Demand:
    from seiscore.seismic.spectrum_method import modal_coefficients, spectrum_demand

    modes, code, static = (
        loading.structure.modes[direction],
        loading.code,
        loading.static[direction],
    )
    if loading.values.history.own_spectrum:
        from pipeline.engine.compute.shaking import shaking_of  # scipy is slow to import
        from seiscore.seismic.history import own_spectrum_demand

        return own_spectrum_demand(modes, code, direction, static, shaking_of(loading.values, code))
    coefficients = modal_coefficients(modes, code, direction)
    return spectrum_demand(modes, code, direction, static, coefficients)


def _section(analysis: Analysis) -> Section:
    from pipeline.render.sheet.spectrum import section

    return section(analysis)


METHOD = Method(
    "Response spectrum",
    _demand,
    dynamic=True,
    rank=1,
    colour=8,
    section=_section,
    assumption="In the response spectrum method every quantity is found mode by mode and combined "
    "last. Floor forces are differences of the combined storey shears.",
)
