"""`sweep.findings.pushed`: the axis along which the report itself pushes the baseline."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pipeline.errors import InputError, shown, suggestion
from pipeline.render.queries.questions import declared_finding

if TYPE_CHECKING:
    from pipeline.study.sweep.columns import SweptColumn
    from pipeline.study.sweep.study import Study

MOST_PUSHED = 8


def pushed_axis(study: Study) -> SweptColumn | None:
    """Return the axis whose cases the report pushes, or None if none is named or it is pinned."""
    if (key := declared_finding(study, "pushed")) is None:
        return None
    names = [*study.settings, "variant"]
    if not isinstance(key, str) or key not in names:
        hint = suggestion(key, names) or " Name a swept setting, or variant."
        raise InputError(f"sweep.findings.pushed: {shown(key)} is not a setting.{hint}")
    column = next((column for column in study.columns if column.key == key), None)
    if column and (column.sampled or len(column.values) > MOST_PUSHED):
        raise InputError(
            f"sweep.findings.pushed: the report pushes at most {MOST_PUSHED} listed values of "
            f"{key}. For more, set it to null and add pushover to analysis.methods."
        )
    return column
