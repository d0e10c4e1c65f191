"""Storey drift, at the centre of mass and at the edges, by the method that the code requires.

IS 1893 (Part 1):2002, 7.11.1 and 2016, 7.11.1.2 exempt it from the scaling to the static
base shear.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, Floats, row_maxima, sum_from_top
from seiscore.checks.check import Check, CheckInputs, at_most, not_made
from seiscore.checks.definition import Definition, requirement
from seiscore.codes.is1893.edition import Rule


def _by_other_method(name: str, label: str, what: str) -> Definition:
    meaning = f"{what} by the method that does not decide, at most"
    label = f"{label} by the other method"
    return Definition(f"{name}_other_method", "advice", label, meaning, "%", Rule("Advice"))


_DRIFT = _by_other_method("drift", "Drift", "storey drift")
_EDGE = _by_other_method("edge_drift", "Edge drift", "drift at an edge")
_PLINTH = _by_other_method("plinth_drift", "Plinth drift", "drift below the plinth")
_SOFT = _by_other_method(
    "soft_storey_drift", "Soft storey drift", "drift at and below the soft storey"
)
_OFFSET = _by_other_method("offset_drift", "Offset drift", "drift with an offset")


@requirement("Storey drift", "storey drift at the centre of mass over storey height, at most", "%")
def drift(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    yield from _judged(inputs, _unscaled(inputs, "drift_ratio"), rule, _DRIFT)


@requirement(
    "Drift at an edge",
    "storey drift at the worse edge of the plan over storey height, at most",
    "%",
)
def edge_drift(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """With the design eccentricity; frame model only."""
    if inputs.lateral.twists:
        yield from _judged(inputs, _unscaled(inputs, "edge_drift_ratio"), rule, _EDGE)
    else:
        yield not_made(inputs.why_no_twist)


@requirement(
    "Drift below the plinth",
    "the plinth's movement over its height above the footings, at most",
    "%",
)
def plinth_drift(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """A plinth is no storey, but its stubs must not sway more than one may."""
    building = inputs.building
    if len(building.stubs):
        height = building.post_length[building.stubs].pool.min(axis=0)
        ratios = {
            method: each.plinth_movement / each.displacement_scale / height
            for method, each in inputs.responses.items()
            if each.plinth_movement is not None
        }
        yield from _judged(inputs, ratios, rule, _PLINTH)


@requirement(
    "Drift of a soft storey", "drift over height, at and below the soft storey, at most", "%"
)
def soft_storey_drift(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    if inputs.soft_storeys.any():
        at_or_below = sum_from_top(inputs.soft_storeys.astype(int)) > 0
        centre = _unscaled(inputs, "drift_ratio")
        ratios = {method: each * at_or_below for method, each in centre.items()}
        for check in _judged(inputs, ratios, rule, _SOFT):
            yield check.where(check.applies & at_or_below[:, 0])


@requirement(
    "Drift with an offset",
    "drift at and below an out-of-plane offset (in zone II, with an in-plane offset, the roof's "
    "movement over the height), at most",
    "%",
)
def offset_drift(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    strict = inputs.code.factors.zone in rule.strict_zones
    for offset in inputs.found("out_of_plane_offset" if strict else "in_plane_offset"):
        if strict:
            top = max(each.floor for each in inputs.offsets if not each.in_plane)
            centre = _unscaled(inputs, "drift_ratio")
            ratios = {method: each[:, : top + 1] for method, each in centre.items()}
        else:
            height = inputs.building.elevation[:, -1]
            moved = _unscaled(inputs, "displacement")
            ratios = {method: np.abs(each[:, -1]) / height for method, each in moved.items()}
        for check in _judged(inputs, ratios, rule, _OFFSET):
            yield check.where(check.applies & offset.applies)


def _unscaled(inputs: CheckInputs, quantity: str) -> dict[str, Floats]:
    """Return a displacement or drift by each method, before scaling to the static base shear."""
    responses = inputs.responses.items()
    return {
        method: getattr(each, quantity) / each.displacement_scale[:, None]
        for method, each in responses
    }


def _deciding(inputs: CheckInputs) -> dict[str, Bools]:
    """Return, by method, the buildings (batch,) whose drift the code judges by that method.

    If it is not known whether dynamic analysis is required, the method with more drift decides.
    """
    need = inputs.need
    assert need is not None
    if len(inputs.responses) == 1:
        return dict.fromkeys(inputs.responses, np.ones_like(need.required))
    dynamic = need.required
    if not need.known.all():
        edge = _unscaled(inputs, "edge_drift_ratio")
        larger = row_maxima(edge["spectrum"]) > row_maxima(edge["static"])
        dynamic = np.where(need.known, dynamic, larger)
    return {"static": ~dynamic, "spectrum": dynamic}


def _judged(
    inputs: CheckInputs, drift: dict[str, Floats], rule: Rule, other: Definition
) -> Iterator[Check]:
    """Yield each method's drift: as the check where that method decides, or else as `other`."""
    decides = _deciding(inputs)
    for method, ratios in drift.items():
        by = "by the spectrum method, unscaled" if method == "spectrum" else "by the static method"
        check = at_most(ratios, rule.limit, note=by)
        yield check.where(decides[method])
        yield replace(check, name=other.name, applies=~decides[method])
