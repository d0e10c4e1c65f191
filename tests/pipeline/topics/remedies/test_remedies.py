"""In the shear model the least remedy can be found by hand.

Twenty columns of 450 x 450, M25, gross, 3 m tall: 12 E I / h^3 gives 759,375 kN/m a storey. Eight
panels along x have struts of 0.5 x 0.23 m at 5,000 MPa: 8 x 575,000 x 25 / 34^1.5 = 580,070 kN/m.
Six along y: 6 x 575,000 x 16 / 125 = 441,600 kN/m. Along x governs, and the open storey needs
- columns larger by (1 + 580,070 / 759,375)^(1/4) = 1.152, or
- four corner braces of 580,070 / (4 x 200e6 x 25 / 34^1.5) = 5,750 mm2.
"""

import pytest

import pipeline
from pipeline.errors import InputError
from pipeline.topics.remedies.stiffness import chapter

pytestmark = pytest.mark.filterwarnings("ignore:braces.storeys has no effect")

COLUMNS, BRACES = "building.open_storey_column_factor", "braces.area_mm2"
FINDINGS = {"remedies": {"Columns": COLUMNS, "Braces": BRACES}}


@pytest.fixture
def run(tmp_path):
    def run(*overrides, report=False, **sweep):
        return pipeline.run(
            "executor=serial",
            *overrides,
            building={"storey_height_m": 3},
            infill={"pattern": "open_ground", "strut_width_m": 0.5, "modulus_mpa": 5000},
            braces={"storeys": "open"},
            analysis={"model": "shear", "cracked": False},
            output={"dir": tmp_path, "report": report},
            sweep=sweep,
        )

    return run


def variants(factors, areas):
    return {
        "as built": {},
        **{f"c{factor}": {COLUMNS: factor} for factor in factors},
        **{f"b{area}": {BRACES: area, "braces.position": "corners"} for area in areas},
    }


def test_the_least_sizes_are_those_found_by_hand(run, tmp_path):
    results = run(
        "style.formats=[svg]",
        grid={"site.zone": ["III", "IV"]},
        variants=variants([1.3, 1.16, 1.15], [5700, 5800, 9000]),
        findings=FINDINGS,
        figures=[{"kind": "remedies", "name": "least", "hue": "site.zone"}],
        report=True,
    )
    found = chapter(results)
    assert "does not clear: stiffness ratio 0.567 in storey 1" in found.sentences[1]
    assert "1.16 is the least that clears (1.15 does not)" in found.sentences[2]
    assert "5800 mm\u00b2 is the least that clears (5700 does not)" in found.sentences[3]
    least = next(column for column in found.tables[0].columns if column.heading == "Least size")
    assert least.cells == ["1.16", "5,800 mm\u00b2"] * 2
    assert "1.16 is the least" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (tmp_path / "figures" / "least.svg").is_file()


def test_sizes_that_fall_short_are_not_named(run):
    found = chapter(run(variants=variants([1.1], [1000, 5000]), findings=FINDINGS))
    assert all("no size tried clears" in sentence for sentence in found.sentences[2:])
    assert len(found.sentences) == 4


def test_stiffness_alone_does_not_clear_when_the_drift_fails(run):
    heavy = "building.floor_weights_kn=100000", "site.zone=V", "analysis.methods=[static]"
    found = chapter(run(*heavy, grid={COLUMNS: [1, 2]}, findings={"remedies": {"C": COLUMNS}}))
    assert "no size tried clears" in found.sentences[-1] and "ratio 1.000" in found.sentences[-1]


def test_remedies_on_a_grid_are_tried_one_at_a_time(run):
    grid = {COLUMNS: [1, 1.1, 1.2], BRACES: [100, 5000, 6000]}
    baseline = {COLUMNS: 1, BRACES: 100}
    found = chapter(run("braces.position=corners", grid=grid, baseline=baseline, findings=FINDINGS))
    assert "1.2 is the least" in found.sentences[2] and "6000" in found.sentences[3]


def test_an_edition_without_the_check_clears_nothing(run):
    found = chapter(run("code.edition=1984", variants=variants([2], [9000]), findings=FINDINGS))
    assert found.sentences == ["No case has a soft-storey check, so no remedy can be judged."]


@pytest.mark.parametrize(
    ("findings", "message"),
    [
        ({"remedy": {}}, "sweep.findings: found"),
        ({"remedies": {"B": "braces.area"}}, "Did you mean braces.area_mm2"),
        ({"remedies": {"B": BRACES}}, "does not vary braces.area_mm2"),
        ({"remedies": {"Z": "site.zone"}}, "not a list of single numbers"),
    ],
)
def test_mistakes_are_refused_before_any_work(run, tmp_path, findings, message):
    with pytest.raises(InputError, match=message):
        run(grid={"site.zone": ["III", "IV"]}, findings=findings)
    assert not any(tmp_path.iterdir())


def test_a_remedy_that_clears_is_told_what_clause_7_10_still_asks(run):
    found = chapter(run(variants=variants([1.3], [9000]), findings=FINDINGS))
    columns, braces = found.sentences[2:]
    assert columns.endswith("It still fails on wall density.")
    assert "still fails" not in braces
