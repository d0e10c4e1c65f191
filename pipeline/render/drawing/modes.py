"""A mode shape in an axonometric view: the floors as they sway and turn."""

from itertools import product

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import PathPatch

from pipeline.render.drawing.geometry import Point, path_of
from pipeline.render.drawing.mode_shapes import ModeShape
from pipeline.render.drawing.outline import Outline
from pipeline.render.drawing.pen import Pen
from seiscore.arrays import DIRECTIONS, Floats

# Where a metre along x, y and z lands on the page, seen from the downhill side.
_AXONOMETRIC = np.array([[0.87, -0.2], [0.5, 0.34], [0.0, 0.92]])
_FLAT = np.array([[1.0, 0.0], [0.0, 0.0], [0.0, 1.0]])  # for a plane frame


def draw_mode(ax: Axes, outline: Outline, shape: ModeShape, pen: Pen) -> None:
    """Draw the displaced floors and columns, over the ground and the floors at rest."""
    page, levels = _page(outline), np.append(0.0, outline.elevation)
    slabs = [[np.array(ring) for ring in floor.rings] for floor in outline.floors]
    largest = max(np.hypot(*shape.at(f, r).T).max() for f, rings in enumerate(slabs) for r in rings)
    gain = _sway(outline) / largest

    def moved(floor: int, points: Floats, level: float) -> Floats:
        """Return the displaced points on the page. A plinth moves by its share of the height."""
        share = min(level / levels[floor + 1], 1.0)
        return _on_page(page, points + gain * share * shape.at(floor, points), level)

    def joint(at: Point, level: float) -> Floats:
        if (at, level) in footings:
            return _on_page(page, np.array(at), level)
        floor = int(np.searchsorted(outline.elevation, level - 1e-6))
        return moved(floor, np.array([at]), level)[0]

    footings = {(column.at, column.foot) for column in outline.columns if column.grounded}
    thin = 0.05 * rcParams["font.size"]
    _draw_ground(ax, outline, pen)
    fill, edge = ("#BBDAEE", "#0072B2") if pen.colour else ("0.85", "0.1")
    # Floor by floor from the ground up, so that each slab hides what is under it.
    for floor, rings in enumerate(slabs):
        level, order = levels[floor + 1], 2 + floor
        for wall in (p for p in outline.panels if p.floor == floor and p.kind == "wall"):
            face = [
                *map(joint, wall.ends, wall.feet),
                *map(joint, wall.ends[::-1], wall.tops[::-1]),
            ]
            ax.fill(*np.transpose(face), fc=edge, alpha=0.55, lw=0, zorder=order)
        columns = [c for c in outline.columns if c.floor == floor and c.kind != "removed"]
        short = [column.short_from is not None for column in columns]
        paths = [[joint(c.at, c.foot), joint(c.at, c.top)] for c in columns]
        inks = [pen.ink("short" if each else "column") for each in short]
        widths = [thin * (3.5 if each else 1) for each in short]
        ax.add_collection(LineCollection(paths, colors=inks, linewidths=widths, zorder=order))
        slab = path_of(moved(floor, ring, level) for ring in rings)
        ax.add_artist(
            PathPatch(slab, fc=fill, ec=edge, alpha=0.85, lw=1.4 * thin, zorder=order + 0.5)
        )
        rest = [_on_page(page, np.vstack([ring, ring[0]]), level) for ring in rings]
        roof = floor == len(slabs) - 1
        ink, width, order = ("0.25", 1.4 * thin, order + 1) if roof else ("0.5", thin, 1)
        rest = (
            [ring[[ring[:, 0].argmin(), ring[:, 0].argmax()]] for ring in rest]
            if outline.plane
            else rest
        )
        ax.add_collection(LineCollection(rest, colors=ink, ls=":", lw=width, zorder=order))
    low, high = page_bounds(outline)
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()


def page_bounds(outline: Outline) -> tuple[Floats, Floats]:
    """Return the lower left and upper right corners within which any mode is drawn."""
    page = _page(outline)
    corners = np.array(list(product(*outline.bounds.T))) @ page
    room = _sway(outline) * np.maximum(np.hypot(*page[:2]), 0.3)
    return corners.min(axis=0) - room, corners.max(axis=0) + room


def _page(outline: Outline) -> Floats:
    return _FLAT if outline.plane else _AXONOMETRIC


def _sway(outline: Outline) -> float:
    """Return the largest displacement drawn.

    It is limited so that a twist does not swell the plan.
    """
    plan = np.ptp(outline.bounds[:, :2], axis=0).max()
    return float(min(0.16 * outline.extent, 0.4 * plan, 0.5 * outline.elevation[-1]))


def _draw_ground(ax: Axes, outline: Outline, pen: Pen) -> None:
    """Draw the ground, with x and y named along its near edges."""
    ground, (least, most) = outline.ground, outline.bounds
    axis = DIRECTIONS.index(ground.slopes_along or "x")
    along, level = np.transpose(ground.section(DIRECTIONS[axis], least[axis], most[axis]))
    near, far = (
        np.insert(np.column_stack([along, level]), 1 - axis, side[1 - axis], axis=1)
        @ _page(outline)
        for side in (least, most)
    )
    earth = "#E4DCCB" if pen.colour else "0.92"
    if outline.plane:
        bottom = page_bounds(outline)[0][1]
        ax.fill_between(near[:, 0], near[:, 1], bottom, fc=earth, lw=0)
        ax.plot(*near.T, color=pen.ink("ground"), lw=0.4)
        return
    # From the back, in case a bench hides the one behind it.
    faces = [[near[n], near[n + 1], far[n + 1], far[n]] for n in range(len(near) - 1)][::-1]
    ax.add_collection(PolyCollection(faces, fc=earth, ec=earth, lw=0.3, zorder=0.5))
    ax.fill(*np.vstack([near, far[::-1]]).T, fc="none", ec=pen.ink("ground"), lw=0.4, zorder=0.6)
    corners = np.array([near[0], far[0], far[-1]] if axis else [near[0], near[-1], far[-1]])
    for name, middle in zip(DIRECTIONS, (corners[:-1] + corners[1:]) / 2, strict=True):
        offset = (-0.6, -1.0) if name == "x" else (0.5, -0.8)
        ax.annotate(name, middle, offset, textcoords="offset fontsize", style="italic")


def _on_page(page: Floats, points: Floats, level: float) -> Floats:
    return points @ page[:2] + level * page[2]
