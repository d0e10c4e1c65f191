"""A list of the file's loads, each placed on the cleaned geometry."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import dist
from typing import NamedTuple

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.io.models.cleaning.geometry import Geometry
from seiscore.io.models.cleaning.members import NO_SOURCE, Piece
from seiscore.io.models.cleaning.points import SNAP_M
from seiscore.io.models.file_model import (
    FileModel,
    FloorLoad,
    JointLoad,
    Load,
    MemberLoad,
    PlateLoad,
    SelfWeight,
    Xyz,
)
from seiscore.io.models.loading.patches import Patches, cut_along_beams

# What a load is, in the take-off.
SLAB, AREA, MEMBER, JOINT, OTHER = "slab", "floor loads", "member loads", "joint loads", "other"


class OnArea(NamedTuple):
    name: str
    patches: Patches
    kn_m2: Floats  # (patch,)


class OnSpan(NamedTuple):
    """A load along a span from its start, as a `MemberLoad` is."""

    name: str
    span: int
    start: float
    end: float
    first: float
    last: float


class OnPoint(NamedTuple):
    name: str
    at: Xyz
    kn: float
    polar_kn_m2: float = 0.0


@dataclass
class LoadSet:
    """A list of loads, placed on the cleaned geometry."""

    own: float = 0.0  # how many times the frame's own weight counts
    areas: list[OnArea] = field(default_factory=list)
    spans: list[OnSpan] = field(default_factory=list)
    points: list[OnPoint] = field(default_factory=list)


@dataclass
class LoadPlacer:
    model: FileModel
    geometry: Geometry
    base: float
    _ranges: dict[tuple, list[Patches]] = field(default_factory=dict)
    _loops: dict[tuple[float, bytes], Patches] = field(default_factory=dict)

    @cached_property
    def slabs(self) -> list[tuple[Patches, Ints]]:
        """Return the level plates of each level, and the plate of each patch."""
        plates = self.geometry.plates
        found: list[tuple[Patches, Ints]] = []
        for z in np.unique(plates.low[plates.level]).tolist():
            own = np.flatnonzero(plates.level & (plates.low == z))
            patches = cut_along_beams(plates.plan[own], z, self.geometry.framings.get(z))
            found.append((patches, own[patches.source]))
        return found

    def place(self, loads: Iterable[Load]) -> LoadSet:
        found, plates, points = LoadSet(), self.geometry.plates, self.geometry.points
        on_members, on_plates = np.zeros(len(self.model.members)), np.zeros(len(plates.plates))
        pressure = np.zeros(len(on_plates))
        for load in loads:
            if isinstance(load, MemberLoad):
                self._on_member(load, found)
            elif isinstance(load, PlateLoad):
                pressure[load.plate] += load.kn_m2
            elif isinstance(load, JointLoad):
                found.points.append(OnPoint(JOINT, self._at(load.joint), load.kn, load.polar_kn_m2))
            elif isinstance(load, FloorLoad):
                for patches in self.loaded_by(load):
                    found.areas.append(
                        OnArea(AREA, patches, np.full(len(patches.area), load.kn_m2))
                    )
            elif isinstance(load, SelfWeight):
                for each, which in (on_members, load.members), (on_plates, load.plates):
                    each[slice(None) if which is None else list(which)] += load.factor
        walls = plates.upright & plates.solid
        counted = Counter([*on_members.tolist(), *on_plates[walls].tolist()])
        found.own = max(counted, key=lambda times: (counted[times], times), default=0.0)
        # The frame's own weight counts alike throughout, so any difference becomes a load.
        framed = self.geometry.framed
        if len(counted) > 1 or framed < len(self.geometry.spans):
            for source, own in self._pieces.items():
                for span, piece, start, end in own:
                    times = found.own if source == NO_SOURCE else on_members[source]
                    if kn_m := (times - found.own * (span < framed)) * piece.member.weight_kn_m:
                        found.spans.append(OnSpan(OTHER, span, start, end, kn_m, kn_m))
        weight = (on_plates - found.own * walls) * plates.own_kn_m2
        for name, kn_m2 in (SLAB, weight), (AREA, pressure):
            found.areas += [
                OnArea(name, p, kn_m2[own]) for p, own in self.slabs if kn_m2[own].any()
            ]
        kn = (weight + pressure) * plates.area * ~plates.level * ~plates.opening
        for plate in np.flatnonzero(kn):
            corners = plates.corners[slice(*np.searchsorted(plates.owner, [plate, plate + 1]))]
            found.points += [
                OnPoint(OTHER, points.at[c], kn[plate] / len(corners)) for c in corners
            ]
        return found

    def loaded_by(self, load: FloorLoad) -> list[Patches]:
        """Return the closed loops of the file's beams within the load's ranges, by level."""
        if (key := (load.ranges, load.members)) not in self._ranges:
            self._ranges[key] = self._within(load)
        return self._ranges[key]

    def _within(self, load: FloorLoad) -> list[Patches]:
        source, ends, low, high = self._beams
        ranges = np.sort(np.array(load.ranges), axis=1)
        within = ((low >= ranges[:, 0] - SNAP_M) & (high <= ranges[:, 1] + SNAP_M)).all(axis=1)
        if load.members is not None:
            within &= np.isin(source, load.members)
        at, ends, found = self.geometry.at, ends[within], []
        for z in np.unique(heights := at[ends[:, 0], 2]).tolist():
            own = ends[heights == z]
            if (key := (z, own.tobytes())) not in self._loops:
                shapes = self.geometry.loops(own)
                self._loops[key] = cut_along_beams(shapes, z, self.geometry.framings.get(z))
            found.append(self._loops[key])
        return [patches for patches in found if len(patches.area)]

    def _at(self, joint: int) -> Xyz:
        if (place := self.geometry.points.of[joint]) >= 0:
            return self.geometry.points.at[place]
        x, y, z = self.model.joints[joint].at
        floor = min(self.geometry.levels.floors, key=lambda floor: abs(floor + self.base - z))
        return x, y, floor if abs(floor + self.base - z) <= SNAP_M else z - self.base

    @cached_property
    def _pieces(self) -> dict[int, list[tuple[int, Piece, float, float]]]:
        """Return for each of the file's members its pieces, with their spans and places on them."""
        at, found = self.geometry.points.at, defaultdict(list)
        for index, span in enumerate(self.geometry.spans):
            if len(span.pieces) == 1:
                found[span.pieces[0].source].append((index, span.pieces[0], 0.0, 1.0))
                continue
            origin, length = at[span.start], dist(at[span.start], at[span.end])
            for piece in span.pieces:
                start, end = (dist(origin, at[each]) / length for each in (piece.start, piece.end))
                found[piece.source].append((index, piece, start, end))
        return found

    @cached_property
    def _beams(self) -> tuple[Ints, Ints, Floats, Floats]:
        """Return each piece of beam's member, its ends, and its bounds as the file has them."""
        rows = [
            (piece.source, piece.start, piece.end, *self.model.members[piece.source].ends)
            for span in self.geometry.spans
            for piece in span.pieces
            if span.kind == "beam" and piece.source != NO_SOURCE
        ]
        table = np.array(rows, dtype=np.intp).reshape(-1, 5)
        at = self.geometry.at[table[:, 1:3]]
        at[..., 2] = np.array([joint.at[2] for joint in self.model.joints])[table[:, 3:]]
        return table[:, 0], table[:, 1:3], at.min(axis=1), at.max(axis=1)

    def _on_member(self, load: MemberLoad, found: LoadSet) -> None:
        own = self._pieces.get(load.member, [])
        (start, end), (first, last) = load.between, load.kn_m
        if first == last and (start, end) == (0, 1):
            found.spans += [
                OnSpan(MEMBER, span, near, far, first, last) for span, _, near, far in own
            ]
            return
        if start > end:
            start, end, first, last = end, start, last, first
        if start == end:
            first, start = load.kn_m[0], min(max(start, 0.0), 1.0)
            if not own:
                at = self._at(self.model.members[load.member].ends[0])
                found.points.append(OnPoint(MEMBER, at, first))
        for span, piece, near, far in own:
            a, b = piece.between
            scale = (far - near) / (b - a)
            if load.between[0] == load.between[1]:
                if min(a, b) - 1e-12 <= start <= max(a, b) + 1e-12:
                    place = min(max(near + (start - a) * scale, 0.0), 1.0)
                    found.spans.append(OnSpan(MEMBER, span, place, place, first, first))
                    return
            elif (high := min(end, max(a, b))) - (low := max(start, min(a, b))) > 1e-12:
                t, u = (low, high) if a < b else (high, low)
                slope = (last - first) / (end - start)
                places = near + (t - a) * scale, near + (u - a) * scale
                sizes = first + slope * (t - start), first + slope * (u - start)
                found.spans.append(OnSpan(MEMBER, span, *places, *sizes))
