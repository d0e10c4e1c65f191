"""Columns, walls and braced bays that stop above the ground, and how far their shear must go."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Direction, Floats, Ints, across
from seiscore.model.description import Building
from seiscore.model.load_path import floating_posts
from seiscore.model.topology import GROUND, Panels

_SAME_PLANE_M = 0.01


@dataclass(frozen=True)
class Offset:
    """The offset from an element to the nearest of its kind under it. Arrays are (batch,)."""

    floor: int  # at the top of the element that stops
    in_plane: bool
    distance: Floats  # along its plane; or across, if nothing is left in that plane
    length: Floats  # the element's own, in plan


def offsets(building: Building, direction: Direction) -> list[Offset]:
    """Return the offsets of what resists along a direction, lowest first."""
    found = _of_columns(building, direction) + _of_panels(building, direction)
    return sorted(found, key=lambda each: each.floor)


def _of_columns(building: Building, direction: Direction) -> list[Offset]:
    posts = building.posts
    occupied = posts.occupied
    stops = floating_posts(building)
    if not stops.any():
        return []
    circular = building.post_circular
    along_x = float(direction == "x")
    width = building.post_sections.width_along(circular, along_x, 1 - along_x)[occupied].dense
    feet, heads = posts.foot[occupied, None], posts.top[occupied, None]
    return _nearest(building, direction, feet, heads, width, stops[occupied])


def _of_panels(building: Building, direction: Direction) -> list[Offset]:
    """Return offsets of walls and braces, taken as one kind.

    A storey with none at all is open instead.
    """
    both = (building.walls, building.braces)
    if not any(both):
        return []
    panels = Panels.joined([each.panels for each in both])
    own = panels.along == direction
    feet, heads = panels.feet[own], panels.heads[own]
    key = [len(building.joints), 1]
    stops = ~np.isin(feet @ key, heads @ key) & (building.joints.level[feet] > GROUND).all(axis=1)
    if not stops.any():
        return []
    span = building.points.run(*heads.T).dense
    return _nearest(building, direction, feet, heads, span, stops)


def _nearest(
    building: Building, direction: Direction, feet: Ints, heads: Ints, length: Floats, stops: Bools
) -> list[Offset]:
    """Return the offset to the nearest element below.

    `feet` and `heads` are joints (element, side).
    """
    along, plane = (
        np.mean([building.points.along(d)[side].dense for side in heads.T], axis=0)
        for d in (direction, across(direction))
    )
    level, found = building.joints.level, []
    for element in np.flatnonzero(stops):
        under = level[heads[:, 0]] == level[feet[element, 0]]
        if not under.any():
            continue
        apart = np.abs(plane - plane[:, element, None])
        in_plane = under & (apart < _SAME_PLANE_M).all(axis=0)
        distance = apart[:, under]
        if in_plane.any():
            distance = np.abs(along[:, in_plane] - along[:, element, None])
        floor = int(building.joints.floor[heads[element, 0]])
        found.append(Offset(floor, bool(in_plane.any()), distance.min(axis=1), length[:, element]))
    return found
