"""What a nonlinear method costs, for a study's plan, its shards and its memory."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from pipeline.study.settings import Case
from pipeline.study.settings.conditions import Taken

# About how many beams, columns and struts there are to a joint.
_MEMBERS_PER_JOINT = 4


class BuildingSize(NamedTuple):
    """The measures of a building on which the time of its analysis depends."""

    model: str
    floors: int
    columns: int  # on a floor
    symmetric: bool

    @property
    def members(self) -> int:
        return _MEMBERS_PER_JOINT * self.floors * self.columns


class FrameSize(NamedTuple):
    """The measures of a frame on which the memory of its analysis depends."""

    floors: int
    columns: int  # on a floor
    members: float
    blocks: float  # the joints, each counted by its unknowns
    share: float  # of each side of the plan that is solved: a half under symmetry


@dataclass(frozen=True)
class Cost:
    """The costs are fitted to one core of the machine in docs/performance.md.

    of_case: given a case, its size and its record's duration in s, the seconds and stored bytes.
    cases_per_shard: given the values of each setting and the largest size, the most for a shard.
    memory: the bytes of a frame's solver. Methods that give one function share that solver.
    shard_bytes: the size of its tables' files before any rows.
    batch_seconds: the time of a batch, whatever its number of cases.
    """

    of_case: Callable[[Case, BuildingSize, float], tuple[float, float]]
    cases_per_shard: Callable[[Taken, BuildingSize], int]
    memory: Callable[[FrameSize], float]
    shard_bytes: int = 0
    batch_seconds: float = 0.0
