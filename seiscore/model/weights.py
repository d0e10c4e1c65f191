"""Seismic weights: the take-off on centre lines, and where each floor's mass sits."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Floats, Ints
from seiscore.model.description import Bays, Building, Masses
from seiscore.model.topology import NONE
from seiscore.pooled import Pooled, apply, joined, where

_LEAST_GYRATION_M = 0.1
# Of one of each item, by the names in `weighed_items`.
UNIT_WEIGHTS = {
    "slab": "γ t l_x l_y",
    "finishes": "q l_x l_y",
    "imposed": "share × q l_x l_y",
    "beams": "γ b D l",
    "columns": "γ b D L",
    "circular": "γ (π D^2 / 4) L",
    "infill": "γ_m t H l (1 − a)",
    "walls": "γ t H l",
    "braces": "2 w √(H^2 + l^2)",
    "line load": "w l",
}


@dataclass(frozen=True)
class WeightItem:
    """Weights that go to the floors, each spread evenly between two joints: on a point, along a
    line, or over the rectangle of which they are opposite corners.
    """

    name: str
    weight: Pooled  # of each whole member or panel
    share: Pooled | float  # of it that goes here
    start: Ints
    end: Ints
    floor: Ints  # NONE where it rests on the ground

    def by_floor(self, floors: int) -> Floats:
        """Return the weight (batch, floor) that goes to each floor."""
        carried: Pooled = self.weight * self.share
        return carried.sums(self.floor, floors)


def take_off(building: Building) -> dict[str, Floats]:
    """Return each floor's weight (batch, floor), by what makes it up."""
    placed = building.placed_weights.moments
    weights = {name: np.tile(sums[0], (len(building), 1)) for name, sums in placed.items()}
    for item in weighed_items(building):
        weights[item.name] = weights.get(item.name, 0.0) + item.by_floor(building.floors)
    return weights


def taken_off_masses(building: Building) -> Masses:
    """Return the weights of the take-off, each part at its own place."""
    placed, joints = building.placed_weights, building.joints
    whole = _as_one(weighed_items(building))
    sums = sum((each[:, None] for each in placed.moments.values()), _moments(building, whole))
    # A floor on one column, or a plane frame's, may have all its weight on one line or point.
    masses = _masses(sums[0], sums, _LEAST_GYRATION_M)
    # What rests on a plinth counts in the building's weight, and so may what reaches the supports.
    supported = joints.grounded[joints.between[whole.start, 0]]
    counts = (whole.floor == NONE) & (placed.counts_base | ~supported)
    return replace(masses, at_base=placed.at_base + whole.weight.sums(counts - 1, 1)[:, 0])


def uniform_masses(building: Building, weight: Floats) -> Masses:
    """Return weights (batch, floor) spread evenly over each floor's bays."""
    slabs = building.floor_slabs.slabs
    floor = np.where(slabs.role == "balcony", NONE, slabs.floor)
    area = WeightItem(
        "area", building.floor_slabs.area, 1.0, slabs.corners[:, 0], slabs.corners[:, 2], floor
    )
    return _masses(weight, _moments(building, area))


def _unit_weight(building: Building, members: Ints, seismic: bool) -> Pooled:
    own = building.properties
    return (own.seismic_kn_m3 if seismic else own.dead_kn_m3)[members]


def weight_kn_m(building: Building, members: Ints, seismic: bool = False) -> Pooled:
    """Return the weight of a metre of some columns, beams or walls."""
    area = building.sections[members].area(building.members.circular[members])
    weight: Pooled = area * _unit_weight(building, members, seismic)
    return weight


def wall_weight(building: Building, seismic: bool = False) -> Pooled:
    walls, unit = building.walls, _unit_weight(building, building.members.of_kind("wall"), seismic)
    weight: Pooled = walls.thickness * unit * walls.height * walls.span
    return weight


def brace_weight(building: Building) -> Pooled:
    """Return the weight of both diagonals of each braced panel."""
    braces = building.braces
    weight: Pooled = apply(np.hypot, braces.height, braces.span) * (2 * braces.weight_kn_m)
    return weight


def weighed_items(building: Building) -> Iterator[WeightItem]:
    """Yield the weights.

    Floors and beams go to their floor, and what stands in a storey half to each of its ends.

    The placed weights are not among them.
    """
    floors, members = building.spanning_slabs, building.members
    for name, load in _slab_weights(building) if len(floors.slabs) else ():
        corners = floors.slabs.corners
        yield WeightItem(
            name, floors.area * load, 1.0, corners[:, 0], corners[:, 2], floors.slabs.floor
        )

    beams, columns = members.of_kind("beam"), members.of_kind("column")
    beam, column = (
        weight_kn_m(building, each, True) * building.length[each] for each in (beams, columns)
    )
    yield from _to_floors(building, "beams", beam, 1.0, members.start[beams], members.end[beams])
    for joints in (members.end[columns], members.start[columns]):
        yield from _to_floors(building, "columns", column, 0.5, joints, joints)

    yield from _halves(building, "infill", building.infill, building.infill.weight)
    if len(building.walls):
        yield from _halves(building, "walls", building.walls, wall_weight(building, True))
    if len(building.braces):
        yield from _halves(building, "braces", building.braces, brace_weight(building))
    for added in building.added_loads:
        at = np.array(added.places, dtype=np.intp)
        if added.on_joints:
            yield from _to_floors(building, added.name, added.size, 1.0, at, at)
        else:
            weight = added.size * building.length[at]
            yield from _to_floors(
                building, added.name, weight, 1.0, members.start[at], members.end[at]
            )


def _slab_weights(building: Building) -> Iterator[tuple[str, Pooled]]:
    floors = building.spanning_slabs
    yield "slab", floors.thickness * building.concrete_kn_m3
    yield "finishes", floors.finishes
    yield "imposed", floors.imposed_share * floors.imposed


def _halves(building: Building, name: str, bays: Bays, weight: Pooled) -> Iterator[WeightItem]:
    """Yield half of each panel to the floor above it, and half to what it stands on."""
    heads, feet = bays.panels.heads, bays.panels.feet
    yield from _to_floors(building, name, weight, 0.5, *heads.T)
    level = np.equal(*building.joints.level[feet.T])
    yield from _to_floors(building, name, weight[level], 0.5, *feet[level].T)
    # With one foot on the hill, only the other corner's quarter reaches the floor below. An RC
    # wall then stands wholly on the ground.
    if not level.all() and name != "walls":
        for joints in feet[~level].T:
            yield from _to_floors(building, name, weight[~level], 0.25, joints, joints)


def _to_floors(
    building: Building, name: str, weight: Pooled, share: float, start: Ints, end: Ints
) -> Iterator[WeightItem]:
    """Share a weight between the floors above and below it, by the lever rule."""
    joints, points = building.joints, building.points
    below, above = joints.between[start].T
    apart = below != above
    if not apart.any():
        yield WeightItem(name, weight, share, start, end, joints.rigid_floor[above])
        return
    height = where(apart, points.offset("z", below, above), 1.0)
    upper = where(apart, points.offset("z", below, start) / height, 1.0)
    yield WeightItem(name, weight, share * upper, start, end, joints.rigid_floor[above])
    lower = np.where(apart, joints.rigid_floor[below], NONE)
    yield WeightItem(name, weight, share * (1 - upper), start, end, lower)


def _as_one(items: Iterable[WeightItem]) -> WeightItem:
    """Return all the items as one, with their shares taken into its weights."""
    parts = list(items)
    start, end, floor = (
        np.concatenate([getattr(item, name) for item in parts])
        for name in ("start", "end", "floor")
    )
    return WeightItem(
        "all", joined([item.weight * item.share for item in parts]), 1.0, start, end, floor
    )


def _moments(building: Building, item: WeightItem) -> Floats:
    """Return (sum, batch, floor): the weight, its first moments in x and y, and its polar one."""
    sums = np.zeros((4, len(building), building.floors))
    sums[0] = item.weight.sums(item.floor, building.floors)
    for axis, direction in enumerate(DIRECTIONS, 1):
        at = building.points.along(direction)
        middle, square = apply(
            lambda a, b: ((a + b) / 2, (a * a + a * b + b * b) / 3), at[item.start], at[item.end]
        )
        first, second = apply(lambda w, m, s: (w * m, w * s), item.weight, middle, square)
        sums[axis] = first.sums(item.floor, building.floors)
        sums[3] += second.sums(item.floor, building.floors)
    return sums


def _masses(weight: Floats, sums: Floats, least_gyration: float = 0.0) -> Masses:
    """Return floors of this weight, spread as the `_moments` say."""
    with np.errstate(invalid="ignore"):  # a floor of no weight is refused by the caller
        x, y, polar = sums[1:] / sums[0]
    return Masses(weight, {"x": x, "y": y}, np.maximum(polar - x**2 - y**2, least_gyration**2))
