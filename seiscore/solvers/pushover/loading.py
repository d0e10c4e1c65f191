"""Static loads on a frame that yields: following one to its end, and gravity."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.elements.hinges import Hinges
from seiscore.elements.springs import Springs
from seiscore.solvers.pushover import path_kernel
from seiscore.solvers.pushover.state import ELASTIC, Arrays, Laws, Pairs, arrays_of, new_path


def follow(arrays: Arrays, ram: float, limit: float) -> tuple[int, Floats]:
    """How it ended, and the points of `Path`, from rest."""
    hinges = len(arrays.state.side)
    path = new_path(ram, limit, hinges, len(arrays.pairs.floors))
    points = [path.points[:1].copy()]
    for _ in range(5 + hinges):
        end = path_kernel.follow(*arrays, path)
        points.append(path.points[: path.progress["points"][0]].copy())
        if end != path_kernel.GOING:
            return end, np.concatenate(points)
        if not np.isfinite(arrays.work.motion).all():
            break
    return path_kernel.SOLVER, np.concatenate(points)


def apply_gravity(springs: Springs, hinges: Hinges, arrays: Arrays) -> str:
    """Leaves the hinges as gravity does. Gives `gravity` or `solver` if that cannot be done."""
    state, laws = arrays.state, arrays.laws
    state.force[:] = hinges.gravity
    if not _yields_under_gravity(hinges):
        return ""
    bare = _bare_frame(springs, hinges, arrays.pairs, laws)
    state.force[:] -= (laws.normal * (arrays.pairs.stiffness * bare.imposed)[laws.pair]).sum(axis=1)
    end, _ = follow(arrays._replace(pairs=bare), 0.0, 0.0)
    marked = state.order < np.inf
    state.order[marked] -= state.order[marked].max(initial=0.0) + 1
    if end != path_kernel.DONE or state.used.max() > path_kernel.ENDLESS:
        return "solver" if end == path_kernel.SOLVER else "gravity"
    state.side[:], arrays.work.motion[:] = ELASTIC, 0.0
    return ""


def settled_by_gravity(springs: Springs, hinges: Hinges) -> tuple[str, Floats, Floats]:
    """As `apply_gravity`; then the hinges' forces, and their plastic deformations by side."""
    if not _yields_under_gravity(hinges):
        return "", np.array(hinges.gravity, float), np.zeros((len(hinges), 2))
    arrays = arrays_of(springs, hinges)
    return apply_gravity(springs, hinges, arrays), arrays.state.force, arrays.state.used


def _yields_under_gravity(hinges: Hinges) -> bool:
    return bool((hinges.gravity[:, None] * [1.0, -1.0] > hinges.strength[:, :, 0]).any())


def _bare_frame(springs: Springs, hinges: Hinges, pairs: Pairs, laws: Laws) -> Pairs:
    """The frame before its diagonals go in, with the strains that give the hinges their gravity."""
    rows = laws.normal * pairs.stiffness[laws.pair]
    # A loaded beam's shear does not follow from its end moments, so those count first.
    weighted = rows * np.where(laws.normal[:, 1:] == 0.0, 1e-8, 1.0)
    normal, right = np.zeros((2, pairs.hinged, 2, 2))
    np.add.at(normal, laws.pair, weighted[:, :, None] * rows[:, None])
    np.add.at(right[..., 0], laws.pair, weighted * hinges.gravity[:, None])
    imposed = np.zeros_like(pairs.imposed)
    imposed[: pairs.hinged] = (np.linalg.pinv(normal, 1e-13) @ right)[..., 0]
    # Next to nothing is left of them, which holds the floors where hinges leave no frame.
    stiffness = pairs.stiffness.copy()
    stiffness[laws.pair[np.isin(springs.pair, springs.diagonal)]] *= 1e-9
    return pairs._replace(stiffness=stiffness, imposed=imposed, floors=0.0 * pairs.floors)
