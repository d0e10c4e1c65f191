"""The `members` table, with each member's forces.

Each column's `find` takes the analysis and one response, and returns an array (batch, member).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import (
    DIRECTION,
    METHOD,
    CodedText,
    ResultTable,
    Rows,
    response_rows,
    result,
)
from pipeline.topics.registry import has_time_history
from seiscore.arrays import Floats
from seiscore.solvers.linear.floors import FORCES, ModelledMembers

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study
    from seiscore.seismic.response import Response

NAME = "As the model file has it; only in studies with one"
_FORCES = {
    "axial": "Tension is positive. **A panel's strut force is the sum of the magnitudes in its two "
    "diagonals**",
    "shear": "Along x and y for a column or wall that is not turned; vertical and level for a beam",
    "moment": "The bending that goes with the shear of the same number",
    "torsion": "About the member's axis",
}


def _members(analysis: Analysis) -> ModelledMembers:
    return analysis.structure.model.members()


def _listed(analysis: Analysis, field: str) -> CodedText | np.ndarray:
    values = getattr(analysis.once(_members).listed, field)
    return values + 1 if values.dtype.kind in "iu" else CodedText.along(values.tolist())


def with_file(study: Study) -> bool:
    return any(study.taken("building.file"))


def names_of(analysis: Analysis) -> CodedText:
    """Return each member's name. The shear model has only columns."""
    names = analysis.once(_members).listed.name.tolist()
    return CodedText.along([name or None for name in names])


def _place(name: str, meaning: str, dtype: str = "int32") -> ResultColumn:
    field = "floor" if name == "storey" else name
    return result(name, meaning, lambda a, r: a.once(_listed, field), dtype=dtype)


def _force(force: str) -> ResultColumn:
    kind, place = force.partition("_")[0], FORCES.index(force)
    return result(
        f"{force}_kn" if kind in ("axial", "shear") else f"{force}_knm",
        _FORCES[kind],
        lambda a, r: a.member_forces(r.direction, r.demand.method)[0][..., place],
    )


def _time(force: str) -> ResultColumn:
    def find(analysis: Analysis, response: Response) -> Floats | float:
        _, times = analysis.member_forces(response.direction, response.demand.method)
        return np.nan if times is None else times[..., FORCES.index(force)]

    return result(f"{force}_time_s", "When each peaks, in a history", find, wanted=has_time_history)


COLUMNS = (
    DIRECTION,
    METHOD,
    result(
        "member",
        "From 1",
        lambda a, r: 1 + np.arange(a.once(_members).length.shape[1]),
        dtype="int32",
    ),
    result("name", NAME, lambda a, r: a.once(names_of), dtype="string", wanted=with_file),
    _place("kind", "`column`, `beam`, `wall`, `infill` or `brace`", "string"),
    _place("along", "`z` for a column; else the nearer of `x` and `y`", "string"),
    _place("role", "`corner`, `edge`, `interior`, `secondary`, `balcony` or `plinth`", "string"),
    *(
        _place(name, "Where it starts, from 1. A beam belongs to the storey under it")
        for name in ("storey", "line_x", "line_y")
    ),
    _place("piece", "From 1, as for the two diagonals of a panel or the parts of a captive column"),
    result("length_m", "Joint to joint", lambda a, r: a.once(_members).length),
    *map(_force, FORCES),
    *map(_time, FORCES),
)


def _rows(analysis: Analysis, columns: Sequence[ResultColumn]) -> Rows:
    members = analysis.once(_members)
    rows = response_rows(analysis, columns, members.length.shape[1])
    return replace(rows, keep=members.present[:, None])


TABLE = ResultTable(
    "members",
    "With `output.tables=[members]`: one row for each case, `direction`, `method` and `member`. "
    "Static and wind forces have their signs; spectrum and history forces are magnitudes. The "
    "shear model lists only its columns, without axial forces.",
    COLUMNS,
    _rows,
    lambda study: "members" in study.output.tables,
)
