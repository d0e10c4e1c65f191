"""An edition with the choices made under it, and the coefficients that follow."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Shared
from seiscore.codes.is1893.edition import Edition, Factors
from seiscore.faults import require


@dataclass(frozen=True, eq=False)
class SpectrumTable(Shared):
    """A user's table against period, joined by straight lines and held before its first point."""

    setting: str
    period_s: Floats
    value: Floats

    def at(self, period_s: Floats) -> Floats:
        last = self.period_s[-1]
        require(
            period_s <= last * (1 + 1e-9),
            lambda i: (
                f"{self.setting}: the table ends at {last:g} s, and a period of "
                f"{period_s[i].max():.3g} s is needed. Extend it."
            ),
        )
        return np.interp(period_s, self.period_s, self.value)


@dataclass(frozen=True)
class Code:
    """The `site` and `code` settings, and those of `analysis` that leave the modes alone."""

    edition: Edition
    factors: Factors
    period: str | Floats  # a rule, or seconds (batch,)
    from_lowest_footing: bool
    scale_to_static: bool
    design_eccentricity: bool
    floor_every_mode: bool
    system: str
    may_be_ductile: bool  # false when the members are designed without IS 13920 on purpose
    storey_stiffness: str  # held_below or shear_over_drift
    combination: str
    damping: Floats  # (batch,), as given
    modes: int | None
    site_spectrum: SpectrumTable | None
    spectrum_kind: str
    coefficient_curve: SpectrumTable | None
    soft_storey_factor: Floats | None = None  # (batch,): in place of the edition's, if it has one
    period_y: Floats | None = None  # seconds (batch,), in place of `period` along y

    @property
    def spectrum_damping(self) -> Floats:
        fixed = self.edition.fixed_damping
        return self.damping if fixed is None else np.full_like(self.damping, fixed)

    @property
    def design_ratio(self) -> Floats:
        """Return the design ratio I / R, or 1984's K I: (batch,)."""
        return self.edition.design_ratio(self.factors)

    def sa_g(self, period_s: Floats) -> Floats:
        """Return the spectrum method's curve at periods (batch, n): the site's own, or the
        edition's.
        """
        if self.site_spectrum is not None:
            return self.site_spectrum.at(period_s)
        return self.edition.modal_spectrum(period_s, self.factors.soil, self.spectrum_damping)

    def ah_over_sa(self) -> Floats:
        """Return what turns `sa_g` into a design coefficient: (batch,)."""
        kind = "shape" if self.site_spectrum is None else self.spectrum_kind
        if kind == "design":
            return np.ones_like(self.damping)
        site = self.edition.modal_site_factor(self.factors) if kind == "shape" else 1.0
        return site * self.design_ratio

    def elastic_g(self, period_s: Floats) -> Floats:
        """Return the design spectrum before `design_ratio`, at periods (batch, n)."""
        return self.sa_g(period_s) * (self.ah_over_sa() / self.design_ratio)[:, None]

    @property
    def static_curve(self) -> SpectrumTable | None:
        """Return the user's table that the static method reads, if any."""
        return self.coefficient_curve if self.edition.approximate_curves else None

    def static_sa_g(self, period_s: Floats) -> Floats:
        """Return the static method's Sa/g, or 1984's C, at periods (batch,)."""
        if self.static_curve is not None:
            return self.static_curve.at(period_s)
        spectrum = self.edition.static_spectrum
        return spectrum(period_s[:, None], self.factors.soil, self.spectrum_damping)[:, 0]

    def static_ah(self, sa_g: Floats, period_s: Floats) -> Floats:
        """Return the static method's coefficient, from its curve's values at periods (batch, n)."""
        site = self.edition.static_site_factor(self.factors)
        return self.with_floor(site * self.design_ratio[:, None] * sa_g, period_s)

    def with_floor(self, ah: Floats, period_s: Floats) -> Floats:
        """Return Ah raised to Z / 2 where the edition asks that of so short a period."""
        if not self.edition.floor_below_s:
            return ah
        floor = self.edition.modal_site_factor(self.factors)
        return np.where(period_s <= self.edition.floor_below_s, np.maximum(ah, floor), ah)
