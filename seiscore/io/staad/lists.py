"""Lists of joints, members and plates: numbers, ranges, groups, ALL, and choice by place."""

import math
from collections.abc import Mapping

from seiscore.io.staad.records import StaadRecord, is_whole, spellings
from seiscore.io.staad.state import ParseState, Ranges
from seiscore.io.text import quoted

RANGES = spellings("XRANGE YRANGE ZRANGE", XR="XRANGE", YR="YRANGE", ZR="ZRANGE")
EVERYWHERE: Ranges = ((-math.inf, math.inf),) * 3
NEAR_M = 1e-4
_OPENING = spellings("LIST MEMBER JOINT ELEMENT")
_WHOLE_KINDS = spellings("ALL BEAM PLATE SOLID")
_PARALLEL = {letter: letter for letter in "XYZ"}


def listed(state: ParseState, record: StaadRecord, kinds: str, or_all: bool = False) -> list[int]:
    """Take a list of these kinds, such as 'members plates', and return the numbers that exist."""
    tables = [_table(state, kind) for kind in kinds.split()]
    record.take(_OPENING)
    whole = record.take(_WHOLE_KINDS) or ("ALL" if or_all and not record.next else "")
    if whole or record.next[:4] in RANGES or record.next in _PARALLEL:
        wanted = {"BEAM": [state.members], "PLATE": [state.plates], "SOLID": []}.get(whole, tables)
        state.count(sum(map(len, wanted)), record.line)
        surfaces = kinds == "surfaces"
        found = [n for table in wanted for n in table if (n < 0) == surfaces]
        if not whole:
            found = _by_place(state, record, found, kinds == "joints")
    else:
        found = numbers_in(state, record)
        if kinds == "surfaces":
            found = [-number for number in found]
    there = [n for n in found if n in tables[0] or n in tables[-1]]
    if len(there) < len(found) and not whole:
        text = f"A list names {' or '.join(kinds.split())} that the model does not have."
        state.remark("warning", f"{text} The others in it are read.", record.line)
    return there


def _table(state: ParseState, kind: str) -> Mapping[int, object]:
    return (
        state.joints if kind == "joints" else state.members if kind == "members" else state.plates
    )


def numbers_in(state: ParseState, record: StaadRecord) -> list[int]:
    """Take numbers, ranges and groups, and return the numbers whether or not they exist."""
    words, start = record.words, record.at
    found: list[int] = []
    while record.at < len(words):
        word = words[record.at]
        if is_whole(word):
            found.append(int(word))
            record.at += 1
        elif word == "TO" and record.at > start and is_whole(words[record.at - 1]):
            found += _rest_of_range(state, record, found[-1])
        elif word[0] == "_":
            if word not in state.groups:
                raise record.fault(f"the group {quoted(word)} has not been defined above.")
            state.count(len(state.groups[word]), record.line)
            found += state.groups[record.word()]
        else:
            break
    if record.at == start:
        raise record.expected("a list, such as 1 TO 5 8")
    return found


def _rest_of_range(state: ParseState, record: StaadRecord, first: int) -> range:
    record.at += 1
    last, step = record.whole("the end of a range"), 1
    if record.next == "BY":
        record.at += 1
        step = record.whole("the step of a range")
    if last < first or step < 1:
        raise record.fault(f"the range {first} TO {last} BY {step} must run upward.")
    rest = range(first + step, last + 1, step)
    state.count(len(rest), record.line)
    return rest


def read_ranges(state: ParseState, record: StaadRecord, known: Ranges = EVERYWHERE) -> Ranges:
    """Take any XRANGE, YRANGE and ZRANGE that come next, and return the ranges."""
    found = list(known)
    while name := record.take(RANGES):
        axis, sense = state.axis(name[0])
        size = sense * state.unit(record)
        low, high = sorted(record.number(name) * size + 0.0 for _ in range(2))
        found[axis] = (low, high)
    return found[0], found[1], found[2]


def _by_place(
    state: ParseState, record: StaadRecord, numbers: list[int], joints: bool
) -> list[int]:
    def corners(number: int) -> tuple[int, ...]:
        return (number,) if joints else (state.members.get(number) or state.plates[number])[1]

    points = {number: [state.joints[joint][1] for joint in corners(number)] for number in numbers}
    if letter := record.take(_PARALLEL):
        across = {0, 1, 2} - {state.axis(letter)[0]}
        return [
            number
            for number, (first, *others) in points.items()
            if others and all(abs(p[k] - first[k]) <= NEAR_M for p in others for k in across)
        ]
    ranges = list(enumerate(read_ranges(state, record)))
    return [
        number
        for number, each in points.items()
        if all(low - NEAR_M <= p[k] <= high + NEAR_M for p in each for k, (low, high) in ranges)
    ]
