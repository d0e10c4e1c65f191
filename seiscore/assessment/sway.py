"""A building's elastic sway along one direction, and the forces that push it."""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np

from seiscore.arrays import GRAVITY, Direction, Floats
from seiscore.seismic.structure import Lateral, Structure
from seiscore.working import formula

# No floor of a sway mode moves against the roof by more than this share of the roof displacement.
_BACKWARDS = 0.05


@dataclass(frozen=True)
class SwayMode:
    """One building's dominant sway, and the forces that push it.

    Arrays are (floor,), along the direction at the centres of mass.
    """

    mass: Floats
    shape: Floats  # of the dominant mode, 1 at the roof
    period: float  # of that mode, or of a sway in its shape if that is longer
    pattern: Floats  # the forces of a unit base shear
    stiffness: float  # of the linear model under those forces: base shear over roof movement
    walled: bool
    roof: int = -1  # the floor whose movement is followed

    @property
    def weight(self) -> float:
        return GRAVITY * float(self.mass.sum())

    @property
    def participation(self) -> float:
        return participation(self.mass, self.shape)

    @property
    def mass_share(self) -> float:
        return self.participation * float(self.mass @ self.shape / self.mass.sum())


@formula("Participation factor", "Γ = Σ m φ / Σ m φ^2")
def participation(mass: Floats, shape: Floats) -> float:
    """Return the participation factor of a shape that is 1 at the roof.

    Turning is left out. It splits a sway between two modes, each of which would understate it.
    """
    return float(mass @ shape / (mass @ shape**2))


@formula("Effective period", "T_e = T_i √(K_i / K_e)", "s", "ASCE 41-17, 7.4.3.2.5")
def effective_period(period: float, initial: float, effective: float) -> float:
    """Return the period at the effective stiffness of the bilinear form."""
    return period * sqrt(initial / effective)


def sway_of(structure: Structure, direction: Direction, pattern: str) -> SwayMode:
    """Return the sway of a batch of one, with the pattern `mode`, `code` or `uniform`."""
    lateral = structure.lateral[direction]
    modes, walls = lateral.own_modes, structure.building.walls
    along = modes.system.dof_slice(direction)
    roof = structure.building.roof
    mass, (shape, period) = modes.system.mass[0, along], _sway_mode(lateral, roof)
    forces = {"mode": mass * shape, "code": lateral.force_shares[0], "uniform": mass}[pattern]
    load = np.zeros((*modes.system.mass.shape, 2))
    load[0, along] = np.column_stack([forces / forces.sum(), mass * shape])
    pushed, swayed = modes.deflect(load)[0, along].T
    # Where twist splits the sway, the mode with most mass may be the short one, which moves least.
    # This quotient weighs both, and is the mode's own period if nothing twists.
    period = max(period, 2 * pi * sqrt(mass * shape @ swayed / (mass @ shape**2)))
    walled = bool(walls.in_storeys(direction, len(mass)).any())
    return SwayMode(mass, shape, period, load[0, along, 0], 1 / float(pushed[roof]), walled, roof)


def _sway_mode(lateral: Lateral, roof: int) -> tuple[Floats, float]:
    """Return the shape and period of the mode with most mass among those that lean one way.

    Over a stiff base a higher mode may have more, and forces in its shape would pull the roof back.
    Where no mode leans one way, the deflection under the code's forces serves.
    """
    modes, direction = lateral.own_modes, lateral.direction
    along = modes.system.dof_slice(direction)
    shapes, share = modes.shapes[0, along], modes.mass_ratio(direction)[0]
    leans = (shapes * shapes[roof] > -_BACKWARDS * shapes[roof] ** 2)[: roof + 1].all(axis=0)
    leans &= modes.mainly(direction)[0] | (share == share.max())
    if leans.any():
        mode = int(np.argmax(share * leans))
        shape = shapes[:, mode] / shapes[roof, mode]
        # A limber tank room may swing against a stiff building. It is pushed along with the roof.
        shape[roof:] = shape[roof:].clip(min=1.0)
        return shape, float(modes.period[0, mode])
    moved, mass = lateral.unit_displacement[0], modes.system.mass[0, along]
    return moved / moved[roof], 2 * pi * sqrt(mass @ moved**2 / (lateral.force_shares[0] @ moved))
