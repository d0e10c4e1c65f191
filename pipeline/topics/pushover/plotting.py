"""The pushover's default figures, and what any figure of its rows draws and says."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from pipeline.render.figures.defaults import results_along
from pipeline.render.figures.plotting import DrawnRows, Entry, LowerBounds, Plotting, SweptAxes
from pipeline.render.vocabulary import labels
from pipeline.topics.pushover.queries import (
    BOUND_FLAGS,
    PUSH,
    first_push,
    is_lower_bound,
    pushes_in,
)
from pipeline.topics.pushover.words import ANY_MARGIN, EARTHQUAKES

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.store.results import Results
    from pipeline.render.figures.catalogue import Catalogue
    from pipeline.study.sweep.study import Study

AT_TARGETS = ["drift_ratio_dbe", "drift_ratio_mce"]
CAPACITIES = ["peak_shear_share", "ductility", "reduction_factor", "cp_margin"]
AT_A_TARGET = tuple(f"_{each}{unit}" for each in EARTHQUAKES for unit in ("", "_kn", "_mm"))
# The multiples of the code's R that a building's is set against.
CODE_R_TIMES = {
    "reduction_factor": {"The code's R": 1, "Twice that, for the MCE": 2},
    "reduction_factor_mce": {"The code's R": 1},
}


class PushoverPlotting(Plotting):
    def default_figures(self, catalogue: Catalogue, axes: SweptAxes) -> Iterable[Entry]:
        if not catalogue.study.uses("pushover"):
            return ()
        drifts = {"kind": "profile", "name": "drifts_at_the_targets", "x": AT_TARGETS}
        split = {"hue": axes.few[0] if axes.few else "sense", "panels": "direction"}
        return drifts | split, *results_along(catalogue, axes, "capacity", y=CAPACITIES)

    def usual_keys(self, study: Study, table: str, keys: Sequence[str]) -> Mapping[str, Any]:
        return first_push(study) if "sense" in keys else {}

    def captions(self, results: Results, drawn: DrawnRows) -> Iterator[str]:
        rows = drawn.rows
        if "sense" not in rows:
            return
        pushes = pushes_in(results).merge(rows[PUSH].drop_duplicates())
        at_target = [name for name in drawn.results if name in rows and name.endswith(AT_A_TARGET)]
        if rows[at_target].isna().any(axis=None):
            yield "A curve that ends before a target has no value there."
        if any(name.endswith("_margin") for name in drawn.results):
            yield ANY_MARGIN
        for name in (name for name in drawn.results if name in BOUND_FLAGS):
            if bounds := int(is_lower_bound(pushes, name).sum()):
                yield (
                    f"In {bounds:,} of the {len(pushes):,} pushes, which stopped first, the "
                    f"{labels.in_sentence(labels.words(name))} is at least what is drawn."
                )
        if failed := (pushes["ended_by"] == "solver").sum():
            yield f"Pushes that the solver could not finish: {failed:,}."
        if short := pushes.loc[pushes["undesigned_members"] > 0, "case_id"].nunique():
            yield f"Buildings with members that design could not make work: {short:,}."

    def limits(self, results: Results, result: str) -> Mapping[str, float]:
        if result.endswith("_margin"):
            return {"Just enough for the MCE": 1.0}
        if result not in CODE_R_TIMES:
            return {}
        values = pushes_in(results)["code_reduction_factor"].dropna().unique()
        if len(values) != 1:  # no one line is the code's R of every case
            return {}
        return {label: times * values[0] for label, times in CODE_R_TIMES[result].items()}

    def lower_bounds(self, results: Results, rows: pd.DataFrame, result: str) -> LowerBounds | None:
        if result not in BOUND_FLAGS or "sense" not in rows:
            return None
        pushes = rows[PUSH].merge(pushes_in(results), how="left")
        return LowerBounds(is_lower_bound(pushes, result), "At least: the push stopped first")
