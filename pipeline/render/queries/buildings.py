"""The buildings of an IDA. Each building is several cases, one for each record.

Where the records change nothing but the IDA, the other findings look at one case of each building.
"""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from pipeline.study.settings.conditions import SCALES_RECORD
from pipeline.study.sweep.space import CaseSpace
from pipeline.study.sweep.study import Study

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.store.results import Results


def record_columns(study: Study) -> list[str]:
    """Return the columns in which the cases of one building differ."""
    return [column.name for column in study.columns if column.key in study.pooled]


def ida_only_columns(study: Study) -> list[str]:
    """Return the `record_columns` if they change nothing but the IDA, and otherwise none."""
    return [] if SCALES_RECORD.may_hold(study.taken) else record_columns(study)


def building_numbers(study: Study, rows: pd.DataFrame) -> np.ndarray:
    """Return for each row a number that all the cases of its building share, and no others.

    The baseline's is 0. It does not depend on which rows are given, so tables can be joined on it.
    """
    rest = np.append(rows["case_id"].to_numpy(np.int64), study.baseline_id)
    number, stride = np.zeros_like(rest), 1
    for axis in reversed(study.space.axes):
        rest, row = np.divmod(rest, axis.size)
        if apart := [codes for key, codes in axis.codes.items() if key not in study.pooled]:
            distinct, places = np.unique(np.column_stack(apart), axis=0, return_inverse=True)
            number += stride * places.ravel()[row]
            stride *= len(distinct)
    return np.asarray(number[:-1] - number[-1])


@lru_cache(maxsize=1)
def with_one_record(study: Study) -> Study:
    """Return the study with the baseline's record alone, if `ida_only_columns` make an axis.

    Its cases keep their ids.
    """
    space, idle = study.space, ida_only_columns(study)
    for index, axis in enumerate(space.axes):
        if idle and axis.levels.keys() == study.pooled:
            row = np.unravel_index(study.baseline_id, [each.size for each in space.axes])[index]
            others = [*space.exclusions, {index: np.arange(axis.size) != row}]
            return replace(
                study,
                columns=tuple(column for column in study.columns if column.name not in idle),
                space=CaseSpace(space.axes, others, space.total),
            )
    return study


@lru_cache(maxsize=1)  # one view, for the queries to remember their answers by
def one_record_per_building(results: Results) -> Results:
    """Return the results with one record for each building, for every finding but the IDA's."""
    study = with_one_record(results.study)
    return results if study is results.study else results.within(study)
