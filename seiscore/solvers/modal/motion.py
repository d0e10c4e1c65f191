"""What every method of analysis gives: patterns of floor displacement, and how they add up."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.solvers.linear.floors import Freedom
from seiscore.solvers.modal.modes import Modes

_NO_SIZE = 1e-12


@dataclass(frozen=True)
class Motion:
    """Patterns of floor displacement, such as modes, and the rule that combines their results.

    Any quantity is worked out for each of the k patterns. `combine` then turns its values (batch,
    quantity, k) into (batch, quantity): the one value of a static load with its sign, or the
    magnitude from a modal rule or from the peak of a history.
    """

    displacement: Floats  # (batch, dof, k)
    force: Floats  # (batch, dof, k): the floor forces that hold each pattern
    combine: Callable[[Floats], Floats]
    # For a history: when each of those peaks occurs.
    times: Callable[[Floats], Floats] | None = None
    signed: bool = False
    # Where patterns of no size can be left out: the rule for a choice (batch, k) of them.
    for_modes: Callable[[Ints], Callable[[Floats], Floats]] | None = None
    # Where buildings can be combined a few at a time: the rule for a stretch of the batch.
    for_buildings: Callable[[slice], Callable[[Floats], Floats]] | None = None

    def excited(self) -> "Motion":
        """Return it without unexcited modes, which are two thirds of a symmetric building's."""
        if self.for_modes is None:
            return self
        size = np.einsum("bdk,bdk->bk", self.force, self.force)
        idle = size <= _NO_SIZE**2 * size.max(axis=1, keepdims=True)
        kept = np.argsort(idle, axis=1, kind="stable")[:, : (~idle).sum(axis=1).max()]
        displacement, force = (
            np.take_along_axis(each, kept[:, None], axis=2)
            for each in (self.displacement, self.force)
        )
        return Motion(displacement, force, self.for_modes(kept))


def static_motion(modes: Modes, loads: dict[Freedom, Floats]) -> Motion:
    """Return the motion for forces, and torques about the centres of mass, each (batch, floor)."""
    force = np.zeros((*modes.system.mass.shape, 1))
    for freedom, load in loads.items():
        force[:, modes.system.dof_slice(freedom), 0] = load
    return Motion(modes.deflect(force), force, lambda values: values[..., 0], signed=True)
