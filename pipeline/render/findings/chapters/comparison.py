"""The change against the baseline, one axis at a time."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings import rows
from pipeline.render.findings.rows import setting_columns
from pipeline.render.findings.side_by_side import method_table, storey_comparison_tables
from pipeline.render.queries.axes import describe, is_sampled
from pipeline.render.queries.baseline import AxisCases, baseline_of
from pipeline.render.queries.basis import record_methods
from pipeline.render.queries.governing import DRIFT
from pipeline.render.queries.rows import preferred_method_rows, rows_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.terms import MAIN_RESULTS
from pipeline.study.sweep.study import Study
from pipeline.topics.registry import HISTORIES, has_nonlinear_response

SHORT_COLUMNS = ("max_ground_column_shear_kn", "short_column_moment_knm", "torsion_ratio")
QUANTITIES = ("concrete_m3", "steel_kg")
# A study that leaves these as they are here has no short columns.
EVEN_COLUMNS = {
    "ground.slope_deg": 0,
    "ground.column_heights_m": None,
    "ground.layout": "step_back",
    "infill.height_ratio": 1,
}


def chapter(results: Results) -> Section | None:
    baseline = baseline_of(results)
    study = results.study
    lines = [line for line in baseline.lines if _is_linear(study, line)] if baseline else []
    if baseline is None or not lines:
        return None
    short = SHORT_COLUMNS if _has_short_columns(study) else ()
    ids = pd.concat([line.cases["case_id"] for line in lines])
    keys = ["case_id", "direction", "method"]
    summary = rows_of(results, "summary", ids, [*keys, *MAIN_RESULTS, *short])
    chosen, histories = preferred_method_rows(summary), summary[summary["method"].isin(HISTORIES)]
    ran = histories["case_id"]
    totals = _quantities(results, ids)
    compared = f"The results compared are those of the {rows.method_words(chosen['method'])}."
    sentences, tables = [f"{baseline.sentence} {compared}"], []
    for line in lines:
        # Only a history is sure to change with the record.
        by_record = line.axis.name.startswith("history_") and line.cases["case_id"].isin(ran).all()
        mine = (histories if by_record else chosen).merge(line.cases[["case_id", "level"]])
        values = mine.groupby(["direction", "level"])[[*MAIN_RESULTS, *short]].median()
        method = rows.method_words(mine["method"].unique())
        sentence = _sentence(line, values, (DRIFT, "base_shear_kn", *short[:1]), study)
        sentences.append(f"{sentence} This is by the {method}." if by_record else sentence)
        tables.append(_table(line, values[list(MAIN_RESULTS)], "results", method, study))
        if short:
            tables.append(_table(line, values[list(short)], "short_columns", method, study))
        amounts = totals.merge(line.cases[["case_id", "level"]])
        if line.base_level in amounts["level"].to_numpy():
            amounts = amounts.assign(direction="").groupby(["direction", "level"]).median()
            tables.append(_table(line, amounts[list(QUANTITIES)], "quantities", "", study))
    if not is_sampled(study):
        tables += method_table(lines[0], summary)
        tables += storey_comparison_tables(results, lines[0])
    return findings_section("Change against the baseline", sentences, tables)


def _is_linear(study: Study, line: AxisCases) -> bool:
    """Return whether an axis can change the linear results, which are those compared here."""
    apart = ("nonlinear_", *["history_"] * (not record_methods(study)))
    shaken = has_nonlinear_response(study)
    return not (shaken and all(name.startswith(apart) for name in line.axis.names))


def _has_short_columns(study: Study) -> bool:
    return any(
        key in study.levels or study.settings[key] != even for key, even in EVEN_COLUMNS.items()
    )


def _quantities(results: Results, ids: pd.Series) -> pd.DataFrame:
    """Return each case's concrete and steel; unknown when that of any kind of member is."""
    if "quantities" not in results.names:
        return pd.DataFrame({"case_id": ids[:0]})
    found = rows_of(results, "quantities", ids, ["case_id", *QUANTITIES]).set_index("case_id")
    unknown = found.isna().groupby("case_id").any()
    return found.groupby("case_id").sum().mask(unknown).reset_index()


def _changes(line: AxisCases, values: pd.DataFrame) -> pd.DataFrame:
    """Return percentages against the baseline's result in the same direction."""
    base = values.xs(line.base_level, level="level").reindex(values.index, level="direction")
    return pd.DataFrame({name: rows.change(values[name], base[name]) for name in values.columns})


def _table(line: AxisCases, values: pd.DataFrame, subject: str, method: str, study: Study) -> Table:
    directions, levels = (values.index.get_level_values(key) for key in ("direction", "level"))
    changes = _changes(line, values)
    columns = [Column("Along", directions)] if method else []
    columns += setting_columns(line.axis.shown, line.levels.loc[levels])
    for name in values.columns:
        columns += [rows.result_column(name, values[name]), rows.change_column(changes[name])]
    title = f"{'Median ' * is_sampled(study)}{subject.replace('_', ' ')}".capitalize()
    title = title.replace("short columns", "results of short columns")
    caption = f"{title} by {line.axis.words}, with the change against the baseline"
    notes = [f"{method.capitalize()}." if method else ""]
    notes += [f"Held at: {line.held}." if line.held else ""]
    if line.total > len(line.cases):
        notes += [f"From the first {len(line.cases):,} of {line.total:,} cases."]
    elif len(line.levels) < line.axis.size:
        notes += ["A value is left out where its case is invalid or excluded."]
    marked = tuple(np.flatnonzero(levels == line.base_level).tolist())
    note = " ".join(filter(None, notes))
    return Table(caption, columns, f"{subject}_by_{line.axis.name}", note, marked=marked)


def _sentence(line: AxisCases, values: pd.DataFrame, names: Sequence[str], study: Study) -> str:
    """Return what the axis does to the drift and the shears.

    It is said of the direction that governs the drift, unless the other changes over twice as much.
    """
    changes = _changes(line, values)
    moved = changes[DRIFT].abs().groupby("direction").max().fillna(0).round(1)
    largest = values[DRIFT].groupby("direction").max().astype("float32")
    direction = str(largest[moved >= moved.max() / 2].idxmax())
    words = line.axis.words
    usual = line.axis.unnamed(describe(line.axis.shown, line.levels.loc[line.base_level]))
    if not (changes[list(names)].abs() >= rows.SAME_PERCENT).any(axis=None):
        return (
            f"With the other settings at the baseline, neither the largest drift nor the base "
            f"shear changes with the {words}."
        )
    parts = []
    for name in names:
        percent = changes[name].loc[direction].dropna()
        if percent.empty:
            continue
        own = values[name].loc[direction]
        ends = [
            f"{rows.more_or_less(percent[level])} with {line.axis.value(line.levels.loc[level])} "
            f"({rows.amount(name, own[level])})"
            for level in (percent.idxmin(), percent.idxmax())
            if abs(percent[level]) >= rows.SAME_PERCENT
        ]
        what = f"The {'median ' * is_sampled(study)}{labels.in_sentence(labels.words(name))}"
        base = rows.amount(name, own[line.base_level])
        said = f", {base} in the baseline, is {' and '.join(ends)}" if ends else f" stays at {base}"
        parts.append(f"{what}{said}.")
    return f"{labels.capital(words)} (baseline: {usual}), along {direction}. {' '.join(parts)}"
