"""The result by which a study's buildings are compared, each in the direction that governs it."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.queries.buildings import building_of
from pipeline.render.queries.questions import declared_result
from pipeline.render.queries.rows import preferred, rows_of
from pipeline.study.settings.ida import COLLAPSE
from pipeline.topics.history import queries as runs
from pipeline.topics.pushover.queries import is_bound, pushes_in
from pipeline.topics.registry import LINEAR

DRIFT, SHEAR, STEEL = "max_drift_ratio", "base_shear_kn", "steel_kg_m2"
PUSH_MARGIN, COLLAPSE_MARGIN = "cp_margin", "margin_ratio"
MARGINS = (PUSH_MARGIN, COLLAPSE_MARGIN)  # of these, the least governs


def compared_results(results: Results) -> list[str]:
    """The one that the sweep names; then those that tell most of safety, if they are stored."""
    found = {
        COLLAPSE_MARGIN: "fragility" in results.names,
        PUSH_MARGIN: "performance" in results.names,
        DRIFT: True,
        STEEL: "totals" in results.names,
        SHEAR: True,
    }
    names = [declared_result(results.study), *(name for name in found if found[name])]
    return list(dict.fromkeys(filter(None, names)))


def governing(
    results: Results, name: str, case_ids: Iterable[int], methods: Iterable[str] = LINEAR
) -> pd.DataFrame:
    """For each of these cases that has the result: its `value`, `way`, `method` and `bound`.

    `way` is 'x', or for a push '+x'. It and the method are empty where they do not apply.
    `bound` marks a value that is only a lower bound, as its push was stopped.
    """
    ids = list(case_ids)
    if name == COLLAPSE_MARGIN:
        rows = collapses(results, ids)
    elif name == PUSH_MARGIN:
        rows = pushes_in(results).query("case_id in @ids and ended_by != 'solver'")
        rows = rows.assign(direction=rows["sense"] + rows["direction"], bound=is_bound(rows))
    elif name == STEEL:
        rows = rows_of(results, "totals", ids, ["case_id", name]).assign(direction="")
    elif name == DRIFT and results.study.uses(runs.METHOD):
        rows = _over_records(results).query("case_id in @ids")
    else:
        rows = rows_of(results, "summary", ids, ["case_id", "direction", "method", name])
        rows = preferred(rows[rows["method"].isin(methods)].astype({"method": object}))
    rows = rows.dropna(subset=name).astype({"direction": str})
    # Rounded, so that of two directions that are alike the first is named.
    worst = rows[name].astype("float32") * (1 if name in MARGINS else -1)
    rows = rows.assign(worst=worst, method=rows.get("method", ""), bound=rows.get("bound", False))
    rows = rows.sort_values(["case_id", "worst", "bound"], kind="stable").drop_duplicates("case_id")
    rows = rows.rename(columns={name: "value", "direction": "way"})
    return rows[["case_id", "value", "way", "method", "bound"]].reset_index(drop=True)


def collapses(results: Results, case_ids: Iterable[int]) -> pd.DataFrame:
    """The collapse fragility of each case's building, in each direction, under that case's id."""
    study, whole = results.whole.study, results.whole
    rows = whole.table("fragility", filters=[("damage_state", "==", COLLAPSE)])
    cases = pd.DataFrame({"case_id": list(case_ids)}, dtype=np.int64)
    rows = rows.assign(building=building_of(study, rows)).drop(columns="case_id")
    found = cases.assign(building=building_of(study, cases)).merge(rows)
    return found.drop_duplicates(["building", "direction"])


def _over_records(results: Results) -> pd.DataFrame:
    """Every run, with the median drift of its building's records. A collapse is infinite."""
    rows = runs.runs_in(results).query("not failed")
    keys = [*(column.name for column in runs.building_columns(results.study)), "direction"]
    drift = rows[DRIFT].mask(rows["collapsed"], np.inf)
    together = drift.groupby([rows[key] for key in keys], dropna=False)
    return rows.assign(**{DRIFT: together.transform("median")})
