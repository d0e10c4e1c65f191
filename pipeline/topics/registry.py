"""The topics, and their methods of analysis by name.

A topic stands above every layer that it reaches, so it is imported here by its name alone.
The plugins of one study at a time are known here too.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, TypeVar

from pipeline.errors import InputError
from pipeline.study.settings import analysis
from pipeline.topics.cost import Cost
from pipeline.topics.interface import Method, Topic

if TYPE_CHECKING:
    from pipeline.study.sweep.study import Study

T = TypeVar("T")

NAME_ADVICE = "Use a name that is not taken, in small letters, digits and underscores."

# In the order of their tables and columns.
PACKAGES = ("linear", "wind", "design", "hinges", "pushover", "history", "fragility", "remedies")
_OURS: list[Topic] = [import_module(f"pipeline.topics.{name}.topic").TOPIC for name in PACKAGES]

# `use` fills these in place, so read them when they are needed, and copy none on import.
TOPICS: list[Topic] = []
METHODS: dict[str, Method] = {}
LABELS: dict[str, str] = {}
LINEAR: list[str] = []  # the names of the linear methods
HISTORIES: list[str] = []  # the linear methods that follow a record in time
SEISMIC: list[str] = []  # the linear methods that are for earthquake
IN_SUMMARY: list[str] = []  # the methods that have rows in `summary`
BY_RANK: list[str] = []  # the same, in the order of `Method.rank`


def use(added: list[Topic]) -> None:
    """Register the topics of a study's plugins beside our own, in place of any added before."""
    if [*_OURS, *added] == TOPICS:
        return
    ours = {name: method for topic in _OURS for name, method in topic.methods.items()}
    methods = {name: ours[name] for name in analysis.METHODS}
    for name, method in (pair for topic in added for pair in topic.methods.items()):
        if name in methods or not is_valid_name(name):
            raise InputError(f"plugins: a method cannot be called {name!r}. {NAME_ADVICE}")
        methods[name] = method
    TOPICS[:] = [*_OURS, *added]
    for mapping in (METHODS, LABELS, analysis.ADDED_METHODS):
        mapping.clear()
    METHODS.update(methods)
    LABELS.update({name: method.label for name, method in methods.items()})
    analysis.ADDED_METHODS.update({n: bool(m.demand) for n, m in methods.items() if n not in ours})
    LINEAR[:] = [name for name, method in methods.items() if method.demand]
    HISTORIES[:] = [name for name in LINEAR if methods[name].in_time]
    SEISMIC[:] = [name for name in LINEAR if methods[name].seismic]
    IN_SUMMARY[:] = [name for name, method in methods.items() if method.demand or method.response]
    BY_RANK[:] = sorted(IN_SUMMARY, key=lambda name: methods[name].rank)


def is_valid_name(name: object) -> bool:
    """Return whether a method, table, column or kind of figure may be so called."""
    return isinstance(name, str) and re.fullmatch("[a-z][a-z0-9_]*", name) is not None


def topics_in(study: Study) -> list[Topic]:
    """Return the topics that a study uses."""
    study.activate_plugins()
    return [topic for topic in TOPICS if topic.used_in(study)]


def in_place_order(parts: Iterable[Mapping[int, T | None]]) -> list[T]:
    """Return the values of several {position: part} mappings, by position and without None."""
    placed = sorted((pair for each in parts for pair in each.items()), key=lambda pair: pair[0])
    return [part for _, part in placed if part is not None]


def has_time_history(study: Study) -> bool:
    """Return whether some case follows a record in time, linearly or not."""
    return any(study.uses(name) for name, method in METHODS.items() if method.in_time)


def has_nonlinear_response(study: Study) -> bool:
    """Return whether `summary` has rows of a nonlinear method."""
    return any(study.uses(name) for name, method in METHODS.items() if method.response)


use([])


def costs_of(methods: Iterable[str]) -> list[Cost]:
    """Return the costs of those of these methods that have their own."""
    return [cost for name in methods if (cost := METHODS[name].cost)]
