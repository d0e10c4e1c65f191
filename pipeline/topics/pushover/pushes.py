"""The pushes of each case, assessed: what the tables, the figures and the sheet draw on."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from math import nan
from typing import TYPE_CHECKING

import numpy as np

from pipeline.study.settings.rules import require_push
from pipeline.topics.hinges.model import hinges_of, nonlinear_structure, undesigned_members
from pipeline.topics.pushover.words import SIGNS
from seiscore.arrays import Direction, Floats, take
from seiscore.assessment.assess import Assessment, assess
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.events import (
    Event,
    events_of,
    first_shear_failure,
    members_yielded_by_gravity,
)
from seiscore.assessment.failures import BRACE, INFILL, is_shear
from seiscore.assessment.hazard import design_basis
from seiscore.assessment.levels import StoreyDrifts, TargetState, drifts_of, state_at
from seiscore.assessment.margins import LimitPoint, first_past, limit_points, margins
from seiscore.assessment.sway import sway_of
from seiscore.elements.hinges import Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.frame.model import FrameModel
from seiscore.solvers.pushover.other_sense import other_sense
from seiscore.solvers.pushover.pushover import push
from seiscore.solvers.pushover.result import MARKS, PushoverResult

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis

SENSES = {"+": 1, "-": -1}


@dataclass(frozen=True)
class Push:
    """One building, pushed one way. In kN, m and s."""

    structure: Structure  # a batch of one
    hinges: Hinges
    direction: Direction
    sense: str  # + or -
    p_delta: bool
    curve: PushoverResult
    assessment: Assessment
    target_method: str
    states: dict[str, TargetState]  # at the targets by that method, for dbe and mce
    limits: dict[str, LimitPoint]  # where the building passes IO, LS and CP
    margins: dict[str, float]  # to LS and CP
    last_drifts: StoreyDrifts
    events: tuple[Event, ...]
    code_reduction: float  # NaN in an edition without R
    undesigned_members: int

    @property
    def pattern(self) -> Floats:
        """Return the floors' shares (floor,) of the base shear."""
        return self.assessment.sway.pattern

    @property
    def first_failure(self) -> Event | None:
        return next(self._failures(), None)

    @property
    def first_frame_failure(self) -> Event | None:
        return next((each for each in self._failures() if each.failure != INFILL), None)

    @cached_property
    def first_shear_failure(self) -> Event | None:
        members, capacity = self.structure.building.members, self.assessment.capacity
        return first_shear_failure(self.curve, self.hinges, members, capacity)

    @property
    def brace_limit(self) -> float:
        """Return the roof displacement at which a brace first passes its own CP, or infinity."""
        return first_past(self.curve, "CP", self.hinges.failure == BRACE).roof

    @property
    def members_yielded_by_gravity(self) -> int:
        return members_yielded_by_gravity(self.curve, self.hinges)

    @property
    def shear_failure_roofs(self) -> Floats:
        """Return (hinge,) the roof displacement at which its member fails in shear, or infinity."""
        # A bilinear hinge never fails, but one in shear is past CP at once.
        failed_at = self.curve.reached[:, [MARKS.index("failure"), MARKS.index("CP")]].min(axis=1)
        return np.where([is_shear(failure) for failure in self.hinges.failure], failed_at, np.inf)

    def motion_at(self, roof: float) -> Floats:
        """Return the floors' motion (dof,) at a roof displacement on the curve."""
        before, after, share = self.assessment.capacity.locate(roof)
        return (1 - share) * self.curve.motion[before] + share * self.curve.motion[after]

    def _failures(self) -> Iterator[Event]:
        return (each for each in self.events if each.name == "failure")


def pushes_of(analysis: Analysis) -> list[list[Push]]:
    """Return each case's pushes, by direction and then by sense."""
    return analysis.by_case(_of_case)


def _of_case(analysis: Analysis, case: int) -> Iterator[Push]:
    one = np.array([case])
    settings = analysis.values.take(one).first_case
    require_push(settings)
    asked, p_delta = settings.pushover, settings.nonlinear.p_delta
    structure, code = take(nonlinear_structure(analysis), one), take(analysis.code, one)
    hazard = design_basis(code).times(asked.hazard_factor)
    limit = asked.roof_drift * float(structure.building.elevation[0, structure.building.roof])
    reduction = float(code.factors.reduction[0]) if code.edition.reductions else nan
    hinges = None
    for direction in (each for each in structure.lateral if each in asked.directions):
        if hinges is None or not isinstance(structure.model, FrameModel):
            hinges = hinges_of(analysis, case, direction)
            digest = _digest(structure, hinges)
            alike = analysis.values.structure_key(case), digest, limit, p_delta
        sway = sway_of(structure, direction, asked.pattern)
        if code.site_spectrum is not None:
            code.site_spectrum.at(np.array([[sway.period]]))  # refuses a table that is too short
        design_shear = float(analysis.static[direction].base_shear[case])
        first, assessment = None, None
        for sense in map(SIGNS.__getitem__, asked.senses):
            curve = first and other_sense(structure, hinges, direction, first)
            if curve is None or assessment is None:
                key = (*alike, direction, sense, asked.pattern)
                if key not in analysis.shared:
                    analysis.shared[key] = push(
                        structure, hinges, direction, SENSES[sense], sway.pattern, limit, p_delta
                    )
                first = curve = analysis.shared[key]
                capacity, kind = CapacityCurve(curve.roof, curve.shear), asked.behaviour_type
                assessment = assess(capacity, curve.ended_by, sway, hazard, design_shear, kind)
            # What a frame does as it falls under its own weight is no drift.
            last_motion = curve.last_motion * (nan if curve.ended_by == "gravity" else 1.0)
            limits, method = limit_points(curve, hinges), asked.target_method
            yield Push(
                structure=structure,
                hinges=hinges,
                direction=direction,
                sense=sense,
                p_delta=p_delta,
                curve=curve,
                assessment=assessment,
                target_method=method,
                states={
                    name: state_at(
                        structure, direction, curve, hinges, limits["CP"], targets.roof(method)
                    )
                    for name, targets in assessment.targets.items()
                },
                limits=limits,
                margins=margins(assessment, method, limits),
                last_drifts=drifts_of(structure, direction, last_motion),
                events=events_of(curve, hinges, structure.building.members, assessment, limits),
                code_reduction=reduction,
                undesigned_members=int(undesigned_members(analysis)[case]),
            )


def _digest(structure: Structure, hinges: Hinges) -> bytes:
    """Return a hash of what is pushed, so that cases with the same hinges can share a push."""
    digest = hashlib.sha256(structure.model.systems[0].stiffness.tobytes())
    for field in fields(hinges):
        digest.update(np.asarray(getattr(hinges, field.name)).tobytes())
    return digest.digest()
