"""The `hinges` table, with a row for each hinge in each push or nonlinear history.

Each column's `find` takes a `Damage`, and returns an array (hinge,).
"""

from __future__ import annotations

from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import (
    ResultColumn,
    always,
    int_column,
    text_column,
)
from pipeline.engine.compute.tables.item_rows import item_table
from pipeline.topics.registry import has_nonlinear_response

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.topics.hinges.damage import Damage


_STRENGTH = "At yield, on the side that it is loaded on. A hinge has one of the two"
_FORCE = "Signed as in `members`"
_LEVEL = "`elastic`, `IO`, `LS`, `CP` or `collapse`, which is past CP"


def _of_moment_hinges(name: str, meaning: str, field: str, label: str = "") -> ResultColumn:
    return ResultColumn(
        name, meaning, lambda d: np.where(d.places.is_moment, getattr(d, field), np.nan), label
    )


def _of_other_hinges(
    name: str, meaning: str, field: str, label: str, scale: int = 1
) -> ResultColumn:
    return ResultColumn(
        name,
        meaning,
        lambda d: np.where(d.places.is_moment, np.nan, scale * getattr(d, field)),
        label,
    )


# These tell a case's pushes or runs apart.
KEYS = (
    ResultColumn(
        "direction", "`x` or `y`", lambda of: of.direction, dtype="string", never_null=always
    ),
    ResultColumn(
        "sense",
        "`+` or `-`: towards the larger or the smaller coordinate",
        lambda of: of.sense,
        "Sense of the push",
        dtype="string",
        never_null=lambda study: not has_nonlinear_response(study),
    ),
)

COLUMNS = (
    text_column(
        "record",
        "Only in studies with a nonlinear history",
        attrgetter("record"),
        wanted=has_nonlinear_response,
    ),
    int_column("hinge", "From 1", lambda d: 1 + np.arange(len(d.level))),
    int_column("member", "As in `members`; empty for a storey spring", attrgetter("places.member")),
    text_column("kind", "As in `members`, or `storey`", attrgetter("places.kind")),
    text_column("along", "As in `members`", attrgetter("places.along")),
    *(
        int_column(name, "Where the member starts, from 1", attrgetter(f"places.{name}"))
        for name in ("storey", "line_x", "line_y")
    ),
    text_column("action", "`moment`, `shear` or `axial`", attrgetter("places.action")),
    text_column(
        "end",
        "`start` or `end`, for a moment. A column starts at its foot",
        attrgetter("places.end"),
    ),
    int_column("plane", "1 or 2, as for the forces in `members`", attrgetter("places.plane")),
    text_column("failure", "What its failure is called", attrgetter("failure"), "Kind of hinge"),
    text_column("material", "Its [material](hinges.md#materials)", attrgetter("material")),
    _of_moment_hinges("strength_knm", _STRENGTH, "strength", "Yield moment"),
    _of_other_hinges("strength_kn", _STRENGTH, "strength", "Yield force"),
    _of_moment_hinges("hinge_moment_knm", _FORCE, "force"),
    _of_other_hinges("hinge_force_kn", _FORCE, "force", "Hinge force"),
    _of_moment_hinges("plastic_rotation_rad", "Signed as the moment that made it", "plastic"),
    _of_other_hinges(
        "plastic_movement_mm",
        "A slip, stretch or shortening. The open gap of a slack strut is not counted",
        "plastic",
        "Plastic movement",
        1000,
    ),
    text_column("level", _LEVEL, attrgetter("level"), "Hinge level"),
    text_column("level_at_end", _LEVEL, attrgetter("level_at_end"), "Hinge level at the end"),
)


def _damage(analysis: Analysis) -> list[list[Damage]]:
    by_method = [method.damage(analysis) for method in analysis.methods.values() if method.damage]
    return [list(chain(*of_case)) for of_case in zip(*by_method, strict=True)]


TABLE = item_table(
    _damage,
    KEYS,
    "hinges",
    "With a [pushover](pushover.md) and `output.tables=[hinges]`: one row for each case, "
    "`direction`, `sense` and `hinge`, at the MCE's target, or at the curve's end if that is "
    "earlier. A [nonlinear history](nonlinear-history.md) has rows with a `record` and no `sense`, "
    "which give each hinge's largest plastic deformation and no force.",
    COLUMNS,
    lambda damage: (len(damage.level), damage),
    wanted=lambda study: "hinges" in study.output.tables,
)
