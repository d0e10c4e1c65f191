"""What a nonlinear history costs."""

from pipeline.study.settings import Case
from pipeline.study.settings.conditions import Taken
from pipeline.topics.cost import BuildingSize, Cost, FrameSize

# The times are for a record of this duration, at the steps that the solver chooses.
_RECORD_S, _STEP_S = 20, 0.0025
_SHARD_S = 1.5


def run_seconds(size: BuildingSize) -> float:
    """Return the time of one run along one direction, at an IDA's step."""
    if size.model == "shear":
        return 0.002 + 0.0002 * size.floors
    return 0.005 + 4e-4 * size.floors * size.columns * (1.0 if size.symmetric else 2.5)


def relative_length(case: Case, record_s: float) -> float:
    """Return how many times as many steps a case takes under a record as the times are for."""
    return record_s / _RECORD_S * _STEP_S / (case.nonlinear.step_s or _STEP_S)


def solver_bytes(frame: FrameSize) -> float:
    """Return the bytes of the hinges' influence matrices both ways, and of one whole history."""
    return 64 * (frame.share * frame.members) ** 2 + 1.5e6 * frame.floors


def _case_seconds(size: BuildingSize) -> float:
    """Return the time of both directions, each left to come to rest."""
    return 0.005 + 2.5 * run_seconds(size)


def _of_case(case: Case, size: BuildingSize, record_s: float) -> tuple[float, float]:
    stored = 400 + 180 * size.floors + 40 * size.members * ("hinges" in case.output.tables)
    return _case_seconds(size) * relative_length(case, record_s), stored


def _cases_per_shard(taken: Taken, size: BuildingSize) -> int:
    return int(_SHARD_S / _case_seconds(size))


COST = Cost(_of_case, _cases_per_shard, solver_bytes)
