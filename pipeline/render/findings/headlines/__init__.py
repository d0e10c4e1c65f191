"""What a study found, in at most five plain findings. The chapters hold the detail."""

from functools import lru_cache

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines import (
    cures,
    effects,
    loads,
    requirements,
    scatter,
    worst,
    yielding,
)
from pipeline.render.findings.headlines.headline import Headline
from pipeline.render.queries.buildings import of_buildings

MOST = 5
# In the order in which they are printed. Each gives None when it does not apply.
QUESTIONS = (
    effects.what_matters,
    scatter.scatter,
    yielding.drift_misleads,
    loads.editions,
    loads.wind,
    loads.records,
    yielding.collapse,
    yielding.histories,
    yielding.push,
    worst.largest,
    worst.drift,
    loads.steel,
    requirements.unmet,
    cures.cure,
)
# When there are too many, those that come last here give way. The unlisted never do.
OPTIONAL = (
    yielding.collapse,
    yielding.push,
    yielding.histories,
    yielding.drift_misleads,
    scatter.scatter,
    loads.wind,
    loads.records,
    loads.editions,
    worst.largest,
    worst.drift,
    loads.steel,
)
# Where one of these names the worst building, the elastic drift would only distract.
GRAVER = (yielding.collapse, yielding.histories, yielding.push, worst.largest)


@lru_cache(maxsize=1)  # the page, the documents and the console ask one after the other
def headlines_of(results: Results) -> list[Headline]:
    """Empty if no case was analysed."""
    if not results.count("summary"):
        return []
    buildings = of_buildings(results)
    found = {ask: said for ask in QUESTIONS if (said := ask(buildings))}
    if buildings.study.n_cases > 1 and not found.keys().isdisjoint(GRAVER):
        found.pop(worst.drift, None)
    for ask in reversed(OPTIONAL):
        if len(found) > MOST:
            found.pop(ask, None)
    return list(found.values())
