"""ESM and ITACA (DYNA): lines of KEY: value, then one value a line."""

import re

from seiscore.io.records.record import Request, Trace
from seiscore.io.records.values import line_values, listed_values, number
from seiscore.io.records.vertical import is_vertical_word
from seiscore.io.units import find_unit

_ENTRY = re.compile(r" *([A-Za-z][\w/^]*) *:(.*)")


def read_esm(lines: list[str], request: Request) -> Trace | None:
    entries = {
        found[1].upper(): (line, found[2].strip())
        for line, text in enumerate(lines[:200], 1)
        if (found := _ENTRY.match(text))
    }
    if not {"SAMPLING_INTERVAL_S", "NDATA"} <= entries.keys():
        return None
    line, kind = entries.get("DATA_TYPE", (None, ""))
    if "SPECTR" in kind.upper() or not (kind.upper().startswith("ACC") or not kind):
        request.refuse_quantity(line, kind.lower()[:60])
    line, spelt = entries.get("UNITS", (None, ""))
    unit = find_unit(spelt)
    if unit and unit.measures != "acceleration":
        request.refuse_quantity(line, "raw counts" if unit.name == "counts" else unit.measures)
    after = range(entries["NDATA"][0], len(lines))
    start = next((index for index in after if line_values(lines[index])), len(lines))
    count = number(entries["NDATA"][1])
    stream = entries.get("STREAM", (None, ""))[1]
    return Trace(
        "ESM",
        listed_values(request, lines, start),
        number(entries["SAMPLING_INTERVAL_S"][1]),
        unit,
        None if count is None else int(count),
        vertical=stream.upper().endswith("Z") or is_vertical_word(stream),
    )
