"""Tables as ETABS exports them and as spreadsheets hold them: cases, totals and broken cells."""

import re
import zipfile

import numpy as np
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from pipeline import analyse
from pipeline.errors import InputError
from pipeline.study.readers.cases_table import read_cases_table
from pipeline.study.readers.spectrum import read_spectrum
from pipeline.study.readers.storey_table import read_storey_table
from pipeline.study.settings import SETTINGS
from pipeline.study.sweep.compose import compose_study
from seiscore.io.records.read import read_record

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

STIFFNESS = (
    "TABLE:  Story Stiffness\nStory,Output Case,Case Type,Step Type,Step Number,Shear X,Drift X,"
    "Stiff X,Shear Y,Drift Y,Stiff Y\n,,,,,kN,mm,kN/m,kN,mm,kN/m\n"
)


def case(name, along, stiffness, step=","):
    """The rows of one load case, from the top. `stiffness` is from the bottom."""
    rows = []
    for storey, k in enumerate(stiffness, 1):
        own, cross = f"{900 / storey},1,{k}", f"0.5,0.01,{15000 + storey}"
        both = f"{own},{cross}" if along == "x" else f"{cross},{own}"
        rows.append(f"Story{storey},{name},LinStatic,{step},{both}\n")
    return rows[::-1]


X, Y = (500000, 400000), (400000, 300000)
BOTH = STIFFNESS + "".join(case("RSX", "x", X) + case("RSY", "y", Y))


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "t.csv"

    def file(text):
        path.write_text(text, encoding="utf-8")
        return path

    return file


@pytest.fixture(scope="module")
def storeys(file):
    def storeys(text, **settings):
        named = {f"building.table_{key}": value for key, value in settings.items()}
        return read_storey_table(file(text), named).columns

    return storeys


@given(
    st.lists(
        st.tuples(st.integers(10**4, 10**7), st.integers(10**4, 10**7)), min_size=1, max_size=9
    ),
    st.permutations(["EQX", "Quake 2"]),
    st.booleans(),
    st.booleans(),
)
def test_each_stiffness_comes_from_the_case_along_it(storeys, values, names, by_storey, steps):
    x, y = zip(*values, strict=True)
    cases = [case(names[0], "x", x, "Step By Step,1"), case(names[1], "y", y, "Max,")]
    if steps:
        cases.append(case(names[0], "x", [0.9 * k for k in x], "Step By Step,2"))
    rows = zip(*cases, strict=True) if by_storey else cases
    assert storeys(STIFFNESS + "".join(map("".join, rows))) == {"stiffness": x, "stiffness_y": y}


def test_cases_without_shears(storeys):
    head = "Story,Load Case,Stiffness X (kN/m),Stiffness Y (kN/m)\n"
    for rows in ("S1,A,500,0\nS1,B,0,400", "S1,EQX,500,7\nS1,EQY,9,400"):
        assert storeys(head + rows) == {"stiffness": (500,), "stiffness_y": (400,)}


def test_several_cases_one_way_are_asked_about(storeys):
    text = BOTH + "".join(case("WX", "x", (450000, 350000)))
    with pytest.raises(InputError, match=r"along x in building\.table_cases: 'RSX' or 'WX'"):
        storeys(text)
    assert storeys(text, cases=("wx", "RSY")) == {"stiffness": (450000, 350000), "stiffness_y": Y}
    with pytest.raises(InputError, match="has no case 'EQX'"):
        storeys(text, cases=("EQX",))


def test_one_case_gives_no_stiffness_across_it(storeys):
    text = STIFFNESS + "".join(case("RSX", "x", X))
    with pytest.raises(InputError, match=r"'Stiff Y .*no case in use loads the building along y"):
        storeys(text)
    columns = ("storey", *["skip"] * 6, "stiffness", "skip", "skip", "skip")
    assert storeys(text, columns=columns) == {"stiffness": X}


def test_masses_by_storey_and_by_diaphragm(storeys):
    summary = "Story,UX,UY,UZ\n,kg,kg,kg\nStory2,2e5,2e5,0\nStory1,3e5,3e5,0\nBase,1e4,1e4,0"
    assert storeys(summary) == {"weight": (2943, 1962)}
    with pytest.raises(InputError, match="tonf-s2/m"):
        storeys(summary.replace(",kg,kg,kg\n", ""))
    assert storeys(summary.replace(",kg,kg,kg\n", ""), units=("kg",)) == {"weight": (2943, 1962)}
    centres = (
        "Story,Diaphragm,Mass X,Mass Y,XCM,YCM,Cum Mass X,Cum Mass Y\n,,ton,ton,m,m,ton,ton\n"
        "Story2,D1,200,200,5,4,200,200\nStory1,D1,180,180,5,4,380,380\nStory1,D2,120,120,15,4,120,120"
    )
    with pytest.raises(InputError, match="names no storey"):
        storeys(re.sub(r"Story\d", "", centres))
    assert storeys(centres) == {"weight": (2943, 1962)}
    with pytest.raises(InputError, match="has come before"):
        storeys(centres.replace("D2", "D1"))


def test_storey_definitions(storeys):
    text = (
        "TABLE:  Story Definitions\nTower,Name,Height,Master Story,Similar To,Splice Story,"
        "Splice Height,Color,GUID\n,,m,,,,m,,\nT1,Story2,3,Yes,None,No,,Blue,a-1\n"
        "T1,Story1,4.2,No,Story2,No,,Green,b-2\n"
    )
    assert storeys(text) == {"height": (4.2, 3)}
    with pytest.raises(InputError, match="2 towers"):
        storeys(text.replace("T1,Story1", "T2,Story1"))
    with pytest.raises(InputError, match="a second table"):
        storeys(text + BOTH)


def test_the_sheets_of_one_export_are_joined(tmp_path):
    sheets = {
        "Control": "TABLE:  Program Control\nProgramName,Version\nETABS,20",
        "Stiffness": BOTH.replace("Story1,RSX", "Story1,rsx"),
        "Drifts": "TABLE:  Story Drifts\nStory,Drift,Z\n,,m\nStory2,0.1,7\nStory1,0.1,4",
        "Diaphragms": "TABLE:  Mass Summary by Diaphragm\nStory,Mass X\n,t\nStory2,1\nStory1,1",
        "Masses": "TABLE:  Mass Summary by Story\nStory,UX\n,t\nStory2,200\nStory1,300\nBase,9",
        "Storeys": "TABLE:  Story Definitions\nName,Height\n,m\nStory2,3\nStory1,4",
    }
    with xlsxwriter.Workbook(tmp_path / "a.xlsx", {"strings_to_numbers": True}) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for index, line in enumerate(text.splitlines()):
                sheet.write_row(index, 0, line.split(","))
    assert read_storey_table(tmp_path / "a.xlsx", {}).columns == {
        "height": (4, 3),
        "weight": (2943, 1962),
        "stiffness": X,
        "stiffness_y": Y,
    }


def test_a_weight_that_says_what_it_includes(storeys):
    for heading in ("Weight (DL+0.25LL)", "Seismic weight DL + 25% LL", "Weight incl. walls"):
        text = f"Floor,{heading} (kN)\n1,100\n2,90\nAll floors,190"
        assert storeys(text) == {"weight": (100, 90)}


def test_a_storey_twice_is_refused_whatever_the_order(storeys):
    with pytest.raises(InputError, match="'S1' comes twice"):
        storeys("Story,Wing,Mass (t)\nS2,A,1\nS1,A,2\nS1,B,3", order="top_first")


@pytest.mark.parametrize(
    ("headings", "rows", "weights"),
    [
        ("Slab (kN),Wall weight (kN),Total (kN)", "2200,1000,3200|1800,500,2300", (3200, 2300)),
        ("Total (kN)", "3200|2300", (3200, 2300)),
        ("Load (kN)", "3200|2300", (3200, 2300)),
        ("DL (kN),LL (kN),Total (kN)", "3000,800,3200|2300,400,2300", (3200, 2300)),
        ("DL (kN),25% LL (kN),Total (kN)", "3000,200,3200|2300,0,2300", (3200, 2300)),
        ("Weight (kN),Mass (t),Seismic weight (kN)", "4000,9,3200|3000,8,2300", (3200, 2300)),
        ("DL (kN),LL (kN),Total (kN)", "3000,800,3800|2300,400,2700", None),
        ("DL (kN),LL (kN)", "3000,800|2300,400", None),
        ("Slab (kN),Beams (kN)", "3000,800|2300,400", None),
        ("Tank weight (kN),Total (kN)", "0.1,3200|100,2300", None),
        ("Total (kN)", "5500|2300", None),
        ("Mass X (t),Mass Y (t)", "300,200|200,100", None),
    ],
)
def test_advice_on_weights_is_right_when_pasted_or_not_offered(file, headings, rows, weights):
    body = "".join(f"\n{n},3,{row}" for n, row in enumerate(rows.split("|"), 1))
    table = f"building.table={file(f'Floor,Height (m),{headings}{body}')}"
    with pytest.raises(InputError) as refusal:
        compose_study([table])
    offered = re.findall(r"building\.table_columns=\[.*?\]", str(refusal.value))
    assert bool(offered) == bool(weights)
    if weights:
        assert compose_study([table, *offered]).settings["building.floor_weights_kn"] == weights


# The default building's Ah: Z / 2 = 0.12 and I / R = 0.2 on medium soil.
PERIODS, SHAPE = (0, 0.1, 0.55, 1, 4), np.array([1, 2.5, 2.5, 1.36, 0.34])


def spectrum(heading, scale):
    rows = (f"{period},{value:.6g}" for period, value in zip(PERIODS, scale * SHAPE, strict=True))
    return "\n".join([f"T (s),{heading}", *rows])


def function(name, scale, parameters=""):
    rows = [f"{name},{row}" for row in spectrum("", scale).split("\n")[1:]]
    return "\n".join([rows[0] + parameters, *rows[1:], ""])


def drift(path, *overrides):
    summary = analyse(f"site.spectrum={path}", "analysis.methods=[spectrum]", *overrides).summary
    return summary["max_drift_ratio"].to_numpy()


IS1893 = "Name,Period,Value,Seismic Zone,Z,I,Soil Type,R,Damping Ratio\n,sec,,,,,,,\n"


@pytest.mark.parametrize(
    "text",
    [
        spectrum("Ah", 0.024),
        spectrum("A_h (g)", 0.024),
        spectrum("Ah (%)", 2.4),
        spectrum("Design horizontal seismic coefficient", 0.024),
        spectrum("(Z/2)(I/R)(Sa/g)", 0.024),
        spectrum("ZISa/2Rg", 0.024),
        IS1893 + function("RS", 0.024, ",IV,0.24,1,II,5,0.05"),
        IS1893 + function("RS", 0.12, ",IV,0.24,1,II,5,0.05"),
        "Name,Period,Acceleration,Damping,Z,Soil Type\n,sec,,,,\n"
        + function("RS", 0.24, ",5,0.24,II"),
    ],
    ids=lambda text: text[:30],
)
def test_no_factor_of_a_spectrum_counts_twice(file, text):
    unscaled = "code.scale_to_static=false"
    shape = drift(file(spectrum("Sa/g", 1)), unscaled)
    np.testing.assert_allclose(drift(file(text), unscaled), shape, rtol=1e-9)


def test_a_heading_that_only_mentions_the_factors_is_no_design_coefficient(file):
    for heading in ("Sa/g (Z=0.24 R=5)", "Design Sa/g", "Ahmedabad (g)"):
        assert read_spectrum(file(spectrum(heading, 1))).kind is None


def test_a_spectrum_too_low_for_a_shape_is_asked_about(file):
    argument = f"site.spectrum={file(spectrum('Sa (g)', 0.024))}"
    with pytest.raises(InputError, match=r"too low for a shape.*site\.spectrum_kind=design"):
        compose_study([argument])
    assert compose_study([argument, "site.spectrum_kind=design"]).notes == ()


def test_a_kind_that_the_file_contradicts_is_noted(file):
    study = compose_study(
        [f"site.spectrum={file(spectrum('Ah', 0.024))}", "site.spectrum_kind=shape"]
    )
    assert "count twice" in study.notes[0]


def test_several_functions_in_one_table(file):
    head = "TABLE:  Functions - Response Spectrum\nName,Period,Value,Damping Ratio,GUID\n"
    path = file(
        head + ",sec,,,\n" + function("DBE", 1, ",0.05,a-1") + function("MCE", 2, ",0.05,b")
    )
    with pytest.raises(InputError, match=r"site\.spectrum_column to 'DBE' or 'MCE'"):
        read_spectrum(path, "g")
    assert read_spectrum(path, "g", column="mce").value == pytest.approx(2 * SHAPE)


@given(
    st.lists(st.integers(1, 9), min_size=3, max_size=6),
    st.sampled_from(
        ["Total", "TOTAL:", "Grand total", "Sum", "\u03a3", "Building total", "Mean", ""]
    ),
    st.sampled_from([",", ";", "\t"]),
)
def test_every_reader_leaves_out_a_totals_row(file, values, label, separator):
    def table(headings, first):
        last = np.mean(values) if label == "Mean" else sum(values)
        rows = [f"{first(n)},{value}" for n, value in enumerate(values, 1)]
        return file("\n".join([headings, *rows, f"{label},{last:g}"]).replace(",", separator))

    assert read_storey_table(table("storey,weight (kN)", int), {}).columns["weight"] == tuple(
        values
    )
    assert list(read_spectrum(table("T (s),Sa (g)", int)).value) == values
    record = read_record(table("time (s),acc (m/s2)", lambda n: n / 100))
    assert list(record.acceleration_m_s2) == values
    cases = read_cases_table(table("name,storeys", "case{}".format), SETTINGS)
    assert [each["building.storeys"] for each in cases] == values


def test_what_only_looks_like_a_total_is_kept(file, storeys):
    cases = read_cases_table(file("name,storeys\nMin,4\nMax,8\nMean,6\nTotal infill,5"), SETTINGS)
    assert len(cases) == 4
    assert len(read_cases_table(file("zone,storeys\nIV,4\nV,8\n,12"), SETTINGS)) == 3
    remarks = "storey,weight (kN),remark\n1,900,total of slab and walls\n2,900,\n3,1800,max"
    assert storeys(remarks) == {"weight": (900, 900, 1800)}


def workbook(path, headings, value, formula="=1/0"):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row("B2", headings)
        sheet.write_column("B3", [1, 2, 3])
        sheet.write_column("C3", [200, 200])
        sheet.write_formula("C5", formula, None, value)
    return path


READERS = [
    (["storeys", "infill.thickness_mm"], lambda path: read_cases_table(path, SETTINGS)),
    (["storey", "weight (kN)"], lambda path: read_storey_table(path, {})),
    (["T (s)", "Sa (cm/s2)"], read_spectrum),
    (["time (ms)", "acc (cm/s2)"], read_record),
]


@pytest.mark.parametrize(("headings", "read"), READERS)
@pytest.mark.parametrize("error", ["#DIV/0!", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#NUM!"])
def test_an_error_cell_is_refused(tmp_path, headings, read, error):
    with pytest.raises(InputError, match=rf"a\.xlsx:5: .*the error '{re.escape(error)}'"):
        read(workbook(tmp_path / "a.xlsx", headings, error))


@pytest.mark.parametrize(("headings", "read"), READERS)
def test_a_formula_needs_its_saved_value(tmp_path, headings, read):
    read(workbook(tmp_path / "good.xlsx", headings, 115, "=230/2"))
    zero = workbook(tmp_path / "zero.xlsx", headings, 0, "=230/2")
    with zipfile.ZipFile(zero) as old, zipfile.ZipFile(tmp_path / "none.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</f><v>0</v>", b"</f><v/>"))
    for path in (zero, tmp_path / "none.xlsx"):
        with pytest.raises(InputError, match=r"xlsx:5: .*no saved value"):
            read(path)


def test_a_merged_cell_serves_all_its_cases(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["zone", "storeys"])
        sheet.merge_range("A2:A3", "V", book.add_format())
        sheet.write_column("B2", [4, 8])
    assert [row["site.zone"] for row in read_cases_table(tmp_path / "a.xlsx", SETTINGS)] == [
        "V",
        "V",
    ]
