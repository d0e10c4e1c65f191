"""A building's mass and stiffness matrices, and its modes."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.is1893.edition_2016 import EDITION
from seiscore.errors import InputError
from seiscore.library.arguments import require_one_of
from seiscore.model.description import Building
from seiscore.model.weights import taken_off_masses
from seiscore.seismic.structure import Structure, solve_structure
from seiscore.solvers.linear.floors import Freedom, ModelOptions
from seiscore.solvers.linear.frame.model import frame_model


class LinearModel:
    """A building as an elastic 3D frame, condensed to the centres of mass of its rigid floors.

    With `cracked`, its members have the cracked sections of IS 1893:2016 in place of any modifiers
    of their own. Units are kN, m, s and tonne.
    """

    def __init__(self, building: Building, *, cracked: bool = True) -> None:
        self._use(solved(building, cracked))

    def _use(self, structure: Structure) -> None:
        self._structure, self._modes = structure, structure.lateral["x"].own_modes

    @property
    def freedoms(self) -> list[tuple[Freedom, int]]:
        """What each row of the matrices is: x, y or rz, and the floor, from 1."""
        floors = range(1, self._structure.building.floors + 1)
        return [(freedom, floor) for freedom in self._modes.system.freedoms for floor in floors]

    @property
    def mass_matrix(self) -> Floats:
        return np.diag(self._modes.system.mass[0])

    @property
    def stiffness_matrix(self) -> Floats:
        return self._modes.system.stiffness[0].copy()

    @property
    def periods_s(self) -> Floats:
        """Every mode's, the longest first."""
        return self._modes.period[0].copy()

    @property
    def mode_shapes(self) -> Floats:
        """A column for each mode, of unit modal mass."""
        return self._modes.shapes[0].copy()

    def mass_ratios(self, freedom: Freedom) -> Floats:
        """Return each mode's share of the mass along x or y, or of the polar inertia about rz."""
        require_one_of("freedom", freedom, self._modes.system.freedoms)
        return self._modes.mass_ratio(freedom)[0].copy()


def solved(building: Building, cracked: bool) -> Structure:
    """Return the frame of one building, solved for its modes."""
    if not isinstance(building, Building) or len(building) != 1:
        raise InputError("Give one building, from grid_building or read_building.")
    if cracked:
        building = building.uncracked()
    options = ModelOptions(
        column_inertia_factor=EDITION.cracking.column if cracked else 1.0,
        beam_inertia_factor=EDITION.cracking.beam if cracked else 1.0,
        cracked=cracked,
        shear_deformation=True,
        rigid_zone=np.zeros(1),
        p_delta=False,
        slab="plate" if building.shell_slabs else "none",
    )
    masses = taken_off_masses(building)
    return solve_structure(building, masses, frame_model(building, masses, options))
