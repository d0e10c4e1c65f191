"""Plain text that any console can print, whatever its encoding and whatever a user typed."""

from __future__ import annotations

import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from pipeline.render.vocabulary.text import one_line

if TYPE_CHECKING:
    from pipeline.render.document.nodes import Table

USUAL, WIDEST = 80, 100
LONGEST_CELL = 44
GAP = "  "
# Our own symbols, for a console that lacks them. Other characters print as their escapes.
_SPELLED = {
    "\N{MULTIPLICATION SIGN}": "x",
    "\N{MIDDLE DOT}": ".",
    "\N{SUPERSCRIPT TWO}": "2",
    "\N{SUPERSCRIPT THREE}": "3",
    "\N{DEGREE SIGN}": " deg",
    "\N{LEFT DOUBLE QUOTATION MARK}": '"',
    "\N{RIGHT DOUBLE QUOTATION MARK}": '"',
}


def say(text: str = "") -> None:
    """Print one line as it is, so that a path can be copied."""
    print(_printable(text))


def wrapped(text: str, bullet: str = "") -> list[str]:
    """Return a paragraph, broken between words to suit the console."""
    lines = textwrap.wrap(
        _printable(text).replace(" %", "\0%"),  # a number stays with its per cent sign
        max(min(_columns(), WIDEST) - 1, 30),
        initial_indent=bullet,
        subsequent_indent=" " * len(bullet),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def bulleted(title: str, sentences: Sequence[str]) -> list[str]:
    """Return a blank line, a title and a list; or nothing if there are no sentences."""
    lines = [line for sentence in sentences for line in wrapped(sentence, "  - ")]
    return ["", title, *lines] if lines else []


def height(lines: Iterable[str]) -> int:
    """Return the number of rows that these lines take, since the console folds a long one."""
    return sum(max(1, -(-len(line) // _columns())) for line in lines)


def _columns() -> int:
    return shutil.get_terminal_size((USUAL, 24)).columns


def table_lines(table: Table) -> list[str]:
    """Return a table in columns under its caption. A number is never cut or wrapped."""
    rows = [[_shortened(_printable(text)) for text in texts] for texts, _ in table.lines()]
    headings, widths = [], []
    for index, column in enumerate(table.columns):
        heading = _printable(column.heading)
        widths.append(max(map(len, [*heading.split(), *(row[index] for row in rows)]), default=1))
        headings.append(textwrap.wrap(heading, max(widths[-1], 1), break_on_hyphens=False))
    depth = max(map(len, headings))
    top = zip(*([""] * (depth - len(lines)) + lines for lines in headings), strict=True)
    lines = ["", *wrapped(table.caption)]
    for row in (*top, ["-" * width for width in widths], *rows):
        cells = (
            text.rjust(width) if column.numeric else text.ljust(width)
            for text, width, column in zip(row, widths, table.columns, strict=True)
        )
        lines.append(GAP + GAP.join(cells).rstrip())
    return [*lines, *wrapped(table.note, GAP)]


def _printable(text: str) -> str:
    text = one_line(text)
    encoding = getattr(sys.stdout, "encoding", None) or "ascii"
    if not encoding.lower().startswith("utf"):
        text = text.translate(str.maketrans(_SPELLED))
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _shortened(text: str) -> str:
    return text if len(text) <= LONGEST_CELL else text[: LONGEST_CELL - 3] + "..."
