"""The shear model's elements: one spring in each storey."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.elements.element import Elements
from seiscore.elements.hinges import Hinges
from seiscore.solvers.linear.floors import System
from seiscore.solvers.linear.frame.numbering import FIXED


def storey_elements(system: System, hinges: Hinges, p_over_h: Floats) -> Elements:
    """Return the springs of a batch of one. Each storey loses the stiffness `p_over_h`.

    A second, idle deformation lets them share the kernels that are compiled for frames.
    """
    matrix = system.elastic_stiffness[0]
    floors = np.arange(len(matrix))
    drift = np.eye(len(floors)) - np.eye(len(floors), k=-1)
    storeys = np.concatenate([[matrix[:, 0].sum()], -np.diagonal(matrix, 1)])
    return Elements(
        joint_unknowns=0,
        geometric_stiffness=drift.T @ (p_over_h[:, None] * drift),
        stiffness=storeys[:, None] * [1.0, 0.0],
        unknowns=np.column_stack([np.where(floors, floors - 1, FIXED), floors]),
        compatibility=np.tile([[-1.0, 1.0], [0.0, 0.0]], (len(floors), 1, 1)),
        diagonals=floors[:0],
        element=hinges.member,
        normal=np.tile([1.0, 0.0], (len(hinges), 1)),
    )
