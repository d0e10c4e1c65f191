"""The `summary` table, with each case's main results by direction and method.

Each column's `find` takes the analysis and one response, and returns an array (batch,).
"""

from __future__ import annotations

from functools import partial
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
from seiscore.arrays import Floats, row_maxima

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis


def _largest_mm(analysis: Analysis, along: str, size: str) -> Floats:
    """Return the largest size of the lowest whole storey's columns (z) or main beams (x, y)."""
    building = analysis.structure.building
    if along == "z":
        sections, chosen = building.post_sections, building.posts.floor == building.partial_floors
    else:
        members = building.members[: building.members.prismatic]
        main = (members.role == "edge") | (members.role == "interior")
        sections, chosen = building.sections, main & (members.along == along)
        chosen &= members.floor == building.partial_floors
    if not chosen.any():  # a model file may have no beam that way
        return np.full(len(building), np.nan)
    return (1000 * getattr(sections, size)[chosen].pool.max(axis=0)).round(6)


def _kept_mm(analysis: Analysis, *which: str) -> Floats:
    return analysis.structure.once((_largest_mm, which), lambda: _largest_mm(analysis, *which))


def _size(name: str, along: str | None, size: str, label: str = "") -> ResultColumn:
    return result(
        name,
        "The largest sizes in the lowest full storey; they show what `auto` chose",
        lambda a, r: _kept_mm(a, along or r.direction, size),
        label,
        depends_on="building" if along else "direction",
    )


COLUMNS = (
    DIRECTION,
    METHOD,
    required(
        "seismic_weight_kn",
        "Of all the floors",
        lambda a, r: a.static[r.direction].weight,
        depends_on="building",
    ),
    required(
        "height_m",
        "From the lowest footing",
        lambda a, r: a.structure.building.elevation[:, -1],
        "Building height",
        depends_on="building",
    ),
    required(
        "period_s",
        "Of the mode with most mass that way",
        lambda a, r: a.structure.modes[r.direction].dominant_period(r.direction),
        heading="Period",
        depends_on="direction",
    ),
    required(
        "code_period_s",
        "Of the static method",
        lambda a, r: a.static[r.direction].period,
        heading="Code period",
    ),
    peak("base_shear_kn", "At the base", lambda a, r: r.shear[:, 0], heading="Base shear"),
    required(
        "scale_factor",
        "Divide forces by it for the unscaled ones",
        lambda a, r: r.scale,
        "Scale factor to the static shear",
        heading="Scale factor",
    ),
    peak(
        "base_moment_knm",
        "At the base",
        lambda a, r: r.moment[:, 0],
        "Overturning moment",
        heading="Base moment",
    ),
    peak(
        "roof_displacement_mm",
        "At the top floor's centre of mass",
        lambda a, r: 1000 * r.displacement[:, -1],
        heading="Roof movement",
    ),
    peak(
        "max_drift_ratio",
        "At the centres of mass",
        lambda a, r: row_maxima(r.drift_ratio),
        "Largest storey drift",
        noun="drift",
        percent=True,
        heading="Largest drift",
    ),
    peak(
        "max_drift_storey",
        "From 1",
        lambda a, r: np.where(
            np.isnan(r.drift_ratio[:, 0]), np.nan, r.drift_ratio.argmax(axis=1) + 1
        ),
        "Storey of largest drift",
        dtype="int32",
    ),
    peak(
        "max_edge_drift_ratio",
        "At the worse edge, with design eccentricity",
        lambda a, r: row_maxima(r.edge_drift_ratio),
        "Largest drift at an edge",
        noun="drift at an edge",
        percent=True,
    ),
    peak(
        "torsion_ratio",
        "The larger edge displacement over the mean of both, on the worst floor, part floors "
        "included, [with design eccentricity](methods.md#torsion); 1 in the shear model",
        lambda a, r: row_maxima(r.torsion_ratio),
        "Edge / mean displacement",
        noun="torsion ratio",
    ),
    result(
        "max_ground_column_shear_kn",
        "Along `direction`, among the columns that stand on the ground",
        lambda a, r: r.ground_column_shear,
        "Largest ground column shear",
        noun="ground column shear",
    ),
    result(
        "short_column_share",
        "The share of the base shear in the shortest of those columns. A captive column counts by "
        "its free length. On a slope it can pass 1, as longer columns are then sheared backwards",
        lambda a, r: r.short_column_share,
        "Base shear in short columns",
        percent=True,
    ),
    result("short_column_moment_knm", "Their largest", lambda a, r: r.short_column_moment),
    _size("ground_column_x_mm", "z", "size_1", "Ground column along x"),
    _size("ground_column_y_mm", "z", "size_2", "Ground column along y"),
    _size("beam_width_mm", None, "size_2"),
    _size("beam_depth_mm", None, "size_1"),
)

TABLE = ResultTable(
    "summary",
    "One row for each case, `direction` and `method`.",
    COLUMNS,
    partial(response_rows, linear=False),
    settings=True,
)
