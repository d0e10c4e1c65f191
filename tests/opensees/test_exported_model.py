"""The exported script holds the frame that we solved.

It shares our geometry and sections, so it vouches for neither: `test_reference.py` does.
"""

from dataclasses import replace

import numpy as np
import pytest

from seiscore.model.weights import taken_off_masses
from seiscore.seismic.structure import solve_structure
from seiscore.solvers.linear.frame.model import frame_model
from tests.opensees import product
from tests.opensees.buildings import FEATURES, random_groups
from tests.opensees.reference.solver import FORCES
from tests.unusual_buildings import UNUSUAL, turned_in_plan


@pytest.mark.parametrize("feature", FEATURES)
def test_its_periods_and_member_forces(
    feature, ops, analysed, exported, element_forces, assert_agree
):
    groups = random_groups(feature, 2)
    ours = product.tables(
        groups, code={"accidental_torsion": False}, analysis={"methods": ["static"]}
    )
    script = exported(analysed(**groups))
    script["build"]()
    np.testing.assert_allclose(ours.modes.period_s, script["natural_modes"]()[0], rtol=1e-6)
    for direction, members in ours.table("members").groupby("direction"):
        script["static_response"](direction)
        theirs = [
            element_forces(ops, tag) if member[1] != member[2] else [0.0] * len(FORCES)
            for tag, member in enumerate(script["MEMBERS"], 1)
        ]
        assert_agree(members[list(FORCES)], theirs)


@pytest.mark.parametrize(
    "options",
    [{}, {"p_delta": True, "rigid_zone": 0.5}, {"shear_deformation": False}],
    ids=["as shipped", "p-delta and rigid zones", "flexure alone"],
)
@pytest.mark.parametrize("name", UNUSUAL)
def test_buildings_that_are_not_boxes(name, options, analysed, exported, assert_agree):
    groups = UNUSUAL[name]
    analysis = analysed(**groups | {"analysis": groups.get("analysis", {}) | options})
    script = exported(analysis)
    script["build"]()
    periods, shapes = script["natural_modes"]()
    for direction, lateral in analysis.structure.lateral.items():
        modes, masses = lateral.own_modes, script["modal_masses"](shapes, direction)
        same = np.isclose(modes.period[0][:, None], periods, rtol=1e-6, atol=0)
        assert same.any(axis=1).all()
        alike = np.isclose(modes.period[0][:, None], modes.period[0], rtol=1e-6, atol=0)
        assert_agree(alike @ modes.mass_ratio(direction)[0], same @ masses / masses.sum())

        static, spectrum = (analysis.responses[direction, m] for m in ("static", "spectrum"))
        assert_agree(static.shear[0, 0], script["static_response"](direction)[0])
        dofs = np.array(script["DOFS"])[script["along"](direction)].tolist()
        assert_agree(static.displacement[0], [script["ops"].nodeDisp(*dof) for dof in dofs])
        theirs = script["spectrum_base_shear"](periods, shapes, direction)
        assert_agree(spectrum.shear[0, 0] / spectrum.scale[0], theirs)


@pytest.mark.parametrize("name", ["hinges", "core"])
def test_beams_in_any_direction_in_plan(name, analysed, exported):
    analysis = analysed(**UNUSUAL[name], analysis={"rigid_zone": 0.5, "p_delta": True})
    square = analysis.structure
    building = turned_in_plan(square.building, 25)
    masses = taken_off_masses(building)
    structure = solve_structure(
        building, masses, frame_model(building, masses, square.model.options)
    )
    script = exported(replace(analysis, structure=structure))
    script["build"]()
    periods, _ = script["natural_modes"]()
    np.testing.assert_allclose(structure.lateral["x"].own_modes.period[0], periods, rtol=1e-6)
    roof = script["static_response"]("x")[1]
    assert 1000 * roof == pytest.approx(script["SEISCORE"]["x"][1], rel=1e-6)


def test_its_periods_are_those_of_the_opensees_eigensolver(ops, analysed, exported):
    script = exported(analysed(ground={"slope_deg": 20}, walls={"position": "middle"}))
    script["build"]()
    periods, _ = script["natural_modes"]()
    np.testing.assert_allclose(periods[:4], 2 * np.pi / np.sqrt(ops.eigen(4)), rtol=1e-7)
