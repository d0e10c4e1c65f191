"""Hinges that feel a column's axial force as well as its moment, in a portal frame.

The beam never yields. At the mechanism the columns' moments about their feet balance the base
shear, so V h = 2 (M_left + M_right), and the beam's shear N = (M_left + M_right) / L stretches one
column and presses the other. The frame has two such bays side by side.
"""

import numpy as np
import pytest

from seiscore.elements.hinges import Hinges
from seiscore.materials.backbone import Backbone
from seiscore.materials.bilinear import Bilinear
from seiscore.solvers.history.history import TransientAnalysis
from seiscore.solvers.pushover.pushover import push
from tests.seiscore.nonlinear.test_frames import frame

HEIGHT, SPAN, MOMENT = 3.0, 2.0, 100.0


@pytest.fixture(scope="module")
def portal():
    sizes = {"bays_x_m": [SPAN], "bays_y_m": [4], "ground_storey_height_m": HEIGHT}
    return frame({"building": {"storeys": 1, **sizes}, "infill": {"pattern": "bare"}})[0]


def facets(structure, levers):
    """At both ends of each column, |M + c N| <= M_0 for each lever c."""
    columns = structure.building.members.of_kind("column")
    one = Backbone.through([(0.0, MOMENT)])[np.zeros(len(columns), int)]
    return Hinges.joined(
        [
            Hinges.of(Bilinear(one), columns, action, "column_flexure", 0.0, np.array([0, 0, c]))
            for action in ("moment_1_start", "moment_1_end")
            for c in levers
        ]
    )


@pytest.mark.parametrize("lever", [0.0, 0.1, 0.5])
def test_the_strength_falls_with_the_axial_force_in_a_push_and_in_a_history(portal, lever):
    # On the diamond |M| + c |N| = M_0, both columns have M = M_0 - 2 c M / L.
    expected = 2 * 4 * MOMENT / (1 + 2 * lever / SPAN) / HEIGHT
    hinges = facets(portal, {lever, -lever})
    curve = push(portal, hinges, "x", 1, np.ones(1), 0.1, p_delta=False)
    assert curve.ended_by == "roof_drift"
    assert curve.shear[-1] == pytest.approx(expected, rel=1e-5)

    mass = portal.lateral["x"].own_modes.system.mass[0, 0]
    ground = np.linspace(0.0, -1.15 * expected / mass, 200)
    history = TransientAnalysis(portal, hinges, "x", 0.05, p_delta=False).run(ground, 0.01)
    assert history.ended_by == "record" and history.motion[-1, 0] > 0.01
    assert history.force[-1, 0] == pytest.approx(expected, rel=2e-3)
