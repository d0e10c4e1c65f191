"""Curves on a matplotlib `Axes` of the caller's. Further keywords go to its `plot`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from seiscore import defaults
from seiscore.errors import InputError

if TYPE_CHECKING:
    from seiscore.library.results import Fragility, Pushover

_INTENSITIES = {
    "pga": "Peak ground acceleration (g)",
    "sa": "Spectral acceleration at the first period (g)",
    "avg_sa": "Average spectral acceleration (g)",
}


def plot_capacity(ax: Any, pushover: Pushover, **style: Any) -> Any:
    """Draw a capacity curve, with a dot at the MCE's target if it gets there. Return its line."""
    roof_mm, shear = 1e3 * pushover.roof_displacement_m, pushover.base_shear_kn
    (line,) = ax.plot(roof_mm, shear, **style)
    if (target := 1e3 * pushover.target_m["mce"]) <= roof_mm[-1]:
        ax.plot(target, np.interp(target, roof_mm, shear), "o", color=line.get_color())
    ax.set(xlabel="Roof displacement (mm)", ylabel="Base shear (kN)")
    line.sticky_edges.x.append(0.0)
    line.sticky_edges.y.append(0.0)
    return line


def plot_fragility(
    ax: Any, fragility: Fragility, added_dispersion: float = defaults.ADDED_DISPERSION, **style: Any
) -> Any:
    """Draw a fragility curve up to a chance of 99 %, and return its line."""
    if not np.isfinite([fragility.median_g, fragility.dispersion]).all():
        raise InputError(f"There is no curve to draw: {fragility.note}.")
    end = fragility.median_g * np.exp(2.33 * np.hypot(fragility.dispersion, added_dispersion))
    intensity = np.linspace(0.0, end, 201)
    (line,) = ax.plot(intensity, 100 * fragility.probability(intensity, added_dispersion), **style)
    line.sticky_edges.x.append(0.0)
    ax.set(xlabel=_INTENSITIES[fragility.intensity], ylabel="Probability of exceedance (%)")
    ax.set_ylim(0, 100)
    return line
