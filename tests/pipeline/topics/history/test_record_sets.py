import numpy as np
import pytest

import pipeline
from pipeline.render.findings.chapters import comparison
from pipeline.topics.history.findings import record_sets
from pipeline.topics.linear.findings import editions, frame_shares, provisions_1984


def cells(table):
    """By heading; an envelope takes the name of the mean before it."""
    headings = [column.heading for column in table.columns]
    names = [
        headings[place - 1].replace("Mean", "Envelope") if name.startswith("Envelope") else name
        for place, name in enumerate(headings)
    ]
    return {name: column.cells for name, column in zip(names, table.columns, strict=True)}


@pytest.fixture
def study(tmp_path):
    def run(*overrides, **groups):
        output = {"dir": tmp_path / "out", "report": False}
        return pipeline.run("executor=serial", *overrides, output=output, **groups)

    return run


@pytest.fixture
def records(tmp_path):
    """One motion at 1, 2 and 6 times its size: the mean is 3 times the least, the envelope 6."""
    (folder := tmp_path / "records").mkdir()
    for size in (1, 2, 6):
        np.savetxt(folder / f"{size}.txt", size * 0.01 * np.sin(np.arange(200) / 5))
    return {"record": folder, "dt_s": 0.01, "units": "g"}


def test_mean_and_envelope_are_taken_over_the_records_only(study, records):
    results = study(
        "analysis.model=shear",
        "analysis.methods=[static,history]",
        history=records,
        sweep={
            "grid": {"building": {"storeys": [5, 3], "ground_storey_height_m": [None, 4]}},
            "baseline": {"building": {"storeys": 3, "ground_storey_height_m": None}},
        },
    )
    found = record_sets.chapter(results)
    along_x, _, storeys = map(cells, found.tables)
    least = results.summary.query("history_record == '1.txt' and direction == 'x'")
    shears = least.base_shear_kn.to_numpy()
    assert along_x["Method"] == ["static", "history"] * 4
    assert along_x["Records"] == [None, 3] * 4
    assert along_x["Basis"] == ["design", "elastic"] * 4
    np.testing.assert_allclose(along_x["Mean base shear (kN)"], shears * ([1, 3] * 4))
    np.testing.assert_allclose(along_x["Envelope base shear (kN)"][1::2], 6 * shears[1::2])
    assert storeys["Storey"] == [3, 2, 1] * 2
    assert storeys["Mean shear (kN)"][2] == pytest.approx(3 * shears[5])
    assert "elastic, not reduced by I/R" in found.sentences[0]
    assert "over 3 records" in found.sentences[1]
    assert any("6 times as much" in sentence for sentence in comparison.chapter(results).sentences)


def test_records_alone_make_one_set(study, records):
    results = study("analysis.methods=[spectrum]", history=records | {"own_spectrum": True})
    along_x = cells(record_sets.chapter(results).tables[0])
    least = results.summary.base_shear_kn[0]
    assert along_x["Envelope base shear (kN)"] == pytest.approx([6 * least])


def test_variants_that_change_the_building_too_are_not_averaged(study, records):
    variants = {
        str(size): {
            "history": {"record": records["record"] / f"{size}.txt"},
            "building": {"storeys": size},
        }
        for size in (1, 2)
    }
    history = {"dt_s": 0.01, "units": "g"}
    results = study("analysis.methods=[history]", history=history, sweep={"variants": variants})
    assert record_sets.chapter(results).tables == []


def test_an_old_design_falls_short_by_the_ratio_of_the_coefficients(study):
    results = study(
        "analysis.methods=[static]",
        building={"storeys": 2},
        infill={"pattern": "open_ground"},
        sweep={"grid": {"code": {"edition": [1984, 2016]}, "site": {"zone": ["I", "III", "V"]}}},
    )
    found = editions.chapter(results)
    shear, checks = map(cells, found.tables)
    # Z / 2 x 2.5 / 5 over the basic coefficient: 0.04 / 0.04 and 0.09 / 0.08. 2016 has no zone I.
    assert shear["Buildings"] == ["All", "Zone III", "Zone V"]
    assert shear["Greatest ratio"] == pytest.approx([1.125, 1, 1.125])
    assert shear["Fall short"] == [1, 0, 1]
    assert dict(zip(checks["Check"], checks["Buildings"], strict=True))["Soft storey"] == 2
    assert "in 1 of 2 buildings" in found.sentences[0]


def test_one_building_under_1984_lists_its_provisions_and_hand_shares(study):
    results = study(
        "code.edition=1984",
        "analysis.hand_method=true",
        site={"zone": "V", "soil": "soft", "foundation": "tied_footings"},
    )
    projections, foundations, combinations, _ = map(cells, provisions_1984.chapter(results).tables)
    assert projections["Parapets, tanks: horizontal"] == pytest.approx([0.40])
    assert projections["Balconies: vertical"] == pytest.approx([0.20])
    assert foundations["Rise in bearing pressure (%)"] == [25]
    assert combinations["Earthquake"][:4] == [None, 1.2, 1.5, 1.5]
    along_x = cells(frame_shares.chapter(results).tables[0])
    assert sum(along_x["Exact"][-4:]) == pytest.approx(results.summary.base_shear_kn[0])
    assert record_sets.chapter(results) is None
    assert editions.chapter(results) is None
