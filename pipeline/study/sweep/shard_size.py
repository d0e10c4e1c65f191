"""How many cases a shard holds, from rough costs of the methods on one core."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from pipeline.topics.cost import BuildingSize
from pipeline.topics.registry import HISTORIES, costs_of

_SHARD_BYTES = 48e6
# A shard is also the unit of progress and of sharing among workers, so it lasts about a second.
_MOST_CASES = {"shear": 16_384, "frame": 1_024}


def cases_per_shard(settings: Mapping[str, Any], levels: Mapping[str, Sequence[Any]]) -> int:
    """Return enough cases to be quick, and few enough that their tables stay small in memory."""

    def every(key: str) -> Sequence[Any]:
        return levels.get(key, [settings.get(key)])

    floors = max(every("building.storeys"))
    joints = floors
    for key in ("building.bays_x_m", "building.bays_y_m"):
        joints *= max(map(len, every(key))) + 1
    methods = {method for each in every("analysis.methods") for method in each}
    case_bytes = 1500 + 130 * floors + 2 * len(methods) * (200 + 130 * floors)
    if {"members", "design"} & set(settings["output.tables"]):
        case_bytes += 2 * len(methods) * 5 * joints * 110
    most = min(_MOST_CASES[model] for model in every("analysis.model"))
    if methods & {*HISTORIES} or any(every("design.enabled")):
        most //= 8
    level = not any(every("ground.slope_deg"))
    for cost, model in product(costs_of(methods), every("analysis.model")):
        most = min(
            most, cost.cases_per_shard(every, BuildingSize(model, floors, joints // floors, level))
        )
    return max(1, min(most, int(_SHARD_BYTES / case_bytes)))
