"""Stored settings, results and checks, as phrases and as columns of a table."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import pandas as pd

from pipeline.render.document.nodes import Column
from pipeline.render.queries.axes import listed_value
from pipeline.render.queries.failures import STATIC_ALLOWED
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.terms import CSV_CHECK_NAMES
from pipeline.render.vocabulary.text import fixed, number
from pipeline.study.sweep.columns import SweptColumn
from pipeline.topics.registry import METHODS
from seiscore.checks import CHECKS
from seiscore.checks.definition import Kind
from seiscore.checks.method import DYNAMIC_REQUIRED
from seiscore.codes.is1893.edition import Edition

DRIFTS = ("drift", "edge_drift")
OTHER_DRIFTS = tuple(f"{name}_other_method" for name in (*DRIFTS, "soft_storey_drift"))
# Rounding apart, two results that differ by less than this percentage are the same.
SAME_PERCENT = 0.05


def method_words(methods: Iterable[str]) -> str:
    """Return methods as they read in a sentence: 'response spectrum method'."""
    names = labels.ordered("method", methods)
    noun = "method" if any(METHODS[name].seismic for name in names) else "load"
    return f"{' or '.join(labels.in_sentence(METHODS[name].label) for name in names)} {noun}"


def check_words(check: object) -> str:
    """Return a check as it reads in a sentence: 'soft storey'."""
    return labels.in_sentence(labels.value_label("check", check))


def checks_words(checks: Iterable[str]) -> str:
    return labels.listed(map(check_words, checks))


def of_kind(kind: Kind, checks: Iterable[str]) -> list[str]:
    """Return those of these checks that are of one kind, in the order of `CHECKS`.

    `STATIC_ALLOWED` is left out, as it judges the analysis and not the building.
    """
    given = set(checks) - {STATIC_ALLOWED}
    return [name for name, check in CHECKS.items() if name in given and check.kind == kind]


def needs_dynamic(checks: pd.DataFrame) -> pd.Series:
    """Return which rows say that dynamic analysis is required, whether or not it was run."""
    noted = _noted(checks, lambda note: note.startswith(DYNAMIC_REQUIRED))
    return (checks["check"] == STATIC_ALLOWED) & (noted | checks["passed"].isin([False]))


def whether_run(needed: int, lacking: int, run: int) -> str:
    """Return the end of a sentence on the cases that need a dynamic analysis.

    Results of format 1 did not record whether it was run.
    """
    if lacking:
        some = f" in {lacking:,} of them" if lacking < needed else ""
        return f", and was not run{some}: add spectrum to analysis.methods."
    return ", and was run." if run else "."


def dynamic_counts(checks: pd.DataFrame) -> tuple[int, int, int]:
    """Return how many cases need a dynamic analysis, and how many of those lack it and had it."""
    needed = checks[needs_dynamic(checks)]
    ids = needed["case_id"]
    lacking = ids[_noted(needed, lambda note: "was not run" in note)].nunique()
    return ids.nunique(), lacking, ids[_noted(needed, lambda note: "was run" in note)].nunique()


def _noted(checks: pd.DataFrame, test: Callable[[str], bool]) -> pd.Series:
    """Return which rows have a note that passes the test. Each distinct note is tested once."""
    return checks["note"].isin([note for note in checks["note"].dropna().unique() if test(note)])


def consequence_words(editions: Iterable[Edition], check: str | None = None) -> str:
    """Return what follows from a check, or from any irregularity.

    For example: ' Under 2016 it is not permitted.'
    """
    said = {e.year: consequence(e, check) if check else e.if_irregular for e in editions}
    return "".join(f" Under {year} {then}." for year, then in sorted(said.items()) if then)


def consequence(edition: Edition, check: str) -> str:
    rule = CHECKS[check].rule_in(edition)
    return rule.consequence if rule else ""


def csv_check_name(check: str) -> str:
    return CSV_CHECK_NAMES.get(check, CHECKS[check].label)


def check_columns(checks: Iterable[str]) -> list[Column]:
    """Return a column of the checks' labels, and one of their kinds."""
    names = list(checks)
    in_csv = Column("Check", map(csv_check_name, names))
    return [
        Column("Check", (CHECKS[name].label for name in names), in_csv=in_csv),
        Column("Kind", (CHECKS[name].kind for name in names)),
    ]


def soft_storey_words(check: pd.Series[Any]) -> str:
    """Return a soft storey's stiffness ratio in words.

    It has three decimals, since under the 2016 edition a ratio just below the limit is soft.
    """
    return (
        f"storey {int(check['storey'])} has a stiffness ratio of {check['value']:.3f} along "
        f"{check['direction']}, against a limit of {check['limit']:g}"
    )


def result_column(name: str, values: Any, heading: str = "") -> Column:
    """Return stored values in the unit that a reader expects, such as drift in per cent."""
    unit = labels.unit(name)
    heading = f"{heading} ({unit})" if heading and unit else heading or labels.axis_label(name)
    figures = 3 if unit in ("%", "s", "mm") else 4
    return Column(heading, pd.Series(values, dtype=float) * labels.scale(name), figures=figures)


def label_column(name: str, values: Iterable[Any]) -> Column:
    """Return a key such as `method` or `check`, in words."""
    return Column(labels.words(name), [labels.value_label(name, value) for value in values])


def change(values: Any, base: Any) -> Any:
    """Return the percentage change against `base`; NaN where that is zero or missing."""
    base = pd.Series(base, index=values.index, dtype=float)
    return 100 * (values.astype(float) / base.where(base != 0) - 1)


def change_column(percent: Any, heading: str = "Change (%)") -> Column:
    return Column(heading, percent, 1, signed=True)


def amount(name: str, value: float) -> str:
    """Return a stored value with its unit: '0.213 %' for a drift ratio of 0.00213."""
    unit = labels.unit(name)
    return f"{number(value * labels.scale(name), 4 if unit == 'kN' else 3)} {unit}".rstrip()


def drift_checked(check: pd.Series) -> str:
    """Return a drift check in words. It names its method, as other sentences may use another."""
    value, limit = (amount("drift_ratio", check[name]) for name in ("value", "limit"))
    return f"{value} along {check['direction']}, {check['note']}, against a limit of {limit}"


def more_or_less(percent: float) -> str:
    """Return a change in words: '52 % less', '10 % more', or from double on '3.1 times as much'."""
    if percent >= 99.5:
        return f"{number(1 + percent / 100, 2)} times as much"
    size = fixed(abs(percent), 0 if abs(percent) >= 9.95 else 1)
    return f"{size} % {'more' if percent > 0 else 'less'}"


def setting_columns(columns: Iterable[SweptColumn], rows: pd.DataFrame) -> list[Column]:
    """Return the settings of some cases, as columns of a table."""
    return [_setting_column(column, rows[column.name]) for column in columns]


def _setting_column(column: SweptColumn, values: pd.Series) -> Column:
    name, heading = column.name, labels.axis_label(column.name, column.label)
    if column.dtype == "int64" and not labels.needs_no_heading(name) and values.notna().all():
        return Column(heading, values.astype(int))
    if column.dtype == "double" and values.notna().all():
        scaled = values.astype(float) * labels.scale(name)
        if column.sampled:
            return Column(heading, scaled)
        decimals = (len(f"{value:.6f}".rstrip("0").partition(".")[2]) for value in scaled.unique())
        return Column(heading, scaled, max(decimals, default=0))
    label = cache(lambda value: labels.value_label(name, listed_value(value)))
    return Column(heading, map(label, values.tolist()))
