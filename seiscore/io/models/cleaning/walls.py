"""Upright plates as walls: a pier for each storey and straight run, and spandrels at openings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.models.cleaning.elevations import elevations
from seiscore.io.models.cleaning.levels import Levels
from seiscore.io.models.cleaning.members import Piece
from seiscore.io.models.cleaning.piers import WallParts, piers_and_spandrels
from seiscore.io.models.cleaning.plates import Plates
from seiscore.io.models.cleaning.points import DistinctPoints
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import Remarks, named

LEAST_CONCRETE_MODULUS = 12e6  # kN/m2


def find_walls(
    plates: Plates,
    points: DistinctPoints,
    pieces: list[Piece],
    levels: Levels,
    held: set[int],
    remarks: Remarks,
) -> tuple[list[Wall], list[Piece]]:
    """Return the piers, and the spandrels as beams. `held` are the supported places."""
    if not plates.upright.any():
        return [], []
    found, at = WallParts(), points.array()
    cuts = {0.0, *levels.floors, *filter(None, [levels.plinth])}
    ends = [end for piece in pieces if piece.kind == "beam" for end in (piece.start, piece.end)]
    landings = at[ends][~np.isin(at[ends, 2], list(cuts))]
    for elevation in elevations(plates, points, remarks):
        own = sorted(cuts | set(elevation.on_it(landings)[:, 1].tolist()))
        piers_and_spandrels(elevation, own, elevation.on_it(at[sorted(held)]), points, found)
    if found.walls:
        text = (
            "Each storey of a straight wall is one wide column with rigid arms, in place of its "
            f"plates: {len(found.walls)} in all."
        )
        weight = sum(wall_weight(wall, points.at) for wall in found.walls)
        remarks.add("approximated", text, (wall.line for wall in found.walls), weight)
    if soft := [wall for wall in found.walls if wall.material.modulus < LEAST_CONCRETE_MODULUS]:
        text = (
            f"The modulus of the {named('wall', soft)} is that of masonry. It is taken as a wall "
            "cast with the frame, as in the file, and designed as concrete. For infill, take the "
            "plates out and use infill.pattern."
        )
        remarks.add("approximated", text, (wall.line for wall in soft))
    if found.pierced:
        text = (
            f"Small openings take away the weight of the {named('wall', found.pierced)}, but none "
            "of the stiffness."
        )
        remarks.add("approximated", text, (wall.line for wall in found.pierced))
    if beams := [piece.member for piece in found.spandrels]:
        text = (
            f"The wall over and under openings, and any parapet ({named('plate', beams)}), is "
            "taken as beams of its depth at the floors. Periods may differ from those of the "
            "plates by 5 %, and be 20 % longer where the openings are wide doors."
        )
        remarks.add("approximated", text, (beam.line for beam in beams))
    return found.walls, found.spandrels


def walls_as_given(plates: Plates, points: DistinctPoints) -> list[Wall] | None:
    """Return a wall for each plate, or None unless each has two upright edges and a level head."""
    walls = []
    for plate in plates[plates.upright]:
        corners = sorted((points.of[corner] for corner in plate.corners), key=points.at.__getitem__)
        if len(corners) != 4 or not plate.material or plate.opening:
            return None
        a, b, c, d = (points.at[corner] for corner in corners)
        if a[:2] != b[:2] or c[:2] != d[:2] or b[2] != d[2]:
            return None
        feet, heads = (corners[0], corners[2]), (corners[1], corners[3])
        factors = plate.in_plane_factor, plate.weight_factor
        wall = Wall(plate.name, plate.line, feet, heads, plate.thickness, plate.material, *factors)
        wall = replace(wall, rigid_ends=plate.rigid_ends, area_factor=plate.area_factor)
        walls.append(replace(wall, bending_factor=plate.bending_factor))
    return walls


def with_diagonals(walls: list[Wall], pieces: list[Piece], points: DistinctPoints) -> list[Wall]:
    """Return the walls, with the joints part-way up their edges at which diagonals end."""
    ends = defaultdict(set)
    for piece in pieces:
        if piece.kind == "diagonal":
            for joint in (piece.start, piece.end):
                ends[points.at[joint][:2]].add(joint)

    def on_edges(wall: Wall) -> Iterator[int]:
        for foot, head in zip(wall.feet, wall.heads, strict=True):
            for joint in sorted(ends.get(points.at[foot][:2], ()), key=points.at.__getitem__):
                if points.at[foot][2] < points.at[joint][2] < points.at[head][2]:
                    yield joint

    return [replace(wall, on_edges=tuple(on_edges(wall))) for wall in walls]


def wall_weight(wall: Wall, at: Floats | list[tuple[float, float, float]]) -> float:
    (a, b), (c, d) = ([at[joint] for joint in pair] for pair in (wall.feet, wall.heads))
    area = np.hypot(b[0] - a[0], b[1] - a[1]) * (c[2] - a[2] + d[2] - b[2]) / 2
    return float(area * wall.thickness * wall.material.weight_kn_m3 * wall.weight_factor)
