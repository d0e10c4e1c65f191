"""A table of cases: a setting to a column, a case to a row."""

import re
import warnings
from collections.abc import Collection
from itertools import compress
from pathlib import Path
from typing import Any

from pipeline.errors import either, suggestion
from pipeline.study.readers.study_file import parse_value, plain_value
from seiscore.io.tables.numbers import decimal_mark, is_number, to_number
from seiscore.io.tables.read import parse_one_sheet, read_sheets
from seiscore.io.tables.sheet import Cell, Row, Sheet, cell_text
from seiscore.io.tables.totals import without_totals
from seiscore.io.text import MEGABYTE, quoted

MAX_BYTES = 20 * MEGABYTE
MAX_ROWS = 200_000

_NAMES = {"variant", "name", "case", "label", "case_id", "id"}
_REMARKS = re.compile(r"(remark|note|comment)s?")


class CaseRow(dict[str, Any]):
    """The unparsed values of one case by dotted key. A blank cell is left out."""

    line: int


def read_cases_table(path: str | Path, keys: Collection[str]) -> list[CaseRow]:
    """Return the cases in a file whose headings name `keys`, as site.zone, site_zone or zone.

    A column of names is given as 'variant'.
    """
    sheets = read_sheets(Path(path), MAX_BYTES)
    return parse_one_sheet(Path(path), sheets, lambda sheet: _cases(sheet, keys))


def _cases(sheet: Sheet, keys: Collection[str]) -> list[CaseRow]:
    rows = sheet.rows
    if sheet.separator == " ":
        rows = [Row(row.line, [*re.findall(r"\[.*?\]+|\S+", row.text())]) for row in rows]
    start = _heading_row(rows, keys)
    heading, rows = rows[start], rows[start + 1 :]
    kept = [not _REMARKS.fullmatch(_flat(cell_text(cell))) for cell in heading.cells]
    heading, *rows = (
        Row(row.line, [*compress(row.cells, kept), *row.cells[len(kept) :]])
        for row in (heading, *rows)
    )
    rows = [row for row in rows if row.text()]
    columns = [
        _key(sheet, heading.line, cell, keys) if cell != "" else "" for cell in heading.cells
    ]
    for key in filter(None, columns):
        if columns.count(key) > 1:
            sheet.refuse(heading.line, f"two columns give {key}. Keep one.")
    has_names = "variant" in columns
    rows, notes = without_totals(rows, columns.index("variant") if has_names else 0, any_name=True)
    for note in notes:
        warnings.warn(f"sweep.table: in {sheet.source} {note}.", stacklevel=2)
    if not 0 < len(rows) <= MAX_ROWS:
        sheet.refuse(
            heading.line, f"{len(rows):,} rows follow the headings. Give 1 to {MAX_ROWS:,} cases."
        )
    for row in rows:
        _check_row(sheet, row, columns)
    cells = (
        (row.line, cell)
        for row in rows
        for key, cell in zip(columns, row.cells, strict=False)
        if key != "variant"
    )
    mark = decimal_mark(sheet, cells, "Write decimals with a point, and a list as [450, 450].")
    cases = []
    for row in rows:
        case = CaseRow(
            (key, cell_text(cell) if key == "variant" else _value(sheet, row, cell, mark))
            for key, cell in zip(columns, row.cells, strict=False)
            if cell != ""
        )
        case.line = row.line
        cases.append(case)
    return cases


def _heading_row(rows: list[Row], keys: Collection[str]) -> int:
    """Return the row that names most settings; failing that the first full one, for its message."""
    top = rows[:20]
    named = [sum(bool(_matches(cell, keys)) for cell in row.cells) for row in top]
    scores = named if any(named) else [len(row.cells) for row in top]
    return scores.index(max(scores))


def _flat(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", text.lower()))


def _matches(cell: Cell, keys: Collection[str]) -> list[str]:
    name = _flat(cell_text(cell))
    if name in _NAMES:
        return ["variant"]
    exact = [key for key in keys if _flat(key) == name]
    if not exact and name == "storeys" and "building.storeys" in keys:
        return ["building.storeys"]  # not the storeys that walls or braces stand in
    return exact or [key for key in keys if key.partition(".")[2] == name]


def _key(sheet: Sheet, line: int, cell: Cell, keys: Collection[str]) -> str:
    found = _matches(cell, keys)
    if not found:
        hint = suggestion(cell, keys) or " Head each column with a setting, such as site.zone."
        sheet.refuse(line, f"{quoted(cell)} is not a setting.{hint}")
    if len(found) > 1:
        sheet.refuse(line, f"{quoted(cell)} may be {either(found)}. Write it in full.")
    return found[0]


def _check_row(sheet: Sheet, row: Row, columns: list[str]) -> None:
    if len(row.cells) > len(columns) or (sheet.separator == " " and len(row.cells) < len(columns)):
        sheet.refuse(
            row.line,
            f"{len(row.cells)} values under {len(columns)} headings. "
            'Give one a column, and put quotes round a list: "[450, 450]".',
        )
    for key, cell in zip(columns, row.cells, strict=False):
        if cell != "" and not key:
            sheet.refuse(row.line, f"{quoted(cell)} has no heading. Name its setting.")
        sheet.refuse_error(row.line, cell, key)
        if ".bays_" in key and isinstance(cell, str) and "," in cell and is_number(cell):
            sheet.refuse(
                row.line, f"{quoted(cell)} may be one bay or two. Write a list, such as [5.5, 4]."
            )


def _value(sheet: Sheet, row: Row, cell: Cell, mark: str) -> Any:
    if (number := to_number(cell, mark)) is not None:
        return int(number) if number.is_integer() and abs(number) < 1e15 else number
    text = cell_text(cell)
    if text.startswith(("[", "{")):
        return parse_value(text, f"{sheet.source}:{row.line}")
    return plain_value(text)
