"""Natural modes, their participation, and static deflection by way of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seiscore.arrays import Bools, Floats, Ints, row_sums
from seiscore.faults import Failed, require
from seiscore.solvers.linear.floors import Freedom, System
from seiscore.solvers.modal.eigen_kernel import solve_modes
from seiscore.working import Formula

# Frequencies closer than this are taken as one.
EQUAL = 1e-8
# Below this ratio of the least to the greatest stiffness, rounding would show in the results.
_SINGULAR = 1e-12
# Among equal modes, the first moves along x, the next along y.
_PREFERENCE = {"x": 1.0, "y": 0.1, "rz": 0.01}
# As IS 1893 states them, for shapes of any size.
PARTICIPATION = Formula("Participation factor", "P_k = Σ W_i φ_{ik} / Σ W_i φ_{ik}^2")
MODAL_MASS = Formula("Modal mass", "M_k = (Σ W_i φ_{ik})^2 / (g Σ W_i φ_{ik}^2)", "t")


@dataclass(frozen=True)
class Modes:
    """The modes of a system, longest period first."""

    system: System
    omega: Floats  # (batch, mode)
    shapes: Floats  # (batch, dof, mode), each of unit modal mass
    participation: dict[Freedom, Floats]  # (batch, mode)

    @cached_property
    def period(self) -> Floats:
        return 2 * np.pi / self.omega

    def mass_ratio(self, freedom: Freedom) -> Floats:
        """Return each mode's share (batch, mode) of the mass, or of the floors' polar inertia."""
        ratios = self._mass_ratios
        return ratios[freedom] if freedom in ratios else np.zeros_like(self.omega)

    @cached_property
    def _mass_ratios(self) -> dict[Freedom, Floats]:
        mass, dof_slice = self.system.mass, self.system.dof_slice
        return {
            f: each**2 / row_sums(mass[:, dof_slice(f)])[:, None]
            for f, each in self.participation.items()
        }

    def dominant(self, freedom: Freedom) -> Ints:
        """Return the mode (batch,) with most mass that way."""
        return self._dominant[freedom]

    @cached_property
    def _dominant(self) -> dict[Freedom, Ints]:
        return {freedom: ratio.argmax(axis=1) for freedom, ratio in self._mass_ratios.items()}

    def dominant_period(self, freedom: Freedom) -> Floats:
        return self.period[np.arange(len(self.omega)), self.dominant(freedom)]

    def mainly(self, freedom: Freedom) -> Bools:
        """Return the modes (batch, mode) whose energy lies more in this freedom than in another."""
        return self._main_freedom == self.system.freedoms.index(freedom)

    @cached_property
    def _main_freedom(self) -> Ints:
        batch, freedoms = len(self.omega), len(self.system.freedoms)
        if freedoms == 1:
            return np.zeros(self.omega.shape, dtype=int)
        squares = (self.shapes**2).reshape(batch, freedoms, -1, self.omega.shape[1])
        return (self.system.mass.reshape(batch, freedoms, 1, -1) @ squares)[:, :, 0].argmax(axis=1)

    def deflect(self, force: Floats) -> Floats:
        """Return the static displacements under forces (batch, dof, k). It needs all the modes."""
        return self.shapes @ (self.shapes.swapaxes(1, 2) @ force / self.omega[:, :, None] ** 2)


def natural_modes(system: System) -> Modes:
    """Return all the modes."""
    values, shapes = np.empty(system.mass.shape), np.empty(system.stiffness.shape)
    stiffness, mass = (np.ascontiguousarray(a, float) for a in (system.stiffness, system.mass))
    solve_modes(stiffness, mass, values, shapes)
    require(
        values > _SINGULAR * values[:, -1:],
        "The building has no sideways stiffness left: it is a mechanism, or is unstable under "
        "analysis.p_delta. Enlarge its columns.",
        Failed,
    )
    omega = np.sqrt(values)
    _align_equal_modes(system, omega, shapes)
    return Modes(system, omega, shapes, _participation(system, shapes))


def given_modes(system: System, freedom: Freedom, period: Floats, shapes: Floats) -> Modes:
    """Return modes along one freedom from periods (mode,) and shapes (mode, floor) of any scale."""
    order = np.argsort(-period, kind="stable")
    placed = np.zeros((*system.mass.shape, len(period)))
    placed[:, system.dof_slice(freedom)] = shapes[order].T
    placed /= np.sqrt(system.mass[:, None, :] @ placed**2)
    omega = np.tile(2 * np.pi / period[order], (len(placed), 1))
    return Modes(system, omega, placed, _participation(system, placed))


def _participation(system: System, shapes: Floats) -> dict[Freedom, Floats]:
    slices = {freedom: system.dof_slice(freedom) for freedom in system.freedoms}
    return {f: (system.mass[:, None, dofs] @ shapes[:, dofs])[:, 0] for f, dofs in slices.items()}


def _align_equal_modes(system: System, omega: Floats, shapes: Floats) -> None:
    """Rotate modes of equal frequency, which may be mixed at will, onto the x and y axes."""
    tied = omega[:, :-1] >= (1 - EQUAL) * omega[:, 1:]
    if not tied.any():
        return
    edges = np.diff(np.pad(tied, ((0, 0), (1, 1))).astype(int))
    (building, first), last = np.nonzero(edges == 1), np.nonzero(edges == -1)[1]
    aligned = Modes(system, omega, shapes, _participation(system, shapes))
    pull = np.stack(
        [
            np.sign(aligned.participation[f]) * np.sqrt(_PREFERENCE[f] * aligned.mass_ratio(f))
            for f in system.freedoms
        ],
        axis=-1,
    )
    for size in np.unique(last - first + 1):
        chosen = last - first + 1 == size
        rows, modes = building[chosen, None], first[chosen, None] + np.arange(size)
        turn = np.linalg.svd(pull[rows, modes])[0]
        shapes[rows, :, modes] = turn.swapaxes(1, 2) @ shapes[rows, :, modes]
        omega[rows, modes] = omega[rows, modes].mean(axis=1, keepdims=True)
