"""A table from a file of any supported kind."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from seiscore.errors import InputError, either
from seiscore.io.foreign import refuse_foreign_text
from seiscore.io.tables.delimited import split_text
from seiscore.io.tables.sheet import Sheet
from seiscore.io.tables.workbook import read_workbook
from seiscore.io.text import WORKBOOK_MARKS, decode, quoted, read_bytes

T = TypeVar("T")


def read_sheets(path: Path, limit: int) -> list[Sheet]:
    """Return the sheets of a workbook, or the one sheet of a text file. The contents tell which."""
    data = read_bytes(path, limit)
    if data.startswith(WORKBOOK_MARKS):
        return read_workbook(data, path)
    text = decode(data, path)
    refuse_foreign_text(text, path)
    return [split_text(text, str(path))]


def parse_one_sheet(
    path: Path,
    sheets: list[Sheet],
    parse: Callable[[Sheet], T],
    advice: str = "Keep one of them in the workbook.",
) -> T:
    """Return what `parse` makes of the only sheet that it accepts. The others may be notes."""
    sheets = sorted((sheet for sheet in sheets if sheet.rows), key=_size, reverse=True)
    if not sheets:
        raise InputError(f"{path}: the file is empty. Save the table in it.")
    results, errors = {}, []
    for sheet in sheets:
        try:
            results[sheet.name] = parse(sheet)
        except InputError as error:
            errors.append((sheet, error))
    if not results:
        raise errors[0][1]
    # A sheet of numbers that fails may be the one that was meant, with a mistake in it.
    least = min(_size(sheet) for sheet in sheets if sheet.name in results)
    rivals = [*results, *(sheet.name for sheet, _ in errors if 2 * _size(sheet) > least > 0)]
    if len(rivals) > 1:
        raise InputError(
            f"{path}: the table may be on sheet {either(map(quoted, rivals))}. {advice}"
        )
    return next(iter(results.values()))


def _size(sheet: Sheet) -> int:
    return sum(isinstance(cell, float) for row in sheet.rows for cell in row.cells)
