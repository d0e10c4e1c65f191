"""What a record's header, name and layout say: the component, the count, the step, the format."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.errors import InputError
from pipeline.study.sweep.compose import compose_study
from seiscore.io.records.read import read_record, record_files

G = 9.81
WAVE = np.round(0.3 * np.sin(0.37 * np.arange(96)) * np.cos(0.05 * np.arange(96)), 5)
TIMES = 0.02 * np.arange(96)
STATED = "dt = 0.02 s\nUnits: g\n"


def lines(values, per_line=1, separator=" "):
    rows = (values[start : start + per_line] for start in range(0, len(values), per_line))
    return "".join(separator.join(f"{value:.5f}" for value in row) + "\n" for row in rows)


def peer(title):
    return (
        f"PEER NGA STRONG MOTION DATABASE RECORD\n{title}\n"
        f"ACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 96, DT= .0200 SEC\n{lines(WAVE, 5)}"
    )


PAIRS = np.c_[TIMES, WAVE].ravel()
PLAIN = STATED + lines(WAVE)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")

    def read(content, name="r.txt", **options):
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_record(folder / name, **options)

    return read


def assert_is_the_wave(record):
    assert record.dt_s == pytest.approx(0.02)
    np.testing.assert_allclose(record.acceleration_m_s2, G * WAVE, atol=1e-9)


VERTICALS = "Vertical|Vert. (Up positive)|UP|V|Z|+Z|U-D|UD|U/D|UD2|Down|DWN|VT|HNZ|BHZ|Up-Down|U"
HORIZONTALS = "N-S|E-W|NS|L|T|Longitudinal|Transverse|N78E|S 12 W|090|360 deg|HNE|HN1|X|H2"
FIELDS = st.sampled_from(
    [
        "Direction   {}",
        "Comp: {}",
        "Component = {}",
        "# Channel 3: {}",
        "Orientation: {}",
        "Dir. {}",
    ]
) | st.sampled_from(["Station: Upper Dam   Comp {}   Ch 2", "COMPONENT_NAME: {}", "Axis,{}"])


@given(FIELDS, st.sampled_from([str, str.upper, str.lower]))
def test_a_labelled_component(read, field, case):
    for names, vertical in ((VERTICALS, True), (HORIZONTALS, False)):
        for name in names.split("|"):
            assert read(f"{case(field.format(name))}\n{PLAIN}").is_vertical == vertical, name


@pytest.mark.parametrize(
    ("header", "vertical"),
    [
        ("Bhuj 2001, Ahmedabad, UP", True),
        ("Bhuj 2001 Ahmedabad UP", True),
        ("Vertical acceleration at Koyna dam", True),
        ("UD component", True),
        ("El Centro 1940 (UP)", True),
        ("Depth, 15\nVertical acceleration", True),
        ("Dip: -90", True),
        ("Longitudinal component; vertical PGA 0.2 g", False),
        ("CI.CCC..HNZ", True),
        ("Vertical array, 30 m down\nComponent: N-S", False),
        ("Recorded on a vertical array", False),
        ("Horizontal; the vertical is in another file", False),
        ("Scaled up for zone V", False),
        ("Bhuj 2001, zone V", False),
        ("Station: Agra, UP\nDirection: E-W", False),
    ],
)
def test_a_component_in_prose(read, header, vertical):
    assert read(f"{header}\n{PLAIN}").is_vertical == vertical


@pytest.mark.parametrize(
    ("end", "vertical"),
    [("UP", True), ("DWN (USGS STATION 5)", True), ("V", True), ("Vert.", True), ("180", False)],
)
def test_a_peer_title(read, end, vertical):
    assert read(peer(f"Test, 1/1/2000, Vernon, {end}")).is_vertical == vertical


def test_a_heading(read):
    for heading in ("UD", "Vertical", "acc_z", "AccZ", "HNZ", "U-D", "V"):
        assert read(f"time,{heading} (g)\n" + lines(PAIRS, 2, ",")).is_vertical, heading
    both = "time,UP (g),NS (g)\n" + lines(np.c_[TIMES, -WAVE, WAVE].ravel(), 3, ",")
    assert_is_the_wave(read(both))
    assert not read(both).is_vertical
    assert read(both, column="up").is_vertical


def test_a_name_counts_unless_the_header_knows_better(read):
    for name in ("a.vt", "a.UD", "ELC-UP.txt", "a_V.dat", "tcu045z.txt", "x.HNZ.txt", "vert_a.txt"):
        assert read(PLAIN, name).is_vertical, name
        assert not read(f"Direction: N-S\n{PLAIN}", name).is_vertical
    for name in ("zone_V.txt", "a_v2.txt", "a.V2", "upland.txt", "santa_cruz.txt", "gilroy.txt"):
        assert not read(PLAIN, name).is_vertical, name


def test_a_folder_leaves_out_its_vertical_components(tmp_path):
    for name in ("abbarl", "abbart", "abbarv", "set_iv", "set_v", "cruz"):
        (tmp_path / f"{name}.txt").write_text(lines(WAVE), encoding="utf-8")
    (tmp_path / "third.txt").write_text(f"Comp: Up\n{PLAIN}", encoding="utf-8")
    with pytest.warns(UserWarning, match=r"left out as vertical: abbarv\.txt, third\.txt\."):
        files = record_files(tmp_path)
    assert [path.stem for path in files] == ["abbarl", "abbart", "cruz", "set_iv", "set_v"]


def test_a_vertical_component_that_is_asked_for_is_noted(tmp_path):
    (tmp_path / "a.vt").write_text(PLAIN, encoding="utf-8")
    for record in (tmp_path, tmp_path / "a.vt"):
        study = compose_study(["analysis.methods=[history]", f"history.record={record}"])
        assert any("applied as horizontal shaking: a.vt" in note for note in study.notes)


@pytest.mark.parametrize(
    "text",
    [
        f"96 points, 8 to a row\n{STATED}{lines(WAVE, 8)}",
        f"8 points per line, 96 points in all\n{STATED}{lines(WAVE, 8)}",
        f"The first 20 points are quiet\n{PLAIN}",
        f"Cut from 4000 points\nNumber of points: 96\n{PLAIN}",
        f"Digitised at intervals of 0.005 s and at first sampled at 200 sps\n{PLAIN}",
        f"Converted from data in cm/s2\n{PLAIN}",
        "Cut from 4000 points at 0.005 s\nUnits: g\n96 0.02\n" + lines(WAVE),
        "Recorded at 200 sps\ntime,acc (g)\n" + lines(PAIRS, 2, ","),
        peer("Cut from 4000 points at 0.005 sec, data in cm/s2"),
        peer("Original dt = 0.005, number of points 4000"),
    ],
    ids=lambda text: text[:30],
)
def test_a_formal_entry_wins_over_prose(read, text):
    assert_is_the_wave(read(text))


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("dt = 0.01", "steps of both 0.01 and 0.02"),
        ("NPTS: 96\nNumber of points: 97", "counts of both 96 and 97"),
        ("1,560 points, 8 to a row", "states 1560 points"),
    ],
)
def test_entries_that_disagree(read, header, message):
    with pytest.raises(InputError, match=message):
        read(f"{header}\n{PLAIN}")


@given(st.integers(1, 7), st.sampled_from([" ", ",", "\t"]), st.sampled_from([None, "all"]))
def test_pairs_of_time_and_value(read, pairs, separator, column):
    assert_is_the_wave(read(lines(PAIRS, 2 * pairs, separator), units="g", column=column))


def test_pairs_on_one_line_or_in_blocks(read):
    assert_is_the_wave(read(lines(PAIRS, 192), units="g"))
    blocks = np.hstack(np.split(PAIRS.reshape(-1, 2), 2))
    assert_is_the_wave(read(lines(blocks.ravel(), 4), units="g"))


def test_times_are_never_read_as_accelerations(read):
    with pytest.raises(InputError, match="column of times"):
        read(lines(np.c_[TIMES, WAVE, WAVE].ravel(), 3), units="g", dt_s=0.02, column="all")
    with pytest.raises(InputError, match=r"r\.txt:4: the time step is uneven"):
        read(lines(np.delete(PAIRS, [20, 21]), 6), units="g")
    with pytest.raises(InputError, match="first value is the step"):
        read("0.02\n0.0150\n-0.0100\n0.0040\n-0.0020\n0.0010", units="g", dt_s=0.02)


def test_a_table_of_functions(read):
    rows = [
        f"{n},{t:.2f},{k * a}"
        for n, k in (("A", 2), ("B", 1))
        for t, a in zip(TIMES, WAVE, strict=True)
    ]
    text = "TABLE:  Functions - Time History\nName,Time,Value\n,sec,\n" + "\n".join(rows)
    with pytest.raises(InputError, match=r"history\.column to 'A' or 'B'"):
        read(text, units="g")
    assert_is_the_wave(read(text, units="g", column="B"))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('{\n "data": [\n  [0, 0.01],\n  [0.02, -0.02]\n ]\n}', "JSON"),
        ("[[0, 0.01], [0.02, -0.02]]", "JSON"),
        ('<?xml version="1.0"?>\n<a>1</a>', "XML"),
        ("<!DOCTYPE html>\n<p>Sign in</p>", "a web page"),
        (
            "Raw acceleration counts   (Format v01.20 with 13 text lines)\n1 2",
            "V0 file of raw counts",
        ),
        ("Corrected acceleration    (Format v01.20 with 13 text lines)\n1 2", "a COSMOS file"),
        (
            "Origin Time  2000/01/01\nDir.   N-S\nScale Factor   2000(gal)/8388608\n1 2\n3 4",
            "K-NET",
        ),
        ("STAAD SPACE\nJOINT COORDINATES\n1 0 0 0;", "a STAAD model"),
        (
            '$ File a.e2k\n\n$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"  VERSION "9"',
            "an ETABS model",
        ),
        (b"MATLAB 5.0 MAT-file\0\0", "a MATLAB file"),
        (b"000001D ABC    HNZXX\x07\xd0\0\x01", "miniSEED"),
        (bytes(304) + b"\x06\0\0\0" + bytes(132) + b"-12345  ", "SAC"),
        (b"\x1f\x8b\x08\0", "a compressed archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", r"an old \.xls"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_format_that_is_not_read_is_named(read, content, name):
    with pytest.raises(InputError, match=f"this is .*{name}.*, which is not read"):
        read(content, units="g", dt_s=0.02)
