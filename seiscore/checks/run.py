"""Make the checks that an edition has: the irregularities first, since the others hang on them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, Direction
from seiscore.checks import CHECKS, DEFINITIONS
from seiscore.checks.check import Check, CheckInputs
from seiscore.checks.definition import Definition
from seiscore.checks.method import dynamic_need, irregular

Found = dict[Direction, list[Check]]


def irregular_buildings(inputs: Mapping[Direction, CheckInputs]) -> Bools:
    """Return the buildings (batch,) that are irregular in either direction.

    A weak storey shows only in evidence that has a design.
    """
    return irregular([_irregularities(each) for each in inputs.values()], inputs["x"])


def run_checks(
    inputs: Mapping[Direction, CheckInputs], of_methods: Mapping[Direction, Sequence[Check]]
) -> Found:
    """Return every check, with those that the methods of analysis have made, `of_methods`."""
    irregularities = {d: _irregularities(each) for d, each in inputs.items()}
    # An irregularity either way calls for dynamic analysis both ways.
    need = dynamic_need(list(irregularities.values()), inputs["x"])
    return {
        d: _all(replace(each, irregularities=irregularities[d], need=need), of_methods[d])
        for d, each in inputs.items()
    }


def _irregularities(inputs: CheckInputs) -> dict[str, list[Check]]:
    return {each.name: _make(each, inputs) for each in DEFINITIONS if each.kind == "irregularity"}


def _all(inputs: CheckInputs, of_methods: Sequence[Check]) -> list[Check]:
    made = {name: list(checks) for name, checks in inputs.irregularities.items()}
    for check in of_methods:
        made.setdefault(CHECKS[check.name].name, []).append(check)
    found = []
    for each in DEFINITIONS:
        for check in made[each.name] if each.name in made else _make(each, inputs):
            if np.any(check.applies):
                own = CHECKS[check.name or each.name]
                clause = check.clause or own.clause_in(inputs.code.edition)
                found.append(replace(check, name=own.name, kind=own.kind, clause=clause))
    return found


def _make(definition: Definition, inputs: CheckInputs) -> list[Check]:
    rule, zone = definition.rule_in(inputs.code.edition), inputs.code.factors.zone
    if definition.make is None or rule is None or (rule.zones and zone not in rule.zones):
        return []
    return list(definition.make(inputs, rule))
