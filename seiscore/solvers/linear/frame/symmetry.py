"""Whether every building of a batch is its own image in two mirrors, across x and across y."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Floats, Ints, Shared
from seiscore.model.description import Building, Masses
from seiscore.solvers.linear.frame.fields import AXIS, CENTRE, COSINE, SINE
from seiscore.solvers.linear.frame.numbering import Numbering

_SAME = 1e-13


@dataclass(frozen=True, eq=False)
class Quarter(Shared):
    """`elements` and `blocks` are negative before a mirror, 0 on it and positive past it."""

    elements: Ints  # (mirror, element)
    blocks: Ints  # (mirror, inner block)
    image: Ints  # (inner block,): its image that is past neither mirror


def find_quarter(
    building: Building,
    masses: Masses,
    numbering: Numbering,
    joints: Ints,
    fields: Ints,
    values: Floats,
) -> Quarter | None:
    """Return a symmetric quarter, if there is one, of elements that join `joints` (element, 2).

    No joint may be on a rigid link.
    """
    if (building.joints.body != np.arange(len(building.joints))).any():
        return None
    ends = np.where(joints < 0, joints[:, 1:], joints)
    used = np.flatnonzero(np.bincount(ends.ravel()))
    place = np.zeros(used[-1] + 1, np.intp)
    place[used] = np.arange(len(used))
    ends, own = place[ends], place[numbering.joints]

    ranks, middles = [], []
    for direction in DIRECTIONS:
        at = building.points.along(direction)[used].merged()
        order = np.argsort(at.pool[:, 0])
        twice, size = at.pool[order] + at.pool[order[::-1]], np.ptp(at.pool) + 1.0
        if (
            np.abs(np.vstack([twice, 2 * masses.centre[direction].T]) - twice[0]).max()
            > _SAME * size
        ):
            return None
        ranks.append(2 * np.argsort(order)[at.index] - (len(order) - 1))
        middles.append(twice[0] / 2)
    beyond, height = np.stack(ranks), building.points.z[used].merged().index

    steel = np.zeros(len(ends), dtype=int)  # a brace may join the same joints as a strut
    steel[building.members.of_kind("brace")] = 1
    span = 2 * int(beyond.max()) + 1

    def key(rank: Ints) -> Ints:
        return (height * span + rank[0]) * span + rank[1]

    def pair(of: Ints) -> Ints:
        return 2 * (np.minimum(*of.T) * len(used) + np.maximum(*of.T)) + steel

    # Footings and hinges at the ground set a joint apart from its image, as its blocks show.
    blocks = np.stack([numbering.tilt[used], numbering.plane[used]])
    kinds = np.where(blocks < numbering.inner, np.minimum(blocks, 0), blocks)
    for axis, flip in enumerate(np.array([[[-1], [1]], [[1], [-1]]])):
        mirrored = indices_of(key(beyond), key(beyond * flip))
        if mirrored is None or (kinds != kinds[:, mirrored]).any():
            return None
        image = indices_of(pair(ends), pair(mirrored[ends]))
        if image is None or not _alike(values, fields, fields[image], axis, middles[axis]):
            return None
    nearest = indices_of(key(beyond), key(-np.abs(beyond)))
    assert nearest is not None
    return Quarter(
        elements=beyond[:, ends[:, 0]] + beyond[:, ends[:, 1]],
        blocks=beyond[:, own],
        image=blocks[numbering.is_plane.astype(int), nearest[own]],
    )


def indices_of(keys: Ints, wanted: Ints) -> Ints | None:
    """Return where each wanted key is; None if one is missing, or there twice."""
    order = np.argsort(keys)
    ordered = keys[order]
    found = order[np.searchsorted(ordered, wanted).clip(max=len(keys) - 1)]
    return found if (keys[found] == wanted).all() and np.diff(ordered).all() else None


def _alike(values: Floats, fields: Ints, images: Ints, axis: int, middle: Floats) -> bool:
    """Return whether each element's springs and centre mirror those of its image."""

    def pairs(one: Ints, other: Ints) -> tuple[Floats, Floats]:
        rows = np.divmod(np.unique(one * values.shape[1] + other), values.shape[1])
        return values[:, rows[0]], values[:, rows[1]]

    if np.multiply(*pairs(fields[:, COSINE], fields[:, SINE])).any():
        return False
    one, other = pairs(fields[:, CENTRE + axis], images[:, CENTRE + axis])
    if np.abs(one + other - 2 * middle[:, None]).max() > _SAME * (1.0 + np.abs(one).max()):
        return False
    differs = fields[:, :AXIS] != images[:, :AXIS]
    differs[:, CENTRE + axis] = False
    one, other = map(np.abs, pairs(fields[:, :AXIS][differs], images[:, :AXIS][differs]))
    return bool((np.abs(one - other) <= _SAME * one).all())
