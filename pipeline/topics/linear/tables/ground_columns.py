"""The `ground_columns` table, with a row for each column that stands on the ground.

The `find` of a table's column takes the analysis and one response, and returns an array (batch,
ground column).
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import (
    DIRECTION,
    METHOD,
    ResultTable,
    response_rows,
    result,
)

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study
    from seiscore.arrays import Direction, Floats
    from seiscore.io.models.frame import Frame
    from seiscore.model.topology import MemberList
    from seiscore.seismic.response import Response
    from seiscore.solvers.linear.floors import GroundColumns

# A larger study has the table only on request: it would be most of what is stored.
MOST_CASES_UNASKED = 10_000


def on_a_hill(study: Study) -> bool:
    """Return whether some case may have footings at more than one level."""
    return (
        "ground.slope_deg" in study.levels
        or study.ground.slope_deg > 0
        or any(study.taken("ground.column_heights_m"))
        or "split" in study.taken("ground.layout")
        or any(map(_stands_on_a_hill, study.inputs.get("building.file", {}).values()))
    )


def _stands_on_a_hill(frame: Frame) -> bool:
    return any(frame.points[support.joint, 2] > 0 for support in frame.supports)


def _wanted(study: Study) -> bool:
    asked = "ground_columns" in study.output.tables
    return asked or (on_a_hill(study) and study.n_cases <= MOST_CASES_UNASKED)


def _listed(analysis: Analysis) -> MemberList:
    building = analysis.structure.building
    supports = building.members[building.supports]
    return supports[supports.kind == "column"]


def _foot(analysis: Analysis) -> list[Floats]:
    return [each.dense for each in analysis.structure.building.points[analysis.once(_listed).start]]


def _ground(analysis: Analysis, direction: Direction) -> GroundColumns:
    return analysis.structure.model.ground_columns(direction)


def _length(analysis: Analysis, response: Response) -> Floats:
    ground = analysis.once(_ground, response.direction)
    return ground.length[:, ground.row]


def _place(name: str, field: str) -> ResultColumn:
    meaning = "Its grid lines, and the storey at whose top it ends, from 1"
    return result(name, meaning, lambda a, r: getattr(a.once(_listed), field) + 1, dtype="int32")


COLUMNS = (
    DIRECTION,
    METHOD,
    *map(_place, ("line_x", "line_y", "storey"), ("line_x", "line_y", "floor")),
    result("x_m", "Its foot", lambda a, r: a.once(_foot)[0]),
    result("y_m", "Its foot", lambda a, r: a.once(_foot)[1]),
    result("footing_level_m", "From the lowest footing", lambda a, r: a.once(_foot)[2]),
    result("length_m", "Joint to joint; the free length of a captive column", _length),
    result(
        "column_shear_kn",
        "Along `direction`, with design eccentricity. Static and wind shears have signs",
        lambda a, r: r.column_shears[:, a.once(_ground, r.direction).row],
    ),
)

TABLE = ResultTable(
    "ground_columns",
    "One row for each case, `direction`, `method` and column that stands on the ground. A study of "
    f"up to {MOST_CASES_UNASKED:,} cases has it when the ground slopes or steps; any other, with "
    "`output.tables=[ground_columns]`.",
    COLUMNS,
    lambda analysis, columns: response_rows(analysis, columns, len(analysis.once(_listed))),
    _wanted,
)
