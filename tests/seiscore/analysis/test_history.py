import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

from seiscore.faults import Invalid
from seiscore.solvers.modal.history import GroundMotion, displacements, peaks


def finely_sampled(omega, damping, ground, cuts):
    """The plain statement: SciPy's state-space solution (mode, sample) on a finer step."""
    time = np.linspace(0, ground.time_s[-1], (len(ground.time_s) - 1) * cuts + 1)
    load = -np.interp(time, ground.time_s, ground.acceleration_m_s2)
    systems = [([1.0], [1.0, 2 * damping * w, w**2]) for w in omega]
    return time, np.array([signal.lsim(system, load, time)[1] for system in systems])


def noise(seed, samples, dt_s=0.02):
    return GroundMotion(dt_s, np.random.default_rng(seed).standard_normal(samples))


def test_a_sudden_steady_acceleration_overshoots_as_the_closed_form_says():
    omega, zeta = 2 * np.pi / 0.173, 0.05
    ground = GroundMotion(0.02, np.full(40, 3.0))
    found = peaks(np.array([[omega]]), np.array([zeta]), np.ones((1, 1, 1)), ground)
    root = np.sqrt(1 - zeta**2)
    expected = -3.0 / omega**2 * (1 + np.exp(-np.pi * zeta / root))
    assert found.value[0, 0] == pytest.approx(expected, rel=1e-5)
    assert found.time_s[0, 0] == pytest.approx(np.pi / (omega * root), abs=0.02 / 256)


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.6])
def test_displacements_at_the_samples_are_exact(damping):
    omega, ground = 2 * np.pi / np.array([20.0, 1.0, 0.03, 0.004]), noise(1, 300)
    expected = finely_sampled(omega, damping, ground, cuts=1)[1]
    found = displacements(omega[None], np.array([damping]), ground)[0]
    size = np.abs(expected).max(axis=1, keepdims=True)
    np.testing.assert_allclose(found / size, expected / size, atol=1e-7)


@pytest.mark.parametrize(("damping", "samples"), [(0.0, 258), (0.02, 257), (0.05, 300), (0.3, 2)])
def test_peaks_between_samples_match_a_finely_sampled_solution(damping, samples):
    omega = 2 * np.pi / np.array([0.3, 0.07, 0.041, 0.02, 0.013])
    ground = noise(samples, samples)
    values = np.random.default_rng(2).standard_normal((30, 5)) * omega**2
    values[:5] = np.diag(omega**2)
    time, modal = finely_sampled(omega, damping, ground, cuts=50)
    summed = values @ modal
    found = peaks(omega[None], np.array([damping]), values[None], ground)

    np.testing.assert_allclose(np.abs(found.value[0]), np.abs(summed).max(axis=1), rtol=2e-3)
    then = [np.interp(t, time, row) for t, row in zip(found.time_s[0], summed, strict=True)]
    np.testing.assert_allclose(then, found.value[0], rtol=5e-3)
    if samples > 2:  # the samples alone would not do
        assert (np.abs(summed[:, ::50]).max(axis=1) < 0.95 * np.abs(found.value[0])).any()


@given(st.integers(0, 10**6), st.integers(1, 6), st.integers(2, 600))
def test_a_batch_equals_its_buildings_and_no_sample_exceeds_the_peak(seed, modes, samples):
    random, ground = np.random.default_rng(seed), noise(seed, samples)
    omega = np.sort(np.exp(random.uniform(0, 8, (3, modes))))
    damping = random.uniform(0, 0.3, 3)
    values = random.standard_normal((3, 4, modes)) * omega[:, None] ** 2
    together = peaks(omega, damping, values, ground)
    for b in range(3):
        alone = peaks(omega[b : b + 1], damping[b : b + 1], values[b : b + 1], ground)
        np.testing.assert_array_equal(alone.value[0], together.value[b])
        np.testing.assert_array_equal(alone.time_s[0], together.time_s[b])
    sampled = np.abs(values @ displacements(omega, damping, ground)).max(axis=-1)
    assert (np.abs(together.value) >= sampled * (1 - 1e-7)).all()


def test_modes_of_one_period_may_be_split_in_any_way():
    omega, ground = np.array([[9.0, 9.0, 40.0]]), noise(3, 500)
    values = np.array([[[1.0, 0.0, 2.0], [0.25, 0.75, 2.0], [5.0, -5.0, 0.0]]])
    found = peaks(omega, np.array([0.05]), values, ground).value[0]
    assert found[0] == pytest.approx(found[1], rel=1e-12)
    assert found[2] == 0


def test_critical_damping_is_refused_for_that_building_only():
    with pytest.raises(Invalid, match=r"analysis\.damping") as caught:
        peaks(np.ones((2, 1)), np.array([0.05, 1.0]), np.ones((2, 1, 1)), noise(0, 9))
    assert caught.value.where.tolist() == [False, True]
