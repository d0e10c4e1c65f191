"""The sections of the sheet: those that any case may have, and those of its topics."""

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import Section
from pipeline.render.sheet import checks, model_file, stiffness, storeys, struts, supports, weights
from pipeline.topics.registry import in_place_order, topics_in

# By place, among those of the topics. Each gives None when it does not apply.
COMMON = {
    10: model_file.section,
    20: weights.section,
    30: struts.section,
    40: supports.section,
    50: stiffness.section,
    150: storeys.section,
    160: storeys.summary_section,
    180: checks.section,
}


def sections_of(analysis: Analysis) -> list[Section]:
    """Return the sections in the order in which they are printed."""
    common = {place: section(analysis) for place, section in COMMON.items()}
    return in_place_order([common, *(t.sheet(analysis) for t in topics_in(analysis.values.study))])
