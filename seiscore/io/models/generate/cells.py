"""The cells of a frame's floors: their edges, and the rectangles that stand for them in design."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.io.models.frame import Cell, Frame
from seiscore.io.models.generate.beams import FrameBeams, numbered_apart
from seiscore.io.models.generate.posts import PostLayout, nearest
from seiscore.model.topology import NONE, Edges, Slabs

_NORMALS = np.array([[0, -1], [1, 0], [0, 1], [-1, 0]])
_CORNERS = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
_PROBE_M = 0.01
# A cell is a roof if no floor lies over most of it.
_COVERED = 0.5


@dataclass(frozen=True)
class FrameCells:
    edges: Edges
    length: Floats  # (edge,)
    across: Floats
    area: Floats  # (cell,)
    floored: Ints  # the cells that are no openings, which are the slab panels
    slabs: Slabs
    sizes: Floats  # (slab, side 0 or 1)


def cells_of(frame: Frame, layout: PostLayout, beams: FrameBeams) -> FrameCells:
    cells, plan = frame.cells, layout.points[:, :2]
    cell = np.repeat(np.arange(len(cells)), [len(each.joints) for each in cells]).astype(np.intp)
    start, end = (
        np.array([j for each in cells for j in (*each.joints[n:], *each.joints[:n])], np.intp)
        for n in (0, 1)
    )
    pairs = list(zip(start.tolist(), end.tolist(), strict=True))
    beam = np.array([beams.between(*pair) for pair in pairs], dtype=np.intp)
    span = np.append(beams.listed.whole, NONE)[beam]
    owner = {pair: edge for edge, pair in enumerate(pairs)}
    beyond = np.array([owner.get(pair[::-1], NONE) for pair in pairs], dtype=np.intp)

    floor = np.array([each.floor for each in cells], dtype=np.intp)
    projects = np.append(beams.listed.role == "balcony", False)[beam]
    balcony = np.bincount(cell, projects, len(cells)) > 0
    # A floor that is all cantilevers, as round a core, is no balcony.
    balcony &= np.isin(floor, floor[~balcony])
    floored = _floored(cells, floor)
    slab = np.where(floored, floored.cumsum() - 1, NONE)
    shapes = _shapes(cells, plan)
    area = np.array([shape.area for shape in shapes])
    length = np.hypot(*(plan[end] - plan[start]).T)
    across = np.concatenate([np.zeros(0), *(shape.across for shape in shapes)])
    edges = Edges(
        cell=cell,
        floor=floor[cell],
        slab=slab[cell],
        start=start,
        end=end,
        span=span,
        side=np.concatenate([cell[:0], *(shape.side for shape in shapes)]),
        beyond=beyond,
        balcony=balcony[cell],
    )
    own = np.flatnonzero(floored)
    corners = np.array([np.take(cells[n].joints, shapes[n].corners) for n in own], np.intp)
    corners = corners.reshape(-1, 4)
    sides = np.full(corners.shape, NONE)
    longest_last = np.argsort(length, kind="stable")
    on_slabs = longest_last[edges.slab[longest_last] != NONE]
    sides[edges.slab[on_slabs], edges.side[on_slabs]] = span[on_slabs]
    labels = layout.joints.labels(corners[:, 0])
    slabs = Slabs.of(
        role=np.where(balcony[own], "balcony", "bay"),
        piece=numbered_apart(np.column_stack(list(labels.values())), np.arange(len(own))),
        roof=_uncovered(frame, edges, length)[own],
        spanning=False,
        corners=corners,
        sides=sides,
        bearers=_bearers(layout, corners),
        **labels,
    )
    sizes = np.array([shapes[n].sizes for n in own]).reshape(-1, 2)
    return FrameCells(edges, length, across, area, own, slabs, sizes)


def _floored(cells: tuple[Cell, ...], floor: Ints) -> Bools:
    """Return which cells are floored: all with a slab or load, and all on a floor with none."""
    used = np.array([bool(c.thickness or c.dead_kn_m2 or c.imposed_kn_m2) for c in cells], bool)
    return used | ~np.isin(floor, floor[used])


class _Shape:
    """A polygon, and the rectangle of the same area that lies along its longest edge."""

    def __init__(self, outline: Floats) -> None:
        runs = np.roll(outline, -1, axis=0) - outline
        length = np.hypot(*runs.T)
        unit = runs / length[:, None]
        self.area = float((outline[:, 0] * runs[:, 1] - outline[:, 1] * runs[:, 0]).sum() / 2)
        self.across = self.area / np.ptp(outline @ unit.T, axis=0)
        turn = (np.arctan2(*runs[length.argmax(), ::-1]) + np.pi / 4) % (np.pi / 2) - np.pi / 4
        axes = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]]).round(14)
        own = outline @ axes
        box = np.ptp(own, axis=0)
        self.sizes = box * np.sqrt(self.area / box.prod())
        self.corners = nearest(own, own.min(axis=0) + box * _CORNERS)
        self.side = ((unit[:, ::-1] * [1, -1]) @ axes @ _NORMALS.T).argmax(axis=1)


def _shapes(cells: tuple[Cell, ...], plan: Floats) -> list[_Shape]:
    """Return each cell's shape. Floors mostly repeat, so each outline is worked on once."""
    outlines = [plan[list(cell.joints)] for cell in cells]
    distinct = {outline.tobytes(): outline for outline in outlines}
    shapes = {key: _Shape(outline) for key, outline in distinct.items()}
    return [shapes[outline.tobytes()] for outline in outlines]


def _uncovered(frame: Frame, edges: Edges, length: Floats) -> Bools:
    """Return which cells are roofs, as judged just inside the middle of each edge."""
    start, end = frame.points[edges.start, :2], frame.points[edges.end, :2]
    inward = (end - start)[:, ::-1] * [-1, 1] / length[:, None]
    probes = (start + end) / 2 + _PROBE_M * inward
    covered = np.zeros(len(probes), dtype=bool)
    for floor in range(1, len(frame.levels)):
        rim = edges.outer & (edges.floor == floor)
        asked = np.flatnonzero(~covered & (edges.floor < floor))
        (x, y), (x1, y1), (x2, y2) = probes[asked].T[..., None], start[rim].T, end[rim].T
        crossed = ((y1 > y) != (y2 > y)) & (
            ((x2 - x1) * (y - y1) > (x - x1) * (y2 - y1)) == (y2 > y1)
        )
        covered[asked] = crossed.sum(axis=1) % 2 == 1
    count = len(frame.cells)
    whole, under = (np.bincount(edges.cell, length * e, count) for e in (1, covered))
    balcony = np.bincount(edges.cell, edges.balcony, count) > 0
    top = np.bincount(edges.cell, edges.floor == len(frame.levels) - 1, count) > 0
    found: Bools = (under < _COVERED * whole) & ~balcony | top
    return found


def _bearers(layout: PostLayout, corners: Ints) -> Ints:
    """Return the nearest post under the floor of each corner."""
    points, floor_of = layout.points, layout.joints.rigid_floor
    floor, found = layout.joints.floor[corners], np.full(corners.shape, NONE)
    for each in np.unique(floor):
        posts = np.flatnonzero(floor_of[layout.posts.top] == each)
        if len(posts):
            tops = points[layout.posts.top[posts]]
            found[floor == each] = posts[nearest(tops, points[corners[floor == each]])]
    return found
