"""Storey heights from heights or elevations, and the row that is only the base."""

import re

import numpy as np

from pipeline.study.readers.storeys.layout import Layout
from pipeline.study.readers.storeys.order import BASE, level_number
from pipeline.study.readers.storeys.quantities import Quantity
from seiscore.arrays import Floats

# Heights that each exceed the last by a whole storey are more likely measured from the ground.
_LEAST_STOREY_M = 2.0
_TALLEST_M = 1000.0
_TOLERANCE_M = 0.011


def interpret_heights(
    layout: Layout, quantities: dict[str, Quantity], meaning: str | None
) -> dict[str, Quantity]:
    """Take a 'height' column as `meaning` says. Without that, refuse one that looks cumulative."""
    if "height" not in quantities or "elevation" in quantities or meaning == "storey":
        return quantities
    height = quantities["height"]
    if meaning == "elevation":
        return {"elevation" if role == "height" else role: q for role, q in quantities.items()}
    values = height.values[height.values > 0]
    steps = np.diff(values)
    of_storey = re.search(r"stor|floor to", layout.headings[height.column].name)
    climbs = (steps >= _LEAST_STOREY_M).all() or (steps <= -_LEAST_STOREY_M).all()
    in_metres = values.max(initial=0) < _TALLEST_M  # otherwise it is the unit that is wrong
    if steps.size > bool(of_storey) and climbs and in_metres:
        layout.sheet.refuse(
            None,
            f"{layout.label(height.column)} runs from {values[0]:g} to {values[-1]:g} m, like "
            "heights above the ground. Set building.table_heights to elevation or storey.",
        )
    return quantities


def is_base(label: str, lowest: dict[str, float]) -> bool:
    """Return whether the lowest row is the ground itself: a level with no storey under it."""
    if any(lowest.get(role, 0) > 0 for role in ("height", "stiffness", "stiffness_y")):
        return False
    if BASE.fullmatch(label) or lowest.get("elevation", 1) <= 0 or lowest.get("height") == 0:
        return True
    on_ground = level_number(label) == 0 or label.lower().startswith("plinth")
    only_a_level = "elevation" in lowest and len(lowest) > 1 and not level_number(label)
    return (on_ground or only_a_level) and not lowest.get("weight", 0) > 0


def storey_heights(
    layout: Layout, lines: list[int], values: dict[str, Floats], base_m: float | None
) -> Floats | None:
    """Return the storey heights from the bottom up. `base_m` is any base row's elevation."""
    height, elevation = values.get("height"), values.get("elevation")
    if elevation is None:
        return height
    rise = np.diff(elevation, prepend=base_m or 0.0)
    if height is None:
        for line, below, level in zip(lines, elevation - rise, elevation, strict=True):
            if level <= below:
                layout.sheet.refuse(
                    line,
                    f"the elevation {level:g} m is not above {below:g} m. List the floors in "
                    "order, each at the top of its storey, and any base as a row named Base.",
                )
        return rise
    checked = slice(0 if base_m is not None else 1, None)  # any datum will do without a base
    wrong = np.abs(rise - height)[checked] > _TOLERANCE_M
    at_feet = base_m is None and elevation[0] != height[0]
    at_feet = at_feet and (np.abs(rise[1:] - height[:-1]) <= _TOLERANCE_M).all()
    if wrong.any() and not at_feet:
        index = int(wrong.argmax()) + checked.start
        layout.sheet.refuse(
            lines[index],
            f"the height is {height[index]:g} m, but the elevation rises by {rise[index]:g} m. "
            "Correct one, or skip its column with building.table_columns.",
        )
    return height
