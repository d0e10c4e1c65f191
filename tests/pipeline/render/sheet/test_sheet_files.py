import re
from xml.etree import ElementTree

import numpy as np
import pytest

from pipeline.cli import main
from pipeline.render.document.html import notation
from pipeline.render.sheet.diagrams import load_and_shear, lumped_masses

SHEAR = ["executor=serial", "analysis.model=shear"]


def test_a_run_of_one_case_writes_its_sheet(tmp_path, capsys):
    assert main(["sweep=single", *SHEAR, "style.formats=[svg]", f"output.dir={tmp_path}"]) == 0
    assert "cases/case_0.html" in capsys.readouterr().out
    page = (tmp_path / "cases" / "case_0.html").read_text(encoding="utf-8")
    assert re.findall(r"<h2>\d+\. (.*)</h2>", page) == [
        "The building",
        "Seismic weight",
        "Infill struts",
        "Stiffness",
        "Modes",
        "Equivalent static method",
        "Response spectrum method",
        "Storey forces, shears and drifts",
        "Summary of the results",
        "Checks",
    ]
    assert page.count("Loading and shear diagrams along") == 2 * 4  # each a caption and its alt
    assert not re.search(r"\bnan\b", re.sub(r'(?s)src="[^"]*"|<script.*?</script>', "", page))


def test_a_sheet_needs_no_run_and_does_not_stand_in_the_way_of_one(tmp_path):
    study = ["sweep=five_infill_cases", "executor=serial", f"output.dir={tmp_path / 'new'}"]
    assert main([*study, "task=case", "case=3"]) == 0
    assert main([*study, "output.report=false"]) == 0
    assert (tmp_path / "new" / "cases" / "case_3.html").is_file()


def test_an_invalid_case_gives_its_reason_and_no_sheet(tmp_path, capsys):
    building = [
        "infill.pattern=open_storey",
        "infill.open_storey=8",
        "sweep.grid.building.storeys=[5,9]",
    ]
    assert main(["task=case", "case=0", *building, *SHEAR, f"output.dir={tmp_path}"]) != 0
    assert "no storey 8" in capsys.readouterr().err
    assert not (tmp_path / "cases").exists()


@pytest.mark.parametrize(
    ("text", "markup"),
    [
        ("V_{B,min} = A_h W", "V<sub>B,min</sub> = A<sub>h</sub> W"),
        ("(λ h)^-0.4 h^0.75", "(λ h)<sup>-0.4</sup> h<sup>0.75</sup>"),
        ("W_i h_i^2", "W<sub>i</sub> h<sub>i</sub><sup>2</sup>"),
        ("Σ_{k < l} <b>", "Σ<sub>k &lt; l</sub> &lt;b&gt;"),
    ],
)
def test_notation(text, markup):
    assert notation(text) == markup


def test_the_diagrams_label_each_floor_and_draw_shears_to_scale():
    images = load_and_shear(np.array([3.0, 6.0]), np.array([-10.0, 40.0]), np.array([30.0, 40.0]))
    svg = ElementTree.fromstring(images["svg"])
    assert {"-10.00", "40.00", "30.00"} <= {element.text for element in svg}
    bars = [re.search(r"h([\d.]+)V", element.get("d", "")) for element in svg]
    top, bottom = (float(bar[1]) for bar in bars if bar)
    assert bottom / top == pytest.approx(30 / 40)


def test_a_building_of_given_stiffness_is_drawn_as_its_weights_and_springs():
    springs = {"x": np.array([9000.0, 7000.0]), "y": np.array([5000.0, 4000.0])}
    images = lumped_masses(np.array([4.0, 7.0]), np.array([3180.0, 2300.0]), springs)
    svg = ElementTree.fromstring(images["svg"])
    assert [element.text for element in svg if element.text] == [
        "2,300 kN at 7 m",
        "k (kN/m): 7,000 along x, 4,000 along y",
        "3,180 kN at 4 m",
        "k (kN/m): 9,000 along x, 5,000 along y",
    ]
