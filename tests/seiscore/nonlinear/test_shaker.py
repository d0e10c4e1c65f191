"""What must hold of any frame's history. OpenSees gives the values, in tests/opensees."""

import numpy as np
import pytest

from seiscore.solvers.history import history
from seiscore.solvers.history.history import Shaker
from tests.seiscore.nonlinear.test_frames import BUILDINGS, GIVEN, frame

TIME = np.arange(300) * 0.01
GROUND = 4.0 * np.sin(9.0 * TIME) * np.sin(np.pi * TIME / 3.0) + np.sin(31.0 * TIME)


def shaker(groups, direction="x", **more):
    softens = groups.get("nonlinear", {}).get("hinges") == "asce41"
    return Shaker(*frame(groups), direction, 0.05, True, softens, **more)


@pytest.mark.parametrize("name", ["plain", "captive", "walls"])
def test_half_a_frame_shakes_as_the_whole_does(name):
    half, whole = (
        shaker(BUILDINGS[name][0], use_symmetry=each).shake(GROUND, 0.01) for each in (True, False)
    )
    assert half.ended_by == whole.ended_by == "record" and whole.excursion.max() > 1e-3
    for field in ("motion", "excursion"):
        expected = getattr(whole, field)
        np.testing.assert_allclose(getattr(half, field), expected, atol=5e-3 * expected.max())


def test_a_run_does_not_depend_on_those_before_it():
    used, fresh = (shaker(BUILDINGS["L"][0]) for _ in range(2))
    used.shake(-2.0 * GROUND, 0.01)
    assert (used.shake(GROUND, 0.01).motion == fresh.shake(GROUND, 0.01).motion).all()


def test_watching_only_the_hinges_near_yield_changes_nothing(monkeypatch):
    some = shaker(BUILDINGS["L"][0]).shake(GROUND, 0.01)
    new_watch = history._new_watch

    def all_watched(*given):
        watch = new_watch(*given)
        watch.wanted[:] = True
        return watch

    monkeypatch.setattr(history, "_new_watch", all_watched)
    every = shaker(BUILDINGS["L"][0]).shake(GROUND, 0.01)
    np.testing.assert_allclose(some.motion, every.motion, atol=2e-3 * every.motion.max())


def test_a_run_whose_hinges_are_off_their_laws_fails_and_does_not_collapse(monkeypatch):
    monkeypatch.setattr(history, "_TOLERANCE", 3.0)
    found = shaker({"infill": {"pattern": "bare"}}).shake(2.0 * GROUND, 0.01)
    assert (found.ended_by, found.collapsed) == ("failed", False)
    assert found.step == pytest.approx(0.005 / 4)


def test_a_weak_storey_that_p_delta_pulls_over_stops_at_the_collapse_drift():
    weak = GIVEN | {"column_moment_knm": 30, "beam_moment_knm": 200, "hardening": 0}
    own = shaker({"infill": {"pattern": "open_ground"}, "nonlinear": weak})
    found = own.shake(np.full(300, 2.0), 0.01, collapse_drift=0.05)
    drifts = np.abs(found.motion @ own.drifts.T)
    assert found.ended_by == "drift" and drifts[-2].max() < 0.05 <= drifts[-1, 0]


def test_a_frame_that_gravity_breaks_is_not_shaken():
    weak = GIVEN | {"beam_moment_knm": 1, "hardening": 0}
    found = shaker({"building": {"balcony_m": 1.5}, "nonlinear": weak}).shake(GROUND, 0.01)
    assert (found.ended_by, len(found.motion)) == ("gravity", 1)
