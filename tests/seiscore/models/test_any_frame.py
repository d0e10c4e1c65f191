"""What the description can hold and no setting can ask for: skew beams, and hinges of any kind."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import eigh

from seiscore.model.description import Masses, Points
from seiscore.model.gravity import beam_loads, joint_loads
from seiscore.model.topology import MOMENT_1, MOMENT_2, TORSION
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.model import frame_model

ODD = {
    "building": {
        "storeys": 3,
        "plan": "L",
        "column_mm": [500, 350],
        "plinth_m": 1.2,
        "balcony_m": 1.2,
        "secondary_beams": 1,
        "removed_columns": [[2, 2, 1]],
        "sections": [{"kind": "beam", "along": "x", "line_y": 2, "hinged": "start"}],
    },
    "infill": {"height_ratio": 0.6},
    "braces": {"position": [["y", 1, 1]]},
    "ground": {"support": "pinned"},
    "analysis": {"rigid_zone": 0.5, "p_delta": True},
}


@pytest.mark.parametrize("angle_deg", [17, 90, 200])
def test_a_frame_turned_in_plan_has_the_same_periods_and_member_forces(analysed, angle_deg):
    structure = analysed(**ODD).structure
    building, masses, model = structure.building, structure.masses, structure.model
    c, s = np.cos(np.radians(angle_deg)), np.sin(np.radians(angle_deg))
    x, y, z = vars(building.points).values()
    upright = building.members.kind[: building.members.prismatic] != "beam"
    angle = building.sections.angle_deg + type(x).shared(angle_deg * upright)
    turned = replace(
        building,
        points=Points(c * x - s * y, s * x + c * y, z),
        sections=replace(building.sections, angle_deg=angle),
    )
    x, y = masses.centre.values()
    centre = {"x": c * x - s * y, "y": s * x + c * y}
    other = frame_model(
        turned, Masses(masses.weight, centre, masses.gyration_squared), model.options
    )

    roots = [
        eigh(m.systems[0].stiffness[0], np.diag(m.systems[0].mass[0]))[0] for m in (model, other)
    ]
    np.testing.assert_allclose(*roots, rtol=1e-9)
    moved = np.random.default_rng(0).normal(0, 1e-3, (3, 3))
    moved_too = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]) @ moved
    np.testing.assert_allclose(
        other.member_forces("x", moved_too.reshape(1, -1, 1)),
        model.member_forces("x", moved.reshape(1, -1, 1)),
        atol=1e-6,
    )
    found = [m.gravity(beam_loads(m.building), joint_loads(m.building)) for m in (model, other)]
    np.testing.assert_allclose(found[0].forces, found[1].forces, atol=1e-6)
    np.testing.assert_allclose(found[0].beam_moment, found[1].beam_moment, atol=1e-6)


@pytest.mark.parametrize(
    ("hinges", "along_x", "along_y"),
    [
        ([(0, MOMENT_1)], 3, 12),
        ([(1, MOMENT_2)], 12, 3),
        ([(0, MOMENT_1), (1, MOMENT_2), (0, TORSION)], 3, 3),
    ],
)
def test_a_column_hinged_in_one_plane_keeps_the_other(analysed, hinges, along_x, along_y):
    """Under a floor that cannot turn, a hinge leaves 3 E I / L^3 of a column's 12 E I / L^3."""
    structure = analysed(
        building={"storeys": 1, "storey_height_m": 3, "bays_x_m": [4], "bays_y_m": [4]},
        infill={"pattern": "bare"},
        analysis={"shear_deformation": False, "cracked": False},
    ).structure
    building = structure.building
    columns, released = building.members.of_kind("column"), building.members.released.copy()
    for end, action in hinges:
        released[columns, end, action] = True
    # Hair-thin columns leave the beams and their own length as good as rigid.
    thin = type(building.length).shared(np.where(building.members.kind[:8] == "column", 1e-3, 1.0))
    sections = building.sections
    building = replace(
        building,
        members=replace(building.members, released=released),
        sections=replace(sections, size_1=sections.size_1 * thin, size_2=sections.size_2 * thin),
    )
    model = frame_model(building, structure.masses, structure.model.options)
    unit = 25e6 * 0.45e-3**4 / 12 / 3**3
    expected = unit * np.array([along_x, along_y])
    np.testing.assert_allclose(
        model.systems[0].stiffness[0].diagonal()[:2], 4 * expected, rtol=1e-6
    )
    forces = model.member_forces("x", np.array([[[1.0], [1.0], [0.0]]]))[0, 0, :, 0]
    found = dict(zip(FORCES, forces / unit, strict=True))
    assert [found["shear_1"], found["shear_2"]] == pytest.approx([along_x, along_y], rel=1e-6)
    for end, action in hinges[:2]:
        assert found[f"moment_{action}_{('start', 'end')[end]}"] == pytest.approx(0, abs=1e-9)
