"""The state of a building at a target: its hinges' levels, its own level, and its drifts."""

from dataclasses import dataclass
from math import nan

import numpy as np

from seiscore.arrays import Direction, Floats, Ints
from seiscore.assessment.capacity import CapacityCurve
from seiscore.assessment.failures import BRACE, INFILL
from seiscore.assessment.margins import LimitPoint, frame_limit
from seiscore.elements.hinges import Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.pushover.result import MARKS, PushoverResult

LEVELS = ("elastic", "IO", "LS", "CP", "collapse")
"""A hinge is at the level whose limit it has not passed. `collapse` is past CP."""
UNKNOWN = "unknown"
# The level of a hinge that has passed each mark. Loss of strength alone says nothing of it.
_AFTER = {"yield": "IO", "IO": "LS", "LS": "CP", "CP": "collapse", "support": "collapse"}
_PASSED = np.array([LEVELS.index(_AFTER.get(mark, "elastic")) for mark in MARKS], dtype=np.int8)


@dataclass(frozen=True)
class StoreyDrifts:
    """Storey drift ratios (storey,), as magnitudes."""

    centre: Floats
    edge: Floats  # at the worse edge

    @property
    def largest_storey(self) -> float:
        """The storey that drifts most, counted from 1; NaN if nothing moved."""
        return float(self.centre.argmax() + 1) if self.centre.max() > 0 else nan


@dataclass(frozen=True)
class TargetState:
    """A pushed building at one target. The shear and drifts are NaN if the curve ends first."""

    target: float  # the roof displacement in m; not finite if there is none
    reached: bool
    level: str  # IO, LS, CP, collapse or unknown
    frame_level: str  # by the frame's own hinges: without the infill, or the loss of strength
    hinges: dict[str, int]  # how many are at each of LEVELS, there or at the curve's end
    shear: float
    drifts: StoreyDrifts


def hinge_levels(curve: PushoverResult, roof: float) -> Ints:
    """Return each hinge's index in LEVELS at a roof displacement, or at the curve's end."""
    passed = curve.reached <= roof if roof <= curve.roof[-1] else np.isfinite(curve.reached)
    return np.asarray((passed.T * _PASSED[:, None]).max(axis=0))


def levels_after(hinges: Hinges, excursion: Floats) -> Ints:
    """Return each hinge's index in LEVELS after these plastic deformations (hinge, side)."""
    limits = np.concatenate([np.zeros((*excursion.shape, 1)), hinges.limits], axis=2)
    passed = (excursion[:, :, None] >= limits) & (excursion[:, :, None] > 0)
    return np.asarray((passed * _PASSED).max(axis=(1, 2)))


def building_levels(hinges: Hinges, levels: Ints) -> tuple[str, str]:
    """Return the worst of the hinges' levels, and the same without the infill's.

    A brace that is past its own CP leaves the building at CP, since it carries no weight.
    """
    levels = np.where(hinges.failure == BRACE, np.minimum(levels, LEVELS.index("CP")), levels)
    return LEVELS[levels.max(initial=1)], LEVELS[levels[hinges.failure != INFILL].max(initial=1)]


def drifts_of(structure: Structure, direction: Direction, motion: Floats) -> StoreyDrifts:
    """Return the drifts of a batch of one under displacements (dof,), as in the linear methods."""
    lateral, moved = structure.lateral[direction], motion[None, :, None]
    found = lateral.operator.named(lateral.operator.apply(moved, moved, moved))
    lines = ("drift", "near_drift", "far_drift") if lateral.twists else ("drift", "drift")
    ratios = np.abs([found[line][0, :, 0] for line in lines]) / structure.building.drift_height[0]
    return StoreyDrifts(ratios[0], ratios[1:].max(axis=0))


def state_at(
    structure: Structure,
    direction: Direction,
    curve: PushoverResult,
    hinges: Hinges,
    collapse: LimitPoint,
    target: float,
) -> TargetState:
    """Return the state at a target, of a building that passes CP at the point `collapse`."""
    levels = hinge_levels(curve, target)
    counts = dict(zip(LEVELS, np.bincount(levels, minlength=len(LEVELS)).tolist(), strict=True))
    level, of_frame = building_levels(hinges, levels)
    level = _unless_past(collapse, target, level)
    of_frame = _unless_past(frame_limit(curve, hinges), target, of_frame)
    if not target <= curve.roof[-1]:
        unknown = np.full(structure.building.floors, nan)
        return TargetState(
            target, False, level, of_frame, counts, nan, StoreyDrifts(unknown, unknown)
        )
    capacity = CapacityCurve(curve.roof, curve.shear)
    before, after, share = capacity.locate(target)
    motion = (1 - share) * curve.motion[before] + share * curve.motion[after]
    drifts = drifts_of(structure, direction, motion)
    return TargetState(target, True, level, of_frame, counts, capacity.shear_at(target), drifts)


def _unless_past(collapse: LimitPoint, target: float, level: str) -> str:
    if target <= collapse.roof:
        return level
    return UNKNOWN if collapse.lower_bound else "collapse"
