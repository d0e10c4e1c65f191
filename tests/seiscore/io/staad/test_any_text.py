"""Any text gives a model or a clear message, and the way in which it is typed changes nothing."""

import re
from dataclasses import is_dataclass

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.errors import InputError
from seiscore.faults import Invalid
from seiscore.io.models.clean_model import clean_model
from seiscore.io.staad.commands import OTHERS, STRUCTURE
from seiscore.io.staad.read import parse_staad

# {value|powers of length and force} is typed in the units chosen.
HOUSE = """\
STAAD SPACE
UNIT units
JOINT COORDINATES
1 0 0 0 3 {8|1 0} 0 0
REPEAT 1 0 0 {3|1 0}
REPEAT ALL 2 0 {3.2|1 0} 0
MEMBER INCIDENCES
1 1 7 12
13 7 8 14
15 10 11 16
17 7 10 19
REPEAT ALL 0
20 13 14 21
22 16 17 23
24 13 16 26
ELEMENT INCIDENCES SHELL
30 7 8 11 10 TO 31
START GROUP DEFINITION
FLOOR
_ROOF 20 TO 26
END GROUP DEFINITION
ELEMENT PROPERTY
30 31 THICKNESS {0.12|1 0}
DEFINE MATERIAL START
ISOTROPIC M25
E {25e6|-2 1}
POISSON 0.2
DENSITY {25|-3 1}
STRENGTH FCU {25e3|-2 1}
END DEFINE MATERIAL
MEMBER PROPERTY INDIAN
1 TO 12 PRISMATIC YD {0.45|1 0} ZD {0.3|1 0}
13 TO 26 PRISMATIC IZ {0.003|4 0} AX {0.11|2 0} YD {0.4|1 0} ZD {0.25|1 0}
CONSTANTS
BETA 90 MEMBER 2 8
MATERIAL M25 ALL
MEMBER CRACKED
13 TO 26 REDUCTION RIZ 0.35
MEMBER RELEASE
18 START MY KMZ {300|1 1}
MEMBER OFFSET
13 START {0.2|1 0} 0 0
SUPPORTS
1 TO 5 FIXED
6 FIXED BUT KFY {9e4|-1 1} KMX {700|1 1}
FLOOR DIAPHRAGM
DIAPHRAGM 1 TYPE RIGID HEIGHT {3.2|1 0}
DEFINE 1893 LOAD
ZONE 0.16 RF 5 I 1 SS 2 ST 1 DM 0.05
SELFWEIGHT 1
JOINT WEIGHT
13 WEIGHT {20|0 1}
FLOOR WEIGHT
YRANGE {3|1 0} {7|1 0} FLOAD {2|-2 1}
LOAD 1 LOADTYPE Dead TITLE dead
SELFWEIGHT Y -1
MEMBER LOAD
13 TO 16 UNIFORM GY {-9|-1 1} {1|1 0} {3|1 0}
20 CONCENTRATED GY {-15|0 1} {1.5|1 0}
21 TRAPEZOIDAL Y {-2|-1 1} {-4|-1 1}
ELEMENT LOAD
30 PRESSURE GY {-1|-2 1}
LOAD 2 LOADTYPE Live TITLE live
FLOOR LOAD
_ROOF FLOAD {-1.5|-2 1} GY
AREA LOAD
13 TO 16 ALOAD {-2|-2 1}
PERFORM ANALYSIS
START CONCRETE DESIGN
CODE INDIAN
FYMAIN {5e5|-2 1} ALL
END CONCRETE DESIGN
FINISH
"""
LENGTHS = {"METER": 1, "CM": 0.01, "MMS": 1e-3, "DME": 0.1, "KM": 1e3, "FT": 0.3048, "INCH": 0.0254}
FORCES = {
    **{"KN": 1, "NEWTON": 1e-3, "MNS": 1e3, "DNS": 0.01, "KG": 9.80665e-3, "MTON": 9.80665},
    **{"POUND": 0.45359237 * 9.80665e-3, "KIP": 0.45359237 * 9.80665},
}


def house(length="METER", force="KN"):
    def typed(found):
        return repr(
            float(found[1]) / LENGTHS[length] ** int(found[2]) / FORCES[force] ** int(found[3])
        )

    return re.sub(r"\{(\S+)\|(\S+) (\S+)\}", typed, HOUSE.replace("units", f"{force} {length}"))


def flat(thing):
    """Every value of a model but its lines."""
    if is_dataclass(thing):
        return flat(
            [getattr(thing, key) for key in thing.__dataclass_fields__ if "line" not in key]
        )
    if isinstance(thing, list | tuple):
        return [value for item in thing for value in flat(item)]
    return [thing]


@given(st.sampled_from(list(LENGTHS)), st.sampled_from(list(FORCES)))
def test_the_same_model_in_any_units(length, force):
    values = flat(parse_staad(house()))
    expected = [pytest.approx(v, rel=1e-9) if isinstance(v, float) else v for v in values]
    assert flat(parse_staad(house(length, force))) == expected


@given(st.randoms(use_true_random=True))
def test_the_same_model_however_it_is_cut_spaced_and_continued(random):
    lines = []
    for line in house().splitlines():
        words = line.split()
        if not line.startswith(("STAAD", "LOAD", "ISOTROPIC")):
            cut = [w[: random.randint(4, 12)] if w.isalpha() else w for w in words]
            gaps = random.choices([" ", "   ", "\t", " -\n ", " -\n* note\n"], k=len(cut) - 1)
            line = "".join(map("".join, zip(cut, [*gaps, ""], strict=True)))
            line = random.choice([str.lower, str.title, str])(line)
            line += random.choice(["\n", " ; ", ";\n", "\n\n  * remark; FINISH -\n"])
        lines.append(line if line.endswith(("\n", "; ")) else f"\n{line}\n")
    assert flat(parse_staad("".join(lines))) == flat(parse_staad(house()))


def gives_a_frame_or_a_message(text):
    try:
        clean_model(parse_staad(text))
    except (InputError, Invalid) as error:
        assert re.match(r"line \d+: \S", str(error)) and len(str(error)) < 600, str(error)


WORDS = sorted({*house().split(), *" ".join(STRUCTURE | OTHERS).split()})
WORDS += ["0", "-1", "1e30", "1e-30", "1e999", "nan", "9999", "2*1", "0,5", "-", ";", "\n", "²"]


@settings(max_examples=300)
@given(st.randoms(use_true_random=True))
def test_a_damaged_file_gives_a_frame_or_a_message(random):
    lines = [line.split() for line in house().splitlines()]
    for _ in range(random.randint(1, 3)):
        words = random.choice(lines)
        place, count = random.randint(0, len(words)), random.randint(0, 1)
        words[place : place + count] = random.choices(WORDS, k=random.randint(0, 2))
        if random.random() < 0.2:
            lines.insert(random.randrange(len(lines)), lines.pop(random.randrange(len(lines))))
    gives_a_frame_or_a_message("\n".join(map(" ".join, lines)))


@given(st.text(), st.integers(0, len(house())))
def test_any_text_gives_a_frame_or_a_message(text, keep):
    gives_a_frame_or_a_message(house()[:keep] + text)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("MEMB PROP / 5 TABLE ST ISMB300", "line 18: member 5 has the section 'TABLE ST ISMB300'"),
        ("MEMB PROP / 5 PRIS YD 0,45 ZD 0,3", "line 18: expected a number for YD.*'0,45'"),
        ("MEMB PROP / 5 PRIS YD -0.4", "line 18: YD is -0.4"),
        ("MEMB PROP / 5 PRIS AX 0.1", "line 18: this section has only an area"),
        ("MEMB INCI / 10 1 99", "line 18: member 10 needs joint 99"),
        ("MEMB INCI / 9 1 6", "line 18: the number 9 was already used on line 8"),
        ("MEMB INCI / 10 1 6", "line 18: member 10 has no section"),
        ("JOINT COORD / 8 0 4 3", "line 18: joint 8 was put elsewhere on line 4"),
        ("JOINT COORD / 9 0 nan 3", "line 18: expected a number for a coordinate"),
        ("UNIT FURLONG", "line 17: expected a unit"),
        ("CONSTANTS / MATERIAL M30 ALL", "line 18: the material 'M30' has not been defined"),
        ("MEMBER TRUSS _NONE", "line 17: the group '_NONE' has not been defined"),
        ("MEMBER RELEASE / 5 START FX", "line 18: A release of force cannot be represented"),
        ("MEMBER OFFSET / 5 START 5 0 0", "line 18: the offsets of member 5 add up to 5 m"),
        ("4 INCLINED 1 1 0 PINNED", "line 17: An inclined support"),
        ("SLAVE RIGID MASTER 1 JOINT 5", "line 17: A link that is not a rigid floor"),
        ("SLAVE ZX MAS 5 JOINT 6 / SLAVE ZX MAS 7 JOINT 8", "line 18: A second rigid floor"),
        ("ELEMENT INCIDENCES SOLID", "line 17: Solid elements"),
        ("DEFINE MESH", "line 17: This definition cannot"),
        ("DEFINE WIND LOAD / TYPE 1 / MEMBER SOFTENED", "line 19: 'MEMBER SOFTENED' is not a"),
        ("PERFORM ANALYSIS / LOAD 2 DL / BEAM LOAD / 5 UNI GY -1", "line 19: 'BEAM LOAD' is not"),
        ("SELFWEIGHT Y -1", "line 17: this load is in no load case"),
        ("LOAD 1 / REPEAT LOAD / 1 1.0 / SPECTRUM CQC X 1", "line 19: load 1 repeats itself"),
        ("<! data", "line 17: the block that '<!' opens is never closed"),
        ("JOINT COORD / 9 0 9 0 / REPEAT 999999999 0 1 0", "line 19: this makes 1,000,000,008 j"),
        ("JOINT COORD / 9 0 9 0 999999999 0 99 0", "line 18: this makes 999,999,999 joints"),
        ("MEMB INCI / 10 1 6 999999999 1 0", "line 18: this makes 999,999,997 members"),
        ("MEMBER TRUSS 1 TO 999999999", "line 17: this makes 1,000,000,0.. items in lists"),
        ("JOINT COORD / 999999999*0", "line 18: this makes 999,999,999 items in lists"),
    ],
)
def test_refusals_name_the_line_and_the_cause(bay, more, message):
    with pytest.raises(InputError, match=message):
        bay(more)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("UNIT METER KN", "", "line 4: no unit of length has been given"),
        ("FINISH", "", "line 16: the file ends without FINISH"),
        ("MATERIAL CONCRETE ALL", "", "line 6: member 1 has no isotropic material"),
        ("STAAD SPACE", "STAAD TRUSS", "line 1: A truss alone"),
        ("STAAD SPACE", "Dear sir", "line 1: a STAAD.Pro input file starts with"),
    ],
)
def test_nothing_that_is_missing_is_guessed(bay_text, old, new, message):
    with pytest.raises(InputError, match=message):
        parse_staad(bay_text().replace(old, new))
