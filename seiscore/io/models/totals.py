"""What a frame weighs and carries as its file has it, before a study changes anything."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.models.frame import Frame, Lumps
from seiscore.io.models.tidy.members import weight_kn_m
from seiscore.io.models.tidy.walls import wall_weight


@dataclass(frozen=True)
class SeismicWeights:
    """In kN and m. Each array is (floor,)."""

    floors: Floats
    x: Floats  # of the centre of mass
    y: Floats
    polar: Floats  # about that centre, in kN m2
    plinth: float
    base: float  # what reaches the supports
    total: float  # of the base shear: it has the base only where the file's program counts that


def seismic_weights(frame: Frame) -> SeismicWeights:
    parts = [(1.0, lumps) for lumps in frame.lumps]
    parts += [(frame.own_weight_in_seismic, lumps) for lumps in own_weights(frame)]
    heights = np.array([0.0, *filter(None, [frame.plinth]), *frame.levels])
    x0, y0 = frame.points[0, :2]
    sums = np.zeros((4, len(heights)))
    for times, lumps in parts:
        x, y = lumps.x - x0, lumps.y - y0
        place = np.interp(lumps.z, heights, np.arange(len(heights)))
        below = np.minimum(place.astype(np.intp), len(heights) - 2)
        for level, share in (below, 1 - (place - below)), (below + 1, place - below):
            for row, arm in enumerate((1.0, x, y, x * x + y * y + lumps.gyration_squared)):
                sums[row] += np.bincount(level, times * lumps.weight * share * arm, len(heights))
    weight, *moments = sums[:, -len(frame.levels) :]
    x, y, square = np.divide(moments, weight, out=np.zeros((3, len(weight))), where=weight != 0)
    base, plinth = float(sums[0, 0]), float(sums[0, 1]) if frame.plinth else 0.0
    total = float(weight.sum()) + plinth + base * frame.counts_base
    polar = weight * (square - x * x - y * y)
    return SeismicWeights(weight, x + x0, y + y0, polar, plinth, base, total)


def own_weights(frame: Frame) -> list[Lumps]:
    """Of the columns, beams, diagonals and walls, on centre lines. Slabs are not among them."""
    at, found = frame.points.copy(), []
    held = np.isin(np.arange(len(at)), [support.joint for support in frame.supports])

    def along(name: str, weight: Floats, start: np.ndarray, end: np.ndarray) -> Lumps:
        x, y, z = (at[start] + at[end]).T / 2
        spread = ((at[end] - at[start])[:, :2] ** 2).sum(axis=1) / 12
        return Lumps(name, weight, x, y, z * ~(held[start] & held[end]), spread)

    for name in ("columns", "beams", "diagonals"):
        if members := getattr(frame, name):
            start, end = np.array([member.ends for member in members]).T
            weight = np.linalg.norm(at[end] - at[start], axis=1) * [weight_kn_m(m) for m in members]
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
    """All of it in kN, with what the supports take directly."""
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
