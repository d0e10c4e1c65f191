"""Lines of load made into loads on the model, along one of its axes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from seiscore.io.models.file_model import (
    FloorLoad,
    JointLoad,
    Load,
    MemberLoad,
    PlateLoad,
    SelfWeight,
    Xyz,
)
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.models.shapes import vector_area
from seiscore.io.staad.axes import member_axis, plate_axis, span_of
from seiscore.io.staad.lists import EVERYWHERE
from seiscore.io.staad.state import Action, ParseState

UP = 2
Scaled = list[tuple[Action, float]]
_ON_MEMBERS = ("line", "point", "triangle")
_ON_PLATES = ("plate", "varying", "patch")
_NOISE = 1e-4  # a component this small comes from the rounding of coordinates


@dataclass
class LoadResolver:
    """The maker of the model's loads. It knows the place in it of each of STAAD's numbers."""

    state: ParseState
    joints: dict[int, int]
    members: dict[int, int]
    plates: dict[int, int]
    made: int = 0
    axes: dict[tuple[int, str], Xyz] = field(default_factory=dict)

    def loads(self, actions: Scaled, axis: int = UP, masses: bool = False) -> list[Load]:
        """Return the loads, positive against the axis. As `masses`, every one is positive."""
        found: list[Load] = []
        for action, factor in actions:
            self.made += len(action.numbers or "1")
            refuse_beyond("loads", self.made, action.line)
            if not action.direction:
                self.state.remark("left out", f"{action.kind} are left out.", action.line)
            elif action.kind == "polar":
                found += self._polar(action, factor, masses)
            else:
                for numbers, share in self._components(action, axis):
                    one, two = (0.0 - factor * share * size for size in action.size)
                    if one or two:
                        sizes = (abs(one), abs(two)) if masses else (one, two)
                        found += self._placed(action, numbers, sizes)
        return found

    def acts_along(self, action: Action, axis: int) -> bool:
        pushes = action.direction and action.kind != "polar" and any(action.size)
        return bool(pushes) and any(self._components(action, axis))

    def _components(
        self, action: Action, axis: int
    ) -> Iterator[tuple[tuple[int, ...] | None, float]]:
        """Yield the numbers on which it acts along the axis, and with what share of its size."""
        state, letter = self.state, action.direction[-1]
        own, sense = state.axis(letter)
        if action.direction[0] == "G":
            if own == axis:
                yield action.numbers, sense
            return
        on_plates = action.kind in _ON_PLATES
        for number in action.numbers or ():
            if number not in (self.plates if on_plates else self.members):
                continue
            if action.direction[0] == "P":  # for each unit of length seen along the load
                across = 1 - member_axis(state, number, "X")[own] ** 2
                whole = action.kind == "point"
                share = (own == axis) * sense * (1.0 if whole else math.sqrt(max(across, 0.0)))
            else:
                if (number, letter) not in self.axes:
                    local = plate_axis if on_plates else member_axis
                    self.axes[number, letter] = local(state, number, letter)
                share = self.axes[number, letter][axis]
            if abs(share) > _NOISE:
                yield (number,), share

    def _polar(self, action: Action, factor: float, masses: bool) -> Iterator[Load]:
        if not masses:
            self.state.remark("left out", "Moments are left out.", action.line)
        elif self.state.axis(action.direction[-1])[0] == UP:
            for joint in action.numbers or ():
                yield JointLoad(action.line, self.joints[joint], 0.0, abs(factor * action.size[0]))

    def _placed(
        self, action: Action, numbers: tuple[int, ...] | None, size: tuple[float, float]
    ) -> Iterator[Load]:
        line, kind = action.line, action.kind
        members = None if numbers is None else [n for n in numbers if n in self.members]
        places = None if members is None else tuple(self.members[n] for n in members)
        if kind == "self":
            plates = numbers and tuple(self.plates[n] for n in numbers if n in self.plates)
            if numbers is None and min(self.plates, default=0) < 0:  # surfaces have SSELFWT
                plates = tuple(place for number, place in self.plates.items() if number > 0)
            yield SelfWeight(line, size[0], places, plates)
        elif kind == "joint":
            yield from (JointLoad(line, self.joints[joint], size[0]) for joint in numbers or ())
        elif kind in _ON_MEMBERS:
            whole = kind == "line" and not action.between
            for member in members or ():
                if whole and member not in self.state.offsets:
                    yield MemberLoad(line, self.members[member], size)
                else:
                    yield from self._on_member(action, member, size)
        elif kind in _ON_PLATES:
            if kind != "plate":
                text = "A load that varies over a plate, or is on part of it, is spread evenly."
                self.state.remark("approximated", text, line)
            for plate in filter(self.plates.__contains__, numbers or ()):
                area = self._area(plate) if kind == "patch" else 1.0
                yield PlateLoad(line, self.plates[plate], size[0] / area if area else 0.0)
        elif kind == "area":
            yield from self._by_tributary_width(line, members or [], size[0])
        else:
            yield FloorLoad(line, size[0], action.ranges or EVERYWHERE, places, kind == "one way")

    def _on_member(self, action: Action, member: int, size: tuple[float, float]) -> Iterator[Load]:
        """Yield a member's load. STAAD measures it, and applies it, between the offset ends."""
        line, place, offsets = action.line, self.members[member], self.state.offsets.get(member)
        length = math.hypot(*span_of(self.state, member))
        start, clear = (offsets[0], length - sum(offsets)) if offsets else (0.0, length)

        def shares(*distances: float) -> tuple[float, float]:
            one, two = (min((start + min(max(at, 0.0), clear)) / length, 1.0) for at in distances)
            return one, two

        if action.kind == "triangle":
            yield MemberLoad(line, place, (0.0, size[0]), shares(0, clear / 2))
            yield MemberLoad(line, place, (size[0], 0.0), shares(clear / 2, clear))
            return
        between = action.between or ((clear / 2,) * 2 if action.kind == "point" else (0, clear))
        if any(clear + 0.005 < at < math.inf for at in between):
            text = "A load lies beyond the end of its member. It stops at the end, as in STAAD."
            self.state.remark("warning", text, line, [member])
        one, two = shares(*between)
        if action.kind == "point" or one < two:
            yield MemberLoad(line, place, size, (one, two))

    def _area(self, plate: int) -> float:
        corners = [self.state.joints[joint][1] for joint in self.state.plates[plate][1]]
        return math.hypot(*vector_area(corners))

    def _by_tributary_width(self, line: int, members: list[int], size: float) -> Iterator[Load]:
        """Yield an AREA LOAD, half way to the next parallel member if nearer than its length."""
        state = self.state
        text = "AREA LOAD goes to each member by the distance from its middle to its neighbours."
        state.remark("approximated", text, line, members)
        levels: dict[float, list[int]] = {}
        for member in members:
            _, (first, _) = state.members[member]
            levels.setdefault(round(state.joints[first][1][2], 2), []).append(member)
        for level in levels.values():
            state.count(len(level) ** 2 // 20, line)  # pairs are far quicker than items
            ends = np.array([[state.joints[j][1][:2] for j in state.members[n][1]] for n in level])
            for member, (start, end) in zip(level, ends, strict=True):
                if not (length := math.dist(start, end)):
                    continue
                x, y = (end - start) / length
                along, aside = np.moveaxis((ends - (start + end) / 2) @ [[x, -y], [y, x]], 2, 0)
                parallel = np.ptp(aside, axis=1) < 0.1 * np.ptp(along, axis=1)
                gaps = aside[parallel & (along.prod(axis=1) <= 1e-9)].mean(axis=1)
                sides = (side[(side > 0.005) & (side < length)] for side in (gaps, -gaps))
                if width := sum(float(side.min()) / 2 for side in sides if side.size):
                    yield MemberLoad(line, self.members[member], (size * width,) * 2)
