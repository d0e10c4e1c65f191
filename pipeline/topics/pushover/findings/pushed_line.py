"""The cases along the axis that `sweep.findings.pushed` names, pushed by the report itself."""

from functools import lru_cache
from itertools import permutations

import pandas as pd

from pipeline.engine.compute.case import case_rows
from pipeline.engine.store.results import Results
from pipeline.errors import InputError
from pipeline.render.queries.baseline import AxisCases, baseline_of
from pipeline.render.queries.rows import preferred_method_rows, rows_of
from pipeline.topics.pushover.declared import pushed_axis
from pipeline.topics.pushover.queries import analyse_push, level_rank

DIRECTION, DRIFT = "x", "max_drift_ratio"
Pair = tuple[pd.Series, pd.Series]


@lru_cache(maxsize=1)
def pushed_line(results: Results) -> tuple[AxisCases, pd.DataFrame] | None:
    """Return the axis, and the settings, performance and elastic drift of each pushed case.

    The pushes take a few seconds, so a run that wants no report does without.
    """
    column = pushed_axis(results.study)
    if column is None or not results.study.output.report or not (baseline := baseline_of(results)):
        return None
    line = next((each for each in baseline.lines if column.name in each.axis.names), None)
    if line is None or len(rows := _pushes(results, line)) < 2:
        return None
    return line, rows


def _pushes(results: Results, line: AxisCases) -> pd.DataFrame:
    found = []
    for case_id in line.levels["case_id"]:
        try:
            analysis = analyse_push(results.study, int(case_id), DIRECTION, "+")
        except InputError:
            continue
        found.append(case_rows(analysis, "performance").assign(case_id=case_id))
    if not found:
        return pd.DataFrame()
    columns = ["case_id", "direction", "method", DRIFT]
    elastic = preferred_method_rows(rows_of(results, "summary", line.levels["case_id"], columns))
    rows = line.levels.merge(pd.concat(found)).merge(elastic.astype({"direction": object}))
    return rows[rows["ended_by"] != "solver"].reset_index(drop=True)


def pairs_by_drift(rows: pd.DataFrame) -> list[Pair]:
    """Return every pair of cases in which the first drifts less than the second.

    Each case gains `rank`, that of its frame's performance level.
    """
    rows = rows[rows["frame_level_mce"] != "unknown"].dropna(subset="cp_margin")
    cases = [case for _, case in rows.assign(rank=level_rank(rows["frame_level_mce"])).iterrows()]
    return [(a, b) for a, b in permutations(cases, 2) if a[DRIFT] < b[DRIFT]]


def most_misleading(rows: pd.DataFrame) -> Pair | None:
    """Return the pair in which the case that drifts less is the more damaged, by most levels."""
    worse = [(a, b) for a, b in pairs_by_drift(rows) if a["rank"] > b["rank"]]
    return max(
        worse, key=lambda p: (p[0]["rank"] - p[1]["rank"], p[1][DRIFT], p[0][DRIFT]), default=None
    )
