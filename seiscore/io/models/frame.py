"""A cleaned model: columns, level beams, walls and diagonals on floors, with its loads placed.

It is one building, in kN and m, with z upward from the lowest support. Floors count from 0.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeVar

from seiscore.arrays import Floats
from seiscore.io.models.file_model import FileMaterial, Member, Remark, Seismic, Support

SAME_LEVEL_M = 1e-6


@dataclass(frozen=True, slots=True)
class Wall:
    """One storey of a straight RC wall."""

    name: str
    line: int
    feet: tuple[int, int]  # joints
    heads: tuple[int, int]
    thickness: float
    material: FileMaterial
    inertia_factor: float = 1.0
    weight_factor: float = 1.0
    # The joints between its two feet, and between its two heads, at which something meets it.
    along_foot: tuple[int, ...] = ()
    along_head: tuple[int, ...] = ()
    on_edges: tuple[int, ...] = ()  # where diagonals end, part-way up it
    rigid_ends: tuple[float, float] = (0.0, 0.0)  # of a pier, where spandrels hold it
    area_factor: float = 1.0
    bending_factor: float | None = None  # on its inertia out of its plane, if not `inertia_factor`

    @property
    def joints(self) -> tuple[int, ...]:
        return *self.feet, *self.along_foot, *self.heads, *self.along_head, *self.on_edges


@dataclass(frozen=True, slots=True)
class Cell:
    """A loop of beams or wall heads on a floor, with no beam across it."""

    line: int
    floor: int
    joints: tuple[int, ...]  # every one on its outline, anticlockwise from above
    thickness: float  # of its slab: 0 where the file has only loads there, or nothing
    material: FileMaterial | None
    bending_factor: float  # 0 for a membrane
    dead_kn_m2: float  # all of it, the slab's own weight included
    imposed_kn_m2: float


@dataclass(frozen=True, slots=True)
class PlacedLoad:
    """A load on a joint, in kN, or on a beam, as a `MemberLoad` is."""

    kind: Literal["dead", "imposed"]
    on_joint: bool
    place: int
    size: tuple[float, float]
    between: tuple[float, float] = (0.0, 1.0)


@dataclass(frozen=True)
class LumpedWeights:
    """Seismic weights at points. Each array is (lump,).

    A weight between two floors is shared by the lever rule, for which a plinth is the ground. One
    that rests on a support has z = 0, on a hill too.
    """

    name: str  # what they are, such as "slab" or "member loads"
    weight: Floats
    x: Floats
    y: Floats
    z: Floats
    gyration_squared: Floats  # about its own centre


@dataclass(frozen=True, eq=False)
class Frame:
    program: str
    points: Floats  # (joint, 3), exactly equal where they are meant to be
    levels: tuple[float, ...]  # of the floors, which are rigid; a plinth is not one
    level_names: tuple[str, ...]
    plinth: float | None  # the level of tie beams that have no floor
    # Each runs from one joint to the next at which something meets it.
    columns: tuple[Member, ...]  # upward
    beams: tuple[Member, ...]
    diagonals: tuple[Member, ...]  # pin-ended, upward
    walls: tuple[Wall, ...]
    supports: tuple[Support, ...]
    cells: tuple[Cell, ...]
    # The own weight of the members and walls is in neither `loads` nor `lumps`, so that their
    # sizes can change. It counts this many times in the dead load, and in the seismic weight.
    own_weight_in_dead: float
    own_weight_in_seismic: float
    loads: tuple[PlacedLoad, ...]
    lumps: tuple[LumpedWeights, ...]
    counts_base: bool
    seismic: Seismic | None
    steel_mpa: float | None
    remarks: tuple[Remark, ...]
    # What a file that was written here says in comments, having no command for it.
    settings: tuple[tuple[str, str], ...] = ()
    base_level: float = 0.0  # of the lowest support, as the file has it

    @property
    def has_shells(self) -> bool:
        """Return whether any slab bends."""
        return any(cell.thickness and cell.bending_factor for cell in self.cells)


Part = TypeVar("Part", Member, Wall, Cell)
_JOINT_FIELDS = {
    Member: ("ends",),
    Wall: ("feet", "heads", "along_foot", "along_head", "on_edges"),
    Cell: ("joints",),
}


def with_joints(part: Part, new: Mapping[int, int]) -> Part:
    """Return a member, wall or cell with its joints renumbered."""
    joints: dict[str, Any] = {
        name: tuple(new[joint] for joint in getattr(part, name))
        for name in _JOINT_FIELDS[type(part)]
    }
    return replace(part, **joints)
