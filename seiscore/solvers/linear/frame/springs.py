"""Every member as springs at one point, on rigid links to its two joints.

About the middle of its flexible length a prismatic member's six deformations are uncoupled, shear
deformation included, so this is the exact stiffness. Rigid zones and the arms of walls are only
longer arms. With a hinge at one end the same holds about that hinge.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.model.description import Building
from seiscore.model.topology import MOMENT_1, MOMENT_2, NONE, TORSION
from seiscore.pooled import Pooled, apply, joined, where
from seiscore.solvers.linear.frame.fields import ONE, ZERO
from seiscore.solvers.linear.frame.rigidities import Rigidities

# The ends at which a member is hinged in one plane.
NEITHER, START, END, BOTH = range(4)


@dataclass(frozen=True)
class SpringElements:
    member: Ints  # that each is, or is a part of; NONE for a footing
    joints: Ints  # (element, 2): a footing starts at NONE
    fields: list[Pooled | int]  # in the order of `fields.py`


def elements_of(building: Building, rigidities: Rigidities) -> Iterator[SpringElements]:
    """Return the elements: one for each member in order, then any second ones, then the footings.

    A member has a second where its two planes need two centres.
    """
    count = building.members.prismatic
    one, two = (end_releases(building, action) for action in (MOMENT_1, MOMENT_2))
    apart = (one != two) & (one != BOTH) & (two != BOTH)
    yield _prismatic(building, rigidities, np.arange(count), one, np.where(apart, BOTH, two), True)
    if count < len(building.members):
        yield _diagonals(building)
    if apart.any():
        second = np.flatnonzero(apart)
        yield _prismatic(
            building, rigidities, second, np.full(len(second), BOTH), two[apart], False
        )
    if building.springs is not None:
        feet, (*along, about_x, about_y, about_z) = building.feet, building.springs
        none = np.full(len(feet), NONE)
        springs: list[Pooled | int] = [*along, ZERO, about_x, about_y, about_z]
        at = building.points[feet]
        fields = [*at, ONE, ZERO, *springs, ZERO, ONE, ZERO, ZERO]
        yield SpringElements(none, np.column_stack([none, feet]), fields)


def end_releases(building: Building, action: int) -> Ints:
    """Return which ends of each column, beam and wall are hinged: NEITHER, START, END or BOTH."""
    return building.members.released[: building.members.prismatic, :, action] @ np.array(
        [START, END]
    )


def sway_stiffness(bending: Floats, shear_flexibility: Floats, length: Floats) -> Floats:
    """Return the shear force for a unit sideways movement of one end, with neither end turning."""
    return 1 / (length * (length * length / (12 * bending) + shear_flexibility))


def _prismatic(
    building: Building, rigidities: Rigidities, rows: Ints, one: Ints, two: Ints, whole: bool
) -> SpringElements:
    """Return these members as springs.

    `one` and `two` are their `end_releases` in the planes of axes 1 and 2. Unless `whole`, they
    have no axial or torsional stiffness.
    """
    members, flexible = building.members, rigidities.flexible_length[rows]
    is_beam = members.kind[rows] == "beam"
    twists = whole & (end_releases(building, TORSION)[rows] == NEITHER)
    beam = Pooled.shared(is_beam)
    xx, yy, zz, *rotation = apply(
        _springs,
        beam,
        flexible,
        rigidities.axial[rows] * whole,
        where(twists, rigidities.torsion[rows], 0.0),
        rigidities.shear_flexibility[rows],
        *(bending[rows] for bending in rigidities.bending),
        *map(Pooled.shared, (one, two)),
    )
    share = Pooled.shared(np.array([0.5, 0.0, 1.0, 0.5])[np.where(one == BOTH, two, one)])
    to_start, length = flexible * share, building.length[rows]
    reach = ((rigidities.rigid_start[rows] + to_start) / length).merged()
    offsets = [offset[rows] for offset in building.offsets]
    starts = building.points[members.start[rows]]
    centre = [start + offset * reach for start, offset in zip(starts, offsets, strict=True)]
    turn = [
        where(is_beam, offset / length, own[rows]).merged()
        for offset, own in zip(offsets, building.sections.axis, strict=False)
    ]
    fields = [*centre, *turn, xx, yy, zz, ZERO, *rotation, beam, 1 - beam]
    ends = np.column_stack([members.start[rows], members.end[rows]])
    return SpringElements(rows, ends, [*fields, to_start, flexible - to_start])


def _springs(
    beam: Floats, length: Floats, axial: Floats, torsion: Floats, shear: Floats, *planes: Floats
) -> tuple[Floats, ...]:
    """Return the springs along x, y and z, then about them.

    `planes` has the two E I, then the two planes' hinges.
    """
    sway, turn = [], []
    for bending, hinge in zip(planes[:2], planes[2:], strict=True):
        pivots = ((hinge == START) | (hinge == END)) * (length * length / (4 * bending))
        sway.append((hinge != BOTH) * sway_stiffness(bending, shear + pivots, length))
        turn.append((hinge == NEITHER) * bending / length)
    stretch, twist = axial / length, torsion / length
    level = (stretch, sway[1], sway[0], twist, turn[0], turn[1])
    upright = (sway[0], sway[1], stretch, turn[1], turn[0], twist)
    return tuple(np.where(beam > 0, *pair) for pair in zip(level, upright, strict=True))


def diagonal_rigidity(building: Building) -> Pooled:
    """Return each diagonal's E A: half that of its panel, unless it is a single one."""
    members = building.members[building.members.prismatic :]
    strut, steel = members.kind == "infill", building.braces.rigidity
    masonry = building.infill.rigidity[members.whole * strut] if strut.any() else steel
    half: Pooled = where(strut, masonry, steel) / 2
    if not len(single := building.single_diagonals):
        return half
    return joined([half[: -len(single)], Pooled.shared(single.rigidity, len(building))])


def _diagonals(building: Building) -> SpringElements:
    """Return the diagonals as elements. Any point on a bar's line serves as its centre."""
    members, rows = building.members, slice(building.members.prismatic, None)

    def bar(
        rigidity: Floats, length: Floats, x: Floats, y: Floats, z: Floats
    ) -> tuple[Floats, ...]:
        run = np.sqrt(x * x + y * y)
        level, rise, k = run / length, z / length, rigidity / length
        return x / run, y / run, k * level * level, k * rise * rise, k * level * rise, level, rise

    offsets = (offset[rows] for offset in building.offsets)
    cosine, sine, xx, zz, xz, *axis = apply(
        bar, diagonal_rigidity(building), building.length[rows], *offsets
    )
    springs = [xx, ZERO, zz, xz, ZERO, ZERO, ZERO]
    fields = [*building.points[members.start[rows]], cosine, sine, *springs, *axis, ZERO, ZERO]
    ends = np.column_stack([members.start[rows], members.end[rows]])
    return SpringElements(np.arange(len(members))[rows], ends, fields)
