"""A building with its joints solved away. With the floors' movement u and the hinges' plastic
deformations p, both from where gravity left them:

    hinge forces  q = A u - H p + gravity        floor forces  f = K u - A' p

H is the influence matrix.
"""

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded

from seiscore.arrays import Floats, Ints
from seiscore.elements.element import Elements
from seiscore.solvers.linear.frame.numbering import FIXED


class CondensedModel:
    """The matrices K, A and H.

    A row of H costs a solution for the joints, so it is made only when its hinge first nears yield.
    """

    def __init__(self, elements: Elements) -> None:
        joints, (count, width) = elements.joint_unknowns, elements.normal.shape
        live = (elements.unknowns != FIXED)[:, None] & (elements.compatibility != 0.0)
        element, deformation, entry = np.nonzero(live & (elements.stiffness > 0.0)[..., None])
        compatibility = sparse.csr_array(
            (
                elements.compatibility[element, deformation, entry],
                (width * element + deformation, elements.unknowns[element, entry]),
            ),
            shape=(elements.stiffness.size, elements.size),
        )
        own = (width * elements.element[:, None] + np.arange(width)).ravel()
        normals = sparse.csr_array(
            (elements.normal.ravel(), (own, np.arange(count).repeat(width))),
            shape=(elements.stiffness.size, count),
        )
        elastic = sparse.diags_array(elements.stiffness.ravel())
        matrix = compatibility.T @ elastic @ compatibility
        forces = (normals.T @ elastic @ compatibility).tocsr()
        self._held, self._by_joints = (normals.T @ elastic @ normals).tocsr(), forces[:, :joints]
        self._factor = _banded_factor(matrix[:joints, :joints])
        coupled = matrix[:joints, joints:].toarray()
        following = self._solved(coupled)

        stiffness = matrix[joints:, joints:].toarray() - coupled.T @ following
        self.stiffness: Floats = stiffness - elements.geometric_stiffness  # K
        self.force_matrix: Floats = forces[:, joints:].toarray() - self._by_joints @ following  # A
        # Single precision halves the time, and is far inside the iteration's own tolerance.
        self.influence_matrix = np.zeros((count, count), np.float32)
        self.has_row = np.zeros(count, bool)

    def make_rows(self, hinges: Ints) -> None:
        new = hinges[~self.has_row[hinges]]
        given_way = self._by_joints @ self._solved(self._by_joints[new].toarray().T)
        self.influence_matrix[new] = self._held[new].toarray() - given_way.T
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
