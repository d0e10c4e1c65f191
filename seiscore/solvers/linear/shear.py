"""The shear model: rigid beams, so that each storey is one spring in each direction."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, GRAVITY, Direction, Floats, sum_from_top
from seiscore.faults import Invalid
from seiscore.model.description import Bays, Building, Masses
from seiscore.model.load_path import floating_posts
from seiscore.model.topology import NONE
from seiscore.pooled import Pooled, aligned, apply
from seiscore.solvers.linear.floors import (
    CARRIERS,
    FORCES,
    GroundColumns,
    ModelledMembers,
    ModelOptions,
    System,
)
from seiscore.working import Formula, Step, formula, n, worked


@dataclass(frozen=True)
class ShearModel:
    """Storeys as springs.

    With given stiffnesses nothing is known of the members, and their forces are NaN.
    """

    building: Building
    options: ModelOptions
    systems: tuple[System, ...]
    column_stiffness: dict[Direction, Pooled]  # of each column
    carried: dict[Direction, dict[str, Floats]]  # (batch, floor): the stiffness of each carrier

    def ground_columns(self, direction: Direction) -> GroundColumns:
        building, supports = self.building, self.building.supports
        index, pools = aligned(
            self.column_stiffness[direction][supports], building.length[supports]
        )
        stiffness, length = (pool.T for pool in np.broadcast_arrays(*pools))
        count = np.broadcast_to(np.bincount(index).astype(float), length.shape)
        shear = np.zeros((*count.shape, building.floors))
        shear[:, :, 0] = stiffness
        moments = shear[:, :, None] * (length[:, :, None] * [0.5, -0.5])[..., None]
        return GroundColumns(count, length, shear, moments, index)

    def column_step(self, direction: Direction, row: int, inertia: float) -> Step:
        """Return the working for one column's sway stiffness, in the first building."""
        building = self.building
        stiffness = self.column_stiffness[direction].first[building.members.whole[row]]
        modulus, length = building.sections.modulus.first[row], building.length.first[row]
        return worked(_column_stiffness, stiffness, E_c=modulus, I=inertia, L=length)

    def plinth_motion(self, direction: Direction) -> None:
        return None

    def stiffness_over_plinth(self) -> None:
        return None

    def storey_shears(self, direction: Direction, displacement: Floats) -> dict[str, Floats]:
        drift = np.diff(displacement, prepend=0.0)
        return {kind: stiffness * drift for kind, stiffness in self.carried[direction].items()}

    def members(self) -> ModelledMembers:
        """Return only the columns: rigid beams leave the forces in the other members unknown."""
        columns = self.building.members.of_kind("column")
        length = self.building.length[columns].dense
        return ModelledMembers(
            self.building.members[columns], length, np.ones(length.shape, dtype=bool)
        )

    def member_forces(self, direction: Direction, displacement: Floats) -> Floats:
        """Return the shears and moments. Axial force is NaN: the model does not find it."""
        members = self.members()
        drift = np.diff(displacement, axis=1, prepend=0.0)[:, members.listed.floor]
        shear = self.column_stiffness[direction].dense[..., None] * drift
        forces = np.zeros((*shear.shape[:2], len(FORCES), shear.shape[2]))
        plane, moment = DIRECTIONS.index(direction) + 1, shear * members.length[..., None] / 2
        found: dict[str, Floats | float] = {
            "axial": np.nan,
            f"shear_{plane}": shear,
            f"moment_{plane}_start": moment,
            f"moment_{plane}_end": -moment,
        }
        for name, values in found.items():
            forces[:, :, FORCES.index(name)] = values
        return forces


def shear_model(
    building: Building,
    masses: Masses,
    options: ModelOptions,
    given: dict[Direction, Floats],
) -> ShearModel:
    """Return the model, with the storey stiffnesses (batch, floor) that are `given`."""
    _refuse_what_it_cannot_hold(building, options)
    systems, columns, carried = [], {}, {}
    stiffness: Floats
    for direction in building.directions:
        if direction in given:
            stiffness = given[direction]
            columns[direction] = Pooled.alike(np.full(len(building), np.nan), len(building.posts))
            carried[direction] = dict.fromkeys(CARRIERS, np.full(stiffness.shape, np.nan))
        else:
            columns[direction] = _column_stiffness(building, direction, options)
            carried[direction] = _carried(building, direction, columns[direction])
            stiffness = np.sum(list(carried[direction].values()), axis=0)
        first_order = _chain(stiffness) if options.p_delta else None
        if options.p_delta:
            loss = sum_from_top(masses.weight) / building.storey_height
            stiffness = stiffness - loss
            carried[direction]["column"] = carried[direction]["column"] - loss
        mass = masses.weight / GRAVITY
        systems.append(System((direction,), mass, _chain(stiffness), first_order))
    return ShearModel(building, options, tuple(systems), columns, carried)


def _refuse_what_it_cannot_hold(building: Building, options: ModelOptions) -> None:
    posts, members, level = building.posts, building.members, building.joints.level
    cosine, sine = building.sections.axis
    x, y, _ = (each.first[members.prismatic :] for each in building.offsets)
    beyond = {
        "RC walls": len(building.walls) > 0,
        "part floors on a slope": building.partial_floors > 0,
        "part-height infill": members.piece[members.of_kind("column")].any(),
        "removed or floating columns": not posts.standing.all(),
        "a plinth": (level[posts.top] < 0).any(),
        "columns that pass a floor": (level[posts.top] - level[posts.foot] > 1).any(),
        "pinned feet or springs": building.springs is not None,
        "the stiffness of slabs": options.slab != "none",
        "hinged members": members.released[members.role != "secondary"].any(),
        "columns turned off the grid": (cosine * sine).pool.any(),
        "the model file's own diagonals": len(building.single_diagonals) > 0,
        "struts or braces that are skew in plan": (x * y).any(),
        "floating columns": floating_posts(building).any(),
    }
    for what, present in beyond.items():
        if present:
            raise Invalid(
                f"analysis.model: the shear model cannot represent {what}. "
                "Use analysis.model=frame."
            )


@formula("Its stiffness", "k = 12 E_c I / L^3", "kN/m")
def _column_stiffness(building: Building, direction: Direction, options: ModelOptions) -> Pooled:
    columns, along_x = building.members.of_kind("column"), float(direction == "x")
    sections, circular = building.sections[columns], building.members.circular[columns]
    inertia = sections.inertia_along(circular, along_x, 1 - along_x)
    own = building.properties
    inertia = inertia * (own.inertia_1 if along_x else own.inertia_2)[columns]
    stiffness: Pooled = apply(
        lambda e, i, length: (
            (12 * options.column_inertia_factor) * e * i / (length * length * length)
        ),
        sections.modulus,
        inertia,
        building.length[columns],
    )
    return stiffness


def _carried(building: Building, direction: Direction, column: Pooled) -> dict[str, Floats]:
    def of_diagonals(bays: Bays, rigidity: Pooled | Floats) -> Floats:
        if not len(bays):
            return np.zeros_like(building.elevation)
        stiffness: Pooled = apply(_pair_of_diagonals, bays.span, *bays.rises) * rigidity
        floor = np.where(bays.panels.along == direction, bays.panels.floor, NONE)
        return stiffness.sums(floor, building.floors)

    return {
        "column": column.sums(building.posts.floor, building.floors),
        "wall": np.zeros_like(building.elevation),
        "brace": of_diagonals(building.braces, building.braces.rigidity),
        "infill": of_diagonals(building.infill, building.infill.rigidity),
    }


def _pair_of_diagonals(span: Floats, *rises: Floats) -> Floats:
    """Return cos^2(theta) / L. On a slope the two diagonals differ, and each counts for half."""
    squares = [span**2 + rise**2 for rise in rises]
    return span**2 * sum(0.5 / (square * np.sqrt(square)) for square in squares)


def diagonal_step(name: str, symbols: str, bays: Bays, row: int, rigidity: float) -> Step:
    """Return the working of a panel's stiffness in the first building. `symbols` writes its E A."""
    span, rises = bays.span.first[row], [rise.first[row] for rise in bays.rises]
    lengths = np.unique(np.hypot(span, rises))
    terms = " + ".join(f"({n(span)} / {n(each)})^2 / {n(each)}" for each in lengths)
    at = {symbols: rigidity, "cos^2 θ / L": terms if len(lengths) == 1 else f"({terms}) / 2"}
    rule = Formula(name, f"k = {symbols} cos^2 θ / L", "kN/m")
    return worked(rule, rigidity * _pair_of_diagonals(span, *rises), **at)


def _chain(springs: Floats) -> Floats:
    """Return the stiffness matrix of storey springs (batch, floor) in series."""
    batch, floors = springs.shape
    matrix = np.zeros((batch, floors * floors))
    matrix[:, :: floors + 1] = springs
    matrix[:, : -1 : floors + 1] += springs[:, 1:]
    matrix[:, 1 :: floors + 1] = matrix[:, floors :: floors + 1] = -springs[:, 1:]
    return matrix.reshape(batch, floors, floors)
