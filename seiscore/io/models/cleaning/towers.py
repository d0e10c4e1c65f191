"""Whether each floor is one body, or the building has towers that need floors of their own."""

from collections import defaultdict

import numpy as np
import shapely

from seiscore.io.models.cleaning.joining import Span
from seiscore.io.models.cleaning.levels import Levels
from seiscore.io.models.cleaning.load_path import connected_parts
from seiscore.io.models.cleaning.plates import Plates
from seiscore.io.models.cleaning.points import MEET_M, DistinctPoints
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import Named, Remarks, refusal

# Stair heads and tank rooms: the most of the floor area and the most floors that they have.
TURRET_SHARE, TURRET_FLOORS = 0.08, 2


def require_one_tower(
    spans: list[Span],
    walls: list[Wall],
    plates: Plates,
    points: DistinctPoints,
    levels: Levels,
    remarks: Remarks,
) -> None:
    """Refuse parts that nothing joins at a floor, since a rigid floor would tie them together."""
    at = points.array()
    things: dict[float, list[tuple[Named, int, int]]] = defaultdict(list)
    for span in spans:
        if span.kind == "beam":
            things[points.at[span.start][2]].append((span.member, span.start, span.end))
    for wall in walls:
        things[points.at[wall.heads[0]][2]].append((wall, *wall.heads))
    ends = {z: np.array([each[1:] for each in things[z]]) for z in levels.floors if things[z]}
    framed = connected_parts(len(at), np.vstack([np.empty((0, 2)), *ends.values()]))
    if all(np.ptp(framed[own]) == 0 for own in ends.values()):
        return
    whole, apart, towers = 0.0, 0.0, []
    for z, own in ends.items():
        lines, part = shapely.linestrings(at[own, :2]), framed[own[:, 0]]
        if np.ptp(part):
            shapes = np.concatenate([lines, plates.plan[plates.level & (plates.low == z)]])
            touching = shapely.STRtree(shapes).query(shapes, "dwithin", MEET_M)
            part = connected_parts(len(shapes), touching.T)[: len(own)]
        groups = [np.flatnonzero(part == each) for each in np.unique(part)]
        areas = np.array([shapely.multilinestrings(lines[g]).convex_hull.area for g in groups])
        sizes = np.maximum(areas, [shapely.length(lines[each]).sum() for each in groups])
        whole += sizes.sum()
        # A rigid floor in the file may be all that joins plane frames or single walls.
        if len(groups) > 1 and not (z in levels.declared and np.count_nonzero(areas > MEET_M) < 2):
            apart += sizes.sum() - sizes.max()
            lesser = np.concatenate([g for n, g in enumerate(groups) if n != sizes.argmax()])
            towers.append((z, [things[z][each][0] for each in lesser]))
    if not towers:
        return
    where = remarks.levels(z for z, _ in towers)
    if apart > TURRET_SHARE * whole or len(towers) > TURRET_FLOORS:
        first = min(towers[0][1], key=lambda thing: thing.line)
        why = (
            f"is in a part that no beam or slab joins to the rest at {where}. Each floor is one "
            "rigid body, so separate towers or blocks cannot be represented. Give each a file."
        )
        raise refusal("plate" if isinstance(first, Wall) else "member", [first], why)
    text = f"At {where} no beam or slab joins {{}} to the rest, but they move as one floor here."
    remarks.of_members("approximated", text, [thing for _, own in towers for thing in own])
