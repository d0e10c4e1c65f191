"""Corners, openings, offsets, floating columns, turned frames and plinths. Values are by hand.

Unless stated, the plan is 4 bays of 5 m along x by 3 of 4 m along y, with 450 mm columns.
"""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pipeline
from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import study_from_overrides
from seiscore.checks.plan import skew_deg
from seiscore.model.description import Points
from seiscore.model.floor_shapes import floor_shapes
from seiscore.model.offsets import offsets

OF_LAYOUT = {
    *("re_entrant_corner", "floor_opening", "flexible_floor", "non_parallel", "two_way_shaking"),
    *("setback", "floating_column", "floating_column_allowed", "in_plane_offset"),
    *("in_plane_offset_allowed", "out_of_plane_offset", "offset_forces", "offset_drift"),
    *("offset_drift_other_method", "plinth_drift", "plinth_drift_other_method"),
}
BARE = {"pattern": "bare"}
TURNED = [{"kind": "column", "line_x": 1, "size_mm": [300, 600], "angle_deg": 120}]


def checks(edition=2016, zone="IV", **groups):
    groups = {"infill": BARE, "code": {"edition": edition}, "site": {"zone": zone}} | groups
    rows = pipeline.analyse(**groups).checks.set_index(["direction", "check"]).sort_index()
    assert rows.index.is_unique
    return rows


def found(rows, name, direction="x"):
    row = rows.loc[direction, name]
    return pytest.approx(row["value"]), row["passed"]


def unmade(rows, name):
    return rows.loc["x"]["passed"].isna()[name]


def building_of(**groups):
    return analyse_case(study_from_overrides(groups), 0).structure.building


@pytest.mark.parametrize("edition", [1984, 2002, 2016])
@pytest.mark.parametrize("extra", [{}, {"balcony_m": 3, "secondary_beams": 2}, {"bays_y_m": []}])
def test_a_box_has_none_of_these_checks(edition, extra):
    assert not OF_LAYOUT & set(checks(edition, building=extra).loc["x"].index)


def test_a_cross_with_arms_of_a_third_is_re_entrant():
    """The example of the STAAD.Pro manual: 12 m each way, with arms of 4 m."""
    rows = checks(building={"bays_x_m": [4] * 3, "plan": ".X./XXX/.X."})
    for direction in "xy":
        assert found(rows, "re_entrant_corner", direction) == (1 / 3, False)
    assert unmade(rows, "flexible_floor")
    assert "ours are rigid" in rows.loc[("x", "flexible_floor"), "note"]


def test_2016_needs_one_long_projection_and_2002_both():
    building = {"bays_y_m": [4.5, 4.5, 1], "plan": "XX../XXXX/XXXX", "secondary_beams": 1}
    new, old = (checks(year, building=building) for year in (2016, 2002))
    assert found(new, "re_entrant_corner", "x") == (10 / 20, False)
    assert found(new, "re_entrant_corner", "y") == (1 / 10, True)
    assert found(old, "re_entrant_corner") == (1 / 10, True)
    assert "flexible_floor" not in old.loc["x"].index


def test_each_building_of_a_batch_has_its_own_projection(swept):
    grid = {"building": {"bays_x_m": [[5, 5, 7, 3], [5, 5, 5, 5]]}}
    rows = swept(building={"plan": "XXX./XXXX/XXXX"}, sweep={"grid": grid}).checks
    rows = rows.query("check == 're_entrant_corner' and direction == 'x'")
    assert rows["value"].tolist() == pytest.approx([0.15, 0.25])
    assert rows["passed"].tolist() == [True, False]


def test_a_corner_is_measured_on_its_own_floor():
    plans = ["rectangle", "rectangle", "XX../XXX./XXX.", "XX../XXX./XXX."]
    rows = checks(building={"plan": plans})
    assert found(rows, "re_entrant_corner") == (5 / 15, False)
    assert rows.loc[("x", "re_entrant_corner"), "storey"] == 3


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.integers(1, 3), min_size=4, max_size=4).filter(lambda d: 3 in d))
def test_a_skyline_has_an_inner_corner_at_each_step_whichever_way_it_faces(depths):
    cover = np.arange(3)[:, None] < np.array(depths)
    steps = sorted(np.abs(np.diff(depths))[np.diff(depths) != 0] / 3)
    for cells, out in ((cover, "y"), (cover[::-1, ::-1], "y"), (cover.T, "x")):
        plan = "/".join("".join(".X"[int(cell)] for cell in row) for row in cells)
        bays = {"bays_x_m": [4] * cells.shape[1], "bays_y_m": [4] * cells.shape[0]}
        shapes = floor_shapes(building_of(building={"plan": plan, "storeys": 1, **bays}))
        assert sorted(shapes.projections[out][0]) == pytest.approx(steps)
        assert not shapes.opening_share.any()


def test_an_opening_that_touches_a_missing_corner_is_still_an_opening():
    """Of 12 x 12 m, a corner of 5 x 4 m is missing, and the opening is 4 x 3 m."""
    plan = {"plan": "XXX/X.X/XX.", "bays_x_m": [3, 4, 5], "bays_y_m": [4, 3, 5], "storeys": 1}
    shapes = floor_shapes(building_of(building=plan))
    assert shapes.opening_share[0] == pytest.approx([12 / (144 - 20)])
    assert shapes.projections["x"][0] == pytest.approx([5 / 12])
    assert shapes.projections["y"][0] == pytest.approx([4 / 12])


@pytest.mark.parametrize("edition", [2002, 2016])
def test_a_courtyard_is_an_opening(edition):
    plan = {"plan": "XXXX/X..X/XXXX"}
    small = checks(edition, building=plan)
    assert found(small, "floor_opening") == (10 * 4 / 240, True)
    assert not {"re_entrant_corner", "flexible_floor"} & set(small.loc["x"].index)
    large = checks(edition, building=plan | {"bays_x_m": [2, 8, 8, 2], "bays_y_m": [2, 8, 2]})
    assert found(large, "floor_opening") == (16 * 8 / 240, False)
    assert ("flexible_floor" in large.loc["x"].index) == (edition == 2016)


def test_a_floating_column_is_an_offset_in_both_its_planes_and_is_banned_in_2016():
    building = {"removed_columns": [[2, 2, 1], [3, 1, 2]]}
    new, old = (checks(year, building=building) for year in (2016, 2002))
    for rows in (new, old):
        assert found(rows, "floating_column") == (2, False)
        assert rows.loc[("x", "floating_column"), "storey"] == 2
        assert found(rows, "in_plane_offset", "x") == (5 / 0.45, False)
        assert found(rows, "in_plane_offset", "y") == (4 / 0.45, False)
    bans = ["floating_column_allowed", "in_plane_offset_allowed"]
    assert not new.loc["x"].loc[bans, "passed"].any()
    assert not set(bans) & set(old.loc["x"].index)


def test_a_column_left_out_of_the_top_storey_carries_nothing():
    assert not OF_LAYOUT & set(checks(building={"removed_columns": [[2, 2, 4]]}).loc["x"].index)


def test_zone_ii_allows_an_offset_in_plane_but_limits_the_roofs_movement():
    groups = {"building": {"removed_columns": [[2, 2, 1]]}, "analysis": {"methods": ["static"]}}
    rows = checks(zone="II", **groups)
    summary = pipeline.analyse(infill=BARE, site={"zone": "II"}, **groups).summary
    assert "in_plane_offset_allowed" not in rows.loc["x"].index
    assert found(rows, "offset_drift") == (summary["roof_displacement_mm"][0] / 12_800, True)
    assert rows.loc[("x", "offset_drift"), "limit"] == 0.002


def test_a_frame_that_stops_is_offset_out_of_its_plane_and_overhangs_the_storey_below():
    building = {"removed_columns": [[1, line, 1] for line in range(1, 5)]}
    groups = {"building": building, "analysis": {"methods": ["static"]}}
    rows = checks(**groups)
    assert found(rows, "out_of_plane_offset", "y") == (5, False)
    assert "out_of_plane_offset" not in rows.loc["x"].index
    assert rows.loc[("y", "offset_forces"), "value"] == 2.5
    drift = pipeline.analyse(infill=BARE, **groups).storeys.query("direction == 'y'")["drift_ratio"]
    assert found(rows, "offset_drift", "y")[0] == drift[:2].max()
    assert found(rows, "geometry") == (20 / 15, False)
    assert "offset_forces" not in checks(zone="II", **groups).loc["y"].index


@pytest.mark.parametrize(
    ("below", "expected"),
    [(["x", 1, 1], None), (["x", 2, 1], "in_plane_offset"), (["x", 1, 3], "out_of_plane_offset")],
)
def test_a_wall_over_braces_is_offset_unless_they_share_a_bay(below, expected):
    groups = {
        "walls": {"position": [["x", 1, 1]], "storeys": [2, 3, 4]},
        "braces": {"position": [below], "storeys": [1]},
    }
    new, old = (checks(year, **groups) for year in (2016, 2002))
    assert OF_LAYOUT & set(old.loc["x"].index) == {expected} - {None}
    if expected == "in_plane_offset":  # by its own length: over a fifth, and not over the whole
        assert (found(new, expected), found(old, expected)) == ((1, False), (1, True))
    elif expected:
        assert (found(new, expected), found(old, expected)) == ((8, False), (8, False))


@pytest.mark.parametrize(
    "groups", [{"building": {"plinth_m": 1.5}}, {"ground": {"slope_deg": 30}}], ids=str
)
def test_walls_and_braces_on_a_plinth_or_a_hill_reach_the_ground(groups):
    building = building_of(
        walls={"position": "corners"}, braces={"position": [["y", 2, 2]]}, **groups
    )
    assert offsets(building, "x") == offsets(building, "y") == []


def test_turned_columns_need_shaking_both_ways():
    rows = checks(building={"sections": TURNED})
    assert found(rows, "non_parallel") == (30, False)
    assert unmade(rows, "two_way_shaking")
    for combined in (False, True):
        design = {"enabled": True, "orthogonal": combined}
        rows = checks(building={"sections": TURNED}, design=design)
        assert rows.loc[("x", "two_way_shaking"), "passed"] == combined


@pytest.mark.parametrize("change", [{"angle_deg": 90}, {"size_mm": [500, 500]}])
def test_a_right_angle_or_a_square_column_is_parallel(change):
    assert "non_parallel" not in checks(building={"sections": [TURNED[0] | change]}).loc["x"].index


def test_a_leaning_grid_has_skew_beams_and_no_inner_corner():
    building = building_of()
    x, y, z = vars(building.points).values()
    leaning = replace(building, points=Points(x + y / 2, y, z))
    assert skew_deg(leaning) == pytest.approx([26.565051])
    shapes = floor_shapes(leaning)
    assert not len(shapes.corner_floor) and not shapes.opening_share.any()


@pytest.mark.parametrize(("bays", "regular"), [(1, True), (2, False)])
def test_a_setback_is_judged_by_each_edition(bays, regular):
    building = {"setback_storey": 3, "setback_bays": bays}
    new, old = (checks(year, building=building) for year in (2016, 2002))
    assert found(new, "setback") == (bays / 4, regular)
    assert found(new, "geometry") == (1, True)
    assert found(old, "geometry") == (4 / (4 - bays), regular)
    assert "setback" not in new.loc["y"].index


@pytest.mark.parametrize(
    "building",
    [
        {"plan": "L"},
        {"removed_columns": [[2, 2, 1]]},
        {"sections": TURNED},
        {"setback_storey": 3, "setback_bays": 2},
    ],
    ids=str,
)
@pytest.mark.parametrize(("edition", "zone"), [(1984, "IV"), (2002, "IV"), (2016, "II")])
def test_each_calls_for_dynamic_analysis_where_a_box_does_not(building, edition, zone):
    def allowed(building):
        rows = checks(edition, zone, building=building, analysis={"methods": ["static"]})
        return rows.loc[("x", "static_method_allowed"), "passed"]

    assert (allowed({}), allowed(building)) == (True, False)


def test_a_re_entrant_corner_calls_for_vertical_shaking():
    rows = checks(zone="III", building={"plan": "plus"}, design={"enabled": True})
    assert found(rows, "vertical_shaking") == (2 / 3 * 0.08 * 2.5 / 5, True)


def test_a_plane_frame_says_why_it_has_no_torsion_and_earns_no_r_for_walls():
    code = {"system": "dual", "reduction": 5}
    rows = checks(building={"bays_y_m": []}, code=code)
    assert rows.loc[("x", "torsion"), "note"] == "a plane frame cannot twist"
    assert found(rows, "reduction_factor") == (5, False)


@pytest.mark.parametrize(
    ("plan", "columns"),
    [({"bays_y_m": []}, 3), ({"bays_y_m": [40, 40]}, 9), ({"bays_y_m": [40, 30]}, 9)],
    ids=["plane", "symmetric", "lopsided"],
)
def test_the_lowest_storey_is_measured_from_the_plinth(plan, columns):
    """Under beams that are all but rigid, a storey and the stubs are springs of 12 E I / L^3."""
    building = plan | {
        "storeys": 2,
        "storey_height_m": 4,
        "plinth_m": 2,
        "bays_x_m": [40, 40],
        "column_mm": 200,
        "beam_mm": [1000, 3000],
        "modulus_mpa": 25_000,
        "floor_weights_kn": [100, 100],
    }
    analysis = {"methods": ["static"], "cracked": False, "shear_deformation": False}
    tables = pipeline.analyse(building=building, infill={"pattern": "no_walls"}, analysis=analysis)
    storey, stubs = (columns * 12 * 25e6 * 0.2**4 / 12 / length**3 for length in (4, 2))
    for direction, rows in tables.storeys.groupby("direction", observed=True):
        ground = rows.iloc[0]
        shear = ground["shear_kn"]
        assert ground["stiffness_kn_m"] == pytest.approx(storey, rel=5e-3)
        assert ground["held_stiffness_kn_m"] == pytest.approx(storey, rel=5e-3)
        assert ground["drift_ratio"] == pytest.approx(shear / storey / 4, rel=5e-3)
        assert 1 <= ground["edge_drift_ratio"] / ground["drift_ratio"] < 1.25
        below = tables.checks.set_index(["direction", "check"]).loc[(direction, "plinth_drift")]
        assert below["value"] == pytest.approx(shear / stubs / 2, rel=5e-3)


@pytest.mark.parametrize("plinth", [0.6, 1.5, 2.5])
@pytest.mark.parametrize(
    ("pattern", "walls"),
    [("bare", "none"), ("full", "none"), ("open_ground", "none"), ("bare", "core")],
)
def test_a_plinth_neither_makes_a_soft_storey_nor_hides_one(plinth, pattern, walls):
    groups = {"infill": {"pattern": pattern}, "walls": {"position": walls}}
    rows = checks(building={"plinth_m": plinth}, **groups)
    for direction in "xy":
        regular = rows.loc[direction].loc[["open_storey", "soft_storey"], "passed"]
        assert regular.tolist() == [pattern != "open_ground"] * 2


@pytest.mark.parametrize("plinth", [0, 1.5])
def test_the_footings_are_blamed_for_a_soft_storey_only_without_a_plinth(plinth):
    groups = {"infill": {"pattern": "open_ground"}, "ground": {"support": "springs"}}
    note = checks(building={"plinth_m": plinth}, **groups).loc[("x", "soft_storey"), "note"]
    assert ("give of its footings" in note) == (not plinth)
