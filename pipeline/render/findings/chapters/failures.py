"""Which requirements fail, which irregularities are found, and where along the axes."""

import numpy as np
import pandas as pd

from pipeline.engine.store.manifest import has_older_formulas
from pipeline.engine.store.results import Results
from pipeline.errors import either
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings import rows
from pipeline.render.findings.rows import setting_columns
from pipeline.render.queries.axes import ReportAxis, describe
from pipeline.render.queries.census import census_of
from pipeline.render.queries.failures import ANY, CASES, failing_cases, failures_by_axis
from pipeline.render.queries.verdicts import Verdicts, verdicts_of, worst_rows
from pipeline.render.vocabulary.terms import DRIFT_JUDGED, NO_FAILURE, OUTCOMES
from pipeline.render.vocabulary.text import counted, number, share
from seiscore.checks import CHECKS
from seiscore.checks.definition import KINDS, KINDS_EXPLAINED

MOST_NAMED = 4
# By kind: what is said of a check that some cases do not meet, and of those that all cases meet.
UNMET = {"requirement": "fails", "irregularity": "irregular", "advice": "advice only, not met"}
CLEAR = {"requirement": "No case fails on", "irregularity": "No case is irregular by"}


def chapter(results: Results) -> Section | None:
    verdicts = verdicts_of(results)
    if not verdicts or results.study.n_cases == 1:
        return None
    failing = {name: found for name, found in verdicts.items() if found.failed}
    counts = failures_by_axis(results)
    valid = census_of(results).valid
    examples = worst_rows(results)
    worst = examples.set_index("check")
    editions = results.study.editions
    sentences = [_headline(results, valid), *_methods(results, valid)]
    for kind in KINDS:
        names = rows.of_kind(kind, verdicts)
        unmet = [name for name in names if name in failing]
        for name in unmet:
            said = _sentence(name, failing[name], valid, counts)
            said += _worst(name, worst.loc[[name]].iloc[0])
            sentences.append(said + rows.consequence_words(editions, name))
        if kind == "irregularity" and unmet:
            sentences.append(NO_FAILURE + rows.consequence_words(editions))
        clear = [name for name in names if verdicts[name].passed and name not in failing]
        if clear and kind in CLEAR:
            sentences.append(f"{CLEAR[kind]} {either(map(rows.check_words, clear))}.")
    if unmade := [name for name, found in verdicts.items() if found.not_made]:
        which = rows.checks_words(unmade)
        sentences.append(f"Not checked in some or all cases, and never counted as passed: {which}.")
    tables = [_overview(results, verdicts, examples), *(_by_axis(*pair) for pair in counts)]
    return findings_section("Checks", sentences, tables)


def _headline(results: Results, valid: int) -> str:
    if failed := int(failing_cases(results, "requirement").sum()):
        return f"The building fails a requirement of the code in {_among(failed, valid)}."
    return "No building fails a requirement of the code that was checked."


def _among(count: int, valid: int) -> str:
    if count == valid:
        return "every case"
    return f"{count:,} of {counted(valid, 'case')} ({share(count, valid)})"


def _worst(name: str, worst: pd.Series) -> str:
    """Return a sentence on the worst case, for the checks whose value tells something."""
    if name not in (*rows.DRIFTS, *rows.OTHER_DRIFTS, "soft_storey"):
        return ""
    value = rows.soft_storey_words(worst) if name == "soft_storey" else rows.drift_checked(worst)
    return f" Case {worst['case_id']} is the worst: {value}."


def _methods(results: Results, valid: int) -> list[str]:
    read = ["case_id", "check", "passed", "note"]
    batches = results.batches("checks", read, [("check", "==", rows.STATIC_ALLOWED)], coded=True)
    needed, lacking, run = np.sum([(0, 0, 0), *map(rows.dynamic_counts, batches)], axis=0).tolist()
    end = rows.whether_run(needed, lacking, run)
    said = [f"Dynamic analysis is required in {_among(needed, valid)}{end}"] if needed else []
    both = results.study.uses("static") and results.study.uses("spectrum")
    return said + [DRIFT_JUDGED] * (both and not has_older_formulas(results.manifest))


def _sentence(
    name: str, found: Verdicts, valid: int, counts: list[tuple[ReportAxis, pd.DataFrame]]
) -> str:
    text = f"{CHECKS[name].label}: {UNMET[CHECKS[name].kind]}"
    text += f" in {_among(found.failed, valid)}"
    if found.failed == valid:
        return f"{text}."
    only = [only_with(axis, table, name) for axis, table in counts if (table[name] == 0).any()]
    if only:
        return f"{text}, {'; '.join(only)}."
    rates = [(axis, table, table[name] / table[CASES]) for axis, table in counts]
    rates = [entry for entry in rates if entry[2].max() - entry[2].min() >= 0.01]
    if not rates:
        return f"{text}."
    axis, table, rate = max(rates, key=lambda entry: entry[2].max() - entry[2].min())
    # To name one of several values that tie would single it out for nothing.
    for word, end in (("most", rate.max()), ("least", rate.min())):
        if len(found_at := table.astype(object)[rate == end]) == 1:
            row = found_at.iloc[0]
            often = share(int(row[name]), int(row[CASES]))
            return f"{text}, {word} often with {describe(axis.shown, row)} ({often})."
    return f"{text}."


def only_with(axis: ReportAxis, table: pd.DataFrame, name: str) -> str:
    """Return the values of an axis at which a check fails, said the shortest way."""
    fails = table[name] > 0
    numeric = len(axis.shown) == 1 and axis.shown[0].dtype in ("int64", "double")
    if numeric and table[axis.name].notna().all() and fails.sum() > 2:
        rising = table.sort_values(axis.name, ignore_index=True)
        places = rising.index[rising[name] > 0]
        if places[-1] - places[0] + 1 == len(places):
            low, high = (axis.any_of(rising.iloc[[place]]) for place in places[[0, -1]])
            if places[0] == 0:
                return f"only up to {high}"
            return f"only from {low} {'up' if places[-1] == len(table) - 1 else f'to {high}'}"
    if fails.sum() <= min(MOST_NAMED, (~fails).sum() + 1):
        return f"only with {axis.any_of(table[fails])}"
    if (~fails).sum() <= MOST_NAMED:
        return f"never with {axis.any_of(table[~fails])}"
    return f"at {fails.sum()} of the {len(fails)} values of {axis.words}"


def _overview(results: Results, verdicts: dict[str, Verdicts], examples: pd.DataFrame) -> Table:
    census = census_of(results)
    passed, failed, not_made = np.array(
        [(found.passed, found.failed, found.not_made) for found in verdicts.values()]
    ).T
    worst = examples[["case_id", "value", "limit"]].astype(object)
    worst = worst.where(pd.Series(failed > 0), axis=0)
    columns = [
        *rows.check_columns(verdicts),
        Column("Met", passed, in_csv=Column("Cases that pass", passed)),
        Column("Not met", failed, in_csv=Column("Cases that fail", failed)),
        Column("Not checked", not_made),
        Column("Does not apply", census.valid - passed - failed - not_made),
        *(
            [Column("Not analysed", [census.unanalysed] * len(verdicts))]
            if census.unanalysed
            else []
        ),
        Column("Worst case", worst["case_id"]),
        Column("Its value", worst["value"], formatter=number),
        Column("Limit", worst["limit"], formatter=number),
        Column("Clause", examples["clause"]),
    ]
    note = (
        f"{KINDS_EXPLAINED} A case meets a check only in both directions. The counts of a row add "
        f"up to {counted(census.statuses.total(), 'case')}. Values and limits are as "
        "checks.parquet stores them: a drift is a fraction of the storey height."
    )
    if "code.edition" in results.study.levels:
        note += " The clause is that of the worst case, or of the first where all meet it."
    return Table("The checks over all cases", columns, "checks", note)


def _by_axis(axis: ReportAxis, counts: pd.DataFrame) -> Table:
    checks = [str(name) for name in counts if name not in (*axis.names, "case_id", CASES, ANY)]
    columns = [*setting_columns(axis.shown, counts), Column("Cases", counts[CASES])]
    for name in checks:
        heading = f"{CHECKS[name].label}: {OUTCOMES[CHECKS[name].kind][1]}"
        in_csv = Column(rows.csv_check_name(name), counts[name])
        columns.append(Column(heading, counts[name], in_csv=in_csv))
    caption = f"The number of cases that do not meet each check, by {axis.words}"
    return Table(caption, columns, f"failures_by_{axis.name}", "Counted over all other settings.")
