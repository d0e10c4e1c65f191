"""The settings that settle what an input file leaves open."""

from typing import Any

from pipeline.errors import InputError, either, shown
from pipeline.study.readers.storeys.roles import MEASURES, ROLES
from pipeline.study.settings.conditions import Condition
from pipeline.study.settings.parsers import (
    Parser,
    array,
    as_list,
    choice,
    list_of,
    optional,
    takes,
    text,
    whole,
)
from pipeline.study.settings.setting import Setting, T, uniform
from seiscore.io.units import ACCELERATION_UNITS, acceleration_unit, find_unit

_SAME_ROLE = {"story": "storey", "mass": "weight", "stiffness_x": "stiffness"}


def file_option(parse: Parser[T], label: str, needs: Condition) -> Setting[T | None, T | None]:
    """Return an optional setting on how a file is read. It has one value in a whole study."""
    return uniform(optional(parse), None, label, when=[needs], sweepable=False)


@takes(text)
def acceleration_units(raw: Any) -> str:
    """Return a unit of acceleration in any usual spelling, by its plain name."""
    if not isinstance(raw, str) or (name := acceleration_unit(raw)) is None:
        raise InputError(
            f"{shown(raw)} is not a unit of acceleration. Use {either(ACCELERATION_UNITS)}."
        )
    return name


@takes(text)
def column(raw: Any) -> int | str:
    """Return a column of a file, by its heading or its number from 1."""
    return text(raw) if isinstance(raw, str) else whole(1, 10_000)(raw)


@takes(text, array(text))
def table_units(raw: Any) -> tuple[str, ...]:
    units: dict[str, str] = {}
    for item in as_list(raw):
        for word in str(item).split(","):
            unit = find_unit(word)
            if unit is None or unit.measures not in MEASURES.values():
                raise InputError(
                    f"{shown(word)} is not a unit of length, weight, mass or stiffness. "
                    "Give one or a list, such as t or [m, kN, kN/m]."
                )
            if units.setdefault(unit.measures, unit.name) != unit.name:
                raise InputError(f"found two units of {unit.measures}. Give one.")
    return tuple(units[measures] for measures in sorted(units))


@takes(choice(*ROLES, *_SAME_ROLE))
def _role(raw: Any) -> str:
    word = str(raw).lower()
    return _SAME_ROLE.get(word) or str(choice(*ROLES, what="a kind of column")(raw))


@takes(text, array(text))
def table_cases(raw: Any) -> tuple[str, ...]:
    return tuple(map(text, as_list(raw)))


table_columns = list_of(_role, "columns, such as [storey, weight]")
