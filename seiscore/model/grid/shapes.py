"""The shapes of floors: plans by name or drawn as rows of bays, and setbacks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Direction, Ints
from seiscore.faults import Invalid

# Each side of a plan: the direction across it, and whether it is at the far end of that.
SIDES: dict[str, tuple[Direction, bool]] = {
    "left": ("x", False),
    "right": ("x", True),
    "front": ("y", False),
    "back": ("y", True),
}

Cut = Callable[[Ints, int, int | Ints], Bools]


def _far(bay: Ints, bays: int, cut: int | Ints) -> Bools:
    return bay >= bays - cut


def _near(bay: Ints, bays: int, cut: int | Ints) -> Bools:
    return bay < cut


def _both(bay: Ints, bays: int, cut: int | Ints) -> Bools:
    return _near(bay, bays, cut) | _far(bay, bays, cut)


def _middle(bay: Ints, bays: int, cut: int | Ints) -> Bools:
    start = (bays - cut) // 2
    return (bay >= start) & (bay < start + cut)


# Where each shape is cut along x and along y. The letters read as seen from above, with y upward.
CUTS: dict[str, tuple[Cut, Cut]] = {
    "L": (_far, _far),
    "T": (_both, _near),
    "U": (_middle, _far),
    "H": (_middle, _both),
    "plus": (_both, _both),
    "courtyard": (_middle, _middle),
}
NAMED_PLANS = ("rectangle", *CUTS)


@dataclass(frozen=True)
class Setback:
    """From `storey` up, counted from 1, `bays` bays are left off each of the `sides`.

    With `every`, as many more are left off each time that so many storeys have passed.
    """

    storey: int
    bays: int
    sides: tuple[str, ...]
    every: int | None


@dataclass(frozen=True)
class Shape:
    """The floors' plans: one, or one for each. Each is a name, or rows of X and . parted by /."""

    plans: tuple[str, ...]
    cut: tuple[int, int] | None
    setback: Setback | None


def floor_cover(shape: Shape, allowed: Bools) -> Bools:
    """Return the bays (floor, bay x, bay y) that have a floor, where the ground allows one."""
    floors, *bays = allowed.shape
    if len(shape.plans) not in (1, floors):
        raise Invalid(
            f"building.plan: {len(shape.plans)} plans for {floors} floors. Give one, or one for "
            "each floor from the lowest, part floors included."
        )
    drawn = [_plan(plan, shape.cut, bays, floor) for floor, plan in _numbered(shape.plans)]
    cover = np.array(drawn) & allowed
    if shape.setback is not None:
        cover = _set_back(cover, shape.setback)
    if shape != Shape(("rectangle",), shape.cut, None):
        _require_whole_floors(cover, hill=not allowed.all())
    return cover


def connected_regions(marked: Bools) -> Ints:
    """Return a label for each connected region of the marked bays (x, y), and 0 elsewhere."""
    label = marked * np.arange(1, marked.size + 1).reshape(marked.shape)
    wide = np.pad(label, 1)
    while True:
        wide[1:-1, 1:-1] = label
        beside = [label, wide[:-2, 1:-1], wide[2:, 1:-1], wide[1:-1, :-2], wide[1:-1, 2:]]
        spread = np.max(beside, axis=0) * marked
        if (spread == label).all():
            return label
        label = spread


def _numbered(plans: Sequence[str]) -> list[tuple[str, str]]:
    if len(plans) == 1:
        return [("", plans[0])]
    return [(f" of floor {floor}", plan) for floor, plan in enumerate(plans, 1)]


def _plan(plan: str, cut: tuple[int, int] | None, bays: list[int], floor: str) -> Bools:
    if plan == "rectangle":
        return np.ones(bays, dtype=bool)
    if plan in CUTS:
        x, y = (
            _cut(plan, rule, count, None if cut is None else cut[axis], "xy"[axis])
            for axis, (rule, count) in enumerate(zip(CUTS[plan], bays, strict=True))
        )
        return ~(x[:, None] & y)
    rows = plan.split("/")
    if [len(rows[0]), len(rows)] != bays:
        raise Invalid(
            f"building.plan: the plan{floor}, {plan}, has {len(rows)} rows of {len(rows[0])} bays, "
            f"but the grid has {bays[1]} along y and {bays[0]} along x. Give a row for each of "
            "building.bays_y_m, with a letter for each of building.bays_x_m."
        )
    return np.array([[letter == "X" for letter in row] for row in rows[::-1]]).T


def _cut(plan: str, rule: Cut, bays: int, given: int | None, direction: str) -> Bools:
    """Return the bays cut out: unless given, half of them at one end, or else about a third."""
    most, usual = bays - 1, bays // 2
    if rule is _middle:
        most, usual = bays - 2, bays - 2 * max(bays // 3, 1)
    elif rule is _both:
        most, usual = (bays - 1) // 2, bays // 3
    if most < 1:
        least = 3 if rule in (_middle, _both) else 2
        raise Invalid(
            f"building.plan: {plan} needs {least} bays or more along {direction}, and "
            f"building.bays_{direction}_m has {bays}."
        )
    if given is not None and given > most:
        raise Invalid(
            f"building.plan_cut_bays: a cut of {given} of the {bays} bays along {direction} "
            f"leaves no {plan} shape. Use 1 to {most}."
        )
    return rule(np.arange(bays), bays, given or usual)


def _set_back(cover: Bools, setback: Setback) -> Bools:
    floors = len(cover)
    if setback.storey > floors:
        raise Invalid(
            f"building.setback_storey: there is no storey {setback.storey} in a building of "
            f"{floors} storeys. Use 2 to {floors}."
        )
    past = np.arange(1, floors + 1) - setback.storey
    lost = setback.bays * (past >= 0) * (1 + past // (setback.every or floors))
    kept = cover.copy()
    for side in setback.sides:
        direction, far = SIDES[side]
        bays = cover.shape[1 + (direction == "y")]
        off = (_far if far else _near)(np.arange(bays), bays, lost[:, None])
        kept &= ~(off[:, :, None] if direction == "x" else off[:, None, :])
    if not kept.any(axis=(1, 2)).all():
        raise Invalid(
            f"building.setback_bays: the setback leaves storey "
            f"{kept.any(axis=(1, 2)).argmin() + 1} no bay. Use fewer bays, or less often."
        )
    return kept


def _require_whole_floors(cover: Bools, hill: bool) -> None:
    cause = " on this slope" * hill
    changes = np.r_[True, (cover[1:] != cover[:-1]).any(axis=(1, 2))]
    for floor, bays in zip(np.flatnonzero(changes) + 1, cover[changes], strict=True):
        if not bays.any():
            raise Invalid(f"building.plan: storey {floor} has no bay with a floor{cause}.")
        label = connected_regions(bays)
        if len(found := np.unique(label[bays])) > 1:
            one, other = (np.argwhere(label == each)[0] + 1 for each in found[:2])
            raise Invalid(
                f"building.plan: the floor of storey {floor} is in {len(found)} pieces{cause}, "
                f"which one rigid floor would join: bay {one[0]} of x and {one[1]} of y is apart "
                f"from bay {other[0]} of x and {other[1]} of y. Join them side to side"
                f"{', turn the slope with ground.direction' * hill}, or study each alone."
            )
