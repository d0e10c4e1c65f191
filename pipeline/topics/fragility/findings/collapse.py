"""Which building an IDA finds likeliest to collapse, how it falls, and how sure that is."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.findings.headlines.words import axis_names, case_words
from pipeline.render.queries.buildings import building_numbers
from pipeline.render.queries.governing import Measure
from pipeline.render.queries.rows import rows_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import counted
from pipeline.topics.fragility.findings.chapters import ACCEPTED_AT_MCE
from pipeline.topics.fragility.findings.fragility_tables import commonest_collapse
from pipeline.topics.fragility.queries import (
    CHANCE_BOUNDS,
    first_collapses,
    margins_overlap,
    overlapping_with_first,
    with_chance_bounds,
)
from pipeline.topics.fragility.words import chance_bounds_words, chance_words, intensity_words
from seiscore.assessment.fragility.damage_states import COLLAPSE


def collapse_chances(results: Results) -> pd.DataFrame:
    """Return each building's collapse fragility in its weaker direction, the likeliest first."""
    if "fragility" not in results.names or not results.whole.count("fragility"):
        return pd.DataFrame()
    valid = results.table("cases", ["case_id"], [("status", "==", "ok")])["case_id"]
    rows = collapse_fragilities(results, valid).dropna(subset="probability_mce")
    order = rows.sort_values(["probability_mce", "margin_ratio"], ascending=[False, True])
    return with_chance_bounds(order.drop_duplicates("building"))


def collapse_headline(results: Results) -> Headline | None:
    study = results.study
    if (rows := collapse_chances(results)).empty:
        return None
    row, rivals = rows.iloc[0], overlapping_with_first(rows)
    text = f"The chance that {_name(results, row)} collapses at the MCE is {_chance(row)}."
    text += _median(row) + _how_it_falls(results, row)
    if len(rivals) == 1:
        other = rivals.iloc[0]
        text += f" It cannot be told apart from {_name(results, other)}, with {_chance(other)}."
    elif len(rivals):
        text += f" Within the bounds it cannot be told apart from {len(rivals):,} others."
    if len(rows) > 1:
        over = int((rows["probability_mce"] > ACCEPTED_AT_MCE).sum())
        text += f" Of {counted(len(rows), 'building')}, {over or 'none'} "
        text += f"exceed{'s' * (over < 2)} the usual aim of 10 %."
    title = "The worst chance of collapse"
    if len(rivals) == len(rows) - 1:
        title = "Collapse" if study.n_cases == 1 else "The chance of collapse"
    axes, case_id = axis_names(study), int(row["case_id"])
    where = FigureEvidence(("fragility_curves",), (), axes, case_id, direction=row["direction"])
    return Headline(title, text, (where,), drop_order=1, names_worst=True)


def _name(results: Results, fragility: pd.Series) -> str:
    return case_words(results.study, rows_of(results, "cases", [fragility["case_id"]]).iloc[0])


def _chance(fragility: pd.Series) -> str:
    chance, ends = chance_words(fragility["probability_mce"]), fragility[CHANCE_BOUNDS]
    bounds = chance if ends.isna().any() else chance_bounds_words(*ends)
    return f"{chance} along {fragility['direction']}" + f" (bounds {bounds})" * (bounds != chance)


def _median(fragility: pd.Series) -> str:
    if pd.isna(fragility["median_g"]):  # it cannot carry its own weight
        return ""
    measure = intensity_words(fragility["intensity"], fragility["intensity_period_s"])
    return (
        f" Its median {measure} at collapse is {labels.significant(fragility['median_g'])} g, "
        f"{fragility['margin_ratio']:.2f} times the MCE's."
    )


def _how_it_falls(results: Results, fragility: pd.Series) -> str:
    runs = first_collapses(results)
    own = runs["building"].eq(fragility["building"]) & runs["direction"].eq(fragility["direction"])
    if not own.any():
        return ""
    words, count = commonest_collapse(runs[own])
    return f" Under {count:,} of {counted(fragility['records'], 'record')} it falls by {words}."


def collapse_fragilities(results: Results, case_ids: Iterable[int]) -> pd.DataFrame:
    """Return the collapse fragility of each case's building, in a row for each direction."""
    study, whole = results.whole.study, results.whole
    rows = whole.table("fragility", filters=[("damage_state", "==", COLLAPSE)])
    cases = pd.DataFrame({"case_id": list(case_ids)}, dtype=np.int64)
    rows = rows.assign(building=building_numbers(study, rows)).drop(columns="case_id")
    found = cases.assign(building=building_numbers(study, cases)).merge(rows)
    return found.drop_duplicates(["building", "direction"])


def _overlap(results: Results, *ends: pd.Series) -> bool:
    """Return whether the confidence bounds of two cases' collapse margins overlap."""
    fits = collapse_fragilities(results, [end["case_id"] for end in ends]).set_index(
        ["case_id", "direction"]
    )
    low, high = (fits.loc[[(end["case_id"], end["way"])]].iloc[0] for end in ends)
    return margins_overlap(low, high)


MEASURE = Measure("margin_ratio", collapse_fragilities, margin=True, overlap=_overlap)
