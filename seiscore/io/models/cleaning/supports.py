"""The file's supports, at the feet of the columns and walls."""

from dataclasses import replace
from math import dist, inf

import numpy as np

from seiscore.faults import Invalid
from seiscore.io.models.cleaning.plates import Plates
from seiscore.io.models.cleaning.points import MEET_M, DistinctPoints, nearest_on
from seiscore.io.models.file_model import FileModel, Support
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import Remarks, named


def placed_supports(model: FileModel, points: DistinctPoints) -> dict[int, Support]:
    """Return the supports that carry weight, by place. A plane frame's side restraints do not."""
    found: dict[int, Support] = {}
    one_x, one_y = np.ptp(points.array()[:, :2], axis=0) == 0
    out_of_plane = one_x, one_y, False, one_y, one_x, one_x or one_y
    for support in model.supports:
        if (place := points.of[support.joint]) < 0:
            continue
        if support.stiffness[2] > 0:
            found[place] = replace(support, joint=place)
        elif any(k and not idle for k, idle in zip(support.stiffness, out_of_plane, strict=True)):
            raise Invalid(
                f"line {support.line}: joint {model.joints[support.joint].name} is restrained, "
                "but not held up. Only supports that carry weight can be represented."
            )
    return found


def under_walls(supports: dict[int, Support], walls: list[Wall], met: set[int]) -> None:
    """Put the supports along a wall's foot at its ends, and at the joints in `met` along it."""
    for wall in walls:
        along = [supports[joint] for joint in (*wall.feet, *wall.along_foot) if joint in supports]
        firm = [each for each in along if each.stiffness[2] == inf]
        # A column's footing at one end is not a footing under the wall.
        if len(firm) > 1:
            for joint in (*wall.feet, *(met.intersection(wall.along_foot))):
                supports.setdefault(joint, replace(firm[0], joint=joint))
    for wall in walls:
        if all(foot in supports for foot in wall.feet):
            for joint in set(wall.along_foot) - met:
                if joint in supports and supports[joint].stiffness[2] == inf:
                    del supports[joint]


def require_on_frame(
    supports: dict[int, Support],
    joints: list[int],
    walls: list[Wall],
    plates: Plates,
    points: DistinctPoints,
    floors: tuple[float, ...],
    remarks: Remarks,
) -> None:
    """Refuse supports that are under plates alone, unless nothing moves there."""
    at, ignored = points.array(), []
    start, end = at[np.array([wall.feet for wall in walls], dtype=np.intp).reshape(-1, 2).T]
    in_slabs = set(plates.corners[plates.slab[plates.owner]].tolist())
    for place in sorted(supports.keys() - set(joints), key=lambda place: supports[place].line):
        support, name, z = supports[place], points.joints[place].name, points.at[place][2]
        if support.stiffness[2] < inf:
            raise Invalid(
                f"line {support.line}: the spring at joint {name} is under plates alone, as under "
                "a raft. Put springs, or fixed supports, at the feet of the columns and walls."
            )
        if z in floors and place in in_slabs and any(support.stiffness[:2]):
            raise Invalid(
                f"line {support.line}: the support at joint {name} holds the slab at "
                f"{remarks.level(z)}, which as a floor must sway. Support only columns and walls."
            )
        if z > 0 and not (nearest_on(at[place], start, end)[1] <= MEET_M).any():
            ignored.append(place)
    if ignored:
        text = (
            f"The supports at {named('joint', [points.joints[place] for place in ignored])} are "
            "on plates, but not at the foot of a column or wall, and hold nothing here."
        )
        remarks.add("left out", text, (supports[place].line for place in ignored))


def with_footings(
    model: FileModel,
    walls: list[Wall],
    points: DistinctPoints,
    supports: dict[int, Support],
    base: float,
) -> list[Wall]:
    """Return the walls, with any supported joint along their feet that no plate has."""
    free = [s for s in model.supports if points.of[s.joint] < 0 and s.stiffness[2] > 0]
    if not free or not walls:
        return walls
    walls, (start, end) = list(walls), points.array()[np.array([wall.feet for wall in walls]).T]
    for support in free:
        joint = model.joints[support.joint]
        at = (joint.at[0], joint.at[1], round(joint.at[2] - base, 11) if base else joint.at[2])
        for index in np.flatnonzero(nearest_on(np.array(at), start, end)[1] <= MEET_M):
            place, wall = points.add(at, joint), walls[index]
            supports[place] = replace(support, joint=place)
            along = sorted(
                {*wall.along_foot, place} - {*wall.feet},
                key=lambda j: dist(points.at[j], start[index]),
            )
            walls[index] = replace(wall, along_foot=tuple(along))
    return walls
