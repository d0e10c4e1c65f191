"""The pushes of a study: each building's worst, and one push made again with all its working."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.errors import InputError
from pipeline.render.vocabulary.pushes import EARTHQUAKES, LEVELS, is_shear
from seiscore.faults import Invalid

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.compute.analysis import Analysis
    from pipeline.engine.compute.pushover import Push
    from pipeline.engine.store.results import Results
    from pipeline.study.sweep.study import Study
    from seiscore.arrays import Floats

PUSH = ["case_id", "direction", "sense"]
STOPPED = ("roof_drift", "solver")  # the ends of a curve that are not a collapse
LEAST_ROOF_SHARE = 0.5
_SETTING_OF_SENSE = {"+": "positive", "-": "negative"}
_MOST_KEPT = 8


def first_push(study: Study) -> dict[str, str]:
    """The direction and sense that stand for a case where a figure chooses none."""
    positive = _SETTING_OF_SENSE["+"] in study.pushover.senses
    return {"direction": study.pushover.directions[0], "sense": "+" if positive else "-"}


def rank(levels: pd.Series) -> pd.Series:
    """0 for the best level."""
    return levels.map(list(LEVELS).index).astype(int)


def meets(levels: pd.Series, objective: str) -> pd.Series:
    return rank(levels) <= list(LEVELS).index(objective)


def misses(levels: pd.Series, objective: str) -> pd.Series:
    """A level that is not known neither meets nor misses."""
    return ~meets(levels, objective) & (levels != "unknown")


def stopped_short(push: pd.Series | pd.DataFrame) -> Any:
    """Whether a push, or each, stopped before any hinge passed CP: its margin is a lower bound."""
    whole = push["end_displacement_mm"] / push["target_mce_mm"]
    return np.isin(push["ended_by"], STOPPED) & np.isclose(push["cp_margin"], whole)


@lru_cache(maxsize=1)
def pushes_in(results: Results) -> pd.DataFrame:
    """The `performance` table, with plain text for its categories."""
    rows = results.table("performance")
    return rows.astype(dict.fromkeys(rows.select_dtypes("category"), object))


def worst_pushes(pushes: pd.DataFrame) -> pd.DataFrame:
    """For each case, the push of the worst level at the MCE, and then of the least margin to
    Collapse Prevention. Its levels are each the worst of any push.
    """
    spare = pushes["cp_margin"].round(6)
    keyed = pushes.assign(rank=-rank(pushes["level_mce"]), spare=spare)
    worst = keyed.sort_values(["case_id", "rank", "spare"]).drop_duplicates("case_id")
    worst = worst[pushes.columns].reset_index(drop=True)
    for name in (f"{of}level_{each}" for of in ("", "frame_") for each in EARTHQUAKES):
        gravest = rank(pushes[name]).groupby(pushes["case_id"]).max()
        worst[name] = [list(LEVELS)[place] for place in gravest]
    return worst


def worst_push(pushes: pd.DataFrame) -> pd.Series:
    """Of the first case, with that push's own levels."""
    return pushes.merge(worst_pushes(pushes).head(1)[PUSH]).iloc[0]


@lru_cache(maxsize=_MOST_KEPT)
def pushed(study: Study, case_id: int, direction: str, sense: str) -> Analysis:
    """A case that asks for that one push, whether or not the study asks for any."""
    from pipeline.engine.compute.case import analyse_case
    from pipeline.engine.compute.pushover import pushes_of

    settings = study.case_settings(case_id)
    asked = {
        "analysis.methods": tuple(dict.fromkeys([*settings["analysis.methods"], "pushover"])),
        "pushover.directions": (direction,),
        "pushover.senses": (_SETTING_OF_SENSE[sense],),
    }
    levels = {
        key: [asked[key]] * len(values) if key in asked else values
        for key, values in study.levels.items()
    }
    analysis = analyse_case(replace(study, settings=study.settings | asked, levels=levels), case_id)
    try:
        (pushes,) = pushes_of(analysis)
    except Invalid as fault:
        raise InputError(f"Case {case_id} cannot be pushed: {fault}") from None
    if not pushes:
        raise InputError(
            f"Case {case_id} is a plane frame, and cannot be pushed along {direction}."
        )
    return analysis


def shear_failures(push: Push) -> Floats:
    """(hinge,): the roof's movement at which its member fails in shear; infinite if it does not."""
    from seiscore.solvers.pushover.curve import MARKS

    # A bilinear hinge never fails, but one in shear is past CP at once.
    failed_at = push.curve.reached[:, [MARKS.index("failure"), MARKS.index("CP")]].min(axis=1)
    return np.where([is_shear(failure) for failure in push.hinges.failure], failed_at, np.inf)


def rows_pushed(analysis: Analysis, table: str) -> pd.DataFrame:
    """The rows that such a case would store in one of the pushover's tables."""
    from pipeline.engine.compute.all_tables import all_tables
    from pipeline.engine.compute.case import case_rows

    return case_rows(analysis, all_tables()[table])
