"""What the figures of pushovers share."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.study.sweep.study import Study

MOST_SERIES = 6


def leading_axis(study: Study) -> str | None:
    """Return the axis whose few values a default figure compares."""
    from pipeline.render.queries.axes import axes_of

    return next((axis.name for axis in axes_of(study) if axis.size <= MOST_SERIES), None)


def senses_alike(performance: pd.DataFrame) -> bool:
    """Return whether every building here was pushed both ways, to one result."""
    told = ["peak_shear_kn", "peak_displacement_mm", "end_displacement_mm"]
    both = performance.groupby(["case_id", "direction"])[told]
    same = (both.max() - both.min() <= 1e-6 * both.max()).all(axis=None)
    return bool(same and (both.size() == 2).all())
