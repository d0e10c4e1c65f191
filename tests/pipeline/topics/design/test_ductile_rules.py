"""IS 13920's grades, proportions and joint shear, against hand calculation."""

import pytest

import pipeline


def designed(overrides):
    return pipeline.analyse("design.enabled=true", "output.tables=[design]", *overrides.split())


def check(found, name, direction="x"):
    return found.checks.query("check == @name and direction == @direction")


@pytest.mark.parametrize(
    ("overrides", "name", "value", "limit", "passed"),
    [
        ("building.column_mm=[300,750]", "column_side_ratio", 0.4, 0.4, True),
        ("building.column_mm=[900,300]", "column_side_ratio", 1 / 3, 0.4, False),
        ("walls.position=middle", "column_side_ratio", 1, 0.4, True),
        ("building.fck_mpa=15", "concrete_grade", 15, 20, False),
        (
            "building.fck_mpa=20 building.storeys=5 building.storey_height_m=3",
            "concrete_grade",
            20,
            20,
            True,
        ),
        ("building.fck_mpa=20 building.storeys=5", "concrete_grade", 20, 25, False),
        ("building.fck_mpa=20 building.storeys=5 site.zone=II", "concrete_grade", 20, 20, True),
        ("design.fy_mpa=250", "steel_grade", 250, 415, False),
    ],
)
def test_sizes_and_grades(overrides, name, value, limit, passed):
    (row,) = check(designed(overrides), name).itertuples()
    assert (row.value, row.limit, row.passed) == (pytest.approx(value), limit, passed)


def test_an_ordinary_frame_is_not_held_to_them():
    found = designed("code.system=omrf site.zone=II building.column_mm=[300,900]")
    assert not {"column_side_ratio", "concrete_grade", "joint_shear"} & set(found.checks.check)
    assert found.table("design").joint_shear_ratio.isna().all()


def test_a_ductile_beam_is_no_deeper_than_a_quarter_of_its_clear_span():
    # 450 mm beams: the clear spans are 1.75 and 1.85 m.
    beams = designed("building.bays_x_m=[2.2,5,2.3]").table("design").query("along == 'x'")
    assert set(beams[beams.limit == "proportions"].line_x) <= {1}
    assert not beams.query("line_x == 1").passed.any()
    assert (beams.limit == "proportions").any()


@pytest.mark.parametrize(
    ("beam_mm", "line", "k"),
    [
        (300, (1, 1), 1.0),
        (380, (1, 1), 1.5),
        (380, (1, 0), 1.2),
        (380, (0, 1), 1.2),
        (380, (0, 0), 1.0),
    ],
)
def test_a_joint_by_hand_from_the_steel_of_its_beams(analysed, beam_mm, line, k):
    # The columns are 500 mm along x and 450 mm along y. Only the wider beam covers 3/4 of a face.
    design = analysed(
        design={"enabled": True},
        building={"column_mm": [500, 450], "beam_mm": [beam_mm, 500], "bays_x_m": [6, 4, 5]},
        infill={"pattern": "bare"},
    ).design

    def index(places, x, along=None):
        marks = (places.floor == 0) & (places.line_x == x) & (places.line_y == line[1])
        return (marks & (places.along == along) if along else marks).nonzero()[0]

    def side(values, x, end):
        return values[0, end, index(design.beams.places, x, "x")].sum()

    hinges, sways = design.beam_ends, []
    for hogging, sagging in (((line[0] - 1, 1), (line[0], 0)), ((line[0], 0), (line[0] - 1, 1))):
        steel = side(hinges.top_mm2, *hogging) + side(hinges.bottom_mm2, *sagging)
        moments = side(hinges.hogging, *hogging) + side(hinges.sagging, *sagging)
        sways.append(1.25 * 500 * steel / 1000 - 1.4 * moments / 3.2)
    (column,) = index(design.columns.places, line[0])
    strength = k * 25**0.5 * 450 * 500 / 1000
    assert design.joint_shear.ratio[0, 0, column] == pytest.approx(max(sways) / strength)


def test_small_joints_fail_and_the_check_has_the_worst():
    found = designed("building.storeys=8 building.column_mm=350 site.zone=V infill.pattern=bare")
    worst = max(check(found, "joint_shear", d).value.item() for d in "xy")
    assert worst == pytest.approx(found.table("design").joint_shear_ratio.max())
    assert worst > 1
    assert not check(found, "joint_shear").passed.item()
