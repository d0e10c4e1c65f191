"""What every model gives the analysis: its floors' mass and stiffness, and forces from motion."""

from dataclasses import dataclass
from typing import Literal, Protocol

from seiscore.arrays import Bools, Direction, Floats, Ints
from seiscore.model.topology import MemberList
from seiscore.pooled import Pooled

Freedom = Literal["x", "y", "rz"]
FREEDOMS: tuple[Freedom, ...] = ("x", "y", "rz")

# A point at an offset d across the direction moves by LEVER d for a unit anticlockwise turn, and
# a unit force there gives the torque LEVER d.
LEVER: dict[Direction, float] = {"x": -1.0, "y": 1.0}
# What can carry a storey's shear.
CARRIERS = ("column", "wall", "brace", "infill")
# In a member's own axes. For a column or wall that is not turned, 1 is x and 2 is y: `shear_1`
# acts along x and `moment_1` is the bending that goes with it. For a beam, 1 is vertical.
FORCES = (
    "axial",
    "shear_1",
    "shear_2",
    "torsion",
    "moment_1_start",
    "moment_1_end",
    "moment_2_start",
    "moment_2_end",
)


@dataclass(frozen=True)
class ModelOptions:
    """How a building is idealised. Arrays are (batch,)."""

    column_inertia_factor: float
    beam_inertia_factor: float
    cracked: bool
    shear_deformation: bool
    rigid_zone: Floats
    p_delta: bool
    slab: str  # none, plate or flange
    # A frame's own factor for each column, beam and wall, in place of those for its kind.
    inertia_factors: Pooled | None = None


@dataclass(frozen=True)
class System:
    """The mass and stiffness of the floors.

    The degree of freedom `freedom * floors + floor` is a movement of that floor's centre of mass;
    rz is anticlockwise seen from above.
    """

    freedoms: tuple[Freedom, ...]
    mass: Floats  # (batch, dof)
    stiffness: Floats  # (batch, dof, dof)
    first_order: Floats | None = None  # the stiffness before P-delta, where that is applied

    @property
    def elastic_stiffness(self) -> Floats:
        """Return the stiffness without P-delta."""
        return self.stiffness if self.first_order is None else self.first_order

    def dof_slice(self, freedom: Freedom) -> slice:
        floors = self.mass.shape[1] // len(self.freedoms)
        start = self.freedoms.index(freedom) * floors
        return slice(start, start + floors)


@dataclass(frozen=True)
class GroundColumns:
    """The columns that stand on the ground, in the plane of one direction.

    `shear` and `moments` are per unit movement of each degree of freedom. A captive column gives
    those of its free part. Columns that are certain to act alike may share one row.
    """

    count: Floats  # (batch, row): the columns that the row stands for
    length: Floats  # (batch, row): the free length
    shear: Floats  # (batch, row, dof), positive when it resists movement along the direction
    moments: Floats  # (batch, row, 2, dof): at the foot and at the top
    row: Ints  # (column,): of each column among `Building.supports`


@dataclass(frozen=True)
class ModelledMembers:
    """The members for which a model gives forces."""

    listed: MemberList
    length: Floats  # (batch, member)
    present: Bools  # (batch, member): false for the struts of a storey that is open


class Model(Protocol):
    """What the frame model and the shear model both offer.

    Each is a frozen dataclass, so that `take` can pick buildings out of it.
    """

    @property
    def options(self) -> ModelOptions: ...

    @property
    def systems(self) -> tuple[System, ...]:
        """Return one system for the frame; one for each direction in the shear model."""

    def ground_columns(self, direction: Direction) -> GroundColumns: ...

    def plinth_motion(self, direction: Direction) -> Floats | None:
        """Return the movement (batch, stub, dof) of the tops of any stubs, for a unit one of a
        floor.
        """

    def stiffness_over_plinth(self) -> Floats | None:
        """Return the stiffness (batch, dof, dof) with any plinth held still and no P-delta, or
        None.
        """

    def storey_shears(self, direction: Direction, displacement: Floats) -> dict[str, Floats]:
        """Return the shear (batch, floor) in each of `CARRIERS`, for a displacement (batch, dof).

        The cut runs just under the floor, and takes in what stands on the ground higher up, so
        the four add up to the forces at and above that floor.
        """

    def members(self) -> ModelledMembers: ...

    def member_forces(self, direction: Direction, displacement: Floats) -> Floats:
        """Return the forces (batch, member, force, k) of displacements (batch, dof, k) that way.

        Tension is positive. The two end moments have one sign when the member bends one way
        throughout, sagging positive in a beam.
        """
