"""The earthquake's forces to design for, raised in a soft storey where the edition asks that."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Floats
from seiscore.design.effects import lateral_forces
from seiscore.design.places import of_kind, unit_directions
from seiscore.design.spans import Spans
from seiscore.faults import Failed
from seiscore.model.description import Building, Masses
from seiscore.seismic.code import Code
from seiscore.seismic.response import Response, respond
from seiscore.seismic.soft_storeys import open_storeys, soft_storeys, unfilled_storeys
from seiscore.seismic.static_method import StaticShear, static_demand
from seiscore.seismic.structure import Structure, solve_structure
from seiscore.solvers.linear.floors import FORCES, Model

ModelOf = Callable[[Building, Masses], Model]


def seismic_forces(
    structure: Structure,
    code: Code,
    spans: Spans,
    static: Mapping[Direction, StaticShear],
    responses: Mapping[Direction, Response],
    model_of: ModelOf,
) -> dict[Direction, Floats]:
    """Return the forces' magnitudes (batch, member, force).

    `model_of` makes a model as the structure's was made.
    """
    forces = {d: lateral_forces(structure, spans, response) for d, response in responses.items()}
    rule, factor = code.edition.soft_storey_design, code.soft_storey_factor
    if factor is None:
        if rule is None:
            return forces
        factor = np.array([rule.members])
    building = structure.building
    storeys = {d: factored_storeys(structure, code, d) for d in forces}
    needed = np.any([in_frame for in_frame, _ in storeys.values()], axis=(0, 2))
    bare = _bare_frame(structure, code, needed, model_of) if needed.any() else structure
    for d, (in_frame, in_walls) in storeys.items():
        if in_frame.any():
            response = respond(bare, code.edition, d, static_demand(bare, code, d, static[d]))
            least = factor[:, None, None] * lateral_forces(bare, spans, response)
            forces[d] = _raised_in_frame(forces[d], least, building, in_frame)
        if rule and in_walls.any():
            shear = rule.walls * (responses[d].shear * in_walls)
            forces[d] = _raised_in_walls(forces[d], building, d, shear)
    return forces


def factored_storeys(structure: Structure, code: Code, direction: Direction) -> tuple[Bools, Bools]:
    """Return the storeys (batch, floor) whose frame, and whose walls, take raised forces.

    Those are every soft storey, and in both directions every open one, however stiff it is.
    """
    building = structure.building
    raised = soft_storeys(structure, code, direction) | open_storeys(building)
    if code.soft_storey_factor is not None:
        # A designer who leaves the infill out of the model still knows which storeys lack it.
        raised |= unfilled_storeys(building)
    walled = building.walls.in_storeys(direction, building.floors)
    return raised & ~walled, raised & walled


def _bare_frame(structure: Structure, code: Code, needed: Bools, model_of: ModelOf) -> Structure:
    """Return the structure with no stiffness in the struts of the `needed` buildings.

    The others keep their struts. Otherwise a bare frame that nobody needs could buckle and fail its
    case.
    """
    building, masses = structure.building, structure.masses
    slack = building.infill.rigidity * ~needed
    bare = replace(building, infill=replace(building.infill, rigidity=slack))
    try:
        return solve_structure(bare, masses, model_of(bare, masses))
    except Failed as fault:
        who = code.edition.name if code.soft_storey_factor is None else "design.soft_storey_factor"
        why = "designs a soft storey for the forces of the frame without its infill"
        raise Failed(f"{who} {why}. {fault}", fault.where) from fault


def _raised_in_frame(forces: Floats, factored: Floats, building: Building, soft: Bools) -> Floats:
    """Return the forces (batch, member, force), raised to the `factored` ones in soft storeys.

    That is in the columns of the `soft` storeys (batch, floor), and in the beams above and below.
    """
    listed, raised = building.members, forces.copy()
    padded = np.pad(soft, [(0, 0), (1, 1)])
    for kind in ("column", "beam"):
        places = of_kind(listed, kind)
        level = building.joints.level[listed.start[places.index]]
        bounding = padded[:, level + 1] | padded[:, level + 2]
        marks = bounding if kind == "beam" else soft[:, places.floor]
        least = factored[:, places.index] * marks[..., None]
        # A member takes one set of forces whole, so that its moments and shear stay in balance.
        own, bending = forces[:, places.index], slice(FORCES.index("moment_1_start"), None)
        larger = least[..., bending].max(axis=-1) > own[..., bending].max(axis=-1)
        chosen = np.where(larger[..., None], least, own)
        chosen[..., 0] = np.maximum(least[..., 0], own[..., 0])
        raised[:, places.index] = chosen
    return raised


def _raised_in_walls(
    forces: Floats, building: Building, direction: Direction, shear: Floats
) -> Floats:
    """Return the forces of the walls, scaled until those of each storey carry its `shear`."""
    walls = of_kind(building.members, "wall")
    walls = walls.chosen(walls.along == direction)
    cosine, sine = unit_directions(*building.sections[walls.index].axis).T
    shares = np.abs([(cosine, sine), (sine, cosine)][DIRECTIONS.index(direction)])
    shears = forces[:, walls.index][..., [FORCES.index("shear_1"), FORCES.index("shear_2")]]
    # By level, since the walls of a plinth are in line with those of the storey on them.
    level = building.joints.level[building.members.end[walls.index]]
    together = (shears * shares.T).sum(axis=2) @ (level[:, None] == level)
    raised = forces.copy()
    raised[:, walls.index] *= np.maximum(shear[:, walls.floor] / together, 1.0)[..., None]
    return raised
