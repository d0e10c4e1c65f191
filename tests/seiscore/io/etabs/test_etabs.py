"""ETABS text files. Expected values are worked by hand, or were printed by ETABS."""

import math
import re
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.errors import InputError
from seiscore.faults import Invalid
from seiscore.io.etabs.read import parse_etabs
from seiscore.io.models.clean_model import clean_model
from seiscore.io.models.file_model import JointLoad, MemberLoad, PlateLoad
from seiscore.io.models.read import read_model
from seiscore.io.models.totals import seismic_weights
from tests.seiscore.io.etabs.etabs_files import FORCES, LAST_LINE, LENGTHS, shed

# Beams of 2.5 kN/m between columns that are 0.5 m along x and 0.3 m along y; columns of 3.75 kN/m.
BEAMS_KN, SLAB_KN = 2.5 * 2 * (4.5 + 3.7), 0.12 * 25 * 20
OWN_KN = np.array([4 * 3.75 * 3.25, 4 * 3.75 * 1.5]) + BEAMS_KN + SLAB_KN
FLOORS_KN = OWN_KN + np.array([10 * 5 + 0.25 * 3 * 20, 0])
PATTERN = 'SEISMIC "{}" "IS1893 2002" DIR "{}" TOPSTORY "Roof" BOTTOMSTORY "Base" {}'
SITE = 'Z 0.24 I 1.5 S "III" R 5'
RICH = (
    'POINTASSIGN "1" "Base" RESTRAINT "RY RZ" SPRINGPROP "Pad"',
    'POINTASSIGN "3" "Roof" MASSUXUY {2:F/L} MASSRZ {7:FL}',
    'LINEASSIGN "B2" "First" LENGTHOFFI {0.2:L} LENGTHOFFJ {0.4:L} RIGIDZONE 0.5 MASS {0.1:F/L2}',
    'AREAASSIGN "F1" "Roof" MASS {0.05:F/L3}',
    'POINTLOAD "2" "Roof" TYPE "FORCE" LC "Dead" FZ {-12:F}',
    'LINELOAD "B3" "Roof" TYPE "POINTF" DIR "GRAV" LC "Live" FVAL {8:F} RDIST 0.25',
    'SHELLUNIFORMLOADSET "Terrace" LOADPAT "Dead" VALUE {2:F/L2}',
    'AREALOAD "F1" "Roof" TYPE "UNIFLOADSET" "Terrace"',
    PATTERN.format("EQX", "X", f'PERIODTYPE "APPROXIMATE" CT 0.085 {SITE}'),
)


def read(*more, **units):
    return parse_etabs(shed(*more, **units))


def named(things, name):
    (found,) = (thing for thing in things if thing.name == name)
    return found


def floors_kn(model):
    return seismic_weights(clean_model(model)).floors


def remark(model, words):
    (found,) = (each for each in model.remarks if words in each.text)
    return found


def numbers(value):
    if isinstance(value, tuple):
        return [number for each in value for number in numbers(each)]
    return [value] if isinstance(value, int | float) else []


def test_the_plain_model():
    model = read()
    assert (model.title, model.steel_mpa, model.remarks) == ("Shed", 500, ())
    assert model.storeys == (("Base", -1), ("First", 2.5), ("Roof", 5.5))
    assert model.diaphragms == (2.5, 5.5)
    column = named(model.members, "C3 at Roof")
    assert [model.joints[end].at for end in column.ends] == [(5, 4, 2.5), (5, 4, 5.5)]
    assert astuple(column.section)[2:4] == (0.5, 0.3)
    assert astuple(column.section.material)[2:6] == (25e6, 25e6 / 2.4, 25, 25)
    assert [(case.name, case.kind) for case in model.cases] == [
        ("Dead", "dead"),
        ("Live", "imposed"),
    ]
    assert floors_kn(model) == pytest.approx(FLOORS_KN)


@given(st.sampled_from(list(FORCES)), st.sampled_from(list(LENGTHS)))
def test_the_same_model_in_any_units(force, length):
    found = numbers(astuple(read(*RICH, force=force, length=length)))
    assert found == pytest.approx(numbers(astuple(read(*RICH))), rel=1e-9, abs=1e-12)


def test_springs_masses_offsets_and_load_sets():
    model = read(*RICH)
    assert model.supports[0].stiffness == (1e5, 2e5, 3e5, 4e5, math.inf, math.inf)
    assert named(model.members, "B2 at First").rigid_ends == (0.1, 0.2)
    assert JointLoad(LAST_LINE + 2, 10, 2 * 9.81, 7 * 9.81) in model.weights.loads
    shorter_beam = 2.5 * (3.4 - 3.7)
    added = [0.1 * 4 * 9.81 + shorter_beam, (2 + 0.05 * 20) * 9.81 + 12 + 8 / 4 + 2 * 20]
    assert floors_kn(model) == pytest.approx(FLOORS_KN + added)
    assert model.seismic.period_s == pytest.approx([0.085 * 6.5**0.75] * 2)


@pytest.mark.parametrize(
    "retyped",
    [
        str.lower,
        lambda text: text.replace("  ", "\t"),
        lambda text: re.sub(r'" +([A-Z])', r'"\1', text),
        lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text),
        lambda text: text.replace('"Beam"', '"Beam 10"" wide"'),
        lambda text: text + '$ LOG\n STARTCOMMENTS\nSaved "once\nLINKASSIGN\n ENDCOMMENTS\n END\n',
    ],
)
def test_however_it_is_typed(retyped):
    assert numbers(astuple(parse_etabs(retyped(shed(*RICH))))) == numbers(astuple(read(*RICH)))


def test_modifiers_of_the_section_and_of_the_assign_multiply():
    model = read(
        'FRAMESECTION "Column" I3MOD 0.7 I2MOD 0.6 JMOD 0.1 A2MOD 0 A3MOD 0',
        'LINEASSIGN "C1" "First" PROPMODI33 0.5 PROPMODA 2 PROPMODW 0.9 ANG 30',
        'LINEASSIGN "B1" "First" RELEASE "TI M3J" RIGIDZONE 0.5',
        'LINEASSIGN "B2" "First" RELEASE "PINNED"',
    )
    column, beam = named(model.members, "C1 at First"), named(model.members, "B1 at First")
    assert (*astuple(column.factors), column.angle_deg) == (2, 0.35, 0.6, 0.1, math.inf, 0.9, 30)
    assert (beam.released, beam.rigid_zone) == (((True, False, False), (False, True, False)), 0.5)
    assert named(model.members, "B2 at First").released == ((False, True, True),) * 2
    # Turned by 30 degrees, the column's face is 0.25 / cos 30 along the beam.
    assert beam.factors.weight == pytest.approx(1 - (0.25 / 0.75**0.5 + 0.25) / 5)


def test_points_that_drop_and_lines_of_several_storeys():
    model = read(
        'POINT "5" 0 0 1.2',
        'POINT "6" 5 0 1.2',
        'LINE "B5" BEAM "5" "6" 0',
        'LINEASSIGN "B5" "Roof" SECTION "Beam"',
        'LINE "D1" BRACE "4" "3" 2',
        'LINEASSIGN "D1" "Roof" SECTION "Beam" RELEASE "PINNED"',
    )
    landing, brace = model.members[-2:]
    assert [model.joints[end].at for end in landing.ends] == [(0, 0, 4.3), (5, 0, 4.3)]
    assert [model.joints[end].at for end in brace.ends] == [(0, 4, -1), (5, 4, 5.5)]
    assert (landing.axial_only, brace.axial_only) == (False, True)


def test_a_tee_has_the_area_and_inertia_of_its_shape():
    model = read('FRAMESECTION "Beam" SHAPE "Concrete Tee" D 0.5 B 1 TF 0.1 TW 0.25')
    beam = named(model.members, "B1 at Roof")
    # A flange of 0.1 m2 and a stem of 0.1 m2, whose centres are 0.25 m apart.
    inertia = 0.1 * 0.1**2 / 12 + 0.1 * 0.4**2 / 12 + 0.2 * 0.125**2
    assert (beam.section.size_1, beam.section.size_2) == (0.5, 0.25)
    assert beam.factors.area * 0.125 == pytest.approx(0.2)
    assert beam.factors.inertia_1 * 0.25 * 0.5**3 / 12 == pytest.approx(inertia)
    assert remark(model, "Flanged").share == 0.5


@pytest.mark.parametrize(
    ("keys", "kn_m2", "bends"),
    [
        ('MODELINGTYPE "Membrane" WMOD 0.5', 1.5, False),
        ('SLABTYPE "Ribbed" OVERALLDEPTH 0.32 SLABRIBWIDTHTOP 0.15 SLABRIBSPACING 0.6', 4.25, True),
        (
            'SLABTYPE "Waffle" OVERALLDEPTH 0.32 SLABRIBWIDTHTOP 0.2 SLABRIBSPACING1 1 '
            "SLABRIBSPACING2 1",
            25 * (0.32 - 0.2 * 0.8**2),
            True,
        ),
        (
            'PROPTYPE "Deck" CONCMATERIAL "M25" DECKSLABDEPTH 0.08 DECKRIBDEPTH 0.06 '
            "DECKRIBWIDTHTOP 0.2 DECKRIBWIDTHBOTTOM 0.1 DECKRIBSPACING 0.3 DECKUNITWEIGHT 0.1",
            25 * 0.11 + 0.1,
            False,
        ),
    ],
)
def test_kinds_of_slab(keys, kn_m2, bends):
    model = read(f'SHELLPROP "Slab" {keys}')
    assert model.plates[0].bends == bends
    assert floors_kn(model) == pytest.approx(FLOORS_KN + 20 * kn_m2 - SLAB_KN)


def test_a_wall_and_an_opening():
    model = read(
        'AREA "W1" PANEL 4 "1" "2" "2" "1" 1 1 0 0',
        'AREAASSIGN "W1" "First" SECTION "Wall" PROPMODF22 0.7',
        *(f'POINT "{n}" {x} {y}' for n, x, y in ((5, 1, 1), (6, 2, 1), (7, 2, 3), (8, 1, 3))),
        'AREA "A1" AREA 4 "5" "6" "7" "8" 0 0 0 0',
        'AREAASSIGN "A1" "Roof" OPENING "Yes"',
    )
    (wall,) = clean_model(model).walls
    assert (wall.thickness, wall.inertia_factor) == (0.2, 0.7)
    assert floors_kn(model) == pytest.approx(FLOORS_KN + np.array([25 * 0.2 * 5 * 3.5 / 2, -2 * 3]))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ('TYPE "UNIFF" DIR "Z" FVAL -4', [((4, 4), (0, 1))]),
        ('TYPE "UNIFF" DIR "2" FVAL -4', [((4, 4), (0, 1))]),
        ('TYPE "TRAPF" DIR "GRAV" FSTART 1 FEND 3 RDSTART 0.2 RDEND 0.7', [((1, 3), (0.2, 0.7))]),
        ('TYPE "UNIFF" DIR "X" FVAL 4', []),
    ],
)
def test_loads_on_lines(keys, expected):
    model = read(f'LINELOAD "B2" "Roof" LC "Live" {keys}')
    loads = [load for load in model.cases[1].loads if isinstance(load, MemberLoad)]
    assert [(load.kn_m, load.between) for load in loads] == expected
    assert [each.lines for each in model.remarks] == ([] if expected else [(LAST_LINE + 1,)])


def test_a_wall_load_on_a_line_with_no_section_keeps_its_sum_and_place():
    model = read(
        'POINT "5" 1 1',
        'POINT "6" 4 1',
        'LINE "B5" BEAM "5" "6" 0',
        'LINEASSIGN "B5" "Roof" SECTION "NONE"',
        'LINELOAD "B5" "Roof" TYPE "TRAPF" DIR "GRAV" LC "Dead" FSTART 0 FEND 6 RDSTART 0 RDEND 1',
    )
    weights = seismic_weights(clean_model(model))
    assert weights.floors == pytest.approx(FLOORS_KN + np.array([0, 9]))
    assert weights.x[1] == pytest.approx((FLOORS_KN[1] * 2.5 + 9 * 3) / weights.floors[1])


def test_a_modifier_of_mass_leaves_the_weight_alone():
    model = read(
        'MASSSOURCE "Ms" INCLUDEELEMENTS "Yes" INCLUDELOADS "No"', 'SHELLPROP "Slab" MMOD 0'
    )
    assert floors_kn(model) == pytest.approx(OWN_KN - SLAB_KN)
    assert [plate.weight_factor for plate in model.plates] == [1, 1]
    assert not any(isinstance(load, PlateLoad) for load in model.cases[0].loads)


def test_slips_of_the_mass_source_are_pointed_out_and_kept():
    own = OWN_KN.sum() + 4 * 3.75 * 1.75
    twice = read('MASSSOURCE "Ms" INCLUDEELEMENTS "Yes"')
    assert floors_kn(twice) == pytest.approx(FLOORS_KN + OWN_KN)
    assert remark(twice, "self weight 2 times").share == pytest.approx(own / (2 * own + 65))
    forgotten = read(
        'LOADPATTERN "Tiles" TYPE "Super Dead"',
        'AREALOAD "F1" "Roof" TYPE "UNIFF" DIR "GRAV" LC "Tiles" FVAL 1',
    )
    assert floors_kn(forgotten) == pytest.approx(FLOORS_KN)
    assert remark(forgotten, "dead loads of 'Tiles'").share == pytest.approx(20 / (own + 85))
    assert remark(read('MASSSOURCELOAD "Ms" "Live" 0.75'), "over half").kind == "warning"
    assert (
        remark(read('LOADPATTERN "Live" SELFWEIGHT 1'), "more than one pattern").kind == "warning"
    )


def test_patterns_that_disagree_give_what_most_say():
    model = read(
        PATTERN.format("A", "X", 'PERIODTYPE "USER" USERT 0.3 Z 0.36 I 1.5 S "III" R 5'),
        PATTERN.format("B", "X+ECC", f'PERIODTYPE "USER" USERT 0.3 {SITE}'),
        PATTERN.format("C", "Y", f'PERIODTYPE "USER" USERT 0.4 {SITE}'),
    )
    assert astuple(model.seismic)[1:9] == (2002, 0.24, "soft", 1.5, 5, None, "given", (0.3, 0.4))
    (slip,) = model.remarks
    assert "0.24 in 'B', 'C'; 0.36 in 'A'. The file is read as giving 0.24" in slip.text


def test_a_spectrum_gives_the_site_and_another_country_gives_none():
    spectrum = (
        'FUNCTION "{}" FUNCTYPE "SPECTRUM" DAMPRATIO 0.05 SPECTYPE "IS 1893:2016" ZONE {} '
        "SOILTYPE I I 1.2 R 3"
    )
    used = 'LOADCASE "RS" ACCEL "U1" FUNC "Used" SF 9.81'
    model = read(spectrum.format("Spare", "V"), spectrum.format("Used", "III"), used)
    assert astuple(model.seismic)[1:7] == (2016, 0.16, "hard", 1.2, 3, 0.05)
    assert read('SEISMIC "EQX" "Indian IS 1893:2016" DIR "X" Z 0.16').seismic.edition == 2016
    foreign = read('SEISMIC "EQX" "ASCE 7-16" DIR "X" R 8 Ss 2.2')
    assert foreign.seismic is None
    assert remark(foreign, "'ASCE 7-16' is not of IS 1893").lines == (LAST_LINE + 1,)


def test_version_9():
    text = shed('MASSOPTIONS GRAVITY 9.80665 SOURCE "LOADS"', 'MASSOPTIONS LOAD "Dead" FACTOR 1')
    for new, old in (
        ("LOADPATTERN", "LOADCASE"),
        ('TYPE "Concrete"    GRADE "M25"    WEIGHTPERVOLUME', 'DESIGNTYPE "CONCRETE" M 2.55 W'),
        ("Concrete Rectangular", "Rectangular"),
        ("SLABTHICKNESS 0.12", "TM 0.12 TB 0.06"),
        ("  MASSSOURCE", "$"),
    ):
        text = text.replace(new, old)
    model = parse_etabs(text)
    assert floors_kn(model) == pytest.approx(OWN_KN + np.array([50, 0]))
    assert model.plates[0].bending_factor == 1 / 8


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('LINEASSIGN "B1" "Roof" RELEASE "PI"', "'B1' at 'Roof' has the release 'PI'"),
        ('LINEASSIGN "B1" "Roof" M3ISPRING 100', "'M3ISPRING', which may change the stiffness"),
        ('LINEASSIGN "B1" "Roof" SECTION "Missing"', "section 'Missing', which the file does not"),
        ('LINEASSIGN "B1" "Roof" SECTION "ISMB300"', "shape 'ISMB300' cannot be represented"),
        ('LINEASSIGN "C1" "Base" SECTION "Column"', "where there is no storey"),
        ('LINEASSIGN "C1" "Attic" SECTION "Column"', "storey 'Attic'"),
        ('LINKASSIGN "K1" "First" LINKPROP "Isolator"', "a damper or an isolator"),
        ('POINTASSIGN "1" "Base" LINKPROP "Isolator"', "a link or an isolator"),
        ('TOWER "T1"\n  TOWER "T2"', "'T2' is a second tower"),
        ('LINECURVEDATA "B1" "Roof" TYPE "Circular"', "is curved"),
        ('FRAMESECTION "Beam" D 0,5.1', "'0,5.1' for D. Give a number"),
        ('FRAMESECTION "Beam" D 1 200', "'1 200' for D"),
        ('FRAMESECTION "Beam" D 1,200', "can be read in two ways"),
        ('FRAMESECTION "Beam" B -0.3', "Give a value above zero"),
        ('FRAMESECTION "Beam" B 1e300', "too large"),
        ('FRAMESECTION "Beam B 0.3', "not closed"),
        ('POINT "1" 0 1', "was defined otherwise on line"),
        ('UNITS "N" "MM"', "differ from those of line 5"),
        ('UNITS "KN" "YARD"', "'YARD'. Use MM, CM, M, IN, FT or MICRON"),
        ('LINELOAD "B1" "Base" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 1', "no LINEASSIGN"),
        ('AREALOAD "F1" "Roof" TYPE "NONUNIF" DIR "GRAV" LC "Dead" A 1', "Use uniform loads"),
        ('FRAMESECTON "Beam" I3MOD 0.35', "may change the stiffness or the weight"),
        ('WALLMASS "F1" "Roof" 2', "may change the stiffness or the weight"),
    ],
)
def test_what_is_refused_by_name_and_line(line, words):
    last = LAST_LINE + 1 + line.count("\n")
    with pytest.raises(InputError, match=f"^line {last}: .*{re.escape(words)}"):
        read(line)


def test_what_is_not_known_is_never_passed_over_in_silence():
    model = read('BANNER "Hello"', 'LINEASSIGN "B1" "Roof" COLOUR "Red" CARDINALPT 8')
    assert sorted(each.lines for each in model.remarks) == [(LAST_LINE + n,) for n in (1, 2, 2)]


def test_a_file_that_is_cut_short_is_pointed_out():
    model = parse_etabs(shed().removesuffix("  END\n"))
    assert remark(model, "cut short").lines == (LAST_LINE,)


def test_too_many_storeys_are_refused_at_once():
    storeys = "".join(f'STORY "S{n}" HEIGHT 3\n' for n in range(300))
    with pytest.raises(InputError, match="302 storeys, and at most 200"):
        parse_etabs(storeys + shed())


WORDS = re.split(r"([ \n]+)", shed(*RICH))
ODD = ["", '""', '"', "0", "-1", "1e29", "1e-29", "1e-320", "nan", "2.5", "\n", '"NONE"', "٣"]


@settings(max_examples=250)
@given(
    st.lists(
        st.tuples(
            st.integers(0, len(WORDS) // 2 - 1),
            st.sampled_from(ODD) | st.sampled_from(WORDS[::2]) | st.text(max_size=4),
        ),
        min_size=1,
        max_size=3,
    )
)
def test_any_damage_gives_a_frame_or_a_clear_message(changes):
    words = list(WORDS)
    for place, word in changes:
        words[2 * place] = word
    try:
        assert np.isfinite(floors_kn(parse_etabs("".join(words)))).all()
    except (InputError, Invalid) as error:
        assert re.match(r"line \d+: .+\.$", str(error))


@given(st.text())
def test_any_other_text_gives_a_clear_message(text):
    with pytest.raises(InputError, match=r"^line \d+: "):
        parse_etabs(text)


def test_the_floor_masses_that_etabs_printed(shared):
    frame = read_model(shared / "inputs/models/e02_commercial.$et")
    weights = seismic_weights(frame)
    assert weights.floors / 9.80665 == pytest.approx([174.6975, 174.6975, 144.8271, 12.6262], 2e-4)
    assert (weights.x[0], weights.y[0]) == pytest.approx((7.6809, 9.0617), abs=1e-3)
    assert remark(frame, "meshed N by N").lines == (514, 515, 516)
    assert remark(frame, "disagree on Z").lines == (546, 547, 548, 549)


@pytest.mark.parametrize(
    ("name", "levels"),
    [
        ("e01_g2.$et", 4),
        ("e03_balconies.$et", 4),
        ("e07_core_v9.e2k", 12),
        ("e11_plane_frame_v9.e2k", 4),
    ],
)
def test_real_files_have_nothing_unknown(shared, name, levels):
    frame = read_model(shared / "inputs/models" / name)
    assert len(frame.levels) == levels
    assert not [each.text for each in frame.remarks if "not known" in each.text]
