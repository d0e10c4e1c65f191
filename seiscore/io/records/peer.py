"""PEER AT2: a few lines of prose, one with NPTS and DT in either order, then the values."""

import re

from seiscore.io.records.header import read_header
from seiscore.io.records.record import Request, Trace
from seiscore.io.records.values import line_values, listed_values
from seiscore.io.records.vertical import header_says_vertical

_SIZES = re.compile(r"\bNPTS\b.{0,40}\bDT\b|\bDT\b.{0,40}\bNPTS\b", re.IGNORECASE)
_TITLE = re.compile(r"\bPEER\b|PACIFIC ENG|TIME (SERIES|HISTORY) IN UNITS", re.IGNORECASE)
_VALUE = re.compile(r"\s*[-+]?\d*[.,]\d|\s*[-+]?\d+(\s+[-+.\d]|\s*$)")


def read_peer(lines: list[str], request: Request) -> Trace | None:
    sizes = next((i for i, line in enumerate(lines[:60]) if _SIZES.search(line)), None)
    if sizes is None or not any(_TITLE.search(line) for line in lines[:sizes]):
        return None
    start = next((i for i in range(sizes + 1, len(lines)) if _VALUE.match(lines[i])), len(lines))
    per_line = len(line_values(lines[start]) or ()) if start < len(lines) else 0
    if per_line == 2:
        return None  # the header was kept over columns of time and acceleration
    header = read_header(request, list(enumerate(lines[:start], 1)))
    if header.other_quantity:
        request.refuse_quantity(*header.other_quantity)
    values = listed_values(request, lines, start)
    count = header.count
    if count and 0 < values.size - count < per_line and not values[count:].any():
        values = values[:count]  # older files fill their last line with zeros
    vertical = header_says_vertical(lines[:sizes])
    return Trace("PEER AT2", values, header.dt_s, header.unit, count, "", header.notes, vertical)
