"""The numbers of a storey table in m, kN and kN/m."""

import re
from dataclasses import dataclass

import numpy as np

from pipeline.study.readers.storeys.choice import refuse_conflicting_columns
from pipeline.study.readers.storeys.layout import Layout, number_and_unit
from pipeline.study.readers.storeys.roles import MEASURES
from seiscore.arrays import Floats
from seiscore.io.tables.numbers import MARKS, decimal_mark, to_number
from seiscore.io.text import quoted
from seiscore.io.units import Unit, find_unit

_BLANK = re.compile(r"[-\u2013\u2014]*|n/?a", re.IGNORECASE)
_DATUM = re.compile(r"(\u00b1|\+/?-) ?0([.,]0*)?")  # the ground level, as drawings mark it
_EXAMPLES = {
    "length": "m or mm",
    "weight": "kN, t, kg, kN-s2/m or tonf-s2/m",
    "stiffness": "kN/m or N/mm",
}


@dataclass(frozen=True)
class Quantity:
    """One value a row, NaN where the cell is blank."""

    column: int
    values: Floats
    unit: Unit


def read_quantities(
    layout: Layout, units: tuple[str, ...], decimal: str | None
) -> dict[str, Quantity]:
    """Return each role's values. `units` serve the columns that state no unit of their own."""
    columns = [index for index, role in enumerate(layout.roles) if role in MEASURES]
    cells = [
        (layout.line(row, column), number_and_unit(row.cell(column))[0])
        for row in layout.rows
        for column in columns
    ]
    advice = "Set building.table_decimal to point or comma."
    mark = MARKS[decimal] if decimal else decimal_mark(layout.sheet, cells, advice)
    given = {unit.measures: unit for unit in map(find_unit, units) if unit}
    stated = {column: _stated_unit(layout, column) for column in columns}
    _check_units(layout, stated, given)
    quantities: dict[str, Quantity] = {}
    for column in columns:
        role = layout.roles[column]
        unit = stated[column] or given[MEASURES[role]]
        values = _values(layout, column, mark, unit)
        first = quantities.setdefault(role, Quantity(column, values, unit))
        if not np.allclose(first.values, values, rtol=5e-3, equal_nan=True):
            refuse_conflicting_columns(layout, role)
    return quantities


def _stated_unit(layout: Layout, column: int) -> Unit | None:
    heading = layout.headings[column]
    in_cells = (find_unit(number_and_unit(row.cell(column))[1]) for row in layout.rows)
    unit = heading.unit or next(filter(None, in_cells), None)
    measures = MEASURES[layout.roles[column]]
    if heading.scaled:
        layout.sheet.refuse(
            None,
            f"{layout.label(column)} has a multiplier that can be read two ways. "
            "Write the numbers in full, or the unit as in (10^3 kN).",
        )
    if unit and unit.measures != measures:
        layout.sheet.refuse(
            None,
            f"{layout.label(column)} is in {unit.name}, which is no {measures}. "
            f"Use a unit such as {_EXAMPLES[measures]}.",
        )
    return unit


def _check_units(layout: Layout, stated: dict[int, Unit | None], given: dict[str, Unit]) -> None:
    lacking = {c: MEASURES[layout.roles[c]] for c, unit in stated.items() if unit is None}
    if unsettled := [column for column, measures in lacking.items() if measures not in given]:
        examples = [_EXAMPLES[measures] for measures in dict.fromkeys(lacking.values())]
        layout.sheet.refuse(
            None,
            f"no known unit for {', '.join(map(layout.label, unsettled))}. Give it "
            f"({'; '.join(examples)}) in the heading, or in building.table_units.",
        )
    for column, unit in stated.items():
        if (
            unit
            and unit.measures not in lacking.values()
            and given.get(unit.measures, unit) != unit
        ):
            layout.sheet.refuse(
                None,
                f"{layout.label(column)} is in {unit.name}, but building.table_units says "
                f"{given[unit.measures].name}. Leave that out, or correct the heading.",
            )


def _values(layout: Layout, column: int, mark: str, unit: Unit) -> Floats:
    values = []
    for row in layout.rows:
        layout.sheet.refuse_error(layout.line(row, column), row.cell(column), layout.label(column))
        cell, spelt = number_and_unit(row.cell(column))
        cell = 0.0 if _DATUM.fullmatch(str(cell)) else cell
        value = np.nan if _BLANK.fullmatch(str(cell)) else to_number(cell, mark)
        own = find_unit(spelt) or unit
        if value is None or own.measures != unit.measures:
            layout.sheet.refuse(
                layout.line(row, column),
                f"{quoted(row.cell(column))} under {layout.label(column)} is not a "
                f"{unit.measures}. Give a number.",
            )
        values.append(value * own.factor)
    return np.array(values)
