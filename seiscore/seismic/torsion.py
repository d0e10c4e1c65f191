"""Design eccentricity, as static torques that add to any method's results."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Direction, Floats, across
from seiscore.codes.is1893.edition import Edition
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.floors import LEVER

_CENTRED_M = 1e-9
_TIE = 1e-9


@dataclass(frozen=True)
class TorsionCases:
    """The static loads of the two cases of design eccentricity, and their displacements.

    Both arrays are (batch, dof, 3): under the floor forces, then under each case's torques.
    """

    force: Floats
    displacement: Floats

    @staticmethod
    def cases(combined: Floats, values: Floats) -> list[Floats]:
        """Return each quantity (batch, quantity) with the torsion of each case added.

        `values` (..., 3) are the quantity's under the three loads. A combined peak has no sign, so
        it takes the one that the floor forces give it.
        """
        signed = np.copysign(combined, values[..., 0])
        return [signed + values[..., case] for case in (1, 2)]

    @staticmethod
    def worst(combined: Floats, values: Floats) -> Floats:
        """Return the worse of the two `cases`; the first, where only rounding tells them apart."""
        first, second = TorsionCases.cases(combined, values)
        return np.where(np.abs(first) >= (1 - _TIE) * np.abs(second), first, second)


def design_torsion(
    structure: Structure, edition: Edition, direction: Direction, forces: Floats
) -> TorsionCases:
    """Return the torsion that the design eccentricity adds to floor forces (batch, floor)."""
    lateral = structure.lateral[direction]
    system = lateral.own_modes.system
    first, last = structure.building.extent(across(direction))
    # The accidental part lies to the same side on every floor.
    leaning = (forces * lateral.eccentricity).sum(axis=1) / forces.sum(axis=1)
    side = np.where(leaning < -_CENTRED_M, -1.0, 1.0)[:, None]
    loads = np.zeros((*system.mass.shape, 3))
    loads[:, system.dof_slice(direction), 0] = forces
    added = edition.added_eccentricities(lateral.eccentricity, side * (last - first))
    for case, offset in enumerate(added, 1):
        loads[:, system.dof_slice("rz"), case] = LEVER[direction] * offset * forces
    return TorsionCases(loads, lateral.own_modes.deflect(loads))
