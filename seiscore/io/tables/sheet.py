"""Rows of cells, each with the line that it came from."""

import re
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from seiscore.errors import InputError

# A workbook's numbers stay numbers: they have no decimal mark to settle.
Cell = str | float

UNCALCULATED = "#UNCALCULATED!"
_ERROR = re.compile(r"#(N/A|[A-Z_/0]+[!?]|#+)|Err:\d{3}")


class Row(NamedTuple):
    line: int
    cells: list[Cell]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""

    def text(self) -> str:
        return " ".join(cell_text(cell) for cell in self.cells if cell != "")


@dataclass(frozen=True)
class Sheet:
    """A table with no blank row or blank last cell. `separator` is empty for a workbook."""

    source: str
    rows: list[Row]
    separator: str = ""
    name: str = ""

    def refuse(self, line: int | None, message: str) -> NoReturn:
        where = f"{self.source}:{line}" if line else self.source
        raise InputError(f"{where}: {message}")

    def refuse_error(self, line: int, cell: Cell, column: str) -> None:
        """Refuse a cell whose formula gave no value. `column` says where it is in the line."""
        if cell == UNCALCULATED:
            self.refuse(
                line,
                f"the cell under {column} is a formula with no saved value. "
                "Open the workbook in Excel, recalculate and save it.",
            )
        if is_error(cell):
            self.refuse(line, f"the cell under {column} holds the error '{cell}'. Correct it.")


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell))


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def trimmed(rows: list[Row]) -> list[Row]:
    """Return the rows without blank ones, blank cells at their ends, or a blank left margin."""
    for row in rows:
        while row.cells and row.cells[-1] == "":
            row.cells.pop()
    rows = [row for row in rows if row.cells]
    margin = min(
        (next(i for i, cell in enumerate(row.cells) if cell != "") for row in rows), default=0
    )
    return [Row(row.line, row.cells[margin:]) for row in rows] if margin else rows
