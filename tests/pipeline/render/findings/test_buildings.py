"""What the report says of hills, plane frames, plans and supports is true of them."""

import pytest

import pipeline
from pipeline.render.findings.chapters import chapters_of, hill
from pipeline.render.findings.methodology import assumptions
from pipeline.render.findings.methodology.scope import Scope
from pipeline.render.findings.settings import settings_by_group
from pipeline.render.vocabulary import labels
from pipeline.study.sweep.compose import compose_study


def study_of(overrides):
    return compose_study(overrides.split())


@pytest.fixture
def run(tmp_path):
    return lambda overrides: pipeline.run(
        *overrides.split(), f"output.dir={tmp_path / 'out'}", "output.report=false"
    )


# The lines lie 4, 8 and 12 m up the slope, and a floor needs 0.5 m of column under its uphill end.
@pytest.mark.parametrize(
    ("overrides", "floors", "dropped"),
    [
        ("ground.slope_deg=10", 4, False),  # 2.12 m at the top, under the floor at 3.2 m
        ("ground.slope_deg=27", 6, False),  # 2.04, 4.08 and 6.11 m: levels 1, 2 and 3
        ("ground.slope_deg=38.66", 6, True),  # 3.2, 6.4 and 9.6 m: levels 2, 3 and 4
        ("ground.slope_deg=38.66 ground.layout=set_back", 6, False),
        ("ground.slope_deg=38.66 ground.stub_column_m=1", 6, False),
        ("ground.layout=split ground.cut_storeys=2", 6, False),
    ],
)
def test_one_building_says_how_many_floors_its_storeys_became(run, overrides, floors, dropped):
    results = run(f"sweep=single {overrides}")
    said = " ".join(hill.chapter(results).sentences)
    assert f"4 storeys became {floors} floors" in said
    assert results.storeys.storey.max() == floors
    assert ("dropped" in said) == dropped
    assert results.storeys.elevation_m.min() == pytest.approx(6.4 if dropped else 3.2)


def test_a_sweep_counts_only_its_valid_cases(run):
    # Part floors are beyond the shear model.
    grid = "sweep.grid.ground.slope_deg=[0,27,38.66] sweep.grid.analysis.model=[frame,shear]"
    first, second = hill.chapter(run(grid)).sentences
    assert first.startswith("4 storeys became 4 to 6 floors.")
    assert second.startswith("In case 4 (ground slope 38.66°, frame model) a level")


@pytest.mark.parametrize("bays", ["building.bays_y_m=[]", "sweep.grid.building.bays_y_m=[[],[4]]"])
def test_plane_frames_have_findings(run, bays):
    wind = "analysis.methods=[spectrum,wind] wind.force_coefficient=1.2"
    results = run(f"{bays} sweep.grid.code.edition=[2002,2016] {wind}")
    said = " ".join(sentence for chapter in chapters_of(results) for sentence in chapter.sentences)
    assert "design base shear of 2016" in said
    assert "nan" not in said.split()
    assert "[]" not in said
    assert "Floors on the hill" not in [chapter.title for chapter in chapters_of(results)]
    assert not results.checks.note.str.contains("shear model").any()


@pytest.mark.parametrize(
    ("overrides", "said", "unsaid"),
    [
        ("sweep=single", "fixed at their feet", "springs"),
        ("ground.support=springs", "Pais and Kausel", "fixed"),
        ("ground.support=pinned", "turn freely", "fixed at their feet"),
        ("building.bays_y_m=[]", "plane frame", "space frame"),
        ("building.plan=L", "not a rectangle", "every grid line"),
        ("ground.slope_deg=20 ground.layout=set_back", "level ground", "runs down to the ground"),
        ("ground.slope_deg=20 ground.stub_column_m=1", "benches", "runs down to the ground"),
    ],
)
def test_the_assumptions_are_those_of_the_building(overrides, said, unsaid):
    text = " ".join(each.text for each in assumptions(Scope.of(study_of(overrides))))
    assert said in text
    assert unsaid not in text


def test_settings_are_listed_where_they_count():
    def listed(overrides):
        study = study_of(overrides)
        groups = settings_by_group(study.settings, study.taken).values()
        return {line.key: line.value for group in groups for line in group}

    assert not {"building.balcony_sides", "ground.poisson"} & listed("sweep=single").keys()
    found = listed("ground.support=springs building.line_loads={group:perimeter,kn_m:5}")
    assert found["ground.poisson"] == "0.3"
    assert found["building.line_loads"] == "5 kN/m on perimeter beams"


@pytest.mark.parametrize(
    ("axis", "expected"),
    [
        (
            "building.plan=[L,XX../XXXX/XXXX,[rectangle,rectangle,L,L]]",
            ["L-shaped plan", "XX../XXXX/XXXX", "rectangle on floors 1 to 2; L on floors 3 to 4"],
        ),
        (
            "building.removed_columns=[[],[[2,1,1],[3,1,1]],[[1,1,2],[1,1,1]]]",
            ["No column removed", "x2-y1, x3-y1 in storey 1", "x1-y1 in storeys 1 to 2"],
        ),
        (
            "building.sections=[[],[{kind:column,group:corner,size_mm:[300,600],angle_deg:45}]]",
            ["Usual sections", "Corner columns of 300 \u00d7 600 mm turned 45°"],
        ),
        ("building.setback_storey=[null,3]", ["No setback", "3"]),
        ("building.bays_y_m=[[],[4,5]]", ["Plane frame", "4, 5"]),
        ("ground.support=[fixed,springs]", ["Fixed feet", "Soil springs"]),
    ],
)
def test_swept_values_read_as_words(axis, expected):
    (column,) = study_of(f"sweep.grid.{axis}").columns
    assert [labels.value_label(column.name, value) for value in column.values] == expected
