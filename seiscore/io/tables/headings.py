"""The heading of each column, from the rows above a table's numbers."""

import re

from seiscore.io.tables.sheet import Row, Sheet, cell_text
from seiscore.io.text import quoted
from seiscore.io.units import Heading, find_unit, read_heading

_WORD_AND_UNIT = re.compile(r'"[^"]*"|[^\s(\[]+(?: *[(\[][^)\]]*[)\]])*|[(\[][^)\]]*[)\]]')
_UP_TO_UNIT = re.compile(r"[^(\[]+(?:[(\[][^)\]]*[)\]]|$)")
_NO_UNIT = re.compile(r"[-\u2013()\[\] ]*|\(?(units?|text|no\.?|#|unitless)\)?:?", re.IGNORECASE)


def read_headings(sheet: Sheet, above: list[Row], width: int) -> list[Heading]:
    """Return one heading a column, or none if the last rows of `above` are not headings."""
    units = [""] * width
    if len(above) > 1 and _is_units_row(sheet, above[-1]):
        units = _cells(sheet, above[-1])
        if sheet.separator == " ":  # blanks leave no trace, and it is the labels that lack a unit
            units = [""] * (width - len(units)) + units
        above = above[:-1]
    names = _names(sheet, above[-1], width) if above else []
    if not names:
        return []
    names += [""] * (width - len(names))
    units += [""] * (len(names) - len(units))
    if len(above) > 1 and _is_upper_tier(above[-2], names):
        names = _under(above[-2], names)
    for name, unit in zip(names, units, strict=False):
        if (own := read_heading(name).unit) and find_unit(unit) not in (own, None):
            sheet.refuse(above[-1].line, f"{quoted(name)} stands over the unit {unit}. Keep one.")
    texts = [
        name
        if _NO_UNIT.fullmatch(unit) or read_heading(name).unit
        else f"{name} ({unit.strip('()[]')})"
        for name, unit in zip(names, units, strict=False)
    ]
    return [read_heading(text) for text in texts]


def _is_units_row(sheet: Sheet, row: Row) -> bool:
    cells = [cell for cell in _cells(sheet, row) if not _NO_UNIT.fullmatch(cell)]
    known = sum(find_unit(cell) is not None for cell in cells)
    # Between spaces any sentence has cells, and 'in' is a unit.
    return known > 0 and known >= (len(cells) if sheet.separator == " " else len(cells) / 2)


def _cells(sheet: Sheet, row: Row) -> list[str]:
    return row.text().split() if sheet.separator == " " else [cell_text(c) for c in row.cells]


def _names(sheet: Sheet, row: Row, width: int) -> list[str]:
    if sheet.separator != " " and len(row.cells) > 1:
        return [cell_text(cell) for cell in row.cells]
    text = row.text()
    if re.search("[=:]", text):  # a statement, such as 'dt = 0.02 s'
        return []
    by_unit = [name.strip() for name in _UP_TO_UNIT.findall(text)]
    for names in (
        re.split(r"\s{2,}|\t", text),
        re.split(r" *[,;] *", text),
        [name.strip('"') for name in _WORD_AND_UNIT.findall(text)],
        by_unit,
        [*by_unit[0].split(" ", 1), *by_unit[1:]] if by_unit else [],  # labels have no unit
    ):
        if len(names) == width:
            return names
    return []


def _is_upper_tier(row: Row, names: list[str]) -> bool:
    """Return whether a row spans the headings below, as 'Stiffness' does over 'X' and 'Y'."""
    return sum(cell != "" for cell in row.cells) > 1 and (
        not names[0] or any(re.match(r"[xy]\b", name, re.IGNORECASE) for name in names)
    )


def _under(row: Row, names: list[str]) -> list[str]:
    joined, upper = [], ""
    for index, name in enumerate(names):
        upper = cell_text(row.cell(index)) or (upper if name else "")
        joined.append(f"{upper} {name}".strip())
    return joined
