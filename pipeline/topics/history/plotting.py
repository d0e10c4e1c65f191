"""The default figures of nonlinear histories, and what any figure of their rows says."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from pipeline.render.figures.defaults import results_along
from pipeline.render.figures.plotting import DrawnRows, Entry, Plotting, SweptAxes
from pipeline.render.queries.basis import RECORD
from pipeline.topics.history.queries import ACCELERATION, DRIFT, METHOD, RESIDUAL, runs_in
from pipeline.topics.history.run_columns import NAMES

if TYPE_CHECKING:
    from pipeline.engine.store.results import Results
    from pipeline.render.figures.catalogue import Catalogue
    from pipeline.study.sweep.study import Study

PROFILES = ["drift_ratio", "residual_drift_ratio", "floor_acceleration_g"]
RESULTS = [DRIFT, RESIDUAL, "base_shear_kn", ACCELERATION]


class HistoryPlotting(Plotting):
    def default_figures(self, catalogue: Catalogue, axes: SweptAxes) -> Iterable[Entry]:
        """Return the figures, each with its spread over the records."""
        if not catalogue.study.uses(METHOD):
            return ()
        over = {"spread": RECORD} if RECORD in axes.every else {}
        axes = axes.without(RECORD)
        profiles = {"kind": "profile", "name": "nonlinear_drifts", "x": PROFILES, **over}
        split = {"hue": axes.few[0] if axes.few else None, "panels": "direction"}
        return profiles | split, *results_along(catalogue, axes, "nonlinear", y=RESULTS, **over)

    def only_method(self, study: Study, shown: Sequence[str]) -> str | None:
        own = any(name in NAMES or name.startswith("nonlinear_") for name in shown)
        return METHOD if own and study.uses(METHOD) else None

    def captions(self, results: Results, drawn: DrawnRows) -> Iterator[str]:
        rows = drawn.rows
        if "method" not in rows or not (own := rows["method"] == METHOD).any():
            return
        runs = rows.loc[own, ["case_id", "direction"]].drop_duplicates()
        found = runs_in(results).merge(runs)
        if count := found["collapsed"].sum():
            yield (
                f"Nonlinear histories that end in a collapse: {count:,} of {len(found):,}. Their "
                "peaks are those up to that time, and they have no residual drift."
            )
        if count := found["failed"].sum():
            yield f"Histories that the solver could not finish are left out: {count:,}."
