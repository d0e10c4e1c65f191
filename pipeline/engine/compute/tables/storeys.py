"""The `storeys` table, with each storey's forces and drifts.

Each column's `find` takes the analysis and one response, and returns an array (batch, floor).
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.engine.compute.tables.table import (
    DIRECTION,
    METHOD,
    ResultTable,
    peak,
    required,
    response_rows,
    result,
)
from seiscore.arrays import Floats, across
from seiscore.solvers.linear.floors import CARRIERS

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.study.sweep.study import Study
    from seiscore.seismic.response import Response

_FLOOR, _STOREY = "Of the floor at the top of the storey", "Of the storey"


def _with_frame(study: Study) -> bool:
    return "frame" in study.taken("analysis.model")


def _has_members(study: Study) -> bool:
    given = ("building.storey_stiffness_kn_m", "building.storey_stiffness_y_kn_m")
    return all(value is None for key in given for value in study.taken(key))


def _centre(of: str) -> ResultColumn:
    def find(analysis: Analysis, response: Response) -> Floats | float:
        lateral = analysis.structure.lateral[response.direction]
        if not lateral.twists:
            return np.nan
        mass = analysis.structure.masses.centre[across(response.direction)]
        return mass - lateral.eccentricity if of == "rigidity" else mass

    meaning = "Across `direction`, from the first grid line; only in studies with the frame model"
    return result(f"{of}_centre_m", meaning, find, f"Centre of {of}", wanted=_with_frame)


def _share(kind: str) -> ResultColumn:
    return result(
        f"{kind}_share",
        "Of the storey's shear, under the static forces",
        lambda a, r: a.structure.lateral[r.direction].shares[kind],
        f"Shear in {kind}{'s' * (kind != 'infill')}",
        percent=True,
        never_null=_has_members,
    )


COLUMNS = (
    DIRECTION,
    METHOD,
    required("storey", "From 1", lambda a, r: np.arange(1, r.shear.shape[1] + 1), dtype="int32"),
    required(
        "elevation_m",
        _FLOOR,
        lambda a, r: a.structure.building.elevation,
        "Height above the base",
        heading="Level",
    ),
    required(
        "weight_kn",
        _FLOOR,
        lambda a, r: a.structure.masses.weight,
        "Floor weight",
        heading="Weight",
    ),
    required(
        "stiffness_kn_m",
        "Shear over drift, under the static forces",
        lambda a, r: a.structure.lateral[r.direction].stiffness,
        "Storey stiffness",
        heading="Stiffness",
        depends_on="direction",
    ),
    required(
        "held_stiffness_kn_m",
        "Force over movement with the floors below held still, which "
        "[finds soft storeys](methods.md#soft-open-and-weak-storeys)",
        lambda a, r: a.structure.lateral[r.direction].held_stiffness,
        "Storey stiffness, held below",
        depends_on="direction",
    ),
    peak("force_kn", _FLOOR, lambda a, r: r.force, "Floor force", heading="Force"),
    peak("shear_kn", _STOREY, lambda a, r: r.shear, "Storey shear", heading="Shear"),
    peak(
        "moment_knm",
        "At the foot of the storey",
        lambda a, r: r.moment,
        "Overturning moment",
        heading="Moment",
    ),
    peak(
        "displacement_mm",
        _FLOOR,
        lambda a, r: 1000 * r.displacement,
        "Floor displacement",
        heading="Displacement",
    ),
    peak(
        "drift_ratio",
        _STOREY,
        lambda a, r: r.drift_ratio,
        "Storey drift",
        percent=True,
        heading="Drift",
    ),
    peak(
        "edge_drift_ratio",
        "Only in studies with the frame model",
        lambda a, r: r.edge_drift_ratio,
        "Storey drift at the edge",
        percent=True,
        wanted=_with_frame,
    ),
    *map(_centre, ("mass", "rigidity")),
    *map(_share, CARRIERS),
)

TABLE = ResultTable(
    "storeys",
    "One row for each case, `direction`, `method` and `storey`.",
    COLUMNS,
    lambda analysis, columns: response_rows(
        analysis, columns, analysis.structure.building.floors, linear=False
    ),
)
