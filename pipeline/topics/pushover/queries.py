"""The pushes of a study: each building's worst, and one push made again with all its working."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.errors import InputError
from pipeline.topics.pushover.words import EARTHQUAKES, LEVELS, NO_FAILURE, SIGNS
from seiscore.assessment.failures import STOPPED, is_shear
from seiscore.faults import Invalid

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.store.results import Results
    from pipeline.study.sweep.study import Study

PUSH = ["case_id", "direction", "sense"]
LEAST_ROOF_SHARE = 0.5
NEAR_THE_TARGET = 1.2  # a shear failure within so many times the MCE's target is told first
# The results of which a stopped push may give only a lower bound, and the column that says so.
BOUND_FLAGS = {
    **dict.fromkeys(
        ("peak_shear_kn", "peak_displacement_mm", "peak_shear_share", "overstrength"),
        "peak_is_lower_bound",
    ),
    **dict.fromkeys(
        ("ultimate_displacement_mm", "ductility", "ductility_factor"), "ultimate_is_lower_bound"
    ),
    **dict.fromkeys(("reduction_factor", "reduction_factor_mce"), "ultimate_is_lower_bound"),
    **dict.fromkeys(("ls_margin", "ls_displacement_mm"), "ls_margin_is_lower_bound"),
    **dict.fromkeys(("cp_margin", "cp_displacement_mm"), "cp_margin_is_lower_bound"),
}
_MOST_KEPT = 8


def first_push(study: Study) -> dict[str, str]:
    """Return the direction and sense that stand for a case where a figure chooses none."""
    return {"direction": study.pushover.directions[0], "sense": SIGNS[study.pushover.senses[0]]}


def level_rank(levels: pd.Series) -> pd.Series:
    """Return each level's place among the levels, from 0 for the best."""
    return levels.map(list(LEVELS).index).astype(int)


def meets(levels: pd.Series, objective: str) -> pd.Series:
    return level_rank(levels) <= list(LEVELS).index(objective)


def misses(levels: pd.Series, objective: str) -> pd.Series:
    """Return which levels miss the objective. One that is not known neither meets nor misses."""
    return ~meets(levels, objective) & (levels != "unknown")


def is_lower_bound(push: pd.Series | pd.DataFrame, result: str = "cp_margin") -> Any:
    """Return whether a result of a push, or of each, is only a lower bound."""
    return np.isin(push[BOUND_FLAGS[result]], [True])


def shears_near_the_target(pushes: pd.DataFrame) -> pd.Series:
    """Return whether each push has a shear failure before the MCE's target, or soon after."""
    return pushes["first_shear_failure_mm"] <= NEAR_THE_TARGET * pushes["target_mce_mm"]


@lru_cache(maxsize=1)
def pushes_in(results: Results) -> pd.DataFrame:
    """Return the `performance` table, with the columns that an earlier release lacks."""
    rows = results.table("performance")
    return rows if "cp_margin_is_lower_bound" in rows else _with_later_columns(rows)


def _with_later_columns(rows: pd.DataFrame) -> pd.DataFrame:
    """Return a table that release 0.2 stored, with the newer columns worked out from its own."""
    stopped, end = rows["ended_by"].isin(STOPPED), rows["end_displacement_mm"]
    added: dict[str, Any] = {"brace_limit_mm": np.nan, "members_yielded_by_gravity": np.nan}
    added["peak_is_lower_bound"] = stopped & np.isclose(rows["peak_displacement_mm"], end)
    for name in ("ls_margin", "cp_margin"):  # each was a displacement over the target
        added[BOUND_FLAGS[name]] = stopped & np.isclose(rows[name] * rows["target_mce_mm"], end)
    sheared = rows["first_frame_failure"].map(is_shear).astype(bool)
    added["first_shear_failure"] = rows["first_frame_failure"].where(sheared, NO_FAILURE)
    for part in ("storey", "line_x", "line_y", "mm"):
        added[f"first_shear_failure_{part}"] = rows[f"first_frame_failure_{part}"].where(sheared)
    return rows.assign(**added)


def worst_first(pushes: pd.DataFrame) -> pd.DataFrame:
    """Return the pushes from the worst level at the MCE, and then from the least margin.

    A margin that is known comes before an equal one that is only a lower bound.
    """
    keyed = pushes.assign(
        rank=-level_rank(pushes["level_mce"]),
        spare=pushes["cp_margin"].round(6),
        bound=is_lower_bound(pushes),
    )
    return keyed.sort_values(["rank", "spare", "bound", "case_id"])[pushes.columns]


def worst_pushes(pushes: pd.DataFrame) -> pd.DataFrame:
    """Return each case's worst push, with levels that are each the worst of any of its pushes."""
    worst = worst_first(pushes).drop_duplicates("case_id").sort_values("case_id", ignore_index=True)
    for name in (f"{of}level_{each}" for of in ("", "frame_") for each in EARTHQUAKES):
        gravest = level_rank(pushes[name]).groupby(pushes["case_id"]).max()
        worst[name] = [list(LEVELS)[place] for place in gravest]
    return worst


def worst_push(pushes: pd.DataFrame) -> pd.Series:
    """Return the first case's worst push, with that push's own levels."""
    return pushes.merge(worst_pushes(pushes).head(1)[PUSH]).iloc[0]


@lru_cache(maxsize=_MOST_KEPT)
def analyse_push(study: Study, case_id: int, direction: str, sense: str) -> Analysis:
    """Return a case with that one push, whether or not its study asks for any."""
    from pipeline.engine.compute.case import analyse_case
    from pipeline.topics.pushover.pushes import pushes_of

    settings = study.case_settings(case_id)
    asked = {
        "analysis.methods": tuple(dict.fromkeys([*settings["analysis.methods"], "pushover"])),
        "pushover.directions": (direction,),
        "pushover.senses": tuple(name for name, sign in SIGNS.items() if sign == sense),
    }
    analysis = analyse_case(study.but(asked), case_id)
    try:
        (pushes,) = pushes_of(analysis)
    except Invalid as fault:
        raise InputError(f"Case {case_id} cannot be pushed: {fault}") from None
    if not pushes:
        raise InputError(
            f"Case {case_id} is a plane frame, and cannot be pushed along {direction}."
        )
    return analysis
