"""One hinge in series with a spring of 1,000 kN/m, taken through movements. Values are by hand."""

from typing import NamedTuple

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.solvers.history.hysteresis_kernel import (
    BILINEAR,
    HINGE,
    PEAK_ORIENTED,
    STRUT,
    commit,
    step_under,
    take_up,
)

# It yields at 10 kN, holds that for 0.02 m, and falls to 4 kN at 0.05 m.
SLIPS, STRENGTHS = [0.0, 0.02, 0.05], [10.0, 10.0, 4.0]


class Law(NamedTuple):
    kind: np.ndarray
    deformation: np.ndarray
    strength: np.ndarray
    hardening: np.ndarray
    lasting: np.ndarray


@numba.njit
def driven(law, hinges, movements):
    hinge, forces, work = hinges[0], np.zeros(len(movements)), 0.0
    hinge.own = 1e3
    take_up(law, hinge)
    for n, movement in enumerate(movements):
        hinge.step = step_under(law, hinge, hinge.own * (movement - hinge.plastic))
        if hinge.step != 0.0:
            work += commit(law, hinge)
        forces[n] = hinge.own * (movement - hinge.plastic)
    return forces, work


def forces_at(kind, movements, hardening=0.0, lasting=np.inf):
    backbone = (np.array([[each, each]]) for each in (SLIPS, STRENGTHS))
    law = Law(np.array([kind]), *backbone, np.array([hardening]), np.full((1, 2), lasting))
    return driven(law, np.zeros(1, HINGE), np.array(movements, float))


def test_a_bilinear_hinge_hardens_kinematically():
    # After yield 1000 * 250 / 1250 = 200 kN/m; it yields again 20 kN lower.
    forces, _ = forces_at(BILINEAR, [0.03, 0.01, -0.03], hardening=250.0)
    assert forces == pytest.approx([14.0, -6.0, -14.0])


def test_a_default_hinge_reloads_towards_its_earlier_peak():
    # From zero force at 0.02 m it aims at the yield point (-0.01, -10), and from zero force at
    # -0.01 m at (0.03, 10). A small reversal on the way is elastic.
    forces, _ = forces_at(PEAK_ORIENTED, [0.03, 0.02, 0.005, -0.02, -0.01, 0.01, 0.008, 0.02])
    assert forces == pytest.approx([10.0, 0.0, -5.0, -10.0, 0.0, 5.0, 3.0, 7.5], abs=1e-9)


def test_strength_that_is_lost_stays_lost_on_that_side_and_after_shear_on_both():
    movements = [0.084, -0.012, -0.084, 0.084]
    assert forces_at(PEAK_ORIENTED, movements)[0] == pytest.approx([4.0, -10.0, -4.0, 4.0])
    # From zero force at 0.08 m towards (-0.084, -4).
    sheared = [4.0, -4.0 * 0.092 / 0.164, -4.0, 4.0]
    assert forces_at(PEAK_ORIENTED, movements, lasting=0.0)[0] == pytest.approx(sheared)


def test_a_strut_is_slack_until_it_touches_again_and_does_not_recover():
    forces, _ = forces_at(STRUT, [0.05, -0.005, -0.042, 0.02, -0.03, -0.04, -0.1])
    # At -0.042 m: F = 10 - 200 (p - 0.02) and p = 0.042 - F / 1000, so F = 7 and p = 0.035.
    assert forces == pytest.approx([0.0, -5.0, -7.0, 0.0, 0.0, -5.0, -4.0], abs=1e-9)


@given(st.sampled_from([PEAK_ORIENTED, STRUT]), st.lists(st.floats(-0.1, 0.1), max_size=8))
def test_a_path_gives_the_same_forces_in_any_steps_and_never_gives_energy(kind, turns):
    fine = np.interp(np.arange(50 * len(turns) + 1) / 50, np.arange(len(turns) + 1), [0, *turns])
    forces, work = forces_at(kind, fine)
    np.testing.assert_allclose(forces[50::50], forces_at(kind, turns)[0], atol=1e-7)
    assert work >= 0.0 and np.abs(forces).max() <= 10.0 + 1e-9
