"""The quantities that every method reports, as one linear map from the motion of the floors."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Direction, Floats, across
from seiscore.model.description import Building, Masses
from seiscore.seismic.response_kernel import fill_line, fill_shears
from seiscore.solvers.linear.floors import LEVER, GroundColumns, System

_SAME_LENGTH_M = 1e-6

_ON_LINES = (("displacement", "drift"), ("near_edge", "near_drift"), ("far_edge", "far_drift"))


@dataclass(frozen=True)
class ResponseOperator:
    """Maps floor forces and movements to storey results, along one direction."""

    rows: dict[str, slice]  # where each quantity lies on the quantity axis
    along: int  # the first degree of freedom of the direction, and of rz
    turn: int
    height: Floats  # (batch, floor)
    lines: tuple[Floats, ...]  # through the centres of mass, then along each edge: see `fill_line`
    columns: Floats  # (batch, row, dof): the last rows, which are the ground columns' forces
    plinth: Floats | None  # (batch, line, dof): its movement, from which the lowest storey drifts

    def apply(
        self,
        force: Floats,
        displacement: Floats,
        member_displacement: Floats,
        some: slice = slice(None),
    ) -> Floats:
        """Return the values (batch, quantity, k) from patterns (batch, dof, k).

        The ground columns' forces come from `member_displacement`, which differs from
        `displacement` only where the user gives the modes.
        """
        force, displacement = (np.ascontiguousarray(each[some]) for each in (force, displacement))
        first = self.rows[_ON_LINES[len(self.lines) - 1][1]].stop
        values = np.empty((len(force), first + self.columns.shape[1], force.shape[2]))
        fill_shears(force, self.along, self.height[some], values, self.rows["shear"].start)
        for line, (name, _) in zip(self.lines, _ON_LINES, strict=False):
            fill_line(
                displacement, self.along, self.turn, line[some], values, self.rows[name].start
            )
        if self.plinth is not None:
            drifts = [self.rows[name].start for _, name in _ON_LINES[: len(self.lines)]]
            values[:, drifts] -= self.plinth[some] @ displacement
        np.matmul(self.columns[some], member_displacement[some], out=values[:, first:])
        return values

    def of_storeys(self) -> "ResponseOperator":
        """Return the operator without the ground columns' forces, which need an elastic frame."""
        first = self.rows["short_shear"].start
        rows = {name: rows for name, rows in self.rows.items() if rows.start < first}
        return replace(self, rows=rows, columns=self.columns[:, :0])

    def named(self, values: Floats) -> dict[str, Floats]:
        return {name: values[:, rows] for name, rows in self.rows.items()}


def response_operator(
    system: System,
    building: Building,
    masses: Masses,
    ground: GroundColumns,
    plinth: Floats | None,
    direction: Direction,
) -> ResponseOperator:
    twists, centre = "rz" in system.freedoms, masses.centre[across(direction)]
    first, last = building.extent(across(direction))
    # A drift at the centre of mass is taken against the floor below even past that floor's end.
    lines = [_line(direction, centre, centre, True)]
    for edge in (first, last) if twists else ():
        rests = (edge[:, 1:] >= first[:, :-1]) & (edge[:, 1:] <= last[:, :-1])
        rests[:, building.partial_floors :] = True  # only a part floor ends against the ground
        lines.append(_line(direction, centre, edge, rests))
    columns, under = _column_rows(ground), None
    if plinth is not None:
        places = np.column_stack([each[:, 0] for each in (centre, first, last)[: len(lines)]])
        under = _plinth_at(building, plinth, direction, places)
        columns["plinth"] = under[:, :1]
    by_floor = ("shear", "moment", *(name for pair in _ON_LINES[: len(lines)] for name in pair))
    sizes = dict.fromkeys(by_floor, building.floors) | {k: v.shape[1] for k, v in columns.items()}
    ends = np.cumsum(list(sizes.values())).tolist()
    return ResponseOperator(
        rows={name: slice(end - sizes[name], end) for name, end in zip(sizes, ends, strict=True)},
        along=system.dof_slice(direction).start,
        turn=system.dof_slice("rz").start if twists else 0,  # the one line then has no lever
        height=building.storey_height,
        lines=tuple(lines),
        columns=np.concatenate(list(columns.values()), axis=1),
        plinth=under,
    )


def _plinth_at(building: Building, plinth: Floats, direction: Direction, places: Floats) -> Floats:
    """Return the plinth's movement at places (batch, line), as best fits the stubs."""
    at = building.points.along(across(direction))[building.posts.top[building.stubs]].dense
    middle = at.mean(axis=1, keepdims=True)
    spread = np.square(at - middle).sum(axis=1, keepdims=True).clip(min=_SAME_LENGTH_M)
    tilt = ((places - middle) / spread)[:, :, None] * (at - middle)[:, None]
    return (1 / at.shape[1] + tilt) @ plinth


def _line(direction: Direction, centre: Floats, place: Floats, rests: np.ndarray | bool) -> Floats:
    """Return the terms (batch, floor, 3) that give movement and drift along a line in plan.

    They are its lever arm on each floor, its lever arm on the floor below, and 1 where its drift is
    taken against that floor.
    """
    line = np.zeros((*centre.shape, 3))
    line[:, :, 0] = LEVER[direction] * (place - centre)
    line[:, 1:, 1] = LEVER[direction] * (place[:, 1:] - centre[:, :-1])
    line[:, 1:, 2] = rests
    return line


def _column_rows(ground: GroundColumns) -> dict[str, Floats]:
    """Return the operator's rows for the ground columns.

    They give the total shear in the shortest columns, each column's shear, and the moments in the
    shortest.
    """
    least = ground.length.min(axis=1, keepdims=True, initial=np.inf)
    short = ground.length <= least + _SAME_LENGTH_M
    moments = ground.moments
    if not short.all():
        moments = (moments * short[:, :, None, None])[:, short.any(axis=0)]
    return {
        "short_shear": (ground.count * short)[:, None, :] @ ground.shear,
        "column_shear": ground.shear,
        "short_moment": moments.reshape(len(moments), 2 * moments.shape[1], moments.shape[3]),
    }
