"""Joints where they are meant to be: noise taken out, dropped beams raised, doubles made one."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.faults import Invalid
from seiscore.io.models.file_model import FileModel, Joint, Xyz
from seiscore.io.models.remarks import Named, Remarks, named

SNAP_M = 0.003  # coordinates this near are meant to be equal
MEET_M = 0.01  # a joint this near to a member lies on it
DROP_M = 0.5  # beams and slabs this near to a floor belong to it
PLUMB_M = 0.05  # a member that is out by no more is meant to be upright, or level
FLAT = 0.1  # and by no more than this share of its length


@dataclass
class DistinctPoints:
    """Distinct places, with z from the lowest support. More are added as members are split."""

    at: list[Xyz]
    joints: list[Named]  # what the file calls each
    of: list[int]  # the place of each of the file's joints: -1 for one on no member or plate
    _index: dict[Xyz, int]
    _array: Floats = field(default_factory=lambda: np.empty((0, 3)))

    def add(self, at: Xyz, called: Named) -> int:
        if at not in self._index:
            self._index[at] = len(self.at)
            self.at.append(at)
            self.joints.append(called)
        return self._index[at]

    def array(self) -> Floats:
        if len(self._array) != len(self.at):
            self._array = np.array(self.at)
        return self._array


def clean_points(model: FileModel, remarks: Remarks) -> DistinctPoints:
    ends = np.array([member.ends for member in model.members], dtype=np.intp).reshape(-1, 2)
    corners = np.array([each for plate in model.plates for each in plate.corners], dtype=np.intp)
    uses = np.concatenate([ends.ravel(), corners])
    at = np.array([joint.at for joint in model.joints], dtype=float)
    for axis in range(0 if model.as_solved else 3):
        at[uses, axis] = snapped(at[uses, axis])
    used = np.zeros(len(at), dtype=bool)
    used[uses] = True
    held = [each.joint for each in model.supports if each.stiffness[2] > 0]
    held = [joint for joint in held if used[joint]] or held
    if not held or not len(uses):
        line = (model.supports or model.members or model.plates)[0].line
        raise Invalid(f"line {line}: no support holds the frame up. Support the columns' feet.")
    remarks.base = float(at[used if model.as_solved else held, 2].min())
    if remarks.base:
        at[:, 2] = (at[:, 2] - remarks.base).round(11)

    points = DistinctPoints([], [], [-1] * len(at), {})
    before = at.copy()
    if not model.as_solved:
        _raise_drops(model, at, ends, at[held, 2], remarks)
        _plumb(model, at, ends, remarks)
    first: dict[Xyz, Joint] = {}
    doubled = []
    for index, (x, y, z), was in zip(
        np.flatnonzero(used).tolist(), (at[used] + 0.0).tolist(), before[used].tolist(), strict=True
    ):
        joint = model.joints[index]
        points.of[index] = points.add((x, y, z), joint)
        if first.setdefault(tuple(was), joint) is not joint:
            doubled.append(joint)
    # Supports are sometimes given on a joint's double.
    for support in model.supports:
        if not used[support.joint]:
            near = np.flatnonzero(used & (np.abs(before - before[support.joint]) <= SNAP_M).all(1))
            points.of[support.joint] = points.of[near[0]] if len(near) else -1
    if doubled and model.program == "STAAD.Pro":
        text = (
            f"Other joints stand at the same places as {named('joint', doubled)}. Each pair is "
            "taken as one joint here, but STAAD.Pro does not connect them."
        )
        remarks.add("approximated", text, (joint.line for joint in doubled))
    return points


def nearest_on(at: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """Return the nearest place on a line, as a share of its length, and the distance to it."""
    step = end - start
    share = (((at - start) * step).sum(axis=-1) / (step * step).sum(axis=-1)).clip(0, 1)
    return share, np.linalg.norm(at - start - share[..., None] * step, axis=-1)


def snapped(values: Floats) -> Floats:
    """Return each value moved to the commonest one near it, or of those to the roundest."""
    distinct, inverse, counts = np.unique(values, return_inverse=True, return_counts=True)
    first = np.searchsorted(distinct, distinct - SNAP_M)
    last = np.searchsorted(distinct, distinct + SNAP_M, "right")
    crowded = np.flatnonzero(last - first > 1)
    noise = np.abs(distinct - distinct.round(2))
    meant, free = distinct.copy(), np.ones(len(distinct), dtype=bool)
    for each in crowded[np.lexsort((noise[crowded], -counts[crowded]))]:
        if free[each]:
            near = slice(first[each], last[each])
            meant[near] = np.where(free[near], distinct[each], meant[near])
            free[near] = False
    return meant[inverse]


def _raise_drops(model: FileModel, at: Floats, ends: Ints, feet: Floats, remarks: Remarks) -> None:
    """Move sunken or raised beams and slabs to the level near them that has the most."""
    run = np.hypot(*(at[ends[:, 1], :2] - at[ends[:, 0], :2]).T)
    rise = np.abs(at[ends[:, 1], 2] - at[ends[:, 0], 2])
    flat = (run > PLUMB_M) & (rise <= np.minimum(PLUMB_M, FLAT * run))
    amount: dict[float, float] = defaultdict(float)
    for z, length in zip(at[ends[flat], 2].ravel().tolist(), run[flat].repeat(2), strict=True):
        amount[z] += length
    heights = at[:, 2].tolist()
    slabs = [p for p in model.plates if len({heights[corner] for corner in p.corners}) == 1]
    for plate in slabs:
        amount[heights[plate.corners[0]]] += 0.0
    declared = np.array(model.diaphragms) - remarks.base
    main: list[float] = []
    moved: dict[float, float] = {}
    for z in sorted(amount, key=lambda z: (-amount[z], -z)):
        near = min(main, key=lambda other: abs(other - z), default=np.inf)
        low, high = sorted((z, near))
        stays = ((low <= feet) & (feet <= high)).any() or (np.abs(declared - z) <= SNAP_M).any()
        if high - low > DROP_M + SNAP_M or stays:
            main.append(z)
        else:
            moved[z] = near
    if not moved:
        return
    members = np.flatnonzero((run > PLUMB_M) & np.isin(at[ends, 2], list(moved)).any(axis=1))
    for z, near in moved.items():
        at[(min(z, near) <= at[:, 2]) & (at[:, 2] <= max(z, near)), 2] = near
    text = (
        f"What lies at {remarks.levels(moved)} is moved to the floor at "
        f"{remarks.levels(set(moved.values()))}"
    )
    remarks.of_members("approximated", text + ": {}.", [model.members[each] for each in members])
    if not len(members):
        lines = (plate.line for plate in slabs if heights[plate.corners[0]] in moved)
        remarks.add("approximated", f"{text}.", lines)


def _plumb(model: FileModel, at: Floats, ends: Ints, remarks: Remarks) -> None:
    """Stand each column that leans a little over its foot, from the ground up."""
    step = at[ends[:, 1]] - at[ends[:, 0]]
    run = np.hypot(step[:, 0], step[:, 1])
    upright = (run <= PLUMB_M) & (run < FLAT * np.abs(step[:, 2]))
    if not (leaning := np.flatnonzero(upright & (run > 0))).size:
        return
    pairs = np.where(step[:, 2:] > 0, ends, ends[:, ::-1])[upright]
    moved: dict[Xyz, Xyz] = {}
    for foot, top in at[pairs[np.argsort(at[pairs[:, 0], 2])]].tolist():
        x, y, _ = moved.get(tuple(foot), foot)
        moved[tuple(top)] = (x, y, top[2])
    at[:] = [moved.get(tuple(each), each) for each in at.tolist()]
    text = f"The lean of {{}}, at most {1000 * run[leaning].max():.0f} mm, is taken out."
    remarks.of_members("approximated", text, [model.members[each] for each in leaning])
