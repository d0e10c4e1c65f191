"""The runs of each case's record, at the intensities that an IDA asks for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np

from pipeline.engine.compute.shaking import shaking_of
from pipeline.study.settings import Case
from pipeline.study.settings.rules import require_ida
from pipeline.topics.hinges.model import nonlinear_structure
from pipeline.topics.history.runs import HingedBuilding, building_key, hinged_building, solver_of
from seiscore.arrays import Direction, take
from seiscore.assessment.fragility.curve import Bracket, bracket
from seiscore.assessment.fragility.damage_states import damage_states
from seiscore.assessment.fragility.ida import ScaledRecord
from seiscore.assessment.fragility.intensity import Intensity
from seiscore.assessment.fragility.search import search, stripes
from seiscore.assessment.hazard import design_basis
from seiscore.solvers.history.history import TransientAnalysis

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study

# A shard may be one record, so each process keeps its last building for the shards that follow.
_LAST_BUILDING: WeakKeyDictionary[Study, dict[Any, _Solvers]] = WeakKeyDictionary()


@dataclass(frozen=True)
class IdaCurve:
    """One building under one record, along one direction."""

    direction: Direction
    record: str
    intensity: Intensity
    own_g: float  # the record's intensity before it is scaled
    pga_ratio: float  # its peak over its intensity
    spectrum_ratio: float  # its Sa(T1) over the design spectrum's, at equal intensities
    runs: list[Any]  # each an `IdaRun`, in rising order
    brackets: dict[str, Bracket]  # by damage state
    tolerance: float  # 0 for stripes, which find no capacity
    undesigned_members: int


@dataclass(frozen=True)
class _Solvers:
    solvers: dict[Direction, TransientAnalysis]
    hinged: dict[Direction, HingedBuilding]


def ida_curves_of(analysis: Analysis) -> list[list[IdaCurve]]:
    """Return each case's IDA curves, by direction."""
    return analysis.by_case(_of_case)


def _of_case(analysis: Analysis, case: int) -> Iterator[IdaCurve]:
    one = np.array([case])
    values, code = analysis.values.take(one), take(analysis.code, one)
    settings, study = values.first_case, values.study
    require_ida(settings)
    asked, hazard, shaking = settings.ida, design_basis(code), shaking_of(values, code)
    building = building_key(analysis, case)
    # It is taken out while in use, so that two threads never share one.
    kept = _LAST_BUILDING.pop(study, {}).get(building) or _solvers_of(analysis, case, settings)
    for direction, solver in kept.solvers.items():
        modes = nonlinear_structure(analysis).modes[direction]
        first = Intensity("sa", float(modes.dominant_period(direction)[case]))
        intensity = Intensity(asked.intensity, asked.period_s or first.period_s)
        own_g = intensity.of_record(shaking.ground)
        hinged, own = kept.hinged[direction], settings.nonlinear
        model = solver, hinged.structure, hinged.hinges, direction
        shake = ScaledRecord(*model, shaking.ground, own_g, own.collapse_drift, own.step_s).run
        if asked.stripes_g:
            runs = stripes(shake, asked.stripes_g)
        else:
            runs = search(shake, asked.drift_limits, asked.tolerance, asked.highest_g)
        states = damage_states(asked.drift_limits)
        yield IdaCurve(
            direction=direction,
            record=shaking.name,
            intensity=intensity,
            own_g=own_g,
            pga_ratio=Intensity("pga", 0.0).of_record(shaking.ground) / own_g,
            spectrum_ratio=first.of_record(shaking.ground)
            / first.of_spectrum(hazard.sa_g)
            * intensity.of_spectrum(hazard.sa_g)
            / own_g,
            runs=runs,
            brackets={name: bracket(runs, limit) for name, limit in states.items()},
            tolerance=0.0 if asked.stripes_g else asked.tolerance,
            undesigned_members=hinged.undesigned_members,
        )
    _LAST_BUILDING[study] = {building: kept}


def _solvers_of(analysis: Analysis, case: int, settings: Case) -> _Solvers:
    ways = [each for each in analysis.structure.lateral if each in settings.ida.directions]
    solvers = {direction: solver_of(analysis, case, direction) for direction in ways}
    return _Solvers(
        solvers, {direction: hinged_building(analysis, case, direction) for direction in ways}
    )
