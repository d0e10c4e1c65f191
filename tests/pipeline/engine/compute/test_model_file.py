"""What a study makes of a model file that no grid could describe."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.engine.compute.case import case_rows
from pipeline.engine.compute.shard import compute_tables
from pipeline.engine.compute.tables import members
from pipeline.errors import InputError
from pipeline.topics.design.tables import design
from pipeline.topics.hinges.model import hinges_of
from pipeline.topics.pushover.pushes import pushes_of
from seiscore.faults import Invalid
from seiscore.io.models.file_model import FileMaterial, JointLoad, Modifiers, Section
from seiscore.io.models.generate.tributary_strips import strips
from seiscore.model.gravity import beam_loads, joint_loads
from seiscore.seismic.soft_storeys import stiffness_ratios
from tests.model_files import analysis_of, loaded, study_of
from tests.seiscore.io.models.sketch import PINNED_ENDS, Sketch

MASONRY = FileMaterial("brick", 5, 3e6, 1.3e6, 0.0)
STRUT = Section("S", 7, 0.3, 0.23, MASONRY)
PUSHED = {
    "analysis": {"methods": ["pushover"]},
    "pushover": {"directions": ["x"], "senses": ["positive"]},
}


def first_period(model, **groups):
    return analysis_of(model, **groups).structure.modes["x"].period[0, 0]


def with_tank_room():
    sketch = Sketch().frame(zs=(0, 3, 6, 9, 12))
    return sketch.frame((0, 2), (0, 5), (12, 14.5), held=False)


def shed_areas(outline):
    return [np.diff(at) @ (depth[1:] + depth[:-1]) / 2 for at, depth in strips(np.array(outline))]


def test_a_triangle_sheds_its_load_from_the_centre_of_its_incircle():
    # Sides of 4, 5 and 3 m, and a radius of 1 m.
    assert shed_areas([(0.0, 0), (4, 0), (0, 3)]) == pytest.approx([2, 2.5, 1.5])


def test_an_l_shaped_slab_sheds_to_its_nearest_edges():
    outline = np.array([(0.0, 0), (8, 0), (8, 3), (4, 3), (4, 7), (0, 7)])
    x, y = np.mgrid[0.01:8:0.02, 0.01:7:0.02].reshape(2, -1)
    points = np.column_stack([x, y])[(x < 4) | (y < 3)]
    ends = np.stack([outline, np.roll(outline, -1, axis=0)])
    apart = np.linalg.norm(points[:, None] - points[:, None].clip(ends.min(0), ends.max(0)), axis=2)
    nearest = apart == apart.min(axis=1, keepdims=True)
    counted = 0.02**2 * (nearest / nearest.sum(axis=1, keepdims=True)).sum(axis=0)
    assert shed_areas(outline) == pytest.approx(counted.tolist(), rel=0.05)


@given(st.lists(st.floats(1, 9), min_size=4, max_size=9))
def test_any_slab_sheds_all_its_load(radii):
    angle = np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    outline = np.column_stack([np.cos(angle), np.sin(angle)]) * np.array(radii)[:, None]
    area = np.dot(radii, np.roll(radii, 1)) * np.sin(angle[1]) / 2
    assert sum(shed_areas(outline)) == pytest.approx(area)
    assert min(depth.min() for _, depth in strips(outline)) >= 0


def test_a_plinth_and_the_feet_count_in_the_weight_and_on_no_floor():
    sketch = Sketch().frame(zs=(0, 1.5, 4.5, 7.5), slabs=False)
    analysis = analysis_of(sketch.model(), site={"zone": "V"}, code={"period": 0.3})
    # Beams of 105 kN at each level, and columns of 24 kN/m.
    assert analysis.structure.masses.weight[0] == pytest.approx([105 + 72, 105 + 36])
    assert analysis.static["x"].weight[0] == pytest.approx(3 * 105 + 7.5 * 24)
    assert analysis.response("x", "static").shear[0, 0] == pytest.approx(0.09 * 495)


def test_a_tank_room_is_no_storey_to_compare_with_and_is_not_pushed():
    analysis = analysis_of(loaded(with_tank_room()), **PUSHED)
    one, three = stiffness_ratios(analysis.structure, analysis.code, "x")
    assert np.isfinite(one[0]).tolist() == [True, True, True, False, False]
    assert np.isfinite(three[0]).tolist() == [True, False, False, False, False]
    assert "setback" not in {check.name for check in analysis.checks["x"]}
    curve = pushes_of(analysis)[0][0].curve
    assert curve.roof[1] == pytest.approx(curve.motion[1, 3])


def test_storeys_are_added_under_the_roof_and_its_tank_room():
    model = loaded(with_tank_room())
    own, taller = (analysis_of(model, building={"storeys": n}).structure for n in (5, 7))
    assert taller.building.elevation[0] == pytest.approx([3, 6, 9, 12, 15, 18, 20.5])
    assert taller.masses.weight[0] == pytest.approx(own.masses.weight[0, [0, 1, 2, 2, 2, 3, 4]])


@pytest.mark.parametrize(
    ("building", "words"),
    [
        ({"storeys": 1}, "at least 2 storeys"),
        ({"storeys": 6, "typical_floor": 9}, "no floor 9 in a model of 5 floors"),
    ],
)
def test_storeys_that_cannot_be_stacked(building, words):
    with pytest.raises(InputError, match=words):
        analysis_of(loaded(with_tank_room()), building=building)


def test_a_storey_whose_columns_would_stand_on_nothing_is_not_repeated():
    sketch = Sketch().frame(zs=(0, 3, 6))
    sketch.frame((0, 4), (0, 5), (6, 9), held=False)
    sketch.member((0, 5, 6), (0, 7, 6))
    sketch.member((0, 7, 6), (0, 7, 9))
    sketch.member((0, 5, 9), (0, 7, 9))
    with pytest.raises(InputError, match="x = 0 m, y = 7 m would have nothing to meet"):
        analysis_of(loaded(sketch), building={"storeys": 2, "typical_floor": 2})


def test_a_ground_slab_on_stubs_is_not_the_open_storey():
    model = loaded(Sketch().frame(zs=(0, 1.5, 4.5, 7.5)))
    building = analysis_of(model, infill={"pattern": "open_ground"}).structure.building
    assert building.open_storeys[0].tolist() == [False, True, False]
    assert set(building.infill.panels.floor[building.infill.rigidity.first > 0]) == {2}


def test_a_skew_panel_has_the_strut_of_its_own_span():
    turned = Sketch().frame()
    spin = np.array([[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]])
    turned.joints = [replace(each, at=tuple(np.dot(each.at, spin))) for each in turned.joints]
    turned.members = [
        replace(each, angle_deg=np.degrees(np.arctan2(3, 4)) * (each.section.name == "C"))
        for each in turned.members
    ]
    square, skew = (
        analysis_of(loaded(each), infill={"pattern": "full"}).structure.modes["x"].period
        for each in (Sketch().frame(), turned)
    )
    np.testing.assert_allclose(skew, square, rtol=1e-6)


def test_added_infill_weighs_only_when_asked():
    model, full = loaded(Sketch().frame()), {"pattern": "full"}
    bare, light, heavy = (
        analysis_of(model, infill=each).structure.masses.weight[0]
        for each in ({}, full, full | {"add_weight": True})
    )
    assert light == pytest.approx(bare)
    assert heavy - bare == pytest.approx(np.array([1, 0.5]) * 30 * 3 * 0.23 * 20)


def test_larger_columns_weigh_more_where_the_file_lumps_its_weights():
    sketch = Sketch().frame()
    lumps = [JointLoad(9002, n, 100.0) for n, joint in enumerate(sketch.joints) if joint.at[2]]
    analysis = analysis_of(sketch.model(weights=lumps), building={"column_factor": 1.5})
    gained = 18 * 25 * (0.6**2 - 0.4**2)
    assert analysis.structure.masses.weight[0] == pytest.approx([600 + gained, 600 + gained / 2])


def test_the_files_modifiers_hold_unless_cracking_is_stated():
    plain = loaded(Sketch().frame())
    factors = {"C": 0.7, "B": 0.35}
    cracked = replace(
        plain,
        members=tuple(
            replace(each, factors=Modifiers(1, *[factors[each.section.name]] * 2))
            for each in plain.members
        ),
    )

    def period(model, given):
        return first_period(model, analysis={"cracked": given, "slab": "none"})

    assert period(cracked, None) == pytest.approx(period(plain, True))
    assert period(cracked, True) == pytest.approx(period(plain, True))
    assert period(cracked, False) == pytest.approx(period(plain, None))
    assert period(cracked, None) > 1.2 * period(plain, None)


def test_the_files_crossed_struts_are_infill():
    sketch = Sketch().frame()
    for a, b in ((0, 4), (4, 0)):
        sketch.member((a, 0, 3), (b, 0, 6), STRUT, axial_only=True)
    masonry = {"pattern": "open_ground", "layout": [["x", 1, 1]], "modulus_mpa": 3000}
    theirs = analysis_of(loaded(sketch), **PUSHED)
    ours = analysis_of(loaded(Sketch().frame()), infill=masonry | {"strut_width_m": 0.6}, **PUSHED)
    assert theirs.structure.building.open_storeys[0].tolist() == [True, False]
    peaks = [pushes_of(each)[0][0].curve.shear.max() for each in (ours, theirs)]
    assert peaks[0] == pytest.approx(peaks[1], rel=1e-6)


def test_a_single_diagonal_needs_its_strength_unless_it_is_steel():
    def pushed(section, **groups):
        sketch = Sketch().frame()
        sketch.member((0, 0, 0), (4, 0, 3), section, axial_only=True)
        hinges = hinges_of(analysis_of(loaded(sketch), **PUSHED, **groups), 0, "x")
        return hinges.strength[hinges.failure == "brace"][0, :, 0]

    with pytest.raises(Invalid, match=r"nonlinear\.strut_strength_kn"):
        pushed(STRUT)
    assert pushed(STRUT, nonlinear={"strut_strength_kn": 150}) == pytest.approx([150, 150])
    bar = Section("R", 8, 0.04, 0.04, FileMaterial("steel", 6, 2e8, 7.7e7, 0.0, steel=True))
    pulled, pressed = pushed(bar)
    assert pulled == pytest.approx(1600 * 275 / 1000)
    euler = np.pi**2 * 2e8 * 0.04**4 / 12 / 5**2
    assert 0.8 * euler < pressed <= euler


@pytest.mark.parametrize("position", ["none", [["x", 2, 2]]], ids=["alone", "with more"])
def test_the_files_walls_keep_their_columns_and_have_hinges(position):
    sketch = Sketch().frame()
    sketch.mesh((0, 0, 0), (4, 0, 0), (0, 0, 6), (1, 2))
    analysis = analysis_of(loaded(sketch), walls={"position": position}, **PUSHED)
    building, added = analysis.structure.building, position != "none"
    assert [len(building.members.of_kind(kind)) for kind in ("column", "wall")] == (
        [8, 4] if added else [12, 2]
    )
    gravity = analysis.structure.model.gravity(beam_loads(building), joint_loads(building))
    walls = 5 * 6 * (4 + 6 * added) - 4 * 12 * added
    assert gravity.reactions[0].sum(axis=0) == pytest.approx([854 + 100 + walls, 300])
    push = pushes_of(analysis)[0][0]
    assert np.isfinite(push.hinges.strength).all()
    assert push.curve.shear.max() > 2 * analysis.static["x"].base_shear[0]


def test_a_piece_of_beam_within_a_column_is_not_designed():
    def utilisation(off):
        sketch = Sketch().frame(ys=(0, 5, 10), xs=(0, 4), zs=(0, 3))
        sketch.member((0, 5 + off, 3), (-2, 5 + off, 3))
        model = loaded(sketch, dead=[JointLoad(9102, sketch.joint((-2, 5 + off, 3)), 40.0)])
        beams = analysis_of(model, design={"enabled": True}).design.beams
        return beams.utilisation[0, beams.places.along == "y"].max()

    assert utilisation(0.05) < 1 < utilisation(0.5)


def test_a_beam_that_is_flush_with_its_columns_faces_has_a_panel_under_it():
    sketch = Sketch().frame(xs=(0, 4))
    sketch.frame(xs=(10,), slabs=False)
    for y, z in product((0.08, 4.92), (3, 6)):
        sketch.member((4, y, z), (10, y, z))
    infill = analysis_of(loaded(sketch), infill={"pattern": "full"}).structure.building.infill
    assert (infill.span.first == 6).sum() == 4


def test_a_landing_makes_short_columns():
    sketch = Sketch().frame()
    sketch.member((0, 0, 4.5), (4, 0, 4.5))
    analysis = analysis_of(
        loaded(sketch),
        design={"enabled": True},
        **PUSHED | {"analysis": {"methods": ["static", "pushover"]}},
    )
    building, upright = analysis.structure.building, analysis.design.column_geometry
    short = building.length.first[upright.places.index] == 1.5
    assert upright.sway_length[0][:, short].tolist() == [[1.5] * 4, [3.0] * 4]
    hinges = hinges_of(analysis, 0, "x")
    assert np.isin(
        upright.places.index[short], hinges.member[hinges.action == "moment_1_end"]
    ).all()


def test_a_stiff_building_is_not_pushed_by_the_mode_of_a_mast_on_its_roof():
    sketch = Sketch().frame(zs=(0, 3, 6, 9))
    sketch.member((4, 0, 9), (4, 0, 12))
    for tip in ((5, 0), (4, 1), (3, 0)):
        sketch.member((4, 0, 12), (*tip, 12))
    analysis = analysis_of(loaded(sketch), walls={"position": "corners"}, **PUSHED)
    assert 0 < pushes_of(analysis)[0][0].pattern[-1] < 0.1


def test_a_mechanism_names_its_members_and_a_frame_across_x_is_refused():
    sketch = Sketch().frame()
    (arm,) = sketch.member((0, 0, 3), (-2, 0, 3), released=PINNED_ENDS)
    with pytest.raises(InputError, match=f"at the end of {sketch.members[arm].name}, is free"):
        analysis_of(loaded(sketch))
    with pytest.raises(InputError, match="a plane frame must lie along X"):
        analysis_of(Sketch().frame(xs=(0,), slabs=False).model())


def test_the_tables_have_the_files_names():
    sketch = Sketch().frame()
    tables = {"design": {"enabled": True}, "output": {"tables": ["members", "design"]}}
    analysis = analysis_of(loaded(sketch), infill={"pattern": "full"}, **tables)
    row = sketch.members[0].name
    for table in (members.TABLE, design.TABLE):
        rows = case_rows(analysis, table.name)
        named = rows[(rows.name == row) & (rows.kind != "footing")]
        assert set(map(tuple, named[["kind", "storey", "line_x", "line_y"]].values)) == {
            ("column", 1, 1, 1)
        }
        assert rows.name[rows.kind.isin(["infill", "slab"])].isna().all()


def test_a_batch_gives_what_each_of_its_cases_does_alone():
    model = loaded(with_tank_room())
    axes = {
        "building.column_factor": [1, 1.25],
        "infill.pattern": ["bare", "open_ground"],
        "walls.thickness_mm": [150, 250],
    }
    fixed = {"design": {"enabled": True}, "walls": {"position": [["y", 1, 3]]}}
    study = study_of(model, sweep={"grid": axes}, **fixed)
    totals = compute_tables(study, study.shard(0))["totals"].to_pandas()
    assert len(totals) == 8
    for row in totals.iloc[[1, 6]].itertuples():
        alone = analysis_of(
            model,
            building={"column_factor": row.building_column_factor},
            infill={"pattern": row.infill_pattern},
            **fixed | {"walls": fixed["walls"] | {"thickness_mm": row.walls_thickness_mm}},
        )
        assert sum(each.steel_kg.sum() for each in alone.design.groups) == pytest.approx(
            row.steel_kg
        )
