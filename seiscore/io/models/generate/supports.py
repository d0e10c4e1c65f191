"""The supports as the file has them, which may differ from one joint to the next."""

from dataclasses import replace

import numpy as np

from seiscore.io.models.generate.prepared import PreparedFrame
from seiscore.model.description import Building
from seiscore.model.footings import RIGID
from seiscore.pooled import Pooled

_UPWARD = 2


def file_supports(prepared: PreparedFrame, building: Building) -> Building:
    """Return the building on the file's supports.

    A wall that cannot settle is fixed, as pins all along it would hold it. One on springs keeps
    each spring at its own joint.
    """
    joints, members = building.joints, building.members
    stiffness = np.zeros((len(joints), 6))
    for support in prepared.frame.supports:
        stiffness[support.joint] = support.stiffness
    held, shared = np.isinf(stiffness), np.bincount(joints.body)[joints.body] > 1
    fixed = np.isin(joints.body, joints.body[held.all(axis=1) | shared & held[:, _UPWARD]])
    if (fixed == joints.fixed).all():
        return building
    used = np.isin(joints.body, joints.body[np.r_[members.start, members.end]])
    others = np.setdiff1d(np.flatnonzero(stiffness.any(axis=1) & ~fixed & used), building.feet)
    springs = np.minimum(stiffness, RIGID)[np.r_[building.feet, others]]
    return replace(
        building,
        joints=replace(joints, fixed=fixed),
        springs=tuple(Pooled.shared(each, len(building)) for each in springs.T),
        other_feet=tuple(others.tolist()),
    )
