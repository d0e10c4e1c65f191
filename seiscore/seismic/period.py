"""The period of the static method: the edition's formulas, and the choice between them."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Direction, Floats, linked
from seiscore.codes.is1893.common import infilled_period_s
from seiscore.codes.is1893.edition_2016 import effective_wall_area_m2
from seiscore.faults import Invalid
from seiscore.model.description import Building
from seiscore.seismic.code import Code
from seiscore.seismic.structure import Structure

_SAME_PLACE_M = 1e-3


@dataclass(frozen=True)
class Period:
    """Arrays are (batch,)."""

    # By rule (given, modal, walls, infilled or bare); NaN in a building that it does not fit.
    candidates: dict[str, Floats]
    seconds: Floats  # of the rule that governs


def code_period(structure: Structure, code: Code, direction: Direction, height: Floats) -> Period:
    """Return the period of the formula that fits and gives most force: the shortest, if some tie.

    The formulas are separate fits to measured buildings, and they cross. A building is held to
    those of its own frame and infill too, so that nothing that stiffens it lowers its force.
    """
    candidates = _candidates(structure, code, direction, height)
    periods = np.stack(list(candidates.values()), axis=1)
    if len(candidates) > 1:
        spectrum = code.edition.static_spectrum(periods, code.factors.soil, code.spectrum_damping)
        ah = np.where(np.isnan(periods), 0.0, code.static_ah(spectrum, periods))
        periods = np.where(ah == ah.max(axis=1, keepdims=True), periods, np.inf)
    return Period(candidates, periods.min(axis=1))


def wall_area(building: Building, direction: Direction, height: Floats) -> Floats:
    """Return the effective area Aw (batch,) of the walls that resist this way.

    Walls in adjoining bays are one wall.
    """
    walls, panels = building.walls, building.walls.panels
    own = np.flatnonzero(panels.along == direction)
    own = own[np.argsort(building.points.z.first[panels.heads[own, 0]], kind="stable")]
    start, end = building.points.first[panels.heads[own].T, :2]

    def apart(one: Floats, other: Floats) -> Floats:
        return np.linalg.norm(one[:, None] - other, axis=2)

    # Only the lowest at each place counts: one whose middle is over no other.
    middle = (start + end) / 2
    over = apart(middle, start) + apart(middle, end) < np.hypot(*(end - start).T) + _SAME_PLACE_M
    lowest = ~np.tril(over, -1).any(axis=1)
    one, other = np.nonzero(apart(end[lowest], start[lowest]) < _SAME_PLACE_M)
    wall = np.unique(linked(int(lowest.sum()), one, other), return_inverse=True)[1]
    length, area = (
        each[own[lowest]].sums(wall, wall.max() + 1)
        for each in (walls.span, walls.span * walls.thickness)
    )
    return effective_wall_area_m2(area, length, height[:, None]).sum(axis=1)


def _candidates(
    structure: Structure, code: Code, direction: Direction, height: Floats
) -> dict[str, Floats]:
    building, edition, rule = structure.building, code.edition, code.period
    if direction == "y" and code.period_y is not None:
        rule = code.period_y
    if not isinstance(rule, str):
        return {"given": rule}
    if rule == "modal":
        return {rule: structure.modes[direction].dominant_period(direction)}
    base = building.size(direction)
    formulas = {
        "infilled": infilled_period_s(height, base),
        "bare": edition.bare_period_s(height, building.roof + 1 - building.partial_floors),
    }
    if rule in formulas:
        return {rule: formulas[rule]}
    if rule == "walls" and not len(building.walls):
        raise Invalid("code.period: the formula for walls needs walls. Add some, or use auto.")
    if rule == "walls" and not edition.wall_period_s:
        raise Invalid(f"code.period: {edition.title} has no formula for walls. Use auto.")
    stiffened = building.infilled | building.braced(direction).any()
    walls = {}
    if direction in building.walls.panels.along:
        if edition.wall_period_s:
            area = wall_area(building, direction, height)
            walls["walls"] = edition.wall_period_s(height, base, area)
        else:
            stiffened = np.ones_like(stiffened)
    if rule == "walls" and walls:
        return walls
    return {**walls, **formulas, "infilled": np.where(stiffened, formulas["infilled"], np.nan)}
