"""A storey table: heights or elevations, weights or masses, and stiffnesses."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from pipeline.errors import InputError, either
from pipeline.study.readers.storeys.choice import require_plain_weight
from pipeline.study.readers.storeys.exported import StoreyRows, one_row_a_storey
from pipeline.study.readers.storeys.heights import interpret_heights, is_base, storey_heights
from pipeline.study.readers.storeys.layout import Layout, find_layout
from pipeline.study.readers.storeys.order import require_one_storey_a_row, top_is_first
from pipeline.study.readers.storeys.quantities import Quantity, read_quantities
from seiscore.arrays import Floats
from seiscore.io.tables.read import parse_one_sheet, read_sheets
from seiscore.io.tables.sheet import Sheet, cell_text
from seiscore.io.text import MEGABYTE, quoted

MAX_BYTES = 5 * MEGABYTE
MAX_ROWS = 1000

_SETTING_AND_HEADING = {
    "height": ("building.storey_height_m", "Height (m)"),
    "weight": ("building.floor_weights_kn", "Weight (kN)"),
    "stiffness": ("building.storey_stiffness_kn_m", "Stiffness (kN/m)"),
    "stiffness_y": ("building.storey_stiffness_y_kn_m", "Stiffness y (kN/m)"),
}
# The tables of an ETABS workbook that give each quantity, the best first.
_ETABS_TABLES = (
    ("story definitions", "story data"),
    ("mass summary by story", "mass summary by diaphragm", "centers of mass and rigidity"),
    ("story stiffness",),
)


@dataclass(frozen=True)
class StoreyTable:
    """From the bottom up, in m, kN and kN/m. `notes` say how the file was read."""

    labels: tuple[str, ...]
    columns: dict[str, tuple[float, ...]]
    notes: tuple[str, ...]

    @property
    def settings(self) -> dict[str, Any]:
        """Return the settings that the table gives."""
        given = {_SETTING_AND_HEADING[role][0]: values for role, values in self.columns.items()}
        return {"building.storeys": len(self.labels), **given}

    def echo(self) -> list[list[str]]:
        """Return the table as understood: headings, then the storeys from the top down."""
        rows = [
            [str(index + 1), label, *(f"{values[index]:.10g}" for values in self.columns.values())]
            for index, label in enumerate(self.labels)
        ]
        return [
            ["Storey", "In the file", *(_SETTING_AND_HEADING[role][1] for role in self.columns)],
            *rows[::-1],
        ]


def read_storey_table(path: str | Path, settings: Mapping[str, Any]) -> StoreyTable:
    """Return a file's storey table. The building.table_* `settings` decide what it leaves open."""
    path = Path(path)
    sheets = read_sheets(path, MAX_BYTES)
    if (name := settings.get("building.table_sheet")) is not None:
        names = [quoted(sheet.name) for sheet in sheets if sheet.name]
        sheets = [sheet for sheet in sheets if sheet.name.lower() == str(name).lower()]
        if not sheets:
            advice = f"Use {either(names)}." if names else "Leave it out."
            raise InputError(f"building.table_sheet: {path} has no sheet {quoted(name)}. {advice}")
    if len(exported := _etabs_sheets(sheets)) > 1 and not settings.get("building.table_columns"):
        return _joined_sheets(exported, settings)
    sheets = exported if len(exported) == 1 and all(map(_etabs_title, sheets)) else sheets
    advice = "Name one in building.table_sheet."
    return parse_one_sheet(path, sheets, lambda sheet: _storey_table(sheet, settings), advice)


def _etabs_title(sheet: Sheet) -> str:
    found = re.match(r'table: *"?([^"]*)', sheet.rows[0].text().lower()) if sheet.rows else None
    return found[1].strip() if found else ""


def _etabs_sheets(sheets: list[Sheet]) -> list[Sheet]:
    """Return the best sheet of an ETABS workbook for each quantity that it gives."""
    titled = {_etabs_title(sheet): sheet for sheet in sheets}
    if len(titled.keys() - {""}) < sum(bool(_etabs_title(sheet)) for sheet in sheets):
        return []  # one comes twice, so the user must choose
    found = ([titled[title] for title in titles if title in titled] for titles in _ETABS_TABLES)
    return [each[0] for each in found if each]


def _joined_sheets(sheets: list[Sheet], settings: Mapping[str, Any]) -> StoreyTable:
    caseless = {**settings, "building.table_cases": None}
    tables = [
        _storey_table(sheet, settings if _etabs_title(sheet) in _ETABS_TABLES[-1] else caseless)
        for sheet in sheets
    ]
    columns: dict[str, tuple[float, ...]] = {}
    notes: list[str] = []
    for sheet, table in zip(sheets, tables, strict=True):
        if table.labels != tables[0].labels:
            sheet.refuse(
                None,
                f"its storeys are not those of sheet {quoted(sheets[0].name)}. "
                "Export every storey, or name one sheet in building.table_sheet.",
            )
        columns |= table.columns
        notes += [f"Sheet {quoted(sheet.name)}:", *table.notes]
    return StoreyTable(tables[0].labels, columns, tuple(notes))


def _storey_table(sheet: Sheet, settings: Mapping[str, Any]) -> StoreyTable:
    if len(sheet.rows) > MAX_ROWS or max(len(row.cells) for row in sheet.rows) > MAX_ROWS:
        sheet.refuse(None, f"has more than {MAX_ROWS:,} rows or columns. Give one row a storey.")
    layout = find_layout(sheet, settings.get("building.table_columns"))
    if layout.rows and not settings.get("building.table_columns"):
        require_plain_weight(layout)
    quantities = read_quantities(
        layout, settings.get("building.table_units") or (), settings.get("building.table_decimal")
    )
    if not layout.rows or not quantities:
        sheet.refuse(None, "gives no heights, weights or stiffnesses. Give one row a storey.")
    named = layout.roles.index("storey") if "storey" in layout.roles else None
    labels = ["" if named is None else cell_text(row.cell(named)) for row in layout.rows]
    notes = _column_notes(layout, quantities) + [f"{n.capitalize()}." for n in layout.notes]
    table = one_row_a_storey(
        StoreyRows(layout, labels, quantities, notes), settings.get("building.table_cases") or ()
    )
    layout, labels, notes = table.layout, table.labels, table.notes
    quantities = interpret_heights(layout, table.quantities, settings.get("building.table_heights"))
    require_one_storey_a_row(layout, labels)

    rows = list(range(len(labels)))
    if top_is_first(layout, labels, quantities, settings.get("building.table_order")):
        rows.reverse()
        notes.append("The file lists the top storey first.")
    else:
        notes.append("The file lists the lowest storey first.")
    lowest = {role: float(quantity.values[rows[0]]) for role, quantity in quantities.items()}
    base_m = None
    if len(rows) > 1 and is_base(labels[rows[0]], lowest):
        base_m = float(np.nan_to_num(lowest.get("elevation", 0.0)))
        notes.append("The base row is no storey; any weight on it does not shake.")
        rows.pop(0)

    values = {
        role: _required_values(layout, role, quantity, rows)
        for role, quantity in quantities.items()
    }
    heights = storey_heights(layout, [layout.rows[row].line for row in rows], values, base_m)
    if heights is not None:
        values["height"] = heights
    if ("stiffness" in values) != ("stiffness_y" in values):
        values["stiffness"] = values.pop("stiffness_y" if "stiffness_y" in values else "stiffness")
        notes.append("The one stiffness serves both directions.")
    # Twelve digits drop the noise of converting units, so that equal tables are equal.
    columns = {
        r: tuple(float(f"{v:.12g}") for v in values[r]) for r in _SETTING_AND_HEADING if r in values
    }
    return StoreyTable(tuple(labels[row] for row in rows), columns, tuple(notes))


def _column_notes(layout: Layout, quantities: dict[str, Quantity]) -> list[str]:
    read = [
        f"{role.replace('_', ' ')} from {layout.label(quantity.column)} in {quantity.unit.name}"
        for role, quantity in quantities.items()
    ]
    unread = [
        layout.label(column)
        for column, role in enumerate(layout.roles)
        if role == "skip" and layout.headings[column].text
    ]
    return [f"Read {', '.join(read)}.", *([f"Not used: {', '.join(unread)}."] if unread else [])]


def _required_values(layout: Layout, role: str, quantity: Quantity, rows: list[int]) -> Floats:
    for index in rows:
        row, value = layout.rows[index], quantity.values[index]
        line = layout.line(row, quantity.column)
        if layout.sheet.separator == " " and len(row.cells) < len(layout.roles):
            layout.sheet.refuse(
                line, f"{len(row.cells)} values under {len(layout.roles)} headings. Fill each in."
            )
        if not np.isfinite(value) or (value <= 0 and role != "elevation"):
            found = quoted(f"{value / quantity.unit.factor:g}") if np.isfinite(value) else "blank"
            layout.sheet.refuse(
                line,
                f"{layout.label(quantity.column)} is {found}. "
                "Give every storey a number above zero.",
            )
    return quantity.values[rows]
