"""The opening findings of a pushover: how the worst building fails, and where drift misleads."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.findings.headlines.words import (
    axis_names,
    case_words,
    comparison_words,
    value_words,
)
from pipeline.render.queries.failures import failing_cases
from pipeline.render.queries.governing import DRIFT
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import counted
from pipeline.study.sweep.study import Study
from pipeline.topics.pushover.findings import push_words
from pipeline.topics.pushover.findings.pushed_line import DIRECTION, most_misleading, pushed_line
from pipeline.topics.pushover.queries import (
    PUSH,
    is_lower_bound,
    misses,
    pushes_in,
    shears_near_the_target,
    worst_first,
    worst_pushes,
)
from pipeline.topics.pushover.words import LEVELS, NO_FAILURE, PUSH_FURTHER


def worst_push_in_study(results: Results) -> pd.Series | None:
    """Return the study's push of the worst level at the MCE, and then of the least margin."""
    if "performance" not in results.names or (pushes := pushes_in(results)).empty:
        return None
    return worst_first(pushes).iloc[0]


def worst_push_headline(results: Results) -> Headline | None:
    study = results.study
    if (row := worst_push_in_study(results)) is None:
        return None
    who = case_words(study, row)
    if row["ended_by"] == "gravity" or pd.isna(row[["peak_shear_kn", "target_mce_mm"]]).any():
        text = f"{who} {push_words.account(study, row)}"
    else:
        direction = push_words.direction_words(study, row)
        text = f"pushed {direction}, {who} {_at_the_mce(row)} {_failure(row)}"
        text += push_words.why_that_level(row)
    pushes = pushes_in(results)
    text += _brittle(study, pushes, row) + _yield_under_gravity(study, pushes, row)
    if study.n_cases > 1:
        if is_lower_bound(row):
            text += f" As its push stopped first, another building may be worse. {PUSH_FURTHER}"
        levels = worst_pushes(pushes)["level_mce"]
        count = int(misses(levels, "CP").sum())
        if count > 1:
            text += f" {count:,} of {len(levels):,} buildings are past Collapse Prevention."
    axes, case_id = axis_names(study), int(row["case_id"])
    kinds = ("hinges", "level_map", "capacity_curves")
    evidence = tuple(
        FigureEvidence((kind,), (), axes, case_id, "", row["direction"]) for kind in kinds
    )
    title = "How it fails" if study.n_cases == 1 else "The worst pushover"
    return Headline(title, labels.capital(text), evidence, drop_order=2, names_worst=True)


def _at_the_mce(row: pd.Series) -> str:
    target = push_words.mm(row["target_mce_mm"])
    margin = "" if pd.isna(row["cp_margin"]) else f"; margin {push_words.margin(row)}"
    return f"{push_words.level_words(row['level_mce'])} at the MCE ({target} at the roof{margin})."


def _failure(row: pd.Series) -> str:
    if row["first_frame_failure"] == NO_FAILURE:
        return f"No member loses strength up to {push_words.mm(row['end_displacement_mm'])}."
    return f"The frame's first to fail is {push_words.failure(row, 'first_frame_failure')}."


def _brittle(study: Study, pushes: pd.DataFrame, worst: pd.Series) -> str:
    """Return sentences on shear failures near the MCE's target, the worst building's first."""
    near = pushes[shears_near_the_target(pushes) & (pushes["target_mce_mm"] > 0)]
    if near.empty:
        return ""
    near = near.assign(
        other=near["case_id"] != worst["case_id"],
        share=(near["first_shear_failure_mm"] / near["target_mce_mm"]).round(6),
    )
    row = near.sort_values(["other", "share"], kind="stable").iloc[0]
    said = f" Brittle failure comes at {row['share']:.2f} times the MCE's target"
    if row["other"]:
        said += f" in {case_words(study, row)}"
    same_push = (row[PUSH] == worst[PUSH]).all()
    if not same_push:
        said += f" {push_words.direction_words(study, row)}"
    if not same_push or row["first_shear_failure"] != row["first_frame_failure"]:
        said += f": {push_words.failure(row, 'first_shear_failure')}"
    if (count := near["case_id"].nunique()) > 1:
        said += f". In {count:,} buildings it comes before the target or within a fifth of it"
    return f"{said}."


def _yield_under_gravity(study: Study, pushes: pd.DataFrame, worst: pd.Series) -> str:
    standing = pushes[pushes["ended_by"] != "gravity"]
    counts = standing.groupby("case_id")["members_yielded_by_gravity"].max()
    counts = counts[counts > 0]
    if counts.empty:
        return ""
    if list(counts.index) == [worst["case_id"]]:
        count = int(counts.iloc[0])
        return f" {counted(count, 'member')} yield{'s' * (count == 1)} under gravity alone."
    if len(counts) > 1:
        return f" Members yield under gravity alone in {len(counts):,} buildings."
    case = standing[standing["case_id"] == counts.index[0]].iloc[0]
    return f" Members yield under gravity alone in {case_words(study, case)}."


def drift_misleads(results: Results) -> Headline | None:
    """Return the finding on a pushed case that drifts less than another but fares worse."""
    if (found := pushed_line(results)) is None:
        return None
    line, rows = found
    if (pair := most_misleading(rows)) is None:
        return None
    one, other = pair
    drifts = [{"value": case[DRIFT], "way": DIRECTION} for case in pair]
    names = [value_words(results.study, line.axis, case) for case in pair]
    fails = failing_cases(results, "requirement")
    alone = bool(fails[one["case_id"]]) and not fails[other["case_id"]]
    level = one["frame_level_mce"]
    damage = "past Collapse Prevention" if level == "collapse" else f"to {LEVELS[level]}"
    text = (
        f"With {names[0]} the baseline drifts less than with {names[1]} "
        f"({comparison_words(DRIFT, *drifts)}), yet "
        f"{'it is the one that fails the code, and ' * alone}"
        f"a push to the MCE damages its frame more ({damage}, against "
        f"{LEVELS[other['frame_level_mce']]})."
    )
    evidence = (
        FigureEvidence(kinds=("pushed_curves",)),
        FigureEvidence(results=(DRIFT, "drift_ratio")),
    )
    compared = tuple(int(case["case_id"]) for case in pair)
    return Headline("Elastic drift misleads", text, evidence, drop_order=4, compares=compared)
