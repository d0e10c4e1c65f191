"""Rows of `performance`, as tables to read."""

from collections.abc import Iterable

import pandas as pd

from pipeline.render.document.nodes import Column, Table
from pipeline.render.findings.rows import result_column, setting_columns
from pipeline.render.queries.axes import axes_of, listed_columns
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import number
from pipeline.study.sweep.study import Study
from pipeline.topics.pushover.findings.push_words import at_least
from pipeline.topics.pushover.queries import BOUND_FLAGS, is_lower_bound
from pipeline.topics.pushover.words import (
    EARTHQUAKES,
    LEVELS_KEY,
    MARGIN,
    NO_FAILURE,
    failure_label,
)

MOST_CASES = 5000
LEVELS_NOTE = f"{LEVELS_KEY} {MARGIN}"
_OF_ONE = (
    "design_shear_kn", "yield_shear_kn", "peak_shear_kn", "yield_displacement_mm",
    "ultimate_displacement_mm", "overstrength", "ductility", "reduction_factor",
    *(
        name.format(each)
        for each in EARTHQUAKES
        for name in ("target_{}_mm", "max_drift_ratio_{}", "level_{}")
    ),
    "cp_margin", "first_frame_failure_storey", "critical_storey",
)  # fmt: skip


def signed_directions(pushes: pd.DataFrame) -> pd.Series:
    """Return each push's sense and direction, such as '+x'."""
    return pushes["sense"] + pushes["direction"]


def first_failures(pushes: pd.DataFrame, name: str = "first_frame_failure") -> list[str]:
    """Return each push's first failure with its storey, such as 'Column shear, 1'."""
    return [
        "None" if kind == NO_FAILURE else f"{failure_label(kind)}, {storey:.0f}"
        for kind, storey in zip(pushes[name], pushes[f"{name}_storey"], strict=True)
    ]


def with_lower_bounds(column: Column, bounds: Iterable[bool]) -> Column:
    """Return the column with 'at least' before each value that is only a lower bound."""
    cells = [
        f"at least {column.text(row)}" if bound and value is not None else value
        for row, (value, bound) in enumerate(zip(column.cells, bounds, strict=True))
    ]
    found = Column(column.heading, cells, column.decimals)
    found.numeric = True
    return found


def push_column(heading: str, pushes: pd.DataFrame, result: str, decimals: int) -> Column:
    return with_lower_bounds(
        Column(heading, pushes[result], decimals), is_lower_bound(pushes, result)
    )


def peak_column(pushes: pd.DataFrame) -> Column:
    peaks = result_column("peak_shear_kn", pushes["peak_shear_kn"], "Peak")
    return with_lower_bounds(peaks, is_lower_bound(pushes, "peak_shear_kn"))


def level_columns(pushes: pd.DataFrame) -> list[Column]:
    levels = (Column(f"At {each.upper()}", pushes[f"level_{each}"]) for each in EARTHQUAKES)
    return [*levels, push_column("Margin", pushes, "cp_margin", 2)]


def pushes_table(pushes: pd.DataFrame) -> Table:
    """Return a table with a column for each push."""

    def text(name: str, push: pd.Series) -> str:
        if isinstance(value := push[name], str):
            return value
        least = at_least(push, name) if name in BOUND_FLAGS else ""
        return "-" if pd.isna(value) else least + number(value * labels.scale(name))

    columns = [Column("Result", map(labels.axis_label, _OF_ONE))]
    for way, (_, push) in zip(signed_directions(pushes), pushes.iterrows(), strict=True):
        columns.append(Column(f"Along {way}", (text(name, push) for name in _OF_ONE)))
    return Table("The pushovers", columns, name="pushover", note=LEVELS_NOTE)


def worst_pushes_table(study: Study, worst: pd.DataFrame) -> Table:
    """Return a table with a row for each case's worst push."""
    rows = worst.head(MOST_CASES)
    cut = f" The first {MOST_CASES:,} of {len(worst):,} cases." * (len(worst) > MOST_CASES)
    return Table(
        "Each building's worst push",
        [
            *(setting_columns(listed_columns(axes_of(study)), rows) or [_cases(rows)]),
            Column("Along", signed_directions(rows)),
            peak_column(rows),
            push_column("R", rows, "reduction_factor", 1),
            *level_columns(rows),
            Column("Frame's first failure, and storey", first_failures(rows)),
        ],
        name="pushover",
        note=f"Each level is the worst of any push. {LEVELS_NOTE}{cut}",
        marked=tuple(rows.index[rows["case_id"] == study.baseline_id]),
    )


def _cases(rows: pd.DataFrame) -> Column:
    return Column("Case", rows["case_id"])
