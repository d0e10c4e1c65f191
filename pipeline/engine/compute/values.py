"""The settings of many cases at once, and their sorting into batches."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pipeline.study.settings import SETTINGS, Case, Groups
from pipeline.study.settings.conditions import Condition
from pipeline.study.settings.setting import Batch
from seiscore.arrays import Ints

if TYPE_CHECKING:
    from pipeline.study.sweep.study import Study

# Text that may differ within a batch; read it with `Values.choices`.
_VECTOR_TEXT = "infill.pattern"


@dataclass(frozen=True)
class Values(Groups[Batch]):
    """The settings of a batch of cases, read as `values.building.fck_mpa` or `values[key]`.

    For each setting that varies, `codes` has each case's index into that setting's values in
    `study.levels`.
    """

    study: Study
    case_id: Ints
    codes: dict[str, Ints]

    def __len__(self) -> int:
        return len(self.case_id)

    def __getitem__(self, key: str) -> Any:
        """Return an array (batch, ...) for a number that may vary in a batch, or else the value."""
        first = self.first(key)
        if not SETTINGS[key].vector or first is None or isinstance(first, str):
            return first
        if key not in self.codes:
            return np.full((len(self), *np.shape(first)), first, dtype=float)
        levels = self.study.levels[key]
        if isinstance(levels, np.ndarray):
            return levels[self.codes[key]].astype(float, copy=False)
        found, choice = self.choices(key)
        return np.array(found, dtype=float)[choice]

    def setting(self, key: str) -> Any:
        return self[key]

    @property
    def first_case(self) -> Case:
        return Case(self.first)

    def first(self, key: str) -> Any:
        """Return the first case's value, as it was parsed."""
        if key in self.codes:
            return self.study.levels[key][self.codes[key][0]]
        return self.study.settings[key]

    def satisfy(self, condition: Condition) -> bool:
        """Return whether a batch meets a condition on the settings that its cases share."""
        return condition.may_hold(lambda key: [self.first(key)])

    def choices(self, key: str) -> tuple[list[Any], Ints]:
        """Return the values that occur, and each case's place among them."""
        if key not in self.codes:
            return [self.study.settings[key]], np.zeros(len(self), dtype=int)
        used, choice = used_codes(self.codes[key])
        return [self.study.levels[key][code] for code in used.tolist()], choice

    def read(self, key: str) -> Any:
        """Return the contents of the file that a setting names, or None."""
        return None if self[key] is None else self.study.inputs[key][self[key]]

    def take(self, index: Any) -> Values:
        codes = {key: each[index] for key, each in self.codes.items()}
        return replace(self, case_id=self.case_id[index], codes=codes)

    def but(self, changes: dict[str, Any]) -> Values:
        """Return the batch with these parsed values, by key, in every case."""
        study = replace(self.study, settings=self.study.settings | changes)
        codes = {key: each for key, each in self.codes.items() if key not in changes}
        return replace(self, study=study, codes=codes)

    def batches(self, stage: str) -> list[Ints]:
        """Return the cases' indices, in groups whose settings of a stage fit in one array.

        A setting's stage says what it changes: the "structure", or only the "loading" on it.
        """
        return groups((self._labels(key, by_shape=True) for key in self._varied(stage)), len(self))

    def distinct(self, stage: str) -> tuple[Ints, Ints]:
        """Return the first case of each distinct set of a stage's settings, and each case's set."""
        labels = combined_labels(
            (self._labels(key, by_shape=False) for key in self._varied(stage)), len(self)
        )
        _, first, place = np.unique(labels, return_index=True, return_inverse=True)
        order = np.argsort(first)
        return first[order], np.argsort(order)[place]

    def structure_key(self, case: int) -> tuple[int, ...]:
        """Return a key that the cases of a study share if they have the same structure."""
        return tuple(int(self.codes[key][case]) for key in self._varied("structure"))

    def _varied(self, stage: str) -> list[str]:
        keys = [key for key in self.codes if key in SETTINGS and SETTINGS[key].stage == stage]
        # The soil's type gives the springs their shear-wave speed, unless that is given.
        sprung = stage == "structure" and "springs" in self.study.taken("ground.support")
        return keys + ["site.soil"] * (sprung and "site.soil" in self.codes)

    def _labels(self, key: str, by_shape: bool) -> Ints:
        """Return a label that is equal for cases whose values are equal, or only of one shape."""
        by_shape &= SETTINGS[key].vector
        if isinstance(self.study.levels[key], np.ndarray):
            return self.codes[key] * (not by_shape)
        found, choice = self.choices(key)
        if by_shape:
            found = [None if key == _VECTOR_TEXT else _shape(value) for value in found]
        labels: dict[Any, int] = {}
        return np.array([labels.setdefault(value, len(labels)) for value in found])[choice]


def used_codes(codes: Ints) -> tuple[Ints, Ints]:
    """Return the codes that occur, in order, and each one's place among them."""
    if codes.max(initial=0) > 4 * len(codes):
        return np.unique(codes, return_inverse=True)
    present = np.bincount(codes) > 0
    return np.flatnonzero(present), (present.cumsum() - 1)[codes]


def _shape(value: Any) -> Any:
    if isinstance(value, tuple):
        return len(value), *map(_shape, value[:1])
    return value if value is None or isinstance(value, str) else 0


def combined_labels(labels: Iterable[Ints], count: int) -> Ints:
    """Return one label for each combination of labels, which are whole numbers from 0."""
    together = np.zeros(count, dtype=np.int64)
    for each in labels:
        if together.max() > 2**31:
            together = np.unique(together, return_inverse=True)[1]
        together = together * (int(each.max()) + 1) + each
    return together


def groups(labels: Iterable[Ints], count: int) -> list[Ints]:
    """Return the indices of `count` items, in groups that agree in every label."""
    together = combined_labels(labels, count)
    order = np.argsort(together, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(together[order])) + 1)
