"""What lies in the floors of a grid: beams, slab panels, secondary beams and balconies.

A span is a beam from support to support. Secondary beams cut the spans that carry them in pieces.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, Ints, across
from seiscore.model.grid.builder import GridBuilder, numbered
from seiscore.model.grid.choices import Balconies, SecondaryBeams
from seiscore.model.grid.plan import BayMask, count_beside, ends
from seiscore.model.grid.shapes import SIDES
from seiscore.model.topology import NONE, MemberList, Slabs


class FloorFraming:
    """The beams and slabs of a grid.

    `span` numbers the main spans of each direction, and `parapets` lists the spans on the open
    edges of roofs and balconies.
    """

    def __init__(self, builder: GridBuilder) -> None:
        self.builder, self.plan = builder, builder.plan
        self.span: dict[Direction, Ints] = {}
        self._spans: list[MemberList] = []
        # The spans that are cut, and at which joints.
        self._stations: tuple[Ints, Ints] | None = None
        for d in DIRECTIONS:
            present = builder.by_level(self.plan.beams[d])
            role = np.where(builder.by_level(self.plan.outer_beams[d]), "edge", "interior")
            role[: builder.plinths] = "plinth"
            start, end = (joints[present] for joints in ends(builder.top, d))
            first = self._add_spans(d, role[present], start, end)[:1]
            self.span[d] = numbered(present, int(first[0]) if len(first) else 0)
        self.parapets = np.concatenate(
            [
                self._on_floors(self.span[d])[outer & (self.plan.beside(self.plan.roof, d) > 0)]
                for d, outer in self.plan.outer_beams.items()
            ]
        )
        self.slabs = self._strips() if self.plan.plane else self._bays()

    @property
    def spans(self) -> MemberList:
        return MemberList.joined(self._spans)

    def beams(self, spans: MemberList) -> MemberList:
        """Return the members that the spans are made of."""
        if self._stations is None:
            return spans
        cut, stations = self._stations
        count = np.ones(len(spans), dtype=int)
        count[cut] = stations.shape[1] - 1
        whole = np.repeat(np.arange(len(spans)), count)
        pieces, inner = spans[whole], count[whole] > 1
        piece = np.arange(len(whole)) - np.searchsorted(whole, whole)
        pieces.start[inner], pieces.end[inner] = stations[:, :-1].ravel(), stations[:, 1:].ravel()
        pieces.released[piece > 0, 0] = pieces.released[piece < count[whole] - 1, 1] = False
        return replace(pieces, piece=pieces.piece + piece)

    def add_secondary_beams(self, secondary: SecondaryBeams, walls: BayMask) -> None:
        builder, along, bays = self.builder, secondary.along, secondary.count + 1
        carrying = across(along)
        present = self.plan.beams[carrying]
        start, end = (self._on_floors(each)[present] for each in ends(builder.top, carrying))
        inner = [
            builder.add_joints(builder.partway(start, end, n / bays), start) for n in range(1, bays)
        ]
        walled = walls[carrying][present]
        for joints in inner:
            builder.link_rigidly(joints[walled], start[walled])
        stations = np.column_stack([start, *inner, end])
        self._stations = self._on_floors(self.span[carrying])[present], stations

        # For each bay, the joints along the carrying beam at its near side, and at its far side.
        near, far = (stations[row[self.plan.cover]] for row in ends(numbered(present), along))
        whole, labels = self.slabs, {"line_x": self.slabs.line_x, "line_y": self.slabs.line_y}
        added = [
            self._add_spans(along, "secondary", near[:, n], far[:, n], piece=n - 1, **labels)
            for n in range(1, bays)
        ]
        # The two sides of a bay that run along the secondary beams, in the order of the stations.
        first, last = (3, 1) if along == "y" else (0, 2)
        between = [whole.sides[:, first], *added, whole.sides[:, last]]
        panels = []
        for n in range(bays):
            sides = whole.sides.copy()
            sides[:, first], sides[:, last] = between[n], between[n + 1]
            corners = np.column_stack([near[:, n], near[:, n + 1], far[:, n + 1], far[:, n]])
            corners = corners if along == "y" else corners[:, [0, 3, 2, 1]]
            panels.append(replace(whole, piece=whole.piece + n, corners=corners, sides=sides))
        self.slabs = Slabs.joined(panels)

    def add_balconies(self, balconies: Balconies, side: str) -> int:
        """Add balconies on a side's outermost line, beside each indoor bay. Return how many."""
        builder, plan = self.builder, self.plan
        out, far = SIDES[side]
        along = across(out)
        indoors = plan.cover & ~plan.roof
        indoors[: plan.partial_floors] = False
        rows = np.asarray(plan.cover.any(axis=1 + (out == "x")))
        outermost = rows.shape[1] - rows[:, ::-1].argmax(axis=1) if far else rows.argmax(axis=1)
        on_line = np.arange(rows.shape[1] + 1) == outermost[:, None]
        on_line = on_line[:, :, None] if out == "x" else on_line[:, None, :]
        edge: Bools = (plan.beside(indoors, along) > 0) & on_line
        if not edge.any():
            return 0

        borne = count_beside(edge, along)
        roots = self._on_floors(builder.top)[borne > 0]
        x, y, z = builder.points[roots]
        reach = balconies.depth * (1 if far else -1)
        tips = builder.add_joints((x + reach, y, z) if out == "x" else (x, y + reach, z), roots)
        piece = int(out == "x")  # tells apart two balconies that start at one corner
        arm_ends = (roots, tips) if far else (tips, roots)
        arms = self._add_spans(out, "balcony", *arm_ends, piece=piece)
        one, other = (each[edge] for each in ends(numbered(borne > 0), along))
        rim = self._add_spans(along, "balcony", tips[one], tips[other], piece=piece)
        self.parapets = np.concatenate([self.parapets, rim, arms[borne[borne > 0] == 1]])

        corners = np.column_stack([roots[one], roots[other], tips[other], tips[one]])
        wall = self._on_floors(self.span[along])[edge]
        sides = np.column_stack([wall, arms[other], rim, arms[one]])
        # Turned so that, as in a bay, corner 0 is nearest the origin and side 0 runs along x.
        order = {"back": 0, "front": 1, "right": 2, "left": 3}[side]
        corners = corners[:, [[0, 1, 2, 3], [3, 2, 1, 0], [0, 3, 2, 1], [3, 0, 1, 2]][order]]
        sides = sides[:, [[0, 1, 2, 3], [2, 1, 0, 3], [3, 2, 1, 0], [3, 0, 1, 2]][order]]
        posts = self._on_floors(builder.post)[borne > 0]
        added = Slabs.of(
            **builder.joints.labels(roots[one]),
            role="balcony",
            piece=piece,
            roof=False,
            spanning=True,
            corners=corners,
            sides=sides,
            bearers=np.column_stack([posts[one], posts[other]]).repeat(2, axis=1),
        )
        self.slabs = Slabs.joined([self.slabs, added])
        return len(added)

    def _on_floors(self, by_level: Ints) -> Ints:
        return by_level[self.builder.plinths :]

    def _add_spans(self, along: Direction, role: Any, start: Ints, end: Ints, **own: Any) -> Ints:
        labels = self.builder.joints.labels(start)
        whole = sum(map(len, self._spans)) + np.arange(len(start))
        rows = {"kind": "beam", "along": along, "role": role, "start": start, "end": end}
        self._spans.append(MemberList.of(**rows | labels | own, whole=whole))
        return whole

    def _bays(self) -> Slabs:
        def at_corners(numbers: Ints) -> Ints:
            (a, d), (b, c) = (ends(each, "y") for each in ends(self._on_floors(numbers), "x"))
            return np.column_stack([each[self.plan.cover] for each in (a, b, c, d)])

        front, back = ends(self._on_floors(self.span["x"]), "y")
        left, right = ends(self._on_floors(self.span["y"]), "x")
        sides = np.column_stack([each[self.plan.cover] for each in (front, right, back, left)])
        builder = self.builder
        return self._slabs("bay", at_corners(builder.top), sides, at_corners(builder.post))

    def _strips(self) -> Slabs:
        """Return a plane frame's floors, which lie evenly on its two sides."""
        builder, cover, width = self.builder, self.plan.cover, self.builder.grid.strip
        assert width is not None
        joints, posts = (
            [each[cover] for each in ends(self._on_floors(numbers), "x")]
            for numbers in (builder.top, builder.post)
        )
        corners = []
        for end, side in ((0, -0.5), (1, -0.5), (1, 0.5), (0, 0.5)):
            x, y, z = builder.points[joints[end]]
            corners.append(builder.add_joints((x, y + side * width, z), joints[end]))
        sides = np.full((len(joints[0]), 4), NONE)
        sides[:, 0] = self._on_floors(self.span["x"])[cover]
        return self._slabs("strip", np.column_stack(corners), sides, np.column_stack(posts * 2))

    def _slabs(self, role: str, corners: Ints, sides: Ints, bearers: Ints) -> Slabs:
        floor, line_x, line_y = np.nonzero(self.plan.cover)
        return Slabs.of(
            floor=floor,
            line_x=line_x,
            line_y=line_y,
            role=role,
            piece=0,
            roof=self.plan.roof[self.plan.cover],
            spanning=True,
            corners=corners,
            sides=sides,
            bearers=bearers,
        )
