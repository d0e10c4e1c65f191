"""`sweep.exclude` and `sweep.baseline`, which pick out cases by their settings."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pipeline.errors import InputError, either, shown, suggestion
from pipeline.study.readers.study_file import plain_value
from pipeline.study.settings.keys import parse_setting
from pipeline.study.settings.parsers import as_list
from pipeline.study.settings.setting import Settings
from pipeline.study.sweep.axes import Axis
from pipeline.study.sweep.ranges import axis_values
from pipeline.study.sweep.space import CaseSpace, Exclusion


def exclusions(
    sweep: Mapping[str, Any], axes: Sequence[Axis], fixed: Settings, notes: list[str]
) -> list[Exclusion]:
    """Return the entries of `sweep.exclude`. Each leaves out the cases that match all its keys."""
    where = "sweep.exclude"
    found = []
    for entry in sweep.get("exclude", ()):
        exclusion: Exclusion = {}
        applies = True
        for key, raw in entry.items():
            values = _excluded_values(key, raw, axes)
            index = _axis_of(key, axes, where)
            if index is None:
                applies &= fixed[key] in values
            else:
                exclusion[index] = exclusion.get(index, True) & axes[index].has(key, values)
        if not exclusion:
            raise InputError(
                f"{where}: {shown(entry)} names nothing that the sweep varies. Name a swept key."
            )
        if applies and all(rows.any() for rows in exclusion.values()):
            found.append(exclusion)
        elif not entry.keys() & sweep.get("pinned", {}).keys():
            notes.append(f"{where}: {shown(entry)} matches no case, so it leaves none out.")
    return found


def baseline_id(
    sweep: Mapping[str, Any], space: CaseSpace, fixed: Settings, notes: list[str]
) -> int:
    """Return the id of the baseline.

    On each axis it has the first row that `sweep.baseline` names, or else that of the fixed values.
    """
    where = "sweep.baseline"
    axes = space.axes
    allowed = [np.ones(axis.size, dtype=bool) for axis in axes]
    for key, raw in sweep.get("baseline", {}).items():
        value = _variant(raw, axes, where) if key == "variant" else parse_setting(key, raw, where)
        if key in sweep.get("pinned", {}):
            continue
        index = _axis_of(key, axes, where)
        if index is None:
            if value == fixed[key]:
                continue
            raise InputError(f"{where}.{key}: the sweep does not vary it. Remove it from here.")
        rows = allowed[index] & axes[index].has(key, [value])
        # A pin, or another number of storeys under `every`, may have removed that value.
        moved = axes[index].levels.keys() & sweep.get("pinned", {}).keys()
        if rows.any():
            allowed[index] = rows
        elif not moved and sweep.get("grid", {}).get(key) != "every":
            options = either(map(shown, axes[index].levels[key][:12]))
            raise InputError(
                f"{where}.{key}: no case of the sweep has {shown(value)} here. "
                f"Use one of its values, such as {options}."
            )
    case_id = space.case_id(
        [_default_row(axis, rows, fixed) for axis, rows in zip(axes, allowed, strict=True)]
    )
    if len(space.case(case_id)):
        return case_id
    case_id = int(space.shard(0).case_id.min())
    if sweep.get("baseline"):
        notes.append(f"{where}: that case is excluded, so the baseline is case {case_id}.")
    return case_id


def _default_row(axis: Axis, allowed: Any, fixed: Settings) -> int:
    if not axis.sampled and "variant" not in axis.levels:
        key = next(iter(axis.levels))
        if (usual := allowed & axis.has(key, [fixed[key]])).any():
            allowed = usual
    return int(allowed.argmax())


def _excluded_values(key: str, raw: Any, axes: Sequence[Axis]) -> list[Any]:
    if key == "variant":
        return [_variant(name, axes, "sweep.exclude") for name in as_list(raw)]
    try:
        return [parse_setting(key, raw)]  # one value may itself be a list, as bays are
    except InputError:
        return axis_values(key, raw, "sweep.exclude", {})


def _variant(raw: Any, axes: Sequence[Axis], where: str) -> str:
    names = [name for axis in axes for name in axis.levels.get("variant", ())]
    # A name such as 1.50 is text where it is a key, and a number where it is a value.
    for name in [n for n in names if n == raw] or [n for n in names if plain_value(n) == raw]:
        return name
    advice = f"{suggestion(raw, names)} Use {either(names)}." if names else " There are none."
    raise InputError(f"{where}.variant: {shown(raw)} is not a variant of the sweep.{advice}")


def _axis_of(key: str, axes: Sequence[Axis], where: str) -> int | None:
    index = next((index for index, axis in enumerate(axes) if key in axis.levels), None)
    if index is not None and axes[index].sampled:
        raise InputError(f"{where}.{key}: it is sampled, so no value picks out a case. Remove it.")
    return index
