"""The cases that the 3D view offers, each analysed again for what the tables do not store."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.case import analyse_case
from pipeline.engine.store.results import Results
from pipeline.errors import InputError
from pipeline.render.explorer.geometry import Geometry
from pipeline.render.explorer.packing import Json, script_json
from pipeline.render.explorer.states import forces_data, modes_data, push_data
from pipeline.render.findings.chapters.extremes import extremes_of
from pipeline.render.findings.chapters.pushed import DIRECTION
from pipeline.render.findings.rows import check_words, of_kind
from pipeline.render.queries.axes import name_case
from pipeline.render.queries.baseline import Baseline
from pipeline.render.queries.questions import pushed_axis
from pipeline.render.queries.verdicts import verdicts_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import counted, one_line
from pipeline.study.sweep.study import Study
from pipeline.topics.pushover.queries import pushed, pushes_in, worst_first, worst_pushes
from pipeline.topics.registry import BY_RANK
from seiscore.solvers.linear.shear import ShearModel

if TYPE_CHECKING:
    from pipeline.topics.pushover.pushes import Push

MOST_BYTES = 1_500_000
MOST_FAILING = 2
Way = tuple[str, str]  # of a push: its direction and sense


def study_buildings(results: Results, baseline: Baseline) -> tuple[list[Json], list[str]]:
    """The baseline, the worst cases and those that the report pushes; and what is left out."""
    study, beside = results.study, _pushed_beside(results.study, baseline)
    reasons: dict[int, list[str]] = {}
    for case_id, reason in (*_notable(results, baseline), *((each, "") for each in beside)):
        reasons.setdefault(case_id, []).extend(filter(None, [reason]))
    found: list[Json] = []
    size = 0
    for case_id, why in reasons.items():
        if size > MOST_BYTES:
            break
        ways = [(DIRECTION, "+")] if case_id in beside else _worst_ways(results, baseline, case_id)
        with suppress(InputError):  # the formulas may have changed since it was stored
            analyses = list(_pushed(study, case_id, ways))
            pushes = [push for each in analyses for push in _pushes(each)]
            analysis = analyses[0] if analyses else analyse_case(study, case_id)
            said = labels.capital(", ".join(why) or "pushed")
            found.append(_building(analysis, pushes, f"{said}: {_name(study, case_id)}"))
            size += len(script_json(found[-1]))
    lacking = len(reasons) - len(found)
    return found, [f"The 3D view lacks {counted(lacking, 'more case')}."] * bool(lacking)


def case_building(analysis: Analysis) -> Json:
    """For a case's sheet. It is pushed if its study pushes any case."""
    study, case_id = analysis.values.study, int(analysis.values.case_id[0])
    analyses: Iterable[Analysis] = [analysis]
    if "pushover" not in analysis.methods and pushed_axis(study):
        analyses = _pushed(study, case_id, [(DIRECTION, "+")])
    pushes = [push for each in analyses for push in _pushes(each)]
    return _building(analysis, pushes, "")


def _building(analysis: Analysis, pushes: list[Push], name: str) -> Json:
    # With given stiffnesses the members are only defaults, and to draw them would mislead.
    stick = analysis.values.building.storey_stiffness_kn_m is not None
    geometry, study = Geometry(analysis.structure, stick), analysis.values.study
    return geometry.data | {
        "name": one_line(name),
        "caseId": int(analysis.values.case_id[0]),
        "shearModel": isinstance(analysis.structure.model, ShearModel),
        "modes": modes_data(analysis),
        "forces": forces_data(analysis, geometry),
        "pushes": [push_data(push, geometry) for push in pushes if push.curve.roof[-1] > 0],
        "studyPushes": study.uses("pushover") or pushed_axis(study) is not None,
    }


def _name(study: Study, case_id: int) -> str:
    codes = study.case(case_id).codes
    case = {c.name: study.stored[c.name][codes[c.key][0]] for c in study.columns}
    return name_case(study, {**case, "case_id": case_id})


def _notable(results: Results, baseline: Baseline) -> Iterator[tuple[int, str]]:
    yield baseline.case_id, "baseline"
    extremes = extremes_of(results)
    for method in [name for name in BY_RANK if (extremes["method"] == name).any()][:1]:
        own = extremes[extremes["method"] == method]
        yield int(own["case_id"].iloc[own["max_drift_ratio"].argmax()]), "largest drift"
    if "performance" in results.names and results.count("performance"):
        worst = worst_first(pushes_in(results))
        yield int(worst["case_id"].iloc[0]), "worst when pushed"
    verdicts = verdicts_of(results)
    failed = [name for name in of_kind("requirement", verdicts) if verdicts[name].failed]
    for name in sorted(failed, key=lambda name: -verdicts[name].failed)[:MOST_FAILING]:
        yield verdicts[name].case_id, f"worst on {check_words(name)}"


def _pushed_beside(study: Study, baseline: Baseline) -> list[int]:
    """The cases that the findings push."""
    column = pushed_axis(study)
    lines = (line for line in baseline.lines if column and column.name in line.axis.names)
    return [int(case_id) for line in lines for case_id in line.levels["case_id"]]


def _worst_ways(results: Results, baseline: Baseline, case_id: int) -> list[Way]:
    """A case's worst push; for the baseline, the worst along each direction."""
    if "performance" not in results.names:
        return []
    pushes = pushes_in(results)
    pushes = pushes[pushes["case_id"] == case_id]
    groups = pushes.groupby("direction" if case_id == baseline.case_id else "case_id")
    return [tuple(worst_pushes(own).iloc[0][["direction", "sense"]]) for _, own in groups]


def _pushed(study: Study, case_id: int, ways: list[Way]) -> Iterator[Analysis]:
    for way in ways:
        with suppress(InputError):
            yield pushed(study, case_id, *way)


def _pushes(analysis: Analysis) -> list[Push]:
    if "pushover" not in analysis.methods:
        return []
    from pipeline.topics.pushover.pushes import pushes_of  # its kernels take time to load

    return pushes_of(analysis)[0]
