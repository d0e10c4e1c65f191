"""Refusing a table with several candidate columns, and suggesting one if its numbers agree."""

import re

import numpy as np

from pipeline.errors import either
from pipeline.study.readers.storeys.layout import Layout, number_and_unit
from pipeline.study.readers.storeys.roles import is_part_of_weight, is_total_weight, may_be_weight
from seiscore.arrays import Floats
from seiscore.io.tables.numbers import to_number

_PLAIN_WEIGHT = re.compile(r".*\b(seismic|total|lumped|floor|stor\w+)\b.*|(\w+)( [wm]?[ixy]?)?")
_IMPOSED = re.compile(r"\b(ll|il|live|imposed)\b")
_SHARE = re.compile(r"%|0?\.\d|reduced|seismic", re.IGNORECASE)
_BY_HAND = "Or say what each column is in building.table_columns, with skip for one to leave out."


def require_plain_weight(layout: Layout) -> None:
    """Refuse loads that are not plainly the seismic weight, where no other column is."""
    totals = [i for i, heading in enumerate(layout.headings) if is_total_weight(heading)]
    weights = [i for i, role in enumerate(layout.roles) if role == "weight"]
    plain = [i for i in weights if not totals or _PLAIN_WEIGHT.fullmatch(layout.headings[i].name)]
    loads = [i for i, heading in enumerate(layout.headings) if may_be_weight(heading)]
    parts = [i for i in loads if i not in totals]
    if plain or not (parts or totals):
        return
    if len(totals) == 1 and _is_seismic_sum(layout, totals[0], parts):
        best = totals[0]
    elif not totals and len(parts) == 1 and not is_part_of_weight(layout.headings[parts[0]]):
        best = parts[0]
    else:
        layout.sheet.refuse(
            None,
            "no column is plainly the seismic weight: not "
            f"{either(map(layout.label, parts + totals))}. Add one headed 'Seismic weight (kN)', "
            f"with each floor's dead load and the code's share of its imposed load. {_BY_HAND}",
        )
    layout.sheet.refuse(
        None,
        f"no column is headed as the seismic weight. If {layout.label(best)} is that, set "
        f"{_override(layout, 'weight', best)}.",
    )


def refuse_conflicting_columns(layout: Layout, role: str) -> None:
    """Refuse columns that have the same role and different values."""
    rivals = [index for index, each in enumerate(layout.roles) if each == role]
    best = [index for index in rivals if "seismic" in layout.headings[index].name]
    advice = "Keep one, or skip the others in building.table_columns."
    if len(best) == 1:
        advice = f"To use {layout.label(best[0])}, set {_override(layout, role, best[0])}."
    labels = " and ".join(map(layout.label, rivals))
    layout.sheet.refuse(None, f"{labels} each give the {role}, and differ. {advice}")


def _override(layout: Layout, role: str, column: int) -> str:
    roles = ["skip" if each == role else each for each in layout.roles]
    roles[column] = role
    return f'"building.table_columns=[{",".join(roles)}]"'


def _is_seismic_sum(layout: Layout, total: int, parts: list[int]) -> bool:
    """Return whether a total is the seismic weight: not cumulative, nor with all imposed load."""
    values = _numbers(layout, total)
    imposed = [
        index
        for index in parts
        if _IMPOSED.search(layout.headings[index].name)
        and not _SHARE.search(layout.headings[index].text)
    ]
    if not parts:
        steps = np.diff(values)
        return not (((steps > 0).all() or (steps < 0).all()) and values.max() > 1.9 * values.min())
    whole = sum((_numbers(layout, index) for index in parts), np.zeros_like(values))
    if not imposed:
        return bool(np.allclose(values, whole, rtol=5e-3))
    dead = whole - sum(_numbers(layout, index) for index in imposed)
    return bool(((values >= 0.995 * dead) & (values <= 1.005 * (dead + whole) / 2)).all())


def _numbers(layout: Layout, column: int) -> Floats:
    cells = (number_and_unit(row.cell(column))[0] for row in layout.rows)
    return np.array([to_number(cell, ".") or to_number(cell, ",") or 0.0 for cell in cells])
