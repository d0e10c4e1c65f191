"""Numbers with a decimal point or comma, and with Western or Indian grouping.

The mark is settled once for a table, from the cells that can be read only one way.
"""

import math
import re
from collections.abc import Iterable

from seiscore.io.tables.sheet import Cell, Sheet
from seiscore.io.text import quoted

MARKS = {"point": ".", "comma": ","}


def _form(mark: str, groups: str) -> re.Pattern[str]:
    grouped = "|".join(
        rf"[1-9]\d{{0,2}}(?:{gap}\d{{3}})+|[1-9]\d?(?:{gap}\d\d)+{gap}\d{{3}}"
        for gap in (groups, " ", "['\u2019]")
    )
    digits = rf"(?:\d+|{grouped})(?:{mark}\d*)?|{mark}\d+"
    return re.compile(rf"[-+\u2212\u2013]?(?:{digits})(?:[eEdD][-+\u2212]?\d{{1,3}})?", re.ASCII)


_FORMS = {".": _form(r"\.", ","), ",": _form(",", r"\.")}
_COMMON = {" ": "", "'": "", "\u2019": "", "\u2212": "-", "\u2013": "-", "d": "e", "D": "e"}
_PLAIN = {
    ".": str.maketrans({**_COMMON, ",": ""}),
    ",": str.maketrans({**_COMMON, ".": "", ",": "."}),
}


def is_number(cell: Cell) -> bool:
    """Return whether the cell is a number under either decimal mark."""
    return not isinstance(cell, str) or bool(
        _FORMS["."].fullmatch(cell) or _FORMS[","].fullmatch(cell)
    )


def to_number(cell: Cell, mark: str) -> float | None:
    """Return the cell's finite value, or None."""
    if isinstance(cell, str):
        if not _FORMS[mark].fullmatch(cell):
            return None
        cell = float(cell.translate(_PLAIN[mark]))
    return cell if math.isfinite(cell) else None


def decimal_mark(sheet: Sheet, cells: Iterable[tuple[int, Cell]], advice: str) -> str:
    """Return the decimal mark of these (line, cell) pairs.

    `advice` ends the message when none tells.
    """
    proof: dict[str, tuple[int, str]] = {}
    doubt: dict[str, tuple[int, str]] = {}
    for line, cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell):
            fits = [mark for mark, form in _FORMS.items() if form.fullmatch(cell)]
            if len(fits) == 1:
                proof.setdefault(fits[0], (line, cell))
            elif fits:
                doubt.setdefault("," if "," in cell else ".", (line, cell))
    if len(proof) == 2:
        (first_line, first), (line, second) = proof.values()
        sheet.refuse(
            line,
            f"{quoted(second)} and {quoted(first)} on line {first_line} use different decimal "
            "marks. Write every number the same way.",
        )
    if proof:
        return next(iter(proof))
    # Semicolons are what a spreadsheet writes where the point groups thousands.
    if unsettled := doubt.get(",") or (sheet.separator == ";" and doubt.get(".")):
        line, cell = unsettled
        sheet.refuse(
            line,
            f"{quoted(cell)} may mean {to_number(cell, '.'):g} or {to_number(cell, ','):g}, "
            f"and no other number shows the decimal mark. {advice}",
        )
    return "."
