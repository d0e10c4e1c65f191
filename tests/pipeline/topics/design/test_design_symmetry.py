"""A building that is turned or mirrored gets the turned or mirrored steel."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import study_from_overrides
from seiscore.design.building import design_building
from seiscore.design.effects import load_effects
from seiscore.design.spans import spans_of
from seiscore.model.description import Points
from seiscore.solvers.linear.frame.model import frame_model

BAYS = {"x": [5.0, 3.5, 6.0], "y": [4.2, 3.0, 4.6]}
SIDES = {"x": ["left", "right"], "y": ["front", "back"]}
EVERYTHING = {
    "notch": True,
    "removed": (2, 1, 1),
    "secondary": ("y", 2),
    "balcony": ("y", 0),
    "angle": 30,
    "hinge": True,
    "circles": True,
    "plinth": 1.2,
    "support": "fixed",
    "ratio": 0.6,
    "walls": "corners",
}
FEATURES = st.fixed_dictionaries(
    {
        **dict.fromkeys(("notch", "hinge", "circles"), st.booleans()),
        "removed": st.sampled_from([None, (2, 2, 1), (2, 1, 1), (1, 1, 1), (1, 2, 3), (1, 1, 3)]),
        "secondary": st.sampled_from([("x", 0), ("x", 1), ("y", 2)]),
        "balcony": st.sampled_from([None, ("x", 0), ("y", 0), ("y", 1)]),
        "angle": st.sampled_from([0, 30, 45]),
        "plinth": st.sampled_from([0, 1.2]),
        "support": st.sampled_from(["fixed", "pinned"]),
        "ratio": st.sampled_from([1.0, 0.6]),
        "walls": st.just("none"),
    }
)


def analysis_of(chosen, mirrored=False, exchanged=False):
    """Mirrored along x, then with x and y exchanged: the two together are a quarter turn."""
    x, y = "yx" if exchanged else "xy"
    name = {"x": x, "y": y}

    def line(n):
        return 5 - n if mirrored else n

    cover = np.ones((3, 3), dtype=bool)
    cover[0 if mirrored else -1, -1] = not chosen["notch"]
    rows = (cover if exchanged else cover.T)[::-1]
    angle = -chosen["angle"] if mirrored else chosen["angle"]
    turned = {"size_mm": [400, 650], "angle_deg": 90 - angle if exchanged else angle}
    rules = [{"kind": "column", f"line_{x}": line(2), **turned}]
    if chosen["circles"]:
        rules.append({"kind": "column", f"line_{y}": 3, "diameter_mm": 500})
    if chosen["hinge"]:
        beams = {"along": x, f"line_{x}": 1 if mirrored else 3, f"line_{y}": 2, "group": "interior"}
        rules.append({"kind": "beam", **beams, "hinged": "start" if mirrored else "end"})
    building = {
        "storeys": 3,
        f"bays_{x}_m": BAYS["x"][:: -1 if mirrored else 1],
        f"bays_{y}_m": BAYS["y"],
        "plan": "/".join("".join(".X"[int(bay)] for bay in row) for row in rows),
        "sections": rules,
        "plinth_m": chosen["plinth"],
        "fck_mpa": [30, 25, 25],
    }
    if chosen["secondary"][1]:
        along, count = chosen["secondary"]
        building |= {"secondary_direction": name[along], "secondary_beams": count}
    if chosen["removed"]:
        at = {x: line(chosen["removed"][0]), y: chosen["removed"][1]}
        building["removed_columns"] = [[at["x"], at["y"], chosen["removed"][2]]]
    if chosen["balcony"]:
        out, far = chosen["balcony"]
        side = SIDES[name[out]][far ^ (mirrored and out == "x")]
        building |= {"balcony_m": 1.4, "balcony_sides": [side], "parapet_kn_m": 3}
    groups = {
        "building": building,
        "design": {"enabled": True},
        "site": {"zone": "V"},
        "ground": {"support": chosen["support"]},
        "infill": {"height_ratio": chosen["ratio"]},
        "walls": {"position": chosen["walls"]},
    }
    return analyse_case(study_from_overrides(groups), 0)


def by_place(analysis, mirrored=False, exchanged=False):
    """Steel, concrete and utilisation, in the order of where things were before the move."""
    building, design = analysis.structure.building, analysis.design
    at = np.column_stack(
        [building.points.along(axis).first for axis in ("yxz" if exchanged else "xyz")]
    )
    at[:, 0] = sum(BAYS["x"]) - at[:, 0] if mirrored else at[:, 0]
    middle = (at[building.members.start] + at[building.members.end]) / 2
    places = (
        at[design.spans.joint[design.spans.ends]].mean(axis=0),
        middle[design.columns.places.index],
        at[building.floor_slabs.slabs.corners].mean(axis=1),
        middle[design.footings.places.index],
    )
    found = []
    for group, place in zip(design.groups, places, strict=True):
        along_x = (group.places.along == "xy"[exchanged]) & (group.places.kind == "beam")
        order = np.lexsort([along_x, *place.round(6).T])
        values = [group.steel_kg[0], group.concrete_m3[0], group.utilisation[0]]
        found.append(np.column_stack([place, *values])[order])
    return np.vstack(found)


@settings(max_examples=20, deadline=None)
@given(FEATURES, st.sampled_from([(True, False), (False, True), (True, True)]))
def test_a_mirrored_or_quarter_turned_building_has_the_same_steel(chosen, move):
    moved = by_place(analysis_of(chosen, *move), *move)
    assert moved == pytest.approx(by_place(analysis_of(chosen)), rel=1e-5, abs=1e-9)


@pytest.mark.parametrize("degrees", [25, 130])
def test_a_frame_turned_by_any_angle_has_the_same_steel_under_the_same_sway(degrees):
    analysis = analysis_of(EVERYTHING | {"removed": (2, 2, 1)})
    structure, design = analysis.structure, analysis.design
    building, points, sections = (
        structure.building,
        *(getattr(structure.building, n) for n in ("points", "sections")),
    )
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    turned = replace(
        building,
        points=Points(points.x * c - points.y * s, points.x * s + points.y * c, points.z),
        sections=replace(sections, angle_deg=sections.angle_deg + degrees),
    )
    model = frame_model(turned, structure.masses, structure.model.options)
    lateral = dict(
        zip(design.effects.cases, design.effects.lateral.transpose(1, 0, 3, 2), strict=True)
    )
    shaken = {name: getattr(design.effects, name) for name in ("vertical", "on_projections")}
    effects = replace(load_effects(model, lateral), **shaken)
    found = design_building(turned, spans_of(turned), effects, design.options)
    for ours, expected in zip(found.groups, design.groups, strict=True):
        assert ours.steel_kg == pytest.approx(expected.steel_kg, rel=1e-5)
        assert ours.utilisation == pytest.approx(expected.utilisation, rel=1e-5)
