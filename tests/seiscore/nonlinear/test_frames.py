"""What must hold of any frame's push. OpenSees gives the values, in tests/opensees."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import study_from_overrides
from pipeline.topics.hinges.model import hinges_of, nonlinear_structure
from seiscore.solvers.pushover import path_kernel
from seiscore.solvers.pushover.other_sense import other_sense
from seiscore.solvers.pushover.pushover import push
from seiscore.solvers.symmetry.mirror import find_mirror

GIVEN = {
    "hinges": "bilinear",
    "column_moment_knm": 120,
    "beam_moment_knm": 35,
    "wall_moment_knm": 900,
    "strut_strength_kn": 150,
}
# The directions across which each has a mirror.
BUILDINGS = {
    "plain": ({}, "xy"),
    "walls": ({"walls": {"position": "corners"}}, "xy"),
    "captive": ({"infill": {"height_ratio": 0.7}}, "xy"),
    "springs": ({"ground": {"support": "springs"}}, "xy"),
    "rigid zones": ({"analysis": {"rigid_zone": 0.5}}, "xy"),
    "hill": ({"ground": {"slope_deg": 15}}, "x"),
    "unequal bays": ({"building": {"bays_x_m": [4, 5, 6]}}, "y"),
    "L": ({"building": {"plan": "L"}}, ""),
}


def frame(groups):
    base = {"building": {"storeys": 3}, "analysis": {"methods": ["static"]}, "nonlinear": GIVEN}
    merged = {name: base.get(name, {}) | groups.get(name, {}) for name in base | groups}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        analysis = analyse_case(study_from_overrides(merged), 0)
    return nonlinear_structure(analysis), hinges_of(analysis, 0, "x")


def pushed(structure, hinges, direction="x", sense=1, limit=0.15, **more):
    pattern = structure.masses.weight[0] * structure.building.elevation[0]
    return push(structure, hinges, direction, sense, pattern, limit, True, **more)


def assert_same(one, other):
    assert one.ended_by == other.ended_by == "roof_drift"
    on_one = np.interp(one.roof, other.roof, other.shear)
    np.testing.assert_allclose(on_one, one.shear, atol=1e-6 * one.shear.max())
    np.testing.assert_allclose(one.last_motion, other.last_motion, atol=1e-6)
    np.testing.assert_allclose(one.plastic, other.plastic, atol=1e-6)
    np.testing.assert_allclose(one.force, other.force, atol=1e-2)


@pytest.mark.parametrize("name", BUILDINGS)
def test_a_mirror_gives_what_the_whole_frame_does(name):
    groups, mirrors = BUILDINGS[name]
    structure, hinges = frame(groups)
    assert "".join(d for d in "xy" if find_mirror(structure.model, hinges, d)) == mirrors
    for direction in "xy":
        whole = pushed(structure, hinges, direction, use_symmetry=False)
        assert_same(pushed(structure, hinges, direction), whole)
        if back := other_sense(structure, hinges, direction, whole):
            assert_same(back, pushed(structure, hinges, direction, -1, use_symmetry=False))


@pytest.mark.parametrize("field", ["strength", "gravity", "hardening"])
def test_one_hinge_that_differs_breaks_the_mirrors(field):
    structure, hinges = frame({})
    changed = getattr(hinges, field).copy()
    changed[0] *= 1.001
    hinges = replace(hinges, **{field: changed})
    assert not any(find_mirror(structure.model, hinges, d) for d in "xy")


def test_a_shorter_push_is_the_start_of_a_longer_one():
    structure, hinges = frame(BUILDINGS["L"][0])
    short, long = (pushed(structure, hinges, limit=limit) for limit in (0.0371, 0.2))
    np.testing.assert_allclose(np.interp(short.roof, long.roof, long.shear), short.shear, rtol=1e-9)


def test_a_frame_that_never_yields_has_the_linear_stiffness():
    strong = {"column_moment_knm": 1e9, "beam_moment_knm": 1e9}
    groups = {"building": {"plan": "L"}, "infill": {"pattern": "bare"}, "nonlinear": GIVEN | strong}
    structure, hinges = frame(groups | {"analysis": {"p_delta": True, "rigid_zone": 0.5}})
    lateral = structure.lateral["y"]
    curve = push(structure, hinges, "y", 1, lateral.force_shares[0], 0.01, True)
    expected = curve.shear[-1] * lateral.unit_motion.displacement[0, :, 0]
    np.testing.assert_allclose(curve.motion[-1], expected, rtol=1e-7, atol=1e-12)


def test_a_cantilever_too_weak_for_its_load_ends_the_push_before_it_starts():
    weak = GIVEN | {"beam_moment_knm": 1, "hardening": 0}
    structure, hinges = frame({"building": {"balcony_m": 1.5}, "nonlinear": weak})
    curve = pushed(structure, hinges)
    assert (curve.ended_by, len(curve.roof)) == ("gravity", 1)


def test_a_path_that_ends_out_of_balance_is_a_failure_of_the_solver(monkeypatch):
    follow = path_kernel.follow

    def astray(band, pairs, laws, state, work, path):
        end = follow(band, pairs, laws, state, work, path)
        work.motion[0] += 1e-4
        return end

    monkeypatch.setattr(path_kernel, "follow", astray)
    assert pushed(*frame({})).ended_by == "solver"
