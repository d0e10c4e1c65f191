"""The tables of one shard: sort its cases into batches, and solve each structure once."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
import pyarrow as pa

from pipeline.engine.compute.all_tables import tables_of
from pipeline.engine.compute.analysis import analysis_of
from pipeline.engine.compute.assemble import assemble
from pipeline.engine.compute.building import plan_groups
from pipeline.engine.compute.loading import loading_of
from pipeline.engine.compute.memory_use import buildings_per_batch
from pipeline.engine.compute.schemas import schemas
from pipeline.engine.compute.structure import structure_of
from pipeline.engine.compute.tables.cases import TABLE as CASES
from pipeline.engine.compute.tables.table import CodedText, Rows
from pipeline.engine.compute.values import Values, used_codes
from pipeline.study.settings.conditions import NONLINEAR
from seiscore.arrays import Ints, take
from seiscore.faults import Invalid
from seiscore.seismic.structure import Structure

if TYPE_CHECKING:
    from pipeline.study.sweep.study import Cases, Study

T = TypeVar("T")


def compute_tables(study: Study, cases: Cases) -> dict[str, pa.Table]:
    """Return the tables of some cases. One that fails has only a row in `cases`, with why."""
    shard = _Shard(Values(study, cases.case_id, cases.codes))
    for batch in shard.batches():
        shard.analyse(batch)
    shard.blocks["cases"] = [shard.case_rows()]
    every = schemas(study)
    return {name: assemble(every[name], blocks) for name, blocks in shard.blocks.items()}


class _Shard:
    """Computes the rows of one shard.

    Here a case is known by its index in the shard, and a structure by the index of the first case
    that has it.
    """

    def __init__(self, values: Values) -> None:
        self.values = values
        self.tables = [table for table in tables_of(values.study) if not table.pool]
        self.blocks: dict[str, list[Rows]] = {table.name: [] for table in self.tables}
        self.faults: dict[int, tuple[str, str]] = {}
        self.shared: dict[Any, Any] = {}
        # The structures that `load` last took out of their batch, and their indices in it.
        self.last_taken: tuple[Ints, Structure] | None = None
        first, place = values.distinct("structure")
        self.structures, self.structure_of_case = first, first[place]

    def batches(self) -> Iterator[Ints]:
        """Yield structures of one plan, as many at a time as memory allows."""
        for stacked in self.values.take(self.structures).batches("structure"):
            left, plans = self.attempt(self.structures[stacked], self.plans)
            for plan in plans or ():
                size = self.batch_size(self.values.take(left[plan[:1]]))
                yield from np.array_split(left[plan], -(-len(plan) // size))

    def plans(self, structures: Ints) -> list[Ints]:
        return plan_groups(self.values.take(structures))

    def batch_size(self, values: Values) -> int:
        x, y = (len(values.first(f"building.bays_{d}_m")) + 1 for d in "xy")
        members, design = (name in self.blocks for name in ("members", "quantities"))
        design |= NONLINEAR.may_hold(values.study.taken)  # hinges take their steel from it
        return buildings_per_batch(
            values.analysis.model, values.building.storeys, x * y, members, design
        )

    def analyse(self, structures: Ints) -> None:
        left, solved = self.attempt(structures, lambda each: structure_of(self.values.take(each)))
        if solved is None:
            return
        self.shared.clear()
        cases = np.flatnonzero(np.isin(self.structure_of_case, left))
        size = max(len(left), self.batch_size(self.values.take(left[:1])))
        for stacked in self.values.take(cases).batches("loading"):
            for some in np.array_split(cases[stacked], -(-len(stacked) // size)):
                self.attempt(
                    some, lambda each: self.load(each, solved, left), whole_structures=False
                )
        self.last_taken = None

    def load(self, cases: Ints, solved: Structure, structures: Ints) -> None:
        place = np.searchsorted(structures, self.structure_of_case[cases])
        if not np.array_equal(place, np.arange(len(structures))):
            # Each zone picks the same structures, which then work out their shapes only once.
            if self.last_taken is None or not np.array_equal(place, self.last_taken[0]):
                self.last_taken = None  # frees its memory first
                self.last_taken = place, take(solved, place)
            solved = self.last_taken[1]
        values = self.values.take(cases)
        analysis = analysis_of(loading_of(values, solved), self.shared)
        # Every table's rows are made before any is kept: a fault may yet take cases out.
        for table, rows in [(table, table.rows_of(analysis)) for table in self.tables]:
            if rows is not None:
                keys = key_columns(values, len(rows.shape), table.settings)
                self.blocks[table.name].append(replace(rows, columns={**rows.columns, **keys}))

    def attempt(
        self, cases: Ints, work: Callable[[Ints], T], whole_structures: bool = True
    ) -> tuple[Ints, T | None]:
        """Return the cases for which `work` succeeds, and its result, or None if none is left.

        When `work` raises `Invalid`, the cases at fault are recorded, and it is tried again without
        them.
        """
        while len(cases):
            try:
                return cases, work(cases)
            except Invalid as fault:
                at_fault = np.ones(len(cases), dtype=bool) if fault.where is None else fault.where
                found = {
                    int(cases[place]): (fault.status, fault.describe(place))
                    for place in np.flatnonzero(at_fault).tolist()
                }
                if whole_structures:
                    sharing = np.flatnonzero(
                        np.isin(self.structure_of_case, cases[at_fault])
                    ).tolist()
                    found = {case: found[self.structure_of_case[case]] for case in sharing}
                self.faults |= found
                cases = cases[~at_fault]
        return cases, None

    def case_rows(self) -> Rows:
        outcomes = {("ok", ""): 0}
        place = np.zeros(len(self.values), dtype=int)
        for case, fault in sorted(self.faults.items()):
            place[case] = outcomes.setdefault(fault, len(outcomes))
        own = {c.name: CodedText([c.find(each) for each in outcomes], place) for c in CASES.columns}
        return Rows(place.shape, {**key_columns(self.values, 1, settings=True), **own})


def key_columns(values: Values, axes: int, settings: bool) -> dict[str, Any]:
    """Return the columns `case_id` and, with `settings`, the swept settings as they are stored.

    Each has `axes` dimensions with the batch first, so that it broadcasts over a table's rows.
    """
    shape = (-1, *[1] * (axes - 1))
    keys: dict[str, Any] = {"case_id": values.case_id.reshape(shape)}
    for column in values.study.columns if settings else ():
        stored, codes = values.study.stored[column.name], values.codes[column.key]
        if isinstance(stored, np.ndarray):
            keys[column.name] = stored[codes].reshape(shape)
            continue
        used, place = used_codes(codes)
        found = [stored[code] for code in used.tolist()]
        if column.dtype == "string":
            keys[column.name] = CodedText(found, place.reshape(shape))
        else:
            keys[column.name] = np.array(found, dtype=float)[place].reshape(shape)
    return keys
