"""Which swept setting moves the study's result most, with the others at the baseline."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline, evidence_for
from pipeline.render.findings.headlines.words import (
    comparison_words,
    quoted,
    result_words,
    shortened_axis,
    times,
)
from pipeline.render.findings.rows import SAME_PERCENT, amount
from pipeline.render.queries.axes import ReportAxis, axes_of, is_sampled
from pipeline.render.queries.baseline import AxisCases, baseline_of
from pipeline.render.queries.basis import RECORD
from pipeline.render.queries.governing import DRIFT, Measure, compared_results, governing
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.evidence import alike
from pipeline.study.sweep.study import Study
from pipeline.topics.registry import HISTORIES, LINEAR, METHODS, has_nonlinear_response

TITLE = "What matters most"
LEAST_SECOND = 1.02  # a second effect that is smaller is not worth its words


@dataclass(frozen=True)
class Effect:
    """The lowest and highest result along one axis, as rows of `governing` with its columns."""

    axis: ReportAxis
    low: pd.Series
    high: pd.Series
    bounded: bool  # some value along the axis is only a lower bound

    @property
    def ratio(self) -> float:
        low, high = self.low["value"], self.high["value"]
        return 1.0 if low == high else high / low if low > 0 else math.inf

    @property
    def ends(self) -> tuple[str, str]:
        high, low = (quoted(self.axis, self.axis.value(end)) for end in (self.high, self.low))
        return high, low

    def yielding_cases(self, measure: Measure) -> tuple[int, ...]:
        """Return the cases at its ends, if the result is one of buildings that yield."""
        yields = measure.margin or _is_nonlinear(self.high["method"])
        return (int(self.high["case_id"]), int(self.low["case_id"])) if yields else ()


def what_matters(results: Results) -> Headline | None:
    baseline = baseline_of(results)
    if baseline is None or not baseline.lines:
        return None
    study = results.study
    # The records of a nonlinear set are pooled. Only a history is sure to change with a record.
    lines = [
        line
        for line in baseline.lines
        if not (has_nonlinear_response(study) and line.axis.name == RECORD)
    ]
    histories = list(filter(study.uses, HISTORIES))
    shaken = [bool(histories) and line.axis.name.startswith("history_") for line in lines]
    if not lines:
        return None
    ids = pd.concat([line.cases["case_id"] for line in lines])
    unmoved: dict[str, pd.Series] = {}
    for measure in compared_results(results):
        name = measure.name
        values = {
            each: governing(results, name, ids, histories if each else LINEAR)
            for each in set(shaken)
        }
        found = (_effect(study, line, values[by]) for line, by in zip(lines, shaken, strict=True))
        effects = list(filter(None, found))
        if bounded := [each for each in effects if each.bounded]:
            return _among_bounds(measure, bounded[0])
        if (overlap := measure.overlap) and effects:
            sure = [each for each in effects if not overlap(results, each.low, each.high)]
            if not sure:
                return _cannot_tell(measure, max(effects, key=lambda effect: effect.ratio))
            effects = sure
        if moving := [each for each in effects if each.ratio > 1 + SAME_PERCENT / 100]:
            return _headline(study, measure, moving, list(unmoved), len(effects) > 1)
        if effects:
            unmoved[name] = effects[0].low
            if math.isinf(unmoved[name]["value"]):
                text = "No one swept setting saves the baseline: it collapses at every value."
                return Headline(TITLE, text, (FigureEvidence(results=alike(DRIFT)),))
    if not unmoved:
        return None
    same = (f"the {result_words(n)} ({amount(n, row['value'])})" for n, row in unmoved.items())
    text = f"With the others at the baseline, no swept setting changes {' or '.join(same)}."
    return Headline(TITLE, text, (FigureEvidence(results=alike(DRIFT)),))


def _effect(study: Study, line: AxisCases, values: pd.DataFrame) -> Effect | None:
    """Return what an axis does to a result. In a sampled study, each value has its median case."""
    rows = line.cases.merge(values).sort_values(["level", "value"], kind="stable")
    levels = rows.groupby("level")
    rows = rows[levels.cumcount() == (levels["value"].transform("size") - 1) // 2].astype(object)
    if len(rows) < 2:
        return None
    size = rows["value"].astype("float32")  # a tie goes to the first value
    bounds = rows["bound"].astype(bool)
    low = size.argmin() if bounds.all() else size.mask(bounds).argmin()
    high = size.argmax()
    if bounds.any() and low == high:  # no other is known to be higher, so a bound stands beside it
        high = size.mask(~bounds | (np.arange(len(rows)) == low)).argmax()
    return Effect(
        shortened_axis(study, line.axis), rows.iloc[low], rows.iloc[high], bool(bounds.any())
    )


def _among_bounds(measure: Measure, effect: Effect) -> Headline:
    """Return the finding for an axis on which some results are only lower bounds.

    It gives no ratio, and does not rank the axes.
    """
    name, (high, low) = measure.name, effect.ends
    what, numbers = result_words(name), comparison_words(name, effect.high, effect.low)
    if effect.low["bound"] or effect.high["value"] <= effect.low["value"]:
        text = f"{high} and {low} cannot be ranked by the {what} ({numbers})."
    else:
        text = f"{high} gives a larger {what} than {low} ({numbers})."
    text += f" {measure.if_bound}"
    axes = (effect.axis.name,)
    evidence = (
        *evidence_for(name, axes, None, "", effect.high["way"][-1:]),
        FigureEvidence(axes=axes),
    )
    return Headline(
        TITLE, f"The {effect.axis.words}: {text}", evidence, compares=effect.yielding_cases(measure)
    )


def _cannot_tell(measure: Measure, effect: Effect) -> Headline:
    high, low = effect.ends
    text = (
        f"The {result_words(measure.name)} differs most between {high} and {low} "
        f"({comparison_words(measure.name, effect.high, effect.low)}), but within their bounds "
        "they cannot be told apart. More records would narrow the bounds."
    )
    evidence = evidence_for(measure.name, (effect.axis.name,), direction=effect.high["way"])
    return Headline(TITLE, text, evidence, compares=effect.yielding_cases(measure))


def _headline(
    study: Study, measure: Measure, effects: list[Effect], unmoved: list[str], rivals: bool
) -> Headline:
    """Return the finding on the largest effect, and on the study's own axis or else the next."""
    first, *rest = sorted(effects, key=lambda effect: -effect.ratio)
    name, method = measure.name, first.high["method"]
    over_records = _is_nonlinear(method) and any(RECORD in axis.names for axis in axes_of(study))
    median = is_sampled(study) or over_records
    what = f"the {'median ' * median}{result_words(name)}"
    numbers = comparison_words(name, first.high, first.low)
    if method and method == first.low["method"]:
        numbers += f", {method.replace('_', ' ')} method"
    text = f"{_gives(first, what)} ({numbers})."
    unnamed = (rivals or first.axis.name != "variant") and first.axis.words not in first.ends[0]
    text = f"The {first.axis.words}: {text}" if unnamed else labels.capital(text)
    shown = [first]
    if rest := [each for each in rest if each.ratio >= LEAST_SECOND]:
        other = next((each for each in rest if each is effects[0]), rest[0])
        lead = "Next, the" if other is rest[0] else "As for the"
        text += f" {lead} {other.axis.words}: {_gives(other, 'that')}."
        shown.append(other)
    text += "".join(f" The {result_words(each)} does not change." for each in unmoved[:1])
    axes = tuple(each.axis.name for each in shown)
    evidence = (
        *evidence_for(name, axes, None, method, first.high["way"][-1:]),
        FigureEvidence(axes=axes),
    )
    return Headline(TITLE, text, evidence, compares=first.yielding_cases(measure))


def _gives(effect: Effect, what: str) -> str:
    """Return an effect in words: 'zone V gives 3.6 times the drift of zone II'."""
    high, low = effect.ends
    size = times(effect.ratio) if math.isfinite(effect.ratio) else "far more than"
    return f"{high} gives {size} {what} of {low}"


def _is_nonlinear(method: str) -> bool:
    return bool(method and METHODS[method].response)
