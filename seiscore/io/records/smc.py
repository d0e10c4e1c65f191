"""USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, then the values in cm/s2."""

import re

from seiscore.io.records.record import Request, Trace
from seiscore.io.records.values import line_values, listed_values
from seiscore.io.records.vertical import header_says_vertical
from seiscore.io.units import UNITS

_KIND = re.compile(
    r" *[0-5] +(UNKNOWN|(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA"
    r"|FOURIER AMPLITUDE)",
    re.IGNORECASE,
)
_INTEGERS = re.compile(r" *(-?\d+\s+){7}-?\d+\s*")
_NO_REAL = 1e38

# Places in the header, from 0.
_ANGLE_FROM_UP, _COUNT, _SAMPLES_PER_S = 12, 16, 48 + 1


def read_smc(lines: list[str], request: Request) -> Trace | None:
    title = next((i for i, line in enumerate(lines[:30]) if _KIND.match(line)), None)
    start = next((i for i, line in enumerate(lines[:60]) if _INTEGERS.fullmatch(line)), None)
    if title is None or start is None or start < title:
        return None
    kind = " ".join(lines[title].lower().split()[1:3])
    if "accelerogram" not in kind:
        request.refuse_quantity(title + 1, "data of unknown kind" if "unknown" in kind else kind)
    header: list[float] = []
    while len(header) < 98 and start < len(lines):
        found = line_values(lines[start], 15)
        if found is None:
            break
        header += found
        start += 1
    if len(header) != 98:
        request.refuse(
            start, f"the SMC header has {len(header)} numbers, not 98. Download the file again."
        )
    if not 0 < header[_SAMPLES_PER_S] < _NO_REAL:
        request.refuse(
            None, "has no sampling rate: its steps are uneven. Use the corrected accelerogram."
        )
    while start < len(lines) and (
        lines[start].lstrip().startswith("|") or not lines[start].strip()
    ):
        start += 1
    angle = header[_ANGLE_FROM_UP]
    return Trace(
        "USGS SMC",
        listed_values(request, lines, start, field=10),
        1 / header[_SAMPLES_PER_S],
        UNITS["cm/s2"],
        int(header[_COUNT]),
        notes=("uncorrected",) if kind.startswith("un") else (),
        vertical=angle in (0, 180)
        if 0 <= angle <= 180
        else header_says_vertical(lines[title : title + 11]),
    )
