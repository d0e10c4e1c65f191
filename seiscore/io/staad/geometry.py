"""Joints, members, plates, surfaces and groups, as typed or generated."""

import math
import re
from dataclasses import dataclass, field

from seiscore.io.models.file_model import Xyz
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.staad.axes import between
from seiscore.io.staad.lists import listed, numbers_in
from seiscore.io.staad.records import StaadRecord, is_whole, spellings
from seiscore.io.staad.state import ParseState
from seiscore.io.text import quoted

Connections = list[tuple[int, tuple[int, ...]]]  # each a number, and its joints
# Most records are such, and are read at one go.
_PLAIN_JOINT = re.compile(r" *([0-9]{1,9})" + r" +(-?[0-9]{1,9}(?:\.[0-9]{0,20})?)" * 3 + " *")
_PLAIN = {
    "members": re.compile(r" *[0-9]{1,9}(?: +[1-9][0-9]{0,8}){2} *"),
    "plates": re.compile(r" *[0-9]{1,9}(?: +[1-9][0-9]{0,8}){3,4} *"),
}
_WORDS = spellings("REPEAT ALL JTORIGIN SURFACE")
_SYSTEMS = spellings("CYLINDRICAL REVERSE NOCHECK NOREDUCE BAND")
_GROUP_KINDS = spellings("JOINT NODE MEMBER BEAM ELEMENT PLATE SOLID FLOOR GEOMETRY")


def _repeats(record: StaadRecord) -> tuple[bool, int]:
    """Return whether ALL follows REPEAT, and how many times it repeats."""
    everything = record.take(_WORDS) == "ALL"
    if (times := record.whole("the count of REPEAT")) < 0:
        raise record.fault(f"REPEAT {times} is no count. Give 0 or more.")
    return everything, times


@dataclass
class JointCoordinates:
    """The data under one JOINT COORDINATES. It repeats in the file's own system of axes."""

    system: set[str]
    origin: Xyz = (0.0, 0.0, 0.0)
    last: list[tuple[int, Xyz]] = field(default_factory=list)
    # What REPEAT ALL copies. A second one straight after it copies the copies too.
    since: list[tuple[int, Xyz]] = field(default_factory=list)
    closed: bool = False
    highest: int = 0

    def __call__(self, state: ParseState, record: StaadRecord) -> None:
        word = "" if record.words[0][0].isdigit() else record.take(_WORDS)
        if word == "JTORIGIN":
            x, y, z = (record.number("the origin") * state.unit(record) for _ in range(3))
            self.origin = (x, y, z)
        elif word == "REPEAT":
            self._repeat(state, record)
        else:
            if self.closed:
                self.since, self.closed = [], False
            self.last = self._typed(state, record)
            self._add(state, record, self.last)
        record.end()

    def _point(self, state: ParseState, record: StaadRecord) -> Xyz:
        size = state.unit(record)
        x, y = record.number("a coordinate"), record.number("a coordinate")
        z = 0.0 if state.plane and not record.next else record.number("a coordinate")
        if "CYLINDRICAL" not in self.system:
            return x * size, y * size, z * size
        return (x * size, y * size, z) if "REVERSE" in self.system else (x * size, y, z * size)

    def _typed(self, state: ParseState, record: StaadRecord) -> list[tuple[int, Xyz]]:
        if not self.system and state.metres and (plain := _PLAIN_JOINT.fullmatch(record.text)):
            number, x, y, z = plain.groups()
            size, record.at = state.metres, 4
            return [(int(number), (float(x) * size, float(y) * size, float(z) * size))]
        first, start = record.whole("a joint"), self._point(state, record)
        if not record.next:
            return [(first, start)]
        last, end = record.whole("the last joint"), self._point(state, record)
        step = record.whole("the step") if record.next else 1
        if step < 1 or last <= first or (last - first) % step:
            raise record.fault(f"steps of {step} do not lead from joint {first} up to {last}.")
        count = (last - first) // step
        refuse_beyond("joints", len(state.joints) + count + 1, record.line)
        span = between(start, end)
        return [(first + k * step, _moved(start, span, k / count)) for k in range(count + 1)]

    def _repeat(self, state: ParseState, record: StaadRecord) -> None:
        everything, times = _repeats(record)
        copied = self.since if everything else self.last
        if times and not copied:
            raise record.fault("REPEAT has no joints above it to repeat.")
        refuse_beyond("joints", len(state.joints) + times * len(copied), record.line)
        made: list[tuple[int, Xyz]] = []
        step = shift = (0.0, 0.0, 0.0)
        for time in range(times):
            # Each copy may have a step of its own, and zeros keep the last one.
            if (record.next or not time) and any(given := self._point(state, record)):
                step = given
            shift = _moved(shift, step, 1.0)
            first = self.highest + len(made) + 1
            made += [(first + k, _moved(at, shift, 1.0)) for k, (_, at) in enumerate(copied)]
        if not times:
            record.numbers()
        self._add(state, record, made)
        self.last = made[-len(self.last) :] or self.last
        self.closed |= everything
        if everything and not times:
            self.since = []

    def _add(self, state: ParseState, record: StaadRecord, made: list[tuple[int, Xyz]]) -> None:
        refuse_beyond("joints", len(state.joints) + len(made), record.line)
        self.since += made
        for number, (x, y, z) in made:
            if "REVERSE" in self.system:
                x, z = x * math.cos(math.radians(z)), -x * math.sin(math.radians(z))
            elif "CYLINDRICAL" in self.system:
                x, y = x * math.cos(math.radians(y)), x * math.sin(math.radians(y))
            at = state.turned(x + self.origin[0], y + self.origin[1], z + self.origin[2])
            line, before = state.joints.setdefault(number, (record.line, at))
            if before != at:
                raise record.fault(f"joint {number} was put elsewhere on line {line}.")
            self.highest = max(self.highest, number)


def _moved(point: Xyz, step: Xyz, times: float) -> Xyz:
    return point[0] + times * step[0], point[1] + times * step[1], point[2] + times * step[2]


def open_joints(state: ParseState, record: StaadRecord) -> None:
    system = set(iter(lambda: record.take(_SYSTEMS), ""))
    record.end()
    state.reader = JointCoordinates(
        system & {"CYLINDRICAL", "REVERSE"}, highest=max(state.joints, default=0)
    )


@dataclass
class Incidences:
    """The data under one MEMBER INCIDENCES or ELEMENT INCIDENCES."""

    kind: str  # members or plates
    last: Connections = field(default_factory=list)
    since: Connections = field(default_factory=list)  # as in `JointCoordinates`
    closed: bool = False

    def __call__(self, state: ParseState, record: StaadRecord) -> None:
        if record.words[0][0].isdigit() or record.take(_WORDS) != "REPEAT":
            if self.closed:
                self.since, self.closed = [], False
            self.last = self._typed(state, record)
            self._add(state, record, self.last)
            return
        everything, times = _repeats(record)
        copied = self.since if everything else self.last
        if times:
            if not copied:
                raise record.fault(f"REPEAT has no {self.kind} above it to repeat.")
            steps = record.whole("the step in number"), record.whole("the step in joints")
            record.end()
            made = self._copies(state, record, copied, times, *steps)
            self._add(state, record, made)
            self.last = made[-len(self.last) :]
        elif everything:
            self.since = []
        self.closed |= everything

    def _typed(self, state: ParseState, record: StaadRecord) -> Connections:
        beams = self.kind == "members"
        if _PLAIN[self.kind].fullmatch(record.text):
            return [(int(record.words[0]), tuple(map(int, record.words[1:])))]
        first = record.whole("a member" if beams else "a plate")
        joints = [record.whole("a joint") for _ in range(2 if beams else 3)]
        if not beams and record.next not in ("", "TO"):
            joints.append(record.whole("a joint"))
        record.at += record.next == "TO"
        if not beams and joints[3:] == [0]:
            joints.pop()
        made = [(first, tuple(joints))]
        if record.next:
            last = record.whole("the last number")
            step, joint_step = (record.whole("a step") if record.next else 1 for _ in range(2))
            record.end()
            if step < 1 or last < first:
                raise record.fault(f"steps of {step} do not lead from {first} up to {last}.")
            made += self._copies(state, record, made, (last - first) // step, step, joint_step)
        return made

    def _copies(
        self,
        state: ParseState,
        record: StaadRecord,
        copied: Connections,
        times: int,
        step: int,
        joint_step: int,
    ) -> Connections:
        refuse_beyond(self.kind, len(getattr(state, self.kind)) + times * len(copied), record.line)
        state.count(times * len(copied), record.line)
        return [
            (number + k * step, tuple(joint + k * joint_step for joint in joints))
            for k in range(1, times + 1)
            for number, joints in copied
        ]

    def _add(self, state: ParseState, record: StaadRecord, made: Connections) -> None:
        self.since += made
        for number, joints in made:
            if number < 1:
                raise record.fault(f"{self.kind} are numbered from 1, and this makes {number}.")
            _connect(state, record, self.kind, number, joints)


def _connect(
    state: ParseState, record: StaadRecord, kind: str, number: int, joints: tuple[int, ...]
) -> None:
    for joint in joints:
        if joint not in state.joints:
            raise record.fault(
                f"{kind[:-1]} {abs(number)} needs joint {joint}, which is not given."
            )
    if (before := state.members.get(number) or state.plates.get(number)) and before[1] != joints:
        raise record.fault(f"the number {abs(number)} was already used on line {before[0]}.")
    table = state.members if kind == "members" else state.plates
    table[number] = (record.line, joints)
    refuse_beyond(kind, len(table), record.line)


def read_surface(state: ParseState, record: StaadRecord) -> None:
    joints = tuple(dict.fromkeys(numbers_in(state, record)))
    if record.take(_WORDS) != "SURFACE" or len(joints) < 3:
        raise record.expected("three or more joints, and then SURFACE")
    if (number := record.whole("the surface")) < 1:
        raise record.fault("surfaces are numbered from 1.")
    _connect(state, record, "plates", -number, joints)
    if any(word.startswith(("RECO", "OPEN")) for word in record.words):
        raise record.refused("A surface with an opening", "Model the piers beside it as surfaces.")


def read_group(state: ParseState, record: StaadRecord) -> None:
    if record.take(_GROUP_KINDS) and not record.next:
        return
    if not (name := record.word()).startswith("_"):
        raise record.fault(f"a group's name starts with _, and {quoted(name)} does not.")
    if is_whole(record.next) or record.next.startswith("_"):
        found = numbers_in(state, record)
    else:
        found = listed(state, record, "members plates") if record.next else []
    record.end()
    state.groups.setdefault(name, []).extend(found)
