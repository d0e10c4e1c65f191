"""The landmarks of a capacity curve."""

from dataclasses import dataclass
from math import nan

import numpy as np

from seiscore.arrays import Bools
from seiscore.assessment.assess import Assessment
from seiscore.elements.hinges import STOREY_SHEAR, Hinges
from seiscore.model.topology import MemberList
from seiscore.solvers.pushover.curve import MARKS, Curve

INFILL = "infill"
_FIRST_PAST = ("yield", "IO", "LS", "CP")


@dataclass(frozen=True)
class Event:
    """Places count from 1, and are NaN where no one member is meant."""

    name: str  # one of `MARKS`, peak, ultimate or end
    roof: float
    shear: float
    failure: str = ""  # the kind of the hinge, as `Hinges.failure`
    hinge: int | None = None
    storey: float = nan
    line_x: float = nan
    line_y: float = nan


def events_of(
    curve: Curve, hinges: Hinges, members: MemberList, assessment: Assessment
) -> tuple[Event, ...]:
    """In the order in which they came."""
    capacity = assessment.capacity

    def first(mark: str, among: Bools | bool = True) -> list[tuple[float, int, int]]:
        place = MARKS.index(mark)
        order = np.where(among, curve.order[:, place], np.inf)
        came = order.min(initial=np.inf)
        return [(came, place, int(order.argmin()))] if came < np.inf else []

    failed = hinges.failure[curve.order[:, MARKS.index("failure")] < np.inf]
    firsts = [each for mark in _FIRST_PAST for each in first(mark)]
    firsts += [each for kind in set(failed) for each in first("failure", hinges.failure == kind)]
    found = []
    for _, mark, hinge in sorted(firsts):
        roof, member = float(curve.reached[hinge, mark]), int(hinges.member[hinge])
        place: tuple[float, ...] = (member + 1,)
        if hinges.action[hinge] != STOREY_SHEAR:
            place = tuple(
                int(e[member]) + 1 for e in (members.floor, members.line_x, members.line_y)
            )
        kind = str(hinges.failure[hinge])
        found.append(Event(MARKS[mark], roof, capacity.shear_at(roof), kind, hinge, *place))
    if capacity.stands:
        found.append(Event("peak", capacity.peak_roof, capacity.peak_shear))
    if capacity.stands and not assessment.lower_bound:
        ultimate = assessment.ultimate_roof
        found.append(Event("ultimate", ultimate, capacity.shear_at(ultimate)))
    found.sort(key=lambda event: event.roof)
    return (*found, Event("end", float(curve.roof[-1]), float(curve.shear[-1])))
