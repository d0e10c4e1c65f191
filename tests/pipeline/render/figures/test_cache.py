"""A figure is drawn again when anything that bears on it has changed, and by any process alike."""

import os
import shutil
import threading

import pytest

import pipeline
from pipeline.engine.execution.report_pool import ReportPool
from pipeline.engine.store.layout import KEPT_FIGURES
from pipeline.engine.store.results import IncompleteStudyWarning, Results
from pipeline.render.figures import cache
from pipeline.render.figures.draw import FigureWriter, draw_figures
from pipeline.render.figures.spec import parse_figures
from pipeline.study.sweep.compose import study_from_overrides

DRIFT = {"kind": "profile", "name": "drift", "hue": "method"}
SHAPES = {"kind": "mode_shapes", "name": "shapes", "modes": 1}
GRID = {"building": {"storeys": [2, 3]}}


def settings(folder, sweep=(), style=(), **groups):
    return {
        "executor": "serial",
        "analysis": {"model": "shear"},
        "output": {"dir": str(folder), "report": False},
        "style": {"dpi": 40, **dict(style)},
        "sweep": {"grid": GRID, "figures": [DRIFT, SHAPES], **dict(sweep)},
        **groups,
    }


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    results = pipeline.run(**settings(tmp_path_factory.mktemp("kept")))
    return results.folder, draw_figures(results)


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original[0], tmp_path / "copy")


def opened(folder, **changes):
    return Results(folder, study_from_overrides(settings(folder, **changes)))


def due(results):
    declared = parse_figures(results.study.figures, results.study)
    return set(FigureWriter(results, ReportPool(), specs=declared).pending)


def test_nothing_is_drawn_twice_even_in_a_moved_folder_or_from_the_stored_study(original, folder):
    assert due(opened(folder, executor="local")) == due(pipeline.load(folder)) == set()
    again = draw_figures(opened(folder))
    assert [each.caption for each in again] == [each.caption for each in original[1]]


def test_only_the_figure_whose_entry_changed_is_drawn(folder):
    results = opened(folder, sweep={"figures": [DRIFT | {"x": "shear_kn"}, SHAPES]})
    assert due(results) == {"drift"}
    assert "shear" in draw_figures(results)[0].caption
    assert due(results) == set()
    assert due(opened(folder)) == {"drift"}


@pytest.mark.parametrize(
    "change",
    [
        {"style": {"font_pt": 9}},
        {"style": {"formats": ["pdf"]}},
        {"sweep": {"baseline": {"building": {"storeys": 2}}}},
        {"site": {"zone": "V"}},
    ],
)
def test_the_style_and_the_study_bear_on_every_figure(folder, change):
    assert due(opened(folder, **change)) == {"drift", "shapes"}


def test_so_do_the_stored_tables(folder):
    next(folder.glob("summary.parquet/*")).unlink()
    with pytest.warns(IncompleteStudyWarning):
        assert due(opened(folder)) == {"drift", "shapes"}


def test_so_does_the_code(tmp_path, monkeypatch):
    source = tmp_path / "seiscore" / "deep" / "formula.py"
    source.parent.mkdir(parents=True)
    monkeypatch.setattr(cache, "_ROOT", tmp_path)

    def digest(text):
        source.write_text(text, encoding="utf-8")
        os.utime(source, (0, 0))
        return cache._code.__wrapped__()

    first = digest("a = 1")
    assert digest("a = 1") == first != digest("a = 2")
    monkeypatch.setattr(cache, "version_of", lambda _: "0")
    assert digest("a = 1") != first


def test_a_file_that_was_edited_or_lost_is_drawn_again(folder):
    (folder / "figures" / "drift.png").write_bytes(b"cropped")
    assert due(opened(folder)) == {"drift"}
    (folder / "figures" / "shapes.pdf").unlink()
    assert due(opened(folder)) == {"drift", "shapes"}


@pytest.mark.parametrize("record", ["{", "[]", '{"drift": 3, "shapes": {"caption": null}}'])
def test_a_damaged_record_costs_only_the_drawing(folder, record):
    (folder / KEPT_FIGURES).write_text(record, encoding="ascii")
    assert due(opened(folder)) == {"drift", "shapes"}


def test_a_worker_draws_the_same_bytes_and_its_warnings_are_heard_every_time(
    original, folder, caplog
):
    shutil.rmtree(folder / "figures")
    odd = DRIFT | {"name": "odd", "limits": {"\U00013460": 0.001}}
    results = opened(folder, sweep={"figures": [DRIFT, SHAPES, odd]})
    drawn = threading.Semaphore(0)
    with ReportPool(1) as pool:
        drawing = FigureWriter(results, pool, drawn.release)
        assert all(drawn.acquire(timeout=120) for _ in range(3))
        figures = drawing.finish()
    for there, here in zip(figures, original[1], strict=False):
        assert there.caption == here.caption
        for suffix, path in here.paths.items():
            assert there.paths[suffix].read_bytes() == path.read_bytes()
    assert "no font here" in caplog.text
    assert due(results) == {"odd"}
