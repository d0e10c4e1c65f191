"""The axes of a study for the page: each value's words, its look, and how a figure names it."""

import json
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import yaml

from pipeline.engine.compute.tables.derived import DERIVED
from pipeline.render.explorer.case_subset import Neighbourhood
from pipeline.render.explorer.packing import Json, packed
from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.looks import Look, look_in
from pipeline.render.figures.marks import is_numeric
from pipeline.render.figures.spec import MAX_SERIES
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import one_line
from pipeline.study.sweep.study import SweptColumn
from seiscore.arrays import Ints

# plotly's names for matplotlib's markers.
_SYMBOLS = {
    "s": "square", "^": "triangle-up", "D": "diamond", "v": "triangle-down", "P": "cross",
    "X": "x", "o": "circle", "*": "star", "<": "triangle-left", ">": "triangle-right",
    "h": "hexagon", "p": "pentagon",
}  # fmt: skip
_WORD = re.compile(r"[A-Za-z][A-Za-z0-9_]*")


def axes_data(catalogue: Catalogue, near: Neighbourhood) -> list[Json]:
    """Return the axes in the order that numbers the cases.

    `codes` and `numbers` follow an axis's `rows`.
    """
    found = []
    for index, (axis, rows) in enumerate(zip(near.axes, near.offered, strict=True)):
        own = [column for column in catalogue.swept.values() if column.axis == index]
        if axis.sampled:
            columns = [_sampled(catalogue, c, axis.codes[c.key][rows]) for c in own]
        else:
            columns = [_listed(catalogue, c, axis.codes[c.key][rows]) for c in own]
            for column in own:
                if column.name == "infill_pattern" and catalogue.patterns_are_letters:
                    columns += _counts(catalogue, column, axis.codes[column.key][rows])
        found.append(
            {
                "size": axis.size,
                "sampled": axis.sampled,
                "rows": packed(rows),
                "base": int(rows.searchsorted(near.base[index])),
                "columns": columns,
            }
        )
    return found


def coded_column(catalogue: Catalogue, name: str, values: Sequence[Any], codes: Ints) -> Json:
    """Return a column whose rows have the `values` at `codes`, or none at -1.

    Levels are in order.
    """
    used = {values[code] for code in np.unique(codes[codes >= 0]).tolist()}
    known = [value for value in (*catalogue.values(name), *values) if value in used]
    levels = labels.ordered(name, known)
    place = {value: index for index, value in enumerate(levels)}
    shown = [labels.UNSET if value is None else value for value in levels]
    label, numeric = catalogue.label(name), is_numeric(name, shown)
    data = heading(catalogue, name) | {
        "codes": packed(np.array([*(place.get(value, -1) for value in values), -1])[codes]),
        "labels": [one_line(labels.value_label(name, value)) for value in shown],
        "phrases": [one_line(labels.value_phrase(name, value, label)) for value in shown],
        "literals": list(map(literal, levels)),
        "at": [value * labels.scale(name) for value in levels] if numeric else None,
        "looks": None,
    }
    if words := catalogue.key_words.get(name):
        data["labels"] = data["phrases"] = [words.get(each, each) for each in levels]
    if len(levels) <= MAX_SERIES:
        data["looks"] = [look_data(look_in(catalogue, name, each, shown, {})) for each in shown]
    return data


def heading(catalogue: Catalogue, name: str) -> Json:
    label = catalogue.label(name)
    return {
        "name": name,
        "key": catalogue.spelling(name),
        "words": labels.words(name, label),
        "label": labels.axis_label(name, label),
        "unit": labels.unit(name),
    }


def look_data(look: Look) -> Json:
    colour = look.colour  # matplotlib's: a code, a grey's level in quotes, or red, green and blue
    if colour[0] != "#":
        parts = [float(colour)] * 3 if isinstance(colour, str) else colour
        colour = "#" + "".join(f"{round(255 * part):02x}" for part in parts)
    return {"colour": colour, "symbol": _SYMBOLS[look.marker], "dashes": look.dashes}


def literal(value: Any) -> str:
    """Return a stored value as YAML that reads back the same, on one line and within braces."""
    if isinstance(value, float):
        return np.format_float_positional(value, trim="-")
    if not isinstance(value, str):
        return json.dumps(value)
    if _WORD.fullmatch(value) and (len(value) > 5 or yaml.safe_load(value) == value):
        return value
    return yaml.safe_dump(value, default_style='"', allow_unicode=True, width=2**30).rstrip("\n")


def _listed(catalogue: Catalogue, column: SweptColumn, codes: Ints) -> Json:
    pooled = column.key in catalogue.study.pooled
    return coded_column(catalogue, column.name, column.values, codes) | {"pooled": pooled}


def _sampled(catalogue: Catalogue, column: SweptColumn, codes: Ints) -> Json:
    values = np.asarray(catalogue.study.stored[column.name], float)[codes]
    return heading(catalogue, column.name) | {"numbers": packed(values * labels.scale(column.name))}


def _counts(catalogue: Catalogue, pattern: SweptColumn, codes: Ints) -> list[Json]:
    """Return what a figure can count in patterns that are written as letters."""
    found = []
    for name in catalogue.counts:
        own, counts = pd.factorize(DERIVED[name].find(pd.Series(pattern.values)))
        data = coded_column(catalogue, name, [int(count) for count in counts], own[codes])
        found.append(data | {"derived": True})
    return found
