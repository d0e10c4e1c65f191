"""One building as elements, each of which maps some freedoms to a few elastic deformations.

With the unknowns u and the hinges' plastic deformations p, in each element:

    basic forces  s = k (B u - N p)        hinge forces  q = N' s + gravity

k is diagonal. A hinge's normal N may reach any of its element's deformations.
"""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints, linked
from seiscore.solvers.linear.frame.numbering import FIXED


@dataclass(frozen=True)
class Elements:
    """The unknowns are those of the joints, then the floors' as in the direction's `System`."""

    joint_unknowns: int  # their number
    geometric_stiffness: Floats  # (dof, dof): what P-delta takes from the floors
    stiffness: Floats  # k: (element, deformation)
    unknowns: Ints  # (element, entry), or FIXED
    compatibility: Floats  # B: (element, deformation, entry)
    diagonals: Ints  # the elements that are struts or braces
    element: Ints  # (hinge,)
    normal: Floats  # N: (hinge, deformation)

    @property
    def size(self) -> int:
        return self.joint_unknowns + len(self.geometric_stiffness)

    def hinge_stiffness(self) -> Floats:
        """Return each hinge's stiffness against its plastic deformation, with the joints held."""
        return (self.normal**2 * self.stiffness[self.element]).sum(axis=1)

    def tied(self, element: Ints, normal: Floats) -> "Elements":
        """Return the elements, with all those that share a hinge merged into one.

        `element` (hinge, part) lists the elements that each hinge acts on, and `normal` (hinge,
        part, deformation) is its normal in each.
        """
        count, width, entries = self.compatibility.shape
        reached = np.where(normal.any(axis=2), element, self.element[:, None])
        first = linked(count, self.element.repeat(reached.shape[1]), reached.ravel())
        kept, new = np.unique(first, return_inverse=True)
        order = np.argsort(new, kind="stable")
        slot = np.empty(count, np.intp)
        slot[order] = np.arange(count) - np.searchsorted(new[order], new[order])
        slots = slot.max() + 1

        stiffness = np.zeros((len(kept), slots, width))
        unknowns = np.full((len(kept), slots, entries), FIXED)
        compatibility = np.zeros((len(kept), slots, width, slots, entries))
        stiffness[new, slot], unknowns[new, slot] = self.stiffness, self.unknowns
        compatibility[new, slot, :, slot] = self.compatibility
        normals = np.zeros((len(element), slots, width))
        np.add.at(normals, (np.arange(len(element))[:, None], slot[reached]), normal)
        return Elements(
            joint_unknowns=self.joint_unknowns,
            geometric_stiffness=self.geometric_stiffness,
            stiffness=stiffness.reshape(len(kept), -1),
            unknowns=unknowns.reshape(len(kept), -1),
            compatibility=compatibility.reshape(len(kept), slots * width, -1),
            diagonals=new[self.diagonals],
            element=new[self.element],
            normal=normals.reshape(len(element), -1),
        )
