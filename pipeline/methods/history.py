"""The linear time history, by summing the modes."""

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
    from pipeline.engine.compute.shaking import shaking_of
    from seiscore.seismic.history import history_demand

    modes, shaking = loading.structure.modes[direction], shaking_of(loading.values, loading.code)
    return history_demand(modes, loading.code, direction, loading.static[direction], shaking)


def _section(analysis: Analysis) -> Section:
    from pipeline.render.sheet.history import section

    return section(analysis)


METHOD = Method(
    "Time history",
    _demand,
    dynamic=True,
    history=True,
    rank=3,
    colour=4,
    section=_section,
    assumption="A time history sums all the modes in time, each with the same damping, under a "
    "record that is straight between its samples and acts along one direction at a time. Its "
    "results are elastic, or reduced by I/R and then scaled and twisted as the spectrum method's "
    "are; the column basis says which. The checks rest on the code's own methods.",
)
