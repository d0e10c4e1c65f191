"""Tables that list a storey several times, as ETABS does: once for each case, step or diaphragm."""

import re
from dataclasses import dataclass, replace

import numpy as np

from pipeline.errors import either
from pipeline.study.readers.storeys.layout import Layout
from pipeline.study.readers.storeys.quantities import Quantity
from seiscore.io.tables.numbers import to_number
from seiscore.io.tables.sheet import cell_text
from seiscore.io.text import folded, quoted, same_spelling

_CASE = r"(output |load )?(case|combo|combination|case combo|pattern)( name)?|load"
_STEP = r"step( type| num(ber)?)?"
_STIFFNESS = {"stiffness": "x", "stiffness_y": "y"}
# Across a case's own direction, shear over drift is a ratio of two numbers that are nearly zero.
_LEAST_CROSS_SHEAR = 0.2
# Gravity cases sway a building a little too.
_LEAST_SHEAR = 0.01


@dataclass(frozen=True)
class StoreyRows:
    """A row for each storey. `notes` say which cases were used."""

    layout: Layout
    labels: list[str]
    quantities: dict[str, Quantity]
    notes: list[str]


def one_row_a_storey(table: StoreyRows, wanted: tuple[str, ...]) -> StoreyRows:
    """Return the table with each stiffness from a load case along it, and the masses summed.

    `wanted` names the load cases that may be used; if it is empty, all may.
    """
    layout = table.layout
    towers = set(_texts(layout, "tower( name)?")) - {""}
    if len(towers) > 1:
        names = either(map(quoted, sorted(towers)))
        layout.sheet.refuse(None, f"lists {len(towers)} towers. Keep the rows of {names}.")
    diaphragms = _texts(layout, r"diaph\w*( name)?")
    cases = _cases(table, wanted)
    if not any(cases) and not any(diaphragms):
        for role in table.quantities:
            _case_for(table, cases, role)
        return table
    if not table.labels[0]:
        layout.sheet.refuse(layout.rows[0].line, "this row names no storey. Give its name.")
    labels = same_spelling(table.labels)
    chosen = {role: _case_for(table, cases, role) for role in table.quantities}
    groups = {role: _by_storey(labels, cases[case]) for role, case in chosen.items()}
    storeys = next(iter(groups.values()))
    quantities = {}
    for role, quantity in table.quantities.items():
        if odd := sorted(groups[role].keys() ^ storeys.keys()):
            layout.sheet.refuse(None, f"{quoted(odd[0])} lacks a row in one case. Give it in each.")
        values = [_storey_value(table, role, groups[role][label], diaphragms) for label in storeys]
        quantities[role] = replace(quantity, values=np.array(values))
    notes = [
        f"The {role.replace('_', ' along ')} is that of {quoted(case)}."
        for role, case in chosen.items()
        if case and role in _STIFFNESS
    ]
    if "weight" in groups and any(len(rows) > 1 for rows in groups["weight"].values()):
        notes.append("The masses of a storey's diaphragms are added, as one rigid floor.")
    rows = [layout.rows[rows[0]] for rows in storeys.values()]
    return StoreyRows(replace(layout, rows=rows), list(storeys), quantities, table.notes + notes)


def _columns(layout: Layout, form: str) -> list[int]:
    return [
        index
        for index, heading in enumerate(layout.headings)
        if layout.roles[index] == "skip" and re.fullmatch(form, heading.name)
    ]


def _texts(layout: Layout, form: str) -> list[str]:
    columns = [index for index in _columns(layout, form) if not layout.headings[index].unit]
    return [" ".join(cell_text(row.cell(i)) for i in columns).strip() for row in layout.rows]


def _cases(table: StoreyRows, wanted: tuple[str, ...]) -> dict[str, list[int]]:
    """Return the rows of each load case's first step. ETABS' later steps add the eccentricity."""
    layout = table.layout
    names, steps = same_spelling(_texts(layout, _CASE)), _texts(layout, _STEP)
    if not any(table.labels) or (len(set(table.labels)) == len(names) and len(set(names)) > 1):
        names = [""] * len(names)  # no storey comes twice, so these are only remarks
    cases: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        rows = cases.setdefault(name, [])
        if not rows or steps[index] == steps[rows[0]]:
            rows.append(index)
    known = {folded(name): name for name in cases if name}
    for name in wanted:
        if folded(name) not in known:
            advice = f"Use {either(map(quoted, known.values()))}." if known else "Leave it out."
            layout.sheet.refuse(
                None, f"has no case {quoted(name)}, which building.table_cases names. {advice}"
            )
    return {known[folded(name)]: cases[known[folded(name)]] for name in wanted} or cases


def _case_for(table: StoreyRows, cases: dict[str, list[int]], role: str) -> str:
    """Return the case that gives a quantity. Several may, if they agree."""
    layout, quantity = table.layout, table.quantities[role]
    fit, along = list(cases), ""
    if role in _STIFFNESS and (
        axis := re.search(r"([xy])$", layout.headings[quantity.column].name)
    ):
        fit, along = _cases_along(table, cases, role, axis[1]), f" along {axis[1]}"
        if not fit:
            layout.sheet.refuse(
                None,
                f"{layout.label(quantity.column)} is no stiffness, because no case in use loads "
                f"the building{along}. Export the table with a case each way. To let one "
                "stiffness serve both, skip this column in building.table_columns.",
            )
    first, *others = (quantity.values[cases[name]] for name in fit)
    for other in others:
        if other.shape != first.shape or not np.allclose(other, first, 5e-3, equal_nan=True):
            layout.sheet.refuse(
                None,
                f"its cases give different values of {layout.label(quantity.column)}. Name the one "
                f"to use{along} in building.table_cases: {either(map(quoted, fit[:12]))}."
                + (" List a case for the other direction too." if along else ""),
            )
    return fit[0]


def _cases_along(table: StoreyRows, cases: dict[str, list[int]], role: str, axis: str) -> list[str]:
    """Return the cases along an axis: by their shears, or else by their stiffnesses and names."""
    across = "y" if axis == "x" else "x"
    own, cross = (_shears(table.layout, cases, each) for each in (axis, across))
    if own is None or cross is None:
        values = table.quantities[role].values
        fit = [name for name, rows in cases.items() if not name or (values[rows] > 0).any()]
        return [name for name in fit if axis in name.lower() or across not in name.lower()]
    least = _LEAST_SHEAR * max(*own.values(), *cross.values())
    fit = [name for name in cases if own[name] >= max(least, _LEAST_CROSS_SHEAR * cross[name])]
    return [name for name in fit if own[name] >= cross[name]] or fit


def _shears(layout: Layout, cases: dict[str, list[int]], axis: str) -> dict[str, float] | None:
    """Return each load case's largest storey shear, or None if the table has no such column.

    Only their ratios are used, so neither the unit nor the decimal mark need be known.
    """
    columns = _columns(layout, rf"(stor\w+ )?(shear|v) ?{axis}")
    if not columns:
        return None
    cells = [row.cell(columns[0]) for row in layout.rows]
    shears = [abs(to_number(cell, ".") or to_number(cell, ",") or 0.0) for cell in cells]
    return {name: max(shears[index] for index in rows) for name, rows in cases.items()}


def _by_storey(labels: list[str], rows: list[int]) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for index in rows:
        groups.setdefault(labels[index], []).append(index)
    return groups


def _storey_value(table: StoreyRows, role: str, rows: list[int], diaphragms: list[str]) -> float:
    """Return one storey's value from the rows of its diaphragms."""
    layout, quantity = table.layout, table.quantities[role]
    values, line = quantity.values[rows], layout.rows[rows[-1]].line
    if len({diaphragms[index] for index in rows}) < len(rows):
        layout.sheet.refuse(line, "this storey has come before. Give it once in each case.")
    if role == "weight":
        return float(values.sum())
    if not np.allclose(values, values[0], 5e-3, equal_nan=True):
        layout.sheet.refuse(
            line,
            f"the diaphragms of one storey differ in {layout.label(quantity.column)}. "
            "Give the storey's value on each.",
        )
    return float(values[0])
