"""Static loads on a frame that yields: following one to its end, and gravity."""

import numpy as np

from seiscore.arrays import Floats
from seiscore.elements.element import Elements
from seiscore.elements.hinges import Hinges
from seiscore.solvers.pushover import path_kernel
from seiscore.solvers.pushover.state import ELASTIC, Arrays, ElementArrays, arrays_of, new_path


def follow(arrays: Arrays, control_spring: float, limit: float) -> tuple[int, Floats]:
    """Load the frame from rest, and return how that ended and the points of its `Path`."""
    hinges = len(arrays.state.side)
    path = new_path(control_spring, limit, hinges, len(arrays.elements.floors))
    points = [path.points[:1].copy()]
    for _ in range(5 + hinges):
        end = path_kernel.follow(*arrays, path)
        points.append(path.points[: path.progress["points"][0]].copy())
        if end != path_kernel.GOING:
            return end, np.concatenate(points)
        if not np.isfinite(arrays.work.motion).all():
            break
    return path_kernel.SOLVER, np.concatenate(points)


def apply_gravity(elements: Elements, hinges: Hinges, arrays: Arrays) -> str:
    """Put the hinges in their state under gravity.

    Return an empty string, or else why that failed: `gravity` or `solver`.
    """
    state, own = arrays.state, arrays.hinges
    state.force[:] = hinges.gravity
    if not _yields_under_gravity(hinges):
        return ""
    bare = _bare_frame(elements, hinges, arrays)
    imposed = (arrays.elements.stiffness * bare.imposed)[own.element]
    state.force[:] -= (own.normal * imposed).sum(axis=1)
    end, _ = follow(arrays._replace(elements=bare), 0.0, 0.0)
    marked = state.order < np.inf
    state.order[marked] -= state.order[marked].max(initial=0.0) + 1
    if end != path_kernel.DONE or state.plastic.max() > path_kernel.ENDLESS:
        return "solver" if end == path_kernel.SOLVER else "gravity"
    state.side[:], arrays.work.motion[:] = ELASTIC, 0.0
    return ""


def under_gravity(elements: Elements, hinges: Hinges) -> tuple[str, Floats, Floats]:
    """Return the fault of `apply_gravity`, and the hinges' forces and plastic deformations."""
    if not _yields_under_gravity(hinges):
        return "", np.array(hinges.gravity, float), np.zeros((len(hinges), 2))
    arrays = arrays_of(elements, hinges)
    return apply_gravity(elements, hinges, arrays), arrays.state.force, arrays.state.plastic


def _yields_under_gravity(hinges: Hinges) -> bool:
    return bool((hinges.gravity[:, None] * [1.0, -1.0] > hinges.strength[:, :, 0]).any())


def _bare_frame(elements: Elements, hinges: Hinges, arrays: Arrays) -> ElementArrays:
    """Return the frame before its diagonals go in, deformed so as to give gravity's forces."""
    packed, own, width = arrays.elements, arrays.hinges, elements.stiffness.shape[1]
    rows = own.normal * packed.stiffness[own.element]
    # A loaded beam's shear does not follow from its end moments, so those count first.
    weighted = rows * np.where(hinges.places[1] == 0, 1e-8, 1.0)[:, None]
    normal, right = np.zeros((2, packed.hinged, width, width))
    np.add.at(normal, own.element, weighted[:, :, None] * rows[:, None])
    np.add.at(right[..., 0], own.element, weighted * hinges.gravity[:, None])
    imposed = np.zeros_like(packed.imposed)
    imposed[: packed.hinged] = (np.linalg.pinv(normal, 1e-13) @ right)[..., 0]
    # Next to nothing is left of them, which holds the floors where hinges leave no frame.
    stiffness = packed.stiffness.copy()
    stiffness[own.element[np.isin(elements.element, elements.diagonals)]] *= 1e-9
    return packed._replace(stiffness=stiffness, imposed=imposed, floors=0.0 * packed.floors)
