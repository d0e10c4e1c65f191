"""What the buildings of a batch share: the list of elements, and where their values are."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Floats, Ints, Shared
from seiscore.model.description import Building, Masses
from seiscore.pooled import Pooled
from seiscore.solvers.linear.frame.equations import Equations, quarter_frames, whole_frame
from seiscore.solvers.linear.frame.fields import ROTATION, TRANSLATION, ZERO, PropertyTable
from seiscore.solvers.linear.frame.numbering import Numbering, number_unknowns
from seiscore.solvers.linear.frame.rigidities import Rigidities
from seiscore.solvers.linear.frame.springs import elements_of
from seiscore.solvers.linear.frame.symmetry import Quarter, find_quarter

# How a member's own axes lie.
UPRIGHT, BEAM, BAR = range(3)


@dataclass(frozen=True, eq=False)
class Layout(Shared):
    member: Ints  # (element,): see `springs.SpringElements`
    orientation: Ints  # (member,): UPRIGHT, BEAM or BAR
    fields: Ints  # (element, field): rows of the table of values
    origins: Ints  # (block, 3): the rows that hold the point to which each block refers
    numbering: Numbering
    freedoms: int  # of each floor: 3, and 1 in a plane frame
    quarter: Quarter | None
    equations: tuple[Equations, ...]


def lay_out(building: Building, masses: Masses, rigidities: Rigidities) -> tuple[Layout, Floats]:
    """Return the layout, and the table of values (batch, row) that it points into."""
    found, table = list(elements_of(building, rigidities)), PropertyTable(len(building))
    joints = np.concatenate([each.joints for each in found])
    fields = np.concatenate([table.rows(each.fields) for each in found])
    numbering = number_unknowns(building, joints)
    centres = [Pooled(masses.centre[d].T, np.arange(building.floors)) for d in DIRECTIONS]
    origins = [table.rows(building.points[numbering.joints]), table.rows([*centres, ZERO])]
    values = table.values()

    orientation = np.where(building.members.kind == "beam", BEAM, UPRIGHT)
    orientation[building.members.prismatic :] = BAR
    freedoms = 3 if len(building.directions) > 1 else 1
    quarter = find_quarter(building, masses, numbering, joints, fields, values)
    equations = (
        [whole_frame(numbering)]
        if quarter is None
        else quarter_frames(numbering, quarter, range(freedoms))
    )
    layout = Layout(
        member=np.concatenate([each.member for each in found]),
        orientation=orientation,
        fields=fields,
        origins=np.concatenate(origins),
        numbering=numbering,
        freedoms=freedoms,
        quarter=quarter,
        equations=tuple(equations),
    )
    return layout, values


def without_diagonals(layout: Layout) -> Layout:
    fields = layout.fields.copy()
    fields[np.flatnonzero(layout.orientation == BAR), TRANSLATION:ROTATION] = ZERO
    return replace(layout, fields=fields)
