"""Where the headings and the rows of a storey table lie. It may run down or across."""

import re
from dataclasses import dataclass, replace

from pipeline.errors import either
from pipeline.study.readers.storeys.roles import (
    MEASURES,
    ROLES,
    is_total_weight,
    may_be_weight,
    role_of,
    roles_of,
)
from seiscore.io.tables.headings import read_headings
from seiscore.io.tables.numbers import is_number
from seiscore.io.tables.sheet import Cell, Row, Sheet, cell_text, is_error
from seiscore.io.tables.totals import without_totals
from seiscore.io.text import quoted
from seiscore.io.units import Heading, find_unit, read_heading

_WITH_UNIT = re.compile(r"([-+\d][\d.,]*(?:[eE][-+]?\d+)?) *([A-Za-z].{0,11})")


@dataclass(frozen=True)
class Layout:
    """One row a level, totals left out. `lines` gives each column's line in a table across."""

    sheet: Sheet
    headings: list[Heading]
    roles: list[str]
    rows: list[Row]
    lines: list[int] | None = None
    notes: tuple[str, ...] = ()

    def line(self, row: Row, column: int) -> int:
        return self.lines[column] if self.lines else row.line

    def label(self, column: int) -> str:
        text = self.headings[column].text
        return quoted(text) if text else f"column {column + 1}"


def number_and_unit(cell: Cell) -> tuple[Cell, str]:
    """Return '3180' and 'kN' for '3180 kN'. Any other cell comes back with no unit."""
    found = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) and not is_number(cell) else None
    return (found[1], found[2]) if found and find_unit(found[2]) else (cell, "")


def find_layout(sheet: Sheet, roles: tuple[str, ...] | None) -> Layout:
    """Return the table's headings and rows. `roles` names the columns in place of the headings."""
    titles = [row for row in sheet.rows if row.text().startswith("TABLE:")]
    if len(titles) > 1:
        sheet.refuse(titles[1].line, "a second table starts here. Give one table a file or sheet.")
    across = [row for row in sheet.rows if _has_numbers(row) and _role(row.cells[0]) in MEASURES]
    numeric = [row for row in sheet.rows if _has_numbers(row)]
    runs_across = 2 * len(across) >= len(numeric) and len(across) > (len(numeric) > 2)
    layout = _layout_across(sheet, across) if runs_across else _layout_down(sheet, roles)
    if roles:
        if len(roles) != len(layout.roles):
            sheet.refuse(
                None,
                f"has {len(layout.roles)} columns, but building.table_columns names {len(roles)}. "
                "Name each, with skip for one to leave out.",
            )
        layout.roles[:] = roles
    elif layout.roles[0] == "skip" and "storey" not in layout.roles:
        cells = [row.cells[0] for row in layout.rows]
        if not all(map(is_number, cells)):  # plain numbers there may only count the rows
            layout.roles[0] = "storey"
    if not roles:
        _check_skipped(layout)
    used = [index for index, role in enumerate(layout.roles) if role != "skip"]
    rows = [row for row in layout.rows if any(row.cell(index) != "" for index in used)]
    label = layout.roles.index("storey") if "storey" in layout.roles else 0
    rows, notes = without_totals(rows, label)
    if notes and layout.lines:
        notes = ("the column of totals is left out",)
    return replace(layout, rows=rows, notes=notes)


def _check_skipped(layout: Layout) -> None:
    """Refuse where leaving a column out may change the building."""
    if layout.sheet.separator == "," and not layout.lines:
        headed = max(i for i, heading in enumerate(layout.headings, 1) if heading.text)
        for row in layout.rows:
            _check_width(layout.sheet, row, headed)
    for heading in layout.headings:
        if is_error(heading.text):
            layout.sheet.refuse(None, f"a heading is the error {heading.text}. Correct it.")


def _role(cell: Cell) -> str:
    return role_of(read_heading(cell_text(cell)))


def _weighs(heading: Heading) -> bool:
    return heading.unit is not None and (may_be_weight(heading) or is_total_weight(heading))


def _has_numbers(row: Row) -> bool:
    return any(is_number(number_and_unit(cell)[0]) for cell in row.cells)


def _layout_down(sheet: Sheet, roles: tuple[str, ...] | None) -> Layout:
    numeric = [index for index, row in enumerate(sheet.rows) if _has_numbers(row)]
    widths = [len(sheet.rows[index].cells) for index in numeric]
    width = max(widths, key=lambda count: (widths.count(count), count), default=0)
    best: tuple[int, int, list[Heading]] = (0, 0, [])
    # The headings may be followed by units or a blank base row, and preceded by a title.
    for start in range(1, min(len(sheet.rows), 60)):
        if _has_numbers(sheet.rows[start - 1]):
            continue
        headings = read_headings(sheet, sheet.rows[:start], width)
        found = zip(headings, roles_of(headings), strict=True)
        known = [h for h, role in found if role in MEASURES or _weighs(h)]
        score = len(known) + sum(heading.unit is not None for heading in known)
        if score > best[0] or (score == best[0] > 0 and start == best[1] + 1):
            best = (score, start, headings)
    _, start, headings = best
    if not numeric or not (headings or roles):
        sheet.refuse(
            None,
            "found no headings such as 'storey, height (m), weight (kN), stiffness (kN/m)' over "
            "rows of numbers. Add them, or list what each column is in "
            f"building.table_columns: {either(ROLES)}.",
        )
    if not headings:
        start = numeric[widths.index(width)]
        headings = read_headings(sheet, sheet.rows[:start], width) or [read_heading("")] * width
    # Below the table, only lines of prose are notes: a row of cells is a storey left unfilled.
    rows = sheet.rows[start:]
    while rows and len(rows[-1].cells) == 1 and len(headings) > 1 and " " in rows[-1].text():
        rows = rows[:-1]
    for row in rows:
        _check_width(sheet, row, len(headings))
    return Layout(sheet, headings, roles_of(headings), rows)


def _check_width(sheet: Sheet, row: Row, width: int) -> None:
    """Refuse numbers that have no heading, unless an empty column parts them from the table."""
    if row.cell(width) != "" and any(map(is_number, row.cells[width:])):
        sheet.refuse(
            row.line,
            f"{len(row.cells)} values under {width} headings. Head every column, and put quotes "
            'round a number that holds the separator: "3,180".',
        )


def _layout_across(sheet: Sheet, quantities: list[Row]) -> Layout:
    labels = [row for row in sheet.rows if _role(row.cells[0]) == "storey" or row.cells[0] == ""]
    above = [row for row in sheet.rows if row.line < quantities[0].line and len(row.cells) > 2]
    labels = labels[:1] or [row for row in above[-1:] if len(set(row.cells)) == len(row.cells)]
    if labels and sheet.separator == " " and len(labels[0].cells) == 1:
        labels = [Row(labels[0].line, [*labels[0].text().split()])]
    with_units = all(find_unit(cell_text(row.cell(1))) for row in quantities)
    first = 1 + with_units
    quantities = [row for row in sheet.rows if _has_numbers(row) and row not in labels]
    headings = [read_heading("storey") for _ in labels] + [
        read_heading(f"{row.cells[0]} ({row.cell(1)})" if with_units else cell_text(row.cells[0]))
        for row in quantities
    ]
    lines = labels + quantities
    rows = [
        Row(lines[0].line, [row.cell(index) for row in lines])
        for index in range(first, max(len(row.cells) for row in lines))
    ]
    rows = [row for row in rows if row.text()]
    roles = roles_of(headings)
    return Layout(sheet, headings, roles, rows, [row.line for row in lines])
