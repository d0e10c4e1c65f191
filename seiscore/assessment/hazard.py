"""The earthquakes that a building is assessed for, as elastic spectra at 5 % damping."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import pi

import numpy as np

from seiscore.arrays import GRAVITY, Floats
from seiscore.codes.is1893 import EDITIONS
from seiscore.codes.is1893.common import LAST_PERIOD_S, SOILS
from seiscore.faults import Invalid
from seiscore.seismic.code import Code
from seiscore.seismic.shaking import TARGET_DAMPING

EARTHQUAKES = {"dbe": 1.0, "mce": 2.0}
"""Over the design basis earthquake. IS 1893 (Part 1):2002, 6.4.2."""
# ASCE 41's a. By their blow counts, hard soil is about its site class C, and the others D or E.
SITE_CLASS_FACTORS = {"hard": 90.0, "medium": 60.0, "soft": 60.0}


@dataclass(frozen=True)
class Hazard:
    """One earthquake's elastic spectrum: `scale` times `shape` is Sa in g."""

    shape: Callable[[Floats], Floats]
    scale: float
    corner_s: float  # where the plateau ends
    plateau: float  # of the shape
    site_class_factor: float

    def sa_g(self, period_s: Floats) -> Floats:
        return self.scale * self.shape(period_s)

    def sa_g_at(self, period_s: float) -> float:
        return self.scale * float(self.shape(np.array([period_s]))[0])

    def times(self, factor: float) -> "Hazard":
        """Return the same spectrum, this many times as strong."""
        return replace(self, scale=self.scale * factor)


def spectral_displacement(sa_g: float, period_s: float) -> float:
    """Return Sd in m."""
    return sa_g * GRAVITY * (period_s / (2 * pi)) ** 2


def design_basis(code: Code) -> Hazard:
    """Return the design basis earthquake of a batch of one: the design spectrum without I and R.

    A site's own table falls as 1 / T past its end, where only a damaged building's period lies.
    """
    code = with_elastic_spectrum(code)
    scale, soil = float((code.ah_over_sa() / code.design_ratio)[0]), code.factors.soil
    table, damping = code.site_spectrum, np.array([TARGET_DAMPING])

    def shape(period_s: Floats) -> Floats:
        if table is None:
            return code.edition.modal_spectrum(period_s[None], soil, damping)[0]
        last = table.period_s[-1]
        return np.interp(period_s, table.period_s, table.value) * last / np.maximum(period_s, last)

    if table is None:
        corner = SOILS[soil][0]
        return Hazard(
            shape, scale, corner, float(shape(np.array([corner]))[0]), SITE_CLASS_FACTORS[soil]
        )
    periods = np.minimum(table.period_s, LAST_PERIOD_S)
    plateau = float(table.value.max())
    if not (table.value[table.period_s > 0] > 0).all():
        raise Invalid("site.spectrum: a pushover's target needs values above 0 at every period.")
    corner = float((shape(periods) * periods).max()) / plateau
    return Hazard(shape, scale, corner, plateau, SITE_CLASS_FACTORS[soil])


def with_elastic_spectrum(code: Code) -> Code:
    """Return the code, with the latest edition standing in for one that has no elastic spectrum.

    An edition without R has reduced its spectrum already, by a factor that it does not state. The
    latest edition's zone II took in zone I.
    """
    if code.edition.reductions:
        return code
    if code.site_spectrum is not None and code.spectrum_kind != "elastic":
        raise Invalid(
            f"site.spectrum_kind: {code.edition.name} has no elastic level to scale a "
            f"{code.spectrum_kind} spectrum to. For a pushover give an elastic one, or keep a "
            f"later code.edition with nonlinear.designed_edition={code.edition.year}."
        )
    latest, zone = EDITIONS[max(EDITIONS)], code.factors.zone
    factors = replace(code.factors, zone=zone if zone in latest.zones else latest.zones[0])
    return replace(code, edition=latest, factors=factors)
