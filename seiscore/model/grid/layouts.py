"""Which bays hold infill, walls or braces."""

from collections.abc import Callable, Sequence

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Direction, across
from seiscore.faults import Invalid
from seiscore.model.grid.plan import AXIS, BayMask, Plan, count_beside, ends
from seiscore.model.panels import ListedBay, Position


def _first(marked: Bools, direction: Direction) -> Bools:
    return marked & (marked.cumsum(axis=AXIS[direction]) == 1)


def _corners(plan: Plan, direction: Direction) -> Bools:
    """Return the bays at both ends of each straight run of the outline."""
    outer = plan.outer_beams[direction]
    stops = count_beside(outer, direction) == 1
    return outer & np.logical_or(*ends(stops, direction))


def _three_sides(plan: Plan, direction: Direction) -> Bools:
    """Return the perimeter without its front, which runs along x on the first line of y."""
    outer = plan.outer_beams[direction]
    return outer & ~_first(outer, "y") if direction == "x" else outer


INFILL_LAYOUTS: dict[str, Callable[[Plan, Direction], Bools]] = {
    "none": lambda plan, direction: np.zeros_like(plan.beams[direction]),
    "perimeter": lambda plan, direction: plan.outer_beams[direction],
    "all": lambda plan, direction: plan.beams[direction],
    "corners": _corners,
    "three_sides": _three_sides,
}


def _middle(bays: int, lines: int, along_slope: bool) -> list[tuple[int, int]]:
    # Of two middle bays, opposite faces take opposite ones, which keeps the plan balanced. The two
    # directions make a pinwheel: as mirror images they would turn the modes onto the diagonals.
    near, far = (-1, 0) if along_slope else (0, -1)
    return [((bays - 1) // 2, near), (bays // 2, far)]


def _on_side(side: int) -> Callable[[int, int, bool], list[tuple[int, int]]]:
    return lambda bays, lines, along_slope: (
        [(side, 0), (side, -1)] if along_slope else [((bays - 1) // 2, side)]
    )


def _core(bays: int, lines: int, along_slope: bool) -> list[tuple[int, int]]:
    """Return the sides of the middle bay, or of the nearer to the origin of two."""
    line = max(lines - 2, 0) // 2
    return [((bays - 1) // 2, line), ((bays - 1) // 2, min(line + 1, lines - 1))]


# Each gives (bay, line) pairs, from the numbers of bays and lines and whether the bays run along
# the slope. Lines 0 and -1 are the first and last on which that bay has a beam.
POSITIONS: dict[str, Callable[[int, int, bool], list[tuple[int, int]]]] = {
    "none": lambda bays, lines, along_slope: [],
    "middle": _middle,
    "corners": lambda bays, lines, along_slope: [(0, 0), (-1, 0), (0, -1), (-1, -1)],
    "downhill": _on_side(0),
    "uphill": _on_side(-1),
    "four_sides": _middle,
    "core": _core,
}


def infill_bays(plan: Plan, layout: Position) -> BayMask:
    if isinstance(layout, str):
        return {d: INFILL_LAYOUTS[layout](plan, d) for d in DIRECTIONS}
    every = np.ones(plan.floors, dtype=bool)
    return placed_bays("infill.layout", plan.beams, layout, "both", every, "y")


def placed_bays(
    setting: str,
    framed: BayMask,
    position: Position,
    resists: str,
    storeys: Bools,
    rises: Direction,
) -> BayMask:
    """Return the `framed` bays that a setting names, in the marked `storeys` (floor,)."""
    marked = {}
    for direction in DIRECTIONS:
        beams = framed[direction]
        chosen, built = np.zeros(beams.shape[1:], dtype=bool), np.asarray(beams.any(axis=0))
        by_bay, built = (chosen, built) if direction == "x" else (chosen.T, built.T)
        if not isinstance(position, str):
            places = listed_places(setting, position, direction, built)
        elif built.size and (resists in (direction, "both") or position == "four_sides"):
            places = _named(setting, position, direction, built, direction == rises)
        else:
            places = []
        for place in places:
            by_bay[place] = True
        marked[direction] = chosen & beams & storeys[:, None, None]
    return marked


def _named(
    setting: str, position: str, direction: Direction, built: Bools, along_slope: bool
) -> list[tuple[int, int]]:
    places = []
    for bay, line in POSITIONS[position](len(built), built.shape[1], along_slope):
        lines = np.flatnonzero(built[bay])
        if line in (0, -1) and len(lines) and position != "core":
            line = lines[line]
        if not built[bay, line]:
            raise Invalid(
                f"{setting}: {position} falls where this plan has no frame, in bay "
                f"{bay % len(built) + 1} along {direction}. List the bays, as in [[x, 2, 1]]."
            )
        places.append((bay, line))
    return places


def listed_places(
    setting: str, listed: Sequence[ListedBay], direction: Direction, built: Bools
) -> list[tuple[int, int]]:
    places = [(bay - 1, line - 1) for along, bay, line in listed if along == direction]
    for bay, line in places:
        missing = f"{setting}: there is no bay {bay + 1} along {direction} on line {line + 1}."
        if not (0 <= bay < built.shape[0] and 0 <= line < built.shape[1]):
            raise Invalid(
                f"{missing} The plan has bays 1 to {built.shape[0]} along {direction}, on lines 1 "
                f"to {built.shape[1]} of {across(direction)}."
            )
        if not built[bay, line]:
            raise Invalid(f"{missing} building.plan leaves it out of every floor.")
    return places
