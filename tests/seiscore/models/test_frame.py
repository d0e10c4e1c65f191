"""The frame against published values, hand calculation and invariants."""

import numpy as np
import pytest

import pipeline
from seiscore.model.gravity import BeamLoads, JointLoads
from seiscore.pooled import Pooled
from seiscore.solvers.linear.floors import FORCES

BARE = {"pattern": "bare"}


def summary(method="spectrum", **groups):
    rows = pipeline.analyse(**groups).summary
    return rows[rows.method == method].set_index("direction").select_dtypes("number")


@pytest.mark.parametrize(
    ("direction", "walls", "printed"),
    [("x", "none", [0.860, 0.265, 0.145]), ("y", [["y", 3, 3]], [0.303, 0.057, 0.021])],
)
def test_periods_of_jain_chandra_and_pauls_frames(analysed, direction, walls, printed):
    """Their plane frames along x leave the wall out. With its end columns it has I = 5.811 m4."""
    modes = analysed(
        building={
            "storey_height_m": [4.2, 3.2, 3.2, 3.2],
            "floor_weights_kn": [4200, 4200, 4200, 3000],
            "bays_y_m": [4.5, 4.5, 6],
            "column_mm": 400,
            "perimeter_beam_mm": [250, 600],
            "modulus_mpa": 25500,
        },
        infill=BARE,
        walls={"position": walls, "thickness_mm": 12 * 5.811 / 6**3 * 1000},
        analysis={"cracked": False, "shear_deformation": False, "rigid_zone": 0.5},
    ).structure.modes[direction]
    periods = modes.period[modes.mainly(direction)][:3]
    assert periods == pytest.approx(printed, rel=0.05)


@pytest.mark.parametrize(
    "extra",
    [
        {},
        {"walls": {"position": "corners"}},
        {"braces": {"position": "uphill"}, "analysis": {"p_delta": True, "rigid_zone": 0.4}},
        {"infill": {"height_ratio": 0.5}, "walls": {"position": "downhill"}},
    ],
)
def test_a_building_turned_by_a_right_angle_swaps_x_and_y(extra):
    def turned(one, other, size):
        building = {f"bays_{one}_m": [5, 4, 6], f"bays_{other}_m": [4, 3.5, 4.5], "column_mm": size}
        return summary(building=building, ground={"slope_deg": 28, "direction": other}, **extra)

    first, second = turned("x", "y", [500, 350]), turned("y", "x", [350, 500])
    same = [name for name in first if not name.startswith("ground_column_")]
    np.testing.assert_allclose(first.loc[["x", "y"], same], second.loc[["y", "x"], same], rtol=1e-8)


@pytest.mark.parametrize("combination", ["cqc", "srss", "abs"])
@pytest.mark.parametrize("walls", ["none", "corners"])
def test_a_square_plan_gives_the_same_both_ways(combination, walls):
    rows = summary(
        building={"bays_x_m": [4, 4, 4], "bays_y_m": [4, 4, 4]},
        walls={"position": walls},
        analysis={"combination": combination},
    )
    np.testing.assert_allclose(rows.loc["x"], rows.loc["y"], rtol=1e-8)


def test_reactions_balance_the_forces(analysed):
    structure = analysed(infill=BARE, ground={"slope_deg": 30}).structure
    building, model, masses = structure.building, structure.model, structure.masses
    applied = np.random.default_rng(0).normal(0, 100, (3, building.floors))
    moved = structure.modes["x"].deflect(applied.reshape(1, -1, 1))
    supports, listed = building.supports, model.members().listed
    found = dict(zip(FORCES, model.member_forces("x", moved)[0, supports, :, 0].T, strict=True))

    feet = np.column_stack([at.first for at in building.points[listed.start[supports]]])
    on_ground = np.c_[found["shear_1"], found["shear_2"], found["axial"]]
    couples = np.c_[-found["moment_2_start"], found["moment_1_start"], found["torsion"]]
    centres = np.c_[masses.centre["x"][0], masses.centre["y"][0], building.elevation[0]]
    on_floors = np.c_[applied[0], applied[1], 0 * applied[0]]
    assert on_ground.sum(axis=0) == pytest.approx(on_floors.sum(axis=0), abs=1e-7)
    assert (couples + np.cross(feet, on_ground)).sum(axis=0) == pytest.approx(
        np.cross(centres, on_floors).sum(axis=0) + np.array([0, 0, applied[2].sum()])
    )


def one_bay(analysed, **groups):
    building = {"storeys": 1, "storey_height_m": 3, "bays_x_m": [4], "bays_y_m": [4]}
    building |= {"modulus_mpa": 25000, "floor_weights_kn": [600]} | groups.pop("building", {})
    return analysed(building=building, infill=groups.pop("infill", BARE), **groups).structure


def test_a_closed_box_of_walls_is_one_hollow_cantilever(analysed):
    options = {"cracked": False, "shear_deformation": False}
    structure = one_bay(analysed, walls={"position": "corners"}, analysis=options)
    webs, flanges = 2 * 0.2 * 4**3 / 12, 2 * (4 * 0.2**3 / 12 + 0.8 * 2**2)
    # The flanges' axial springs hold the top from turning, and the webs bend against them.
    k, lever = 25e6 * 12 * (webs + 2 * 4 * 0.2**3 / 12) / 3**3, 1.5
    turning = 25e6 * (webs + flanges) / 3
    assert structure.model.systems[0].stiffness[0, 0, 0] == pytest.approx(
        1 / (1 / k + lever**2 / turning)
    )
    assert structure.lateral["x"].shares["wall"] == pytest.approx(1)


def test_p_delta_takes_weight_over_height_from_one_storey(analysed):
    plain, leaning = (one_bay(analysed, analysis={"p_delta": on}) for on in (False, True))
    lost = plain.model.systems[0].stiffness[0] - leaning.model.systems[0].stiffness[0]
    np.testing.assert_allclose(lost, 600 / 3 * np.diag([1, 1, 2**2 + 2**2]), atol=1e-7)


@pytest.mark.parametrize(
    ("ramp", "load", "at_end", "at_middle"),
    [(0, 40, -160 / 12, 160 / 24), (2, 20, -5 * 160 / 96, 160 / 32)],
)
def test_a_beam_between_rigid_walls_has_its_fixed_end_moments(
    analysed, ramp, load, at_end, at_middle
):
    model = one_bay(analysed, walls={"position": "corners"}).model
    ten, none, span, ramp = (Pooled.alike(np.full(1, float(v)), 2) for v in (10, 0, 4, ramp))
    along_x = model.building.members.of_kind("beam")[:2]
    loads = BeamLoads(along_x, (ten, none), none, span, ramp, ramp)
    found = model.gravity(loads, JointLoads(np.arange(2), none, none))
    assert found.beam_moment[0, 0, :, 0] == pytest.approx([at_end, at_middle, at_end])
    assert found.beam_shear[0, 0, :, 0] == pytest.approx([-load / 2, 0, load / 2])
    assert found.reactions.sum() == pytest.approx(2 * load)


def test_a_slope_and_walls_act_as_gupta_found():
    """The source does not give its whole model, so only the directions can be tested."""
    building = {"storeys": 5, "storey_height_m": 4, "bays_x_m": [4, 4, 4], "bays_y_m": [3.5, 3.5]}
    groups = {
        "building": building | {"column_mm": [450, 300], "beam_mm": [300, 400]},
        "infill": BARE,
    }
    hill = {"column_heights_m": [4, 2.3, 0.6]}
    flat, sloped = pipeline.analyse(**groups), pipeline.analyse(**groups, ground=hill)
    assert sloped.modes.period_s[0] < flat.modes.period_s[0]
    assert sloped.modes.mass_ratio_y.max() < flat.modes.mass_ratio_y.max()

    flat, sloped = summary(**groups), summary(**groups, ground=hill)
    assert sloped.torsion_ratio["x"] > flat.torsion_ratio["x"]
    assert (sloped.short_column_moment_knm > flat.short_column_moment_knm).all()
    walled = summary(**groups, walls={"position": "middle"})
    assert (walled.roof_displacement_mm < flat.roof_displacement_mm).all()
    assert (walled.max_ground_column_shear_kn < flat.max_ground_column_shear_kn).all()


def test_soft_storeys_act_as_kant_found():
    def case(storey=1, factor=1, **remedy):
        building = {"storeys": 11, "storey_height_m": 3.5, "open_storey_column_factor": factor}
        building |= {"column_mm": 500, "beam_mm": [200, 400]}
        infill = {"pattern": "open_storey", "open_storey": storey, "layout": "all"}
        tables = pipeline.analyse(building=building, infill=infill, **remedy)
        rows = tables.storeys.query("method == 'static' and direction == 'x'").set_index("storey")
        return rows.drift_ratio[storey], tables.summary.short_column_moment_knm[0]

    assert case(3)[0] > case(6)[0] > case(10)[0]
    (drift, moment), (stiffened_drift, stiffened_moment) = case(), case(factor=1.4)
    assert stiffened_drift < drift
    assert stiffened_moment > moment
    for group in ("walls", "braces"):
        cured = case(**{group: {"position": "corners", "storeys": "open"}})
        assert cured[0] < drift
        assert cured[1] < moment


def test_part_height_infill_draws_shear_to_the_columns_that_it_holds():
    free = summary("static", infill={"pattern": "open_ground"})
    sill = {"height_ratio": 0.7, "part_height_storeys": "open"}
    held = summary("static", infill={"pattern": "open_ground", **sill})
    per_base_shear = [rows.max_ground_column_shear_kn / rows.base_shear_kn for rows in (free, held)]
    assert (per_base_shear[1] > per_base_shear[0]).all()


def test_members_on_unequal_ground_have_the_lengths_of_a_sketch(analysed):
    model = one_bay(
        analysed,
        building={"bays_y_m": [4, 4], "column_mm": [500, 300], "beam_mm": [300, 400]},
        ground={"column_heights_m": [3, 2, 1]},
        infill={"pattern": "full", "height_ratio": 0.5},
        walls={"position": [["y", 2, 1]]},
        analysis={"rigid_zone": 0.5},
    ).model
    listed = model.members().listed
    names = zip(listed.kind, listed.along, listed.line_x, listed.line_y, listed.piece, strict=True)
    lengths = zip(
        model.members().length[0],
        [*model.rigidities.flexible_length.first, *[None] * len(listed)],
        strict=False,
    )
    found = dict(zip(names, lengths, strict=True))
    assert found["column", "z", 1, 1, 0] == pytest.approx((1, 1))
    assert found["column", "z", 1, 1, 1] == pytest.approx((1, 1 - 0.1))
    assert found["wall", "y", 0, 1, 0] == pytest.approx((1.5, 1.5))
    assert found["beam", "x", 0, 0, 0] == pytest.approx((4, 4 - 0.125 - 0.125))
    assert found["beam", "x", 0, 1, 0] == pytest.approx((4, 4 - 0.05 - 0.125))
    # From the foot at level 0 to half-way up the next column, at level 2; and from 1 to 1.5.
    assert found["infill", "y", 1, 0, 0][0] == pytest.approx(np.hypot(4, 2))
    assert found["infill", "y", 1, 0, 1][0] == pytest.approx(np.hypot(4, 0.5))
    assert not {("column", "z", 0, line, 0) for line in (1, 2)} & found.keys()
