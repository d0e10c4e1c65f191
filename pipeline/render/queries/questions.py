"""`sweep.findings`: the questions that a sweep adds to those that are put to every study."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from pipeline.errors import InputError, either, shown, suggestion

if TYPE_CHECKING:
    from pipeline.study.sweep.columns import SweptColumn
    from pipeline.study.sweep.study import Study

REMEDIES_EXAMPLE = "{remedies: {Larger columns: building.open_storey_column_factor}}"
MOST_PUSHED = 8
_KEYS = ("remedies", "objective", "pushed", "result")
# What a study's buildings can be compared by.
_RESULTS = (
    *("max_drift_ratio", "max_edge_drift_ratio", "roof_displacement_mm", "period_s"),
    *("base_shear_kn", "max_ground_column_shear_kn", "torsion_ratio", "steel_kg_m2"),
    "wind_over_earthquake",
)


def asked(study: Study, key: str) -> Any:
    """Return what `sweep.findings` gives for a key, or None."""
    findings = study.findings
    if findings is None:
        return None
    if not isinstance(findings, Mapping) or not findings or set(findings) - set(_KEYS):
        raise InputError(
            f"sweep.findings: found {shown(findings)}. Write {REMEDIES_EXAMPLE}. "
            f"A key is {either(_KEYS)}."
        )
    return findings.get(key)


def declared_result(study: Study) -> str | None:
    """Return the result that the sweep says it is about, if the study stores it."""
    if (found := asked(study, "result")) is None:
        return None
    where = "sweep.findings.result"
    if not isinstance(found, str) or found not in _RESULTS:
        raise InputError(f"{where}: {shown(found)} cannot be compared. Use {either(_RESULTS)}.")
    # A sweep must still run when its design or its wind is turned off.
    stored = {"steel_kg_m2": study.design.enabled, "wind_over_earthquake": study.uses("wind")}
    return found if stored.get(found, True) else None


def pushed_axis(study: Study) -> SweptColumn | None:
    """Return the axis whose cases the report pushes, or None if none is named or it is pinned."""
    if (key := asked(study, "pushed")) is None:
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
