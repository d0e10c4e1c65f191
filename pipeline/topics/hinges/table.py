"""`hinges`. A column is (hinge,), found from the `Damage` of a push or of a record."""

from __future__ import annotations

from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING

import numpy as np

from pipeline.engine.compute.result_column import ResultColumn
from pipeline.topics.history.run_columns import with_runs
from pipeline.topics.pushover.tables.push_rows import push_table

if TYPE_CHECKING:
    from pipeline.engine.compute.analysis import Analysis
    from pipeline.topics.hinges.damage import Damage
    from pipeline.topics.history.runs import Run
    from pipeline.topics.pushover.pushes import Push

_text = partial(ResultColumn, dtype="string")
_whole = partial(ResultColumn, dtype="int32")

_STRENGTH = "At yield, on the side that it is loaded on. A hinge has one of the two"
_FORCE = "Signed as in `members`"
_LEVEL = "`elastic`, `IO`, `LS`, `CP` or `collapse`, which is past CP"


def _of_turning(name: str, meaning: str, field: str, label: str = "") -> ResultColumn:
    return ResultColumn(
        name, meaning, lambda d: np.where(d.places.turns, getattr(d, field), np.nan), label
    )


def _of_others(name: str, meaning: str, field: str, label: str, scale: int = 1) -> ResultColumn:
    return ResultColumn(
        name, meaning, lambda d: np.where(d.places.turns, np.nan, scale * getattr(d, field)), label
    )


COLUMNS = (
    _text(
        "record", "Only in studies with a nonlinear history", attrgetter("record"), wanted=with_runs
    ),
    _whole("hinge", "From 1", lambda d: 1 + np.arange(len(d.level))),
    _whole("member", "As in `members`; empty for a storey spring", attrgetter("places.member")),
    _text("kind", "As in `members`, or `storey`", attrgetter("places.kind")),
    _text("along", "As in `members`", attrgetter("places.along")),
    *(
        _whole(name, "Where the member starts, from 1", attrgetter(f"places.{name}"))
        for name in ("storey", "line_x", "line_y")
    ),
    _text("action", "`moment`, `shear` or `axial`", attrgetter("places.action")),
    _text(
        "end",
        "`start` or `end`, for a moment. A column starts at its foot",
        attrgetter("places.end"),
    ),
    _whole("plane", "1 or 2, as for the forces in `members`", attrgetter("places.plane")),
    _text("failure", "What its failure is called", attrgetter("failure")),
    _text("material", "Its [material](hinges.md#materials)", attrgetter("material")),
    _of_turning("strength_knm", _STRENGTH, "strength", "Yield moment"),
    _of_others("strength_kn", _STRENGTH, "strength", "Yield force"),
    _of_turning("hinge_moment_knm", _FORCE, "force"),
    _of_others("hinge_force_kn", _FORCE, "force", "Hinge force"),
    _of_turning("plastic_rotation_rad", "Signed as the moment that made it", "plastic"),
    _of_others(
        "plastic_movement_mm",
        "A slip, stretch or shortening. The open gap of a slack strut is not counted",
        "plastic",
        "Plastic movement",
        1000,
    ),
    _text("level", _LEVEL, attrgetter("level"), "Hinge level"),
    _text("level_at_end", _LEVEL, attrgetter("level_at_end"), "Hinge level at the end"),
)


def _pushes_and_runs(analysis: Analysis) -> list[list[Push | Run]]:
    from pipeline.topics.pushover.pushes import pushes_of

    pushes = pushes_of(analysis) if "pushover" in analysis.methods else None
    runs = [found for each in analysis.all_responses if (found := getattr(each, "runs", ()))]
    return [
        [*(pushes[case] if pushes else ()), *(along[case] for along in runs)]
        for case in range(len(analysis.values))
    ]


def _damage(of: Push | Run) -> tuple[int, Damage]:
    from pipeline.topics.hinges.damage import damage_after, damage_of
    from pipeline.topics.pushover.pushes import Push

    damage = damage_of(of) if isinstance(of, Push) else damage_after(of)
    return len(damage.level), damage


TABLE = push_table(
    "hinges",
    "With a [pushover](pushover.md) and `output.tables=[hinges]`: one row for each case, "
    "`direction`, `sense` and `hinge`, at the MCE's target, or at the curve's end if that is "
    "earlier. A [nonlinear history](nonlinear-history.md) has rows with a `record` and no `sense`, "
    "which give each hinge's largest plastic deformation and no force.",
    COLUMNS,
    _damage,
    _pushes_and_runs,
    wanted=lambda study: "hinges" in study.output.tables,
)
