"""Rows that sum up a table and are no part of it. Every reader leaves them out by these rules."""

import re
from collections.abc import Callable
from statistics import fmean

from seiscore.io.tables.numbers import is_number, to_number
from seiscore.io.tables.sheet import Row

_SUM = r"(?:grand|sub)?[ -]?totals?|sum|[\u03a3\u2211]"
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    "mean|average|avg": fmean,
    "max|maximum": max,
    "min|minimum": min,
}
_ANY = "|".join((_SUM, *_STATISTICS))
_SUMS_UP = re.compile(rf"\W*(?:{_ANY})\b|\W*[\u03a3\u2211]|[a-z ]+ totals?\W*$", re.IGNORECASE)
_ONLY_SUM = re.compile(rf"\W*(?:{_SUM})\W*", re.IGNORECASE)
_MAY_BE_SUM = re.compile(r"\W*w\W*$|.*\b(all|overall|whole|net|building|weight|mass)\b", re.I)
_ROUNDING = 1e-3
_FOOT_ROWS = 6


def without_totals(
    rows: list[Row], label: int = 0, any_name: bool = False
) -> tuple[list[Row], tuple[str, ...]]:
    """Return the other rows, and a note if any was left out. Column `label` tells the rows apart.

    With `any_name`, a row may really be called 'Mean' or 'Total infill', so its numbers decide.
    """
    kept: list[Row] = []
    lines = []
    for index, row in enumerate(rows):
        if _is_named_total(row, kept, label, any_name, len(rows) - index <= _FOOT_ROWS):
            lines.append(row.line)
        else:
            kept.append(row)
    # Among cases a blank is a default, and 4, 8, 12 is a usual series.
    if len(kept) > 2 + any_name and _is_unnamed_total(kept[-1], kept[:-1], label):
        lines.append(kept.pop().line)
    where = ", ".join(map(str, sorted(set(lines))[:8]))
    return kept, (f"the totals on line {where} are left out",) if lines else ()


def _is_named_total(row: Row, above: list[Row], label: int, any_name: bool, at_foot: bool) -> bool:
    words = [cell for cell in row.cells if isinstance(cell, str) and _SUMS_UP.match(cell)]
    if not words:
        return False
    name = row.cell(label) or next(cell for cell in row.cells if cell != "")
    if name not in words:  # it may be a remark, or the name of a load case
        return any(map(_ONLY_SUM.fullmatch, words)) and len(above) > 1 and any(_agree(row, above))
    if not any_name or _ONLY_SUM.fullmatch(str(name)):
        return True
    if not at_foot:
        return False
    for form, statistic in _STATISTICS.items():
        if re.match(rf"\W*({form})\b", str(name), re.IGNORECASE):
            return len(above) > 2 and all(_agree(row, above, statistic) or [False])
    return len(above) > 1 and all(_agree(row, above) or [False])


def _is_unnamed_total(row: Row, above: list[Row], label: int) -> bool:
    if row.cell(label) == "":
        return all(each.cell(label) != "" for each in above) and any(_agree(row, above))
    if _MAY_BE_SUM.match(str(row.cell(label))):
        return all(_agree(row, above) or [False])
    if len(above) < 3 or not all(cell == "" or is_number(cell) for cell in row.cells):
        return False
    agree = _agree(row, above)
    return len(agree) > 1 and all(agree)


def _agree(
    row: Row, above: list[Row], statistic: Callable[[list[float]], float] = sum
) -> list[bool]:
    """Return for each number of the row whether the column above gives it, under either mark."""

    def agrees(column: int, mark: str) -> bool:
        own = to_number(row.cells[column], mark)
        found = (to_number(each.cell(column), mark) for each in above)
        values = [value for value in found if value is not None] if own else []
        return bool(own and len(values) > 1 and abs(statistic(values) / own - 1) < _ROUNDING)

    numeric = [column for column, cell in enumerate(row.cells) if is_number(cell)]
    return [agrees(column, ".") or agrees(column, ",") for column in numeric]
