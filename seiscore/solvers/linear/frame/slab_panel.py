"""How much a slab panel stiffens a beam at its side in sway, by the Ritz method.

In sway both ends of the beam turn alike, so the beam bends in an S and takes the slab with it. The
beams across its ends hold the slab level there, and their torsion spreads the turn along it. With
s from -1 to 1 along the beam and t from 0 at the middle of the panel to 1 at the beam, a quarter of
the panel deflects as

    w = sum of c_ij f_i(s) g_j(t)
    f = s (s^2 - 1) / 2,  s (s^2 - 1)^2,  s^3 (s^2 - 1)^2, ...
    g = 1,  1 - t^2,  t^2 (1 - t^2), ...

The first term is the whole panel bent like the beam, with a unit turn at the column. The others do
not turn the column, and take the values that make the energy least: that of a thin plate, of the
beam in bending and torsion, and of the cross beam in torsion.
"""

import numpy as np
from numpy.polynomial import Polynomial

from seiscore.arrays import Floats

POISSON = 0.2
_TERMS = 4  # each way
_AT_ONCE = 4096  # panels, to bound the memory


def _products(shapes: list[Polynomial], one: int, other: int) -> Floats:
    """Return the integrals from 0 to 1 of each shape's derivative of one order times another's."""
    return np.array([[(f.deriv(one) * g.deriv(other)).integ()(1) for g in shapes] for f in shapes])


def _at_end(shapes: list[Polynomial], order: int) -> Floats:
    """Return the products of the shapes' derivatives at 1."""
    values = np.array([shape.deriv(order)(1) for shape in shapes])
    return np.outer(values, values)


def _energies() -> Floats:
    """Return the energies (term, shape, shape), in the order of the weights in `added_bending`."""
    s, more = Polynomial([0, 1]), range(_TERMS - 1)
    along = [s * (s**2 - 1) / 2, *(s ** (2 * i + 1) * (s**2 - 1) ** 2 for i in more)]
    across = [s**0, *(s ** (2 * j) * (1 - s**2) for j in more)]
    f0, f1, f2, f20 = (_products(along, *n) for n in ((0, 0), (1, 1), (2, 2), (2, 0)))
    g0, g1, g2, g02 = (_products(across, *n) for n in ((0, 0), (1, 1), (2, 2), (0, 2)))
    end_slope, edge, edge_slope = _at_end(along, 1), _at_end(across, 0), _at_end(across, 1)
    coupled = np.kron(f20, g02)
    twisting = POISSON * (coupled + coupled.T) + 2 * (1 - POISSON) * np.kron(f1, g1)
    plate = [np.kron(f2, g0), twisting, np.kron(f0, g2)]
    beams = [np.kron(f2, edge), np.kron(f1, edge_slope), np.kron(end_slope, g1)]
    # Secondary beams are smeared across the panel, most at its middle.
    smeared = [[(1.5 * (1 - s**2) * f * g).integ()(1) for g in across] for f in across]
    return np.stack([*plate, *beams, np.kron(f2, smeared)])


_ENERGIES = _energies()


def added_bending(
    plate: Floats,
    span: Floats,
    width: Floats,
    bending: Floats,
    torsion: Floats,
    cross: Floats,
    secondary: Floats,
) -> Floats:
    """Return the E I that the nearer half of a panel adds to a beam.

    `plate` is the slab's E t^3 / 12 (1 - nu^2), and `width` the panel's size across the beam. The
    rest are this panel's shares of the beam's E I and G J, of the cross beam's G J, and of the E I
    of the secondary beams that run the same way.
    """
    a, b = span / 2, width / 2
    ratio = (a / b) ** 2
    beams = [bending, torsion * ratio, cross * a / b, secondary]

    def with_slab(rigidity: Floats) -> Floats:
        """Return the E I of the beam with its slab.

        The first term alone has an energy of 3 E I in a beam.
        """
        own = [rigidity * b * ratio**power for power in range(3)]
        weights = np.stack(np.broadcast_arrays(*own, *beams), axis=-1)
        rows = weights.reshape(-1, len(_ENERGIES))
        least = [_least_energy(rows[n : n + _AT_ONCE]) for n in range(0, len(rows), _AT_ONCE)]
        return np.concatenate(least).reshape(weights.shape[:-1]) / 3

    # The frame has the secondary beams already. A trace of slab keeps the equations solvable.
    return with_slab(plate) - (with_slab(1e-4 * plate) if secondary.any() else bending)


def _least_energy(weights: Floats) -> Floats:
    k = np.tensordot(weights, _ENERGIES, 1)
    relief = k[:, :1, 1:] @ np.linalg.solve(k[:, 1:, 1:], k[:, 1:, :1])
    energy: Floats = k[:, 0, 0] - relief[:, 0, 0]
    return energy
