"""Tables as CSV files and as one workbook. Numbers keep all their figures; text stays text."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pipeline.render.document.table import Cell, Column, Table
from pipeline.render.vocabulary.text import one_line

LONGEST_SHEET_NAME = 31
HEADING_ROW = 2


def csv_bytes(table: Table) -> bytes:
    """Return a CSV file. It has a byte-order mark, or Excel would misread units such as kN·m."""
    table = replace(table, columns=[column.in_csv or column for column in table.columns])
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_not_a_formula(heading) for heading in _distinct_headings(table))
    cells = (c.cells if c.trusted else map(_not_a_formula, c.cells) for c in table.columns)
    writer.writerows(zip(*cells, strict=True))
    return text.getvalue().encode("utf-8-sig")


def _distinct_headings(table: Table) -> list[str]:
    """Return headings that all differ: 'Change (%)' is prefixed by that of the column before."""
    headings = [column.heading for column in table.columns]
    return [
        f"{headings[index - 1]}: {heading}" if index and headings.count(heading) > 1 else heading
        for index, heading in enumerate(headings)
    ]


def _not_a_formula(value: Cell) -> Cell:
    """Return a cell, with an apostrophe before text that a spreadsheet would take as a formula."""
    if not isinstance(value, str):
        return value
    text = one_line(value)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def workbook_bytes(title: str, tables: Sequence[Table]) -> bytes:
    """Return a sheet of contents, then a sheet for each table."""
    from xlsxwriter import Workbook

    content = io.BytesIO()
    plain = {"strings_to_formulas": False, "strings_to_urls": False}
    with Workbook(content, {"in_memory": True, **plain}) as book:
        names = _sheet_names(tables)
        listing = [Column("Sheet", names), Column("Table", [table.caption for table in tables])]
        _fill(book, "Contents", Table(title, listing))
        for name, table in zip(names, tables, strict=True):
            _fill(book, name, table)
    return content.getvalue()


def _sheet_names(tables: Sequence[Table]) -> list[str]:
    """Return the sheets' names, numbered so that they still differ when cut to Excel's length."""
    return [f"{i} {table.name}"[:LONGEST_SHEET_NAME] for i, table in enumerate(tables, 1)]


def _fill(book: Any, name: str, table: Table) -> None:
    sheet = book.add_worksheet(name)
    sheet.write_string(0, 0, one_line(table.caption), book.add_format({"bold": True}))
    if table.note:
        sheet.write_string(1, 0, one_line(table.note))
    for index, column in enumerate(table.columns):
        align = "right" if column.numeric else "left"
        top = {"bold": True, "text_wrap": True, "bottom": 1, "align": align}
        sheet.write_string(HEADING_ROW, index, one_line(column.heading), book.add_format(top))
        shown = {"num_format": _number_format(column)}
        looks = {bold: book.add_format({**shown, "bold": bold}) for bold in (False, True)}
        for row, value in enumerate(column.cells):
            at, look = (HEADING_ROW + 1 + row, index), looks[row in table.marked]
            if isinstance(value, str):
                sheet.write_string(*at, one_line(value), look)
            elif value is not None:
                sheet.write_number(*at, value, look)
        sheet.set_column(index, index, min(max(column.longest + 2, 14), 70))
    sheet.freeze_panes(HEADING_ROW + 1, 0)
    sheet.autofilter(HEADING_ROW, 0, HEADING_ROW + table.n_rows, len(table.columns) - 1)


def _number_format(column: Column) -> str:
    if column.formatter or not any(isinstance(value, float) for value in column.cells):
        return "General"
    digits = f"#,##0.{'0' * column.decimals}".rstrip(".")
    return f"+{digits};-{digits};{digits}" if column.signed else digits
