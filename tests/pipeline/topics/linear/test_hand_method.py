import numpy as np
import pytest

import pipeline
from pipeline import InputError
from pipeline.validation.examples.jain_chandra_paul import OFFICE

BUILDINGS = [
    {},
    {"infill": {"pattern": "open_ground", "layout": "three_sides"}},
    {"braces": {"position": "corners"}, "building": {"bays_x_m": [3, 6, 4], "storeys": 6}},
    {"walls": {"position": "middle"}},
    {"walls": {"position": [["x", 1, 2], ["x", 2, 2], ["x", 4, 2], ["y", 1, 1]]}},
    {"walls": {"position": "corners"}, "building": {"bays_x_m": [5], "bays_y_m": [4]}},
    {"building": {"column_shape": "circular", "fck_mpa": [30, 30, 25, 25], "balcony_m": 1.5}},
    {"building": {"secondary_beams": 2, "secondary_ends": "hinged"}},
    {"building": {"sections": {"kind": "column", "size_mm": [300, 600], "angle_deg": 90}}},
    {"building": {"bays_y_m": []}, "walls": {"position": "middle"}},
]


def by_hand(analysis=(), **groups):
    return pipeline.analyse(analysis={"hand_method": True, **dict(analysis)}, **groups)


@pytest.mark.parametrize("groups", BUILDINGS)
def test_hand_and_exact_shares_both_add_up_to_the_storey_shear(groups):
    tables = by_hand(**groups)
    shares = tables.table("frame_shares")
    assert shares.notna().all(axis=None)
    sums = shares.groupby(["direction", "storey"])[["direct_shear_kn", "exact_shear_kn"]].sum()
    shear = tables.storeys.query("method == 'static'").shear_kn
    np.testing.assert_allclose(sums.direct_shear_kn, shear, rtol=1e-9)
    np.testing.assert_allclose(sums.exact_shear_kn, shear, rtol=1e-6)
    assert (shares.design_shear_kn >= shares.direct_shear_kn).all()


def test_the_exact_shares_of_walls_are_those_of_the_storeys_table():
    tables = by_hand(**OFFICE)
    wall = tables.table("frame_shares").query("kind == 'wall'")
    storeys = tables.storeys.query("method == 'static' and direction == 'y'")
    np.testing.assert_allclose(wall.exact_shear_kn, storeys.wall_share * storeys.shear_kn)


def test_the_infilled_lines_draw_the_shear_by_either_method():
    shares = (
        by_hand({"rigid_zone": 1}).table("frame_shares").query("direction == 'x' and storey == 2")
    )
    np.testing.assert_allclose(shares.direct_shear_kn, shares.exact_shear_kn, rtol=0.15)
    assert shares.exact_shear_kn.iloc[0] > 2 * shares.exact_shear_kn.iloc[1]


@pytest.mark.parametrize("pattern", ["bare", "full"])
def test_macleods_stiffness_is_near_that_of_the_frame_model(pattern):
    """Under a load at the roof, with the rigid joints that the formula assumes."""
    tables = by_hand(
        {"rigid_zone": 1, "shear_deformation": False},
        building={"storeys": 8, "floor_weights_kn": [0.1] * 7 + [5000]},
        infill={"pattern": pattern},
    )
    hand = tables.table("frame_shares").query("direction == 'x' and storey == 1")
    found = tables.summary.iloc[0]
    exact = 1000 * found.base_shear_kn / found.roof_displacement_mm
    assert hand.roof_stiffness_kn_m.sum() == pytest.approx(exact, rel=0.15)


def test_the_accidental_eccentricity_of_2016_loads_both_sides():
    shares = by_hand(building={"bays_x_m": [6], "bays_y_m": [6]}).table("frame_shares")
    # Four like frames at 3 m: 0.05 x 6 x 3 / (4 x 9) = 0.025 of V, on a direct share of 0.5.
    np.testing.assert_allclose(shares.torsion_shear_kn, 0.05 * shares.direct_shear_kn)
    plain = by_hand(code={"accidental_torsion": False}).table("frame_shares")
    assert not plain.torsion_shear_kn.any()


def test_frames_beside_a_slender_wall_need_only_the_30_per_cent():
    groups = OFFICE | {"building": {**OFFICE["building"], "bays_y_m": [4.5, 4.5, 3]}}
    frames = by_hand(**groups).table("frame_shares").query("direction == 'y' and kind == 'frame'")
    np.testing.assert_allclose(frames.allowance_shear_kn, 0.3 * frames.direct_shear_kn)
    assert not frames.top_up_shear_kn.any()


def test_the_shear_model_has_hand_shares_but_no_exact_ones():
    shear, frame = (by_hand({"model": m}).table("frame_shares") for m in ("shear", "frame"))
    assert shear.exact_shear_kn.isna().all()
    np.testing.assert_allclose(shear.design_shear_kn, frame.design_shear_kn)


def test_a_column_turned_a_right_angle_is_one_with_its_sides_swapped():
    rule = {"kind": "column", "size_mm": [300, 600], "angle_deg": 90}
    turned, swapped = (
        by_hand(building=building).table("frame_shares").filter(like="_kn")
        for building in ({"sections": rule}, {"column_mm": [600, 300]})
    )
    np.testing.assert_allclose(turned, swapped, rtol=1e-9)


def test_secondary_beams_and_balconies_leave_the_frames_as_stiff_as_they_were():
    plain, added = (
        by_hand(building=building).table("frame_shares").roof_stiffness_kn_m
        for building in ({}, {"secondary_beams": 2, "balcony_m": 1.5})
    )
    np.testing.assert_allclose(added, plain, rtol=1e-9)


def test_a_batch_equals_its_buildings(swept):
    groups = {"walls": {"position": "middle"}, "infill": {"layout": "three_sides"}}
    grid = {"building": {"fck_mpa": [20, 40]}, "analysis": {"hand_method": [False, True]}}
    found = swept(**groups, sweep={"grid": grid}).frame_shares
    assert found.case_id.unique().tolist() == [1, 3]
    alone = by_hand(**groups, building={"fck_mpa": 40}).table("frame_shares")
    np.testing.assert_allclose(
        found.query("case_id == 3").filter(like="_kn"), alone.filter(like="_kn"), atol=1e-6
    )


@pytest.mark.parametrize(
    ("groups", "reason"),
    [
        ({"ground": {"slope_deg": 10}}, "sloping ground"),
        ({"walls": {"position": "middle", "storeys": [1]}}, "stop short"),
        ({"infill": {"height_ratio": 0.5}}, "part-height"),
        ({"building": {"plan": "L"}}, "not a full rectangle"),
        ({"building": {"setback_storey": 3}}, "setbacks"),
        ({"building": {"removed_columns": [2, 1, 1]}}, "floating"),
        ({"building": {"plinth_m": 1.5}}, "plinth"),
        ({"ground": {"support": "pinned"}}, "pinned"),
        ({"ground": {"layout": "split"}}, "sloping ground"),
        ({"building": {"sections": {"kind": "beam", "line_y": 1, "hinged": "end"}}}, "hinged"),
        ({"building": {"sections": {"kind": "column", "angle_deg": 30}}}, "turned"),
        ({"building": {"column_shape": "circular"}, "walls": {"position": "core"}}, "circular"),
        (
            {"building": {"storey_stiffness_kn_m": 1e5}, "analysis": {"model": "shear"}},
            "stiffnesses are given",
        ),
    ],
)
def test_what_it_cannot_represent_is_refused(groups, reason):
    with pytest.raises(InputError, match=rf"analysis\.hand_method: .*{reason}"):
        by_hand(**groups)


def test_the_1984_factors_can_be_named():
    code = {"edition": 1984, "importance": "important", "performance": "masonry_infill"}
    found = pipeline.analyse(code=code, site={"zone": "V"}, building={"storeys": 2}).summary.iloc[0]
    assert found.base_shear_kn / found.seismic_weight_kn == pytest.approx(1.6 * 1.5 * 0.08)
