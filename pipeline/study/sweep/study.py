"""A study: its settings, its axes, and the cases that they make."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from pipeline.errors import InputError
from pipeline.study.plugins import KEY as PLUGINS
from pipeline.study.plugins import Plugins, activate
from pipeline.study.settings import Groups
from pipeline.study.settings.setting import One
from pipeline.study.sweep.columns import SweptColumn
from pipeline.study.sweep.samples import Sampling
from pipeline.study.sweep.space import Cases, CaseSpace
from seiscore.codes.is1893 import EDITIONS
from seiscore.codes.is1893.edition import Edition

__all__ = ["Cases", "Study", "SweptColumn"]


@dataclass(frozen=True, repr=False, eq=False)
class Study(Groups[One]):
    """Checked, picklable and ready to run.

    settings: every parsed value by dotted key, also read as `study.output.tables`. A swept key
        holds its value in the baseline case.
    levels: for each varied key, and "variant" and "sample", the parsed value of each code.
    stored: the same by column name, as the tables hold them.
    inputs: what each input file holds, by key and then by path.
    notes: what the user should hear before the run, such as a setting that has no effect.
    pooled: the varied keys in which the cases of one building differ, in an IDA.
    """

    name: str
    description: str
    id: str
    output_dir: Path
    settings: dict[str, Any]
    columns: tuple[SweptColumn, ...]
    levels: dict[str, Any]
    stored: dict[str, Any]
    baseline_id: int
    sampling: Sampling | None
    figures: list[Any]
    findings: Any
    inputs: dict[str, dict[str, Any]]
    input_hashes: dict[str, str]
    notes: tuple[str, ...]
    space: CaseSpace
    resolved: dict[str, Any]
    pooled: frozenset[str]
    plugins: Plugins = ()

    def __repr__(self) -> str:
        return f"<Study {self.name} {self.id}: {self.n_cases:,} cases>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Import the plugins in any process that is sent the study, such as a worker."""
        vars(self).update(state)
        self.activate_plugins()

    def activate_plugins(self) -> None:
        """Make its plugins the known ones, in place of those of any study made since."""
        activate(self.plugins)

    @property
    def n_cases(self) -> int:
        return self.space.n_cases

    @property
    def n_structures(self) -> int:
        """Return how many of the cases differ in mass or stiffness, and not only in loading."""
        return self.space.n_structures

    @property
    def n_shards(self) -> int:
        return len(self.space.starts)

    def setting(self, key: str) -> Any:
        return self.settings[key]

    def but(self, changes: dict[str, Any]) -> "Study":
        """Return the study with these parsed values, by key, in every case."""
        swept = {
            key: [changes[key]] * len(self.levels[key]) for key in changes.keys() & self.levels
        }
        return replace(self, settings=self.settings | changes, levels=self.levels | swept)

    def taken(self, key: str) -> Iterable[Any]:
        """Return every parsed value that a setting has in the study."""
        return self.levels[key] if key in self.levels else [self.settings[key]]

    @property
    def editions(self) -> list[Edition]:
        """Return the editions of IS 1893 that its cases use, the oldest first."""
        return [EDITIONS[year] for year in sorted({*self.taken("code.edition")})]

    def uses(self, method: str) -> bool:
        """Return whether some case asks for a method of analysis."""
        return any(method in methods for methods in self.taken("analysis.methods"))

    def document(self) -> dict[str, Any]:
        """Return the study as a study file. The order of its keys numbers the cases: keep it."""
        entries = [plugin.entry for plugin in self.plugins]
        return ({PLUGINS: entries} if entries else {}) | deepcopy(self.resolved)

    def shard(self, index: int) -> Cases:
        """Return the cases of one shard, whatever the number of workers. It is never empty."""
        return self.space.shard(index)

    def distinct_cases(self, keys: Iterable[str]) -> Iterator[int]:
        """Yield the id of one case for each combination of values that these settings take."""
        varied = [key for key in keys if key in self.levels]
        seen = set()
        for cases in map(self.shard, range(self.n_shards if varied else 1)):
            codes = np.column_stack([0 * cases.case_id, *(cases.codes[key] for key in varied)])
            for row, place in zip(*np.unique(codes, axis=0, return_index=True), strict=True):
                if (combination := row.tobytes()) not in seen:
                    seen.add(combination)
                    yield int(cases.case_id[place])

    def case(self, case_id: int) -> Cases:
        last = self.space.total - 1
        if not 0 <= case_id <= last:
            advice = f"Use 0 to {last}." if last else "Its only case is 0."
            raise InputError(f"case: the study has no case {case_id}. {advice}")
        cases = self.space.case(case_id)
        if not len(cases):
            raise InputError(
                f"case: sweep.exclude leaves case {case_id} out. Take an id from the cases table."
            )
        return cases

    def case_settings(self, case_id: int) -> dict[str, Any]:
        """Return every setting's parsed value in one case."""
        return self.settings | varied_settings(self.levels, self.case(case_id))


def varied_settings(levels: dict[str, Any], case: Cases) -> dict[str, Any]:
    """Return the values of the varied settings in the first of these cases."""
    values = {key: levels[key][codes[0]] for key, codes in case.codes.items() if "." in key}
    return {key: float(v) if isinstance(v, float) else v for key, v in values.items()}
