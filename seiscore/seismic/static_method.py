"""The equivalent static method (1984's seismic coefficient method), and vertical shaking."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Direction, Floats, row_sums
from seiscore.seismic.code import Code
from seiscore.seismic.demand import Demand
from seiscore.seismic.period import code_period
from seiscore.seismic.structure import Structure
from seiscore.working import Formula

BASE_SHEAR = Formula("Base shear", "V_B = A_h W", "kN")
LEAST_BASE_SHEAR = BASE_SHEAR.but(text="V_B = max(A_h, ρ_{min}) W")


@dataclass(frozen=True)
class StaticShear:
    """The steps to the static base shear. Arrays are (batch,)."""

    height: Floats
    base: Floats  # the plan's size along the direction
    periods: dict[str, Floats]  # by rule, as `Period.candidates`
    period: Floats
    sa_g: Floats  # C, in 1984
    ah: Floats
    least_ah: float
    weight: Floats
    base_shear: Floats


def static_shear(structure: Structure, code: Code, direction: Direction) -> StaticShear:
    building, edition = structure.building, code.edition
    footing = 0.0 if code.from_lowest_footing else building.highest_footing
    height, base = building.elevation[:, -1] - footing, building.size(direction)
    found = code_period(structure, code, direction, height)
    period = found.seconds
    sa_g = code.static_sa_g(period)
    ah = code.static_ah(sa_g[:, None], period[:, None])[:, 0]
    least = edition.least_coefficient[code.factors.zone] if edition.least_coefficient else 0.0
    weight = row_sums(structure.masses.weight) + structure.masses.at_base
    base_shear = np.maximum(ah, least) * weight
    return StaticShear(height, base, found.candidates, period, sa_g, ah, least, weight, base_shear)


def static_demand(
    structure: Structure, code: Code, direction: Direction, shear: StaticShear
) -> Demand:
    unit, size = structure.lateral[direction].unit_motion, shear.base_shear[:, None, None]
    motion = replace(unit, displacement=size * unit.displacement, force=size * unit.force)
    return Demand(
        motion,
        design_eccentricity=code.design_eccentricity,
        quantities=size * structure.lateral[direction].unit_quantities,
    )


def vertical_required(code: Code, irregular: Bools) -> Bools:
    """Return where (batch,) the site or an irregularity makes vertical shaking compulsory."""
    by_site = code.edition.vertical_shaking_required
    return irregular | by_site(code.factors) if by_site else np.zeros_like(irregular)


def vertical_coefficient(code: Code, static: dict[Direction, StaticShear]) -> Floats:
    """Return the vertical coefficient av (batch,)."""
    ah = np.max([each.ah for each in static.values()], axis=0)
    site = code.edition.modal_site_factor(code.factors)
    return code.edition.vertical_coefficient(site, code.design_ratio, ah)
