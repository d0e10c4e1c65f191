"""The response spectrum method."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import GRAVITY, Bools, Direction, Floats, Ints
from seiscore.solvers.modal import combination
from seiscore.solvers.modal.modes import EQUAL, Modes
from seiscore.solvers.modal.motion import Motion
from seiscore.solvers.modal.spectrum_kernel import fill_patterns
from seiscore.working import formula

RIGID_HZ = 33.0
_NO_MASS = 1e-12

Rule = Callable[[Floats], Floats]


@dataclass(frozen=True)
class _Paired:
    """A modal combination with a weight for each pair of modes, as CQC has."""

    weights: Floats  # (batch, mode, mode)
    signed: bool

    def __call__(self, values: Floats) -> Floats:
        return combination.quadratic(values if self.signed else np.abs(values), self.weights)

    def for_buildings(self, buildings: slice) -> Rule:
        return _Paired(self.weights[buildings], self.signed)

    def for_modes(self, modes: Ints) -> Rule:
        building = np.arange(len(modes))[:, None, None]
        return replace(self, weights=self.weights[building, modes[:, :, None], modes[:, None]])


def first_modes(modes: Modes, count: int) -> Bools:
    """Return which modes (batch, mode) are kept. Modes of one period go together."""
    return modes.omega <= modes.omega[:, :count].max(axis=1, keepdims=True) * (1 + EQUAL)


def first_lateral_modes(modes: Modes, direction: Direction, count: int) -> Bools:
    """Return all modes up to the last of the first `count` that move mainly along the direction."""
    mainly = modes.mainly(direction)
    return mainly.cumsum(axis=1) - mainly < count


def modal_rule(
    name: str, modes: Modes, direction: Direction, damping: Floats, gamma: Floats
) -> Rule:
    """Return the combination of that name. `gamma` (batch,) is the share of SRSS in a blend."""
    if name == "cqc":
        return _Paired(combination.correlation(modes.omega, damping), signed=True)
    if name == "close_modes":
        groups = combination.closeness(modes.omega, modes.mass_ratio(direction) > _NO_MASS)
        return _Paired(groups, signed=False)
    if name == "blend":
        return lambda values: combination.blend(values, gamma)
    return {"srss": combination.srss, "abs": combination.absolute_sum}[name]


def spectrum_motion(modes: Modes, direction: Direction, ah: Floats, rule: Rule) -> Motion:
    """Return the motion for each mode's acceleration over g, `ah` (batch, mode); 0 leaves a mode
    out.
    """
    acceleration = GRAVITY * ah * modes.participation[direction]
    displacement, force = np.empty((2, *modes.shapes.shape))
    mass = np.ascontiguousarray(modes.system.mass)
    fill_patterns(
        modes.shapes, mass, acceleration, acceleration / modes.omega**2, displacement, force
    )
    if isinstance(rule, _Paired):
        return Motion(
            displacement, force, rule, for_modes=rule.for_modes, for_buildings=rule.for_buildings
        )
    return Motion(displacement, force, rule, for_modes=lambda modes: rule)


def only_rigid_left(modes: Modes, kept: Bools) -> Bools:
    """Return the buildings (batch,) that drop modes, but none of 33 Hz or less."""
    rigid = modes.omega > 2 * np.pi * RIGID_HZ
    return np.asarray(~kept.all(axis=1) & (kept | rigid).all(axis=1))


@formula("Missing mass", "√([V]^2 + V_{missing}^2)")
def with_missing_mass(motion: Motion, rigid: Motion) -> Motion:
    """Add the modes of `rigid`, which all move with the ground, as one pattern by SRSS."""
    displacement, force = (
        np.concatenate([own, left.sum(axis=-1, keepdims=True)], axis=-1)
        for own, left in ((motion.displacement, rigid.displacement), (motion.force, rigid.force))
    )
    return Motion(displacement, force, lambda v: np.hypot(motion.combine(v[..., :-1]), v[..., -1]))
