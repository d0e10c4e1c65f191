"""The settings in words, for --help, the settings page and the JSON Schema."""

import ast
import inspect
import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from pipeline.study.settings import GROUP_CLASSES, SETTINGS
from pipeline.study.settings.conditions import ON_GRID
from pipeline.study.settings.parsers import Schema
from pipeline.study.settings.setting import Group


def meaning(key: str) -> str:
    """Return the docstring below a setting's field, as one line of Markdown."""
    group, _, name = key.partition(".")
    owner = next(part for part in GROUP_CLASSES[group].__mro__ if name in vars(part))
    return _docstrings(owner)[name]


def allowed(key: str) -> str:
    """Return the words and the ranges of numbers that a setting takes, in Markdown."""
    return ", ".join(dict.fromkeys(_forms(SETTINGS[key].parse.schema)))


def idle_when(key: str) -> str:
    """Return each reason for which a setting may have no effect."""
    # A setting of the grid is refused beside a model file, and so is never idle for that reason.
    reasons = (condition.reason for condition in SETTINGS[key].when if condition is not ON_GRID)
    return "; ".join(dict.fromkeys(reasons))


def plain_text(markdown: str) -> str:
    """Return Markdown as plain text."""
    return re.sub(r"\[([^][]+)\]\([^)]+\)", r"\1", markdown).replace("`", "")


@cache
def _docstrings(group: type[Group[object]]) -> dict[str, str]:
    """Return the docstrings of a group's fields, from its source: Python does not keep them."""
    (source,) = ast.parse(inspect.getsource(group)).body
    return {
        ast.unparse(field.targets[0]): " ".join(ast.literal_eval(below.value).split())
        for field, below in pairwise(ast.iter_child_nodes(source))
        if isinstance(field, ast.Assign) and isinstance(below, ast.Expr)
    }


def _forms(schema: Schema) -> Iterator[str]:
    for form in schema.get("anyOf", [schema]):
        yield from (f"`{word}`" for word in form.get("enum", ()))
        if form.get("type") == "boolean":
            yield from ("`true`", "`false`")
        if "minimum" in form:
            unit = form.get("unit", "").replace("fraction", "")
            yield f"{_short(form['minimum'])} to {_short(form['maximum'])} {unit}".rstrip()
        if "items" in form:
            yield from _forms(form["items"])


def _short(number: float) -> str:
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{number:,g}")
