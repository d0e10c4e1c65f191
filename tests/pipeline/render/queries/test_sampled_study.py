"""A one-storey building, whose static drift Ah W / (k h) gives every answer in closed form."""

import csv

import numpy as np
import pytest
from scipy.stats import binomtest

import pipeline
from pipeline.render.queries.chance import chances, wilson_interval

# Ah = Z/2 x I/R x 2.5: 0.06 in zone IV and 0.09 in zone V. The limit is 12 mm of 3 m.
STUDY = """
building: {storeys: 1, storey_height_m: 3}
analysis: {model: shear, methods: [static]}
code: {period: 0.3}
style: {formats: [png], dpi: 72}
sweep:
  name: one_storey
  grid: {site: {zone: [IV, V]}}
  samples:
    count: 1024
    sensitivity: true
    settings:
      building:
        floor_weights_kn: {distribution: uniform, low: 1000, high: 2000}
        storey_stiffness_kn_m: {distribution: uniform, low: 5000, high: 15000}
  figures:
    - {kind: chance, name: chance, x: site.zone}
    - {kind: sensitivity, name: sensitivity, x: [max_drift_ratio, code_period_s], panels: site.zone}
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("sampled") / "study.yaml"
    path.write_text(STUDY)
    return pipeline.run(f"study={path}", f"output.dir={path.parent / 'out'}", "executor=serial")


def printed(results, name):
    with (results.folder / "tables" / f"{name}.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_the_chance_is_the_area_where_the_stiffness_is_too_low(results):
    # It fails when k < Ah W / 0.012: 5 W or 7.5 W, whose means are 7,500 and 11,250.
    table = chances(results)
    assert table["site_zone"].tolist() == ["IV", "V"]
    assert table["samples"].tolist() == [2048, 2048]
    np.testing.assert_allclose(table["chance"], [0.25, 0.625], atol=0.01)
    shown = [float(row["Chance (%)"]) for row in printed(results, "drift_chance")]
    np.testing.assert_allclose(shown, 100 * table["chance"])


def test_the_indices_are_those_of_a_product_of_two_settings(results):
    # Squared coefficients of variation of W and of 1/k; the product's is a + b + a b.
    a, b = 1 / 27, (1 / 75) / (np.log(3) / 10) ** 2 - 1
    whole = a + b + a * b
    rows = [
        row
        for row in printed(results, "sobol_indices")
        if (row["Design"], row["Direction"], row["Result"])
        == ("Zone V", "x", "Largest storey drift")
    ]
    assert ["weight" in row["Setting"].lower() for row in rows] == [True, False]
    found = [[float(row[order]) for row in rows] for order in ("First order", "Total")]
    np.testing.assert_allclose(found, np.array([[a, b], [a + a * b, b + a * b]]) / whole, atol=0.01)


def test_both_figures_are_drawn_and_a_constant_result_is_explained(results):
    figures = results.folder / "figures"
    assert (figures / "chance.png").is_file()
    assert (figures / "sensitivity.png").is_file()
    assert "do not change it" in (figures / "captions.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(("failed", "count"), [(0, 20), (1, 29), (81, 263), (50, 50)])
def test_the_interval_is_wilsons(failed, count):
    expected = binomtest(failed, count).proportion_ci(0.95, "wilson")
    np.testing.assert_allclose(wilson_interval(np.array(failed), np.array(count)), expected, 1e-6)
