"""The response spectrum method, by an edition's rules."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Direction, Floats
from seiscore.codes.is1893.edition_1984 import srss_share
from seiscore.faults import require
from seiscore.seismic.code import Code
from seiscore.seismic.demand import Demand
from seiscore.seismic.static_method import StaticShear
from seiscore.solvers.modal import spectrum
from seiscore.solvers.modal.modes import Modes
from seiscore.working import Formula

_LEAST_MASS = 1e-6
MODAL_FORCE = Formula("Its force on the roof", "Q_{ik} = A_k φ_{ik} P_k W_i", "kN")


@dataclass(frozen=True)
class ModalCoefficients:
    """The spectrum's values at the modes. Each array is (batch, mode)."""

    sa_g: Floats
    ah: Floats
    rigid_ah: Floats  # (batch, 1): at zero period
    damping: Floats  # (batch,): of the spectrum, and so of the correlation of the modes
    floor_period: Floats | None = None  # (batch, 1): decides on a floor for every mode


def kept_modes(modes: Modes, code: Code, direction: Direction) -> Bools:
    """Return the modes (batch, mode) that are combined."""
    if code.modes is not None:
        return spectrum.first_modes(modes, code.modes)
    if code.edition.lateral_modes:
        return spectrum.first_lateral_modes(modes, direction, code.edition.lateral_modes)
    return np.ones(modes.omega.shape, dtype=bool)


def missing_mass_applies(modes: Modes, code: Code, direction: Direction) -> Bools:
    """Return whether each building (batch,) has the correction, which 1984 does not know."""
    if code.modes is None or code.edition.lateral_modes:
        return np.zeros(len(modes.omega), dtype=bool)
    return spectrum.only_rigid_left(modes, kept_modes(modes, code, direction))


def modal_coefficients(modes: Modes, code: Code, direction: Direction) -> ModalCoefficients:
    period = np.pad(modes.period, ((0, 0), (0, 1)))
    sa_g = code.sa_g(period)
    ah: Floats = sa_g * code.ah_over_sa()[:, None]
    deciding = None
    if code.edition.floor_below_s:
        deciding = None if code.floor_every_mode else modes.dominant_period(direction)[:, None]
        ah = code.with_floor(ah, period if deciding is None else deciding)
    return ModalCoefficients(sa_g[:, :-1], ah[:, :-1], ah[:, -1:], code.spectrum_damping, deciding)


def spectrum_demand(
    modes: Modes, code: Code, direction: Direction, static: StaticShear, ah: ModalCoefficients
) -> Demand:
    kept, gamma = kept_modes(modes, code, direction), srss_share(static.height)
    require(
        (modes.mass_ratio(direction) * kept).sum(axis=1) > _LEAST_MASS,
        f"analysis.modes: none of the modes that are kept moves along {direction}. Keep more.",
    )
    rule = spectrum.modal_rule(code.combination, modes, direction, ah.damping, gamma)
    motion = spectrum.spectrum_motion(modes, direction, ah.ah * kept, rule)
    corrected = missing_mass_applies(modes, code, direction)
    if corrected.any():
        left = ah.rigid_ah * (corrected[:, None] & ~kept)
        motion = spectrum.with_missing_mass(
            motion, spectrum.spectrum_motion(modes, direction, left, rule)
        )
    return Demand(
        motion,
        scale_to=static.base_shear if code.scale_to_static else None,
        design_eccentricity=code.design_eccentricity,
    )
