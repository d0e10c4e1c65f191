import numpy as np
import pytest

from seiscore.solvers.linear.floors import FORCES

DT_S, CUTS, DAMPING = 0.02, 50, 0.04


def start(script, ground_m_s2, direction):
    """Build the model, ready for Newmark steps under the record."""
    ops = script["ops"]
    script["build"]()
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("FullGeneral")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    ops.timeSeries("Path", 2, "-dt", DT_S, "-values", *ground_m_s2)
    ops.pattern("UniformExcitation", 3, 1 + "xy".index(direction), "-accel", 2)
    return ops


def transient(script, ground_m_s2, direction, read):
    """What `read` gives at every step of a Newmark run with the same damping in all modes.

    The damping forces come from OpenSees's own modes but are applied as loads: with rigid floors,
    the results of ops.modalDamping change with the constraint handler.
    """
    ops, dofs, step = script["ops"], script["DOFS"], DT_S / CUTS
    script["build"]()
    periods, shapes = script["natural_modes"]()
    inertia = script["MASS"][:, None] * shapes
    damping = inertia * (2 * DAMPING * 2 * np.pi / periods) @ inertia.T

    start(script, ground_m_s2, direction)
    found = []
    for _ in range(CUTS * (len(ground_m_s2) - 1)):
        velocity = [ops.nodeVel(*dof) + step * ops.nodeAccel(*dof) for dof in dofs]
        ops.pattern("Plain", 1, 1)
        for (floor, freedom), force in zip(dofs, -damping @ velocity, strict=True):
            ops.load(floor, *(float(force) * (each == freedom) for each in range(1, 7)))
        assert ops.analyze(1, step) == 0
        found.append(read(ops))
        ops.remove("loadPattern", 1)
    return np.array(found)


@pytest.mark.parametrize("direction", ["x", "y"])
def test_a_twisting_frame_on_a_slope(direction, tmp_path, analysed, exported, element_forces):
    ground = np.random.default_rng(4).standard_normal(80) * np.sin(np.linspace(0, np.pi, 80))
    np.savetxt(tmp_path / "record.txt", ground)
    analysis = analysed(
        building={"storeys": 2, "bays_x_m": [5], "bays_y_m": [3, 3.5], "column_mm": [400, 300]},
        infill={"pattern": "full", "layout": "three_sides"},
        ground={"slope_deg": 38},
        analysis={"methods": ["history"], "damping": DAMPING},
        history={"record": str(tmp_path / "record.txt"), "dt_s": DT_S, "units": "m/s2"},
    )
    script, response = exported(analysis), analysis.responses[direction, "history"]
    axis, floors = 1 + "xy".index(direction), len(script["FLOORS"])
    supports = [tag for tag, node in script["NODES"].items() if node[3] == "ground"]

    def read(ops):
        ops.reactions()
        moved = [ops.nodeDisp(floor + 1, axis) for floor in range(floors)]
        base = sum(ops.nodeReaction(tag, axis) for tag in supports)
        members = (element_forces(ops, tag + 1) for tag in range(len(script["MEMBERS"])))
        return [*moved, base, *(force for member in members for force in member)]

    theirs = np.abs(transient(script, ground, direction, read))
    peak, when = theirs.max(axis=0), (theirs.argmax(axis=0) + 1) * DT_S / CUTS

    assert floors == 3
    assert analysis.responses["x", "history"].torsion_ratio.max() > 1.1
    np.testing.assert_allclose(response.displacement[0], peak[:floors], rtol=0.002)
    np.testing.assert_allclose(response.shear[0, 0], peak[floors], rtol=0.002)
    np.testing.assert_allclose(response.times["displacement"][0], when[:floors], atol=0.002)
    np.testing.assert_allclose(response.times["shear"][0, 0], when[floors], atol=0.002)
    forces = analysis.member_forces(direction, "history")[0][0]
    expected = peak[floors + 1 :].reshape(-1, len(FORCES))
    np.testing.assert_allclose(forces, expected, rtol=0.002, atol=1e-6 * expected.max())


def test_the_shear_model_against_the_modal_damping_of_opensees(tmp_path, analysed, exported):
    ground = np.random.default_rng(5).standard_normal(80) * np.hanning(80)
    np.savetxt(tmp_path / "record.txt", ground)
    analysis = analysed(
        infill={"pattern": "open_ground"},
        analysis={"model": "shear", "methods": ["history"], "damping": DAMPING},
        history={"record": str(tmp_path / "record.txt"), "dt_s": DT_S, "units": "m/s2"},
    )
    script = exported(analysis)
    ops = start(script, ground, "x")
    ops.eigen("-fullGenLapack", len(script["DOFS"]))
    ops.modalDamping(DAMPING)
    moved = []
    for _ in range(CUTS * (len(ground) - 1)):
        assert ops.analyze(1, DT_S / CUTS) == 0
        moved.append([ops.nodeDisp(floor, 1) for floor in (1, 2, 3, 4)])
    ours = analysis.responses["x", "history"].displacement[0]
    np.testing.assert_allclose(ours, np.abs(moved).max(axis=0), rtol=0.002)
