"""The search on made-up verdicts, in which a larger size need not do better."""

import pandas as pd
import pytest

from pipeline.study.sweep.compose import study_from_overrides
from pipeline.topics.remedies.declared import declared_remedies
from pipeline.topics.remedies.search import Search

AREAS = [3000, 1000, 4000, 2000]


@pytest.fixture
def search():
    def search(clearing):
        sweep = {
            "grid": {"site.zone": ["III", "V"], "braces.area_mm2": AREAS},
            "baseline": {"site.zone": "V", "braces.area_mm2": 1000},
            "findings": {"remedies": {"Braces": "braces.area_mm2"}},
        }
        study = study_from_overrides({"braces": {"position": "corners"}, "sweep": sweep})
        rows = [
            {"case_id": case_id, "site_zone": zone, "braces_area_mm2": area}
            for case_id in range(study.n_cases)
            for zone, area in [map(study.case_settings(case_id).get, sweep["grid"])]
            if zone in clearing
        ]
        clears = [row["braces_area_mm2"] in clearing[row["site_zone"]] for row in rows]
        return Search(study, declared_remedies(study), pd.DataFrame(rows).assign(clears=clears))

    return search


def test_the_least_size_is_found_for_each_building_in_any_order(search):
    found = search({"III": [], "V": [2000, 4000]})
    assert found.table()[0]["least"].tolist() == ["None up to 4,000 mm²", "2,000 mm²"]
    (trials,) = found.on_baseline
    assert trials.next_smaller("fails") == "1000 fails"
    assert trials.larger_fails
    assert found.answer("works", [trials]) == (
        "With zone V, the least that works: braces of 2,000 mm²."
    )


def test_nothing_is_said_of_a_baseline_that_was_not_analysed(search):
    found = search({"III": AREAS})
    assert found.opening("The aim.") == found.on_baseline == []
    assert found.trials[0].next_smaller("fails") == "nothing less was tried"
    assert not found.trials[0].larger_fails
