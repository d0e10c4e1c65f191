"""Declared figures are checked before any work."""

import contextlib
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.errors import InputError
from pipeline.render.figures.kind import all_kinds
from pipeline.render.figures.spec import file_stem, parse_figures
from pipeline.study.sweep.compose import compose_study
from pipeline.study.sweep.conf import SHIPPED

LINES = {"kind": "lines", "x": "building.storeys", "y": "period_s"}
SWEEPS = sorted(path.stem for path in (SHIPPED / "sweep").glob("*.yaml"))


@pytest.fixture(scope="module")
def study():
    return compose_study(["sweep=infill_patterns"])


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("lines", "Give it a kind"),
        ({"kind": "line"}, "Did you mean lines?"),
        ({"kind": "lines", "x": "building.storeys"}, "needs y"),
        ({**LINES, "colour": "site.zone"}, "not a key of kind lines"),
        ({**LINES, "y": "period"}, "Did you mean period_s?"),
        ({**LINES, "hue": "site.zones"}, "Did you mean site.zone?"),
        ({**LINES, "hue": "case_id"}, "a legend holds 24"),
        ({**LINES, "panels": ["site.zone", "infill.pattern", "method"]}, "48 panels"),
        ({**LINES, "panels": "building.storeys"}, "named twice"),
        ({**LINES, "filter": {"infill.pattern": "ful"}}, "Did you mean full?"),
        ({**LINES, "filter": "zone V"}, "Give settings and values"),
        ({**LINES, "limits": {"Mine": "high"}}, "Give labels and numbers"),
        ({**LINES, "log": "yes please"}, "Give a value like false"),
        ({"kind": "periods", "x": "period_s"}, "not a key of kind periods"),
        ({"kind": "mode_shapes", "modes": 9}, "not a choice"),
    ],
)
def test_a_mistake_is_one_line_that_names_the_entry(study, entry, said):
    with pytest.raises(InputError, match=r"^sweep\.figures\[1\]") as raised:
        parse_figures([LINES, entry], study)
    assert said in str(raised.value)
    assert "\n" not in str(raised.value)


def test_a_zone_may_be_written_as_in_the_settings(study):
    for zone in (5, "v", "V"):
        (spec,) = parse_figures([{**LINES, "filter": {"site": {"zone": zone}}}], study)
        assert spec.filter == {"site_zone": ("V",)}


def test_a_filter_and_its_caption_give_way_to_a_changed_axis():
    entry = {**LINES, "caption": "In zone V", "filter": {"site.zone": "V"}}
    (pinned,) = parse_figures([entry], compose_study(["sweep=infill_patterns", "site.zone=III"]))
    assert (pinned.filter, pinned.caption) == ({"site_zone": ("III",)}, None)

    narrowed = compose_study(["sweep=infill_patterns", "sweep.grid.site.zone=[III,IV]"])
    (spec,) = parse_figures([entry], narrowed)
    assert (spec.filter, spec.caption) == ({}, None)
    assert "the sweep has no V" in spec.remarks[0]


def test_one_number_in_a_filter_is_a_square_section():
    sizes = compose_study(["sweep.grid.building.column_mm=[auto,400,500]"])

    def kept(wanted):
        entry = {"kind": "profile", "filter": {"building.column_mm": wanted}}
        (spec,) = parse_figures([entry], sizes)
        return len(spec.filter["building_column_mm"]), len(spec.remarks)

    assert kept(["auto", 400]) == kept([400, 500]) == (2, 0)
    assert kept(400) == kept([400, 400]) == (1, 0)
    assert kept(["auto", 450]) == (1, 1)


def test_names_that_differ_only_in_case_get_files_of_their_own(study):
    specs = parse_figures([{**LINES, "name": name} for name in ("a", "A", "a")], study)
    assert len({spec.name.lower() for spec in specs}) == 3


def test_the_defaults_can_follow_a_figure_of_ones_own(study):
    assert parse_figures([LINES, "defaults"], study)[1:] == parse_figures([], study)


@given(st.text())
def test_any_name_becomes_one_plain_file(name):
    stem = file_stem(name)
    assert stem.isascii()
    assert stem.replace("_", "").replace("-", "").isalnum()
    assert stem.lower() not in ("con", "nul")


WORDS = st.sampled_from(["site.zone", "period_s", "method", "storey", "all", "V", "summary", ""])
ANYTHING = st.recursive(
    WORDS | st.none() | st.booleans() | st.integers() | st.floats(),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(WORDS, inner, max_size=2),
    max_leaves=4,
)
KEYS = st.sampled_from(["x", "y", "hue", "panels", "filter", "spread", "limits", "table", "name"])


@given(kind=st.sampled_from(list(all_kinds())), entry=st.dictionaries(KEYS, ANYTHING, max_size=3))
def test_any_entry_is_taken_or_refused_by_name(study, kind, entry):
    with contextlib.suppress(InputError):
        assert parse_figures([{"kind": kind, **entry}], study)[0].kind == kind


@pytest.mark.parametrize("sweep", SWEEPS)
def test_every_shipped_sweep_declares_sound_figures(sweep):
    shipped = compose_study([f"sweep={sweep}"])
    specs = parse_figures(shipped.figures, shipped)
    assert specs
    assert not any(spec.remarks for spec in specs)


def test_checking_figures_imports_no_plotting_library_or_kernel():
    code = (
        "import sys\n"
        "from pipeline.render.figures.spec import parse_figures\n"
        "from pipeline.study.sweep.compose import compose_study\n"
        "study = compose_study(['sweep=infill_patterns'])\n"
        "parse_figures([*study.figures, 'defaults'], study)\n"
        "print(sorted({'matplotlib', 'seaborn', 'numba', 'dask'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=SHIPPED.parent, capture_output=True, text=True, check=True
    )
    assert done.stdout.strip() == "[]"
