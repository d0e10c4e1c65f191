"""The sheets of an xlsx workbook."""

import io
import re
import zipfile
import zlib
from pathlib import Path
from xml.etree.ElementTree import ParseError

from seiscore.errors import InputError
from seiscore.io.foreign import foreign
from seiscore.io.tables.hidden_cells import column_number, restore_cells
from seiscore.io.tables.sheet import Cell, Row, Sheet, trimmed
from seiscore.io.text import MEGABYTE, WORKBOOK_MARKS, plain

MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_CELLS = 5_000_000

_ADVICE = "Save it as .xlsx without a password, or as CSV."
# Cells that are only formatted close at once, and take no room.
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)(\d{1,9})["'][^<>]*(?<!/)>""")
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, KeyError, RuntimeError, EOFError, OSError)
# Other zip files, by a member that each has.
_OTHER_KINDS = {
    "content.xml": "an OpenDocument file, such as .ods",
    "word/document.xml": "a Word document",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
}


def read_workbook(data: bytes, path: Path) -> list[Sheet]:
    """Return the visible sheets that hold anything. Formulas give the values saved with them."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    if data.startswith(WORKBOOK_MARKS[1]):
        raise foreign(path, "an old .xls or .doc file, or a workbook with a password", _ADVICE)
    try:
        _check_size(data, path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {
            about.name: book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            for about in book.sheets_metadata
            if about.visible == SheetVisibleEnum.Visible
        }
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            restore_cells(archive, grids)
    except (CalamineError, *_DAMAGE):
        raise InputError(f"{path}: not a readable xlsx workbook. {_ADVICE}") from None
    sheets = []
    for name, grid in grids.items():
        rows = trimmed([Row(line, [_cell(v) for v in row]) for line, row in enumerate(grid, 1)])
        if rows:
            sheets.append(Sheet(f"{path}[{name}]" if len(grids) > 1 else str(path), rows, "", name))
    return sheets


def _check_size(data: bytes, path: Path) -> None:
    """Refuse a small file that would unpack hugely, or whose far cell would fill the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            for member in _OTHER_KINDS.keys() & archive.namelist():
                raise foreign(path, _OTHER_KINDS[member], _ADVICE)
            raise foreign(path, "a zip archive", "Unpack it, and name the file or folder inside.")
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{path}: unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB. "
                "Copy the table to a workbook of its own."
            )
        cells = 0
        for name in archive.namelist():
            places = _FILLED_CELL.findall(archive.read(name))
            columns = max(map(column_number, {each.decode() for each, _ in places}), default=0)
            cells += columns * max((int(row) for _, row in places), default=0)
    if cells > MAX_CELLS:
        raise InputError(
            f"{path}: its sheets span more than {MAX_CELLS:,} cells. "
            "Copy the table to a workbook of its own."
        )


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return " ".join(plain(str(value)).split())
