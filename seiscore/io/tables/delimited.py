"""Text split into cells at tabs, semicolons, bars, commas or spaces."""

import csv
import re

from seiscore.errors import InputError
from seiscore.io.tables.numbers import is_number
from seiscore.io.tables.sheet import Cell, Row, Sheet, trimmed

MAX_LINE = 100_000
MAX_CELLS = 3_000_000
SEPARATORS = ("\t", ";", "|", ",")

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_RULE = re.compile(r"[-=+|:_~ \t]{3,}|```\w*")
_COMMENT = re.compile(r" *(#+(?![A-Z/0]+[!?]|N/A|[#,;\t])|%|//|!) *")
_WORD = re.compile(r'"[^"]*"|\S+')
_NUMBERED = re.compile(r"stor(e?y)|floor|level", re.IGNORECASE)
_FRACTION_ALONE = re.compile(r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?")


def split_text(text: str, source: str) -> Sheet:
    """Return a text table's cells, under the separator that makes most sense of its numbers."""
    if sum(map(text.count, SEPARATORS)) > MAX_CELLS or len(text.split()) > MAX_CELLS:
        raise InputError(
            f"{source}: has more than {MAX_CELLS:,} cells. Keep only the columns needed."
        )
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise InputError(
                f"{source}:{number}: longer than {MAX_LINE:,} characters. Give one row a line."
            )
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = ""
    lines = ["" if _RULE.fullmatch(line) else line for line in lines]
    lines = [_uncommented(line) for line in lines]
    separator = declared[1] if declared else _separator([line for line in lines if line.strip()])
    rows = trimmed(_rows(lines, separator))
    if separator == "\t" and _padded_with_tabs(rows):
        rows = [Row(row.line, [cell for cell in row.cells if cell != ""]) for row in rows]
    return Sheet(source, rows, separator)


def _uncommented(line: str) -> str:
    """Return a comment's words, which are often the headings. Numbers commented out are dropped."""
    mark = _COMMENT.match(line)
    if not mark:
        return line
    rest = line[mark.end() :]
    return rest if len(re.findall(r"[^\W\d_]", rest)) > len(re.findall(r"\d", rest)) / 2 else ""


def _rows(lines: list[str], separator: str) -> list[Row]:
    if separator == " ":
        return [Row(number, _words(line)) for number, line in enumerate(lines, 1)]
    rows, index = [], 0
    while index < len(lines):
        # A quoted heading may hold line breaks; a stray quote in prose must not swallow the table.
        span = 1
        if lines[index].count('"') % 2 and re.search(f'(^|{re.escape(separator)})"', lines[index]):
            ends = [n for n, line in enumerate(lines[index + 1 : index + 9], 2) if _odd(line)]
            span = ends[0] if ends else 1
        rows.append(Row(index + 1, _fields(" ".join(lines[index : index + span]), separator)))
        index += span
    return rows


def _odd(line: str) -> bool:
    return line.count('"') % 2 == 1


def _fields(line: str, separator: str) -> list[Cell]:
    if '"' not in line:
        fields = line.split(separator)
    else:
        fields = next(csv.reader([line[:MAX_LINE]], delimiter=separator, skipinitialspace=True))
    return [field.strip() for field in fields]


def _words(line: str) -> list[Cell]:
    """Return a row of numbers word by word, its label in one cell. Any other line stays whole."""
    words = [word.strip('"') for word in _WORD.findall(line)] if '"' in line else line.split()
    first = next((i for i, word in enumerate(words) if is_number(word)), len(words))
    if first == 0:
        return list(words)
    if first == len(words) or not all(is_number(word) or word == "-" for word in words[first:]):
        return [line.strip()]
    if first == 1 and _NUMBERED.fullmatch(words[0]) and not _counts(words[1:]):
        first = 2  # 'Storey 4' is one label, but 'Storey 1 2 3' heads a table that runs across
    return [" ".join(words[:first]), *words[first:]]


def _counts(words: list[str]) -> bool:
    runs = [[str(start + n) for n in range(len(words))] for start in (0, 1)]
    return words in runs or words[::-1] in runs


def _separator(lines: list[str]) -> str:
    sample = lines if len(lines) <= 400 else lines[:300] + lines[-100:]
    sample = [line[:2000] for line in sample]
    body = [line for line in sample if re.search(r"\d", line)] or sample
    present = [mark for mark in SEPARATORS if 2 * sum(mark in line for line in body) >= len(body)]
    if "," in present and _one_column_of_decimal_commas(sample):
        present.remove(",")
    share = {mark: _numeric_share(sample, mark) for mark in [*present, " "]}
    best = max(present, key=share.__getitem__, default=" ")
    return " " if share[" "] > max(share[best], 0.5) else best


def _numeric_share(lines: list[str], separator: str) -> float:
    """Return the fraction of the digits that end up in cells that are numbers."""
    cells = [str(cell) for row in _rows(lines, separator) for cell in row.cells]
    digits = [(sum(map(str.isdigit, cell)), is_number(cell)) for cell in cells]
    return sum(count for count, whole in digits if whole) / max(sum(n for n, _ in digits), 1)


def _one_column_of_decimal_commas(lines: list[str]) -> bool:
    """Return whether each comma is a decimal mark: in '0,0063', but not under 'height,weight'."""
    numeric = [line for line in lines if _FRACTION_ALONE.fullmatch(line.strip())]
    if 2 * len(numeric) <= len(lines):
        return False
    above = lines[: lines.index(numeric[0])]
    return any(re.search(r",0\d|-0,", line) for line in numeric) or not (above and "," in above[-1])


def _padded_with_tabs(rows: list[Row]) -> bool:
    """Return whether tabs were repeated to line columns up, so that blank cells mean nothing."""
    filled = [tuple(i for i, cell in enumerate(row.cells) if cell != "") for row in rows]
    most = max(map(len, filled), default=0)
    return len({places[-1] for places in filled if len(places) == most}) > 1
