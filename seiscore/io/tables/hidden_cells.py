"""Cells of a workbook that calamine reports as blank, although the user sees something there."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from seiscore.io.tables.sheet import UNCALCULATED

Grid = list[list[Any]]

_PLACE = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d{1,7})")
_WORTH_PARSING = re.compile(rb"""t=["']e["']|<(?:\w+:)?(?:f[\s>/]|mergeCell\s)""")


def restore_cells(archive: zipfile.ZipFile, grids: dict[str, Grid]) -> None:
    """Put back errors such as #N/A, formulas never calculated, and values merged down a column."""
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    # A program that cannot calculate saves 0 for each formula, and asks Excel to work them out.
    stale = any(e.get("fullCalcOnLoad") in ("1", "true") for e in book.iterfind("{*}calcPr"))
    for about in book.iterfind("{*}sheets/{*}sheet"):
        if (grid := grids.get(about.get("name", ""))) is None:
            continue
        link = next((value for key, value in about.items() if key.endswith("}id")), None)
        data = archive.read(posixpath.normpath(posixpath.join("xl", targets[link])).lstrip("/"))
        if _WORTH_PARSING.search(data):
            sheet = ElementTree.fromstring(data)
            for row, column, text in _faulty(sheet, stale):
                grid.extend([] for _ in range(row + 1 - len(grid)))
                _put(grid[row], column, text)
            for merged in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
                _fill_down(grid, merged.get("ref", ""))


def column_number(letters: str) -> int:
    """Return a column's number from 1: 28 for AB."""
    return sum((ord(code) - 64) * 26**place for place, code in enumerate(letters.upper()[:-5:-1]))


def _faulty(sheet: ElementTree.Element, stale: bool) -> Iterator[tuple[int, int, str]]:
    row = -1
    for cells in sheet.iterfind("{*}sheetData/{*}row"):
        row, column = int(cells.get("r", row + 2)) - 1, -1
        for cell in cells:
            place = _PLACE.fullmatch(cell.get("r", ""))
            column = column_number(place[1]) - 1 if place else column + 1
            saved = cell.findtext("{*}v")
            if cell.get("t") == "e":
                yield row, column, saved or "#N/A"
            elif cell.find("{*}f") is not None:
                empty = saved is None or (not saved and cell.get("t") != "str")
                if empty or (stale and saved == "0"):
                    yield row, column, UNCALCULATED


def _fill_down(grid: Grid, span: str) -> None:
    """Fill merged cells down, in rows that hold numbers only: headings are merged too."""
    corners = _PLACE.findall(span)
    if len(corners) != 2 or corners[0][0] != corners[1][0]:
        return
    column = column_number(corners[0][0]) - 1
    rows = grid[int(corners[0][1]) - 1 : int(corners[1][1])]
    if rows and column < len(rows[0]) and any(isinstance(v, int | float) for v in rows[0]):
        for row in rows[1:]:
            _put(row, column, rows[0][column])


def _put(row: list[Any], column: int, value: Any) -> None:
    row.extend([""] * (column + 1 - len(row)))
    row[column] = value
