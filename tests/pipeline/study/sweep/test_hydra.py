"""Hydra's command line, its defaults lists and ${...}."""

import re
from collections import Counter
from pathlib import Path

import pytest
import yaml
from hydra import compose, initialize_config_dir
from hydra.core.override_parser.overrides_parser import OverridesParser
from hypothesis import given
from hypothesis import strategies as st

from pipeline import InputError
from pipeline.cli import main
from pipeline.study.readers import study_file
from pipeline.study.sweep.compose import compose_study, study_from_document
from pipeline.study.sweep.overrides import parse_overrides

TABLE = "Storey,Height (m),Weight (kN),Stiffness (kN/m)\n1,4,3000,400000\n2,3,2000,300000\n"


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, encoding="utf-8")


def study(line):
    return compose_study(line.split())


@pytest.mark.parametrize(
    ("argument", "values"),
    [
        ("site.zone=III,V", ["III", "V"]),
        ("+site.zone=choice(V,II)", ["V", "II"]),
        ("++building.storeys=range(3,6)", [3, 4, 5]),
        ("building.storeys=range(start=9,stop=3,step=-3)", [9, 6]),
        ("building.storeys=range(3,4)", [3]),
        ("building.storeys=sort(8,4)", [4, 8]),
        ("building.storeys=G+3,G+5", [4, 6]),
        ("infill.opening_ratio=range(0,0.4,0.1)", [0, 0.1, 0.2, 0.3]),
        ("building.bays_x_m=[4,4],[6]", [(4, 4), (6,)]),
        ("building.column_mm=(300,450),(400,400)", [(300, 450), (400, 400)]),
        ("building.bays_x_m=[4,4]", [(4, 4)]),
        ("analysis.p_delta=no,yes", [False, True]),
    ],
)
def test_multirun_makes_an_axis(argument, values):
    key = argument.lstrip("+").partition("=")[0]
    assert list(compose_study(["-m", argument]).taken(key)) == values


def test_multirun_is_the_study_that_the_grid_is():
    grid = study("sweep.grid.site.zone=[III,V] sweep.grid.building.storeys={start:3,stop:8}")
    assert study("site.zone=III,V building.storeys=range(3,9) --multirun").id == grid.id
    assert (
        study("sweep.grid.site.zone=choice(III,V) sweep.grid.building.storeys=range(3,9)").id
        == grid.id
    )
    assert study("-m sweep=zones site.zone=III,V").n_cases == 3 * 2 * 2 * 3


@given(st.integers(1, 30), st.integers(1, 30), st.integers(1, 7))
def test_a_range_is_pythons(start, length, step):
    line = f"-m building.storeys=range({start},{start + length},{step})"
    assert list(study(line).taken("building.storeys")) == list(range(start, start + length, step))


def test_multirun_over_windows_paths_and_accents():
    write("tést/a.csv", TABLE)
    write("new/t.csv", TABLE + "3,3,1000,200000\n")
    write("new/b.csv", TABLE)
    for first in ("tést\\a.csv", "new\\b.csv"):
        swept = compose_study(["-m", f"building.table={first},new\\t.csv"])
        assert [swept.case_settings(i)["building.storeys"] for i in (0, 1)] == [2, 3]


@pytest.mark.parametrize("options", ["apartments,office", "glob(*)"])
def test_the_options_of_a_group_are_variants(options):
    swept = study(f"-m building={options} building.slab_mm=140")
    for case, name in enumerate(["apartments", "office"]):
        alone = study(f"building={name} building.slab_mm=140")
        assert swept.case_settings(case) == alone.settings


def test_a_group_and_one_of_its_settings_are_swept_together():
    swept = study("-m building=office,apartments building.storeys=3,6")
    assert swept.n_cases == 4
    assert study("-m sweep=storey_count building=office,apartments").n_cases == 19 * 4 * 2
    assert swept.case_settings(3) == study("building=apartments building.storeys=6").settings


def test_the_primary_config_may_be_in_a_group():
    assert study("--config-name sweep/zones").id == study("sweep=zones").id


WORDS = st.sampled_from(["XX../XX../XXXX", "1:2", "no", "4*5", "Zone V", "G+5", "null", "true"])
VALUES = st.recursive(
    WORDS | st.integers(-99, 999).map(str) | st.floats(-9, 9).map(repr),
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda items: f"[{','.join(items)}]")
        | inner.map("{{kind:{},size_mm:500}}".format)
    ),
    max_leaves=5,
)


@given(VALUES)
def test_a_plain_value_means_what_it_does_to_hydra(text):
    theirs = OverridesParser.create().parse_override(f"site.zone={text}").value()
    assert (
        parse_overrides([f"site.zone={text}"])
        == parse_overrides(["-m", f"site.zone={text}"])
        == {"site.zone": theirs}
    )


@pytest.mark.parametrize("overrides", [[], ["building=tall"], ["site=far", "building.storeys=3"]])
def test_a_conf_folder_composes_as_in_hydra(overrides, tmp_path):
    write(
        "own/main.yaml",
        "defaults: [common, building: low, _self_, site: near]\n"
        "building: {fck_mpa: 30}\nsite: {zone: II, soil: soft}",
    )
    write("own/common.yaml", "building: {storeys: 9, slab_mm: 130, fck_mpa: 20}")
    write("own/building/low.yaml", "storeys: 2\nfck_mpa: 35")
    write("own/building/tall.yaml", "defaults: [low]\nstoreys: 12")
    write("own/site/near.yaml", "zone: III")
    write("own/site/far.yaml", "# @package _global_\nsite: {zone: V}\nbuilding: {slab_mm: 200}")
    with initialize_config_dir(str(tmp_path / "own"), version_base="1.3"):
        theirs = {
            f"{g}.{k}": v for g, keys in compose("main", overrides).items() for k, v in keys.items()
        }
    ours = compose_study(["--config-dir", "own", "--config-name=main", *overrides]).settings
    assert {key: ours[key] for key in theirs} == theirs


def test_a_study_file_lists_what_it_builds_on():
    write("ch4/common.yaml", "building: {table: t.csv}")
    write("ch4/t.csv", TABLE)
    write("ch4/a.yaml", "defaults: [common]")
    assert study("study=ch4/a.yaml").settings["building.storeys"] == 2
    for entry in ("sweep", "override /sweep"):
        write("b.yaml", f"defaults: [{entry}: zones]\nsite: {{zone: V}}")
        assert study("study=b.yaml").id == study("sweep=zones site.zone=V").id
        assert study("study=b.yaml sweep=slope").id == study("sweep=slope site.zone=V").id


def test_a_config_that_is_not_used_says_so():
    stored = study("-m site.zone=III,V")
    write("done/study.yaml", yaml.safe_dump(stored.document(), sort_keys=False))
    write("conf/config.yaml", "defaults: [sweep: soft_storey_remedies]")
    assert study("").name == "soft_storey_remedies"
    assert study_from_document(stored.document(), Path("done")).id == stored.id
    with pytest.warns(UserWarning, match="is not used, because study.yaml states every setting"):
        assert study("study=done/study.yaml").id == stored.id
    write("conf/config.yaml", "another: program")
    with pytest.warns(UserWarning, match="is not used, because it holds no group"):
        assert study("").name == "single"


def test_a_configs_executor_yields_to_the_command_line():
    write("conf/config.yaml", "executor: {name: slurm}")
    assert study("").settings["executor.memory_gb"] == 2
    assert study("executor=serial").settings["executor.name"] == "serial"


def test_a_copied_default_does_not_count_as_stated():
    write("conf/config.yaml", "analysis: {model: frame}\nsite: {zone: V}")
    write("t.csv", TABLE)
    assert study("building.table=t.csv").settings["analysis.model"] == "shear"


def test_a_tilde_drops(study_of):
    assert study("sweep=zones ~building.storeys").settings["building.storeys"] == 4
    dropped = study("sweep=zones sweep.grid.site.zone=null").id
    assert study("sweep=zones ~site.zone").id == dropped
    assert study("sweep=zones ~sweep.grid.site.zone").id == dropped
    assert study("sweep=zones ~sweep.figures").figures == []
    assert study_of("sweep: zones", "~sweep").n_cases == 1
    variants = "sweep: {variants: {a: {}, b: {site.zone: V}, c: {site.zone: II}}}"
    assert study_of(variants, "~sweep.variants.b").levels["variant"] == ("a", "c")


def test_hydras_output_folder(study_of):
    assert study("hydra.run.dir=007").output_dir == Path("007").absolute()
    assert study_of("hydra: {run: {dir: ch4}}").output_dir == Path("ch4").absolute()


def test_cfg_prints_a_study_file_and_runs_nothing(capsys, tmp_path):
    line = "sweep=zones site.zone=V executor=serial output.dir=o/${site.zone}"
    assert main([*line.split(), "--cfg", "job", "--resolve"]) == 0
    assert not list(tmp_path.iterdir())
    write("printed.yaml", capsys.readouterr().out)
    again, first = study("study=printed.yaml"), study(line)
    assert (again.id, again.settings) == (first.id, first.settings)
    assert main(["-c", "job", "-p", "site"]) == 0
    assert yaml.safe_load(capsys.readouterr().out)["zone"] == "IV"


def test_a_setting_takes_the_last_value_of_the_one_that_it_names(study_of):
    text = """
    building:
      bays_y_m: ${building.bays_x_m}
      roof_imposed_kn_m2: ${.imposed_kn_m2}
      frame_spacing_m: ${building.bays_y_m[1]}
    output:
      dir: out\\${site.zone}_${building.slab_mm}
    sweep:
      description: Zone ${site.zone}, m${}^2$
    """
    linked = study_of(text, "building.bays_x_m=[3,6]", "site.zone=5", "building.imposed_kn_m2=4")
    keys = ("bays_y_m", "roof_imposed_kn_m2", "frame_spacing_m")
    assert [linked.settings[f"building.{key}"] for key in keys] == [(3, 6), 4, 6]
    assert linked.output_dir == Path("out/V_150").absolute()
    assert linked.description == "Zone V, m${}^2$"
    square = study("building.column_mm=[${building.beam_mm.0},${building.beam_mm.0}]")
    assert square.settings["building.column_mm"] == (300, 300)


def test_a_reference_pins_and_may_name_a_pinned_setting():
    pinned = study("sweep=zones site.zone=V output.dir=${sweep.name}/${site.zone}")
    assert pinned.output_dir == Path("zones/V").absolute()
    linked = study("sweep=storey_count building.storeys=${ground.cut_bay}")
    assert linked.id == study("sweep=storey_count building.storeys=2").id


def test_a_stored_description_stays_text():
    document = study("-m site.zone=III,V").document()
    document["sweep"]["description"] = "In ${site.zone}"
    assert study_from_document(document, Path("${x}")).description == "In ${site.zone}"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("site.zone=III,V", "add -m"),
        ("building.storeys=range(3,9)", "Add -m"),
        ("-m building.storeys=range(9,3)", "the range has no values"),
        ("-m building.storeys=range(1,1000000000)", "more than 100,000 values"),
        ("-m building.storeys=range(a,b)", "Hydra refuses"),
        ("-m building.fck_mpa=interval(20,30)", "sweep.samples"),
        ("-m site.zone=glob(*)", "List the values"),
        ("-m site.zon=III,V", "Did you mean site.zone?"),
        ("-m zone=III,V", "Did you mean site.zone?"),
        ("-m site.zone=III,VII", "'VII' is not a zone"),
        ("-m sweep=zones,slope", "one sweep"),
        ("-m style=thesis,slides", "one value in a study"),
        ("-m sweep.variants.a.site.zone=V building=office,apartments", "one set of variants"),
        ("sweep=zones output.dir=o/${site.zone}", "the sweep varies it"),
        ("-m site.zone=III,V sweep.description=${site.zone}", "the sweep varies it"),
        ("building.table=t.csv output.dir=${building.storeys}", "an input file sets it"),
        ("output.dir=${oc.env:HOME}", "Nothing is read from the environment"),
        ("output.dir=${now:%Y}", "Nothing is read from the environment"),
        ("output.dir=${site.zon}", "Did you mean site.zone?"),
        ("site.zone=${site.soil} site.soil=${site.zone}", "leads back to itself"),
        ("building.slab_mm=${building.bays_x_m.9}", "Items count from 0"),
        ("~site.zon", "Did you mean site.zone?"),
        ("~site", "it is a group"),
        ("~site.zone=V", "~site.zone with no value"),
        ("~sweep.grid.site.zone", "no such entry"),
        ("hydra.job.chdir=true", "only hydra.run.dir"),
        ("hydra.run.dir=a output.dir=b", "Keep one"),
        ("--config-dir absent", "is not a folder"),
        ("--config-name confg", "Did you mean config?"),
        ("--config-name", "no value follows"),
        ("site.zone=Zone V site.soil=soft", 'double quotes: "site.zone=Zone V".'),
        ("-m building.storeys=range 3 9", '"building.storeys=range(3,9)"'),
        ("building.sections=[kind:column] building.sections=[size_mm:500]", "double quotes"),
    ],
)
def test_refused_in_one_line(line, message):
    write("t.csv", TABLE)
    with pytest.raises(InputError, match=re.escape(message)) as refusal:
        study(line)
    assert "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ("[building: ofice]", "Did you mean office?"),
        ("[absent]", "Could not load 'absent'"),
        ("[mine]", "builds on itself"),
        ("office", "give a list"),
        ("[3]", "Unsupported type"),
        ("[building: '${oc.env:HOME}']", "give a list of names"),
        ("[building: office, building: apartments]", "building"),
    ],
)
def test_a_bad_defaults_list_names_its_file(study_of, entries, message):
    with pytest.raises(InputError, match=rf"mine\.yaml: .*{re.escape(message)}"):
        study_of(f"defaults: {entries}")


def tree_of_defaults(folder, levels):
    """Three files a level, each of which lists all three of the next."""
    for level in range(levels + 1):
        below = [f"{name}{level + 1}" for name in "abc"] * (level < levels)
        for name in "abc":
            document = {"defaults": [*below, "_self_"], "building": {"storeys": level + 2}}
            write(folder / f"{name}{level}.yaml", yaml.safe_dump(document))
    return [f"study={folder / 'a0.yaml'}"]


def test_a_file_that_many_lists_name_is_not_read_again_for_each(tmp_path, monkeypatch):
    reads, read_text = Counter(), study_file.read_text
    monkeypatch.setattr(
        study_file,
        "read_text",
        lambda path, limit: reads.update([path.name]) or read_text(path, limit),
    )
    assert compose_study(tree_of_defaults(tmp_path, 4)).building.storeys == 2
    assert reads["c4.yaml"] == reads["c1.yaml"] <= 4  # though they are named 27 times and once


def test_lists_that_multiply_without_end_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"a0\.yaml: defaults: its lists come to over 5,000 files"):
        compose_study(tree_of_defaults(tmp_path, 20))
