"""The pushes in the page's chart and 3D view."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

import pandas as pd

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.store.results import Results
from pipeline.errors import InputError
from pipeline.render.explorer.geometry import ViewGeometry
from pipeline.render.explorer.hooks import Caution, ChartTable, Explorer, matching_rows
from pipeline.render.explorer.packing import Json
from pipeline.render.queries.baseline import Baseline, baseline_of
from pipeline.study.sweep.study import Study
from pipeline.topics.pushover.declared import pushed_axis
from pipeline.topics.pushover.findings.pushed_line import DIRECTION
from pipeline.topics.pushover.queries import (
    BOUND_FLAGS,
    PUSH,
    analyse_push,
    pushes_in,
    worst_first,
    worst_pushes,
)
from pipeline.topics.pushover.view import push_data
from pipeline.topics.pushover.words import ANY_MARGIN, LEVELS, failure_label

Way = tuple[str, str]  # of a push: its direction and sense


class PushoverExplorer(Explorer):
    def offers(self) -> Mapping[int, ChartTable]:
        by_storey = ("drift_ratio_mce", "drift_ratio_end")
        return {
            20: ChartTable(
                "performance", "Pushover", ("peak_shear_kn", "ductility", "cp_margin"), 8
            ),
            70: ChartTable(
                "capacity", "Pushover curves", ("base_shear_kn", "roof_displacement_mm"), 4
            ),
            80: ChartTable("pushover_storeys", "Pushover, storey by storey", by_storey),
        }

    def notes(self, results: Results, table: str, name: str, method: str | None) -> Iterable[str]:
        return [ANY_MARGIN] if name.endswith("_margin") else ()

    def cautions(self, results: Results, rows: pd.DataFrame) -> Iterator[Caution]:
        if "sense" not in rows:
            return
        pushes = matching_rows(rows, pushes_in(results), PUSH)
        for flag in dict.fromkeys(BOUND_FLAGS.values()):
            names = [name for name in BOUND_FLAGS if BOUND_FLAGS[name] == flag]
            stopped = pushes[flag].isin([True])
            yield Caution("At least this much, as the push stopped first", stopped, names)
        yield Caution("The solver could not finish the push", pushes["ended_by"] == "solver")
        yield Caution("Design could not make some members work", pushes["undesigned_members"] > 0)

    def details(self, results: Results, table: str, rows: pd.DataFrame) -> Mapping[str, pd.Series]:
        if table != "performance":
            return {}
        pushes = matching_rows(rows, pushes_in(results), PUSH)
        return {
            "level_mce": pushes["level_mce"].map(LEVELS),
            "first_failure": pushes["first_failure"].map(failure_label, na_action="ignore"),
        }

    def cases(self, results: Results, baseline: Baseline) -> Mapping[int, list[tuple[int, str]]]:
        found = {50: [(each, "pushed") for each in _pushed_by_findings(results.study, baseline)]}
        if "performance" in results.names and results.count("performance"):
            worst = worst_first(pushes_in(results))["case_id"].iloc[0]
            found[30] = [(int(worst), "worst when pushed")]
        return found

    def view(self, analysis: Analysis, geometry: ViewGeometry, results: Results | None) -> Json:
        """Return the building's pushes. A sheet's case is pushed if its study pushes any case."""
        from pipeline.topics.pushover.pushes import pushes_of  # its kernels take time to load

        study, case_id = analysis.values.study, int(analysis.values.case_id[0])
        pushes, ways = [], []
        if results is not None:
            ways = _ways_shown(results, case_id)
        elif "pushover" in analysis.methods:
            pushes += pushes_of(analysis)[0]
        elif pushed_axis(study):
            ways = [(DIRECTION, "+")]
        for way in ways:
            with suppress(InputError):
                pushes += pushes_of(analyse_push(study, case_id, *way))[0]
        shown = [push_data(push, geometry) for push in pushes if push.curve.roof[-1] > 0]
        return {"pushes": shown, "studyPushes": True}


def _pushed_by_findings(study: Study, baseline: Baseline) -> list[int]:
    column = pushed_axis(study)
    lines = (line for line in baseline.lines if column and column.name in line.axis.names)
    return [int(case_id) for line in lines for case_id in line.levels["case_id"]]


def _ways_shown(results: Results, case_id: int) -> list[Way]:
    """Return the findings' push of a case, or else its worst. The baseline has one each way."""
    baseline = baseline_of(results)
    assert baseline is not None
    if case_id in _pushed_by_findings(results.study, baseline):
        return [(DIRECTION, "+")]
    if "performance" not in results.names:
        return []
    pushes = pushes_in(results)
    pushes = pushes[pushes["case_id"] == case_id]
    groups = pushes.groupby("direction" if case_id == baseline.case_id else "case_id")
    return [tuple(worst_pushes(own).iloc[0][["direction", "sense"]]) for _, own in groups]
