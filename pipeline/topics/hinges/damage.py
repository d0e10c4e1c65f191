"""Every hinge at a push's target or after a record, for the `hinges` table and for drawings."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Direction, Floats
from seiscore.elements.hinges import STOREY_SHEAR, Hinges
from seiscore.model.topology import MemberList, Words


@dataclass(frozen=True)
class HingePlaces:
    """Where each hinge is, as the tables store it: counted from 1, or NaN or empty if unknown."""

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
    def is_moment(self) -> Bools:
        return np.asarray(self.action == "moment")


@dataclass(frozen=True)
class Damage:
    """The hinges in one push or run. Arrays are (hinge,)."""

    direction: Direction
    roof: float
    motion: Floats  # (dof,)
    places: HingePlaces
    failure: Words
    material: Words
    strength: Floats  # at yield, on the side that it is loaded on
    force: Floats
    plastic: Floats
    level: Words  # one of `LEVELS`
    level_at_end: Words
    sense: str = ""  # of a push
    record: str = ""  # of a run


def hinge_places(hinges: Hinges, members: MemberList) -> HingePlaces:
    spring, (plane, end) = hinges.action == STOREY_SHEAR, hinges.places
    own = members[np.where(spring, 0, hinges.member)]
    return HingePlaces(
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
