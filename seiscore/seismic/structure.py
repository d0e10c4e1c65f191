"""All that is worked out once for a structure, whatever the zone, soil or record."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from seiscore.arrays import Direction, Floats, sum_from_top
from seiscore.codes.is1893.common import force_shares
from seiscore.model.description import Building, Masses
from seiscore.seismic.response_operator import ResponseOperator, response_operator
from seiscore.solvers.linear.floors import LEVER, Freedom, Model, System
from seiscore.solvers.linear.shear import ShearModel
from seiscore.solvers.modal.modes import Modes, natural_modes
from seiscore.solvers.modal.motion import Motion, static_motion

T = TypeVar("T")


@dataclass(frozen=True)
class Lateral:
    """A structure along one direction. Arrays are (batch, floor)."""

    direction: Direction
    modes: Modes  # those that the dynamic methods use: the model's own, unless they are given
    own_modes: Modes
    force_shares: Floats  # of the static base shear
    unit_motion: Motion  # under those forces, for a base shear of 1 kN
    unit_quantities: Floats  # the operator applied to that motion
    stiffness: Floats  # storey shear over drift, under those forces
    held_stiffness: Floats  # force over movement, with the floors below held still
    shares: dict[str, Floats]  # of the storey shear, by carrier, under those forces
    eccentricity: Floats  # the centre of mass less that of rigidity, across the direction
    operator: ResponseOperator

    @property
    def unit_displacement(self) -> Floats:
        return self.unit_motion.displacement[:, self.own_modes.system.dof_slice(self.direction), 0]

    @property
    def twists(self) -> bool:
        return "rz" in self.modes.system.freedoms

    @property
    def modes_are_given(self) -> bool:
        return self.modes is not self.own_modes


@dataclass(frozen=True)
class Structure:
    """A batch of buildings with their masses, their model and their modes."""

    building: Building
    masses: Masses
    model: Model
    lateral: dict[Direction, Lateral]

    @property
    def modes(self) -> dict[Direction, Modes]:
        """Return the modes by direction. In the frame model, both directions have the same."""
        return {direction: each.modes for direction, each in self.lateral.items()}

    def once(self, key: Hashable, work: Callable[[], T]) -> T:
        """Return `work()`, cached under this key for every loading of the structure."""
        if key not in self._kept:
            self._kept[key] = work()
        return cast(T, self._kept[key])

    @cached_property
    def _kept(self) -> dict[Hashable, Any]:
        return {}


def solve_structure(building: Building, masses: Masses, model: Model) -> Structure:
    solved = [natural_modes(system) for system in model.systems]
    shares = force_shares(masses.weight, building.elevation)
    shear = sum_from_top(shares)
    # In a chain of springs without P-delta, the two stiffnesses are one.
    chain = isinstance(model, ShearModel)
    differ = (each for each in model.systems if not chain or each.first_order is not None)
    over_plinth = model.stiffness_over_plinth()
    held = {
        way: k for system in differ for way, k in stiffness_held_below(system, over_plinth).items()
    }
    lateral = {}
    for direction in building.directions:
        modes = next(each for each in solved if direction in each.system.freedoms)
        unit, ground = static_motion(modes, {direction: shares}), model.ground_columns(direction)
        plinth = model.plinth_motion(direction)
        operator = response_operator(modes.system, building, masses, ground, plinth, direction)
        quantities = operator.apply(unit.force, unit.displacement, unit.displacement)
        carried = model.storey_shears(direction, unit.displacement[..., 0])
        stiffness = shear / np.abs(quantities[:, operator.rows["drift"], 0])
        lateral[direction] = Lateral(
            direction=direction,
            modes=modes,
            own_modes=modes,
            force_shares=shares,
            unit_motion=unit,
            unit_quantities=quantities,
            stiffness=stiffness,
            held_stiffness=held.get(direction, stiffness),
            shares={kind: part / shear for kind, part in carried.items()},
            eccentricity=_eccentricity(modes, direction),
            operator=operator,
        )
    return Structure(building, masses, model, lateral)


def _eccentricity(modes: Modes, direction: Direction) -> Floats:
    """Return each floor's centre of mass less its centre of rigidity.

    A floor's centre of rigidity is where a force on it alone does not turn it.
    """
    system = modes.system
    along = modes.shapes[:, system.dof_slice(direction)]
    if "rz" not in system.freedoms:
        return np.zeros(along.shape[:2])
    turn = modes.shapes[:, system.dof_slice("rz")]
    coupled, direct = (
        np.einsum("bfm,bfm,bm->bf", turn, each, modes.omega**-2) for each in (along, turn)
    )
    return LEVER[direction] * coupled / direct


def stiffness_held_below(
    system: System, over_plinth: Floats | None = None
) -> dict[Freedom, Floats]:
    """Return the force on each floor's centre of mass over its movement: (batch, floor) by freedom.

    That floor may turn and move sideways, and those above it follow freely. Eliminating the floors
    from the roof down leaves just that stiffness in each diagonal block of the Cholesky factor.

    P-delta is left out: it takes more from a lower storey, so every uniform frame would be soft.
    A plinth is held too: `over_plinth` is the stiffness that the floors then have.
    """
    stiffness = system.elastic_stiffness if over_plinth is None else over_plinth
    batch, count = len(system.mass), len(system.freedoms)
    floors = system.mass.shape[1] // count
    order = (np.arange(floors)[::-1, None] + floors * np.arange(count)).ravel()
    factor = np.linalg.cholesky(stiffness[:, order[:, None], order])
    blocks = np.einsum("bfifj->ijbf", factor.reshape(batch, floors, count, floors, count))
    found = {}
    for loaded, freedom in enumerate(system.freedoms):
        # The flexibility is the squared length of this column of the block's inverse.
        column = {loaded: 1 / blocks[loaded, loaded]}
        for row in range(loaded + 1, count):
            column[row] = -sum(blocks[row, j] * x for j, x in column.items()) / blocks[row, row]
        found[freedom] = 1 / np.square(list(column.values())).sum(axis=0)[:, ::-1]
    return found
