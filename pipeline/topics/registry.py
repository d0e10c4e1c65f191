"""The topics, and their methods of analysis by name.

A topic stands above every layer that it reaches, so it is imported here by its name alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, TypeVar

from pipeline.study.settings import analysis
from pipeline.topics.interface import Method, Topic

if TYPE_CHECKING:
    from pipeline.study.sweep.study import Study

T = TypeVar("T")

# In the order of their tables and columns.
PACKAGES = ("linear", "wind", "design", "hinges", "pushover", "history", "fragility", "remedies")
TOPICS: list[Topic] = [import_module(f"pipeline.topics.{name}.topic").TOPIC for name in PACKAGES]

_DECLARED = {name: method for topic in TOPICS for name, method in topic.methods.items()}
METHODS: dict[str, Method] = {name: _DECLARED[name] for name in analysis.METHODS}
LINEAR = [name for name, method in METHODS.items() if method.demand]
# Those that have rows in `summary`.
SUMMED_UP = [name for name, method in METHODS.items() if method.demand or method.response]
BY_RANK = sorted(SUMMED_UP, key=lambda name: METHODS[name].rank)
HISTORIES = [name for name in LINEAR if METHODS[name].history]
SEISMIC = [name for name in LINEAR if METHODS[name].seismic]


def topics_in(study: Study) -> list[Topic]:
    """Return the topics that a study uses."""
    return [topic for topic in TOPICS if topic.used_in(study)]


def in_place_order(parts: Iterable[Mapping[int, T | None]]) -> list[T]:
    """Return the parts that several topics give by place, as one list without the absent ones."""
    placed = sorted((pair for each in parts for pair in each.items()), key=lambda pair: pair[0])
    return [part for _, part in placed if part is not None]


def with_history(study: Study) -> bool:
    """Return whether some case follows a record in time, linearly or not."""
    return any(study.uses(name) for name, method in METHODS.items() if method.history)


def with_yielding(study: Study) -> bool:
    """Return whether `summary` has rows of a nonlinear method."""
    return any(study.uses(name) for name, method in METHODS.items() if method.response)
