"""One undamped storey of 1,000 kN, which yields at 300 kN, under steady pulls of 0.24 and 0.6 g.

By hand, the first moves it 15 / (2 - 2 x 0.8) = 37.5 mm, or 1.25 %, and the second never stops.
"""

import numpy as np
import pytest

from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.defaults import default_figures
from pipeline.render.figures.kind import NothingToDraw
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.sheet.write import write_case

STOREY = {
    "analysis": {"methods": ["nonlinear_history"], "damping": 0},
    "building": {
        "storeys": 1,
        "storey_height_m": 3,
        "floor_weights_kn": 1000,
        "storey_stiffness_kn_m": 20_000,
    },
    "nonlinear": {
        "hinges": "bilinear",
        "hardening": 0,
        "p_delta": False,
        "storey_strength_kn": 300,
        "step_s": 0.001,
    },
}


@pytest.fixture(scope="module")
def pulled(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    for name, size in (("a", 0.24), ("b", 0.24), ("c", 0.6)):
        np.savetxt(folder / f"{name}.txt", np.full(100, size))
    return run(**STOREY, history={"record": str(folder), "dt_s": 0.01, "units": "g"})


def test_the_roof_history_gives_the_peak_or_marks_the_collapse(pulled, figure):
    plot, _ = figure(pulled, kind="nonlinear_roof_history", hue="history.record")
    stands, _, falls = plot.figure.axes
    assert stands.get_title().endswith("peak 37.5 mm")
    elastic, yielding = (np.abs(line.get_ydata()).max() for line in stands.lines[:2])
    assert (elastic, yielding) == pytest.approx((24, 37.5), rel=0.01)
    assert "collapse at" in falls.get_title()
    assert abs(falls.lines[-1].get_ydata()[0]) == pytest.approx(300, rel=0.01)
    assert {"Collapse", "End of the record"} < set(plot.legend)


@pytest.mark.parametrize(("of", "reach"), [("roof", 37.5), ("storey", 1.25)])
def test_a_loop_levels_off_at_the_strength(pulled, figure, of, reach):
    plot, _ = figure(pulled, kind="loops", of=of)
    found = np.abs(plot.figure.axes[0].lines[0].get_xydata()).max(axis=0)
    assert found == pytest.approx([reach, 300], rel=0.01)


def test_a_storey_that_is_not_there_is_named(pulled, figure):
    with pytest.raises(NothingToDraw, match="storey 4 of a building that has 1"):
        figure(pulled, kind="loops", storey=4)


def test_the_default_profiles_are_of_the_histories_and_count_the_collapses(pulled, figure):
    entries = {entry["name"]: entry for entry in default_figures(Catalogue(pulled.study))}
    assert {"roof_loops", "storey_loops", "nonlinear_roof_history", "records"} < entries.keys()
    plot, caption = figure(pulled, **entries["nonlinear_drifts"])
    assert plot.figure.axes[0].lines[0].get_xdata()[0] == pytest.approx(1.25, rel=0.01)
    assert "end in a collapse: 2 of 6" in caption


def test_the_findings_count_a_collapse_as_the_largest_drift(pulled):
    chapters = {chapter.title: chapter for chapter in chapters_of(pulled)}
    assert "Change against the baseline" not in chapters  # the static method knows of no record
    said, (table,) = chapters["Nonlinear history"].sentences, chapters["Nonlinear history"].tables
    assert said[0] == "A collapse ends 2 of the 6 histories: 2 in storey 1."
    assert said[1].startswith("The largest drift without one is 1.25 %")
    first = {column.heading: column.cells[0] for column in table.columns}
    assert (first["Records"], first["Collapsed"], first["Largest drift (%)"]) == (3, 1, None)
    assert first["Median drift (%)"] == pytest.approx(1.25, rel=0.01)


@pytest.mark.parametrize(
    ("case", "words"), [(0, "the largest drift is 1.25 %"), (2, "the building collapses at")]
)
def test_the_sheet_says_how_it_ended(pulled, case, words):
    page = write_case(pulled.study, case)[0].read_text(encoding="utf-8")
    assert f"Along x {words}" in " ".join(page.replace("\N{NO-BREAK SPACE}", " ").split())
