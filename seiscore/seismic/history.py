"""The methods that a record drives: its time history, and its own response spectrum."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import GRAVITY, Direction, Floats
from seiscore.records.spectra import response_spectrum_g
from seiscore.seismic.code import Code
from seiscore.seismic.demand import Demand
from seiscore.seismic.shaking import Shaking, record_factor
from seiscore.seismic.spectrum_method import (
    ModalCoefficients,
    kept_modes,
    missing_mass_applies,
    spectrum_demand,
)
from seiscore.seismic.static_method import StaticShear
from seiscore.solvers.modal import history
from seiscore.solvers.modal.modes import Modes
from seiscore.solvers.modal.motion import Motion
from seiscore.working import formula

# A mode with less of the mass than this is excited by rounding alone.
_UNEXCITED = 1e-20


def history_demand(
    modes: Modes, code: Code, direction: Direction, static: StaticShear, shaking: Shaking
) -> Demand:
    """Return the demand of a linear history.

    Reduced results are scaled and twisted as the spectrum method's are; elastic ones are not.
    """
    factor = record_factor(shaking, code, modes.dominant_period(direction))
    omega, displacement = _excited(modes, code, direction, factor)
    force = displacement * omega[:, None, :] ** 2 * modes.system.mass[:, :, None]
    search = _PeakSearch(omega, code.damping, shaking.ground)
    return Demand(
        Motion(displacement, force, search.magnitudes, search.times),
        basis=shaking.basis,
        scale_to=static.base_shear if shaking.reduced and code.scale_to_static else None,
        design_eccentricity=shaking.reduced and code.design_eccentricity,
        record=shaking.name,
        record_factor=factor,
    )


def roof_history(modes: Modes, code: Code, direction: Direction, shaking: Shaking) -> Floats:
    """Return the roof's displacement (batch, sample), before any scaling to the static shear."""
    factor = record_factor(shaking, code, modes.dominant_period(direction))
    omega, displacement = _excited(modes, code, direction, factor)
    roof = displacement[:, modes.system.dof_slice(direction)][:, -1:]
    return (roof @ history.displacements(omega, code.damping, shaking.ground))[:, 0]


@formula("With the record's factor", "A_h = f (S_a/g)")
def record_coefficients(
    modes: Modes, code: Code, ground: history.GroundMotion, factor: Floats
) -> ModalCoefficients:
    """Return the record's spectrum at each mode's very period, for the building's damping."""
    sa_g = response_spectrum_g(ground, modes.period, code.damping[:, None])
    rigid_ah = factor[:, None] * ground.peak_m_s2 / GRAVITY
    return ModalCoefficients(sa_g, factor[:, None] * sa_g, rigid_ah, code.damping)


def record_spectrum_demand(
    modes: Modes, code: Code, direction: Direction, static: StaticShear, shaking: Shaking
) -> Demand:
    """Return the demand of the record's own spectrum.

    Damping, scaling and eccentricity are as in the record's history.
    """
    factor = record_factor(shaking, code, modes.dominant_period(direction))
    coefficients = record_coefficients(modes, code, shaking.ground, factor)
    rules = replace(
        code,
        scale_to_static=shaking.reduced and code.scale_to_static,
        design_eccentricity=shaking.reduced and code.design_eccentricity,
    )
    demand = spectrum_demand(modes, rules, direction, static, coefficients)
    return replace(demand, basis=shaking.basis, record=shaking.name, record_factor=factor)


def _excited(
    modes: Modes, code: Code, direction: Direction, factor: Floats
) -> tuple[Floats, Floats]:
    """Return the frequencies (batch, k) and displacements (batch, dof, k) of the excited modes.

    The displacements are for a unit one of the mode's oscillator. Two modes in three of a symmetric
    frame are not excited, and are left out of the search for peaks.
    """
    acts = modes.mass_ratio(direction) > _UNEXCITED
    if code.modes is not None:
        rigid_too = missing_mass_applies(modes, code, direction)[:, None]
        acts &= kept_modes(modes, code, direction) | rigid_too
    order = np.argsort(~acts, axis=1, kind="stable")[:, : max(1, acts.sum(axis=1).max())]
    weight = factor[:, None] * modes.participation[direction] * acts
    displacement = np.take_along_axis(modes.shapes * weight[:, None, :], order[:, None, :], axis=2)
    return np.take_along_axis(modes.omega, order, axis=1), displacement


class _PeakSearch:
    """Peaks and their times come from one search, which is kept until its times are asked for."""

    def __init__(self, omega: Floats, damping: Floats, ground: history.GroundMotion) -> None:
        self.omega, self.damping, self.ground = omega, damping, ground
        self.last: tuple[Floats, Floats] | None = None

    def magnitudes(self, values: Floats) -> Floats:
        found = history.peaks(self.omega, self.damping, values, self.ground)
        self.last = values, found.time_s
        return np.abs(found.value)

    def times(self, values: Floats) -> Floats:
        last, self.last = self.last, None
        if last is not None and (last[0] is values or np.array_equal(last[0], values)):
            return last[1]
        return history.peaks(self.omega, self.damping, values, self.ground).time_s
