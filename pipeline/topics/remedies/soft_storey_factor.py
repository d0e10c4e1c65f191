"""The least design factor that moves the failure of a pushed building out of its open storey."""

from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.compute.case import analyse_case
from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings.rows import setting_columns
from pipeline.render.queries.axes import describe
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import counted
from pipeline.study.sweep.study import Study, SweptColumn
from pipeline.topics.pushover.findings.push_tables import bounded, push_column
from pipeline.topics.pushover.findings.push_words import margin
from pipeline.topics.pushover.queries import is_bound, pushes_in, worst_pushes
from pipeline.topics.pushover.words import MARGIN
from pipeline.topics.remedies.declared import Remedy
from pipeline.topics.remedies.search import buildings_of, other_columns, trials_of
from seiscore.codes.is1893 import EDITIONS

KEY = "design.soft_storey_factor"
MOST_BUILDINGS = 40
CODE_NAME, CODE_FACTOR = next(
    (edition.name, rule.members)
    for edition in EDITIONS.values()
    if (rule := edition.soft_storey_design)
)


@lru_cache(maxsize=1)  # an opening finding asks too
def chapter(results: Results) -> Section | None:
    study = results.study
    column = next((c for c in study.columns if c.key == KEY and not c.sampled), None)
    if column is None or len(column.values) < 2 or not study.uses("pushover"):
        return None
    factor, pushes = Remedy("", column, ()), pushes_in(results)
    others, rows, said = other_columns(study, [factor]), [], []
    buildings = sorted(buildings_of(pushes, others), key=lambda each: not each[1])
    for building, is_baseline in islice(buildings, MOST_BUILDINGS):
        if len(trials := _trials(study, factor, building)):
            rows.append(_row(trials))
            said += [_sentence(trials, others)] * is_baseline
    if not rows:
        return None
    found = pd.DataFrame(rows).sort_values("case_id", ignore_index=True)
    answer = " ".join(said)
    said += [_in_all(found)] * (len(found) > 1)
    note = f" The first {MOST_BUILDINGS} buildings." * (len(buildings) > MOST_BUILDINGS)
    return findings_section("The soft-storey factor", said, [_table(found, others, note)], answer)


def _trials(study: Study, factor: Remedy, pushes: pd.DataFrame) -> pd.DataFrame:
    """Each factor's worst push, and whether all have `moved` out of an open storey, if any."""
    if pushes.empty:
        return pushes
    building = analyse_case(study, int(pushes["case_id"].iloc[0])).structure.building
    if not len(opened := 1 + np.flatnonzero(building.open_storeys[0])):
        return pushes.head(0)
    storey = pushes["critical_storey"]
    upright = pushes["first_frame_failure"].str.startswith(("column", "wall"))
    first_there = upright & pushes["first_frame_failure_storey"].isin(opened)
    out = storey.notna() & ~storey.isin(opened) & ~first_there & (pushes["ended_by"] != "solver")
    worst = worst_pushes(pushes)
    return trials_of(factor, worst.assign(moved=out.groupby(pushes["case_id"]).all().to_numpy()))


def _least(trials: pd.DataFrame) -> pd.Series | None:
    """From which on the failure stays out."""
    stays = trials["moved"][::-1].cummin()[::-1]
    return trials[stays].iloc[0] if stays.any() else None


def _sentence(trials: pd.DataFrame, others: list[SweptColumn]) -> str:
    which, least = describe(others, trials.iloc[0]), _least(trials)
    first, last = trials.iloc[0], trials.iloc[-1]
    if least is None:
        said = f"no factor up to {last['size']:g} moves the failure out of the open storey"
    elif least["size"] == first["size"]:
        said = f"even with {first['size']:g} the failure is not in the open storey"
    else:
        said = (
            f"a factor of {least['size']:g} is the least that moves the failure out of the open "
            f"storey, to storey {least['critical_storey']:.0f}"
        )
    sizes = {first["size"], CODE_FACTOR, (last if least is None else least)["size"]}
    margins = (
        f"{margin(case)} with {case['size']:g}"
        for _, case in trials[trials["size"].isin(sizes)].iterrows()
    )
    return (
        labels.capital(f"for {which}, " * bool(which) + said)
        + f". {CODE_NAME} asks for {CODE_FACTOR:g}. The margin to Collapse Prevention "
        f"is {labels.listed(margins)}."
    )


def _row(trials: pd.DataFrame) -> dict[Any, Any]:
    least, first = _least(trials), trials.iloc[0]
    case = trials.iloc[-1] if least is None else least
    words = f"None up to {case['size']:g}" if least is None else f"{case['size']:g}"
    before = {"before": first["cp_margin"], "before_is_bound": bool(is_bound(first))}
    return {**case, "least": words, "found": least is not None, **before}


def _in_all(rows: pd.DataFrame) -> str:
    enough = (rows["found"] & (rows["size"] <= CODE_FACTOR)).sum()
    more, never = rows["found"].sum() - enough, (~rows["found"]).sum()
    return (
        f"Of {counted(len(rows), 'building')}, {CODE_FACTOR:g} or less is enough in {enough}, "
        f"a larger factor in {more}, and none that was tried in {never}."
    )


def _table(rows: pd.DataFrame, others: list[SweptColumn], note: str) -> Table:
    return Table(
        "The least soft-storey factor that moves the failure out of the open storey",
        [
            *setting_columns(others, rows),
            Column("Least factor", rows["least"]),
            Column("Storey that then drifts most", rows["critical_storey"].astype("Int64")),
            bounded(
                Column("Margin with the smallest factor", rows["before"], 2),
                rows["before_is_bound"],
            ),
            push_column("Margin then", rows, "cp_margin", 2),
            Column("Members that cannot work", rows["undesigned_members"]),
        ],
        name="least_factors",
        note="The failure has moved when, in every push, the open storey neither drifts most at "
        f"the end nor has a column or wall that is the frame's first to fail. {MARGIN}{note}",
    )
