"""A set of loads as seismic weights, each with its centre and its spread about that."""

from collections import defaultdict

import numpy as np
import shapely

from seiscore.arrays import Floats, Ints
from seiscore.codes.is1893.common import imposed_share
from seiscore.io.models.cleaning.geometry import Geometry
from seiscore.io.models.cleaning.points import MEET_M
from seiscore.io.models.frame import LumpedWeights
from seiscore.io.models.loading.patches import OUTSIDE
from seiscore.io.models.loading.placing import LoadSet, OnArea, OnSpan

IMPOSED = "imposed"


def lumps_of(load_set: LoadSet, geometry: Geometry) -> tuple[LumpedWeights, ...]:
    rows: dict[str, list[Floats]] = defaultdict(
        list
    )  # each (lump, 5), as the fields of `LumpedWeights`
    for name, patches, kn_m2 in load_set.areas:
        x, y, gyration = patches.spread
        z = np.full(len(x), patches.z)
        rows[name].append(np.column_stack([kn_m2 * patches.area, x, y, z, gyration]))
    for name in dict.fromkeys(load.name for load in load_set.spans):
        rows[name] += _along_spans([load for load in load_set.spans if load.name == name], geometry)
    held = {geometry.points.at[joint] for joint in geometry.supports}
    on_points = defaultdict(list)
    for name, at, kn, polar in load_set.points:
        if kn:
            on_points[name].append((kn, at[0], at[1], 0.0 if at in held else at[2], polar / kn))
    for name, own in on_points.items():
        rows[name].append(np.array(own))
    found = []
    for name, parts in rows.items():
        table = np.vstack(parts)
        if len(table := table[table[:, 0] != 0]):
            table[:, 3] = table[:, 3].clip(0, geometry.levels.floors[-1])
            found.append(LumpedWeights(name, *table.T.copy()))
    return tuple(found)


def span_totals(loads: list[OnSpan], geometry: Geometry) -> tuple[Floats, Floats]:
    """Return each load in kN, and its span's ends (load, 2, 3)."""
    joints, (start, end, first, last) = _table(loads, geometry)
    ends = geometry.at[joints]
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    return np.where(start == end, first, (first + last) / 2 * (end - start) * length), ends


def _table(loads: list[OnSpan], geometry: Geometry) -> tuple[Ints, Floats]:
    """Return the joints (load, 2) of each one's span, and its last four fields (4, load)."""
    table = np.array(list(zip(*loads, strict=True))[1:]).reshape(5, -1)
    return geometry.ends[table[0].astype(np.intp)], table[1:]


def _along_spans(loads: list[OnSpan], geometry: Geometry) -> list[Floats]:
    joints, (start, end, first, last) = _table(loads, geometry)
    ends, held = geometry.at[joints], np.isin(joints, list(geometry.supports))
    step = ends[:, 1] - ends[:, 0]
    reach = (end - start) * np.linalg.norm(step, axis=1)
    level = step[:, 2] == 0
    heights = ends[:, :, 2] * ~held
    found = []
    # A trapezoid is two triangles, each with its centre a third of the way from its peak.
    for peak, third in (first, 1 / 3), (last, 2 / 3):
        kn = peak * np.where(start == end, 1.0, reach) / 2
        share = start + (end - start) * third
        x, y, z = (ends[:, 0] + share[:, None] * step).T
        found.append(np.column_stack([kn, x, y, z * ~held.all(axis=1), reach**2 / 18])[level])
        # What stands in a storey goes to its ends by the lever rule.
        for side, part in enumerate((1 - share, share)):
            rows = np.column_stack([kn * part, ends[:, side, :2], heights[:, side], 0 * kn])
            found.append(rows[~level])
    return found


def seismic_share(imposed: LoadSet, geometry: Geometry) -> LoadSet:
    """Return the part of the imposed loads that IS 1893 counts, which on a roof is none."""
    cover = _cover(geometry)

    def indoors(x: Floats | float, y: Floats | float, z: float) -> Floats:
        above = cover[int(np.searchsorted(geometry.levels.floors, z + MEET_M))]
        return np.asarray(shapely.intersects_xy(above, x, y), dtype=float)

    on_cells: dict[float, Floats] = {}
    for _, patches, kn_m2 in imposed.areas:
        if (inside := patches.cell != OUTSIDE).any():
            areas = shapely.area(geometry.framings[patches.z].cells)
            kn = np.bincount(patches.cell[inside], (kn_m2 * patches.area)[inside], len(areas))
            on_cells[patches.z] = on_cells.get(patches.z, 0.0) + kn / areas
    found = LoadSet()
    for _, patches, kn_m2 in imposed.areas:
        size = np.maximum(kn_m2, np.append(on_cells.get(patches.z, []), 0.0)[patches.cell])
        x, y = shapely.get_coordinates(shapely.point_on_surface(patches.shapes)).T
        share = imposed_share(size.round(6)) * indoors(x, y, patches.z)
        found.areas.append(OnArea(IMPOSED, patches, kn_m2 * share))
    # A load on a line or a point does not say how heavy the floor's is.
    least = float(imposed_share(np.zeros(1))[0])
    for load, ends in zip(imposed.spans, span_totals(imposed.spans, geometry)[1], strict=True):
        part = least * float(indoors(*ends.mean(axis=0)))
        first, last = load.first * part, load.last * part
        found.spans.append(load._replace(name=IMPOSED, first=first, last=last))
    for point in imposed.points:
        found.points.append(
            point._replace(name=IMPOSED, kn=float(point.kn * least * indoors(*point.at)))
        )
    return found


def _cover(geometry: Geometry) -> list[shapely.Geometry]:
    """Return the plan of each floor together with those above it, and last an empty one."""
    plates, cover = geometry.plates, [shapely.Polygon()]
    for z in reversed(geometry.levels.floors):
        shapes = list(plates.plan[plates.level & (plates.low == z)])
        if framing := geometry.framings.get(z):
            shapes += [*framing.cells, *shapely.linestrings(geometry.at[framing.ends, :2])]
        own = shapely.buffer(shapely.union_all(shapes), MEET_M, quad_segs=1)
        cover.append(shapely.union(cover[-1], own))
    shapely.prepare(cover)
    return cover[::-1]
