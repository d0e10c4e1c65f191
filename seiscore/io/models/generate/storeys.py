"""More storeys or fewer, by repeating or dropping a typical floor with the storey under it."""

from collections import Counter
from dataclasses import fields, replace
from typing import Any

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.faults import Invalid
from seiscore.io.models.frame import SAME_LEVEL_M, Frame, LumpedWeights, with_joints
from seiscore.io.models.generate.orientation import ends_of

# Of the floor below: a top floor that covers less is a stair head or a tank room.
_STAIR_HEAD_SHARE = 0.3
_LISTS = ("columns", "beams", "diagonals", "walls", "supports", "cells", "loads", "lumps")


def roof_of(frame: Frame) -> int:
    """Return the floor that is the roof: any above it have a much smaller box in plan."""
    size = []
    for level in frame.levels:
        on_floor = np.abs(frame.points[:, 2] - level) < SAME_LEVEL_M
        size.append(np.ptp(frame.points[on_floor, :2], axis=0).prod())
    for floor in (len(size) - 3, len(size) - 2):
        if floor >= 0 and max(size[floor + 1 :]) < _STAIR_HEAD_SHARE * size[floor]:
            return floor
    return len(size) - 1


def typical_floor(frame: Frame) -> int:
    """Return the highest of the commonest kind of floor under the roof, and clear of any hill."""
    roof = roof_of(frame)
    if roof < 2:
        return 0
    storey, heights = _storey(frame, frame.points[:, 2]), np.diff(frame.levels, prepend=0.0)
    counts = [
        np.bincount(storey[ends_of(members)[:, 1]], minlength=len(heights))
        for members in (frame.columns, frame.beams)
    ]
    kinds = [(round(heights[n], 3), counts[0][n], counts[1][n]) for n in range(roof)]
    often, founded = Counter(kinds[1:]), storey[[support.joint for support in frame.supports]].max()
    return max(range(1, roof), key=lambda floor: (floor > founded, often[kinds[floor]], floor))


def with_storeys(frame: Frame, storeys: int, typical: int | None) -> Frame:
    """Return the frame with so many storeys.

    `typical` counts from 1. Floors are dropped from it downward, and then from above it.
    """
    count = len(frame.levels)
    if typical is not None and typical > count:
        raise Invalid(
            f"building.typical_floor: there is no floor {typical} in a model of {count} floors. "
            f"Use 1 to {count}."
        )
    if storeys == count:
        return frame
    floor, roof = typical_floor(frame) if typical is None else typical - 1, roof_of(frame)
    if storeys > count:
        if count == 1:
            raise Invalid("building.storeys: a model of one storey has no typical floor to repeat.")
        # The lowest storey stands on the ground, so copies of its floor take the storey above.
        stack = [(n, n) for n in range(count)]
        stack[floor + 1 : floor + 1] = [(floor, max(floor, 1))] * (storeys - count)
        return _stacked(frame, stack)
    spare = [*range(floor, 0, -1), *range(floor + 1, roof)]
    if count - storeys > len(spare) + (roof not in spare and roof > 0):
        raise Invalid(
            f"building.storeys: the model keeps its lowest storey and its top, so it has at least "
            f"{count - max(roof, len(spare))} storeys. Found {storeys}."
        )
    stack = [(n, n) for n in range(count) if n not in spare[: count - storeys]]
    if len(stack) > storeys:  # the roof then stands on the lowest storey
        stack[:2] = [(stack[1][0], 0)]
    return _stacked(frame, stack)


def _storey(frame: Frame, z: Floats) -> Ints:
    return np.searchsorted(frame.levels, z - SAME_LEVEL_M).clip(max=len(frame.levels) - 1)


def _stacked(frame: Frame, stack: list[tuple[int, int]]) -> Frame:
    """Return a frame whose floors are each given as a floor to copy and the storey under it."""
    stacker = _Stacker(frame)
    for floor, storey in stack:
        stacker.add(floor, storey)
    return stacker.frame()


class _Stacker:
    """A frame that is being built up from the floors and storeys of another."""

    def __init__(self, frame: Frame) -> None:
        self.old, z = frame, frame.points[:, 2]
        self.storey = _storey(frame, z)
        self.grounded = {support.joint: support for support in frame.supports}
        self.on_floor = np.abs(np.take(frame.levels, self.storey) - z) < SAME_LEVEL_M
        self.levels: list[float] = []
        self.joints: dict[tuple[float, float, float], int] = {}
        self.parts: dict[str, list[Any]] = {name: [] for name in _LISTS}

    def add(self, floor: int, storey: int) -> None:
        old, parts = self.old, self.parts
        below = self.levels[-1] if self.levels else 0.0
        shift = below - (old.levels[storey - 1] if storey else 0.0)
        level = round(old.levels[storey] + shift, 9) if shift else old.levels[storey]
        # In this order, the joints still run upward.
        new = self._placed(~self.on_floor & (self.storey == storey), shift)
        deck = self._placed(self.on_floor & (self.storey == floor), 0.0, level)
        founded = deck.keys() | (new.keys() if self.levels else set())
        if (shift or floor != storey) and self.grounded.keys() & founded:
            raise Invalid(
                f"building.storeys: storey {storey + 1} of the model has supports, so it can be "
                "neither repeated nor moved. Set building.typical_floor to a higher floor."
            )
        copied = deck | new
        parts["supports"] += [
            replace(each, joint=copied[joint])
            for joint, each in self.grounded.items()
            if joint in copied
        ]
        new_joints = _StoreyJoints(self, new, storey, below, level)
        for name in ("columns", "diagonals"):
            own = (each for each in getattr(old, name) if self.storey[each.ends[1]] == storey)
            parts[name] += [with_joints(each, new_joints) for each in own]
        walls = (each for each in old.walls if self.storey[each.heads[0]] == storey)
        parts["walls"] += [with_joints(each, new_joints) for each in walls]

        beams = {n: beam for n, beam in enumerate(old.beams) if beam.ends[0] in copied}
        places = {n: len(parts["beams"]) + k for k, n in enumerate(beams)}
        parts["beams"] += [with_joints(beam, copied) for beam in beams.values()]
        cells = (cell for cell in old.cells if cell.floor == floor)
        parts["cells"] += [
            replace(with_joints(cell, deck), floor=len(self.levels)) for cell in cells
        ]
        for load in old.loads:
            if load.place in (found := copied if load.on_joint else places):
                parts["loads"].append(replace(load, place=found[load.place]))
        for lumps in old.lumps:
            within = _storey(old, lumps.z)
            on_floor = np.abs(np.take(old.levels, within) - lumps.z) < SAME_LEVEL_M
            kept = within == np.where(on_floor, floor, storey)
            lifted = replace(lumps, z=np.where(on_floor, level, lumps.z + shift))
            arrays = (getattr(lifted, field.name)[kept] for field in fields(LumpedWeights)[1:])
            parts["lumps"].append(LumpedWeights(lumps.name, *arrays))
        self.levels.append(level)

    def _placed(
        self, marks: np.ndarray, shift: float, level: float | None = None
    ) -> dict[int, int]:
        found = {}
        for joint in np.flatnonzero(marks).tolist():
            x, y, z = self.old.points[joint].tolist()
            point = x, y, z + shift if level is None else level
            found[joint] = self.joints.setdefault(point, len(self.joints))
        return found

    def frame(self) -> Frame:
        return replace(
            self.old,
            points=np.array(list(self.joints)),
            levels=tuple(self.levels),
            level_names=("",) * len(self.levels),
            **{name: tuple(items) for name, items in self.parts.items()},  # type: ignore[arg-type]
        )


class _StoreyJoints(dict[int, int]):
    """The new joints of one storey's members, found in plan on the floors below and above."""

    def __init__(
        self, stacker: _Stacker, within: dict[int, int], storey: int, below: float, above: float
    ) -> None:
        super().__init__(within)
        self.stacker, self.storey, self.below, self.above = stacker, storey, below, above

    def __missing__(self, joint: int) -> int:
        stacker = self.stacker
        x, y, z = stacker.old.points[joint].tolist()
        if stacker.on_floor[joint] and stacker.storey[joint] >= self.storey - 1:
            z = self.above if stacker.storey[joint] == self.storey else self.below
        elif self.below != stacker.old.levels[self.storey - 1]:
            z = np.nan  # it passes a floor, and has been moved
        if (x, y, z) not in stacker.joints:
            raise Invalid(
                f"building.storeys: the column or wall of storey {self.storey + 1} at x = {x:g} m, "
                f"y = {y:g} m would have nothing to meet. Set building.typical_floor to a floor "
                "that is like those next to it."
            )
        return stacker.joints[x, y, z]
