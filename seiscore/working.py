"""Formulas as a calculation sheet prints them, each declared beside the code that computes it.

A formula is written once, as on paper: `T = 0.09 h / √d`. `worked` puts numbers for its symbols,
so the two cannot differ, and the tests work out every such line against the computed result.
`f_{ck}` is a subscript and `h^0.75` a power. What stands in `<...>` converts units, and is printed
only among the numbers. What follows a semicolon defines symbols. A batch runs none of this.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
# One entry of an array: it prints as a number, and the clause functions take it as an array.
Scalar = Any

_CONVERSION = re.compile(r"<([\d/][^<>]*)>")
_BETWEEN_FACTORS = re.compile(r"(?<=[\d)π]) (?=[\d(√π]|min|max)")


@dataclass(frozen=True)
class Step:
    """One line of working: formula = numbers = result."""

    name: str
    formula: str
    numbers: str
    result: str
    clause: str = ""


@dataclass(frozen=True)
class Formula:
    name: str
    text: str
    unit: str = ""
    clause: str = ""

    @property
    def printed(self) -> str:
        return _CONVERSION.sub("", self.text).replace("  ", " ").replace(" ;", ";").strip()

    @property
    def right_side(self) -> str:
        return self.text.partition("; ")[0].rpartition(" = ")[2]

    def but(self, **changes: str) -> "Formula":
        return replace(self, **changes)

    def uses(self, symbol: str) -> bool:
        return bool(re.search(rf"\b{symbol}\b", self.right_side))

    def numbers(self, symbols: dict[str, Scalar]) -> str:
        """Return the right side with each symbol's value put in. `f_ck` stands for f_{ck}."""
        text = re.sub(r"_\{(\w+)\}", r"_\1", _CONVERSION.sub(r"\1", self.right_side))
        names = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
        text = re.sub(rf"(?<!\w)(?:{names})(?!\w)", lambda at: product(symbols[at[0]]), text)
        text = re.sub(r"√([\d.]+)", r"√(\1)", text.replace("[", "(").replace("]", ")"))
        return _BETWEEN_FACTORS.sub(" × ", text)


def formula(
    name: str, text: str, unit: str = "", clause: str = ""
) -> Callable[[Function], Function]:
    """Return a decorator that declares a function's formula, and leaves the function as it is."""
    return branches(lambda *_: Formula(name, text, unit, clause))


def branches(choose: Callable[..., Formula]) -> Callable[[Function], Function]:
    """Return a decorator as `formula` does, where `choose` picks the formula by the arguments."""

    def declare(function: Function) -> Function:
        vars(function)["formula"] = choose
        return function

    return declare


def formula_of(function: object, *arguments: Any, otherwise: str = "") -> Formula:
    """Return the formula declared for a function, or else the bare symbol `otherwise`."""
    choose: Callable[..., Formula] | None = getattr(function, "formula", None)
    return choose(*arguments) if choose else Formula("", otherwise)


def worked(rule: Formula | Callable[..., Any], value: Scalar, /, **symbols: Scalar) -> Step:
    """Return the line of working of a formula or a function. Its numbers come from `symbols`."""
    rule = rule if isinstance(rule, Formula) else formula_of(rule)
    numbers = rule.numbers(symbols) if symbols else ""
    result = " and ".join(map(n, np.ravel(value)))
    if numbers == rule.right_side or (numbers == result and " = " not in rule.text):
        numbers = ""
    return Step(rule.name, rule.printed, numbers, f"{result} {rule.unit}".strip(), rule.clause)


def stated(name: str, symbol: str, value: Scalar, unit: str = "", clause: str = "") -> Step:
    """Return the line for a value, or several, that is given or looked up."""
    return worked(Formula(name, symbol, unit, clause), value)


def n(value: Scalar) -> str:
    """Return a number to five figures with no exponent, enough to repeat a step on a calculator."""
    exponent = int(f"{float(value):.4e}".partition("e")[2] or 0)
    text = f"{float(value):z.{min(max(4 - exponent, 0), 10)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def product(*factors: Scalar) -> str:
    """Return a product such as '25 × 0.3 × 0.45'. A negative number stands in brackets."""
    return " × ".join(f if isinstance(f, str) else f"({n(f)})" if f < 0 else n(f) for f in factors)
