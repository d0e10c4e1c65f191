"""What is remembered on a structure for all its loadings must not depend on any of them."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from seiscore.checks import DEFINITIONS


@pytest.mark.parametrize("edition", [1984, 2002, 2016])
def test_a_check_of_the_structure_needs_nothing_of_the_loading(analysed, edition):
    analysis = analysed(
        building={"storeys": 4, "plan": "L", "setback_storey": 3},
        infill={"pattern": "open_ground"},
        code={"edition": edition},
    )
    inputs = analysis._check_inputs["x"]
    code = SimpleNamespace(edition=inputs.code.edition, storey_stiffness="held_below")
    bare = replace(
        inputs, structure=replace(inputs.structure), code=code, static=None, responses=None
    )
    shared = [each for each in DEFINITIONS if hasattr(each.make, "__wrapped__")]
    assert len(shared) > 10
    for each in shared:
        if rule := each.rule_in(code.edition):
            made = ([vars(c) for c in each.make(given, rule)] for given in (bare, inputs))
            np.testing.assert_equal(*made)


def test_loadings_of_one_structure_get_their_own_checks(swept):
    def checks(**code):
        grid = {"site": {"zone": ["II", "V"]}, "code": code}
        found = swept(infill={"pattern": "open_ground"}, sweep={"grid": grid})
        keys = ["site_zone", "direction", "check"]
        last = found.cases
        for name, values in code.items():
            last = last[last[f"code_{name}"] == values[-1]]
        rows = found.checks.merge(last)[[*keys, "value", "limit", "passed"]].astype(object)
        return rows.sort_values(keys, ignore_index=True).to_numpy().tolist()

    together = checks(edition=[2016, 2002], storey_stiffness=["held_below", "shear_over_drift"])
    np.testing.assert_equal(together, checks(edition=[2002], storey_stiffness=["shear_over_drift"]))
