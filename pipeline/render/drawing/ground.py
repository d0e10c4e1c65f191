"""The ground that a drawing shows, of which a building knows only its footings."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seiscore.arrays import DIRECTIONS, Direction, Floats, Ints
from seiscore.model.description import Building

# Between two benches, the cut starts and ends at these shares of the way uphill.
_CUT = 0.62, 0.8


@dataclass(frozen=True)
class GroundProfile:
    """The surface of the ground under a building, for its elevations."""

    slopes_along: Direction | None  # the direction along which it is not level
    profile: Floats  # (point, distance along that direction and level)

    def section(self, direction: Direction, start: float, end: float) -> list[tuple[float, ...]]:
        """Return the surface from `start` to `end`; across a slope, its lowest level."""
        if direction != self.slopes_along:
            return [(place, self.profile[:, 1].min()) for place in (start, end)]
        first, last = self.profile[[0, -1], 1]
        return [(start, first), *map(tuple, self.profile.tolist()), (end, last)]


def ground_under(building: Building, points: Floats) -> GroundProfile:
    """Return the ground through the footings.

    It is straight where they lie on one slope, and otherwise steps in benches from floor to floor.
    """
    posts = building.posts[building.joints.grounded[building.posts.foot]]
    feet = points[posts.foot]
    profiles = [_lowest(feet[:, axis], feet[:, 2]) for axis in (0, 1)]
    misfit = [np.sum(feet[:, 2] - np.interp(feet[:, n], *p.T)) for n, p in enumerate(profiles)]
    axis = int(np.argmin(misfit))
    profile = profiles[axis]
    straight = np.interp(profile[:, 0], *profile[[0, -1]].T)
    if not np.allclose(profile[:, 1], straight, atol=1e-6):
        profile = _benched(profile, _lowest(feet[:, axis], posts.floor)[:, 1])
    return GroundProfile(DIRECTIONS[axis] if np.ptp(feet[:, 2]) else None, profile)


def _lowest(places: Floats, levels: Floats | Ints) -> Floats:
    return np.array([(place, levels[places == place].min()) for place in np.unique(places)])


def _benched(profile: Floats, floors: Floats) -> Floats:
    points = [profile[0]]
    for ((a, one), (b, other)), steps in zip(pairwise(profile), np.diff(floors), strict=True):
        if steps:
            first, second = _CUT if other > one else (1 - _CUT[1], 1 - _CUT[0])
            points += [(a + first * (b - a), one), (a + second * (b - a), other)]
        points.append((b, other))
    return np.array(points)
