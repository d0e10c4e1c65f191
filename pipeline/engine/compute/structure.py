"""Solved structures from settings."""

from dataclasses import replace

import numpy as np

from pipeline.engine.compute.building import build_buildings
from pipeline.engine.compute.sections import by_floor
from pipeline.engine.compute.values import Values
from pipeline.study.settings.rules import require_model, require_shapes
from seiscore.arrays import DIRECTIONS, Direction, Floats
from seiscore.codes.is1893 import EDITIONS
from seiscore.faults import Invalid, require
from seiscore.model.description import Building, Masses
from seiscore.model.weights import take_off, taken_off_masses, uniform_masses
from seiscore.seismic.structure import Structure, solve_structure
from seiscore.solvers.linear.floors import Model, ModelOptions
from seiscore.solvers.linear.shear import shear_model
from seiscore.solvers.modal.modes import given_modes


def structure_of(values: Values) -> Structure:
    return solve_building(values, build_buildings(values))


def solve_building(values: Values, building: Building) -> Structure:
    masses = _masses(values, building)
    require(
        masses.weight > 0,
        "A floor has no weight. Give it loads"
        + (" in the model file." if values.building.file else ", or building.floor_weights_kn."),
    )
    structure = solve_structure(building, masses, model_of(values, building, masses))
    return _with_given_modes(values, structure)


def options_of(values: Values) -> ModelOptions:
    edition, cracked = EDITIONS[values.code.edition], values.analysis.cracked
    if cracked is None:
        cracked = edition.cracked and not values.building.file  # a file has its own modifiers
    zone = values.analysis.rigid_zone
    return ModelOptions(
        column_inertia_factor=edition.cracking.column if cracked else 1.0,
        beam_inertia_factor=edition.cracking.beam if cracked else 1.0,
        cracked=cracked,
        shear_deformation=values.analysis.shear_deformation,
        rigid_zone=np.zeros(len(values)) if zone is None else zone,
        p_delta=values.analysis.p_delta,
        slab=values.analysis.slab,
    )


def model_of(values: Values, building: Building, masses: Masses) -> Model:
    along_x = _by_floor(values, "building.storey_stiffness_kn_m", building)
    along_y = _by_floor(values, "building.storey_stiffness_y_kn_m", building)
    found = (along_x, along_x if along_y is None else along_y)
    given: dict[Direction, Floats] = {
        d: each for d, each in zip(DIRECTIONS, found, strict=True) if each is not None
    }
    if values.analysis.model == "shear":
        return shear_model(building, masses, options_of(values), given)
    require_model(values.first_case)
    from seiscore.solvers.linear.frame.model import frame_model  # its kernels take time to load

    return frame_model(building, masses, options_of(values))


def _by_floor(values: Values, key: str, building: Building) -> Floats | None:
    if values[key] is None:
        return None
    return np.broadcast_to(by_floor(values, key, building.floors), building.elevation.shape)


def _masses(values: Values, building: Building) -> Masses:
    weight = _by_floor(values, "building.floor_weights_kn", building)
    if weight is None:
        if values.analysis.model == "frame" or values.building.file:
            return taken_off_masses(building)
        # The shear model has no use for where the mass sits.
        weight = np.sum(list(take_off(building).values()), axis=0)
    return uniform_masses(building, weight)


def _with_given_modes(values: Values, structure: Structure) -> Structure:
    given, floors = values.analysis.given_modes, structure.building.floors
    if given is None:
        return structure
    if len(given) < len(structure.lateral) and values.analysis.model == "frame":
        raise Invalid(
            "analysis.given_modes: the frame's modes couple x and y. Give both directions, "
            "or use analysis.model=shear."
        )
    require_shapes(given, floors)
    lateral = dict(structure.lateral)
    for direction, periods, shapes in given:
        if direction not in lateral:
            raise Invalid("analysis.given_modes: a plane frame has modes along x alone.")
        system = lateral[direction].modes.system
        modes = given_modes(system, direction, np.array(periods), np.array(shapes))
        lateral[direction] = replace(lateral[direction], modes=modes)
    return replace(structure, lateral=lateral)
