"""One building's gravity loads and seismic weights, as a `FileModel` has them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from seiscore.io.models.export.frame import ExportedFrame, rounded
from seiscore.io.models.file_model import (
    FloorLoad,
    JointLoad,
    Load,
    LoadCase,
    MemberLoad,
    PlateLoad,
    SelfWeight,
    Support,
    Weights,
)
from seiscore.model.description import Building, Masses
from seiscore.model.gravity import BeamLoads, beam_loads, joint_loads, slab_loads

_SLIVER_M = 1e-9
_MARGIN_M = 0.01  # round the beams that a floor load is to take in
FloorLoads = tuple[list[Load], list[Load]]  # dead and imposed


def on_plates(building: Building, slabs: list[int]) -> FloorLoads:
    """Return the loads on `slabs`, the model's first plates, which have their own weight."""
    floors = building.floor_slabs
    dead, imposed = (
        list[Load](
            PlateLoad(0, plate, rounded(q)) for plate, q in enumerate(each.first[slabs]) if q
        )
        for each in (floors.finishes, floors.imposed)
    )
    return dead, imposed


def within_beams(frame: ExportedFrame) -> FloorLoads:
    """Return the slabs as floor loads: one for a floor's like panels that fill a rectangle."""
    floors = frame.building.floor_slabs
    corners = frame.points[floors.slabs.corners]
    low, high = corners.min(axis=1), corners.max(axis=1)
    area = (high - low)[:, :2].prod(axis=1)
    found: FloorLoads = [], []
    for loads, sizes in zip(
        found, (each.first for each in slab_loads(frame.building, floors)), strict=True
    ):
        for floor, size in sorted(
            set(zip(floors.slabs.floor.tolist(), sizes.tolist(), strict=True))
        ):
            own = np.flatnonzero((floors.slabs.floor == floor) & (sizes == size))
            boxes = [(low[own].min(axis=0), high[own].max(axis=0))]
            if not np.isclose((boxes[0][1] - boxes[0][0])[:2].prod(), area[own].sum(), rtol=1e-9):
                boxes = list(zip(low[own], high[own], strict=True))
            for near, far in boxes if size else ():
                x, y, z = (
                    (rounded(a - _MARGIN_M), rounded(b + _MARGIN_M))
                    for a, b in zip(near, far, strict=True)
                )
                loads.append(FloorLoad(0, rounded(size), (x, y, z)))
    return found


def gravity_cases(frame: ExportedFrame, on_floors: FloorLoads | None) -> tuple[LoadCase, ...]:
    """Return the load cases. Without `on_floors`, the slabs' loads are put on the beams."""
    building, floors = frame.building, frame.building.floor_slabs
    dead, imposed = on_floors or ([], [])
    if on_floors:
        none = floors.thickness * 0.0
        bare = replace(floors, thickness=none, finishes=none, imposed=none)
        building = replace(building, floor_slabs=bare)
    on_beams, on_joints = beam_loads(building, own=False), joint_loads(building, own=False)
    for case, (loads, kn) in enumerate(((dead, on_joints.dead), (imposed, on_joints.imposed))):
        loads += _member_loads(frame, building, on_beams, case)
        totals = np.bincount(on_joints.joint, kn.first)
        # Masonry beside a removed column may rest on bare ground.
        loaded = filter(frame.has_joint, np.flatnonzero(totals).tolist())
        loads += [JointLoad(0, frame.joint(joint), rounded(totals[joint])) for joint in loaded]
    cases = (
        LoadCase("Dead", 0, "dead", (SelfWeight(0, 1.0),)),
        LoadCase("Superimposed", 0, "dead", tuple(dead)),
        LoadCase("Live", 0, "imposed", tuple(imposed)),
    )
    return tuple(case for case in cases if case.loads)


def _member_loads(
    frame: ExportedFrame, building: Building, loads: BeamLoads, case: int
) -> Iterator[MemberLoad]:
    """Yield each trapezoid in its straight parts, as far as they lie on the beam."""
    columns = (loads.peak[case], loads.start, loads.length, loads.ramp, loads.fall)
    rows, spans = np.column_stack([each.first for each in columns]).tolist(), building.length.first
    for beam, (peak, start, length, ramp, fall) in zip(loads.member.tolist(), rows, strict=True):
        span = float(spans[beam])
        corners = ((0, 0), (ramp, peak), (length - fall, peak), (length, 0))
        for (left, one), (right, two) in pairwise(corners if peak else ()):
            near, far = max(start + left, 0), min(start + right, span)
            if far - near > _SLIVER_M:
                slope = (two - one) / (right - left)
                first, last = (round(one + slope * (at - start - left), 10) for at in (near, far))
                between = round(near / span, 12), round(far / span, 12)
                yield MemberLoad(0, frame.member_of[beam], (first, last), between)


def floor_weights(frame: ExportedFrame, masses: Masses, supports: list[Support]) -> Weights:
    """Return each floor's weight on a joint at its centre of mass, or in a plane frame's plane."""
    building = frame.building
    is_plane = len(building.directions) == 1
    loads = []
    for floor, weight in enumerate(masses.weight[0].tolist()):
        x, y = (float(masses.centre[way][0, floor]) for way in ("x", "y"))
        y = frame.joints[0].at[1] if is_plane else y
        joint = frame.joint_at(x, y, float(building.elevation[0, floor]))
        polar = weight * float(masses.gyration_squared[0, floor])
        loads.append(JointLoad(0, joint, rounded(weight), rounded(polar)))
    if at_base := float(np.sum(masses.at_base)):
        lowest = min(supports, key=lambda each: frame.joints[each.joint].at[2])
        loads.append(JointLoad(0, lowest.joint, rounded(at_base)))
    return Weights(0, tuple(loads), counts_base=bool(at_base))
