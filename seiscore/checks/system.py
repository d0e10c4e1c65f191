"""The structural system: the share of its frames, whether the zone allows it, and its R."""

from collections.abc import Iterator
from dataclasses import replace

from seiscore.arrays import Bools
from seiscore.checks.check import Check, CheckInputs, at_least, at_most, not_made
from seiscore.checks.definition import advice, requirement
from seiscore.codes.is1893.common import LEAST_FRAME_SHARE, WALLED_SYSTEMS
from seiscore.codes.is1893.edition import Rule


@advice("Dual system", "share of the storey shear in the columns, at least", "%")
def dual_system(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Beside walls. With less, design the frames alone for 25 % of the base shear."""
    direction, system = inputs.direction, inputs.code.system
    if direction in inputs.building.walls.panels.along and system in ("auto", "dual"):
        yield _frame_share(inputs, rule.limit)
    elif system == "dual":
        yield not_made(f"no walls resist along {direction}")


@requirement("System allowed", "the response reduction factor, which tells the system")
def system_allowed(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """Ordinary frames are barred in the strict zones. R tells a system that is not named."""
    code, reduction = inputs.code, inputs.code.factors.reduction
    check = Check(reduction, passed=True)
    if code.factors.zone not in rule.strict_zones or code.system == "smrf":
        yield check
    elif code.system == "omrf":
        yield replace(check, passed=False, note="an ordinary moment frame is barred in this zone")
    else:
        ordinary, ductile = code.edition.reduction("omrf"), code.edition.reduction(code.system)
        special = reduction >= ductile
        note = (
            f"from R: {ordinary:g} is an ordinary system, barred here; {ductile:g} is ductile; "
            "between, it cannot be told"
        )
        yield replace(check, passed=special, made=(reduction <= ordinary) | special, note=note)


@requirement("Response reduction factor", "R, at most what the edition's table gives this system")
def reduction_factor(inputs: CheckInputs, rule: Rule) -> Iterator[Check]:
    """A building without the detailing or the walls that it claims counts as an ordinary frame."""
    from seiscore.solvers.linear.shear import ShearModel

    code, direction = inputs.code, inputs.direction
    named, given = code.system, code.factors.reduction
    ordinary = at_most(given, code.edition.reduction("omrf"))
    note = "the most for any system" if named == "auto" else f"the most for code.system={named}"
    claimed = at_most(given, code.edition.reduction(named), note=note)
    if not code.may_be_ductile:
        yield replace(ordinary, note="the most for an ordinary system, as design.ductile is false")
    elif direction in inputs.building.walls.panels.along:
        weak_frames = _frame_share(inputs, LEAST_FRAME_SHARE).unmet
        doubtful = (given > code.edition.reduction("walls")) & weak_frames
        why = (
            "so large an R needs frames designed to resist 25 % of the base shear alone, which "
            "design.enabled does not do: see to that, or set code.system=walls"
        )
        yield from _unless(claimed, doubtful, why)
    elif named not in WALLED_SYSTEMS:
        yield claimed
    elif not isinstance(inputs.structure.model, ShearModel):
        why = f"code.system={named} needs walls, and none run along {direction}"
        yield replace(ordinary, note=f"the most for an ordinary frame: {why}")
    else:
        yield from _unless(claimed, given > ordinary.limit, "the shear model has no walls")


def _frame_share(inputs: CheckInputs, limit: float) -> Check:
    """Return the columns' share of the shear in the lowest storey that has walls this way."""
    building = inputs.building
    storey = int(building.walls.in_storeys(inputs.direction, building.floors).argmax())
    share = inputs.lateral.shares["column"][:, storey : storey + 1]
    note = "the columns' share of the shear; if less, design the frames alone for 25 %"
    return at_least(share, limit, storey + 1, note)


def _unless(check: Check, doubtful: Bools, why: str) -> Iterator[Check]:
    """Yield the check, with a doubtful pass marked as not made. A failure stands."""
    unknown = doubtful & check.passed
    yield check.where(~unknown)
    yield replace(check, made=False, note=why, applies=unknown)
