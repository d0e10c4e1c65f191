"""The unknowns, in blocks of three, numbered so that the stiffness matrix has a low skyline.

A body moves by two blocks. Its tilt block is (vertical movement, rotation about x, about y) and is
its own. Its plane block is (x, y, rotation about z), and on a rigid floor it is that of the floor.
The blocks that are condensed away come first, and the floors last.
"""

from dataclasses import dataclass
from itertools import permutations

import numpy as np

from seiscore.arrays import Bools, Ints, Shared
from seiscore.model.description import Building
from seiscore.model.topology import NONE

FIXED = -1


@dataclass(frozen=True, eq=False)
class Numbering(Shared):
    inner: int  # the number of blocks before the floors
    floors: int
    joints: Ints  # (inner,): the joint that leads the body of each of those blocks
    is_plane: Bools  # (inner,)
    tilt: Ints  # (joint,): its body's block, or FIXED
    plane: Ints
    blocks: Ints  # (element, 4): tilt and plane block at the start, then at the end; or FIXED
    first: Ints  # (inner + floors,): the first block that each is coupled to


def number_unknowns(building: Building, ends: Ints) -> Numbering:
    """Number the unknowns of elements that join `ends` (element, 2); NONE is the ground."""
    joints, floors = building.joints, building.floors
    body = np.append(np.where(joints.fixed[joints.body], NONE, joints.body), NONE)
    used = np.flatnonzero(np.bincount(body[ends].ravel() + 1)[1:])
    leads = np.concatenate([used, used[joints.rigid_floor[used] == NONE]])
    count = len(leads)

    own = np.full((len(body), 2), FIXED)
    own[used, 0], own[used, 1] = np.arange(len(used)), count + joints.rigid_floor[used]
    own[leads[len(used) :], 1] = np.arange(len(used), count)
    pairs = own[body[ends]]
    # A block that both ends share moves the element without straining it.
    blocks = np.where(pairs[:, :1] == pairs[:, 1:], FIXED, pairs).reshape(-1, 4)

    # From the top down, so that the joints over the ground are the first to be solved for.
    depth = (joints.rigid_floor == NONE) - 3 * joints.floor + joints.grounded
    keys = building.points.y.first[leads], building.points.x.first[leads], depth[leads]
    orders = [np.lexsort(each) for each in permutations(keys)]
    tried = [_renumbered(order, blocks, floors) for order in orders]
    best = int(np.argmin([((np.arange(count) - first[:count]) ** 2).sum() for _, first in tried]))
    (new, first), order = tried[best], orders[best]
    tilt, plane = new[own[body[:-1]]].T
    return Numbering(
        count, floors, leads[order], order >= len(used), tilt, plane, new[blocks], first
    )


def _renumbered(order: Ints, blocks: Ints, floors: int) -> tuple[Ints, Ints]:
    """Return the new number of each block, with FIXED last, and the skyline that results."""
    size = len(order) + floors
    new = np.concatenate([np.argsort(order), np.arange(len(order), size), [FIXED]])
    return new, skyline(new[blocks], size)


def skyline(blocks: Ints, size: int) -> Ints:
    """Return the matrix's skyline: for each of `size` blocks, the first that it is coupled to."""
    placed = np.where(blocks == FIXED, size, blocks)
    first = np.arange(size + 1)
    np.minimum.at(first, placed.ravel(), np.repeat(np.asfortranarray(placed).min(axis=1), 4))
    return first[:size]
