"""Stored fragilities: putting them on one intensity, and comparing their confidence bounds."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pipeline.render.queries.buildings import building_numbers
from pipeline.topics.fragility.words import intensity_words

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.engine.store.results import Results

IN_MCES = (
    "The buildings' own intensities differ in measure or period, so each is divided by the MCE's "
    "in that measure. Give ida.period_s to compare them on one spectral intensity."
)
INTENSITY_COLUMNS = ["intensity", "intensity_period_s"]
CHANCE_BOUNDS = ["probability_mce_lower", "probability_mce_upper"]
_INTENSITIES = ("median_g", "median_lower_g", "median_upper_g", "dbe_g", "mce_g")
_COLLAPSE = ("collapse_cause", "collapse_storey", "collapse_line_x", "collapse_line_y")


@dataclass(frozen=True)
class CommonIntensity:
    """Fragilities whose intensities are in g or, if `in_mces`, in multiples of the MCE's.

    The rows gain `unit_g`, by which their intensities were divided. A fit is the same curve in
    either unit, so its dispersion, bounds and probabilities all still hold.
    """

    rows: pd.DataFrame
    words: str
    in_mces: bool

    @property
    def unit(self) -> str:
        return "\N{MULTIPLICATION SIGN} MCE" if self.in_mces else "g"


def has_mixed_intensities(rows: pd.DataFrame) -> bool:
    """Return whether the rows are of several buildings, and not on one intensity."""
    return (
        rows["case_id"].nunique() > 1
        and len(rows[INTENSITY_COLUMNS].round(6).drop_duplicates()) > 1
    )


def on_common_intensity(rows: pd.DataFrame) -> CommonIntensity:
    """Return rows of `fragility` or `pushover_fragility` that can stand side by side."""
    measures, periods = rows["intensity"].unique(), rows["intensity_period_s"].round(6).unique()
    period = float(periods[0]) if len(periods) == 1 else None
    words = intensity_words(measures[0], period) if len(measures) == 1 else "intensity"
    if not has_mixed_intensities(rows):
        return CommonIntensity(rows.assign(unit_g=1.0), words, False)
    divided = {name: rows[name] / rows["mce_g"] for name in _INTENSITIES if name in rows}
    return CommonIntensity(rows.assign(unit_g=rows["mce_g"], **divided), words, True)


def with_chance_bounds(rows: pd.DataFrame) -> pd.DataFrame:
    """Return rows of `fragility` with `CHANCE_BOUNDS`, which are NaN where the fit has none."""
    from seiscore.assessment.fragility.lognormal import Fit, probability_bounds  # SciPy is slow

    def bounds(row: Any) -> tuple[float, float]:
        medians = row.median_lower_g, row.median_upper_g
        dispersions = row.dispersion_lower, row.dispersion_upper
        fit = Fit("", row.median_g, row.dispersion, medians, dispersions)
        return probability_bounds(row.mce_g, fit, row.added_dispersion)

    found = [bounds(row) for row in rows.itertuples()]
    return rows.assign(**{name: [b[end] for b in found] for end, name in enumerate(CHANCE_BOUNDS)})


def cannot_be_told_apart(one: pd.Series, other: pd.Series) -> bool:
    """Return whether two rows' bounds overlap, both on the margin and on the chance at the MCE."""
    lower, upper = CHANCE_BOUNDS
    chances_overlap = one[lower] <= other[upper] and other[lower] <= one[upper]
    return bool(chances_overlap) and margins_overlap(one, other)


def overlapping_with_first(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the later rows whose probability at the MCE cannot be told from the first's."""
    others = rows.iloc[1:]
    return others.loc[[cannot_be_told_apart(rows.iloc[0], row) for _, row in others.iterrows()]]


def margins_overlap(one: pd.Series, other: pd.Series) -> bool:
    """Return whether two rows' bounds on the median, over their own MCE, overlap."""
    (low, high), (other_low, other_high) = (
        (row["median_lower_g"] / row["mce_g"], row["median_upper_g"] / row["mce_g"])
        for row in (one, other)
    )
    return bool(low <= other_high and other_low <= high)


def first_collapses(results: Results) -> pd.DataFrame:
    """Return each record's weakest run that collapses, with its `building`, cause and place.

    There are no rows for a folder of release 0.2, which stored only the storey that drifts most.
    """
    import pandas as pd

    whole, keys = results.whole, ["case_id", "direction"]
    columns = [*keys, "intensity_g", *_COLLAPSE]
    if not {*columns} <= whole.manifest["tables"]["ida"].keys():
        return pd.DataFrame(columns=[*columns, "building"])
    fell = whole.table("ida", columns, [("collapsed", "==", True)])
    first = fell.sort_values("intensity_g").drop_duplicates(keys)
    return first.assign(building=building_numbers(whole.study, first))
