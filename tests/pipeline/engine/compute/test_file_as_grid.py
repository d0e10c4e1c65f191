"""A building gives the same answers from a model file as from the grid's settings."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pandas as pd
import pytest

from pipeline.engine.compute.all_tables import all_tables
from pipeline.engine.compute.case import case_rows
from pipeline.topics.pushover.pushes import pushes_of
from seiscore.io.models.file_model import Section
from tests.model_files import analysis_of, loaded
from tests.seiscore.io.models.sketch import CONCRETE, Sketch

XS, YS = (0, 4, 10, 15), (0, 5, 9)
GRID = {
    "storeys": 3,
    "storey_height_m": 3,
    "bays_x_m": [4, 6, 5],
    "bays_y_m": [5, 4],
    "column_mm": 400,
    "beam_mm": [300, 400],
    "slab_mm": 200,
    "roof_finishes_kn_m2": 1,
    "roof_imposed_kn_m2": 3,
}
PLACE = ["direction", "method", "kind", "along", "storey", "line_x", "line_y", "piece", "check"]
FULL = {"pattern": "full"}
CHANGES = {
    "bare": {},
    "plates": {"analysis": {"slab": "plate"}},
    "flanges and rigid zones": {"analysis": {"slab": "flange", "rigid_zone": 0.5}},
    "p-delta, 2002": {"analysis": {"p_delta": True}, "code": {"edition": 2002}},
    "all bays": {"infill": FULL | {"layout": "all", "inner_thickness_mm": 115}},
    "three sides": {"infill": FULL | {"layout": "three_sides", "opening_ratio": 0.2}},
    "listed bays": {"infill": FULL | {"layout": [["x", 2, 1], ["y", 1, 4]]}},
    "open storey": {
        "infill": {"pattern": "open_ground", "open_storey_layout": "corners"},
        "building": {"open_storey_column_factor": 1.3},
        "jackets": {"storeys": "open"},
    },
    "captive": {"infill": FULL | {"height_ratio": 0.6}, "analysis": {"rigid_zone": 1}},
    "walls": {"walls": {"position": "middle"}, "infill": FULL, "analysis": {"slab": "plate"}},
    "walls on pins": {"walls": {"position": "corners"}, "ground": {"support": "pinned"}},
    "braces on springs": {
        "braces": {"position": "four_sides", "storeys": [1]},
        "ground": {"support": "springs", "footing_m": 2},
    },
    "more storeys": {"building": {"storeys": 6}, "infill": {"pattern": "alternate"}},
    "two storeys": {"building": {"storeys": 2}},
    "one storey": {"building": {"storeys": 1}},
}


def model(sketch=None):
    return loaded(sketch or Sketch().frame(XS, YS, (0, 3, 6, 9)))


def both(analysed, model, grid, building=(), infill=(), analysis=(), **groups):
    groups["analysis"] = {"cracked": True, "slab": "none", **dict(analysis)}
    infill = {"pattern": "no_walls", **dict(infill)}
    weighed = infill | ({} if infill["pattern"] == "no_walls" else {"add_weight": True})
    return (
        analysis_of(model, building=building, infill=weighed, **groups),
        analysed(building=grid | dict(building), infill=infill, **groups),
    )


def assert_same_table(name, of_file, of_grid, places=PLACE):
    (table,) = [each for each in all_tables().values() if each.name == name]
    theirs, ours = (case_rows(analysis, table.name) for analysis in (of_grid, of_file))
    order = [column for column in places if column in theirs]
    # Where two combinations tie, rounding picks one.
    kept = theirs.columns.difference(["member", "combination"])
    ours, theirs = (
        rows.sort_values(order, kind="stable")[kept].reset_index(drop=True)
        for rows in (ours, theirs)
    )
    pd.testing.assert_frame_equal(ours, theirs, rtol=1e-6, atol=1e-6)


@pytest.mark.parametrize("name", CHANGES)
def test_forces_checks_and_design(name, analysed):
    asked = {"design": {"enabled": True}, "output": {"tables": ["members", "design"]}}
    found = both(analysed, model(), GRID, **CHANGES[name], **asked)
    for table in ("summary", "storeys", "checks", "members", "design", "quantities"):
        assert_same_table(table, *found)


@pytest.mark.parametrize("name", ["bare", "open storey", "captive", "walls", "braces on springs"])
def test_the_capacity_curve(name, analysed):
    groups = CHANGES[name] | {"pushover": {"directions": ["x"], "senses": ["positive"]}}
    groups["analysis"] = groups.get("analysis", {}) | {"methods": ["pushover"]}
    ours, theirs = (pushes_of(each)[0][0] for each in both(analysed, model(), GRID, **groups))
    rising = np.linspace(0, theirs.curve.roof[theirs.curve.shear.argmax()], 20, endpoint=False)
    shears = [np.interp(rising, push.curve.roof, push.curve.shear) for push in (ours, theirs)]
    np.testing.assert_allclose(*shears, rtol=1e-6)
    assert ours.curve.shear.max() == pytest.approx(theirs.curve.shear.max(), rel=1e-6)


def test_a_column_factor_is_a_larger_column(analysed):
    groups = {"analysis": {"cracked": False, "slab": "none"}, "infill": {"pattern": "no_walls"}}
    ours = analysis_of(model(), building={"column_factor": 1.5}, **groups)
    theirs = analysed(building=GRID | {"column_mm": 600}, **groups)
    for table in ("summary", "storeys"):
        assert_same_table(table, ours, theirs)


def test_an_l_plan_with_its_members_drawn_backward_and_its_columns_turned(analysed):
    sketch, oblong = Sketch(), Section("C", 2, 0.5, 0.3, CONCRETE)
    bays = [bay for bay in product(pairwise(XS), pairwise(YS)) if bay != (XS[2:], YS[1:])]
    for x, y in {corner for bay in bays for corner in product(*bay)}:
        sketch.support((x, y, 0))
        for z in (3, 6, 9):
            sketch.member((x, y, z), (x, y, z - 3), oblong, angle_deg=90)
    for z in (3, 6, 9):
        sides = {((b, y, z), (a, y, z)) for (a, b), ys in bays for y in ys}
        for ends in sides | {((x, d, z), (x, c, z)) for xs, (c, d) in bays for x in xs}:
            sketch.member(*ends)
        for xs, ys in bays:
            sketch.slabs(xs, ys, z)
    grid = GRID | {"plan": "XX./XXX", "column_mm": [300, 500]}
    asked = {"design": {"enabled": True}, "output": {"tables": ["members", "design"]}}
    found = both(analysed, model(sketch), grid, infill=FULL | {"layout": "corners"}, **asked)
    for table in ("summary", "checks", "members", "design"):
        assert_same_table(table, *found)


def test_secondary_beams(analysed):
    sketch, small = Sketch().frame(XS, YS, (0, 3, 6, 9)), Section("S", 4, 0.35, 0.23, CONCRETE)
    for z, (a, b), (c, d) in product((3, 6, 9), pairwise(XS), pairwise(YS)):
        sketch.member(((a + b) / 2, c, z), ((a + b) / 2, d, z), small)
    grid = GRID | {
        "secondary_beams": 1,
        "secondary_direction": "y",
        "secondary_beam_mm": [230, 350],
        "secondary_ends": "continuous",
    }
    groups = {"design": {"enabled": True}, "analysis": {"slab": "plate"}}
    found = both(analysed, model(sketch), grid, **groups)
    for table in ("summary", "storeys", "quantities"):
        assert_same_table(table, *found)


def test_the_shear_model_takes_the_files_modifiers(analysed):
    plain = model()
    cracked = [replace(m, factors=replace(m.factors, inertia_1=0.7)) for m in plain.members]
    groups = {"infill": {"pattern": "no_walls"}}
    ours = analysis_of(
        replace(plain, members=tuple(cracked)),
        analysis={"model": "shear", "slab": "none"},
        **groups,
    )
    for direction, cracks in (("x", True), ("y", False)):
        theirs = analysed(building=GRID, analysis={"model": "shear", "cracked": cracks}, **groups)
        periods = (each.structure.modes[direction].period for each in (ours, theirs))
        np.testing.assert_allclose(*periods, rtol=1e-9)


def test_a_plain_box_is_regular_under_1984_and_needs_no_dynamic_analysis(analysed):
    pair = both(analysed, model(), GRID, code={"edition": 1984}, analysis={"methods": ["static"]})
    table = all_tables()["checks"]
    for analysis in pair:
        rows = case_rows(analysis, table.name).query("check == 'static_method_allowed'")
        assert rows["passed"].tolist() == [True, True]
