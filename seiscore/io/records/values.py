"""Values that run along the lines of a Fortran listing, where neighbours may touch."""

import re

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.records.record import Request
from seiscore.io.tables.numbers import to_number
from seiscore.io.text import quoted

_LISTING = re.compile(r"[-+.\dEeDd \t]+")
_BETWEEN_VALUES = re.compile(r"(?<=\d)(?=[-+]\d*\.\d)|(?<=[EeDd][-+]\d\d)(?=\d?\.\d)")


def spaced(line: str) -> str:
    """Return the line with a space wherever a sign or an exponent's end starts the next value."""
    return _BETWEEN_VALUES.sub(" ", line) if _LISTING.fullmatch(line) else line


def number(text: str) -> float | None:
    """Return a word's value. Listings never group thousands, so a comma is a decimal mark."""
    return to_number(text.strip().replace(",", "."), ".")


def line_values(line: str, field: int | None = None) -> list[float] | None:
    """Return one line's values, or None. `field` is the width to cut at if they still touch."""
    line = line.rstrip(" \t,;")
    commas_separate = "." in line or ", " in line
    words = spaced(re.sub("[,;]" if commas_separate else ";", " ", line)).split()
    values = [number(word) for word in words]
    if None in values and field:
        line = line.rjust(-(-len(line) // field) * field)
        values = [number(line[start : start + field]) for start in range(0, len(line), field)]
    found = [value for value in values if value is not None]
    return found if len(found) == len(values) else None


def one_per_line(lines: list[str]) -> list[str]:
    """Return a record typed on a single line as one value a line, and any other as it is."""
    long = [index for index, line in enumerate(lines[:200]) if len(line) > 200]
    if (
        len(lines) > 200
        or len(long) != 1
        or [i for i, line in enumerate(lines) if line_values(line)] != long
    ):
        return lines
    (at,) = long
    return [*lines[:at], *map(repr, line_values(lines[at]) or ()), *lines[at + 1 :]]


def listed_values(
    request: Request,
    lines: list[str],
    start: int,
    stop: int | None = None,
    field: int | None = None,
) -> Floats:
    """Return the values of lines[start:stop]. Prose may follow them, but not interrupt them."""
    listed = filter(_LISTING.fullmatch, lines[start:stop])
    request.limit_points(sum(len(line.split()) for line in listed))  # far quicker than reading them
    values: list[float] = []
    prose = None
    for index, line in enumerate(lines[start:stop], start):
        found = line_values(line, field)
        if found is None:
            prose = index if prose is None else prose
        elif found and prose is not None:
            request.refuse(
                prose + 1,
                f"found {quoted(lines[prose])} among the values. "
                "Correct the line or download the file again.",
            )
        else:
            values += found
    return np.array(values)
