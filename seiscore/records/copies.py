"""Records that are one ground motion under several names."""

from collections.abc import Sequence

import numpy as np

from seiscore.arrays import Floats

# A copy that was rounded to two figures still correlates this well. Two real records never do.
_LEAST_CORRELATION = 0.999
_FOLDED_POINTS = 1009


def find_copies(steps_s: Sequence[float], accelerations: Sequence[Floats]) -> list[list[int]]:
    """Return the indices of each group of records that differ only by a factor, of either sign."""
    if len(accelerations) < 2:
        return []
    shapes = np.array([_unit_shape(each) for each in accelerations])
    steps = np.array(steps_s)
    same = np.abs(shapes @ shapes.T) > _LEAST_CORRELATION
    same &= np.isclose(steps[:, None], steps, rtol=1e-3, atol=0.0)
    np.fill_diagonal(same, True)
    original = same.argmax(axis=0)
    groups = (np.flatnonzero(original == index).tolist() for index in np.unique(original))
    return [group for group in groups if len(group) > 1]


def _unit_shape(acceleration: Floats) -> Floats:
    """Return the record folded onto a fixed length, with a norm of 1.

    Folding is linear, so copies stay in proportion, and zeros added at the end change nothing. The
    mean goes first, since a common offset would make any two long records alike.
    """
    places = np.arange(len(acceleration)) % _FOLDED_POINTS
    folded = np.bincount(places, acceleration, _FOLDED_POINTS)
    folded -= folded.mean()
    return np.asarray(folded / (np.linalg.norm(folded) or 1.0))
