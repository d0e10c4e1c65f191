"""What a section of the sheet is made of.

A section is a module with `section(analysis) -> Section | None`. It computes nothing: results come
from `analysis`, and formulas and clauses from `seiscore`. Steps, and a table's formula and
headings, are set in the notation of `seiscore.working`; all other text stays as it is.
"""

from dataclasses import dataclass
from typing import Any

from pipeline.render.findings.table import Column, Table
from pipeline.render.report.pages import Picture
from seiscore.working import Step

__all__ = ["Block", "Column", "Heading", "Picture", "Section", "Table", "Text", "floor_table"]


def floor_table(caption: str, columns: list[Column], **more: Any) -> Table:
    """Columns that run from the lowest floor up, numbered and printed with the roof first."""
    count = len(columns[0].cells)
    columns = [Column("Floor", range(1, count + 1)), *columns]
    return Table(caption, columns, printed=tuple(reversed(range(count))), **more)


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Text:
    text: str


Block = Step | Heading | Text | Table | Picture


@dataclass(frozen=True)
class Section:
    title: str
    blocks: list[Block]
