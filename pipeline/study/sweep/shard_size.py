"""How many cases a shard holds, from rough costs of the methods on one core."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

# Pushed cases are slow, but a batch shares one design, so their shards last a little longer.
_PUSHED_SHARD_S = 1.5
_IDA_SHARD_S = 1.0
_IDA_RUNS = ("ida.drift_limits", "ida.stripes_g")
_SHARD_BYTES = 48e6
# A shard is also the unit of progress and of sharing among workers, so it lasts about a second.
_MOST_CASES = {"shear": 16_384, "frame": 1_024}


def pushover_seconds(model: str, floors: int, columns: int, symmetric: bool = True) -> float:
    """Return the time to push one case all four ways, with so many columns a floor.

    Without symmetry there are twice the pushes, each of the whole frame and not of half.
    """
    if model == "shear":
        return 0.008
    return 0.015 + 4.5e-5 * floors * columns**2 * (1.0 if symmetric else 3.5)


def ida_seconds(model: str, floors: int, columns: int, symmetric: bool = True) -> float:
    """Return the time of one run under an artificial record, with so many columns a floor."""
    if model == "shear":
        return 0.002 + 0.0002 * floors
    return 0.005 + 4e-4 * floors * columns * (1.0 if symmetric else 2.5)


def history_seconds(model: str, floors: int, columns: int, symmetric: bool = True) -> float:
    """Return the time of a case's nonlinear histories: both directions, each left to rest."""
    return 0.005 + 2.5 * ida_seconds(model, floors, columns, symmetric)


def ida_runs(limits: Sequence[float], stripes: Sequence[float] | None) -> int:
    """Return about how many runs one record takes along one direction."""
    return len(stripes) if stripes else 11 + 4 * len(limits)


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
    if "history" in methods or any(every("design.enabled")):
        most //= 8
    size = floors, joints // floors, not any(every("ground.slope_deg"))
    if "ida" in methods:
        runs = max(ida_runs(*each) for each in product(*map(every, _IDA_RUNS)))
        runs *= max(map(len, every("ida.directions")))
        slowest = max(ida_seconds(model, *size) for model in every("analysis.model"))
        most = min(most, int(_IDA_SHARD_S / (runs * slowest)))
    for method, seconds in (("pushover", pushover_seconds), ("nonlinear_history", history_seconds)):
        if method in methods:
            slowest = max(seconds(model, *size) for model in every("analysis.model"))
            most = min(most, int(_PUSHED_SHARD_S / slowest))
    return max(1, min(most, int(_SHARD_BYTES / case_bytes)))
