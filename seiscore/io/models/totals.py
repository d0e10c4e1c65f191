"""What a frame weighs and carries as its file has it, before a study changes anything."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.models.cleaning.walls import wall_weight
from seiscore.io.models.frame import SAME_LEVEL_M, Frame, LumpedWeights


@dataclass(frozen=True)
class SeismicWeights:
    """The seismic weights, in kN and m. Each array is (floor,)."""

    floors: Floats
    x: Floats  # of the centre of mass
    y: Floats
    polar: Floats  # about that centre, in kN m2
    plinth: float
    base: float  # what reaches the supports
    total: float  # of the base shear: it has the base only where the file's program counts that


def seismic_weights(frame: Frame) -> SeismicWeights:
    x0, y0 = frame.points[0, :2]  # a file may have survey coordinates, whose squares are too large
    sums = np.zeros((4, len(frame.levels) + 2))
    for times, parts in (1.0, frame.lumps), (frame.own_weight_in_seismic, own_weights(frame)):
        for lumps in parts:
            sums += times * by_level(frame, replace(lumps, x=lumps.x - x0, y=lumps.y - y0))
    weight, *moments = sums[:, 2:]
    x, y, square = np.divide(moments, weight, out=np.zeros((3, len(weight))), where=weight != 0)
    plinth = float(sums[0, 1]) if frame.plinth else 0.0
    base = float(sums[0, :2].sum()) - plinth
    total = float(weight.sum()) + plinth + base * frame.counts_base
    polar = weight * (square - x * x - y * y)
    return SeismicWeights(weight, x + x0, y + y0, polar, plinth, base, total)


def by_level(frame: Frame, lumps: LumpedWeights) -> Floats:
    """Return (sum, level): the weight, its first moments in x and y, and its polar moment.

    The levels are the supports, a plinth or else the supports again, and then the floors. What
    lies between two of them is shared by the lever rule.
    """
    levels = np.array([0.0, frame.plinth or 0.0, *frame.levels])
    above = np.searchsorted(levels, lumps.z - SAME_LEVEL_M).clip(1, len(levels) - 1)
    rise = np.diff(levels)[above - 1]
    upper = ((lumps.z - levels[above - 1]) / np.where(rise > 0, rise, np.inf)).clip(0, 1)
    polar = lumps.x**2 + lumps.y**2 + lumps.gyration_squared
    sums = np.zeros((4, len(levels)))
    for place, share in ((above, upper), (above - 1, 1 - upper)):
        for row, lever in zip(sums, (1.0, lumps.x, lumps.y, polar), strict=True):
            row += np.bincount(place, lumps.weight * share * lever, len(levels))
    return sums


def own_weights(frame: Frame) -> list[LumpedWeights]:
    """Return the weights of columns, beams, diagonals and walls, on centre lines."""
    at, found = frame.points.copy(), []
    held = np.isin(np.arange(len(at)), [support.joint for support in frame.supports])

    def along(name: str, weight: Floats, start: np.ndarray, end: np.ndarray) -> LumpedWeights:
        x, y, z = (at[start] + at[end]).T / 2
        spread = ((at[end] - at[start])[:, :2] ** 2).sum(axis=1) / 12
        return LumpedWeights(name, weight, x, y, z * ~(held[start] & held[end]), spread)

    for name in ("columns", "beams", "diagonals"):
        if members := getattr(frame, name):
            start, end = np.array([member.ends for member in members]).T
            weight = np.linalg.norm(at[end] - at[start], axis=1) * [m.weight_kn_m for m in members]
            if name == "beams":
                found.append(along(name, weight, start, end))
            else:
                found += [along(name, weight / 2, each, each) for each in (start, end)]
    if frame.walls:
        half = np.array([wall_weight(wall, at) for wall in frame.walls]) / 2
        for pairs in zip(*((wall.feet, wall.heads) for wall in frame.walls), strict=True):
            found.append(along("walls", half, *np.array(pairs).T))
    return found


def own_weight(frame: Frame) -> float:
    return float(sum(lumps.weight.sum() for lumps in own_weights(frame)))


def gravity_load(frame: Frame, kind: Literal["dead", "imposed"]) -> float:
    """Return the whole load of one kind in kN, with what the supports take directly."""
    total = frame.own_weight_in_dead * own_weight(frame) if kind == "dead" else 0.0
    for cell in frame.cells:
        x, y = (frame.points[list(cell.joints), :2] - frame.points[cell.joints[0], :2]).T
        area = (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
        total += area * (cell.dead_kn_m2 if kind == "dead" else cell.imposed_kn_m2)
    for load in frame.loads:
        if load.kind != kind:
            continue
        if load.on_joint or load.between[0] == load.between[1]:
            total += load.size[0]
        else:
            start, end = frame.points[list(frame.beams[load.place].ends)]
            reach = (load.between[1] - load.between[0]) * np.linalg.norm(end - start)
            total += sum(load.size) / 2 * reach
    return float(total)
