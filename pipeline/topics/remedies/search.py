"""How each size of a remedy fares, from the stored checks."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Filters, Results, among_cases
from pipeline.render.queries.axes import axes_of, listed_columns
from pipeline.study.sweep.study import Study, SweptColumn
from pipeline.topics.remedies.declared import Remedy

JUDGED = ("drift", "soft_storey")


def verdicts(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    """`cases` with the worse direction's storey, value and limit of each check, and `clears`.

    A case clears only if it has both checks and passes them both ways, and its edges do not drift
    too far. `unmet` lists the checks of any kind that it does not meet.
    """
    filters: Filters = [("passed", "==", False), *among_cases(cases["case_id"])]
    unmet = results.table("checks", ["case_id", "check"], filters).astype({"check": object})
    by_case = unmet.groupby("case_id")["check"].agg(frozenset).to_dict()
    filters = [("check", "in", list(JUDGED)), *among_cases(cases["case_id"])]
    rows = results.table(
        "checks", ["case_id", "check", "storey", "value", "limit", "passed"], filters
    )
    rows["passed"] = rows["passed"].eq(True).fillna(False).astype(bool)
    rows["use"] = rows["value"] / rows["limit"]
    judged = cases.set_index("case_id")
    judged["unmet"] = [by_case.get(case_id, frozenset()) for case_id in judged.index]
    judged["clears"] = np.array(["edge_drift" not in each for each in judged["unmet"]], dtype=bool)
    for check in JUDGED:
        own = rows[rows["check"] == check].sort_values("use", ascending=check == "soft_storey")
        worst = own.drop_duplicates("case_id").set_index("case_id")
        judged[check], judged[f"{check}_limit"] = worst["value"], worst["limit"]
        judged[f"{check}_storey"] = worst["storey"]
        passed = own.groupby("case_id")["passed"].all()
        judged["clears"] &= passed.reindex(judged.index, fill_value=False)
    return judged.reset_index()


def trials_of(remedy: Remedy, judged: pd.DataFrame) -> pd.DataFrame:
    """The rows that try this remedy, smallest first."""
    if remedy.variants:
        judged = judged[judged["variant"].isin(remedy.variants)]
    judged = judged.assign(size=pd.to_numeric(judged[remedy.size.name], errors="coerce"))
    return judged.dropna(subset="size").sort_values("size", kind="stable")


def other_columns(study: Study, remedies: list[Remedy]) -> list[SweptColumn]:
    """The columns that tell apart the buildings on which the remedies are tried."""
    sized = {remedy.size.axis for remedy in remedies}
    return listed_columns(axis for axis in axes_of(study) if axis.shown[0].axis not in sized)


def buildings_of(
    judged: pd.DataFrame, others: list[SweptColumn]
) -> Iterator[tuple[pd.DataFrame, bool]]:
    """The rows of each building, and whether it is the baseline's."""
    names = [column.name for column in others]
    buildings = judged.groupby(names, dropna=False, observed=True, sort=False) if names else None
    for _, building in buildings or [((), judged)]:
        yield building, all(_same(building.iloc[0][c.name], c.baseline) for c in others)


def _same(value: Any, baseline: Any) -> bool:
    return bool(pd.isna(value) if baseline is None else value == baseline)


def trials_alone(remedy: Remedy, remedies: list[Remedy], building: pd.DataFrame) -> pd.DataFrame:
    """The remedy's trials, with the remedies on other axes held at their baseline."""
    for other in remedies:
        if other.size.axis != remedy.size.axis:
            building = building.loc[
                [_same(v, other.size.baseline) for v in building[other.size.name]]
            ]
    return trials_of(remedy, building)
