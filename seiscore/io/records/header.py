"""What a record's header states: the step, the count, the unit and the quantity.

A formal entry, such as `NPTS= 1560, DT= .02` or `Units: g`, wins over what a sentence mentions.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from seiscore.io.records.record import Request
from seiscore.io.records.values import number
from seiscore.io.units import Unit, find_unit

T = TypeVar("T")

_NUMBER = r"((?:\d+(?:[.,]\d+)?|[.,]\d+)(?:e[-+]?\d+)?)"
_IS = r"[ _]*(?:[(\[]?(?:in )?(?P<before>m?s|m?secs?|seconds|hz|sps)[)\]]?)? *(?:[=:,;]|of|is)? *"
_AFTER = r" *(?P<after>ms\b|msec|millis)?"
_STEP_WORDS = r"dt|delta[ _]?t|\u03b4t|time[ _]?(?:step|interval|increment)|step|intervals?|spacing"
_STEPS = [
    re.compile(rf"(?<![a-z])(?:{_STEP_WORDS}){_IS}(?P<value>{_NUMBER}){_AFTER}"),
    re.compile(rf"(?:points|spaced|sampled)\b.*?\b(?:at|every) +(?P<value>{_NUMBER}) *s(ec\w*)?\b"),
    re.compile(rf"^ *\d+[ ,]+(?P<value>{_NUMBER})[ ,]+npts[ ,]+dt"),
]
_RATES = [
    re.compile(
        rf"sampl\w*[ _](?:rate|freq[a-z]*){_IS}(?P<value>{_NUMBER})(?![\d.,]* *(s|sec|khz)\b)"
    ),
    re.compile(rf"(?P<value>{_NUMBER}) *(?:sps|samples ?(?:/|per) ?s)"),
]
_COUNT_WORDS = r"npts|ndata|(?:number|no\.?) of (?:data )?(?:points|samples|values)"
_NOT_A_LINE = (
    r"(?![.,]?\d| *(?:/|(?:values |points )?"
    r"(?:per|each|to a|a (?:line|row)|[io]n (?:a|each|every))\b))"
)
_COUNTS = [
    re.compile(r"^ *(\d{1,9})[ ,]+\S+[ ,]+npts[ ,]+dt"),
    re.compile(rf"\b(?:{_COUNT_WORDS}) *[=:,;]? *(\d{{1,9}}){_NOT_A_LINE}"),
    re.compile(rf"(?<!\d )\b(?:points|samples) *[=:,;]? *(\d{{1,9}}){_NOT_A_LINE}"),
    re.compile(
        r"(?<![\d.,])(?<!first )(?<!last )(?<!every )(\d{1,3}(?:,\d{3})+|\d{1,9}) +"
        rf"(?:accel\w* )?(?:data )?(?:points|samples)\b{_NOT_A_LINE}"
    ),
]
# From the most formal kind of line to the least.
_FORMS = [
    re.compile(r"\bnpts\b.{0,40}\bdt\b|\bdt\b.{0,40}\bnpts\b|time (series|history) in units of"),
    re.compile(
        rf"^\W*(?:{_STEP_WORDS}|{_COUNT_WORDS}|points|samples|units?"
        r"|sampl\w*[ _](?:rate|freq|int)\w*)(?![a-z])"
    ),
    re.compile(""),
]
_UNIT_LEADS = re.compile(r"\bunits?\b *(?:of|are|is|in)? *[:=,;]? *(?:in )?|\bin +|[(\[]")
_ABOUT_VALUES = re.compile(r"\bacc|\bunits?\b|\bdata\b|\bvalues\b")
# A peak may be quoted in another unit than the values, and a site has a velocity of its own.
_ASIDE = re.compile(r"\b(peak|max\w*|pg[avd]|rms|initial|shear|vs30|sensitivity|full.scale)\b")
_FACTOR = re.compile(r"\b(scal(e|ing) factor|multiply|multiplier)\b\D{0,30}\d")
UNSCALED = "the factor in its header is not applied"
_QUANTITIES = {
    "raw counts": re.compile(r"\bcounts\b"),
    "velocity": re.compile(r"\bveloc"),
    "displacement": re.compile(r"\bdispl"),
    "a response spectrum": re.compile(r"\bspectr(um|a)\b"),
}
_QUANTITY_OF_UNIT = {"counts": "raw counts", "velocity": "velocity"}


@dataclass(frozen=True)
class Header:
    dt_s: float | None
    count: int | None
    unit: Unit | None
    other_quantity: tuple[int, str] | None  # its line, and what it is
    notes: tuple[str, ...]
    formal: frozenset[str]  # which of "step" and "count" come from an entry, not a sentence


def read_header(request: Request, prose: list[tuple[int, str]]) -> Header:
    """Return the facts in numbered lines. A unit that is stated two ways counts as not stated."""
    lines = [(line, " ".join(text[:500].lower().split())) for line, text in prose[:500]]
    steps, formal_step = _most_formal(lines, _steps)
    if steps and max(steps) > 1.001 * min(steps):
        request.refuse(
            steps[max(steps)],
            f"the header gives steps of both {min(steps):g} and {max(steps):g} s. Remove one.",
        )
    counts, formal_count = _most_formal(lines, _counts)
    if formal_count and len(counts) > 1:
        request.refuse(
            counts[max(counts)],
            f"the header gives counts of both {min(counts)} and {max(counts)}. Remove one.",
        )
    clauses = [(line, clause) for line, text in lines for clause in _clauses(text)]
    units = {unit: line for line, clause in clauses for unit in _units(clause)}
    accelerations, _ = _most_formal(clauses, _accelerations)
    dt_s = next(iter(steps), None)
    notes = [UNSCALED] if any(_FACTOR.search(text) for _, text in lines) else []
    others = [step for _, text in lines for step in _steps(text)]
    if dt_s and (others := [step for step in others if abs(step - dt_s) > 0.001 * dt_s]):
        notes.append(f"the step of {others[0]:g} s that its text mentions is not used")
    return Header(
        dt_s,
        next(iter(counts), None),
        next(iter(accelerations)) if len(accelerations) == 1 else None,
        None if accelerations else _other_quantity(clauses, units),
        tuple(notes),
        frozenset(["step"] * formal_step + ["count"] * formal_count),
    )


def _most_formal(
    lines: list[tuple[int, str]], find: Callable[[str], list[T]]
) -> tuple[dict[T, int], bool]:
    """Return the values in the most formal kind of line that has any, with their line numbers, and
    whether that kind is a labelled field.
    """
    for form in _FORMS:
        if found := {each: n for n, text in lines if form.search(text) for each in find(text)}:
            return found, form is not _FORMS[-1]
    return {}, False


def _counts(text: str) -> list[int]:
    found = next(filter(None, (form.search(text) for form in _COUNTS)), None)
    return [int(found[1].replace(",", ""))] if found else []


def _accelerations(clause: str) -> list[Unit]:
    return [unit for unit in _units(clause) if unit.measures == "acceleration"]


def _clauses(text: str) -> list[str]:
    return [
        clause
        for clause in re.split(r"; |\. |, (?=peak|max|pg)", text)
        if not _ASIDE.search(clause)
    ]


def _steps(text: str) -> list[float]:
    steps = []
    for form in (*_STEPS, *_RATES):
        if (found := form.search(text)) and (value := number(found["value"])) is not None:
            unit = found.groupdict().get("before") or found.groupdict().get("after") or "s"
            if form in _RATES:
                steps.append(1 / value if value else 0.0)
            else:
                steps.append(value / 1000 if unit.startswith("m") else value)
    return steps


def _units(clause: str) -> list[Unit]:
    if not _ABOUT_VALUES.search(clause):
        return []
    units = []
    for lead in _UNIT_LEADS.finditer(clause):
        rest = re.split(r"[)\],;]", clause[lead.end() :])[0]
        words = rest.split()
        for count in range(min(len(words), 4), 0, -1):
            scaled = re.match(r"[x*/\u00d7] ?\d|times|divided", " ".join(words[count:]))
            if not scaled and (unit := find_unit(" ".join(words[:count]))):
                units.append(unit)
                break
    return units


def _other_quantity(
    clauses: list[tuple[int, str]], units: dict[Unit, int]
) -> tuple[int, str] | None:
    for unit, line in units.items():
        if unit.measures in _QUANTITY_OF_UNIT:
            return line, _QUANTITY_OF_UNIT[unit.measures]
    acceleration = any(re.search(r"\baccel", clause) for _, clause in clauses)
    for quantity, form in _QUANTITIES.items():
        for line, clause in clauses:
            if form.search(clause) and (not acceleration or quantity == "raw counts"):
                return line, quantity
    return None
