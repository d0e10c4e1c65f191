"""What a check is given, and what it finds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from seiscore.arrays import Bools, Direction, Floats, Ints
from seiscore.codes.is1893.edition import ROUNDING
from seiscore.model.floor_shapes import FloorShapes, floor_shapes
from seiscore.model.offsets import Offset, offsets
from seiscore.seismic.soft_storeys import open_storeys, soft_storeys, stiffness_ratios

if TYPE_CHECKING:
    from seiscore.design.building import Design
    from seiscore.model.description import Building
    from seiscore.seismic.code import Code
    from seiscore.seismic.response import Response
    from seiscore.seismic.static_method import StaticShear
    from seiscore.seismic.structure import Lateral, Structure

T = TypeVar("T")


@dataclass(frozen=True)
class DynamicNeed:
    """Whether the edition requires dynamic analysis. Arrays are (batch,)."""

    required: Bools
    known: Bools  # false where it hangs on a check of regularity that could not be made
    limit_m: Floats  # the height up to which the static method will do
    assumed: bool  # that no storey is weak


@dataclass(frozen=True)
class CheckInputs:
    """What a check is given: one direction of an analysed batch.

    `responses` are those of the code's own methods that were run.
    """

    structure: Structure
    code: Code
    direction: Direction
    static: StaticShear
    responses: dict[str, Response]
    dynamic: bool  # whether the spectrum method or a time history was run
    design: Design | None = None
    # The irregularities are looked for first. All other checks are also given these two.
    irregularities: Mapping[str, Sequence[Check]] = field(default_factory=dict)  # by name
    need: DynamicNeed | None = None

    @property
    def building(self) -> Building:
        return self.structure.building

    @property
    def lateral(self) -> Lateral:
        return self.structure.lateral[self.direction]

    @property
    def why_no_twist(self) -> str:
        plane = len(self.building.directions) == 1
        return f"{'a plane frame' if plane else 'the shear model'} cannot twist"

    @property
    def floor_shapes(self) -> FloorShapes:
        return self.structure.once(floor_shapes, lambda: floor_shapes(self.building))

    @property
    def offsets(self) -> list[Offset]:
        return self.once(offsets, self.building, self.direction)

    @property
    def stiffness_ratios(self) -> tuple[Floats, Floats]:
        return self.once(stiffness_ratios, self.structure, self.code, self.direction)

    @property
    def soft_storeys(self) -> Bools:
        return self.once(soft_storeys, self.structure, self.code, self.direction)

    @property
    def open_storeys(self) -> Bools:
        return self.structure.once(open_storeys, lambda: open_storeys(self.building))

    def once(self, work: Callable[..., T], *arguments: Any) -> T:
        """Return `work(*arguments)`, cached on the structure.

        The result may depend only on the structure, the direction, the edition and
        `storey_stiffness`.
        """
        key = work, self.direction, self.code.edition.year, self.code.storey_stiffness
        return self.structure.once(key, lambda: work(*arguments))

    def worst(self, quantity: str) -> Floats:
        """Return the envelope (batch, floor) of a quantity over the methods."""
        return np.maximum.reduce([getattr(each, quantity) for each in self.responses.values()])

    def found(self, name: str) -> list[Check]:
        """Return an irregularity's check, applying only to the buildings that are irregular.

        The list is empty if that check could not be made.
        """
        checks = (check for check in self.irregularities[name] if np.all(check.made))
        return [check.where(check.unmet) for check in checks]


@dataclass(frozen=True)
class Check:
    """A check's outcome.

    Each array is (batch,), or one value for all. NaN stands for a number that there is not.
    """

    value: Floats | float = np.nan
    limit: Floats | float = np.nan
    passed: Bools | bool = False
    made: Bools | bool = True  # false where the check cannot be made; `note` says why
    applies: Bools | np.bool_ | bool = True
    storey: Floats | float = np.nan
    note: str = ""
    # Left empty, these are filled in from its definition and the edition.
    name: str = ""
    clause: str = ""
    kind: str = ""

    @property
    def unmet(self) -> Bools:
        return self.applies & self.made & ~np.asarray(self.passed)

    def where(self, applies: Bools | np.bool_ | bool) -> Check:
        """Return the check, applying only to these buildings."""
        return replace(self, applies=applies)

    def in_storeys(self, floors: Ints) -> Check:
        """Return the check with its `storey` set to that of the item that governs.

        The check must have been made over items counted from 0. `floors` (item,) gives each one's
        floor.
        """
        return replace(self, storey=floors[np.asarray(self.storey, dtype=int)] + 1.0)


def not_made(why: str, value: Floats | float = np.nan) -> Check:
    """Return a check that neither passes nor fails, with the reason as its note."""
    return Check(value, made=False, note=why)


def at_most(values: Floats, limit: Floats | float, first: int = 1, note: str = "") -> Check:
    """Return the check of the largest value: (batch,), or (batch, storey) from storey `first`."""
    value, storey = _pick(values, values, first)
    return Check(value, limit, value <= limit * (1 + ROUNDING), storey=storey, note=note)


def at_least(values: Floats, limit: Floats | float, first: int = 1, note: str = "") -> Check:
    """Return the check of the smallest value, as `at_most` does of the largest."""
    value, storey = _pick(values, -values, first)
    return Check(value, limit, value >= limit * (1 - ROUNDING), storey=storey, note=note)


def nearest_to_failing(checks: Iterable[Check]) -> Check:
    """Return in each building the one of these `at_least` checks with least to spare."""
    worst, *others = checks
    for other in others:
        worse = other.value / other.limit < worst.value / worst.limit
        parts = ("value", "limit", "passed", "storey")
        value, limit, passed, storey = (
            np.where(worse, getattr(other, part), getattr(worst, part)) for part in parts
        )
        worst = replace(worst, value=value, limit=limit, passed=passed, storey=storey)
    return worst


def _pick(values: Floats, badness: Floats, first: int) -> tuple[Floats, Floats | float]:
    if values.ndim == 1:
        return values, np.nan
    # Of storeys that tie but for rounding, the lowest.
    place = badness.astype(np.float32).argmax(axis=1)
    return values[np.arange(len(values)), place], place + float(first)
