"""A building with its joints solved away. With the floors' movement u and the hinges' plastic
deformations p, both from where gravity left them:

    hinge forces  q = A u - H p + gravity        floor forces  f = K u - A' p
"""

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded

from seiscore.arrays import Floats, Ints
from seiscore.elements.springs import Springs
from seiscore.solvers.linear.frame.numbering import FIXED


class Condensed:
    """A row of H costs a solution for the joints, and is made when a hinge first nears yield."""

    def __init__(self, springs: Springs) -> None:
        inner, count = springs.inner, len(springs.pair)
        live = (springs.unknowns != FIXED)[:, None] & (springs.strains != 0.0)
        pair, spring, entry = np.nonzero(live & (springs.stiffness > 0.0)[..., None])
        strains = sparse.csr_array(
            (
                springs.strains[pair, spring, entry],
                (2 * pair + spring, springs.unknowns[pair, entry]),
            ),
            shape=(springs.stiffness.size, springs.size),
        )
        own = (2 * springs.pair[:, None] + [0, 1]).ravel()
        normals = sparse.csr_array(
            (springs.normal.ravel(), (own, np.arange(count).repeat(2))),
            shape=(springs.stiffness.size, count),
        )
        elastic = sparse.diags_array(springs.stiffness.ravel())
        matrix, pulls = strains.T @ elastic @ strains, (normals.T @ elastic @ strains).tocsr()
        self._held, self._on_joints = (normals.T @ elastic @ normals).tocsr(), pulls[:, :inner]
        self._factor = _banded_factor(matrix[:inner, :inner])
        coupled = matrix[:inner, inner:].toarray()
        following = self._solved(coupled)

        self.stiffness: Floats = (
            matrix[inner:, inner:].toarray() - coupled.T @ following - springs.leaning
        )
        self.on_hinges: Floats = pulls[:, inner:].toarray() - self._on_joints @ following
        # Single precision halves the time, and is far inside the iteration's own tolerance.
        self.among_hinges = np.zeros((count, count), np.float32)
        self.has_row = np.zeros(count, bool)

    def make_rows(self, hinges: Ints) -> None:
        new = hinges[~self.has_row[hinges]]
        given_way = self._on_joints @ self._solved(self._on_joints[new].toarray().T)
        self.among_hinges[new] = self._held[new].toarray() - given_way.T
        self.has_row[new] = True

    def _solved(self, loads: Floats) -> Floats:
        if not loads.size:
            return loads
        return np.asarray(cho_solve_banded((self._factor, True), loads, check_finite=False))


def _banded_factor(matrix: sparse.sparray) -> Floats:
    cells = sparse.tril(matrix, format="coo")
    band = np.zeros(((cells.row - cells.col).max(initial=0) + 1, matrix.shape[0]))
    band[cells.row - cells.col, cells.col] = cells.data
    band[0, band[0] == 0.0] = 1.0  # a mirror holds it still
    return np.asarray(cholesky_banded(band, lower=True, check_finite=False)) if band.size else band
