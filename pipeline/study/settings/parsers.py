"""Parsers from which the settings are made. Each knows its type, and its JSON Schema."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pipeline.errors import InputError, either, shown, suggestion
from pipeline.study.readers.study_file import plain_value
from seiscore.arrays import DIRECTIONS
from seiscore.model.grid.ground import MAX_FLOORS

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Schema = dict[str, Any]

MAX_STOREYS = 100
MAX_BAYS = 40

# For each unit, the units that are typed in its place, and what one of those is in it.
_MISTAKEN = {
    "mm": {"metres": 1e3},
    "mm2": {"square metres": 1e6},
    "m": {"millimetres": 1e-3},
    "MPa": {"GPa": 1e3, "kN/m2": 1e-3, "N/m2": 1e-6},
    "kN/m2": {"kg/m2": 1e-2, "N/m2": 1e-3},
    "kN/m3": {"kg/m3": 1e-2},
    "fraction": {"per cent": 1e-2},
}
# What is usual in a building. A wide range alone would take 45 cm for 45 m.
_USUAL = {"mm": 5000.0, "kN/m2": 10.0}
_DECIMAL = r"(\d+\.?\d*|\.\d+)"
_BY = r" *[xX*\u00d7] *"
_GRADIENT = rf"1 *(?::|in) *{_DECIMAL}"
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class FilePath(str):
    """A value that names an input file, which is made absolute, read and hashed."""


@dataclass(frozen=True)
class Parser(Generic[T_co]):
    """Takes a value as typed. Raises InputError with what was found and what would do."""

    parse: Callable[[Any], T_co]
    schema: Schema

    def __call__(self, raw: Any) -> T_co:
        return self.parse(raw)


def takes(*forms: Parser[Any] | Schema) -> Callable[[Callable[[Any], T]], Parser[T]]:
    """Return a decorator that makes a `Parser`. `forms` tell editors and the manual its input."""
    return lambda parse: Parser(parse, any_of(*forms))


def any_of(*forms: Parser[Any] | Schema) -> Schema:
    """Return the JSON Schema that allows any of these forms."""
    schemas = (form.schema if isinstance(form, Parser) else form for form in forms)
    flat = [each for schema in schemas for each in schema.get("anyOf", [schema])]
    distinct = [each for place, each in enumerate(flat) if each not in flat[:place]]
    return {"anyOf": distinct} if len(distinct) > 1 else distinct[0]


def array(*forms: Parser[Any] | Schema) -> Schema:
    """Return the JSON Schema of a list whose items have any of these forms."""
    return {"type": "array", "items": any_of(*forms)}


def spelt(pattern: str) -> Schema:
    """Return the JSON Schema of text that matches a regular expression."""
    return {"type": "string", "pattern": f"^(?:{pattern})$"}


def as_list(raw: Any) -> list[Any]:
    """Return a list's items, or one value that was typed without brackets as a list of one."""
    return list(raw) if isinstance(raw, list | tuple) else [raw]


def refuse_unknown(where: str, raw: Mapping[Any, Any], known: Collection[str]) -> None:
    """Refuse an entry whose key is not among the `known`."""
    for key in raw:
        if key not in known:
            raise InputError(
                f"{where}: {key!r} does not belong here.{suggestion(key, known)} "
                f"Use {either(known)}."
            )


def number(low: float, high: float, unit: str = "") -> Parser[float]:
    """Return a parser of a float from `low` to `high`. The unit "fraction" marks a ratio."""
    span = f"from {low:,.10g} to {high:,.10g}"
    wanted = f"a fraction {span}" if unit == "fraction" else f"a number {span} {unit}".rstrip()
    with_unit = [spelt(f"[0-9.]+ *{'%' if unit == 'fraction' else unit}")] if unit else []

    @takes({"type": "number", "minimum": low, "maximum": high, "unit": unit}, *with_unit)
    def parse(raw: Any) -> float:
        if isinstance(raw, str):
            raw = _unquoted(_without_unit(raw, unit))
        if not _is_number(raw):
            raise InputError(f"found {shown(raw)}, not a number. Give {wanted}.")
        if low <= raw <= high:
            return float(raw) + 0.0  # -0.0 would be another study
        for other, factor in _MISTAKEN.get(unit, {}).items():
            if abs(raw) < 1e15 and low <= raw * factor <= min(high, _USUAL.get(unit, high)):
                raise InputError(
                    f"found {shown(raw)}, which looks like {other}. "
                    f"Give {wanted}, such as {raw * factor:.6g}."
                )
        raise InputError(f"found {shown(raw)}. Give {wanted}.")

    return parse


def slope(steepest: float) -> Parser[float]:
    """Return a parser of degrees, or of a gradient: 1:3 and 1 in 3 rise by 1 in 3 of plan."""
    degrees = number(0, steepest, "degrees")

    @takes(degrees, spelt(_GRADIENT))
    def parse(raw: Any) -> float:
        if not (found := isinstance(raw, str) and re.fullmatch(_GRADIENT, raw)):
            if isinstance(raw, str) and ":" in raw:
                raise InputError(f"found {shown(raw)}. Give degrees, or a rise of 1, as in 1:3.")
            return degrees(raw)
        if (angle := math.degrees(math.atan2(1, float(found[1])))) > steepest:
            raise InputError(f"{shown(raw)} is {angle:.3g} degrees. Give at most {steepest:g}.")
        return angle

    return parse


def whole(low: int, high: int) -> Parser[int]:
    """Return a parser of an int from `low` to `high`."""

    @takes({"type": "integer", "minimum": low, "maximum": high})
    def parse(raw: Any) -> int:
        raw = _unquoted(raw)
        if not (_is_number(raw) and low <= raw <= high and raw == int(raw)):
            raise InputError(f"found {shown(raw)}. Give a whole number from {low:,} to {high:,}.")
        return int(raw)

    return parse


@takes({"type": "boolean"}, spelt("yes|no|on|off"))
def boolean(raw: Any) -> bool:
    """Return true or false, which may also be typed as yes, no, on or off."""
    if str(raw).lower() not in _TRUTH:
        raise InputError(f"found {shown(raw)}. Use true or false.")
    return _TRUTH[str(raw).lower()]


def choice(*options: T, what: str = "a choice here") -> Parser[T]:
    """Return a parser of one of some words or whole numbers, in any letter case."""
    known = {str(option).lower(): option for option in options}

    @takes({"enum": list(options)})
    def parse(raw: Any) -> T:
        word = f"{raw:.15g}" if isinstance(raw, float) else str(raw).strip().lower()
        if raw is None or word not in known:
            near = suggestion(raw, map(str, options)) if isinstance(raw, str) else ""
            raise InputError(f"{shown(raw)} is not {what}.{near} Use {either(options)}.")
        return known[word]

    return parse


direction = choice(*DIRECTIONS, what="a direction")


def optional(parse: Parser[T]) -> Parser[T | None]:
    """Return a parser that also takes null, or Python's None."""
    schema = any_of(parse, {"type": "null"})
    return Parser(lambda raw: None if raw is None or raw == "None" else parse(raw), schema)


def word_or(words: tuple[str, ...], parse: Parser[T]) -> Parser[T | str]:
    """Return a parser that also takes one of some words, such as auto."""

    @takes({"enum": list(words)}, parse)
    def parse_either(raw: Any) -> T | str:
        if isinstance(raw, str) and raw.lower() in words:
            return raw.lower()
        try:
            return parse(raw)
        except InputError as error:
            if not isinstance(raw, str | bool | None):
                raise
            raise InputError(f"{error}{suggestion(raw, words)} Or use {either(words)}.") from None

    return parse_either


def list_of(
    parse: Parser[T], what: str, least: int = 1, most: int = MAX_FLOORS
) -> Parser[tuple[T, ...]]:
    """Return a parser of a list. `what` describes it, as in "spans, such as [5, 5, 5]"."""

    @takes({**array(parse), "minItems": least, "maxItems": most})
    def parse_list(raw: Any) -> tuple[T, ...]:
        if not isinstance(raw, list | tuple):
            raise InputError(f"found {shown(raw)}. Give a list of {what}.")
        if not least <= len(raw) <= most:
            count = least if least == most else f"{least} to {most}"
            raise InputError(f"found a list of {len(raw)}. Give {count} {what}.")
        return tuple(parse(item) for item in raw)

    return parse_list


def sides(raw: Any) -> Any:
    """Return 300x450 as a list of two, and anything else as it is."""
    found = re.split(_BY, raw) if isinstance(raw, str) else []
    return found if len(found) == 2 and all(side[:1].isdigit() for side in found) else raw


def pair(parse: Parser[T], what: str, square: bool = True) -> Parser[tuple[T, T]]:
    """Return a parser of two sizes, as a list or 300x450. With `square`, one stands for both."""
    both = list_of(parse, what, 2, 2)

    @takes(both, spelt(f"[0-9.]+ *m*{_BY}[0-9.]+ *m*"), *[parse] * square)
    def parse_pair(raw: Any) -> tuple[T, T]:
        raw = sides(raw)
        first, second = both((raw, raw) if square and not isinstance(raw, list | tuple) else raw)
        return first, second

    return parse_pair


def set_of(*options: str, what: str = "a choice here", least: int = 1) -> Parser[tuple[str, ...]]:
    """Return a parser of some of the options, which it puts in order. One needs no brackets."""
    one = choice(*options, what=what)

    @takes(array(one), one)
    def parse(raw: Any) -> tuple[str, ...]:
        chosen = {one(item) for item in as_list(raw)}
        if len(chosen) < least:
            raise InputError(f"found an empty list. Give one or more of {either(options)}.")
        return tuple(option for option in options if option in chosen)

    return parse


def per_floor(parse: Parser[T]) -> Parser[T | tuple[T, ...]]:
    """Return a parser of one value for every floor, or of a list from the lowest floor."""
    many = list_of(parse, "values, one a floor from the lowest")
    schema = any_of(parse, many)
    return Parser(lambda raw: many(raw) if isinstance(raw, list | tuple) else parse(raw), schema)


@takes({"type": ["string", "number"]})
def text(raw: Any) -> str:
    """Return any words that are not blank."""
    if not (isinstance(raw, str) or _is_number(raw)) or not str(raw).strip() or "\0" in str(raw):
        raise InputError(f"found {shown(raw)}. Give text.")
    return str(raw)


@takes({"type": "string"})
def path(raw: Any) -> FilePath:
    """Return the path of an input file, which needs an entry in `files.LOADERS`."""
    if not isinstance(raw, str) or not raw.strip() or "\0" in raw:
        raise InputError(f"found {shown(raw)}. Give the path of a file.")
    return FilePath(raw)


def named(where: str, parse: Callable[..., Any], *arguments: Any) -> Any:
    """Call a parser, and start its complaint with the name of what it was given."""
    try:
        return parse(*arguments)
    except InputError as error:
        message = str(error)
        raise InputError(message if message.startswith(where) else f"{where}: {message}") from None


def _without_unit(raw: Any, unit: str) -> Any:
    """Return 230 for '230 mm' where the unit is mm, and 0.05 for '5 %' where it is a fraction."""
    sign = "%" if unit == "fraction" else re.escape(unit)
    found = isinstance(raw, str) and re.fullmatch(f"{_DECIMAL} *{sign}", raw, re.I)
    if not found or not unit:
        return raw
    return float(f"{found[1]}e-2") if unit == "fraction" else found[1]


def _unquoted(raw: Any) -> Any:
    """Return a number that was typed in quotes as that number, and anything else as it is."""
    value = plain_value(raw) if isinstance(raw, str) else raw
    return value if _is_number(value) else raw


def _is_number(raw: Any) -> bool:
    return math.isfinite(raw) if isinstance(raw, float) else type(raw) is int
