import numpy as np
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from pipeline.errors import InputError
from seiscore.io.records import read as reading
from seiscore.io.records import record
from seiscore.io.records.read import read_record, record_files

G = 9.81
WAVE = np.round(0.3 * np.sin(0.37 * np.arange(200)) * np.cos(0.05 * np.arange(200)), 5)


def listing(values, form="{:15.7E}", per_line=5):
    return "".join(
        "".join(form.format(value) for value in values[start : start + per_line]) + "\n"
        for start in range(0, len(values), per_line)
    )


def columns(*scales, separator=",", step=0.02):
    return "".join(
        separator.join([f"{index * step:.6g}", *(f"{value * scale:.9g}" for scale in scales)])
        + "\n"
        for index, value in enumerate(WAVE)
    )


def peer(sizes="NPTS=  200, DT=   .0200 SEC", kind="ACCELERATION", unit="G", body=None):
    title = "PEER NGA STRONG MOTION DATABASE RECORD\nTest, 1/1/2000, Station #9, 180\n"
    return f"{title}{kind} TIME SERIES IN UNITS OF {unit}\n{sizes}\n{body or listing(WAVE)}"


def csmip(*bearings):
    return "".join(
        f"Corrected accelerogram   Chan {number:2}: {bearing}\n"
        "   200 points of accel data equally spaced at 0.020 sec, in cm/sec2. (8f10.5)\n"
        + listing(WAVE * 981 * number, "{:10.5f}", 8)
        + "   200 points of veloc data equally spaced at 0.020 sec, in cm/sec.  (8f10.5)\n"
        + listing(WAVE, "{:10.5f}", 8)
        + f"/&  ----------  End of data for channel {number}  ----------\n"
        for number, bearing in enumerate(bearings, 1)
    )


def smc(kind="2 CORRECTED ACCELEROGRAM", rate=50.0):
    integers = [-32768] * 12 + [90, 360, 101, 1, 200] + [-32768] * 31
    return (
        f"{kind}\n"
        + "*\n" * 10
        + listing(integers, "{:10d}", 8)
        + listing([1.7e38, rate] + [1.7e38] * 48)
        + "| a comment, 1989\n"
        + listing(WAVE * 981, "{:14.7E}", 5)
    )


def esm(kind="ACCELERATION", unit="cm/s^2"):
    header = f"SAMPLING_INTERVAL_S: 0.020000\nNDATA: 200\nUNITS: {unit}\nPGA_CM/S^2: 290\n"
    return f"{header}DATA_TYPE: {kind}\nUSER5: \n{listing(WAVE * 981, '{:f}', 1)}"


ONE_COLUMN = listing(WAVE, "{:.5f}", 1)
CSV = "time (s),acc (g)\n" + columns(1)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("records") / "r.txt"

    def read(content, **options):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_record(path, **options)

    return read


def assert_is_the_wave(record, scale=1):
    assert record.dt_s == pytest.approx(0.02, rel=1e-12)
    np.testing.assert_allclose(record.acceleration_m_s2, scale * G * WAVE, atol=2e-6)


@pytest.mark.parametrize(
    ("name", "dt_s", "points", "peak_m_s2"),
    [
        ("elcentro_chopra.csv", 0.02, 1560, 0.31882 * G),
        ("RSN6_IMPVALL.I_I-ELC180.AT2", 0.01, 5372, 0.28080 * G),
        ("NIS090.AT2", 0.01, 4096, 0.50275 * G),
        ("ChiChi_npts_dt_header.txt", 0.005, 11800, 0.18287 * G),
        ("eqsig_test_motion_avd.csv", 0.01, 4684, 0.14373 * G),
        ("ce36456p_CE36456.V2", 0.02, 3251, 2.67957),
        ("0111a.smc", 0.005, 6001, 1.0441),
        ("HL.DLFA..HNE.D.20190728.160908.C.ACC.ASC", 0.005, 13876, 0.00227973),
    ],
)
def test_published_records(shared, name, dt_s, points, peak_m_s2):
    units = "g" if name.startswith("ChiChi") else None
    record = read_record(shared / "inputs" / "records" / name, units=units)
    assert (record.dt_s, record.acceleration_m_s2.size) == (dt_s, points)
    assert np.abs(record.acceleration_m_s2).max() == pytest.approx(peak_m_s2, rel=5e-5)


FORMS = {
    "PEER": peer(),
    "PEER, numbers first": peer("  200    0.0200    NPTS, DT"),
    "PEER, filter points": peer("NPTS=200, DT=0.02000 SEC", unit="G. FILTER POINTS: HP=0.1 Hz"),
    "PEER in cm/s2": peer(unit="CM/SEC/SEC", body=listing(WAVE * 981)),
    "PEER, run together": peer(body=listing(WAVE, "{:.5E}")),
    "PEER, D exponents": peer(body=listing(WAVE).replace("E", "D")),
    "PEER, padded": peer(body=listing([*WAVE, 0, 0, 0, 0], per_line=6)),
    "PEER, prose around": "Downloaded in 2020\n\n" + peer() + "*** End of data ***",
    "PEER over two columns": peer(body=columns(1, separator=" ")),
    "CSMIP": csmip("90 Deg"),
    "SMC": smc(),
    "ESM": esm(),
    "CSV": CSV,
    "units alone": "s,g\n" + columns(1),
    "one line": "Equal spacing of 0.02 sec\nThe units are (g)\n" + ", ".join(map(str, WAVE)),
    "remarks": CSV.replace("\n", ",checked\n"),
    "DOS padding": csmip("90 Deg") + "\x1a\x1a  \n",
    "units row": "t\tag\ns\tm/s\u00b2\n" + columns(G, separator="\t"),
    "decimal commas": "Zeit [s];a [gal]\n" + columns(981, separator=";").replace(".", ","),
    "decimal commas and spaces": "t[s] a[g]\n" + columns(1, separator=" ").replace(".", ","),
    "milliseconds": "time_ms,acc_cm_s2\n" + columns(981, step=20),
    "beside velocity": "Time,Velocity (cm/s),Acceleration (g)\n" + columns(7, 1),
    "numbered rows": "no,t,acc_g\n"
    + "".join(f"{n},{line}\n" for n, line in enumerate(columns(1).split(), 1)),
    "comments": "# Bhuj 2001, PGA = 104 cm/s2\n# time(s) acc(g)\n" + columns(1, separator=" "),
    "one column under prose": "Station 12\ndt = 0.02 s\nUnits: g\n" + ONE_COLUMN + "END",
    "one column of decimal commas": "dt: 0,02\nacc (g)\n" + ONE_COLUMN.replace(".", ","),
    "sampling rate": "Sampling Rate: 50 Hz\nMax. Acceleration: 0.3 g\n"
    "Acceleration data in cm/sec**2\n" + listing(WAVE * 981, "{:f}", 1),
    "many a line": "Peak velocity = 0.1 m/s\n200 acceleration data points (in m/s/s) at .02 sec\n"
    + listing(WAVE * G, "{:10.7f}", 8),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_that_state_everything(read, form):
    assert_is_the_wave(read(FORMS[form]))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (ONE_COLUMN, {"dt_s": 0.02, "units": "g"}),
        (ONE_COLUMN.replace(".", ","), {"dt_s": 0.02, "units": "g"}),
        ("200\n" + ONE_COLUMN, {"dt_s": 0.02, "units": "g"}),
        (listing(WAVE), {"dt_s": 0.02, "units": "g"}),
        (listing(WAVE, per_line=7), {"dt_s": 0.02, "units": "g"}),
        ("200 0.02\n" + ONE_COLUMN, {"units": "g"}),
        ("200\n0.02\n" + ONE_COLUMN, {"units": "g"}),
        ("200 0.02\n" + columns(1, separator=" "), {"units": "g"}),
        ("Peak acceleration (g): 0.3\n" + columns(981), {"units": "cm/s2"}),
        ("Units of g/1000\n" + columns(1000), {"units": "mg"}),
        ("step,acc (g)\n" + columns(1, step=1), {"dt_s": 0.02}),
        ("time,NS (g),EW (g)\n" + columns(2, 1), {"column": "ew"}),
        ("Units: g\n" + columns(2, 1, 3), {"column": 3}),
        (
            "Units: g\ndt=0.02\n" + listing(WAVE.repeat(3) * ([1, -2, 3] * 200), per_line=3),
            {"column": 1},
        ),
    ],
    ids=lambda value: str(value)[:24],
)
def test_what_is_not_stated_is_asked_for(read, text, options):
    with pytest.raises(InputError) as error:
        read(text)
    assert all(f"history.{option}" in str(error.value) for option in options)
    assert_is_the_wave(read(text, **options))


def test_a_bare_step_is_not_taken_for_the_first_value(read):
    with pytest.raises(InputError, match="first value is the step"):
        read("0.02\n" + ONE_COLUMN, dt_s=0.02, units="g")


def test_a_scale_factor_in_the_header_is_said_not_to_be_applied(read):
    record = read("Units: g\nScale factor: 0.1\n" + columns(1))
    assert_is_the_wave(record)
    assert "factor in its header is not applied" in record.describe()


def test_channels(read):
    text = csmip("Up", "360 Deg", "90 Deg")
    assert_is_the_wave(read(text), scale=2)
    assert_is_the_wave(read(text, channel=3), scale=3)
    assert "vertical" in read(text, channel=1).describe()
    with pytest.raises(InputError, match=r"1 \(up\), 2 \(360 deg\) or 3"):
        read(text, channel=4)


def without_line(text, line):
    lines = text.split("\n")
    return "\n".join(lines[: line - 1] + lines[line:])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (without_line(peer(), 9), "states 200 points, but the file holds 195"),
        (peer() + " 0.1 0.2\n", "states 200 points, but the file holds 202"),
        (without_line(csmip("90 Deg"), 5), "states 200 points, but the file holds 192"),
        (without_line(smc(), 40), "states 200 points, but the file holds 195"),
        (without_line(esm(), 40), "states 200 points, but the file holds 199"),
        ("300 0.02\n" + columns(1, separator=" "), "states 300 points"),
        (peer().replace("E-01", "E-O1", 1), "r.txt:5: found"),
        (without_line(CSV, 50), "r.txt:50: the time step is uneven: 0.98 follows 0.94"),
        (CSV.replace("\n0.4,", "\n0.41,"), "r.txt:22: the time step is uneven"),
        (CSV.replace("\n0,0\n", "\n0,NaN\n"), "r.txt:2: found '0 NaN'"),
        (CSV.replace("\n0.02,", "\n0.02,x"), "r.txt:3: found"),
        (CSV.replace("\n0,0\n", "\nabout 0,0\n"), "r.txt:2: found"),
        ("dt=0.02\nunits: g\n" + listing(0.02 * np.arange(200), per_line=1), "as times do"),
        (CSV + "4,", "r.txt:202: 1 values"),
        ("dt=0.02\nunits: g\n" + ONE_COLUMN + "nan\n", "r.txt:203: found 'nan'"),
        ("dt = 0.01\n" + CSV, "step of 0.01 s, but the times rise by 0.02"),
        (peer(kind="VELOCITY", unit="CM/S"), "r.txt:3: holds velocity"),
        (peer(kind="DISPLACEMENT", unit="CM"), "holds displacement"),
        (smc("3 VELOCITY"), "holds velocity"),
        (smc("1 UNCORRECTED ACCELEROGRAM", rate=1.7e38), "uneven"),
        (esm("VELOCITY", "cm/s"), "holds velocity"),
        (esm(unit="counts"), "raw counts"),
        ("time,vel (cm/s)\n" + columns(1), "holds velocity"),
        ("time,counts\n" + columns(1e5), "raw counts"),
        ("Raw acceleration counts\n" + columns(1e5), "raw counts"),
        (columns(1e5), "whole numbers: raw counts"),
        ("period (s),Sa (g)\n" + columns(1), "a spectrum"),
        ("time,acc (g)\n" + columns(981), "above the limit of 10 g"),
        ("time,acc (g)\n" + columns(0), "every value is zero"),
        ("time,acc (g)\n" + columns(1, step=20), "time step of 20 s"),
    ],
    ids=lambda value: value[:24],
)
def test_mistakes(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "option", [{"dt_s": 0.01}, {"units": "gal"}, {"column": 2}, {"channel": 2}]
)
def test_a_setting_that_does_not_fit_serves_only_a_set(read, option):
    with pytest.raises(InputError, match=f"history.{next(iter(option))}"):
        read(peer(), **option)
    assert_is_the_wave(read(peer(), **option, in_set=True))


def test_times_rounded_in_print(read):
    rows = "".join(f"{index / 128:.3f},{value}\n" for index, value in enumerate(WAVE))
    assert read("t,a (g)\n" + rows).dt_s == pytest.approx(1 / 128, abs=0.0005 / 199)


def test_size_limits(read, monkeypatch):
    with pytest.raises(InputError, match="larger than 20 MB"):
        read(bytes(20_000_001))
    monkeypatch.setattr(reading, "MAX_POINTS", 100)
    with pytest.raises(InputError, match="2 to 100"):
        read(peer())


@pytest.mark.parametrize(
    "text",
    [
        "dt = 0.02 s\nUnits: g\n" + "0.01\n-0.01\n" * 250_001,
        "dt = 0.02 s\nUnits: g\n" + listing(WAVE, "{:9.5f}", 8) * 2501,
        peer("NPTS= 500200, DT= .02 SEC", body=listing(WAVE) * 2501),
    ],
    ids=["one column", "along the lines", "PEER"],
)
def test_a_record_just_too_long_is_refused_before_its_values_are_read(read, text):
    # Once the values have been read, the message gives their exact count.
    with pytest.raises(InputError, match="has over 500,000 points"):
        read(text)


@pytest.mark.parametrize("per_line", [1, 8])
def test_a_record_of_exactly_the_most_points_is_read(read, monkeypatch, per_line):
    for module in (reading, record):
        monkeypatch.setattr(module, "MAX_POINTS", 4001)
    values = np.resize(WAVE, 4001)
    text = "dt = 0.02 s\nUnits: g\n" + listing(values, "{:9.5f}", per_line)
    assert read(text).acceleration_m_s2.size == 4001


def test_workbook_and_folder(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "b.xlsx", {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for index, line in enumerate(CSV.splitlines()):
            sheet.write_row(index, 0, line.split(","))
    for name in ("A.AT2", "A.VT2", "README.txt", ".DS_Store"):
        (tmp_path / name).write_text(peer(), encoding="utf-8")
    files = record_files(tmp_path)
    assert [path.name for path in files] == ["A.AT2", "b.xlsx"]
    for path in files:
        assert_is_the_wave(read_record(path))


@given(
    values=st.lists(st.integers(-(10**5), 10**5), min_size=4, max_size=60).filter(any),
    step=st.sampled_from([0.001, 0.005, 0.02]),
    separator=st.sampled_from([",", ", ", ";", "\t", "   ", None]),
    form=st.sampled_from(["{:.5f}", "{:.5E}", "{:g}"]),
    comma=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    end=st.sampled_from(["\n", "\r\n", "\r", "\r\r\n"]),
)
def test_any_record_reads_back(read, values, step, separator, form, comma, encoding, end):
    values = np.array(values) / 1e5
    if separator is None:
        text = peer(f"NPTS= {values.size}, DT= {step} SEC", body=listing(values, "{:.5E}"))
    else:
        rows = [f"{index * step:.3f}{separator}{form.format(v)}" for index, v in enumerate(values)]
        text = "\n".join([f"time{separator}acc(g)", *rows])
        text = text.replace(".", ",") if comma and "," not in separator else text
    record = read(text.replace("\n", end).encode(encoding))
    assert record.dt_s == step
    np.testing.assert_allclose(record.acceleration_m_s2, G * values, rtol=1e-12)


@given(st.sampled_from(list(FORMS.values())), st.data())
def test_a_damaged_record_is_read_or_refused_in_one_line(read, text, data):
    start = data.draw(st.integers(0, 300) | st.integers(0, len(text)))
    rest = text[start + data.draw(st.sampled_from([0, 3, 40, 10**6])) :]
    try:
        record = read(text[:start] + data.draw(st.text(',;"\n\t .-0e(x', max_size=4)) + rest)
    except InputError as error:
        assert "r.txt" in str(error) and "\n" not in str(error)
    else:
        assert record.dt_s > 0 and np.isfinite(record.acceleration_m_s2).all()
