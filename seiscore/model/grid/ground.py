"""The grid of a building on flat or sloping ground."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Bools, Direction, Floats, Ints, across
from seiscore.faults import Invalid, require
from seiscore.model.grid.plan import Grid, Plan
from seiscore.model.grid.shapes import Shape, floor_cover

MAX_FLOORS = 200  # part floors included
LAYOUTS = ("step_back", "step_back_set_back", "set_back", "split")
_ROUNDING = 1e-9  # so that a column of exactly the least length is kept


@dataclass(frozen=True)
class GridInputs:
    """The storeys, bays and ground that define a grid. Arrays are (batch,) unless stated."""

    storeys: int
    storey_height: Floats  # (batch, 1), or (batch, storey)
    ground_storey_height: Floats | None
    bays: dict[Direction, Floats]  # (batch, bay); none along y in a plane frame
    shape: Shape
    strip: Floats
    plinth: Floats
    rises: Direction
    slope_deg: Floats
    column_heights: Floats | None  # (batch, line), downhill first
    layout: str
    least_column: Floats
    stub: Floats | None
    cut: tuple[int, int]  # of a split foundation: its bay along the slope from 1, and its storeys

    @property
    def plane(self) -> bool:
        return self.bays["y"].shape[1] == 0


def first_levels(inputs: GridInputs) -> Ints:
    """Return the lowest level, from 1, that each bay along the slope reaches: (batch, bay).

    Buildings that agree in this have one plan.
    """
    if _is_level(inputs):
        return np.ones(
            (len(inputs.slope_deg), max(inputs.bays[inputs.rises].shape[1], 1)), dtype=int
        )
    flat = (inputs.slope_deg == 0) & (inputs.layout != "split")
    _require_buildable(inputs, flat)
    if inputs.stub is not None:
        levels = _benches(inputs)[:, 1:].clip(min=1)
    else:
        needed = (
            _ground(inputs)[:, 1:] + inputs.least_column[:, None] - _lowest_height(inputs)[:, None]
        )
        levels = 1 + np.ceil(needed / inputs.storey_height[:, :1] - _ROUNDING).clip(min=0).astype(
            int
        )
    require(
        flat | (inputs.storey_height.shape[1] == 1) | (levels[:, -1] == 1),
        "building.storey_height_m: on a slope that cuts into the lowest floor, the storey heights "
        "decide which floors exist. Give one number, and building.ground_storey_height_m if the "
        "lowest differs.",
    )
    return np.where(flat[:, None], 1, levels)


def build_grid(inputs: GridInputs) -> Grid:
    """Return the grid of buildings that have the same `first_levels`, and all or none a plinth."""
    first = first_levels(inputs)[0]
    plan = _plan(inputs, first - first[0])
    if inputs.storey_height.shape[1] not in (1, plan.floors):
        raise Invalid(
            f"building.storey_height_m: {inputs.storey_height.shape[1]} values for "
            f"{plan.floors} storeys. Give one number, or one for each storey."
        )
    on_hill = inputs.layout != "set_back"
    heights = np.broadcast_to(inputs.storey_height, (len(inputs.slope_deg), plan.floors)).copy()
    dropped = (first[0] - 1) * on_hill
    heights[:, 0] = _lowest_height(inputs) + dropped * inputs.storey_height[:, 0] + inputs.plinth
    footing = _footing(inputs) if on_hill else np.zeros((len(heights), 1))
    require(
        (inputs.plinth == 0)[:, None] | (footing == 0),
        "building.plinth_m: the tie beams of a plinth need level ground. Leave it out on a slope.",
    )
    return Grid(
        plan=plan,
        lines={d: np.pad(bays.cumsum(axis=1), ((0, 0), (1, 0))) for d, bays in inputs.bays.items()},
        elevation=heights.cumsum(axis=1),
        rises=inputs.rises,
        footing=footing,
        plinth=inputs.plinth if inputs.plinth.any() else None,
        strip=inputs.strip if inputs.plane else None,
    )


def require_one_ground(flat: Bools) -> None:
    """Refuse a slope beside listed column heights."""
    require(
        flat,
        "ground.column_heights_m: it describes the ground, and so does ground.slope_deg or a split "
        "foundation. Give only one.",
    )


def require_height_for_each_line(heights: int, lines: int, rises: Direction) -> None:
    if heights != lines:
        raise Invalid(
            f"ground.column_heights_m: {heights} values for the {lines} grid lines along "
            f"{rises}. Give one for each line, downhill first."
        )


def _is_level(inputs: GridInputs) -> bool:
    return not inputs.slope_deg.any() and inputs.layout != "split"


def _require_buildable(inputs: GridInputs, flat: Bools) -> None:
    if inputs.plane and inputs.rises == "y":
        raise Invalid("ground.direction: a plane frame runs along x. Use ground.direction=x.")
    if inputs.column_heights is not None:
        require_one_ground(flat)
    if inputs.layout == "split":
        require(
            inputs.slope_deg == 0,
            "ground.slope_deg: a split foundation stands on two level benches, which "
            "ground.cut_storeys sets apart. Leave the slope out.",
        )
        bays = inputs.bays[inputs.rises].shape[1]
        if not 2 <= inputs.cut[0] <= bays:
            raise Invalid(
                f"ground.cut_bay: the cut is in bay {inputs.cut[0]} of the {bays} along "
                f"{inputs.rises}. It needs a whole bay below it: use 2 to {max(bays, 2)}."
            )
    if inputs.stub is not None:
        require(
            inputs.stub
            <= np.minimum(inputs.storey_height[:, 0], _lowest_height(inputs)) + _ROUNDING,
            "ground.stub_column_m: a stub is longer than a storey. Shorten it.",
        )


def _plan(inputs: GridInputs, first: Ints) -> Plan:
    """Return the plan. `first` is the lowest floor, from 0, of each bay along the slope."""
    floors = int(first[-1]) + inputs.storeys
    if floors > MAX_FLOORS:
        raise Invalid(
            f"ground.slope_deg: the slope makes {floors} floors; the limit is {MAX_FLOORS}."
        )
    floor = np.arange(floors)[:, None]
    lowest = first * (inputs.layout != "set_back")
    allowed = floor >= lowest
    if inputs.layout.endswith("set_back"):
        if (np.diff(lowest) > inputs.storeys).any():
            raise Invalid(
                "ground.layout: on this slope the set-back blocks do not touch. "
                "Add storeys, or use step_back."
            )
        allowed &= floor < first + inputs.storeys
    others = inputs.bays[across(inputs.rises)].shape[1]
    allowed = np.repeat(allowed[:, None, :], max(others, 1), axis=1)
    of_lines = np.r_[lowest[0], lowest][: inputs.bays[inputs.rises].shape[1] + 1]
    reach = np.broadcast_to(of_lines, (others + 1, len(of_lines)))
    if inputs.rises == "x":
        allowed, reach = allowed.swapaxes(1, 2), reach.T
    return Plan(floor_cover(inputs.shape, allowed), reach, int(lowest[-1]), inputs.plane)


def _lowest_height(inputs: GridInputs) -> Floats:
    if inputs.column_heights is not None:
        return inputs.column_heights.max(axis=1)
    return (
        inputs.storey_height[:, 0]
        if inputs.ground_storey_height is None
        else inputs.ground_storey_height
    )


def _level(inputs: GridInputs, level: Ints) -> Floats:
    """Return the height (batch, n) of levels that count from 1."""
    return _lowest_height(inputs)[:, None] + (level - 1) * inputs.storey_height[:, :1]


def _ground(inputs: GridInputs) -> Floats:
    """Return the level of the ground at each line along the slope: (batch, line)."""
    distance = np.pad(inputs.bays[inputs.rises].cumsum(axis=1), ((0, 0), (1, 0)))
    if inputs.layout == "split":
        bay, storeys = inputs.cut
        return _level(inputs, np.array(storeys)) * (np.arange(distance.shape[1]) >= bay)
    return distance * np.tan(np.radians(inputs.slope_deg))[:, None]


def _benches(inputs: GridInputs) -> Ints:
    """Return the floor level (batch, line) nearest to the ground, from 0 at the lowest footing."""
    ground, lowest = _ground(inputs), _lowest_height(inputs)[:, None]
    above = np.floor((ground - lowest) / inputs.storey_height[:, :1] + 0.5 + _ROUNDING).astype(int)
    return np.where(ground < lowest / 2 - _ROUNDING, 0, 1 + above.clip(min=0))


def _footing(inputs: GridInputs) -> Floats:
    listed = inputs.column_heights
    if listed is None:
        if _is_level(inputs):
            return np.zeros((len(inputs.slope_deg), 1))
        if inputs.stub is None:
            return _ground(inputs)
        benches = _benches(inputs)
        return np.where(benches > 0, _level(inputs, benches) - inputs.stub[:, None], 0.0)
    require_height_for_each_line(
        listed.shape[1], inputs.bays[inputs.rises].shape[1] + 1, inputs.rises
    )
    longest = _lowest_height(inputs)
    if inputs.ground_storey_height is not None:
        require(
            np.isclose(inputs.ground_storey_height, longest),
            "building.ground_storey_height_m differs from the longest of "
            "ground.column_heights_m, which is that storey's height. Leave it out.",
        )
    return longest[:, None] - listed
