import io
import zipfile

import pandas as pd
from python_calamine import CalamineWorkbook

from pipeline.render.document.nodes import Column, Table
from pipeline.render.document.spreadsheets import csv_bytes, workbook_bytes

NAMES = ["=1+1", "+ve", "-", "@A1", "{=SUM(A1)}", 'a,"b"', "https://example.org", "007"]
TABLE = Table(
    "=caption",
    [
        Column("=Variant", NAMES),
        Column("Moment (kN·m)", [-1.23456789] * 7 + [None]),
        Column("Change (%)", [0.0] * 8),
        Column("Drift (%)", [0.1] * 8),
        Column("Change (%)", [5.0] * 8),
    ],
    "a_name_that_is_far_too_long_for_a_sheet",
)


def test_csv_keeps_numbers_whole_and_starts_no_formula():
    read = pd.read_csv(io.BytesIO(csv_bytes(TABLE)))
    assert list(read) == [
        "'=Variant",
        "Moment (kN·m)",
        "Moment (kN·m): Change (%)",
        "Drift (%)",
        "Drift (%): Change (%)",
    ]
    assert read.iloc[:, 0].tolist() == [f"'{name}" for name in NAMES[:4]] + NAMES[4:]
    assert read.iloc[0, 1] == -1.23456789
    assert pd.isna(read.iloc[7, 1])


def test_the_workbook_holds_text_as_typed_and_no_formula_or_link():
    content = workbook_bytes("=title", [TABLE, TABLE])
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert len(book.sheet_names) == 3
    rows = book.get_sheet_by_index(2).to_python()
    assert rows[0][0] == "=caption"
    assert [row[0] for row in rows[3:]] == NAMES
    assert rows[3][1] == -1.23456789
    with zipfile.ZipFile(io.BytesIO(content)) as files:
        sheets = b"".join(files.read(name) for name in files.namelist() if "worksheets/" in name)
    assert b"<f" not in sheets.replace(b"<filter", b"")
    assert b"hyperlink" not in sheets
