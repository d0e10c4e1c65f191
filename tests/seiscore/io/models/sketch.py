"""Small models drawn by their coordinates. Each thing has a line of its own, and that as a name."""

from itertools import count, pairwise, product
from math import inf

import numpy as np

from seiscore.io.models.clean_model import clean_model
from seiscore.io.models.file_model import (
    FileMaterial,
    FileModel,
    Joint,
    LoadCase,
    Member,
    Plate,
    Section,
    SelfWeight,
    Support,
    Weights,
)

CONCRETE = FileMaterial("M25", 1, 25e6, 25e6 / 2.4, 25.0)
COLUMN = Section("C", 2, 0.4, 0.4, CONCRETE)  # 4 kN/m
BEAM = Section("B", 3, 0.4, 0.3, CONCRETE)  # 3 kN/m
FIXED = (inf,) * 6
EVERYWHERE = ((-inf, inf),) * 3
OWN = SelfWeight(9001, 1.0)
PINNED_ENDS = ((False, True, True),) * 2


class Sketch:
    def __init__(self):
        self.joints, self.members, self.plates, self.supports = [], [], [], []
        self.places, self.lines = {}, count(10)

    def joint(self, at, anew=False):
        at = tuple(round(float(each), 9) for each in at)
        if anew or at not in self.places:
            line = next(self.lines)
            self.places[at] = len(self.joints)
            self.joints.append(Joint(str(line), line, at))
        return self.places[at]

    def member(self, start, end, section=None, pieces=1, **more):
        """The places of its pieces."""
        section = section or (BEAM if start[2] == end[2] else COLUMN)
        for a, b in pairwise(np.linspace(start, end, pieces + 1)):
            ends, line = (self.joint(a), self.joint(b)), next(self.lines)
            self.members.append(Member(str(line), line, ends, section, **more))
        return list(range(len(self.members) - pieces, len(self.members)))

    def plate(self, *corners, thickness=0.2, material=CONCRETE, **more):
        corners, line = tuple(map(self.joint, corners)), next(self.lines)
        self.plates.append(Plate(str(line), line, corners, thickness, material, **more))
        return len(self.plates) - 1

    def mesh(self, origin, one, two, pieces=(1, 1), skip=(), **more):
        origin, one, two = np.array(origin), np.divide(one, pieces[0]), np.divide(two, pieces[1])
        return [
            self.plate(
                *(
                    origin + (i + a) * one + (j + b) * two
                    for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))
                ),
                **more,
            )
            for i, j in product(range(pieces[0]), range(pieces[1]))
            if (i, j) not in skip
        ]

    def support(self, at, stiffness=FIXED):
        self.supports.append(Support(next(self.lines), self.joint(at), stiffness))

    def beams(self, xs, ys, z, pieces=1):
        lines = [((a, y, z), (b, y, z)) for y in ys for a, b in pairwise(xs)]
        lines += [((x, a, z), (x, b, z)) for x in xs for a, b in pairwise(ys)]
        return [each for ends in lines for each in self.member(*ends, pieces=pieces)]

    def slabs(self, xs, ys, z, pieces=1):
        return [
            plate
            for (a, b), (c, d) in product(pairwise(xs), pairwise(ys))
            for plate in self.mesh((a, c, z), (b - a, 0, 0), (0, d - c, 0), (pieces, pieces))
        ]

    def frame(self, xs=(0, 4, 10), ys=(0, 5), zs=(0, 3, 6), slabs=True, pieces=1, held=True):
        """By default 50 m2 on six columns: a floor has 35 m of beam and a storey 18 m of column."""
        for x, y in product(xs, ys):
            if held:
                self.support((x, y, zs[0]))
            for low, high in pairwise(zs):
                self.member((x, y, low), (x, y, high), pieces=pieces)
        for z in zs[1:]:
            self.beams(xs, ys, z, pieces)
            if slabs:
                self.slabs(xs, ys, z, pieces)
        return self

    def model(self, dead=(OWN,), imposed=(), weights=(OWN,), program="STAAD.Pro", **more):
        given = (("dead", 9100, dead), ("imposed", 9200, imposed))
        return FileModel(
            program,
            "sketch",
            tuple(self.joints),
            tuple(self.members),
            tuple(self.plates),
            tuple(self.supports),
            tuple(LoadCase(kind, line, kind, tuple(own)) for kind, line, own in given if own),
            None if weights is None else Weights(9000, tuple(weights), True),
            **more,
        )

    def clean_model(self, **more):
        return clean_model(self.model(**more))


def remark(frame, words):
    """The one remark that has these words."""
    (found,) = [each for each in frame.remarks if words in each.text]
    return found


def warnings_of(frame):
    return [each.text for each in frame.remarks if each.kind == "warning"]


def places(frame, joints):
    return [tuple(frame.points[joint].tolist()) for joint in joints]
