"""Stored fragilities, on an intensity that the buildings share."""

from __future__ import annotations

from dataclasses import dataclass
from math import nan
from typing import TYPE_CHECKING

from pipeline.render.vocabulary.fragility import intensity_words

if TYPE_CHECKING:
    import pandas as pd

CONVERTED = (
    "The buildings' own intensities differ in measure or period, so each record is measured by its "
    "PGA here. Give ida.period_s to compare them on one spectral intensity."
)
MEASURE = ["intensity", "intensity_period_s"]
BOUNDS = ["median_lower_g", "median_upper_g", "dispersion_lower", "dispersion_upper"]


@dataclass(frozen=True)
class Common:
    rows: pd.DataFrame
    words: str  # for the intensity
    converted: bool  # to PGA, which leaves the rows without bounds


def is_mixed(rows: pd.DataFrame) -> bool:
    """Whether they are of several buildings, and not on one intensity."""
    return rows["case_id"].nunique() > 1 and len(rows[MEASURE].round(6).drop_duplicates()) > 1


def on_common_intensity(rows: pd.DataFrame) -> Common:
    """Of `fragility` or `pushover_fragility`. Probabilities and margins stay as they are."""
    if not is_mixed(rows):
        periods = rows["intensity_period_s"].round(6).unique()
        period = float(periods[0]) if len(periods) == 1 else None
        return Common(rows, intensity_words(rows["intensity"].iloc[0], period), False)
    changed = rows.assign(
        median_g=rows["median_pga_g"],
        dispersion=rows["dispersion_pga"],
        total_dispersion=(rows["dispersion_pga"] ** 2 + rows["added_dispersion"] ** 2) ** 0.5,
        dbe_g=rows["mce_pga_g"] * rows["dbe_g"] / rows["mce_g"],
        mce_g=rows["mce_pga_g"],
        **dict.fromkeys(BOUNDS, nan),
    )
    return Common(changed, intensity_words("pga", None), True)
