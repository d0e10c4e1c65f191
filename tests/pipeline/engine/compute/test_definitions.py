"""A column and a method are each declared once, and everything else follows from that."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

from pipeline.engine.compute.all_tables import all_tables
from pipeline.study.settings import analysis
from pipeline.topics.registry import TOPICS

ROOT = Path(__file__).resolve().parents[4]


def python(folder, *arguments):
    env = {**os.environ, "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)])}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=env, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout.decode(errors="replace")


def test_the_tables_page_is_current():
    script = runpy.run_path(str(ROOT / "docs/write_tables.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run make tables"


@pytest.mark.parametrize("table", all_tables().values(), ids=lambda table: table.name)
def test_no_table_has_two_columns_of_one_name(table):
    assert len({column.name for column in table.columns}) == len(table.columns)


def test_the_definitions_import_nothing_slow():
    loaded = python(
        ROOT, "-c", "import sys, pipeline.render.vocabulary.labels; print(*sys.modules)"
    )
    assert not {"numba", "scipy", "pandas", "pyarrow", "matplotlib"} & {*loaded.split()}


def test_the_settings_list_the_methods_of_the_topics():
    assert {name for topic in TOPICS for name in topic.methods} == {*analysis.METHODS}


def test_a_plan_loads_no_kernel_and_no_plotting_library():
    """It declares every topic's tables, and checks figures against every kind."""
    plan = "main(['sweep=open_storey_pushover', 'task=plan'])"
    loaded = python(
        ROOT, "-c", f"import sys; from pipeline.cli import main; {plan}; print(*sys.modules)"
    )
    assert "pipeline.topics.history.figures.loops" in loaded.split()
    assert not {"numba", "scipy", "matplotlib"} & {*loaded.split()}
