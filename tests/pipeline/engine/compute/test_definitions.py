"""A column and a method are each declared once, and everything else follows from that."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from pipeline.engine.compute.methods import METHODS
from pipeline.engine.compute.tables import TABLES

ROOT = Path(__file__).resolve().parents[4]
TOY_COLUMN = """\
    result("toy_lever_m", "Moment over shear", lambda a, r: r.moment[:, 0] / r.shear[:, 0],
           "Toy lever arm", heading="Toy lever"),
"""
TOY_METHOD = """\
from pipeline.engine.compute.method import Method
from pipeline.engine.compute.result_column import ResultColumn


def demand(loading, direction):
    from seiscore.seismic.static_method import static_demand

    return static_demand(loading.structure, loading.code, direction, loading.static[direction])


def section(analysis):
    from pipeline.render.sheet.blocks import Section, Text

    return Section("Toy working", [Text("As the static method.")])


def chapter(results):
    from pipeline.render.findings.table import Chapter

    return Chapter("Toy findings", ["Nothing is new."])


top = ResultColumn("toy_top_kn", "At the roof", lambda a, r: r.shear[:, -1], heading="Toy top")
METHOD = Method(
    "Borrowed forces", demand, columns=(top,), section=section, chapter=chapter,
    assumption="The toy borrows its forces.",
)
"""


def python(folder, *arguments):
    env = {**os.environ, "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)])}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=env, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout.decode(errors="replace")


def insert(path, after, text):
    changed, count = re.subn(after, lambda m: m[0] + text, path.read_text(encoding="utf-8"))
    assert count == 1
    path.write_text(changed, encoding="utf-8")


def test_a_new_column_and_a_new_method_reach_every_output_with_no_other_edit(tmp_path):
    """In a copy of the package, edited as docs/architecture.md says."""
    for name in ("pipeline", "conf"):
        shutil.copytree(ROOT / name, tmp_path / name)
    package, out = tmp_path / "pipeline", tmp_path / "out"
    insert(package / "engine/compute/tables/summary.py", r"\nCOLUMNS = \(\n", TOY_COLUMN)
    (package / "methods/toy.py").write_text(TOY_METHOD, encoding="utf-8")
    insert(package / "study/settings/analysis.py", r"\nMETHODS = \(", '"toy", ')

    settings = (
        "sweep=single executor=serial output.dir=out style.formats=[svg] analysis.model=shear "
        "building.storeys=1 building.storey_height_m=4 analysis.methods=[toy]"
    )
    python(tmp_path, "-m", "pipeline", *settings.split())

    toy = pd.read_parquet(out / "summary.parquet").iloc[0]
    assert toy["method"] == "toy"
    assert toy["toy_top_kn"] == pytest.approx(toy["base_shear_kn"])  # of its only storey
    assert toy["toy_lever_m"] == pytest.approx(4)

    for page, own in (("report.html", "Toy findings"), ("cases/case_0.html", "Toy working")):
        text = (out / page).read_text(encoding="utf-8")
        shared = ("Toy lever (m)", "Toy top (kN)", "borrowed forces method", "The toy borrows")
        assert [words for words in (own, *shared) if words not in text] == []
    assert "Toy lever (m)" in pd.read_csv(out / "tables/summary.csv")

    (tmp_path / "reference").mkdir()
    python(tmp_path, shutil.copy(ROOT / "docs/write_tables.py", tmp_path))
    row = "| `toy_lever_m` | number | Toy lever arm (m) | Moment over shear |"
    assert row in (tmp_path / "reference/tables.md").read_text(encoding="utf-8")


def test_the_tables_page_is_current():
    script = runpy.run_path(str(ROOT / "docs/write_tables.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run make tables"


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_no_table_has_two_columns_of_one_name(table):
    assert len({column.name for column in table.columns}) == len(table.columns)


def test_every_method_module_is_entered():
    assert {path.stem for path in (ROOT / "pipeline/methods").glob("[!_]*.py")} == {*METHODS}


def test_the_definitions_import_nothing_slow():
    loaded = python(
        ROOT, "-c", "import sys, pipeline.render.vocabulary.labels; print(*sys.modules)"
    )
    assert not {"numba", "scipy", "pandas", "pyarrow", "matplotlib"} & {*loaded.split()}
