"""Curves as ETABS and SAP2000 list their functions: a name on the rows, parameters beside them."""

import re
from dataclasses import dataclass, field, replace

from seiscore.errors import either
from seiscore.io.tables.headings import read_headings
from seiscore.io.tables.numbers import is_number
from seiscore.io.tables.sheet import Cell, Row, Sheet, cell_text, is_error, trimmed
from seiscore.io.tables.totals import without_totals
from seiscore.io.text import folded, quoted, same_spelling

_NAME = re.compile(r"(func\w* ?|spectrum |record )?name|func(tion)?|(output |load )?case")
_PARAMETER = re.compile(r"(func )?damp.*|(seismic )?zone.*|[zir]|soil.*|.*factor.*|guid")


@dataclass(frozen=True)
class NamedCurve:
    """One curve of a table. `sheet` has its own columns.

    `column` is the setting, unless that named the curve.
    """

    sheet: Sheet
    column: int | str | None
    name: str = ""
    parameters: dict[str, Cell] = field(default_factory=dict)
    notes: tuple[str, ...] = ()


def find_function(sheet: Sheet, column: int | str | None, setting: str) -> NamedCurve:
    """Return the curve that `setting` names, or the only one. A plain table is left as it is."""
    first = next((i for i, row in enumerate(sheet.rows[:60]) if _holds_point(row)), 0)
    if sheet.separator == " " or not first:
        return NamedCurve(sheet, column)
    top, width = sheet.rows[first], len(sheet.rows[first].cells)
    headings = read_headings(sheet, sheet.rows[:first], width)
    names = [heading.name for heading in headings[:width]]
    named = next((i for i, name in enumerate(names) if _NAME.fullmatch(name)), None)
    rows = [row for row in sheet.rows[first:] if len(row.cells) > 1]
    points = [row for row in rows if _holds_point(row)]
    if len(points) < 2 or not names:
        return NamedCurve(sheet, column)
    aside = {
        index
        for index, name in enumerate(names)
        if index == named or _is_aside(name, [row.cell(index) for row in points], named is not None)
    }
    if not aside or width - len(aside) < 2:
        return NamedCurve(sheet, column)
    rows, notes = without_totals(rows, named or 0, any_name=True)
    curves = _by_name(rows, named)
    name = _chosen(sheet, list(curves), column, setting)
    kept = [index for index in range(width) if index not in aside]
    line = sheet.rows[first - 1].line
    heading = Row(line, [headings[index].text for index in kept])
    body = trimmed([Row(row.line, [row.cell(index) for index in kept]) for row in curves[name]])
    titles = [row for row in sheet.rows if row.line < top.line and len(row.cells) == 1]
    return NamedCurve(
        replace(sheet, rows=[*titles, heading, *body]),
        None if folded(column) == folded(name) else column,
        name if len(curves) > 1 else "",
        {names[index]: curves[name][0].cell(index) for index in aside},
        notes,
    )


def _holds_point(row: Row) -> bool:
    return sum(map(is_number, row.cells)) > 1


def _is_aside(name: str, cells: list[Cell], has_names: bool) -> bool:
    """Return whether a column is all words, or a parameter that is given once or repeated."""
    filled = [cell for cell in cells if cell != ""]
    if not any(is_number(cell) or is_error(cell) for cell in filled):
        return True
    few = 2 * len(set(filled)) <= len(cells) or len(filled) == 1
    on_first_rows = has_names and 2 * len(filled) <= len(cells) > 3
    return few and bool(_PARAMETER.fullmatch(name) or on_first_rows)


def _by_name(rows: list[Row], named: int | None) -> dict[str, list[Row]]:
    """Return the rows by name.

    A name may stand on its first row alone. One that changes on every row names only points.
    """
    curves: dict[str, list[Row]] = {}
    names = same_spelling(["" if named is None else cell_text(row.cell(named)) for row in rows])
    for name, row in zip(names, rows, strict=True):
        curves.setdefault(name, []).append(row)
    return curves if 2 * len(curves) <= len(rows) else {"": rows}


def _chosen(sheet: Sheet, names: list[str], column: int | str | None, setting: str) -> str:
    found = [name for name in names if folded(name) == folded(column)] or names
    if len(found) > 1:
        sheet.refuse(
            None,
            f"holds {len(names)} functions. Set {setting} to {either(map(quoted, names[:8]))}.",
        )
    return found[0]
