"""A STAAD file's loads, seismic weights and site. Expected values are worked by hand."""

import math

import pytest
from pytest import approx

from pipeline.errors import InputError
from seiscore.io.models.file_model import FloorLoad, JointLoad, SelfWeight

ALL = (-math.inf, math.inf)
DEAD = "LOAD 1 LOADTYPE Dead TITLE DL"
SITE = "DEFINE 1893 LOAD / ZONE 0.24 RF 5 I 1.5 SS 3 ST 1 DM 0.05"
REFERENCES = (
    "DEFINE REFERENCE LOADS / LOAD R1 LOADTYPE Dead TITLE A / SELFWEIGHT Y -1"
    " / LOAD R2 LOADTYPE Live TITLE B / JOINT LOAD / 5 FY -8 / END DEFINE REFERENCE LOADS"
)


def on_members(model):
    return [(*load.kn_m, *load.between) for load in model.cases[0].loads]


def kinds(model):
    return [(case.kind, len(case.loads)) for case in model.cases]


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("UNI GY -5", [(5, 5, 0, 1)]),
        ("UNI GY 5 1 3", [(-5, -5, 0.25, 0.75)]),
        ("UNI Y -5 1", [(5, 5, 0.25, 1)]),
        ("UNI PY -5 0 9", [(5, 5, 0, 1)]),
        ("CON GY -7", [(7, 7, 0.5, 0.5)]),
        ("CON GY -7 1", [(7, 7, 0.25, 0.25)]),
        ("TRAP GY -2 -6 1 2", [(2, 6, 0.25, 0.5)]),
        ("LIN Y -2 -6", [(2, 6, 0, 1)]),
        ("LIN Y 0 0 -6", [(0, 6, 0, 0.5), (6, 0, 0.5, 1)]),
        ("UNI GX -5", []),
        ("UMOM GX 5", []),
    ],
)
def test_member_loads(bay, load, expected):
    model = bay(f"{DEAD} / MEMBER LOAD / 5 {load}")
    assert on_members(model) == expected
    assert expected or model.remarks[0].lines == (19,)


def test_member_loads_follow_the_members_turn_and_offsets(bay):
    model = bay(f"CONSTANTS / BETA 90 MEMB 5 / {DEAD} / MEMBER LOAD / 5 UNI Z 5")
    assert on_members(model) == [approx((5, 5, 0, 1))]
    model = bay(f"MEMB OFFS / 5 START 1 0 0 / {DEAD} / MEMB LOAD / 5 UNI GY -5; 5 CON GY -2 1")
    assert on_members(model) == [(5, 5, 0.25, 1), (2, 2, 0.5, 0.5)]


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("PR GY -3", 3),
        ("PR 3", 3),  # its joints run clockwise from above, so its own z points down
        ("PR GY -6 0 0", 0.5),
        ("PR GY -6 -1 -1 1 1", 2),
        ("TRAP GY JT -1 -2 -3 -4", 2.5),
    ],
)
def test_plate_loads(bay, load, expected):
    (found,) = bay(f"{DEAD} / ELEMENT LOAD / 9 {load}").cases[0].loads
    assert (found.plate, found.kn_m2) == (0, approx(expected))


def test_floor_loads(bay):
    model = bay(
        f"START GROUP DEF / FLOOR / _F 5 TO 8 / END / {DEAD} / FLOOR LOAD"
        " / YRA 2 3 FLOAD -4 XRA 0 4 ZRA 0 3 GY / _F FLOAD -1 / ONEWAY LOAD / YR 3 2 ONE -2 GY"
    )
    assert model.cases[0].loads == (
        FloorLoad(23, 4, ((0, 4), (-3, 0), (2, 3))),
        FloorLoad(24, 1, (ALL, ALL, ALL), (4, 5, 6, 7)),
        FloorLoad(26, 2, (ALL, ALL, (2, 3)), one_way=True),
    )


def test_an_area_load_goes_to_members_nearer_together_than_their_length(bay):
    loads = bay(f"{DEAD} / AREA LOAD / 5 TO 8 ALOAD -2").cases[0].loads
    assert [(load.member, load.kn_m) for load in loads] == [(4, (3, 3)), (6, (3, 3))]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("LOADTYPE Roof Live  TITLE top", "imposed"),
        ("LOADTYPE Live REDUCIBLE TITLE Q", "imposed"),
        ("LOADTYPE None  TITLE Wall load", "dead"),
        ("D.L.", "dead"),
        ("SUPER IMPOSED DEAD LOAD", "dead"),
        ("DEAD + LIVE", "dead"),
        ("LL1", "imposed"),
        ("WIND UPLIFT", None),
        ("1.5(DL+LL)", None),
        ("LOADTYPE Snow TITLE S", None),
    ],
)
def test_the_kind_of_a_case(bay, heading, expected):
    model = bay(f"LOAD 1 {heading} / JOINT LOAD / 5 FY -1")
    assert kinds(model) == ([(expected, 1)] if expected else [])
    assert bool(model.remarks) != ("Live" in heading)


def test_cases_with_neither_type_nor_title(bay):
    model = bay("LOAD 1 / SELF / LOAD 2 / JOINT LOAD / 5 FX 3 FY -1 / LOAD 3 / SELF WEIGHT Y -1.5")
    assert [case.loads for case in model.cases] == [(SelfWeight(18, 1),)]
    assert sorted(line for remark in model.remarks for line in remark.lines) == [17, 19, 22]


def test_a_title_against_its_type_is_pointed_out_and_not_mended(bay, remark):
    model = bay("LOAD 1 LOADTYPE Dead TITLE LIVE LOAD / JOINT LOAD / 5 FY -1")
    assert (kinds(model), remark(model, "title of imposed").kind) == ([("dead", 1)], "warning")


def test_repeated_and_combined_loads_count_once(bay):
    model = bay(
        f"{DEAD} / SELFWEIGHT Y -1 / LOAD 2 LOADTYPE Dead TITLE AGAIN / REPEAT LOAD / 1 1.5"
        " / LOAD COMB 3 ULS - / 1 1.5 2 1.5 / LOAD 4 DEAD + LIVE / REPEAT LOAD / 1 1.2"
    )
    assert {remark.kind for remark in model.remarks} == {"left out"}
    assert [case.loads for case in model.cases] == [(SelfWeight(18, 1),)]


@pytest.mark.parametrize(
    "uses",
    [
        "LOAD 1 DL / REFERENCE LOAD / R1 1.0 / LOAD 2 LL / REFERENCE LOAD / R2 1.0"
        " / LOAD 3 LOADTYPE Dead TITLE U / REFERENCE LOAD / R1 1.5 R2 1.5",
        "LOAD 1 ULS / REFERENCE LOAD / R1 1.5 R2 1.5 / LOAD 2 SLS / REFERENCE LOAD / R1 1 R2 1",
    ],
)
def test_reference_loads_count_once_and_unfactored(bay, uses):
    found = [(case.kind, case.loads) for case in bay(f"{REFERENCES} / {uses}").cases]
    assert found == [("dead", (SelfWeight(19, 1),)), ("imposed", (JointLoad(22, 4, 8),))]


def test_weights_ignore_signs_and_owe_nothing_to_the_load_cases(bay):
    weights = bay(
        f"{SITE} / SELFWEIGHT 1.1 / MEMBER WEIGHT / 5 UNI -9 / JOINT WEIGHT / 6 WEIGHT 4"
        " / ELEMENT WEIGHT / 9 PRESSURE 2 / FLOOR WEIGHT / YRANGE 0 3 FLOAD -1"
        f" / LOAD 2 LOADTYPE Seismic TITLE EQ / 1893 LOAD X 1 / {DEAD} / JOINT LOAD / 5 FY -99"
    ).weights
    own, member, joint, plate, floor = weights.loads
    assert (own.factor, member.kn_m, joint.kn, plate.kn_m2, floor.kn_m2) == (1.1, (9, 9), 4, 2, 1)
    assert (weights.line, weights.counts_base) == (17, True)


def test_weights_from_reference_loads(bay, remark):
    model = bay(f"{REFERENCES} / {SITE} / REFERENCE LOAD Y / R1 1.0 R2 0.25")
    assert model.weights.loads == (SelfWeight(19, 1), JointLoad(22, 4, 2))
    model = bay(f"{REFERENCES} / {SITE}")
    assert model.weights.loads == (SelfWeight(19, 1), JointLoad(22, 4, 8))
    assert remark(model, "the whole of").kind == "warning"


def test_masses_of_a_spectrum_case_count_once_and_are_not_load(bay, remark):
    model = bay(
        "LOAD 1 LOADTYPE Dead TITLE RS / SELF X 1 / SELF Y 1 / SELF Z 1"
        " / JOINT LOAD / 5 FX 7 FY 7 FZ 6 MY 30"
        " / SPECTRUM CQC IS1893 2016 X 0.036 ACC DAMP 0.04 / SOIL TYPE 1"
    )
    assert (model.cases, model.weights.loads) == ((), (SelfWeight(18, 1), JointLoad(22, 4, 7, 30)))
    site = model.seismic
    assert (site.edition, site.soil, site.damping, site.zone_factor) == (2016, "hard", 0.04, None)
    assert remark(model, "masses differ").kind == "warning"


def test_masses_that_are_not_the_definitions_weights_are_pointed_out(bay, remark):
    spectrum = "LOAD 1 / SELF X {0} / SELF Z {0} / SPECTRUM SRSS 1893 X 0.036 / SOIL TYPE 3"
    model = bay(f"{SITE} / SELFWEIGHT 1 / {spectrum.format(2)}")
    assert (model.weights.loads[0].factor, remark(model, "its modes").lines) == (1, (20,))
    model = bay(f"{SITE} / SELFWEIGHT 1 / {spectrum.format(1)}")
    assert not [each for each in model.remarks if "its modes" in each.text]


@pytest.mark.parametrize(
    ("definition", "given", "edition", "period"),
    [
        ("1893 LOAD", "ST 1", 2002, "bare_frame"),
        ("1893 ACCIDENTAL LOAD", "ST 3", 2002, "infilled"),
        ("1893 LOAD", "", 2002, "computed"),
        ("1893 LOAD", "ST 1 PX 0.5 PZ 0.7", 2002, "given"),
        ("IS1893 2016 LOAD", "ST 3", 2016, None),
        ("IS1893 2016 LOAD", "ST 4", 2016, "walls"),
        ("IS1893 2016 LOAD", "ST 5", 2016, "infilled"),
    ],
)
def test_the_site_and_the_period(bay, definition, given, edition, period):
    site = bay(f"DEFINE {definition} / ZONE 0.24 RF 3 I 1.5 SS 3 DM 0.05 {given}").seismic
    assert (site.zone_factor, site.reduction, site.importance, site.soil) == (0.24, 3, 1.5, "soft")
    assert (site.edition, site.period) == (edition, period)
    assert site.period_s == ((0.5, 0.7) if period == "given" else (None, None))


def test_1984_and_other_codes(bay, remark):
    model = bay("DEFINE 1893 LOAD / ZONE 0.05 K 1.6 I 1 B 1.2 / SELFWEIGHT")
    site = model.seismic
    assert (site.edition, site.zone_factor, site.performance) == (1984, 0.24, 1.6)
    assert remark(model, "B 1.2").lines == (18,)
    model = bay("DEFINE UBC LOAD / ZONE 0.4 I 1 RWX 8.5 / SELFWEIGHT / LOAD 1 / UBC LOAD X 1")
    assert (model.seismic, model.weights.loads, model.cases) == (None, (SelfWeight(19, 1),), ())


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("SELFWEIGHT Y -1", "dead"),
        ("MEMBER LOAD / 5 UNI GY -12", "dead"),
        ("FLOOR LOAD / YRANGE 0 3 FLOAD -2 GY", "imposed"),
    ],
)
def test_a_case_that_does_not_say_its_kind_is_pointed_out(bay, remark, load, expected):
    model = bay(f"LOAD 1 LOADTYPE None TITLE LOAD CASE 1 / {load}")
    assert kinds(model) == [(expected, 1)]
    assert remark(model, f"taken as {expected}").kind == "warning"


def test_a_dead_case_may_be_the_mass_model_turned_downward(bay):
    masses = "LOAD R1 LOADTYPE Mass / JOINT LOAD / 5 FY 8 / END DEFINE REFERENCE LOADS"
    model = bay(f"DEFINE REFERENCE LOADS / {masses} / {DEAD} / REFERENCE LOAD / R1 -1.0")
    assert model.cases[0].loads == model.weights.loads == (JointLoad(20, 4, 8.0),)


@pytest.mark.parametrize(
    "heading", ["IS1893-2016 LOAD /", "IS 1893:2016 LOAD /", "IS1893 2016 ACCIDENTAL LOAD"]
)
def test_a_definition_is_read_however_its_heading_is_typed(bay, heading):
    site = bay(f"DEFINE {heading} ZONE 0.36 RF 3 I 1.5 SS 3").seismic
    assert (site.edition, site.zone_factor, site.reduction) == (2016, 0.36, 3)


def test_words_after_a_star_are_a_comment_but_a_number_is_not(bay):
    assert on_members(bay(f"{DEAD} / MEMBER LOAD / 5 UNI GY -5 * wall; 230")) == [(5, 5, 0, 1)]
    with pytest.raises(InputError, match="line 19: expected the end"):
        bay(f"{DEAD} / MEMBER LOAD / 5 UNI GY -5 * 3")


def test_a_period_comes_from_the_height_and_base_that_are_given(bay):
    define = "DEFINE IS1893 2016 LOAD / ZONE 0.24 RF 5 I 1 SS 2"
    assert bay(f"{define} ST 5 HT 10 DX 25 DZ 9").seismic.period_s == approx((0.18, 0.3))
    assert bay(f"{define} ST 1 HT 16 PZ 0.5").seismic.period_s == approx((0.6, 0.5))
