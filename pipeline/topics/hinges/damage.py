"""Every hinge at a push's target or after a record, for the `hinges` table and for drawings."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from pipeline.topics.pushover.pushes import SENSES, Push
from seiscore.arrays import Bools, Floats
from seiscore.assessment.levels import LEVELS, UNKNOWN, hinge_levels
from seiscore.elements.hinges import STOREY_SHEAR, Hinges
from seiscore.model.topology import MemberList, Words
from seiscore.solvers.pushover import pushover

if TYPE_CHECKING:
    from pipeline.topics.history.runs import Run


@dataclass(frozen=True)
class Places:
    """Where the hinges are, as the tables say it: from 1, and NaN or empty where it is not said."""

    member: Floats
    kind: Words
    along: Words
    storey: Floats
    line_x: Floats
    line_y: Floats
    action: Words  # moment, shear or axial
    end: Words
    plane: Floats

    @property
    def turns(self) -> Bools:
        return np.asarray(self.action == "moment")


@dataclass(frozen=True)
class Damage:
    """At a target, or at the curve's end if that is earlier. Arrays are (hinge,)."""

    roof: float
    motion: Floats  # (dof,)
    places: Places
    failure: Words
    material: Words
    strength: Floats  # at yield, on the side that it is loaded on
    force: Floats
    plastic: Floats
    level: Words  # one of `LEVELS`
    level_at_end: Words
    record: str = ""


def damage_of(push: Push, earthquake: str = "mce") -> Damage:
    """A curve keeps its hinges' forces only at its end, so this pushes again, to the target."""
    hinges, curve, state = push.hinges, push.curve, push.states[earthquake]
    there, sense = curve, SENSES[push.sense]
    if state.reached:
        there = pushover.push(
            push.structure, hinges, push.direction, sense, push.pattern, state.target, push.p_delta
        )
    negative = hinges.slack | (np.where(there.plastic == 0, there.force, there.plastic) < 0)
    words = np.array(LEVELS)
    return Damage(
        roof=float(there.roof[-1]),
        motion=there.last_motion,
        places=_places(hinges, push.structure.building.members),
        failure=hinges.failure,
        material=hinges.material,
        strength=hinges.strength[np.arange(len(hinges)), negative.astype(int), 0],
        force=there.force,
        plastic=np.where(hinges.slack, there.plastic.clip(max=0.0), there.plastic),
        level=words[hinge_levels(curve, state.target)],
        level_at_end=words[hinge_levels(curve, np.inf)],
    )


def damage_after(run: Run) -> Damage:
    """Each hinge where it went furthest. Its force then is not kept."""
    hinges, outcome = run.building.hinges, run.outcome
    each, levels = np.arange(len(hinges)), outcome.hinge_levels
    side = np.where(hinges.slack, 1, outcome.excursion.argmax(axis=1))
    level = np.full(len(hinges), UNKNOWN) if levels is None else np.array(LEVELS)[levels]
    return Damage(
        roof=float(outcome.peaks.displacement[-1]),
        motion=outcome.rest,
        places=_places(hinges, run.building.structure.building.members),
        failure=hinges.failure,
        material=hinges.material,
        strength=hinges.strength[each, side, 0],
        force=np.full(len(hinges), np.nan),
        plastic=(1 - 2 * side) * outcome.excursion[each, side] + 0.0,
        level=level,
        level_at_end=level,
        record=run.record,
    )


def _places(hinges: Hinges, members: MemberList) -> Places:
    spring, (plane, end) = hinges.action == STOREY_SHEAR, hinges.places
    own = members[np.where(spring, 0, hinges.member)]
    return Places(
        member=np.where(spring, np.nan, hinges.member + 1),
        kind=np.where(spring, "storey", own.kind),
        along=np.where(spring, "", own.along),
        storey=np.where(spring, hinges.member, own.floor) + 1.0,
        line_x=np.where(spring, np.nan, own.line_x + 1),
        line_y=np.where(spring, np.nan, own.line_y + 1),
        action=np.where(plane == 2, "axial", np.where(end == 0, "shear", "moment")),
        end=np.array(["", "end", "start"])[end],
        plane=np.where(spring | (plane == 2), np.nan, plane + 1),
    )
