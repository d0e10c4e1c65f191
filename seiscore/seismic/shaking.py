"""A record as it is applied: where it comes from, and what it is multiplied by."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from seiscore.arrays import Floats
from seiscore.faults import Invalid, require
from seiscore.records import spectra
from seiscore.records.artificial import MATCHED_PERIODS_S, artificial_motion
from seiscore.seismic.code import Code
from seiscore.solvers.modal.history import GroundMotion

# Records are matched and fitted to the spectrum for this damping, whatever the building's.
TARGET_DAMPING = 0.05


@dataclass(frozen=True)
class Shaking:
    """A record with the `history` settings. Arrays are (batch,)."""

    name: str
    ground: GroundMotion
    amplitude: Floats  # 1 for a file; an artificial record is made for Sa/g, and this is Z / 2
    scaling: str  # none, pga or spectrum
    pga_g: Floats | None  # None for the target's value at zero period
    fit_s: tuple[float, float] | None  # None for the usual range about the fundamental period
    reduced: bool  # by I / R

    @property
    def basis(self) -> str:
        return "design" if self.reduced else "elastic"


def target_g(code: Code, period_s: Floats) -> Floats:
    """Return the elastic design spectrum at periods (batch, n)."""
    return _at_target_damping(code).elastic_g(period_s)


def artificial_record(
    code: Code, duration_s: float, seed: int, number: int
) -> tuple[GroundMotion, Floats]:
    """Return a record matched to Sa/g, and the amplitude (batch,) that matches it to `target_g`."""
    periods = MATCHED_PERIODS_S
    if code.site_spectrum is not None:
        periods = np.minimum(periods, code.site_spectrum.period_s[-1])
    # A site's table need not reach the longest matched period: past its end it falls as 1 / T.
    shape = _at_target_damping(code).sa_g(periods[None])[0] * periods / MATCHED_PERIODS_S
    if not (shape > 0).all():
        raise Invalid("site.spectrum: an artificial record needs values above 0 from 0.03 to 5 s.")
    ground = _matched(tuple(shape), duration_s, seed, number)
    return ground, code.ah_over_sa() / code.design_ratio


def fit_range_s(shaking: Shaking, fundamental_s: Floats) -> tuple[Floats, Floats]:
    """Return the shortest and the longest period (batch,) of the fit to the spectrum."""
    unit = fundamental_s if shaking.fit_s is None else np.ones_like(fundamental_s)
    shortest, longest = shaking.fit_s or spectra.FIT_RANGE
    return shortest * unit, longest * unit


def elastic_factor(shaking: Shaking, code: Code, fundamental_s: Floats) -> Floats:
    """Return what the record is multiplied by (batch,), before any reduction."""
    if shaking.scaling == "none":
        return shaking.amplitude
    if shaking.scaling == "pga":
        peak_g = shaking.pga_g
        if peak_g is None:
            peak_g = target_g(code, np.zeros((len(fundamental_s), 1)))[:, 0]
        return spectra.peak_factor(shaking.ground, peak_g)
    periods = spectra.fit_periods_s(*fit_range_s(shaking, fundamental_s))
    target = target_g(code, periods)
    require(target > 0, "site.spectrum: a record can be fitted only to values above 0.")
    distinct, place = np.unique(periods, return_inverse=True)
    own = spectra.response_spectrum_g(shaking.ground, distinct, TARGET_DAMPING)
    return spectra.spectrum_factor(own[place].reshape(periods.shape), target)


def record_factor(shaking: Shaking, code: Code, fundamental_s: Floats) -> Floats:
    """Return what the record is multiplied by (batch,), with I / R if it is reduced."""
    factor = elastic_factor(shaking, code, fundamental_s)
    return factor * code.design_ratio if shaking.reduced else factor


def _at_target_damping(code: Code) -> Code:
    return replace(code, damping=np.full_like(code.damping, TARGET_DAMPING))


@lru_cache(maxsize=64)
def _matched(shape: tuple[float, ...], duration_s: float, seed: int, number: int) -> GroundMotion:
    return artificial_motion(np.array(shape), TARGET_DAMPING, duration_s, seed, number)
