"""What a study found, in at most five plain findings. The chapters hold the detail."""

from functools import lru_cache

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines import effects, requirements, scatter, worst
from pipeline.render.findings.headlines.headline import Headline
from pipeline.render.queries.buildings import one_record_per_building
from pipeline.topics.registry import TOPICS, in_place_order, topics_in

MOST = 5
# By place, among those of the topics. Each gives None when it does not apply.
COMMON = {
    10: effects.what_matters,
    20: scatter.scatter,
    100: worst.largest,
    110: worst.drift,
    130: requirements.unmet,
}
_ELASTIC_DRIFT = 110


@lru_cache(maxsize=1)  # the page, the documents and the console ask one after the other
def headlines_of(results: Results) -> list[Headline]:
    """Return the opening findings in the order in which they are printed; none without a case."""
    if not results.count("summary"):
        return []
    buildings = one_record_per_building(results)
    common = {place: ask(buildings) for place, ask in COMMON.items()}
    found = in_place_order([common, *(t.headlines(buildings) for t in topics_in(results.study))])
    if buildings.study.n_cases > 1 and any(each.names_worst for each in found):
        found = [each for each in found if each is not common[_ELASTIC_DRIFT]]
    for each in sorted(found, key=lambda each: -each.drop_order):
        if len(found) > MOST and each.drop_order:
            found.remove(each)
    for topic in TOPICS:
        found = [topic.qualify(buildings, each) for each in found]
    return found
