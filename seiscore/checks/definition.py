"""How a check is declared: a function under `requirement`, `irregularity` or `advice`."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial, wraps
from typing import Literal, get_args

from seiscore.checks.check import Check, CheckInputs
from seiscore.codes.is1893.edition import Edition, Rule

Kind = Literal["requirement", "irregularity", "advice"]
KINDS: tuple[Kind, ...] = get_args(Kind)
KINDS_EXPLAINED = (
    "A building fails the code only on a requirement. An irregularity is a class into which the "
    "code puts a building, and from which more rules follow. Advice is in no edition."
)

Maker = Callable[[CheckInputs, Rule], Iterable[Check]]


@dataclass(frozen=True, eq=False)
class Definition:
    """What a check is, apart from any building. The docstring of `make` is its note in the docs."""

    name: str  # as the `checks` table stores it
    kind: Kind
    label: str
    meaning: str  # of its value, and how that must stand to the limit
    unit: str = ""  # in which it is shown; with "%", the value is stored as a fraction
    # For one that is not IS 1893's, whose clause names its source. Without it, each edition says.
    rule: Rule | None = None
    variants: tuple[str, ...] = ("",)  # the ways of measuring it, of which a rule names one
    make: Maker | None = None  # None: another check's function, or a method, gives its rows

    def rule_in(self, edition: Edition) -> Rule | None:
        return self.rule or edition.checks[self.name]

    def clause_in(self, edition: Edition) -> str:
        return self.rule.clause if self.rule else edition.clause(self.name)


def _define(
    kind: Kind,
    label: str,
    meaning: str,
    unit: str = "",
    *,
    rule: Rule | None = None,
    variants: tuple[str, ...] = ("",),
) -> Callable[[Maker], Definition]:
    return lambda make: Definition(make.__name__, kind, label, meaning, unit, rule, variants, make)


requirement = partial(_define, "requirement")
irregularity = partial(_define, "irregularity")
advice = partial(_define, "advice")


def once_per_structure(make: Maker) -> Maker:
    """Return a check that is made once for every zone, since no loading bears on it."""

    def listed(inputs: CheckInputs, rule: Rule) -> list[Check]:
        return list(make(inputs, rule))

    return wraps(make)(lambda inputs, rule: inputs.once(listed, inputs, rule))


def require_rules(edition: Edition, definitions: Iterable[Definition]) -> None:
    """Refuse an edition that skips a check, or measures it in another's way, in silence."""
    wanted = {each.name: each for each in definitions if each.rule is None}
    if missing := [name for name in wanted if name not in edition.checks]:
        raise ValueError(
            f"{edition.name} says nothing of the checks {', '.join(missing)}. "
            "Give each a Rule in its module, or None if it has no such check."
        )
    for name, rule in edition.checks.items():
        if name not in wanted:
            raise ValueError(f"{edition.name} has a rule for {name}, which is no check of IS 1893.")
        if rule and rule.variant not in wanted[name].variants:
            raise ValueError(
                f"{edition.name} gives {name} the variant {rule.variant!r}. "
                f"Use one of {wanted[name].variants}."
            )
        if rule and (unknown := {*(rule.zones or ()), *rule.strict_zones} - {*edition.zones}):
            raise ValueError(f"{edition.name} gives {name} a zone that it lacks: {min(unknown)}.")
