"""Names that a setting lists for itself, to stay light, agree with the code that acts on them."""

import pytest

from pipeline.engine.compute.all_tables import all_tables
from pipeline.render.vocabulary.terms import VALUES
from pipeline.study.settings import analysis, output, walls
from pipeline.study.settings.keys import parse_setting
from seiscore.model import patterns
from seiscore.model.grid import layouts
from seiscore.solvers.modal.combination import RULES

ASKED_FOR = {*output.DEFAULT_TABLES, *output.EXTRA_TABLES}
SAME = {
    "combinations": (analysis.COMBINATIONS, RULES),
    "positions": (walls.POSITIONS, layouts.POSITIONS),
    "patterns": (patterns.PATTERNS, VALUES["infill_pattern"]),
    # analysis.hand_method asks for frame_shares.
    "tables": ([*ASKED_FOR, "frame_shares"], [table.name for table in all_tables().values()]),
}


@pytest.mark.parametrize("kind", SAME)
def test_the_lists_of_one_kind_of_name_agree(kind):
    first, *others = map(set, SAME[kind])
    assert all(other == first for other in others)


def test_every_infill_layout_can_be_chosen():
    for name in layouts.INFILL_LAYOUTS.keys() - {"none"}:
        assert parse_setting("infill.layout", name) == name
