"""One small building of each kind that is not a plain box, as the groups of a study file."""

from dataclasses import replace

import numpy as np

from seiscore.model.description import Points
from seiscore.pooled import Pooled


def _with(building=None, **groups):
    small = {"storeys": 3, "bays_x_m": [5, 4, 4.5], "bays_y_m": [4, 3.5, 4]}
    return {"building": small | (building or {}), **groups}


def turned_in_plan(building, angle_deg):
    """No setting does this, but it gives beams in any direction, as an imported model has."""
    c, s = np.cos(np.radians(angle_deg)), np.sin(np.radians(angle_deg))
    x, y, z = vars(building.points).values()
    upright = building.members.kind[: building.members.prismatic] != "beam"
    sections, posts = building.sections, building.post_sections
    return replace(
        building,
        points=Points(c * x - s * y, s * x + c * y, z),
        sections=replace(
            sections, angle_deg=sections.angle_deg + Pooled.shared(angle_deg * upright)
        ),
        post_sections=replace(posts, angle_deg=posts.angle_deg + angle_deg),
    )


_HINGES = [
    {"kind": "beam", "along": "x", "line_y": 2, "hinged": "start"},
    {"kind": "beam", "along": "y", "line_x": 1, "hinged": "both"},
    {"kind": "column", "line_x": 3, "storeys": 2, "hinged": "end"},
    {"kind": "column", "line_x": 4, "storeys": 1, "hinged": "both"},
]
_TURNED = [{"kind": "column", "line_x": 1, "size_mm": [300, 600], "angle_deg": 30}]
_SIDES = ["front", "back", "left", "right"]

UNUSUAL = {
    "L": _with({"plan": "L"}),
    "courtyard": _with({"plan": "courtyard"}),
    "overhang": _with({"plan": ["XX./XX./XXX", "rectangle", "XX./XX./XX."]}),
    "setback": _with({"setback_storey": 2, "setback_sides": ["left"]}),
    "plane": _with({"bays_y_m": []}),
    "plane, turned": _with({"bays_y_m": [], "sections": _TURNED}),
    "plane shear": _with({"bays_y_m": []}, analysis={"model": "shear"}),
    "plane on a hill": _with(
        {"bays_y_m": []}, ground={"slope_deg": 25, "direction": "x", "support": "pinned"}
    ),
    "floating": _with({"removed_columns": [[2, 1, 1], [1, 1, 3], [3, 3, 2]]}),
    "balconies": _with({"balcony_m": 1.5, "balcony_sides": _SIDES, "parapet_kn_m": 4}),
    "secondary": _with({"secondary_beams": 2}),
    "core": _with(
        {"secondary_beams": 1, "secondary_ends": "hinged", "secondary_direction": "x"},
        walls={"position": "core"},
    ),
    "turned": _with({"sections": _TURNED}),
    "circular": _with({"column_shape": "circular", "fck_mpa": [30, 30, 25]}),
    "hinges": _with({"sections": _HINGES + _TURNED}),
    "loads": _with(
        {"roof_loads": [[2, 2, 120]], "line_loads": [{"group": "perimeter", "kn_m": 5}]}
    ),
    "listed infill": _with(
        infill={"layout": [["x", 1, 1], ["y", 2, 2]], "inner_thickness_mm": 115}
    ),
    "plinth": _with({"plinth_m": 1.5}, infill={"pattern": "open_ground"}),
    "pinned": _with(ground={"support": "pinned"}, walls={"position": "middle"}),
    "springs": _with(ground={"support": "springs"}, walls={"position": "core"}),
    "captive on springs": _with(
        {"plinth_m": 1.5},
        walls={"position": "middle"},
        infill={"height_ratio": 0.5},
        ground={"support": "springs"},
    ),
    "stubs": _with(ground={"slope_deg": 38, "stub_column_m": 1, "layout": "step_back_set_back"}),
    "split": _with(ground={"layout": "split", "cut_storeys": 2}),
    "L on a hill": _with(
        {"plan": "L"}, ground={"slope_deg": 27, "support": "springs"}, walls={"position": "corners"}
    ),
}
