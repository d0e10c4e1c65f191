"""The banded factor and its changes of rank one, against NumPy's dense solution."""

import numba
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from seiscore.solvers.pushover.band_kernel import (
    RUN,
    add_cell,
    backward,
    band_of,
    change,
    factorise,
    forward,
)


@numba.njit
def solved_after_a_change(band, matrix, v, a, right):
    for row in range(len(matrix)):
        for column in range(row + 1):
            if matrix[row, column] != 0.0:
                add_cell(band, row, column, matrix[row, column])
    stands = factorise(band) and change(band, v, a, 0.0)
    forward(band, right)
    backward(band, right)
    return stands


@given(st.integers(0, 6), st.integers(1, 3), st.integers(1, 11), st.integers(0, 999))
def test_a_changed_factor_solves_the_changed_matrix(runs, border_runs, width, seed):
    rng, inner, size = np.random.default_rng(seed), RUN * runs, RUN * (runs + border_runs)
    rows = np.arange(size)
    near = [(rows >= inner) | ((rows >= j) & (rows <= j + width)) for j in range(size)]
    springs = rng.normal(size=(size, size)) * near
    matrix, v = springs.T @ springs + np.eye(size), springs[rng.integers(size)]
    critical, right = v @ np.linalg.solve(matrix, v), rng.normal(size=size)
    last = np.minimum(rows[:inner] + width, inner - 1)
    for a in (0.5, -1.01 * critical):
        found = right.copy()
        assert solved_after_a_change(band_of(last, size), matrix, v.copy(), a, found)
        expected = np.linalg.solve(matrix + np.outer(v, v) / a, right)
        np.testing.assert_allclose(found, expected, atol=1e-9 * np.abs(expected).max())
    assert not solved_after_a_change(band_of(last, size), matrix, v.copy(), -0.99 * critical, right)
