"""Elastic drift beside a pushover of the baseline, along the axis that `sweep.findings` names."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings.rows import amount, method_words, result_column, setting_columns
from pipeline.render.queries.baseline import AxisCases
from pipeline.render.vocabulary import labels
from pipeline.topics.hinges.bars import section_with_bars_notes
from pipeline.topics.pushover.findings import push_tables, push_words
from pipeline.topics.pushover.findings.pushed_line import (
    DIRECTION,
    DRIFT,
    most_misleading,
    pairs_by_drift,
    pushed_line,
)
from pipeline.topics.pushover.queries import is_lower_bound
from pipeline.topics.pushover.words import MARGIN, MARGIN_AND_INFILL

TITLE = "Drift and safety"
MORAL = "Elastic drift does not rank safety."


def chapter(results: Results) -> Section | None:
    if (found := pushed_line(results)) is None:
        return None
    line, rows = found
    held = f" ({line.held})" * bool(line.held)
    opening = (
        f"The baseline{held} was also pushed along +{DIRECTION} for each {line.axis.words}, with "
        f"the steel that design gives it. {MARGIN}"
    )
    opening += f" {MARGIN_AND_INFILL}" * ("infill_pattern" in line.axis.names)
    section = findings_section(TITLE, [opening, *_ranking(line, rows)], [_table(line, rows)])
    return section_with_bars_notes(section, results, rows["case_id"])


def _ranking(line: AxisCases, rows: pd.DataFrame) -> list[str]:
    """Return sentences on the pairs in which the one that drifts less fares worst."""
    pairs, said = pairs_by_drift(rows), []
    if worse := most_misleading(rows):
        one, other = worse
        said.append(
            f"{_drifts_less(line, one, other)} Yet at the MCE its columns and beams are the more "
            f"damaged: its frame {push_words.level_words(one['frame_level_mce'])}, and the other "
            f"{push_words.level_words(other['frame_level_mce'])}. Their margins are "
            f"{push_words.margin(one)} and {push_words.margin(other)}."
        )
    if nearer := [
        (a, b) for a, b in pairs if a["cp_margin"] < b["cp_margin"] and not is_lower_bound(a)
    ]:
        one, other = max(nearer, key=lambda pair: pair[1]["cp_margin"] - pair[0]["cp_margin"])
        said.append(
            f"{_drifts_less(line, one, other)} Yet its margin is {push_words.margin(one)} against "
            f"{push_words.margin(other)}."
        )
    if not said:
        return [f"Here none that drifts less fares worse. That need not hold elsewhere. {MORAL}"]
    return [f"{MORAL} {said[0]}", *said[1:]]


def _drifts_less(line: AxisCases, one: pd.Series, other: pd.Series) -> str:
    drifts = [amount(DRIFT, case[DRIFT]) for case in (one, other)]
    return (
        f"By the {method_words([one['method']])}, the building with {line.axis.value(one)} drifts "
        f"less than that with {line.axis.value(other)} ({drifts[0]} against {drifts[1]})."
    )


def _table(line: AxisCases, rows: pd.DataFrame) -> Table:
    return Table(
        labels.capital(f"elastic drift beside a pushover along +{DIRECTION}, by {line.axis.words}"),
        [
            *setting_columns(line.axis.shown, rows),
            result_column(DRIFT, rows[DRIFT], "Elastic drift"),
            push_tables.peak_column(rows),
            push_tables.push_column("Ductility", rows, "ductility", 1),
            *push_tables.level_columns(rows),
            Column("Frame's first failure, and storey", push_tables.first_failures(rows)),
        ],
        name="drift_and_safety",
        note=push_tables.LEVELS_NOTE,
    )
