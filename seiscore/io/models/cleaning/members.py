"""The file's members as columns, beams and diagonals, each running upward or toward +x."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from typing import Literal, Protocol

import numpy as np

from seiscore.arrays import Ints
from seiscore.io.models.cleaning.points import DistinctPoints
from seiscore.io.models.file_model import FileModel, Member, Modifiers
from seiscore.io.models.remarks import Remarks, refusal
from seiscore.io.models.shapes import gross_section

Kind = Literal["column", "beam", "diagonal"]
NO_SOURCE = -1
SQUARE_DEG = 0.5  # a roll this near to a right angle is one


@dataclass(slots=True)
class Piece:
    """A length of a member from the point `start` to `end`, which replace `member.ends`."""

    kind: Kind
    member: Member
    start: int
    end: int
    source: int = NO_SOURCE  # its place among the file's members: a spandrel has none
    between: tuple[float, float] = (0.0, 1.0)  # its start and end along that member


def classify(
    model: FileModel, points: DistinctPoints, remarks: Remarks
) -> tuple[list[Piece], list[Piece]]:
    """Return the members that can be in the frame, and those that slope without being pinned."""
    pieces, sloping, rolled, short = [], [], [], []
    for source, member in enumerate(model.members):
        start, end = points.of[member.ends[0]], points.of[member.ends[1]]
        if start == end:
            short.append(member)
            continue
        a, b, between = points.at[start], points.at[end], (0.0, 1.0)
        if (a[2], a[0], a[1]) > (b[2], b[0], b[1]):
            start, end, between = end, start, (1.0, 0.0)
            if member.released[0] != member.released[1] or any(member.rigid_ends):
                member = replace(
                    member, released=member.released[::-1], rigid_ends=member.rigid_ends[::-1]
                )
        kind: Kind = "beam" if a[2] == b[2] else "column" if a[:2] == b[:2] else "diagonal"
        if kind == "diagonal":
            if not (member.axial_only or all(all(each[1:]) for each in member.released)):
                sloping.append(Piece(kind, member, start, end, source, between))
                continue
        elif member.axial_only:
            pinned = ((True, True, True), (False, True, True))
            member = replace(member, axial_only=False, released=pinned)
        if kind == "beam" and member.angle_deg:
            quarters = round(member.angle_deg / 90)
            if abs(member.angle_deg - 90 * quarters) > SQUARE_DEG and not member.section.circular:
                rolled.append(member)
            member = replace(member.turned() if quarters % 2 else member, angle_deg=0.0)
        pieces.append(Piece(kind, member, start, end, source, between))
    if rolled:
        raise refusal("member", rolled, "is a beam rolled on its axis. Use 0 or 90 degrees.")
    remarks.of_members("left out", "No length is left to {}, once the joints are tidied.", short)
    return pieces, sloping


class Linked(Protocol):
    start: int
    end: int


def joints_of(links: Sequence[Linked]) -> Ints:
    """Return the joints (link, start or end)."""
    return np.array([[each.start for each in links], [each.end for each in links]], dtype=np.intp).T


def side_by_side(members: list[Member]) -> Member:
    """Return one member with the stiffness and weight of several between the same joints."""
    main = max(members, key=lambda member: (member.section.area, -member.line))
    total = sum(_properties(member, member.factors) for member in members)
    own = _properties(main, Modifiers())
    factors = np.divide(total, own, out=np.ones(len(own)), where=own > 0)
    return replace(main, factors=Modifiers(*factors.tolist()))


def _properties(member: Member, factors: Modifiers) -> np.ndarray:
    """Return what each of `Modifiers` multiplies, times the material's own part in it."""
    section, material = member.section, member.section.material
    gross = gross_section(section.size_1, section.size_2, section.circular)
    modulus, shear_modulus = material.modulus, material.shear_modulus
    of_material = modulus, modulus, modulus, shear_modulus, shear_modulus, material.weight_kn_m3
    return np.prod([(*gross[:4], gross.area, gross.area), of_material, astuple(factors)], axis=0)
