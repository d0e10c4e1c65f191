"""A frame in the order and the senses that a building's description expects."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.io.models.file_model import Member
from seiscore.io.models.frame import Frame, PlacedLoad, Wall
from seiscore.model.topology import Words

_TIE = 1e-9


def oriented(frame: Frame) -> Frame:
    """Return it with beams and walls running toward +x or +y, and columns turned by up to 45°."""
    beams_back, walls_back = (
        _runs_back(frame.points, pairs).tolist()
        for pairs in (ends_of(frame.beams), [wall.heads for wall in frame.walls])
    )
    beams = (_reversed(b) if back else b for b, back in zip(frame.beams, beams_back, strict=True))
    walls = (
        replace(wall, feet=wall.feet[::-1], heads=wall.heads[::-1]) if back else wall
        for wall, back in zip(frame.walls, walls_back, strict=True)
    )

    def load(each: PlacedLoad) -> PlacedLoad:
        if each.on_joint or not beams_back[each.place]:
            return each
        start, end = each.between
        return replace(each, size=each.size[::-1], between=(1 - end, 1 - start))

    columns, loads = tuple(map(_within_45_degrees, frame.columns)), tuple(map(load, frame.loads))
    return replace(frame, columns=columns, beams=tuple(beams), walls=tuple(walls), loads=loads)


def ends_of(members: Sequence[Member]) -> Ints:
    """Return the joints (member, start or end)."""
    return np.array([member.ends for member in members], dtype=np.intp).reshape(-1, 2)


def names_of(members: Sequence[Member | Wall]) -> Words:
    return np.array([member.name for member in members], dtype=str)


def along_of(run: Floats) -> Words:
    """Return whichever of x and y is nearer to each direction (item, x or y)."""
    return np.where(np.abs(run[:, 0]) >= np.abs(run[:, 1]) - _TIE, "x", "y")


def _runs_back(points: Floats, pairs: Any) -> Any:
    start, end = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    run = points[end] - points[start]
    return np.where(along_of(run) == "x", run[:, 0], run[:, 1]) < 0


def _reversed(beam: Member) -> Member:
    ends, released, rigid = beam.ends[::-1], beam.released[::-1], beam.rigid_ends[::-1]
    return replace(beam, ends=ends, released=released, rigid_ends=rigid)


def _within_45_degrees(column: Member) -> Member:
    """Return the column with its axis 1 the one nearer to x, as the tables have it."""
    turns = round(column.angle_deg / 90)
    column = replace(column, angle_deg=column.angle_deg - 90 * turns) if turns else column
    return column.turned() if turns % 2 else column
