"""Check the axes that a figure names, the values that it keeps and the limits that it draws."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from pipeline.errors import InputError, either, suggestion
from pipeline.render.figures.catalogue import KEYS, Catalogue
from pipeline.render.vocabulary.terms import VALUES
from pipeline.study.settings.parsers import as_list
from pipeline.study.settings.setting import column_name


def axis_named(
    found: Any, table: str, catalogue: Catalogue, where: str, sampled: bool = False
) -> str:
    """Return the column of an axis that the user named. `sampled` lets it be a sampled one."""
    name = column_name(str(found))
    if name not in catalogue.axes(table) and (table in catalogue.fields or name not in KEYS):
        hint = suggestion(found, map(catalogue.spelling, catalogue.axes(table)))
        usual = [*map(catalogue.spelling, catalogue.swept), *catalogue.keys(table)]
        raise InputError(
            f"{where}: {found!r} is not a setting or a key of the {table} table."
            + (hint or f" Use {either(usual or ['a swept setting'])}.")
        )
    if name in catalogue.swept and catalogue.swept[name].sampled and not sampled:
        raise InputError(
            f"{where}: {found} is sampled, so no two cases share a value. "
            "Use it as x in a figure of kind scatter."
        )
    return name


def parse_filter(
    raw: Any, table: str, catalogue: Catalogue, where: str
) -> tuple[dict[str, tuple[Any, ...]], bool, tuple[str, ...]]:
    """Return the stored values to keep, whether the study lacks any of them, and the warnings.

    A value that the study lacks is no error, since the command line can change a shipped grid.
    """
    if not isinstance(raw, Mapping):
        raise InputError(f"{where}: found {raw!r}. Give settings and values: {{site.zone: V}}.")
    kept, overruled, remarks = {}, False, []
    for key, wanted in _flattened(raw):
        name = axis_named(key, table, catalogue, where)
        here = f"{where}.{key}"
        have = catalogue.values(name)
        values = [_stored(name, value, have, here) for value in _several(wanted, have)]
        present = tuple(value for value in values if value in have or not have)
        lacking = [value for value in values if value not in present]
        if lacking and len(have) > 1 and name != "method":
            unused = "" if present else ", so this filter is not used"
            remarks.append(
                f"{here}: the sweep has no {either(lacking)}{unused}. Use {_some(have)}."
            )
        if present:
            kept[name] = present
        elif len(have) == 1:
            kept[name] = tuple(have)
        overruled |= len(present) < len(values)
    return kept, overruled, tuple(remarks)


def _flattened(raw: Mapping[Any, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in raw.items():
        if isinstance(value, Mapping):
            yield from ((f"{key}.{inner}", item) for inner, item in value.items())
        else:
            yield str(key), value


def _some(values: list[Any]) -> str:
    return either(values if len(values) <= 12 else [*values[:10], "another of its values"])


def _several(wanted: Any, have: list[Any]) -> list[Any]:
    """Return a filter's values as a list. [450, 450] is one value of a setting that takes lists."""
    values = as_list(wanted)
    of_lists = any(str(value).startswith("[") for value in have)
    one = of_lists and all(isinstance(value, int | float) for value in values)
    squares = all(_plain([value, value]) in map(_plain, have) for value in values)
    return [wanted] if one and (_plain(wanted) in map(_plain, have) or not squares) else values


def _stored(name: str, value: Any, have: list[Any], where: str) -> Any:
    """Return a value as the tables store it."""
    known = [*have, *VALUES.get(name, ())]
    if name == "site_zone" and value in range(1, 6):
        value = list(VALUES[name])[value - 1]
    for same in (str, _plain):
        for stored in known:
            if same(stored) == same(value):
                return stored
    for stored in known:  # one number stands for a square section
        if _plain([value, value]) == _plain(stored) or _plain([stored, stored]) == _plain(value):
            return stored
    if isinstance(value, int | float) and name not in VALUES:
        return value
    if not known and name == "kind":
        return str(value)
    hint = suggestion(value, map(str, known))
    if len(have) == 1 and not hint:
        return value
    raise InputError(
        f"{where}: {value!r} is not one of its values."
        + (hint or f" Use {_some(have or ['a number'])}.")
    )


def _plain(value: Any) -> str:
    text = str(list(value) if isinstance(value, tuple) else value).lower()
    return text.replace(".0,", ",").replace(".0]", "]").removesuffix(".0")


def parse_limits(raw: Any, where: str) -> dict[str, float] | None:
    if raw is None:
        return None
    if not isinstance(raw, Mapping) or not all(
        type(value) in (int, float) and math.isfinite(value) for value in raw.values()
    ):
        raise InputError(
            f"{where}: found {raw!r}. Give labels and numbers, such as {{Soft storey: 0.002}}, "
            "or {} for no lines."
        )
    return {str(label): float(value) for label, value in raw.items()}
