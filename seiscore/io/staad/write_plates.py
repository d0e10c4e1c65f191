"""A model by STAAD's numbers, with its plates cut into pieces of three or four corners."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seiscore.io.models.file_model import FileModel, Member, Plate, Xyz
from seiscore.io.models.shapes import vector_area
from seiscore.io.staad.axes import between


class NumberedModel:
    """A model whose joints and members count from 1. The pieces of plate follow the members."""

    def __init__(self, model: FileModel) -> None:
        self.model = model
        self.members = list(enumerate(model.members, 1))
        self.pieces: list[tuple[int, Plate]] = []
        self.of_plate: list[range] = []
        for plate in model.plates:
            first = len(self.members) + len(self.pieces) + 1
            cut = [] if plate.opening else list(_pieces(model, plate.corners))
            self.pieces += enumerate((replace(plate, corners=each) for each in cut), first)
            self.of_plate.append(range(first, first + len(cut)))
        self.deforms_in_shear = any(
            math.isfinite(member.factors.shear_area) and not member.axial_only
            for member in model.members
        )

    def span(self, member: Member) -> Xyz:
        return between(*(self.model.joints[joint].at for joint in member.ends))


def _pieces(model: FileModel, corners: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Yield triangles cut off the corners, and then the convex piece of three or four left."""
    points = {joint: np.array(model.joints[joint].at) for joint in corners}
    ring = list(corners)
    normal = np.array(vector_area([model.joints[joint].at for joint in corners]))
    normal = normal / (np.linalg.norm(normal) or 1.0)

    def turn(a: int, b: int, c: int) -> float:
        return float(np.cross(points[b] - points[a], points[c] - points[b]) @ normal)

    def is_ear(a: int, b: int, c: int) -> bool:
        others = (p for p in ring if p not in (a, b, c))
        inside = (min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) > -1e-9 for p in others)
        return turn(a, b, c) > 0 and not any(inside)

    while len(ring) > 3:
        threes = [(ring[k - 1], ring[k], ring[(k + 1) % len(ring)]) for k in range(len(ring))]
        if straight := [b for a, b, c in threes if abs(turn(a, b, c)) < 1e-9]:
            ring.remove(straight[0])
        elif len(ring) == 4 and all(turn(*three) > 0 for three in threes):
            break
        else:
            ear = next((three for three in threes if is_ear(*three)), threes[0])
            ring.remove(ear[1])
            yield ear
    yield tuple(ring)
