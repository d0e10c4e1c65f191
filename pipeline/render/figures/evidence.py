"""Choose the figure that best supports a finding. Imports no plotting library."""

from collections.abc import Collection

from pipeline.render.figures.kind import FigureSpec, all_kinds
from pipeline.render.figures.spec import figures_of
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.queries.axes import stored_settings
from pipeline.study.sweep.study import Study


def figure_for(headline: Headline, study: Study, names: Collection[str]) -> str | None:
    """Return the name of the best of these figures, or None if none is to the point."""
    specs = [spec for spec in figures_of(study) if spec.name in names]
    for wanted in headline.evidence:
        if fitting := [spec for spec in specs if _fits(spec, wanted)]:
            return max(fitting, key=lambda spec: _merit(study, spec, wanted)).name
    return None


def _fits(spec: FigureSpec, wanted: FigureEvidence) -> bool:
    if wanted.made_for:
        return wanted.made_for in all_kinds()[spec.kind].shows
    if wanted.kinds and spec.kind not in wanted.kinds:
        return False
    if wanted.results:
        return not set(wanted.results).isdisjoint(_drawn(spec))
    return bool(wanted.kinds) or not set(wanted.axes).isdisjoint(spec.shown)


def _drawn(spec: FigureSpec) -> list[object]:
    return [*spec.shown, spec.options.get("value")]


def _merit(study: Study, spec: FigureSpec, wanted: FigureEvidence) -> tuple[object, ...]:
    """Return a key by which the best figure sorts last. Of equals, the sweep's first is taken."""
    hidden = 0 if wanted.case_id is None else _hidden(study, spec, wanted.case_id)
    axes = [name in (*spec.shown, *spec.spread) for name in wanted.axes]
    itself = [name in _drawn(spec) for name in wanted.results[:2]]
    same_method = wanted.method in spec.filter.get("method", [wanted.method])
    ways = spec.filter.get("direction", "xy" if "direction" in spec.shown else "x")
    same_way = not wanted.direction or wanted.direction in ways
    every_check = "check" not in spec.filter
    return -hidden, any(itself), axes[:1], same_method, same_way, every_check, sum(axes)


def _hidden(study: Study, spec: FigureSpec, case_id: int) -> int:
    """Return the number of axes on which the figure holds or keeps other values than the case's."""
    case, count = stored_settings(study, case_id), 0
    for column in study.columns:
        value = case[column.name]
        together = {each.name for each in study.columns if each.axis == column.axis}
        if column.name in spec.filter:
            count += value not in spec.filter[column.name]
        elif not column.sampled and together.isdisjoint([*spec.shown, *spec.spread, *spec.filter]):
            count += value != column.baseline
    return count
