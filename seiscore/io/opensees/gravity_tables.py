"""The gravity loads of a nonlinear analysis, as the plain tables of an OpenSees script."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.opensees.model_tables import ModelTables, Row, rows_of
from seiscore.model.description import Building
from seiscore.model.gravity import beam_loads, joint_loads
from seiscore.solvers.linear.frame.model import FrameModel

_GAUSS = 0.5 + np.array([-1.0, 1.0]) / np.sqrt(12.0)


@dataclass
class GravityTables:
    """The loads' tables, whose rows `script.py` describes. Line loads map to their members."""

    on_nodes: dict[int, Row] = field(default_factory=dict)
    on_beams: dict[tuple[Row, ...], list[int]] = field(default_factory=dict)


def gravity_tables(model: FrameModel, tables: ModelTables) -> GravityTables:
    """Return one building's tables. What lies on a rigid zone or in a wall goes to its node."""
    building, rigidities = model.building, model.rigidities
    points = building.points.first
    on_nodes: dict[int, Floats] = defaultdict(lambda: np.zeros(3))
    on_beams: dict[int, list[Row]] = defaultdict(list)
    tags = {row: tag for tag, row in enumerate(tables.member_rows, 1)}

    def add_load(joint: int, point: Floats, kn: float) -> None:
        if not building.joints.fixed[body := int(building.joints.body[joint])]:
            x, y, _ = point - points[body]
            on_nodes[tables.tag_of(body)] += (-kn, -kn * y, kn * x)

    loads = joint_loads(building, seismic=True)
    on_joints = loads.dead + loads.imposed
    for joint, kn in zip(loads.joint.tolist(), on_joints.first.tolist(), strict=True):
        add_load(joint, points[joint], kn)
    lengths, firsts = building.length.first, rigidities.rigid_start.first
    lasts = firsts + rigidities.flexible_length.first
    for row, places, kn_m in _trapezoids(building):
        start, end = building.members.start[row], building.members.end[row]
        first, last, length = firsts[row], lasts[row], lengths[row]
        bends = len(set(tables.members[tags[row] - 1][1:3])) == 2
        cuts = np.unique(
            np.clip([*places, first, last], max(places[0], 0), min(places[-1], length))
        )
        for a, b in (pair for pair in pairwise(cuts) if pair[1] - pair[0] > 1e-9):
            if bends and first < (a + b) / 2 < last:
                at_ends = np.interp((a, b), places, kn_m)
                on_beams[tags[row]].append(
                    tuple(np.r_[a - first, b - first, at_ends].round(9).tolist())
                )
                continue
            for x in a + (b - a) * _GAUSS:
                point = points[start] + (points[end] - points[start]) * x / length
                add_load(
                    start if x < last else end,
                    point,
                    float(np.interp(x, places, kn_m)) * (b - a) / 2,
                )
    found = GravityTables(
        {n: rows_of(*kn.round(9)[:, None] + 0.0)[0] for n, kn in sorted(on_nodes.items())}
    )
    for tag, lines in sorted(on_beams.items()):
        found.on_beams.setdefault(tuple(lines), []).append(tag)
    return found


def _trapezoids(building: Building) -> Iterator[tuple[int, Floats, Floats]]:
    """Yield each trapezoid's beam, and the kN/m at places from its start."""
    loads = beam_loads(building, seismic=True)
    peaks = sum(each.first for each in loads.peak)
    shapes = rows_of(
        loads.start.first, loads.length.first, loads.ramp.first, loads.fall.first, np.asarray(peaks)
    )
    for row, (start, length, ramp, fall, peak) in zip(loads.member.tolist(), shapes, strict=True):
        places = start + np.array([0.0, ramp, length - fall, length])
        if peak:
            yield row, places, peak * np.array([not ramp, 1.0, 1.0, not fall])
