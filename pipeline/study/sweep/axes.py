"""The axes of a study. Each is a list of rows, and a case takes one row of every axis."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from pipeline.errors import InputError, shown
from pipeline.study.settings import SETTINGS
from pipeline.study.settings.files import locate
from pipeline.study.settings.keys import parse_setting
from pipeline.study.settings.parsers import named
from pipeline.study.settings.setting import Settings
from pipeline.study.sweep.ranges import axis_values
from pipeline.study.sweep.samples import draw_samples
from seiscore.arrays import Bools, Ints

Rows = list[dict[str, Any]]


@dataclass(frozen=True)
class Axis:
    """`levels[key][codes[key][row]]` is a key's value. `derived` keys come from storey tables."""

    where: str
    size: int
    levels: dict[str, Any]
    codes: dict[str, Ints]
    derived: frozenset[str] = frozenset()
    sampled: bool = False

    def value(self, key: str, row: int) -> Any:
        level = self.levels[key][self.codes[key][row]]
        return level.item() if self.sampled else level

    def has(self, key: str, values: Sequence[Any]) -> Bools:
        """Return a mask of the rows that hold one of these values."""
        wanted = set(values)
        return np.array([level in wanted for level in self.levels[key]])[self.codes[key]]


def axis_of(where: str, rows: Rows, fixed: Settings, derived: frozenset[str] = frozenset()) -> Axis:
    """Return the axis of these rows. One that leaves a key out takes the study's fixed value."""
    levels = {}
    codes: dict[str, Ints] = {}
    for key in dict.fromkeys(key for row in rows for key in row):
        seen: dict[Any, int] = {}
        found = [seen.setdefault(row.get(key, fixed.get(key)), len(seen)) for row in rows]
        levels[key], codes[key] = tuple(seen), np.array(found, dtype=np.int64)
    return Axis(where, len(rows), levels, codes, derived)


def listed_rows(sweep: Mapping[str, Any], fixed: Settings) -> list[tuple[str, Rows]]:
    """Return the rows of every axis but the samples, in the order that numbers the cases."""
    pinned = {
        key: parse_setting(key, raw, "sweep.pinned") for key, raw in sweep.get("pinned", {}).items()
    }
    grid = sweep.get("grid", {})
    axes = [("sweep.together", _together(each, pinned)) for each in sweep.get("together", ())]
    if "table" in sweep:
        axes.append(("sweep.table", _pinned(_table(Path(sweep["table"])), pinned)))
    if sweep.get("variants"):
        rows = [
            {"variant": name, **_parsed(bundle, f"sweep.variants.{name}")}
            for name, bundle in sweep["variants"].items()
        ]
        axes.append(("sweep.variants", _pinned(rows, pinned)))

    storeys = {row.get("building.storeys") for _, rows in axes for row in rows} - {None}
    if "building.storeys" in grid:
        storeys |= set(axis_values("building.storeys", grid["building.storeys"], "sweep.grid", {}))
    elif not storeys:
        storeys = {fixed["building.storeys"]}
    height = {"building.storeys": storeys.pop()} if len(storeys) == 1 else {}
    return [("sweep.grid", _grid(key, raw, height)) for key, raw in grid.items()] + axes


def sample_axis(raw: Mapping[str, Any]) -> Axis:
    """Return the axis of `sweep.samples`, having checked that each setting takes its draws."""
    where = "sweep.samples.settings"
    draws = draw_samples(raw)
    for key, values in draws.items():
        for extreme in (float(values.min()), float(values.max())):
            try:
                value = SETTINGS[key].parse(extreme)
            except InputError as error:
                raise InputError(
                    f"{where}.{key}: among the samples, {error} Bound them with low and high, "
                    "or use a grid."
                ) from None
            if not isinstance(value, float) or not SETTINGS[key].vector:
                raise InputError(f"{where}.{key}: it is not one real number. Put it in a grid.")
    rows = np.arange(len(next(iter(draws.values()))), dtype=np.int64)
    levels = {"sample": rows, **draws}
    return Axis("sweep.samples", len(rows), levels, dict.fromkeys(levels, rows), sampled=True)


def require_one_axis_each(axes: Sequence[Axis]) -> None:
    """Refuse a key that two axes vary, or that must have one value in a study."""
    owners: dict[str, Axis] = {}
    for axis in axes:
        for key in axis.levels:
            if key in SETTINGS and (SETTINGS[key].stage == "run" or not SETTINGS[key].sweepable):
                raise InputError(
                    f"{axis.where}.{key}: it has one value in a study. Set it outside the sweep."
                )
            if (other := owners.setdefault(key, axis)) is not axis:
                first, second = (
                    "building.table" if key in each.derived else each.where
                    for each in (other, axis)
                )
                raise InputError(f"{key}: both {first} and {second} vary it. Keep it in one.")


def _grid(key: str, raw: Any, height: Settings) -> Rows:
    values = axis_values(key, raw, "sweep.grid", height)
    seen = set()
    for value in values:
        if value in seen:
            raise InputError(f"sweep.grid.{key}: {shown(value)} comes twice. Give each value once.")
        seen.add(value)
    return [{key: value} for value in values]


def _together(entries: Mapping[str, Any], pinned: Settings) -> Rows:
    columns = {key: axis_values(key, raw, "sweep.together", {}) for key, raw in entries.items()}
    if len({len(values) for values in columns.values()}) != 1:
        found = ", ".join(f"{len(values)} for {key}" for key, values in columns.items())
        raise InputError(
            f"sweep.together: found {found or 'no settings'}. Give lists of one length, such as "
            "{building: {storeys: [4, 8], column_mm: [400, 550]}}."
        )
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    # Pinning eight storeys brings the column size that goes with eight storeys.
    for key in sorted(pinned.keys() & columns.keys()):
        rows = [row for row in rows if row[key] == pinned[key]] or rows
    return list({tuple(row.values()): row for row in _pinned(rows, pinned)}.values())


def _table(path: Path) -> Rows:
    from pipeline.study.readers.cases_table import read_cases_table

    rows = []
    for cells in named("sweep.table", read_cases_table, path, SETTINGS):
        located = {key: locate(key, raw, path.parent) for key, raw in cells.items()}
        name = {"variant": str(located.pop("variant"))} if "variant" in located else {}
        rows.append(name | named(f"{path}:{cells.line}", _parsed, located, ""))
    if not any(rows):
        raise InputError(f"sweep.table: {path} holds no cases. Give a row under the headings.")
    if len({"variant" in row for row in rows}) > 1:
        raise InputError(f"sweep.table: in {path} only some cases have a variant. Name them all.")
    return rows


def _parsed(bundle: Mapping[str, Any], where: str) -> dict[str, Any]:
    return {key: parse_setting(key, raw, where) for key, raw in bundle.items()}


def _pinned(rows: Rows, pinned: Settings) -> Rows:
    held = {key: value for key, value in pinned.items() if any(key in row for row in rows)}
    return [row | held for row in rows]
