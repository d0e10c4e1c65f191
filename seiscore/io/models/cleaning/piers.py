"""The wall of one plane, storey by storey: piers where it is solid, and spandrels between."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

import numpy as np
import shapely

from seiscore.arrays import Floats
from seiscore.io.models.cleaning.elevations import Elevation
from seiscore.io.models.cleaning.members import Piece
from seiscore.io.models.cleaning.plates import NO_AREA_M2
from seiscore.io.models.cleaning.points import MEET_M, SNAP_M, DistinctPoints
from seiscore.io.models.file_model import Joint, Member, Modifiers, Plate, Section
from seiscore.io.models.frame import Wall
from seiscore.io.models.remarks import refusal

# A pier deforms for this share of its length past the edge of an opening. Shell models set it.
INTO_JOINT = 0.25
MEMBRANE = 1e-3  # the least factor on bending out of plane, which keeps its joints from turning
MOST_RIGID = 0.8  # of a pier's height
SMALL_OPENING = 0.05  # the share of a storey's wall that openings may take and leave it one pier


@dataclass(frozen=True, slots=True)
class _Strip:
    """What a wall has in one storey, between two neighbouring upright edges."""

    start: float
    end: float
    areas: Floats  # of each of the elevation's kinds of plate
    feet: tuple[float, float] | None  # the levels of its lower corners, if it is solid to its head
    shape: shapely.Geometry


@dataclass
class WallParts:
    walls: list[Wall] = field(default_factory=list)
    spandrels: list[Piece] = field(default_factory=list)
    pierced: list[Wall] = field(default_factory=list)


def piers_and_spandrels(
    elevation: Elevation, cuts: list[float], held: Floats, points: DistinctPoints, found: WallParts
) -> None:
    """Add a wall's piers and spandrels to `found`.

    `cuts` are the levels between its storeys, and `held` (support, 2) the s and z of its supports.
    """
    _, bottom, _, top = elevation.whole.bounds
    # What goes to a beam at each level, between each two edges.
    spandrels: dict[tuple[float, float, float], Floats] = defaultdict(lambda: np.zeros(1))
    for low, high in pairwise([min(bottom, 0.0) - 1, *cuts, top + 1]):
        if high <= bottom or low >= top:
            continue
        strips = list(_strips(elevation, low, high, held))
        piers: list[list[_Strip]] = []
        for run in _runs(strips):
            if _nearly_solid(run, low, high):
                piers.append(run)
                continue
            for strip in run:
                if not strip.feet:
                    for z, share in _attached_levels(elevation, strip, low, high):
                        key = (z, strip.start, strip.end)
                        spandrels[key] = spandrels[key] + share * strip.areas
                elif piers and _continues(piers[-1][-1], strip):
                    piers[-1].append(strip)
                else:
                    piers.append([strip])
        for pier in piers:
            wall = _pier(elevation, pier, high, points)
            found.walls.append(replace(wall, rigid_ends=_rigid_ends(pier, strips, low, high)))
            if not all(strip.feet for strip in pier):
                found.pierced.append(found.walls[-1])
    found.spandrels += [
        _spandrel(elevation, *key, areas, points) for key, areas in sorted(spandrels.items())
    ]


def _strips(elevation: Elevation, low: float, high: float, held: Floats) -> Iterator[_Strip]:
    edges = elevation.edges
    boxes = shapely.box(edges[:-1], low, edges[1:], high)
    shapes = shapely.intersection(boxes, elevation.whole)
    areas = shapely.area(shapes)[:, None]
    if len(elevation.regions) > 1:
        areas = shapely.area(shapely.intersection(boxes[:, None], elevation.regions))
    for start, end, shape, own in zip(edges[:-1], edges[1:], shapes, areas, strict=True):
        if (area := own.sum()) <= NO_AREA_M2:
            continue
        feet = None
        if area >= (end - start) * (high - low) * (1 - 1e-9):
            feet = (low, low)
        elif len(held):  # on a hill it may start part-way up the storey
            s, z = shapely.get_coordinates(shape).T
            left, right = (z[np.abs(s - edge) <= SNAP_M].min(initial=high) for edge in (start, end))
            solid = area >= (end - start) * (high - (left + right) / 2) * (1 - 1e-6)
            lower = shapely.linestrings([(start, left), (end, right)])
            borne = shapely.dwithin(lower, shapely.points(held[held[:, 1] > low]), MEET_M).any()
            if solid and borne and max(left, right) < high:
                feet = (float(left), float(right))
        yield _Strip(float(start), float(end), own, feet, shape)


def _runs(strips: list[_Strip]) -> list[list[_Strip]]:
    """Return the strips in groups that have no gap between them."""
    gaps = np.cumsum([0, *(one.end != other.start for one, other in pairwise(strips))])
    return [
        [s for _, s in run] for _, run in groupby(zip(gaps, strips, strict=False), lambda p: p[0])
    ]


def _nearly_solid(run: list[_Strip], low: float, high: float) -> bool:
    if all(strip.feet for strip in run) or not run[0].feet == run[-1].feet == (low, low):
        return False
    gross = (run[-1].end - run[0].start) * (high - low)
    return bool(sum(strip.areas.sum() for strip in run) >= (1 - SMALL_OPENING) * gross)


def _continues(one: _Strip, other: _Strip) -> bool:
    if not (one.feet and other.feet) or one.end != other.start or one.feet[1] != other.feet[0]:
        return False
    slopes = [np.diff(s.feet or ())[0] / (s.end - s.start) for s in (one, other)]
    return bool(abs(slopes[0] - slopes[1]) < 1e-3 and one.areas.argmax() == other.areas.argmax())


def _attached_levels(
    elevation: Elevation, strip: _Strip, low: float, high: float
) -> Iterator[tuple[float, float]]:
    """Yield the level that each part of a strip is attached to, and that part's share of it."""
    for part in shapely.get_parts(strip.shape):
        if part.area > NO_AREA_M2:
            _, bottom, _, top = part.bounds
            if top < high and bottom > low:
                why = (
                    "is in a wall that reaches neither the floor above it nor the one below. "
                    "Take the wall from floor to floor, or give its weight as a load."
                )
                raise refusal("plate", [elevation.first_in(*part.bounds)], why)
            yield (high if top == high else low), part.area / strip.shape.area


def _rigid_ends(
    pier: list[_Strip], strips: list[_Strip], low: float, high: float
) -> tuple[float, float]:
    """Return the lengths at a pier's foot and head that the spandrels beside it hold rigid."""
    start, end = pier[0].start, pier[-1].end
    depths = np.zeros(2)
    for strip in strips:
        if not strip.feet and (strip.end == start or strip.start == end):
            own = np.zeros(2)
            for part in shapely.get_parts(strip.shape):
                own[int(part.bounds[3] == high)] += part.area / (strip.end - strip.start)
            depths = np.maximum(depths, own)
    held = (depths - INTO_JOINT * (end - start)).clip(0)
    room = MOST_RIGID * (high - max(pier[0].feet or (low,)))
    foot, head = (held * room / max(held.sum(), room)).round(9).tolist()
    return foot, head


def _blend(elevation: Elevation, areas: Floats, gross: float) -> tuple[Plate, float, float, float]:
    """Return the main kind of plate, the mean thickness, and factors on stiffness and weight."""
    main = elevation.kinds[int(areas.argmax())]
    thickness, stiffness, weight = main.thickness, main.in_plane_factor, main.weight_factor
    assert main.material
    if np.count_nonzero(areas > NO_AREA_M2) > 1:
        thickness = float(np.average([kind.thickness for kind in elevation.kinds], weights=areas))
    if main.material.weight_kn_m3:
        weight = float(areas @ elevation.kn_m2) / (gross * thickness * main.material.weight_kn_m3)
    return main, thickness, stiffness, round(float(weight), 12)


def _corner(elevation: Elevation, s: float, z: float, plate: Plate, points: DistinctPoints) -> int:
    at = (*elevation.place(s), z)
    return points.add(at, Joint(f"of {plate.name}", plate.line, at))


def _pier(elevation: Elevation, strips: list[_Strip], head: float, points: DistinctPoints) -> Wall:
    first, last = strips[0], strips[-1]
    assert first.feet and last.feet
    start, end, feet = first.start, last.end, (first.feet[0], last.feet[1])
    areas = np.sum([strip.areas for strip in strips], axis=0)
    main, thickness, stiffness, weight = _blend(
        elevation, areas, (end - start) * (head - sum(feet) / 2)
    )
    plate = elevation.first_in(start, min(feet), end, head)
    a, b, c, d = (
        _corner(elevation, s, z, plate, points)
        for s, z in zip((start, end) * 2, (*feet, head, head), strict=True)
    )
    assert main.material
    wall = Wall(plate.name, plate.line, (a, b), (c, d), thickness, main.material, stiffness, weight)
    bending = max(main.bending_factor * main.bends, MEMBRANE)
    return replace(wall, area_factor=stiffness, bending_factor=bending)


def _spandrel(
    elevation: Elevation, z: float, start: float, end: float, areas: Floats, points: DistinctPoints
) -> Piece:
    main, thickness, stiffness, weight = _blend(elevation, areas, areas.sum())
    depth = round(float(areas.sum()) / (end - start), 9)
    plate = elevation.first_in(start, z - depth, end, z + depth)
    assert main.material
    section = Section(
        f"{thickness:g} x {depth:g} spandrel", plate.line, depth, thickness, main.material
    )
    a, b = sorted(
        (_corner(elevation, s, z, plate, points) for s in (start, end)),
        key=lambda joint: points.at[joint],
    )
    factors = Modifiers(inertia_1=stiffness, weight=weight)
    return Piece("beam", Member(plate.name, plate.line, (a, b), section, factors=factors), a, b)
