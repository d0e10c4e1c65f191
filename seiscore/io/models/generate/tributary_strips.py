"""The strip of a slab of any shape that each of its edges carries.

Each point sheds its load to the nearest edge, which in a rectangle gives the lines at 45 degrees of
IS 456:2000, 24.5. The strip's depth at a place is the radius of the largest circle in the slab that
touches the edge there.
"""

import numpy as np

from seiscore.arrays import Floats

_STRAIGHT = 1e-9
_SAME_PLACE_M = 1e-5
_STEPS = 8  # along an edge of a slab that has an inner corner, whose depths are curved


def strips(outline: Floats) -> list[tuple[Floats, Floats]]:
    """Return the strip that each edge of an anticlockwise outline carries.

    A strip is places along the edge, and its depths there. This is exact in a convex slab. In any
    other, the fans at inner corners go to the edges that meet there.
    """
    outline = outline - outline[0]
    runs = np.roll(outline, -1, axis=0) - outline
    length = np.hypot(*runs.T)
    unit = runs / length[:, None]
    normal = unit[:, ::-1] * [-1, 1]
    inner = (normal * np.roll(unit, -1, axis=0)).sum(axis=1) < -_STRAIGHT  # at each edge's end
    convex = not inner.any()
    found = []
    for edge, (start, size) in enumerate(zip(outline, length.tolist(), strict=True)):
        closing = 1 - normal @ normal[edge]
        facing = closing > _STRAIGHT
        # The circle that also touches the line of another edge has a radius of first + slope s.
        first = ((start - outline) * normal).sum(axis=1)[facing] / closing[facing]
        slope = normal[facing] @ unit[edge] / closing[facing]
        places = _knots(first, slope, size) if convex else np.linspace(0, size, _STEPS + 1)
        radius = first + slope * places[:, None]
        if not convex:
            at = start + places[:, None] * unit[edge]
            centre = at[:, None] + radius[..., None] * normal[edge]
            foot = ((centre - outline[facing]) * unit[facing]).sum(axis=2)
            touches = np.abs(2 * foot - length[facing]) <= length[facing] + _SAME_PLACE_M
            radius = np.where(touches & (radius > -_SAME_PLACE_M), radius, np.inf)
            radius = np.hstack([radius, _to_corners(outline, at, normal[edge])])
        found.append((places, radius.min(axis=1).clip(min=0.0)))
    area = (outline[:, 0] * runs[:, 1] - outline[:, 1] * runs[:, 0]).sum() / 2
    carried = np.array([np.diff(places) @ (depth[1:] + depth[:-1]) / 2 for places, depth in found])
    takes = (inner | np.roll(inner, 1)) | (convex or carried.sum() > area)
    factors = 1 + takes * (area - carried.sum()) / carried[takes].sum()
    return [(places, depth * each) for (places, depth), each in zip(found, factors, strict=True)]


def _knots(first: Floats, slope: Floats, size: float) -> Floats:
    """Return the two ends, and the places between at which the least of the lines changes."""
    one, other = np.nonzero(slope[:, None] - slope > _STRAIGHT)
    at = (first[other] - first[one]) / (slope[one] - slope[other])
    least = (first + slope * at[:, None]).min(axis=1)
    lowest = first[one] + slope[one] * at < least + _STRAIGHT
    at = np.sort(at[lowest & (at > _SAME_PLACE_M) & (at < size - _SAME_PLACE_M)])
    return np.r_[0.0, at[np.diff(at, prepend=0.0) > _SAME_PLACE_M], size]


def _to_corners(outline: Floats, at: Floats, normal: Floats) -> Floats:
    """Return the radius (place, corner) of the circle that passes through each corner."""
    apart = outline - at[:, None]
    ahead = apart @ normal
    radius = np.square(apart).sum(axis=2) / (2 * ahead.clip(min=_STRAIGHT))
    return np.where(ahead > _SAME_PLACE_M, radius, np.inf)
