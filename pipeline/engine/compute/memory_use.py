"""The memory that a building's analysis takes, and so how many buildings go in a batch.

tests/pipeline/engine/execution/test_memory.py holds these counts to traced peaks.
"""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from pipeline.study.settings.setting import Settings
from pipeline.topics.cost import FrameSize
from pipeline.topics.registry import HISTORIES, METHODS, costs_of
from seiscore.model.grid.ground import MAX_FLOORS

# Given any of these, a frame may not be symmetric.
_MAY_BREAK_SYMMETRY = tuple(
    f"building.{name}"
    for name in (
        "setback_storey",
        "removed_columns",
        "sections",
        "line_loads",
        "roof_loads",
        "balcony_m",
    )
)
# All that `building_bytes` reads, each with the value that costs most among those of a study.
_COSTLIEST: dict[str, Callable[[Any], Any]] = {
    "building.file": any,
    **dict.fromkeys(("building.storeys", "building.secondary_beams", "ground.cut_storeys"), max),
    **dict.fromkeys(_MAY_BREAK_SYMMETRY, lambda every: None),
    "building.plan": lambda every: "L",
    "ground.layout": lambda every: "split" if "split" in every else "step_back",
    **dict.fromkeys(
        ("building.bays_x_m", "building.bays_y_m"),
        lambda every: (max(max(bays, default=0) for bays in every),) * max(map(len, every)),
    ),
    "building.storey_height_m": lambda every: min(map(_lowest, every)),
    "ground.slope_deg": max,
    "ground.direction": lambda every: "".join(set(every)),
    "ground.column_heights_m": lambda every: (),  # never symmetric
    "infill.layout": lambda every: "all" if "all" in every else "perimeter",
    "infill.height_ratio": min,
    "infill.part_height_storeys": lambda every: "all" if "all" in every else "ground",
    **dict.fromkeys(("walls.position", "braces.position"), lambda every: "none"),
    "analysis.model": lambda every: "frame" if "frame" in every else "shear",
    "design.enabled": any,
    **dict.fromkeys(("analysis.methods", "output.tables"), lambda every: set().union(*every)),
}
SIZE_KEYS = tuple(_COSTLIEST)
_BATCH_BYTES = 96e6
# Design makes several times as many calls to NumPy, which a larger batch shares out.
_DESIGN_BATCH_BYTES = 112e6
# The shear model does so little for each building that those calls would be most of its time.
_SHEAR_BATCH_BYTES = 200e6
_MOST_BUILDINGS = 8_192


def upper_bound_bytes(taken: Callable[[str], Iterable[Any]]) -> float:
    """Return an upper bound on any building's memory. `taken` gives all of a setting's values."""
    return building_bytes({key: costliest(taken(key)) for key, costliest in _COSTLIEST.items()})


def building_bytes(case: Settings) -> float:
    """Return a building's memory at its peak, beyond what the program takes for a small one."""
    x, y = (len(case[f"building.bays_{d}_m"]) + 1 for d in "xy")
    partial_floors = _partial_floors(case)
    floors = case["building.storeys"] + partial_floors
    joints = (floors - partial_floors / 2) * x * y
    listed = "members" in case["output.tables"]
    # Member forces are found in every mode, and a history also searches them for their times.
    methods = case["analysis.methods"]
    modal = listed * (
        1.8 if {*methods} & {*HISTORIES} else any(METHODS[m].dynamic for m in methods)
    )
    if case["analysis.model"] == "shear":
        return joints * (1500 + 170 * floors * modal)

    infilled = 1.0 if case["infill.layout"] == "all" else min(1.0, 1 / x + 1 / y)
    # Part-height infill cuts a column in two, at a joint that has twice the unknowns.
    cut = min(1.0, 2 * infilled) * (case["infill.height_ratio"] < 1)
    cut /= 1 if case["infill.part_height_storeys"] == "all" else floors
    added = case["building.secondary_beams"]  # joints on a beam of each bay
    blocks = joints * (1 + 2 * cut + added)
    members = joints * (3 + 4 * infilled + cut + 2 * added)
    share = 0.5 if is_symmetric(case) else 1.0
    least, middle, _ = sorted((floors * (1 + 2 * cut), share * (x + 1), share * (y + 1)))
    factor = 72 * share**2 * blocks * (least * middle * (1 + added) + floors)
    motion = 72 * floors * blocks * (listed or case["design.enabled"])
    forces = floors * (150 * blocks + 192 * members) * modal
    design = joints * (2000 + (200 if share < 1 else 320) * floors) * case["design.enabled"]
    frame = FrameSize(floors, x * y, members, blocks, share)
    nonlinear = sum(solver(frame) for solver in {cost.memory for cost in costs_of(methods)})
    return 1000 * members + max(factor + 500 * members + motion, forces) + design + nonlinear


def _partial_floors(case: Settings) -> int:
    """Return the floors that a slope adds below the storeys."""
    length = max(sum(case[f"building.bays_{d}_m"]) for d in case["ground.direction"])
    rise = length * math.tan(math.radians(case["ground.slope_deg"]))
    floors = int(rise / _lowest(case["building.storey_height_m"]))
    floors += case["ground.cut_storeys"] * (case["ground.layout"] == "split")
    return min(floors, MAX_FLOORS - case["building.storeys"])


def _lowest(heights: Any) -> float:
    return min(heights) if isinstance(heights, tuple) else heights


def is_symmetric(case: Settings) -> bool:
    """Return whether the frame has two planes of symmetry, so that only a quarter is solved."""
    return (
        all(np.array_equal(bays := case[f"building.bays_{d}_m"], bays[::-1]) for d in "xy")
        and case["building.plan"] == "rectangle"
        and not case["building.file"]
        and not any(case[key] for key in _MAY_BREAK_SYMMETRY)
        and case["ground.slope_deg"] == 0
        and case["ground.layout"] != "split"
        and case["ground.column_heights_m"] is None
        and case["infill.layout"] != "three_sides"
        and case["infill.height_ratio"] == 1
        and case["walls.position"] == "none"
        and case["braces.position"] in ("none", "corners")
    )


def buildings_per_batch(model: str, floors: int, columns: int, members: bool, design: bool) -> int:
    """Return how many fit in memory. `members` says whether all member forces are kept."""
    if model == "shear":
        floats = floors * (30 * floors + (20 * floors if members else 4) * columns)
    else:
        recovered = 300 * floors if members else 40 * floors + 500 if design else 0
        floats = floors * (200 * floors + (30 + recovered) * columns)
    room = (
        _DESIGN_BATCH_BYTES if design else _SHEAR_BATCH_BYTES if model == "shear" else _BATCH_BYTES
    )
    return max(1, min(_MOST_BUILDINGS, int(room / (8 * floats))))
