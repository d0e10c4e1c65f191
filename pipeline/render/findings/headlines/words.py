"""Phrases that the opening findings share."""

import math
from typing import Any

from pipeline.engine.compute.all_tables import all_columns
from pipeline.render.findings.rows import amount
from pipeline.render.queries.axes import ReportAxis, axes_of, describe, is_sampled, listed_columns
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import number
from pipeline.study.sweep.study import Study

_OPEN = "\N{LEFT DOUBLE QUOTATION MARK}"


def result_words(name: str) -> str:
    return all_columns()[name].noun or labels.in_sentence(labels.words(name))


def comparison_words(name: str, one: Any, other: Any) -> str:
    """Return two rows of `governing` in words: '0.136 against 0.052 % along x'."""
    first, second = (
        "at least " * bool(row.get("bound")) + amount(name, row["value"])
        if math.isfinite(row["value"])
        else "a collapse"
        for row in (one, other)
    )
    if one["way"] != other["way"]:
        return f"{first} along {one['way']} against {second} along {other['way']}"
    if unit := labels.unit(name):
        first = first.removesuffix(f" {unit}") if second.endswith(unit) else first
    return f"{first} against {second}" + f" along {one['way']}" * bool(one["way"])


def times(ratio: float) -> str:
    """Return a ratio in words: '2.6 times', with more figures where two would say 1."""
    return f"{number(ratio, 2 if ratio >= 1.5 or ratio < 0.8 else 3)} times"


def shortened_axis(study: Study, axis: ReportAxis) -> ReportAxis:
    """Return the axis as its first column alone, if that tells all its values apart."""
    first = axis.shown[0]
    size = next(each.size for each in study.space.axes if first.key in each.levels)
    return ReportAxis((first,)) if len(first.values) == size else axis


def quoted(axis: ReportAxis, text: str) -> str:
    """Return text in quotation marks if it would not fit into a sentence, as a variant's name."""
    fits = axis.name not in ("variant", "nonlinear_designed_as") and ":" not in text
    if fits or text.startswith(_OPEN):
        return text
    return f"{_OPEN}{text}\N{RIGHT DOUBLE QUOTATION MARK}"


def value_words(study: Study, axis: ReportAxis, case: Any) -> str:
    """Return a case's value on an axis, to stand alone: 'zone V', 'brick strength 20 MPa'."""
    return quoted(axis, describe(shortened_axis(study, axis).shown, case))


def case_words(study: Study, case: Any) -> str:
    """Return 'case 12 (bare frame, zone V)', without the values that were drawn at random."""
    if study.n_cases == 1:
        return "the building"
    text = describe(listed_columns(shortened_axis(study, axis) for axis in axes_of(study)), case)
    name = f"{'sampled ' * is_sampled(study)}case {int(case['case_id'])}"
    return f"{name} ({text})" if text else name


def short_clause(clause: str, before: str = "") -> str:
    """Return 'IS 1893:2016, 7.10', or '7.10' if the clause `before` it named that standard."""
    clause, before = (text.replace(" (Part 1)", "") for text in (clause, before))
    standard, _, place = clause.partition(", ")
    return place if place and before.startswith(f"{standard}, ") else clause


def axis_names(study: Study) -> tuple[str, ...]:
    return tuple(axis.name for axis in axes_of(study))
