"""The sets of equations that give a frame's stiffness: one for the whole, or three for a quarter.

A frame with two planes of symmetry sways along x, sways along y and twists without coupling. In
each of those motions a joint moves as its mirror images do, up to signs, so a quarter of the joints
and one freedom of each floor describe it. That takes about a tenth of the work.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints, Shared
from seiscore.solvers.linear.frame.numbering import FIXED, Numbering, skyline
from seiscore.solvers.linear.frame.symmetry import Quarter

NOWHERE = -1
# What a mirror across x, and one across y, does to a tilt block and to a plane block.
MIRRORED = np.array([[[1, 1, -1], [-1, 1, -1]], [[1, -1, 1], [1, -1, -1]]])
# For the floors' x, y and rz: whether the motion is its own image in each mirror, or the reverse.
# Last comes the motion that is its own image in both, in which no floor moves.
_PARITIES = np.array([[-1, 1], [1, -1], [-1, -1], [1, 1]])
SYMMETRIC_MOTION = 3


@dataclass(frozen=True, eq=False)
class Equations(Shared):
    """One set of equations. Its unknowns are in blocks of three.

    The `inner` blocks are condensed away, and the `border` blocks after them are the floors'.
    """

    inner: int
    first: Ints  # (inner + border,): the first block that each is coupled to
    dofs: Ints  # (border, 3): the floor freedom that each unknown is, or NOWHERE
    members: Ints  # (n,): the elements that are assembled
    weights: Floats  # (n,): the elements that each stands for
    rows: Ints  # (n, 4): the unknowns that move each of its blocks, or FIXED
    folds: Floats  # (n, 4, 3, 3): those blocks in terms of the unknowns; empty when they are equal
    idle: Ints  # (2, k): block and place of the unknowns that symmetry holds still
    source: Ints  # (frame's inner block,): the unknowns that it follows
    signs: Floats  # (frame's inner block, 3)
    sums: tuple[bool, bool]  # whether the weighted forces along x, and y, add up to the frame's


def whole_frame(numbering: Numbering) -> Equations:
    members = len(numbering.blocks)
    return Equations(
        inner=numbering.inner,
        first=numbering.first,
        dofs=np.arange(3 * numbering.floors).reshape(3, -1).T,
        members=np.arange(members),
        weights=np.ones(members),
        rows=numbering.blocks,
        folds=np.empty((0, 4, 3, 3)),
        idle=np.empty((2, 0), np.intp),
        source=np.arange(numbering.inner),
        signs=np.ones((numbering.inner, 3)),
        sums=(True, True),
    )


def quarter_frames(
    numbering: Numbering, quarter: Quarter, motions: Sequence[int]
) -> Iterator[Equations]:
    members = np.flatnonzero((quarter.elements <= 0).all(axis=0))
    weights = 2.0 ** (quarter.elements[:, members] < 0).sum(axis=0)
    beyond, mirrored = quarter.blocks[:, :, None], MIRRORED[:, numbering.is_plane.astype(int)]
    own, source = np.unique(quarter.image, return_inverse=True)

    # Only one freedom of each floor moves, so three floors share a block.
    floors, border = np.arange(numbering.floors), -(-numbering.floors // 3)
    blocks = numbering.blocks[members]
    rows = np.concatenate([source, len(own) + floors // 3, [FIXED]])[blocks]
    first = skyline(rows, len(own) + border)
    for freedom in motions:
        reflected = _PARITIES[freedom, :, None, None] * mirrored
        signs = np.where(beyond > 0, reflected, (beyond < 0) | (reflected > 0)).prod(axis=0)
        folds = np.zeros((numbering.inner + numbering.floors, 3, 3))
        folds[: numbering.inner] = signs[:, None, :] * np.eye(3)
        dofs = np.full(3 * border, NOWHERE)
        if freedom != SYMMETRIC_MOTION:
            folds[numbering.inner + floors, freedom, floors % 3] = 1.0
            dofs[floors] = freedom * numbering.floors + floors
        yield Equations(
            inner=len(own),
            first=first,
            dofs=dofs.reshape(-1, 3),
            members=members,
            weights=weights,
            rows=rows,
            folds=folds[blocks],
            idle=np.stack(np.nonzero(signs[own] == 0)),
            source=source,
            signs=signs.astype(float),
            sums=(freedom == 0, freedom == 1),
        )
