"""Wind as forces on the floors, by the force coefficient method of IS 875 (Part 3)."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Direction, Floats, Ints, across
from seiscore.codes import is875
from seiscore.faults import require
from seiscore.model.description import Building
from seiscore.seismic.demand import Demand
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.floors import LEVER, Freedom
from seiscore.solvers.modal.motion import static_motion
from seiscore.working import Step, worked


@dataclass(frozen=True)
class Wind:
    """The wind at a site. Arrays are (batch,). The last four act in the 2015 edition only."""

    edition: is875.WindEdition
    speed_m_s: Floats
    terrain: Ints
    risk: str
    force_coefficient: Floats | None  # None: by the direction and the shape
    upwind_slope_deg: Floats
    hill_factor: Floats  # s of Appendix C
    cyclone: str
    directionality: Floats | None  # None: by the clause
    area_factor: Floats | None
    combination_factor: Floats


@dataclass(frozen=True)
class WindLoad:
    """The wind's load, with each step from the basic speed to the forces.

    Arrays are (batch, floor) or (batch, 1).
    """

    risk_factor: Floats
    terrain_factor: Floats
    topography_factor: Floats
    cyclone_factor: float
    size_class: Ints  # 0, 1 or 2 for A, B or C
    design_speed_m_s: Floats
    pressure_factors: tuple[Floats, ...]  # Kd, Ka and Kc, each (batch,); none in 1987
    pressure_n_m2: Floats  # pd
    force_coefficient: Floats  # (batch,)
    area_m2: Floats
    force: Floats
    position: Floats  # where the force acts, across the wind


def wind_load(building: Building, wind: Wind, direction: Direction) -> WindLoad:
    """Return the load of each floor's pressure on half the storeys below and above it."""
    height, top = building.elevation[:, -1], wind.edition.highest_m
    require(
        building.size(across(direction)) > 0,
        "analysis.methods: wind needs a face to blow on, and the model's plane frame has no width.",
    )
    require(
        height <= top,
        lambda i: f"the building is {height[i]:g} m tall, and the wind table ends at {top:g} m.",
    )
    further = wind.edition.further_factors
    largest = np.max([height, *(building.size(d) for d in DIRECTIONS)], axis=0)
    size = is875.size_class(largest * wind.edition.size_classes)[:, None]
    k1 = is875.risk_factor(wind.speed_m_s, wind.risk)[:, None]
    k2 = is875.terrain_factor(building.elevation, wind.terrain[:, None], size)
    k3 = is875.topography_factor(wind.upwind_slope_deg, wind.hill_factor)[:, None]
    k4 = is875.CYCLONE_FACTORS[wind.cyclone] if further else 1.0
    speed = wind.speed_m_s[:, None] * k1 * k2 * k3 * k4
    factors = _pressure_factors(building, wind, direction) if further else ()
    ratio = is875.design_pressure_ratio(*factors)[:, None] if further else 1.0
    pressure = ratio * is875.pressure_n_m2(speed)
    area, position = _exposed(building, direction)
    cf = wind.force_coefficient
    if cf is None:
        cf = is875.force_coefficient(
            building.size(direction), building.size(across(direction)), height
        )
    force = 1e-3 * cf[:, None] * pressure * area
    return WindLoad(k1, k2, k3, k4, size, speed, factors, pressure, cf, area, force, position)


def wind_working(
    building: Building, wind: Wind, direction: Direction, load: WindLoad
) -> list[Step]:
    """Return the working at the roof of the first building."""
    at = {"C_f": load.force_coefficient, "V_b": wind.speed_m_s, "k_1": load.risk_factor}
    at |= {"k_2": load.terrain_factor, "k_3": load.topography_factor, "A_e": load.area_m2}
    at |= {"V_z": load.design_speed_m_s, "p_d": load.pressure_n_m2, "F": load.force}
    at |= zip(("K_d", "K_a", "K_c"), load.pressure_factors, strict=False)
    roof = {"k_4": load.cyclone_factor} | {key: np.ravel(each[0])[-1] for key, each in at.items()}
    a, b = building.size(direction)[0], building.size(across(direction))[0]
    size = f", class {'ABC'[load.size_class[0, 0]]}" * wind.edition.size_classes
    said = {
        "C_f": f", for a / b = {a / b:.2f} and h / b = {building.elevation[0, -1] / b:.2f}",
        "k_1": f", {wind.risk.replace('_', ' ')}",
        "k_2": f", category {wind.terrain[0]}{size}",
    }
    rules = is875.formulas(wind.edition)
    if wind.force_coefficient is not None:
        said["C_f"], rules["C_f"] = ", as given", rules["C_f"].but(clause="")
    return [
        worked(rule.but(name=rule.name + said.get(key, "")), roof[key], **roof)
        for key, rule in rules.items()
    ]


def wind_demand(structure: Structure, direction: Direction, load: WindLoad) -> Demand:
    """Return the wind as a static load.

    It twists the floors whose centre of mass is not behind that of the face.
    """
    lateral = structure.lateral[direction]
    loads: dict[Freedom, Floats] = {direction: load.force}
    if lateral.twists:
        offset = load.position - structure.masses.centre[across(direction)]
        loads["rz"] = LEVER[direction] * offset * load.force
    return Demand(static_motion(lateral.own_modes, loads))


def _pressure_factors(building: Building, wind: Wind, direction: Direction) -> tuple[Floats, ...]:
    directionality, area = wind.directionality, wind.area_factor
    if directionality is None:
        directionality = np.full(len(building), is875.directionality_factor(wind.cyclone))
    if area is None:
        # A joint of the face gathers a mean bay by a mean storey.
        lines = building.posts.line_y if direction == "x" else building.posts.line_x
        bay = building.size(across(direction)) / max(len(np.unique(lines)) - 1, 1)
        area = is875.area_factor(bay * building.storey_height.mean(axis=1))
    return directionality, area, wind.combination_factor


def _exposed(building: Building, direction: Direction) -> tuple[Floats, Floats]:
    """Return the area of the face that loads each floor, and the centre of that area."""
    first, last = building.extent(across(direction))
    half = 0.5 * building.storey_height
    area = half * (last - first)
    moment = area * (first + last) / 2.0
    # Where the floor above is wider, the rest of its storey's lower half loads the hillside.
    start, end = np.maximum(first[:, :-1], first[:, 1:]), np.minimum(last[:, :-1], last[:, 1:])
    above = half[:, 1:] * (end - start)
    area[:, :-1] += above
    moment[:, :-1] += above * (start + end) / 2.0
    return area, np.divide(moment, area, out=(first + last) / 2.0, where=area > 0)
