"""Remedies for one case: the cases beside it in its study, and the usual ones tried on it."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.compute.case import case_rows
from pipeline.engine.store.results import Results
from pipeline.render.queries.axes import is_sampled
from pipeline.render.queries.baseline import axis_cases_through
from pipeline.render.queries.failures import STATIC_ALLOWED
from pipeline.render.queries.reanalysis import solved_with, why_not_reanalyse
from pipeline.render.queries.rows import has_values, rows_of
from pipeline.study.settings.conditions import SLOPING
from pipeline.topics.pushover.queries import worst_pushes
from seiscore.checks import CHECKS
from seiscore.faults import Invalid

# These settings are no remedies: they change the site, the height or only the modelling.
NOT_A_CHOICE = (
    *("site_", "ground_", "wind_", "history_", "ida_", "pushover_", "analysis_", "code_"),
    *("building_storeys", "nonlinear_hinges", "infill_strut", "infill_opening_factor"),
)
BRACE_AREAS_MM2 = (500, 1000, 1500, 2000, 3000, 4000, 5000, 6000, 8000, 10_000, 12_000, 16_000)
OPEN_STOREY_CHECKS = {"soft_storey_remedy", "wall_density", "soft_storey_strength"}
STIFFNESS_CHECKS = {"drift", "edge_drift", "soft_storey_drift", "torsion_allowed", "wind_sway"}


@dataclass(frozen=True)
class TrialRemedy:
    """A remedy in words, its settings as they are typed, and what its solution does not show."""

    words: str
    typed: dict[str, Any]
    caveat: str


def failed_requirements(checks: pd.DataFrame) -> pd.DataFrame:
    """Return a row of `checks` for each requirement that the building fails, in their order."""
    order = [n for n, check in CHECKS.items() if check.kind == "requirement"]
    rows = checks[
        checks["passed"].isin([False]) & checks["check"].isin({*order} - {STATIC_ALLOWED})
    ]
    rows = rows.astype({"check": object}).drop_duplicates("check")
    return rows.sort_values("check", key=lambda names: names.map(order.index))


def neighbours(results: Results, case_id: int) -> pd.DataFrame:
    """Return the cases that differ from one by a single choice of its designer, nearest first.

    Each has its settings, and that `axis`. To take walls away is the last resort, and masonry is
    no cure for a building with braces or RC walls.
    """
    own = rows_of(results, "cases", [case_id]).astype(object).iloc[0]
    case = results.study.case_settings(case_id)
    stiffened = case["braces.position"] != "none" or case["walls.position"] != "none"
    fixed = (*NOT_A_CHOICE, "infill_") if stiffened else NOT_A_CHOICE
    found = [pd.DataFrame({"case_id": pd.Series(dtype=int), "axis": []})]
    for line in [] if is_sampled(results.study) else axis_cases_through(results, own):
        cases = line.cases[line.cases["case_id"] != case_id]
        held = {name: own[name] for name in line.axis.names if name.startswith(fixed)}
        cases = cases[has_values(cases, held)]
        nearest = (cases["level"] - line.base_level).abs().sort_values(kind="stable").index
        cases = cases.loc[nearest].drop(columns="level").astype(object)
        found.append(cases.assign(axis=np.full(len(cases), line.axis, object)))
    rows = pd.concat(found, ignore_index=True).astype({"case_id": int})
    return rows.iloc[rows.isin(["none", "no_walls"]).any(axis=1).argsort(kind="stable")]


def usual_remedy(results: Results, case_id: int, failed: set[str]) -> TrialRemedy | None:
    """Return the first usual remedy, at its least size, with which no requirement fails."""
    study = results.study
    if not _may_solve_again(results, case_id):
        return None
    case = study.case_settings(case_id)
    if case["building.storey_stiffness_kn_m"] is not None:
        return None

    @cache
    def clears(*typed: tuple[str, Any]) -> bool:
        analysis = solved_with(study, case_id, dict(typed))
        return analysis is not None and failed_requirements(case_rows(analysis, "checks")).empty

    for sizes in _usual_remedies(case, failed):
        if clears(*sizes[-1].typed.items()):
            # Halving keeps a size that was seen to clear, even if some larger one does not.
            return sizes[bisect_left(sizes, True, key=lambda each: clears(*each.typed.items()))]
    return None


def pushed_with(results: Results, case_id: int, typed: dict[str, Any]) -> pd.Series | None:
    """Return the case's worst push with these settings, if its study pushes it."""
    study = results.study
    if "pushover" not in study.case_settings(case_id)["analysis.methods"]:
        return None
    if not _may_solve_again(results, case_id) or not (
        analysis := solved_with(study, case_id, typed)
    ):
        return None
    try:
        pushes = case_rows(analysis, "performance").assign(case_id=case_id)
    except Invalid:
        return None
    return worst_pushes(pushes).iloc[0]


def _may_solve_again(results: Results, case_id: int) -> bool:
    study = results.study
    return (study.output.report or study.n_cases == 1) and not why_not_reanalyse(results, case_id)


def _usual_remedies(case: dict[str, Any], failed: set[str]) -> Iterator[list[TrialRemedy]]:
    """Yield each remedy that suits the failed checks, in its sizes from the least."""
    if failed & OPEN_STOREY_CHECKS and case["braces.position"] == "none":
        braces = {"braces.position": "corners", "braces.storeys": "open"}
        yield [
            TrialRemedy(
                "steel cross braces in the open storey",
                braces | {"braces.area_mm2": area},
                ". The braces are not designed",
            )
            for area in BRACE_AREAS_MM2
        ]
    if failed & (STIFFNESS_CHECKS | OPEN_STOREY_CHECKS) and case["walls.position"] == "none":
        caveat = ". The walls are not designed" * (not case["design.enabled"])
        places = {"downhill": "on the downhill side"} if SLOPING.holds(case) else {}
        places |= {"four_sides": "on each side", "corners": "at the corners"}
        for position, where in places.items():
            words = f"RC walls of {case['walls.thickness_mm']:g} mm {where}"
            yield [TrialRemedy(words, {"walls.position": position}, caveat)]
