"""Provisions that more than one edition of IS 1893 has."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.codes.is1893.edition import Cracking, Factors
from seiscore.working import Formula, formula, n

ZONE_FACTORS = {"II": 0.10, "III": 0.16, "IV": 0.24, "V": 0.36}
PLATEAU = 2.5
RISE_ENDS_S = 0.1
LAST_PERIOD_S = 4.0
# The period at which the plateau ends, and c of the branch c / T that follows.
SOILS = {"hard": (0.40, 1.00), "medium": (0.55, 1.36), "soft": (0.67, 1.67)}

# No edition gives an angle for frames that are not parallel. This forgives rounded coordinates.
PARALLEL_DEG = 1.0
TWO_WAYS = "each direction's forces are combined with 30 % of the other's"
# Of the design force, where frames and walls act together.
LEAST_FRAME_SHARE = 0.25
# R: 2002, Table 7 and 2016, Table 9. The walls are ductile, and a dual system's frames special.
REDUCTIONS = {"omrf": 3.0, "smrf": 5.0, "walls": 4.0, "dual": 5.0}
WALLED_SYSTEMS = ("walls", "dual")
# The earlier editions have none, and borrow these for a user who asks for cracked sections.
CRACKING = Cracking("IS 1893 (Part 1):2016, 6.4.3.1", column=0.70, beam=0.35)


@formula("Zone factor", "(Z / 2)")
def half_zone_factor(factors: Factors) -> float:
    """Return half the zone factor, Z / 2.

    IS 1893 (Part 1):2002 and 2016, 6.4.2.
    """
    return ZONE_FACTORS[factors.zone] / 2


def zone_symbols(factors: Factors) -> dict[str, float]:
    return {"Z": ZONE_FACTORS[factors.zone]}


def curve_branch(period_s: float, soil: str, rises: bool, factor: float = 1.0) -> Formula:
    """Return the formula of `plateau_and_fall` times a factor for damping, or of `with_rise`."""
    (corner, constant), name = SOILS[soil], f"{soil.capitalize()} soil"
    times = "" if factor == 1 else f"{n(factor)} × "
    if period_s > LAST_PERIOD_S:
        return Formula(f"{name}, beyond {LAST_PERIOD_S:g} s", "S_a/g")
    if rises and period_s < RISE_ENDS_S:
        return Formula(name, f"S_a/g = 1 + {n((factor * PLATEAU - 1) / RISE_ENDS_S)} T")
    if period_s > corner:
        return Formula(name, f"S_a/g = {times}{constant:g} / T")
    return Formula(name, f"S_a/g = {times}{PLATEAU:g}" if times else "S_a/g")


def plateau_and_fall(period_s: Floats, soil: str) -> Floats:
    """Return Sa/g at 5 % damping from 0.1 to 4 s, held at both ends.

    IS 1893 (Part 1):2002, 6.4.5 and 2016, 6.4.2.
    """
    corner, constant = SOILS[soil]
    return np.where(period_s <= corner, PLATEAU, constant / period_s.clip(corner, LAST_PERIOD_S))


def with_rise(period_s: Floats, sa_g: Floats) -> Floats:
    """Return Sa/g with a straight rise from 1 to the plateau at 0.1 s: 1 + 15 T at 5 % damping.

    IS 1893 (Part 1):2002, 6.4.5 and 2016, 6.4.2(b).
    """
    return np.where(period_s < RISE_ENDS_S, 1 + (sa_g - 1) * period_s / RISE_ENDS_S, sa_g)


@formula("Period of a bare frame", "0.075 h^0.75")
def bare_frame_period_s(height_m: Floats, storeys: int) -> Floats:
    """Return the approximate period of an RC moment frame without infill.

    IS 1893 (Part 1):2002, 7.6.1 and 2016, 7.6.2(a).
    """
    return 0.075 * height_m**0.75


@formula("Period of other than a bare frame", "0.09 h / √d")
def infilled_period_s(height_m: Floats, base_m: Floats) -> Floats:
    """Return the approximate period of other buildings, `base_m` long along the shaking.

    IS 1893:1984; IS 1893 (Part 1):2002, 7.6.2 and 2016, 7.6.2(c).
    """
    return 0.09 * height_m / np.sqrt(base_m)


def imposed_share(imposed_kn_m2: Floats) -> Floats:
    """Return the share of a floor's imposed load that counts as seismic weight.

    IS 1893:1984; IS 1893 (Part 1):2002, Table 8 and 2016, Table 10.
    """
    return np.where(imposed_kn_m2 <= 3.0, 0.25, 0.5)


@formula("Force on a floor", "Q_i = V_B W_i h_i^2 / Σ W_j h_j^2", "kN")
def force_shares(weight_kn: Floats, elevation_m: Floats) -> Floats:
    """Return each floor's share (batch, floor) of the base shear: W h^2 / sum(W h^2).

    IS 1893:1984; IS 1893 (Part 1):2002, 7.7.1 and 2016, 7.6.3(a).
    """
    moment = weight_kn * elevation_m**2
    return moment / moment.sum(axis=1, keepdims=True)


@formula("Design eccentricity", "e_d = 1.5 e + 0.05 b, and e − 0.05 b")
def added_eccentricities(eccentricity_m: Floats, width_m: Floats) -> tuple[Floats, Floats]:
    """Return 1.5 e + 0.05 b and e - 0.05 b, each less the e that a 3D model has already.

    IS 1893 (Part 1):2002, 7.9.2 and 2016, 7.8.2.
    """
    return 0.5 * eccentricity_m + 0.05 * width_m, -0.05 * width_m


def vertical_coefficient(site_factor: float, design_ratio: Floats, static_ah: Floats) -> Floats:
    """Return the vertical coefficient Av: two thirds of Ah, with the vertical period taken on the
    spectrum's plateau.

    IS 1893 (Part 1):2002, 6.4.5 and 2016, 6.4.6.
    """
    return 2.0 / 3.0 * site_factor * PLATEAU * design_ratio
