"""P-delta: the floors' weights lean on the posts, whether or not a column stands there."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import DIRECTIONS, Floats, Ints
from seiscore.model.description import Building, Masses
from seiscore.model.topology import GROUND, NONE


@dataclass(frozen=True)
class LeaningColumns:
    """Leaning columns, each from a floor down to the next or to the ground, past any plinth."""

    top: Ints  # (line,): joints
    foot: Ints
    weight: Floats  # (batch, line): all that it carries, by tributary area
    length: Floats


def leaning_columns(building: Building, masses: Masses) -> LeaningColumns:
    posts, floor_of = building.posts, building.joints.rigid_floor
    lines = np.flatnonzero(floor_of[posts.top] != NONE)
    top, foot = posts.top[lines], posts.foot[lines]
    lowest = np.arange(len(building.joints))
    stubs = floor_of[posts.top] == NONE
    lowest[posts.top[stubs]] = posts.foot[stubs]
    foot = lowest[foot]
    # A column that hangs from a floor, or stands on a landing, leans on nothing.
    leans = (floor_of[foot] != NONE) | (building.joints.level[foot] == GROUND)
    lines, top, foot = lines[leans], top[leans], foot[leans]

    share = building.placed_weights.post_shares[lines]
    if len((floors := building.spanning_slabs).slabs):
        quarters = floors.area[np.arange(len(floors.slabs)).repeat(4)] / 4
        area = quarters.sums(floors.slabs.bearers.ravel(), len(posts))[:, lines]
        share = share + area / building.floor_area[:, floor_of[top]]
    weight = share * masses.weight[:, floor_of[top]]
    under = np.full(len(building.joints), NONE)
    under[top] = np.arange(len(lines))
    # Where there is no post under a floating column, the nearest takes its load.
    for joint in foot[(under[foot] == NONE) & (floor_of[foot] != NONE)]:
        x, y = (building.points.along(d).first for d in DIRECTIONS)
        apart = np.hypot(x[top] - x[joint], y[top] - y[joint])
        under[joint] = np.where(floor_of[top] == floor_of[joint], apart, np.inf).argmin()
    for floor in range(building.floors - 1, 0, -1):
        carried = np.flatnonzero((floor_of[top] == floor) & (under[foot] != NONE))
        np.add.at(weight.T, under[foot[carried]], weight.T[carried])
    return LeaningColumns(top, foot, weight, building.points.offset("z", foot, top).dense)


def geometric_stiffness(building: Building, masses: Masses) -> Floats:
    """Return the stiffness (batch, dof, dof) that the frame loses: P / L on each line's drift."""
    lines, floors = leaning_columns(building, masses), building.floors
    ends = building.joints.rigid_floor[np.column_stack([lines.top, lines.foot])]
    storeys, storey = np.unique(ends, axis=0, return_inverse=True)
    x, y = (building.points.along(d)[lines.top].dense for d in DIRECTIONS)
    loss, within = lines.weight / lines.length, storey.reshape(-1, 1) == np.arange(len(storeys))
    sums = [
        each @ within.astype(float) for each in (loss, loss * x, loss * y, loss * (x * x + y * y))
    ]

    matrix = np.zeros((len(building), 3, floors, 3, floors))
    centre_x, centre_y = (masses.centre[d] for d in DIRECTIONS)
    for one_end, other_end in np.ndindex(2, 2):
        on_floors = (storeys[:, [one_end, other_end]] != NONE).all(axis=1)
        one, other = storeys[on_floors][:, [one_end, other_end]].T
        sign = 1.0 if one_end == other_end else -1.0
        k, kx, ky, polar = (sign * each[:, on_floors] for each in sums)
        x1, y1, x2, y2 = centre_x[:, one], centre_y[:, one], centre_x[:, other], centre_y[:, other]
        for row, column, cell in (
            (0, 0, k),
            (1, 1, k),
            (0, 2, k * y2 - ky),
            (2, 0, k * y1 - ky),
            (1, 2, kx - k * x2),
            (2, 1, kx - k * x1),
            (2, 2, polar - kx * (x1 + x2) - ky * (y1 + y2) + k * (x1 * x2 + y1 * y2)),
        ):
            np.add.at(matrix[:, row, :, column].transpose(1, 2, 0), (one, other), cell.T)
    return matrix.reshape(len(building), 3 * floors, -1)
