"""Whether the static method will do, and whether it may be used."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, sum_from_top
from seiscore.checks.check import Check, CheckInputs, DynamicNeed, at_most
from seiscore.checks.definition import advice, once_per_structure, requirement
from seiscore.checks.plan import skew_deg
from seiscore.checks.regularity import frame_width
from seiscore.codes.is1893.common import PARALLEL_DEG
from seiscore.codes.is1893.edition import ROUNDING, Rule
from seiscore.model.description import Building
from seiscore.model.floor_shapes import all_rectangles
from seiscore.model.offsets import offsets

# How the note of `static_method_allowed` begins for a building that needs more than that method.
DYNAMIC_REQUIRED = "dynamic analysis is required, and"

# For each direction, the checks of irregularity by name.
Irregularities = Sequence[Mapping[str, Sequence[Check]]]


@advice(
    "Static method adequate",
    "change in a storey shear when forces follow weight times displacement, at most",
    "%",
    rule=Rule("Gupta (2011), 5.4", 0.3),
)
@once_per_structure
def static_method_adequate(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Past the limit, use the spectrum results."""
    lateral = inputs.lateral
    second = sum_from_top(inputs.structure.masses.weight * lateral.unit_displacement)
    change = np.abs(second / second[:, :1] / sum_from_top(lateral.force_shares) - 1)
    yield at_most(change, rule.limit)


@requirement("Method of analysis", "height, at most, unless a dynamic analysis is run", "m")
def static_method_allowed(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """The height goes by the zone and regularity. It fails only if no dynamic analysis was run."""
    need = inputs.need
    assert need is not None
    check = Check(inputs.static.height, need.limit_m, passed=True)
    run = "was run" if inputs.dynamic else "was not run: add spectrum to analysis.methods"
    note = f"{DYNAMIC_REQUIRED} {run}"
    yield replace(check, passed=inputs.dynamic, note=note, applies=need.required)
    note = "dynamic analysis is not required" + ", if no storey is weak" * need.assumed
    yield replace(check, note=note, applies=~need.required & need.known)
    note = f"it cannot be told whether dynamic analysis is required; one {run}"
    yield replace(check, made=inputs.dynamic, note=note, applies=~need.known)


def irregular(found: Irregularities, inputs: CheckInputs) -> Bools:
    """Return the buildings (batch,) in which these checks find an irregularity."""
    odd = np.zeros(len(inputs.building), dtype=bool)
    for _, check in _each(found):
        odd |= check.unmet
    return odd


def dynamic_need(found: Irregularities, inputs: CheckInputs) -> DynamicNeed:
    """Return whether the edition requires dynamic analysis, from the height and the regularity."""
    edition, height = inputs.code.edition, inputs.static.height
    odd, unknown, assumed = irregular(found, inputs), np.zeros(len(height), dtype=bool), False
    if edition.irregular:
        odd |= edition.irregular(inputs.building.drift_height, _uneven(inputs.building))
    else:
        for name, check in _each(found):
            # Few studies design their members, and the rest would otherwise never get an answer.
            if name == "weak_storey":
                assumed |= not np.all(check.made)
            else:
                unknown |= check.applies & ~np.asarray(check.made)
    zone = inputs.code.factors.zone
    if_regular, if_not = (edition.static_height_limit_m(zone, each) for each in (True, False))
    reach = height * (1 - ROUNDING if edition.static_at_limit else 1 + ROUNDING)
    limit = np.where(odd, if_not, if_regular)
    hangs_on_it = unknown & (reach <= limit) & (reach > if_not)
    return DynamicNeed(reach > limit, ~hangs_on_it, limit, assumed)


def _each(found: Irregularities) -> Iterator[tuple[str, Check]]:
    return ((name, check) for way in found for name, checks in way.items() for check in checks)


def _uneven(building: Building) -> Bools:
    """Return the buildings (batch,) on a slope, or with anything that the layout checks find."""
    directions = building.directions
    widths = [np.ptp(frame_width(building, d), axis=1) > ROUNDING for d in directions]
    return (
        np.any(widths, axis=0)
        | (building.highest_footing > 0)
        | (skew_deg(building) > PARALLEL_DEG)
        | (not all_rectangles(building))
        | any(offsets(building, d) for d in directions)
    )
