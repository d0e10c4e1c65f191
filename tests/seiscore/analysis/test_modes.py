import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import eigh

from seiscore.faults import Failed
from seiscore.solvers.linear.floors import System
from seiscore.solvers.modal.modes import natural_modes


def chain(springs):
    inner = springs[1:]
    return np.diag(springs + np.append(inner, 0)) - np.diag(inner, 1) - np.diag(inner, -1)


def one(mass, stiffness, freedoms=("x",)):
    return natural_modes(System(freedoms, mass[None], stiffness[None]))


@given(st.integers(1, 60), st.integers(0, 2**32), st.booleans())
def test_the_kernel_agrees_with_lapack(size, seed, dense):
    random = np.random.default_rng(seed)
    mass, stiffness = 10 ** random.uniform(1, 3, size), chain(10 ** random.uniform(4, 7, size))
    if dense:
        factor = 300 * random.standard_normal((size, size))
        stiffness += factor @ factor.T
    modes = one(mass, stiffness)
    shapes, values = modes.shapes[0], modes.omega[0] ** 2
    np.testing.assert_allclose(values, eigh(stiffness, np.diag(mass))[0], rtol=1e-8)
    np.testing.assert_allclose(shapes.T * mass @ shapes, np.eye(size), atol=1e-12)
    np.testing.assert_allclose(
        shapes.T @ stiffness @ shapes, np.diag(values), atol=1e-12 * values[-1]
    )
    assert modes.mass_ratio("x").sum() == pytest.approx(1, abs=1e-12)
    force = random.standard_normal((size, 1))
    expected = np.linalg.solve(stiffness, force)
    np.testing.assert_allclose(
        modes.deflect(force[None])[0], expected, atol=1e-8 * abs(expected).max()
    )


@pytest.mark.parametrize("floors", [1, 2, 10, 100])
def test_a_uniform_chain_has_its_closed_form_frequencies(floors):
    modes = one(np.full(floors, 45.0), chain(np.full(floors, 5482.0)))
    angle = (2 * np.arange(1, floors + 1) - 1) * np.pi / (4 * floors + 2)
    np.testing.assert_allclose(modes.omega[0], 2 * np.sqrt(5482 / 45) * np.sin(angle), rtol=1e-11)


def test_three_equal_modes_follow_the_axes_whatever_rounding_does():
    noise = np.random.default_rng(1).standard_normal((6, 6))
    stiffness = np.kron(np.eye(3), chain(np.array([100.0, 100.0]))) + 1e-12 * (noise + noise.T)
    modes = one(np.ones(6), stiffness, ("x", "y", "rz"))
    first = (1 + 2 / np.sqrt(5)) / 2  # of two equal masses on two equal springs
    ratios = np.array([modes.mass_ratio(freedom)[0, :3] for freedom in ("x", "y", "rz")])
    np.testing.assert_allclose(ratios, first * np.eye(3), atol=1e-10)


@pytest.mark.parametrize("spring", [0.0, -5.0, np.nan])
def test_only_the_building_without_stiffness_fails(spring):
    stiffness = np.array([chain(np.array([k, 100.0, 100.0])) for k in (100.0, spring, 50.0)])
    with pytest.raises(Failed) as raised:
        natural_modes(System(("x",), np.ones((3, 3)), stiffness))
    assert raised.value.where.tolist() == [False, True, False]
