"""Whether a frame stands up, and where it does not."""

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.faults import Failed, require
from seiscore.model.description import Building
from seiscore.solvers.linear.frame.condense import LEAST_PIVOT, CondensedFrame, condense
from seiscore.solvers.linear.frame.fields import TRANSLATION
from seiscore.solvers.linear.frame.layout import UPRIGHT, Layout, without_diagonals

_HINGES = "Take out a hinge of building.sections, fix the feet or keep a column there."
_RELEASES = "Take out a release in the model file, or fix its supports."


def may_be_mechanism(building: Building) -> bool:
    """Return whether a mechanism is possible: by a release, a spring or a missing column."""
    posts = building.posts
    weakened = building.properties.weakened or not posts.occupied.all()
    reached = np.bincount(building.joints.rigid_floor[posts.top] + 1, minlength=building.floors + 1)
    weakened |= not reached[1:].all()  # a floor that no column holds
    return weakened or building.springs is not None or bool(building.members.released.any())


def require_no_mechanism(
    building: Building, layout: Layout, values: Floats, solved: CondensedFrame
) -> None:
    singular = solved.singular
    if building.members.released.any() and building.members.prismatic < len(building.members):
        bare = condense(without_diagonals(layout), values, np.arange(0), check_pivots=True)
        singular = np.maximum(singular, bare.singular)  # diagonals carry no gravity
    require(
        singular < 0,
        lambda i: _free_joint_message(layout.numbering.joints[singular[i]], building),
        Failed,
    )
    if may_be_mechanism(building):
        noise = stiffness_round_off(layout, values)
        require(
            is_positive_definite(solved.stiffness - noise * np.eye(solved.stiffness.shape[1])),
            lambda i: _free_storey_message(solved.stiffness[i], noise[i], building),
            Failed,
        )
    require(
        is_positive_definite(solved.stiffness),
        "The frame is a mechanism: part of it has next to no stiffness against the rest. "
        "Check its sizes and moduli.",
        Failed,
    )


def stiffness_round_off(layout: Layout, values: Floats) -> Floats:
    """Return the round-off (batch, 1, 1) in the stiffness of a floor whose members are hinged."""
    rows = np.unique(layout.fields[np.flatnonzero(layout.orientation == UPRIGHT), TRANSLATION])
    return 10 * LEAST_PIVOT * values[:, rows].max(axis=1)[:, None, None]


def is_positive_definite(stiffness: Floats) -> Bools:
    """Return whether each matrix (batch,) is positive definite by more than its rounding."""
    try:
        pivots = np.linalg.cholesky(stiffness).diagonal(axis1=1, axis2=2) ** 2
    except np.linalg.LinAlgError:
        if len(stiffness) == 1:
            return np.array([False])
        return np.concatenate([is_positive_definite(half) for half in np.array_split(stiffness, 2)])
    return np.all(pivots > LEAST_PIVOT * stiffness.diagonal(axis1=1, axis2=2), axis=1)


def _free_joint_message(joint: int, building: Building) -> str:
    place, members = building.joints.place(joint), building.members
    if members.named:
        names = members.name[(members.start == joint) | (members.end == joint)]
        place = f"{place}, at the end of {', '.join(filter(None, names))},"
    cure = _cure(building)
    return f"The frame is a mechanism: the joint in {place} is free to turn or to fall. {cure}"


def _cure(building: Building) -> str:
    return _RELEASES if building.members.named else _HINGES


def _free_storey_message(stiffness: Floats, noise: Floats, building: Building) -> str:
    """Return words for the lowest storey that drifts in a motion which nothing resists."""
    strengths, shapes = np.linalg.eigh(np.nan_to_num(stiffness))
    free: Ints = np.arange(max(1, int((strengths <= noise.max()).sum())))
    drift = np.diff(shapes[:, free].reshape(-1, building.floors, len(free)), axis=1, prepend=0.0)
    size = (drift**2).sum(axis=2).T
    floor, freedom = np.argwhere(size >= 0.01 * size.max())[0]
    motion = ("sway along x", "sway along y", "twist")[freedom]
    return (
        f"The frame is a mechanism: storey {floor + 1} is free to {motion}, at every column. "
        f"{_cure(building)}"
    )
