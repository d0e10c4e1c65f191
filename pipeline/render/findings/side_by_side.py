"""The cases of a study's leading axis side by side: by method, and storey by storey."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Table
from pipeline.render.findings import rows
from pipeline.render.findings.rows import setting_columns
from pipeline.render.queries.axes import describe
from pipeline.render.queries.baseline import AxisCases
from pipeline.render.queries.rows import preferred_method_rows, rows_of
from pipeline.render.vocabulary import labels
from pipeline.topics.registry import LINEAR

MOST_SIDE_BY_SIDE = 8


def method_table(line: AxisCases, summary: pd.DataFrame) -> list[Table]:
    """Return base shear and drift by each linear method, when there are several."""
    mine = summary[summary["method"].isin(LINEAR)].merge(line.cases[["case_id", "level"]])
    methods = labels.ordered("method", mine["method"])
    if len(methods) < 2:
        return []
    wide = mine.set_index(["direction", "level", "method"]).unstack("method")
    directions, levels = (wide.index.get_level_values(key) for key in ("direction", "level"))
    columns = [
        Column("Along", directions),
        *setting_columns(line.axis.shown, line.levels.loc[levels]),
    ]
    for name, words in (("base_shear_kn", "Base shear"), ("max_drift_ratio", "Largest drift")):
        columns += [
            rows.result_column(name, wide[name, method], f"{words}, {method}") for method in methods
        ]
    return [
        Table(
            f"Base shear and largest storey drift by {line.axis.words} and method",
            columns,
            f"methods_by_{line.axis.name}",
            f"Held at: {line.held}." if line.held else "",
            marked=tuple(row for row, level in enumerate(levels) if level == line.base_level),
        )
    ]


def storey_comparison_tables(results: Results, line: AxisCases) -> list[Table]:
    """Return storey shears and drifts, the roof first, with a column for each case."""
    if len(line.cases) > MOST_SIDE_BY_SIDE:
        return []
    names = ["shear_kn", "drift_ratio"]
    read = ["case_id", "direction", "method", "storey", *names]
    found = preferred_method_rows(rows_of(results, "storeys", line.cases["case_id"], read))
    wide = found.set_index(["direction", "storey", "case_id"])[names].unstack("case_id")
    wide = wide.sort_index(ascending=[True, False])
    keys = [
        Column("Along", wide.index.get_level_values("direction")),
        Column("Storey", wide.index.get_level_values("storey")),
    ]
    note = f"{rows.method_words(found['method'].unique()).capitalize()}."
    note += f" Held at: {line.held}." if line.held else ""
    tables = []
    for name in names:
        decimals = rows.result_column(name, found[name]).decimals
        cases = [
            Column(_heading(line, case), wide[name, case["case_id"]] * labels.scale(name), decimals)
            for _, case in line.cases.astype(object).iterrows()
        ]
        caption = f"{labels.axis_label(name)} by {line.axis.words}"
        stem = f"storey_{name.partition('_')[0]}_by_{line.axis.name}"
        tables.append(Table(caption, [*keys, *cases], stem, note))
    return tables


def _heading(line: AxisCases, case: pd.Series) -> str:
    text = describe(line.axis.shown, case)
    return text if line.axis.name == "variant" else labels.capital(text)
