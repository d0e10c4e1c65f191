"""A set of loads as gravity: evenly on the floors' cells, and the rest on beams and joints."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.models.cleaning.geometry import ON_WALL, Geometry
from seiscore.io.models.frame import PlacedLoad
from seiscore.io.models.loading.lumps import span_totals
from seiscore.io.models.loading.placing import LoadSet
from seiscore.io.models.loading.tributaries import Tributaries


@dataclass
class GravityLoads:
    """One kind of gravity load, on the floors' cells, on joints and on beams."""

    on_cells: dict[float, Floats] = field(default_factory=dict)  # kN on each cell of a floor
    on_joints: dict[int, float] = field(default_factory=lambda: defaultdict(float))
    # By span, start and end: the sizes there, as in `MemberLoad`.
    on_beams: dict[tuple[int, float, float], tuple[float, float]] = field(default_factory=dict)

    def add(self, span: int, start: float, end: float, first: float, last: float) -> None:
        key = (span, start and round(start, 12), end if end == 1 else round(end, 12))
        if start == end or key[1] < key[2]:
            before = self.on_beams.get(key, (0.0, 0.0))
            self.on_beams[key] = (before[0] + first, before[1] + last)


def gravity_of(load_set: LoadSet, tributaries: Tributaries) -> GravityLoads:
    found, geometry = GravityLoads(), tributaries.geometry
    for _, patches, kn_m2 in load_set.areas:
        kn, held = kn_m2 * patches.area, tributaries.in_cells(patches)
        if held.any():
            own = np.bincount(patches.cell[held], kn[held], len(geometry.framings[patches.z].cells))
            found.on_cells[patches.z] = found.on_cells.get(patches.z, 0.0) + own
        if not held.all():
            _on_edges(tributaries.edge_shares(patches).shares @ kn, patches.z, geometry, found)
    others = []
    for load in load_set.spans:
        if load.span < geometry.framed and geometry.spans[load.span].kind == "beam":
            found.add(*load[1:])
        else:
            others.append(load)
    points = [(point.at, point.kn) for point in load_set.points]
    for load, size in zip(others, span_totals(others, geometry)[0].tolist(), strict=True):
        span = geometry.spans[load.span]
        # A column hangs from its top, as its own weight does.
        ends = (span.end,) if span.kind == "column" else (span.start, span.end)
        points += [(geometry.points.at[end], size / len(ends)) for end in ends]
    for at, size in points:
        if isinstance(bearer := tributaries.bearer(at), tuple):
            found.add(bearer[0], bearer[1], bearer[1], size, size)
        else:
            found.on_joints[bearer] += size
    return found


def _on_edges(kn: Floats, z: float, geometry: Geometry, found: GravityLoads) -> None:
    framing = geometry.framings.get(z)
    for each in np.flatnonzero(kn).tolist():
        if framing is None:
            found.on_joints[geometry.joints[each]] += kn[each]
        elif framing.span[each] == ON_WALL:
            for joint in framing.ends[each].tolist():
                found.on_joints[joint] += kn[each] / 2
        else:
            start, end = geometry.at[framing.ends[each]]
            kn_m = float(kn[each] / np.linalg.norm(end - start))
            found.add(int(framing.span[each]), 0.0, 1.0, kn_m, kn_m)


def placed_loads(
    kind: Literal["dead", "imposed"],
    gravity: GravityLoads,
    geometry: Geometry,
    number: dict[int, int],
) -> Iterator[PlacedLoad]:
    for joint, kn in sorted((number[place], float(kn)) for place, kn in gravity.on_joints.items()):
        if kn:
            yield PlacedLoad(kind, True, joint, (kn, kn))
    spans = (index for index, span in enumerate(geometry.spans) if span.kind == "beam")
    beam = {span: place for place, span in enumerate(spans)}
    loads: list[PlacedLoad] = []
    for (span, start, end), size in sorted(gravity.on_beams.items()):
        last = loads[-1] if loads and start else None
        even = size[0] == size[1] and start < end
        follows = last and last.between[0] < last.between[1] == start
        if last and follows and even and (last.place, last.size) == (beam[span], size):
            loads[-1] = replace(last, between=(last.between[0], end))
        elif any(size):
            loads.append(PlacedLoad(kind, False, beam[span], size, (start, end)))
    yield from loads
