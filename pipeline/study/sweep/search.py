"""Asking whether something holds in any case of a study, without visiting every case."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from pipeline.study.settings.setting import Settings
from pipeline.study.sweep.axes import Axis

# Beyond this many tries the answer is "perhaps", and the cases speak for themselves.
_MOST_TRIES = 20_000


class _Undecided(Exception):
    """A test read a key of an axis whose row is not chosen yet."""


class _PartlyChosenCase(Mapping[str, Any]):
    """The settings of all the cases that share some rows."""

    def __init__(self, fixed: Settings, axes: Sequence[Axis], rows: dict[int, int]) -> None:
        self.fixed, self.axes, self.rows = fixed, axes, rows

    def __getitem__(self, key: str) -> Any:
        for index, axis in enumerate(self.axes):
            if key in axis.levels:
                if index not in self.rows:
                    raise _Undecided(index)
                return axis.value(key, self.rows[index])
        return self.fixed[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.fixed)

    def __len__(self) -> int:
        return len(self.fixed)


def may_hold(test: Callable[[Settings], object], fixed: Settings, axes: Sequence[Axis]) -> bool:
    """Return False only if `test` fails in every case. Only the axes that it reads are searched."""
    tries = 0

    def search(rows: dict[int, int]) -> bool:
        nonlocal tries
        tries += 1
        try:
            return tries > _MOST_TRIES or bool(test(_PartlyChosenCase(fixed, axes, rows)))
        except _Undecided as undecided:
            (index,) = undecided.args
        return any(search({**rows, index: row}) for row in range(axes[index].size))

    return search({})
