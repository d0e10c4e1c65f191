"""What the 3D view shows on a building: its modes, its member forces and its pushes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.drawing.mode_shapes import first_mode_shapes, mass_words
from pipeline.render.explorer.geometry import Geometry
from pipeline.render.explorer.packing import Json, packed
from pipeline.render.vocabulary import labels
from pipeline.topics.pushover.queries import shear_failures
from pipeline.topics.pushover.words import LEVELS, failure_words
from seiscore.arrays import Direction, Floats
from seiscore.solvers.linear.floors import FORCES, FREEDOMS
from seiscore.solvers.linear.shear import ShearModel

if TYPE_CHECKING:
    from pipeline.topics.pushover.pushes import Push

MOST_MODES = 6
MOST_FORCES = 250_000
STOPS = 60  # of the slider, beside the events and targets
_EVENTS = {
    "yield": "First yield or crack",
    **{level: f"First hinge past {level}" for level in ("IO", "LS", "CP")},
    "peak": "Peak",
    "ultimate": "Ultimate displacement",
}


def modes_data(analysis: Analysis) -> list[Json]:
    """`movement` is (freedom, floor)."""
    return [
        {
            "label": f"Mode {mode}: {labels.figure_of(shape.period_s)} s",
            "masses": mass_words(shape),
            "movement": packed(shape.movement),
        }
        for mode, shape in enumerate(first_mode_shapes(analysis.structure, MOST_MODES), 1)
    ]


def forces_data(analysis: Analysis, geometry: Geometry) -> Json:
    """`values` is (member of `members`, force), as in the `members` table. A stick has only its
    storey shears. A history's are left out: they would take longer than all the rest.
    """
    building, model = geometry.building, analysis.structure.model
    methods = [name for name, each in analysis.methods.items() if each.demand and not each.history]
    methods.sort(key=lambda name: analysis.methods[name].rank)
    if geometry.stick:
        members, present = geometry.storeys, np.ones(building.floors, bool)
    elif isinstance(model, ShearModel):
        members = building.members.of_kind("column")
        present = np.ones(len(members), bool)
    else:
        members, present = np.arange(len(building.members)), model.members().present[0]

    def load(method: str, direction: Direction) -> Json:
        response = analysis.response(direction, method)
        if geometry.stick:
            values = np.full((len(members), len(FORCES)), np.nan)
            values[:, FORCES.index("shear_1")] = response.shear[0]
        else:
            values = analysis.member_forces(direction, method)[0][0]
        return {
            "label": f"{labels.value_label('method', method)}, along {direction}",
            "signed": response.demand.motion.signed,
            "elastic": response.demand.basis == "elastic",
            "values": packed(values[present]),
        }

    loads = [
        (method, direction) for method in methods or ["static"] for direction in analysis.static
    ]
    most = max(1, MOST_FORCES // (len(members) * len(FORCES)))
    return {
        "members": packed(members[present]),
        "loads": [load(*each) for each in loads[:most]],
        "leftOut": len(loads[most:]),
    }


def push_data(push: Push, geometry: Geometry) -> Json:
    """The push at each stop of the slider. A place is one end or the middle of a member, and
    `states` (stop, place) has how many of yield, IO, LS and CP its worst hinge has passed, or 5 if
    the member has failed in shear.
    """
    from seiscore.assessment.levels import LEVELS as HINGE_LEVELS
    from seiscore.assessment.levels import hinge_levels
    from seiscore.elements.hinges import STOREY_SHEAR
    from seiscore.solvers.pushover.result import ENDS

    curve, capacity, hinges = push.curve, push.assessment.capacity, push.hinges
    named = list(_landmarks(push))
    roofs = np.union1d(np.linspace(0, curve.roof[-1], STOPS + 1), [roof for roof, _ in named])
    located = [capacity.locate(roof) for roof in roofs]
    motion = [(1 - share) * curve.motion[a] + share * curve.motion[b] for a, b, share in located]
    words = [[text for at, text in named if at == roof] for roof in roofs]

    sheared_at = shear_failures(push)
    hurt = np.flatnonzero((hinge_levels(curve, np.inf) > 0) | np.isfinite(sheared_at))
    member = hinges.member + np.where(hinges.action == STOREY_SHEAR, geometry.storeys[0], 0)
    end = np.where(np.isfinite(sheared_at), 0, hinges.places[1])
    places, place = np.unique((3 * member + end + 1)[hurt], return_inverse=True)
    # One more stop, since the curve may end in a drop, or part-way through a collapse.
    stops, own = np.append(roofs, np.finfo(float).max), replace(curve, reached=curve.reached[hurt])
    levels = np.array([hinge_levels(own, roof) for roof in stops])
    levels[sheared_at[hurt] <= stops[:, None]] = len(HINGE_LEVELS)
    states = np.zeros((len(places), len(stops)), levels.dtype)
    np.maximum.at(states, place, levels.T)
    line = capacity.thinned()
    return {
        "label": f"Along {push.sense.replace('-', chr(0x2212))}{push.direction}",
        "curve": {"roof": packed(1000 * line.roof), "shear": packed(line.shear)},
        "roof": packed(1000 * np.append(roofs, curve.roof[-1])),
        "shear": packed([*map(capacity.shear_at, roofs), curve.shear[-1]]),
        "words": [*words, [f"The end: {ENDS[curve.ended_by]}"]],
        "targets": {
            name.upper(): int(roofs.searchsorted(state.target)) if state.reached else None
            for name, state in push.states.items()
        },
        "movement": packed(_by_freedom(push, np.array([*motion, curve.last_motion]))),
        "members": packed(places // 3),
        "ends": packed(places % 3 - 1),
        "states": packed(states.T),
    }


def _landmarks(push: Push) -> Iterator[tuple[float, str]]:
    for name, state in push.states.items():
        if state.reached:
            yield state.target, f"{name.upper()} target: {LEVELS[state.level]}"
    for event in push.events:
        if event.name == "failure":
            yield event.roof, f"First failure of {failure_words(event.failure)}"
        elif event.name in _EVENTS:
            yield event.roof, _EVENTS[event.name]


def _by_freedom(push: Push, motion: Floats) -> Floats:
    """(stop, freedom, floor), from (stop, dof)."""
    system = push.structure.lateral[push.direction].own_modes.system
    movement = np.zeros((len(motion), len(FREEDOMS), push.structure.building.floors))
    for freedom in system.freedoms:
        movement[:, FREEDOMS.index(freedom)] = motion[:, system.dof_slice(freedom)]
    return movement
