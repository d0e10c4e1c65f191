"""Pinned feet and footing springs, from the `ground` settings."""

import numpy as np

from pipeline.engine.compute.sections import heaviest_column
from pipeline.engine.compute.values import Values
from seiscore.arrays import GRAVITY, Floats
from seiscore.codes.footing_springs import SHEAR_WAVE_M_S, shear_modulus_kn_m2
from seiscore.model.description import Building
from seiscore.model.footings import Pads, on_springs, pinned, soil_springs
from seiscore.model.grid.plan import Grid
from seiscore.model.grid.sizing import auto_footing_m
from seiscore.model.weights import taken_off_masses
from seiscore.pooled import Pooled
from seiscore.solvers.linear.frame.p_delta import leaning_columns

# The seismic weight leaves out most of the imposed load.
_SERVICE_OVER_SEISMIC = 1.2


def with_supports(values: Values, building: Building, grid: Grid | None = None) -> Building:
    support = values.ground.support
    if support != "springs":
        return pinned(building) if support == "pinned" else building
    springs = list(soil_springs(building, pads_of(values, grid or building)))
    for first, given in ((0, values.ground.springs_kn_m), (3, values.ground.springs_knm_rad)):
        if given is not None:
            springs[first : first + 3] = (Pooled.alike(k, len(building.supports)) for k in given.T)
    return on_springs(building, tuple(springs))


def heaviest_footing(values: Values, frame: Grid | Building) -> tuple[int, Floats, Floats]:
    """Return the most loaded footing's floor count, tributary area (m²) and floor load (kN/m²).

    A model file has no grid, so there the area is worked back from its columns' loads.
    """
    if isinstance(frame, Grid):
        return heaviest_column(values, frame)
    masses = taken_off_masses(frame)
    load = leaning_columns(frame, masses).weight.max(axis=1) * _SERVICE_OVER_SEISMIC
    area = frame.floor_area.sum(axis=1).clip(min=1.0)
    kn_m2 = _SERVICE_OVER_SEISMIC * masses.weight.sum(axis=1) / area
    return frame.floors, load / (frame.floors * kn_m2), kn_m2


def pads_of(values: Values, frame: Grid | Building) -> Pads:
    size, speed = values.ground.footing_m, values.ground.shear_wave_m_s
    if isinstance(size, str):
        size = auto_footing_m(*heaviest_footing(values, frame))
    if speed is None:
        speed = np.full(len(values), SHEAR_WAVE_M_S[values.site.soil])
    small_strain = shear_modulus_kn_m2(values.ground.soil_kn_m3 / GRAVITY, speed)
    return Pads(
        size=(size[:, 0], size[:, 1]),
        depth=values.ground.embedment_m,
        shear_modulus=small_strain * values.ground.shear_modulus_ratio,
        poisson=values.ground.poisson,
    )
