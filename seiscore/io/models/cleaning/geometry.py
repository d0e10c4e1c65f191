"""The steps of cleaning in their order, and the geometry that they leave."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from seiscore.arrays import Floats, Ints
from seiscore.io.models.cleaning.joining import Span, join
from seiscore.io.models.cleaning.levels import Levels, find_levels
from seiscore.io.models.cleaning.load_path import (
    columns_without_beams,
    frame_and_unsupported_spans,
    note_free_column_tops,
    require_beams,
    require_reached,
    warn_of_gaps,
)
from seiscore.io.models.cleaning.members import NO_SOURCE, classify, joints_of
from seiscore.io.models.cleaning.plates import Plates, Shapes, classify_plates
from seiscore.io.models.cleaning.points import DistinctPoints, clean_points
from seiscore.io.models.cleaning.soundness import require_sound
from seiscore.io.models.cleaning.splitting import split
from seiscore.io.models.cleaning.stairs import flights
from seiscore.io.models.cleaning.supports import (
    placed_supports,
    require_on_frame,
    under_walls,
    with_footings,
)
from seiscore.io.models.cleaning.towers import require_one_tower
from seiscore.io.models.cleaning.walls import find_walls, walls_as_given, with_diagonals
from seiscore.io.models.file_model import FileModel, Support
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import Remarks

ON_WALL = -1


@dataclass(frozen=True)
class LevelFraming:
    """The beams and the edges of walls at one level, and the cells that they enclose."""

    ends: Ints  # (edge, 2)
    span: Ints  # (edge,): the beam, or ON_WALL
    cells: Shapes


@dataclass(frozen=True)
class Geometry:
    """The cleaned joints, members, walls and supports, before any load is placed on them."""

    points: DistinctPoints
    at: Floats
    plates: Plates
    levels: Levels
    spans: list[Span]  # those of the frame, then those that only weigh on it
    framed: int  # how many are of the frame
    walls: list[Wall]
    supports: dict[int, Support]
    _loops: dict[bytes, Shapes] = field(default_factory=dict)

    @cached_property
    def ends(self) -> Ints:
        """Return the joints (span, start or end)."""
        return joints_of(self.spans)

    @cached_property
    def joints(self) -> list[int]:
        """Return the places that the frame uses, from the ground up."""
        on_walls = np.array([joint for wall in self.walls for joint in wall.joints], dtype=np.intp)
        used = np.union1d(self.ends[: self.framed], on_walls)
        return list(used[np.lexsort(self.at[used].T)].tolist())

    @cached_property
    def framings(self) -> dict[float, LevelFraming]:
        edges: dict[float, dict[tuple[int, ...], int]] = defaultdict(dict)
        at = self.points.at
        for wall in self.walls:
            for (start, end), inner in (wall.feet, wall.along_foot), (wall.heads, wall.along_head):
                if at[start][2] == at[end][2]:
                    pairs = (tuple(sorted(pair)) for pair in pairwise((start, *inner, end)))
                    edges[at[start][2]].update(dict.fromkeys(pairs, ON_WALL))
        for index, span in enumerate(self.spans[: self.framed]):
            if span.kind == "beam":
                start, end = span.start, span.end
                edges[at[start][2]][(start, end) if start < end else (end, start)] = index
        framings = {}
        for z, own in edges.items():
            ends = np.array(list(own))
            framings[z] = LevelFraming(ends, np.array(list(own.values())), self.loops(ends))
        return framings

    def loops(self, ends: Ints) -> Shapes:
        """Return the areas that level lines (line, 2) enclose, which meet only at their ends."""
        a, b = (self.at[ends, :2] @ [1, 1j]).T  # complex, so as to sort by x and then y
        lines = np.column_stack([np.minimum(a, b), np.maximum(a, b)])
        lines = lines[np.lexsort(lines.T)]
        lines = lines[np.append(True, (lines[1:] != lines[:-1]).any(axis=1))]
        # Most floors have the plan of another.
        if (plan := lines.tobytes()) not in self._loops:
            found = shapely.polygonize(shapely.linestrings(lines.real, lines.imag))
            self._loops[plan] = shapely.orient_polygons(shapely.normalize(shapely.get_parts(found)))
        return self._loops[plan]


def clean_geometry(model: FileModel, remarks: Remarks) -> Geometry:
    require_sound(model)
    points = clean_points(model, remarks)
    supports = placed_supports(model, points)
    pieces, sloping = classify(model, points, remarks)
    plates = classify_plates(model, points, remarks)
    levels = find_levels(model, points, pieces, plates, remarks)
    stairs = flights(sloping, pieces, plates, points, levels, remarks)
    if not (model.as_solved and (walls := walls_as_given(plates, points))):
        walls, spandrels = find_walls(plates, points, pieces, levels, set(supports), remarks)
        pieces += spandrels
    pieces, walls = split(pieces, walls, points, set(supports))
    walls = with_footings(
        model, with_diagonals(walls, pieces, points), points, supports, remarks.base
    )

    bare = columns_without_beams(pieces, walls, plates, points, levels)
    columns = (piece for piece in pieces if piece.kind == "column")
    tied = {each.end for each in columns if points.at[each.end][2] == levels.floors[-1]}
    if model.program == "STAAD.Pro" or not plates.level.any():
        # Such a rigid floor takes in every joint at its level.
        rigid = levels.declared or (() if any(p.kind == "beam" for p in pieces) else levels.floors)
        tied |= {p.end for p in pieces if p.kind == "column" and points.at[p.end][2] in rigid}
    if model.as_solved:
        tied.update(range(len(points.at)))
    footed = {joint for wall in walls for joint in wall.along_foot}
    spans = join(pieces, walls, points, {*bare, *tied, *(supports.keys() - footed)}, remarks)
    require_beams(bare, spans, remarks)
    if model.program == "STAAD.Pro":
        _note_new_joints(spans, remarks)

    met = {end for span in spans for end in (span.start, span.end)}
    met.update(joint for wall in walls for joint in (*wall.feet, *wall.heads))
    met.update(_wall_crossings(walls))
    under_walls(supports, walls, met)
    met.update(supports)
    walls = [
        replace(
            wall,
            along_foot=tuple(joint for joint in wall.along_foot if joint in met),
            along_head=tuple(joint for joint in wall.along_head if joint in met),
        )
        for wall in walls
    ]
    spans, idle = frame_and_unsupported_spans(
        spans, walls, points, set(supports), levels.floors[-1], remarks
    )
    require_reached(spans, idle, walls, plates, points, levels, remarks)
    warn_of_gaps(spans, walls, points, set(supports), remarks)
    if not model.as_solved:
        note_free_column_tops(spans, walls, points, levels, set(bare), remarks)
    require_one_tower(spans, walls, plates, points, levels, remarks)
    at = points.array()
    start, end = at[joints_of(spans).T]
    spans = [spans[each] for each in np.lexsort([*end.T, *start.T]).tolist()]
    walls.sort(key=lambda wall: [points.at[joint][::-1] for joint in wall.heads])
    found = Geometry(points, at, plates, levels, spans + idle + stairs, len(spans), walls, supports)
    require_on_frame(supports, found.joints, walls, plates, points, levels.floors, remarks)
    return found


def _wall_crossings(walls: list[Wall]) -> set[int]:
    heads = Counter(joint for wall in walls for joint in wall.along_head)
    feet = Counter(joint for wall in walls for joint in wall.along_foot)
    return {joint for counts in (heads, feet) for joint, count in counts.items() if count > 1}


def _note_new_joints(spans: list[Span], remarks: Remarks) -> None:
    first: dict[int, Span] = {}
    cut = [
        piece.member
        for span in spans
        for piece in span.pieces
        if piece.source != NO_SOURCE and first.setdefault(piece.source, span) is not span
    ]
    text = (
        "Something meets {} between the end joints. It is connected there, although STAAD.Pro "
        "connects a member only at its ends."
    )
    remarks.of_members("approximated", text, cut)
