"""What a STAAD or ETABS file says, in kN and m with z upward, before anything is made of it.

Readers give this and writers take it. `line` is where a thing stands in the file, from 1, and
`name` is what the file calls it. Joints, members and plates are referred to by their places.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

RemarkKind = Literal["warning", "approximated", "left out"]
Xyz = tuple[float, float, float]
# In torsion, then in bending in the plane of axis 1 and of axis 2, as `MemberList.released`.
Release = tuple[bool, bool, bool]
NO_RELEASE: Release = (False, False, False)


@dataclass(frozen=True, slots=True)
class Remark:
    """Something that the user should know of how the file was read.

    `share` is the part of the weight, or of the members, that it concerns, from 0 to 1.
    """

    kind: RemarkKind
    text: str  # whole sentences, without the lines or the share
    lines: tuple[int, ...]
    share: float | None = None
    of: Literal["weight", "members"] = "members"


@dataclass(frozen=True, slots=True)
class Joint:
    name: str
    line: int
    at: Xyz


@dataclass(frozen=True, slots=True)
class FileMaterial:
    name: str
    line: int
    modulus: float
    shear_modulus: float
    weight_kn_m3: float
    fck_mpa: float | None = None  # the cube strength, where the file has one
    steel: bool = False


@dataclass(frozen=True, slots=True)
class Modifiers:
    """The factors on a section's gross values. A value given outright is held as its factor."""

    area: float = 1.0
    inertia_1: float = 1.0
    inertia_2: float = 1.0
    torsion: float = 1.0
    shear_area: float = 1.0  # infinite where the member does not deform in shear
    weight: float = 1.0


@dataclass(frozen=True, slots=True)
class Section:
    """A rectangle or circle, with the axes of `Sections`."""

    name: str
    line: int
    size_1: float
    size_2: float
    material: FileMaterial
    circular: bool = False

    @property
    def area(self) -> float:
        return self.size_1 * self.size_2 * (math.pi / 4 if self.circular else 1.0)


@dataclass(frozen=True, slots=True)
class Member:
    """A column, beam or diagonal.

    Axis 1 of an upright member is x, turned anticlockwise from above by `angle_deg`, whichever way
    the member runs. In any other it is in the vertical plane, and `angle_deg` rolls it.
    """

    name: str
    line: int
    ends: tuple[int, int]
    section: Section
    angle_deg: float = 0.0
    factors: Modifiers = Modifiers()
    released: tuple[Release, Release] = (NO_RELEASE, NO_RELEASE)
    axial_only: bool = False
    rigid_ends: tuple[float, float] = (0.0, 0.0)  # the lengths that do not deform
    rigid_zone: float = 0.0  # or else the share of each joint's half size that does not
    # A masonry strut or a steel brace, where the file was written here and says so.
    role: Literal["", "infill", "brace"] = ""

    @property
    def weight_kn_m(self) -> float:
        return self.section.area * self.section.material.weight_kn_m3 * self.factors.weight

    def turned(self) -> "Member":
        """Return the member with its axes 1 and 2 exchanged."""
        section, factors = self.section, self.factors
        start, end = ((torsion, two, one) for torsion, one, two in self.released)
        return replace(
            self,
            section=replace(section, size_1=section.size_2, size_2=section.size_1),
            factors=replace(factors, inertia_1=factors.inertia_2, inertia_2=factors.inertia_1),
            released=(start, end),
        )


@dataclass(frozen=True, slots=True)
class Plate:
    """A piece of slab or wall. One with no material only carries load, or is an opening."""

    name: str
    line: int
    corners: tuple[int, ...]
    thickness: float
    material: FileMaterial | None
    bends: bool = True  # false for a membrane
    opening: bool = False
    in_plane_factor: float = 1.0
    bending_factor: float = 1.0
    weight_factor: float = 1.0
    # Of a wall that was solved here as a pier between openings, as `frame.Wall` has them.
    rigid_ends: tuple[float, float] = (0.0, 0.0)
    area_factor: float = 1.0


@dataclass(frozen=True, slots=True)
class Support:
    """A joint's stiffness along x, y and z, then about them. 0 is free, and infinity is held."""

    line: int
    joint: int
    stiffness: tuple[float, float, float, float, float, float]


@dataclass(frozen=True, slots=True)
class SelfWeight:
    line: int
    factor: float
    members: tuple[int, ...] | None = None  # None for all
    plates: tuple[int, ...] | None = None


@dataclass(frozen=True, slots=True)
class JointLoad:
    line: int
    joint: int
    kn: float
    polar_kn_m2: float = 0.0  # of a seismic weight, about its own vertical axis


@dataclass(frozen=True, slots=True)
class MemberLoad:
    """A load that varies evenly between two shares of the length. At one place it is in kN."""

    line: int
    member: int
    kn_m: tuple[float, float]
    between: tuple[float, float] = (0.0, 1.0)


@dataclass(frozen=True, slots=True)
class PlateLoad:
    line: int
    plate: int
    kn_m2: float


@dataclass(frozen=True, slots=True)
class FloorLoad:
    """A load on every closed loop of beams within the ranges, or among the listed members."""

    line: int
    kn_m2: float
    ranges: tuple[tuple[float, float], tuple[float, float], tuple[float, float]]
    members: tuple[int, ...] | None = None
    one_way: bool = False


Load = SelfWeight | JointLoad | MemberLoad | PlateLoad | FloorLoad  # each is positive downward


@dataclass(frozen=True, slots=True)
class LoadCase:
    name: str
    line: int
    kind: Literal["dead", "imposed"]
    loads: tuple[Load, ...]


@dataclass(frozen=True, slots=True)
class Weights:
    """The seismic definition or the mass source, with the shares already in its loads."""

    line: int
    loads: tuple[Load, ...]
    counts_base: bool  # what reaches the supports is in the total weight, as STAAD has it


@dataclass(frozen=True, slots=True)
class Seismic:
    """The site and the code. What the file does not give is None."""

    line: int
    edition: int | None = None
    zone_factor: float | None = None
    soil: Literal["hard", "medium", "soft"] | None = None
    importance: float | None = None
    reduction: float | None = None
    damping: float | None = None
    period: Literal["bare_frame", "infilled", "walls", "computed", "given"] | None = None
    period_s: tuple[float | None, float | None] = (None, None)  # along x and y, where given
    # For a writer whose program lacks the edition: the static base shear over the weight along x
    # and y, and the design spectrum as (period, Ah) where it is not that of 2016.
    coefficient: tuple[float | None, float | None] = (None, None)
    spectrum: tuple[tuple[float, float], ...] = ()
    performance: float | None = None  # K of 1984, whose zone is given by its later factor


@dataclass(frozen=True)
class FileModel:
    program: Literal["STAAD.Pro", "ETABS"]
    title: str
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    plates: tuple[Plate, ...] = ()
    supports: tuple[Support, ...] = ()
    cases: tuple[LoadCase, ...] = ()
    weights: Weights | None = None
    seismic: Seismic | None = None
    storeys: tuple[tuple[str, float], ...] = ()  # names and levels from the lowest, where named
    diaphragms: tuple[float, ...] = ()  # the levels that the file itself makes rigid
    steel_mpa: float | None = None  # the yield strength of the main bars
    remarks: tuple[Remark, ...] = ()
    # It is a case that was solved here: nothing is to be merged, moved or cut anew.
    as_solved: bool = False

    @cached_property
    def loads(self) -> list[Load]:
        """Return the loads of every case, and those of the seismic weight."""
        weights = self.weights.loads if self.weights else ()
        return [*(load for case in self.cases for load in case.loads), *weights]
