"""What the solvers work on: the hinges that can act, in half the building where a mirror allows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Direction, Floats, Ints, across, sum_from_top
from seiscore.elements.element import Elements
from seiscore.elements.frame import frame_elements
from seiscore.elements.hinges import Hinges
from seiscore.elements.storey import storey_elements
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.frame.model import FrameModel
from seiscore.solvers.linear.frame.p_delta import geometric_stiffness
from seiscore.solvers.symmetry.mirror import find_mirror, half_of


@dataclass(frozen=True)
class ReducedModel:
    elements: Elements
    hinges: Hinges  # in the order of their elements
    multiple: Floats  # (hinge,): 2 for one that stands for its mirror image too, and otherwise 1
    moving: Bools  # (dof,): the floors' freedoms that are kept
    kept: Ints  # (hinge,): its place among all the hinges
    # For each of all the hinges: the index of its master here, or the number of hinges here if it
    # has none; and 1, or -1 where its force is the opposite of its master's.
    master: Ints
    sign: Floats

    @property
    def multiplied(self) -> Hinges:
        """Return the hinges, each as strong as all those that it stands for."""
        return replace(
            self.hinges,
            gravity=self.hinges.gravity * self.multiple,
            strength=self.hinges.strength * self.multiple[:, None, None],
            hardening=self.hinges.hardening * self.multiple,
        )

    def of_floors(self, values: Floats) -> Floats:
        """Return values for every freedom of the floors, from those (..., kept freedom)."""
        if self.moving.all():
            return values
        found = np.zeros((*values.shape[:-1], len(self.moving)))
        found[..., self.moving] = values
        return found

    def of_hinges(self, values: Floats, otherwise: float = 0.0) -> Floats:
        """Return values for every hinge, from those (kept hinge, ...) that have no sign."""
        return np.concatenate([values, np.full((1, *values.shape[1:]), otherwise)])[self.master]

    def of_sides(self, values: Floats) -> Floats:
        """Return values for every hinge, from those (kept hinge, side)."""
        found = self.of_hinges(values)
        return np.where(self.sign[:, None] > 0, found, found[:, ::-1])


def reduced_model(
    structure: Structure,
    hinges: Hinges,
    directions: Sequence[Direction],
    p_delta: bool,
    use_symmetry: bool,
) -> ReducedModel:
    """Return the model of a batch of one that is loaded along these directions at once."""
    model, system = structure.model, structure.lateral[directions[0]].own_modes.system
    if not isinstance(model, FrameModel):
        p_over_h = sum_from_top(structure.masses.weight) / structure.building.storey_height
        return whole(storey_elements(system, hinges, p_over_h[0] * p_delta), hinges)

    dofs, mirror = system.mass.shape[1], None
    geometric = geometric_stiffness(structure.building, structure.masses)[0, :dofs, :dofs]
    elements = frame_elements(model, hinges, geometric * p_delta)
    if use_symmetry and len(directions) == 1:
        mirror = find_mirror(model, hinges, across(directions[0]))
    if mirror is None:
        return whole(elements, hinges)
    half, multiple = half_of(elements, mirror)
    found, own = whole(half, hinges), multiple > 0
    return replace(
        found,
        multiple=multiple[found.kept],
        moving=mirror.floor_signs > 0,
        master=found.master[np.where(own, np.arange(len(hinges)), mirror.hinge_image)],
        sign=np.where(own, 1.0, mirror.hinge_sign),
    )


def whole(elements: Elements, hinges: Hinges) -> ReducedModel:
    """Return the model with no use of symmetry."""
    kept = np.flatnonzero(elements.hinge_stiffness() > 0.0)
    kept = kept[np.argsort(elements.element[kept], kind="stable")]
    master = np.full(len(hinges), len(kept))
    master[kept] = np.arange(len(kept))
    return ReducedModel(
        elements=replace(elements, element=elements.element[kept], normal=elements.normal[kept]),
        hinges=hinges[kept],
        multiple=np.ones(len(kept)),
        moving=np.ones(len(elements.geometric_stiffness), bool),
        kept=kept,
        master=master,
        sign=np.ones(len(hinges)),
    )
