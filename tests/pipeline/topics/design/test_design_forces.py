"""Gravity loads and design forces, against statics and against the `members` table."""

from dataclasses import replace

import numpy as np
import pytest

import pipeline
from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import compose_study
from seiscore.design.effects import lateral_forces
from seiscore.design.places import of_kind
from seiscore.model.gravity import beam_loads, joint_loads
from seiscore.model.weights import take_off
from seiscore.pooled import where
from seiscore.seismic.response import member_displacement
from seiscore.solvers.linear.frame.equations import whole_frame


def analysed(overrides):
    study = compose_study(["sweep=single", "design.enabled=true", *overrides.split()])
    return analyse_case(study, 0)


def tables(overrides):
    asked = ["design.enabled=true", "output.tables=[design,members]", *overrides.split()]
    found = pipeline.analyse(*asked)
    return found.table("design"), found.table("members")


def test_reactions_sum_to_the_loads_worked_by_hand():
    slabs, finishes = 4 * 240 * 3.75, 240 * (3 * 1.0 + 1.5)
    beams, columns = 4 * (4 * 20 + 5 * 12) * 0.3 * 0.45 * 25, 80 * 3.2 * 0.45**2 * 25
    walls = 3 * 64 * 3.2 * 0.23 * 20  # those of the ground storey stand on the ground
    dead, imposed = analysed("").design.effects.reactions[0].sum(axis=0)
    assert dead == pytest.approx(slabs + finishes + beams + columns + walls)
    assert imposed == pytest.approx(240 * (3 * 3.0 + 1.5))


@pytest.mark.parametrize(
    "overrides",
    [
        "building.bays_x_m=[3,7,4.5] building.bays_y_m=[2,6] infill.pattern=open_ground",
        "ground.slope_deg=35 infill.pattern=no_walls walls.position=corners analysis.rigid_zone=1",
        "ground.slope_deg=30 ground.layout=step_back_set_back "
        "ground.direction=x infill.pattern=no_walls",
        "infill.pattern=OFFF infill.layout=all braces.position=middle",
    ],
)
def test_dead_load_is_the_take_off_and_the_lower_half_of_what_stands_on_the_ground(overrides):
    analysis = analysed(overrides)
    building, design = analysis.structure.building, analysis.design
    weights = take_off(building)
    del weights["imposed"]
    on_ground = 25 * design.columns.concrete_m3[0, design.column_geometry.grounded].sum() / 2
    assert design.effects.reactions[0, :, 0].sum() == pytest.approx(
        sum(each.sum() for each in weights.values()) + on_ground
    )
    assert len(design.footings.places) == design.effects.reactions.shape[1]


@pytest.mark.parametrize("lopsided", [0.0, 1e-3])
@pytest.mark.parametrize("bays", ["[5,5,5,5]", "[6]", "[4,2.5,4]"])
def test_a_symmetric_frame_has_the_gravity_forces_of_its_whole_equations(bays, lopsided):
    model = analysed(f"building.bays_x_m={bays} analysis.rigid_zone=0.5").structure.model
    assert len(model.layout.equations) == 3
    equations = (whole_frame(model.layout.numbering),)
    whole = replace(model, layout=replace(model.layout, equations=equations))
    on_beams, on_joints = beam_loads(model.building), joint_loads(model.building)
    first = np.arange(len(on_joints.joint)) == 0
    on_joints = replace(on_joints, dead=on_joints.dead + where(first, lopsided, 0.0))
    found, expected = (each.gravity(on_beams, on_joints).forces for each in (model, whole))
    assert found == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(
    "overrides",
    [
        "",
        "analysis.combination=close_modes building.bays_x_m=[4,4,4]",
        "analysis.combination=abs infill.layout=three_sides",
        "building.storeys=1 analysis.modes=2",
    ],
)
def test_leaving_out_the_modes_that_are_not_excited_changes_no_force(overrides):
    analysis = analysed(overrides)
    columns = of_kind(analysis.structure.model.members().listed, "column").index
    found = lateral_forces(
        analysis.structure, analysis.design.spans, analysis.response("x", "spectrum")
    )
    every, _ = analysis.member_forces("x", "spectrum")
    found, every = (np.delete(each[0, columns], 3, axis=-1) for each in (found, every))
    assert found == pytest.approx(every, abs=1e-6)


def test_slabs_load_their_beams_as_triangles_and_trapezoids():
    # One 6 x 4 m bay under 1.5 kN/m2: peaks of 3 kN/m, rising over 2 m.
    effects = analysed(
        "building.storeys=1 building.bays_x_m=[6] building.bays_y_m=[4]"
    ).design.effects
    moment, shear = effects.beam_moment[0, 1], effects.beam_shear[0, 1]
    assert shear[-1] - shear[0] == pytest.approx([12, 12, 6, 6])
    long, short = 3 * (3 * 36 - 4 * 4) / 24, 3 * 16 / 12
    assert moment[6] - moment[0] == pytest.approx([long, long, short, short])


@pytest.mark.parametrize("rigid_zone", [0, 0.6])
def test_a_beam_is_designed_at_the_faces_of_its_columns(rigid_zone):
    # Between piers that barely turn, its moments follow from the load on it alone.
    design = analysed(
        "building.storeys=1 building.bays_x_m=[6] building.bays_y_m=[4] building.column_mm=600 "
        f"analysis.methods=[wind] wind.speed_m_s=10 analysis.rigid_zone={rigid_zone}"
    ).design
    forces = design.beam_forces

    def free_moment(x):  # of 3.375 kN/m, and a trapezoid of 13.5 kN/m with ramps of 2 m
        return 3.375 * x * (6 - x) / 2 + 27 * x - 13.5 * (x**3 - max(x - 2, 0) ** 3) / 12

    assert forces.combinations[forces.governing[0, 0]] == "1.5(D+L)"
    assert forces.hogging[0, 0, 0] + forces.sagging[0, 1, 0] == pytest.approx(
        1.5 * (free_moment(3) - free_moment(0.3)), rel=1e-3
    )
    at_face = 3.375 * 2.7 + 27 - 13.5 * 0.3**2 / 4
    assert forces.shear[0, 0, 0] == pytest.approx(1.5 * at_face, rel=1e-2)


def test_a_modal_moment_within_a_member_equals_the_modes_combined_there():
    analysis = analysed("ground.slope_deg=25 code.accidental_torsion=false")
    effects, response = analysis.design.effects, analysis.response("x", "spectrum")
    motion, members = (
        response.demand.motion,
        of_kind(analysis.structure.building.members, "beam", "column"),
    )
    modal = analysis.structure.model.member_forces(
        "x", member_displacement(analysis.structure, "x", motion)
    )
    there = (0.7 * modal[:, :, 4] + 0.3 * modal[:, :, 5])[:, members.index]
    found = effects.lateral_moment(1, members, np.full((1, 1, len(members)), 0.3))
    assert found[0, 0, 0] == pytest.approx(response.scale * motion.combine(there)[0], abs=1e-5)


def test_column_shear_is_the_envelope_of_the_combinations():
    overrides = (
        "infill.pattern=bare analysis.methods=[static,wind] "
        "wind.speed_m_s=70 design.orthogonal=true design.vertical=false"
    )
    design, members = tables(overrides)
    gravity, worst = analysed(overrides).design.effects.gravity[0, :, :, 0], 0.0
    for plane, (along, other) in enumerate(("xy", "yx"), 1):
        shear = members[members.member == 1].set_index(["method", "direction"])[f"shear_{plane}_kn"]
        shaking = abs(shear["static", along]) + 0.3 * abs(shear["static", other])
        lateral, (dead, imposed) = max(shaking, abs(shear["wind", along])), gravity[:, plane]
        worst = max(worst, 1.2 * (abs(dead + imposed) + lateral), 1.5 * (abs(dead) + lateral))
    assert design[design.member == 1].shear_kn.item() == pytest.approx(worst)


def test_vertical_shaking_scales_the_seismic_weight():
    # Av = (2/3) x 0.18 x 2.5 x 1.5 / 3 = 0.15, on the dead and a quarter of the imposed load.
    overrides = "site.zone=V code.importance=1.5 code.reduction=3 design.vertical=true"
    design = analysed(overrides).design
    gravity, reversible = design.effects.force("axial", design.column_geometry.places)
    assert design.effects.reversible_cases == ("Ex", "Ey", "Ez")
    assert reversible[0, 2] == pytest.approx(-0.15 * (gravity[0, 0] + 0.25 * gravity[0, 1]))


def test_2002_designs_a_soft_storey_for_2_5_times_the_bare_frame():
    same = (
        "code.edition=2002 code.period=infilled "
        "building.floor_weights_kn=2500 analysis.methods=[static]"
    )
    soft, bare, full = (
        analysed(f"{same} infill.pattern={pattern}") for pattern in ("open_ground", "bare", "full")
    )
    listed = soft.structure.building.members
    for kind in ("column", "beam"):
        places = of_kind(listed, kind)
        # Beams along y take next to nothing from shaking along x.
        ground, top = (
            places.index[(places.floor == floor) & (places.along != "y")] for floor in (0, 3)
        )
        shear = soft.design.effects.lateral[0, 0, 1]
        assert shear[ground] == pytest.approx(2.5 * bare.design.effects.lateral[0, 0, 1, ground])
        assert shear[top] == pytest.approx(np.abs(soft.member_forces("x", "static")[0][0, top, 1]))
    own = np.abs(full.member_forces("x", "static")[0][0, :20, 1])
    assert full.design.effects.lateral[0, 0, 1, :20] == pytest.approx(own)


@pytest.mark.parametrize(
    ("pattern", "opened"), [("open_ground", [0]), ("FOFF", [1]), ("OOFF", [0, 1]), ("OFOF", [0, 2])]
)
@pytest.mark.parametrize("stiffness", ["held_below", "shear_over_drift"])
def test_2002_raises_every_open_storey_both_ways_however_stiff_it_is(pattern, opened, stiffness):
    same = (
        "code.edition=2002 code.period=infilled building.floor_weights_kn=2500 "
        f"analysis.methods=[static] infill.thickness_mm=115 code.storey_stiffness={stiffness}"
    )
    designs = [analysed(f"{same} infill.pattern={p}").design for p in (pattern, "bare")]
    (found, bare), columns = (each.effects for each in designs), designs[0].column_geometry.places
    ruled = columns.index[np.isin(columns.floor, opened)]
    for case, shear in ((0, 1), (1, 2)):
        expected = 2.5 * bare.lateral[0, case, shear, ruled]
        assert found.lateral[0, case, shear, ruled] == pytest.approx(expected)


def test_2002_designs_the_walls_of_an_open_storey_for_1_5_times_its_shear():
    analysis = analysed(
        "code.edition=2002 infill.pattern=open_ground walls.position=middle walls.storeys=open"
    )
    effects = analysis.design.effects
    walls = of_kind(analysis.structure.building.members, "wall")
    carried = effects.lateral[0, 0, 1, walls.index[walls.along == "x"]].sum()
    assert carried == pytest.approx(1.5 * analysis.response("x", "spectrum").shear[0, 0])


def test_the_coefficients_of_continuous_beams_are_a_floor_under_the_frame():
    # An inner roof beam of 5 m: 3.375 x 5 + 2 x 6 x 5.25 = 79.875 kN dead, and 18 kN imposed.
    overrides = "building.storeys=1 site.zone=II design.continuous_coefficients=true"
    design, _ = tables(overrides)
    end, inner = (
        design.query(f"along == 'x' and line_y == 2 and line_x == {i}").iloc[0] for i in (1, 2)
    )
    assert end.combination == "1.5(D+L) by coefficients"
    assert end.hogging_knm == pytest.approx(1.5 * 5 * (79.875 / 10 + 18 / 9))
    assert end.sagging_knm == pytest.approx(1.5 * 5 * (79.875 / 12 + 18 / 10))
    assert end.shear_kn == pytest.approx(1.5 * 0.6 * 97.875)
    assert inner.shear_kn == pytest.approx(1.5 * (0.55 * 79.875 + 0.6 * 18))
    assert inner.sagging_knm == pytest.approx(1.5 * 5 * (79.875 / 16 + 18 / 12))


def test_a_footing_takes_the_pull_of_the_brace_beside_it():
    overrides = (
        "infill.pattern=no_walls braces.position=corners braces.direction=y "
        "analysis.methods=[wind] wind.speed_m_s=60"
    )
    design, members = tables(overrides)
    dead, imposed = analysed(overrides).design.effects.reactions[0, 0]
    at_corner = members.query("direction == 'y' and storey == 1 and line_x == 1 and line_y == 1")
    column = at_corner.query("kind == 'column'").axial_kn.item()
    brace = at_corner.query("kind == 'brace' and along == 'y' and piece == 1").axial_kn.item()
    lift = abs(column + brace * 3.2 / np.hypot(3.2, 4))
    expected = max(1.2 * (dead + imposed + lift), 1.5 * (dead + lift))
    assert design.query("kind == 'footing'").axial_kn.iloc[0] == pytest.approx(expected, rel=1e-9)
