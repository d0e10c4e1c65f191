"""A table of the document tree, before it becomes HTML, Word, LaTeX, a workbook or plain text."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pipeline.render.vocabulary.text import FIGURES, decimals_for, fixed

Cell = str | int | float | None


def cell(value: Any) -> Cell:
    """Return a plain Python value, or None for one that is missing or infinite."""
    if type(value) in (str, int):  # the commonest first: a table may have 100,000 cells
        return value
    if type(value) is float:
        return value if math.isfinite(value) else None
    if pd.isna(value) or value in (np.inf, -np.inf):
        return None
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | np.integer):
        return int(value)
    return float(value) if isinstance(value, float | np.floating) else str(value)


class Column:
    """A heading and its cells. Without `decimals`, the largest cell shows `figures` figures.

    formatter: writes the numbers of a column that mixes units, where no count of decimals suits.
    in_csv: stands in for it in the CSV file, where a released name must stay.
    trusted: no user wrote its text, so the CSV file keeps one such as the sense `+` as it is.
    """

    def __init__(
        self,
        heading: str,
        values: Iterable[Any],
        decimals: int | None = None,
        *,
        signed: bool = False,
        figures: int = FIGURES,
        formatter: Callable[[float], str] | None = None,
        in_csv: "Column | None" = None,
        trusted: bool = False,
    ) -> None:
        self.in_csv = in_csv
        self.trusted = trusted
        self.heading = heading
        plain = values.tolist() if isinstance(values, pd.Series | np.ndarray) else values
        self.cells = [cell(value) for value in plain]
        self.signed = signed
        self.formatter = formatter
        sizes = [abs(value) for value in self.cells if isinstance(value, float)]
        self.decimals = (
            decimals_for(max(sizes, default=0), figures) if decimals is None else decimals
        )
        lengths = [len(value) for value in self.cells if isinstance(value, str)]
        self.numeric = not lengths
        self.longest = max(lengths, default=0)  # of its text

    def text(self, row: int) -> str:
        value = self.cells[row]
        if value is None:
            return "-" if self.numeric else ""
        if isinstance(value, float) and self.formatter:
            return self.formatter(value)
        if isinstance(value, float):
            return fixed(value, self.decimals, self.signed)
        return str(value)


@dataclass(frozen=True)
class Table:
    """Columns of equal length under a caption.

    `name` is the stem of its files. `marked` rows (the baseline, a total) print in bold.
    `printed` are the rows that go on paper when the table is too long for it.
    """

    caption: str
    columns: list[Column]
    name: str = ""
    note: str = ""
    formula: str = ""
    clause: str = ""
    marked: tuple[int, ...] = ()
    printed: tuple[int, ...] | None = None

    @property
    def n_rows(self) -> int:
        return len(self.columns[0].cells)

    def lines(self) -> list[tuple[list[str], bool]]:
        """Return the text of each printed row, and whether it is marked."""
        rows = range(self.n_rows) if self.printed is None else self.printed
        return [([column.text(row) for column in self.columns], row in self.marked) for row in rows]

    def thinned(self, most: int, ending: str = "") -> "Table":
        """Return the table with about `most` evenly spaced rows printed, and the marked ones."""
        if len(self.printed or self.columns[0].cells) <= most:
            return self
        spaced = np.linspace(0, self.n_rows - 1, most).round().astype(int).tolist()
        printed = tuple(sorted({*spaced, *self.marked}))
        ending = ending or f"rows are printed; {self.name}.csv has them all."
        note = f"{len(printed)} of {self.n_rows:,} {ending}"
        earlier = re.sub(r"\d+ of [\d,]+ rows are printed; .*", "", self.note)
        return replace(self, printed=printed, note=f"{earlier.strip()} {note}".strip())


def floor_table(caption: str, columns: list[Column], **more: Any) -> Table:
    """Return a table with the roof first and the floors numbered. Cells run from the bottom up."""
    count = len(columns[0].cells)
    columns = [Column("Floor", range(1, count + 1)), *columns]
    return Table(caption, columns, printed=tuple(reversed(range(count))), **more)
