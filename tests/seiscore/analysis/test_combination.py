import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.solvers.modal import combination


def test_correlation_is_that_of_koris_building():
    omega = 2 * np.pi / np.array([[0.4237, 0.1484, 0.0984, 0.0817]])
    rho = combination.correlation(omega, np.array([0.05]))[0]
    # The periods that go in have three or four digits.
    np.testing.assert_allclose(np.diag(rho, 1), [0.0072, 0.0540, 0.2224], rtol=0.008)


@given(st.floats(0.05, 20), st.floats(0.005, 0.3))
def test_correlation_is_the_codes_formula_and_symmetric(b, z):
    rho = combination.correlation(np.array([[3.0, 3.0 * b]]), np.array([z]))[0]
    expected = 8 * z**2 * (1 + b) * b**1.5 / ((1 - b**2) ** 2 + 4 * z**2 * b * (1 + b) ** 2)
    np.testing.assert_allclose(rho, [[1, expected], [expected, 1]], rtol=1e-11)


def test_without_damping_only_equal_modes_are_correlated():
    rho = combination.correlation(np.array([[1.0, 1.0, 1.1]]), np.zeros(1))[0]
    np.testing.assert_allclose(rho, [[1, 1, 0], [1, 1, 0], [0, 0, 1]], atol=1e-15)


def test_modes_within_ten_per_cent_are_added_first():
    omega, values = np.array([[10.0, 10.9, 11.5, 30.0]]), np.array([[[3.0, -1.0, 2.0, 4.0]]])
    groups = combination.closeness(omega, np.ones((1, 4), bool))
    assert combination.quadratic(abs(values), groups)[0, 0] == pytest.approx(6.0)  # 4, 2 and 4


def test_a_mode_that_is_not_excited_does_not_split_a_group():
    groups = combination.closeness(np.array([[10.0, 10.9, 11.5]]), np.array([[False, True, True]]))
    assert groups[0, 1, 2] == 1


def test_the_blend_of_1984():
    assert combination.blend(np.array([[[3.0, -4.0]]]), np.array([0.4]))[0, 0] == pytest.approx(6.2)


@given(st.integers(1, 40), st.integers(1, 35), st.integers(0, 2**32))
def test_the_cqc_kernel_is_the_plain_double_sum(count, modes, seed):
    random = np.random.default_rng(seed)
    values = random.standard_normal((3, count, modes))
    rho = combination.correlation(random.uniform(1, 100, (3, modes)), np.full(3, 0.05))
    expected = np.sqrt(np.einsum("bqi,bij,bqj->bq", values, rho, values))
    np.testing.assert_allclose(combination.quadratic(values, rho), expected, rtol=1e-10)
