"""Rows of `fragility` or `pushover_fragility`, as tables to read."""

from math import nan

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Table
from pipeline.render.findings.rows import setting_columns
from pipeline.render.vocabulary.text import number
from pipeline.study.sweep.study import Study, SweptColumn
from pipeline.topics.fragility.queries import (
    CHANCE_BOUNDS,
    IN_MCES,
    first_collapses,
    on_common_intensity,
    with_chance_bounds,
)
from pipeline.topics.fragility.words import state_words
from pipeline.topics.history.words import collapse_words
from seiscore.assessment.fragility.damage_states import COLLAPSE

MOST_ROWS = 5000
_CHANCES = "Probabilities are for the total dispersion. The margin is the median over the MCE."


def _chances(rows: pd.DataFrame) -> list[Column]:
    return [
        Column("At DBE (%)", 100 * rows["probability_dbe"], 1),
        Column("At MCE (%)", 100 * rows["probability_mce"], 1),
        *(
            Column(f"{end} (%)", 100 * rows[name], 1)
            for end, name in zip(("From", "To"), CHANCE_BOUNDS, strict=True)
            if name in rows
        ),
        Column("Margin", rows["margin_ratio"], 2),
    ]


def states_table(study: Study, rows: pd.DataFrame, name: str, where: str) -> Table:
    """Return a table with a row for each direction and damage state."""
    columns = [
        Column("Along", rows["way"]),
        Column("State", [state_words(study, state) for state in rows["damage_state"]]),
        Column("Median (g)", rows["median_g"], 3),
    ]
    note = f"The intensity is the {on_common_intensity(rows).words}. {_CHANCES}"
    if "records" in rows:
        columns += [
            Column("From", rows["median_lower_g"], 3),
            Column("To", rows["median_upper_g"], 3),
        ]
        level = study.case_settings(int(rows["case_id"].iloc[0]))["ida.confidence"]
        note += f" From and To bound the median with {number(100 * level)} % confidence."
    columns += [
        Column("Dispersion", rows["dispersion"], 2),
        Column("Total", rows["total_dispersion"], 2),
        *_chances(rows),
    ]
    if "records" in rows and rows["censored"].any():
        columns.append(Column("Censored", rows["censored"]))
    return Table(f"Fragility{f' of {where}' * bool(where)}", columns, f"{name}_states", note)


def medians_table(study: Study, rows: pd.DataFrame, named: list[SweptColumn], name: str) -> Table:
    """Return a table with a row for each building and direction."""
    common, keys = on_common_intensity(rows), ["case_id", "way"]
    every = common.rows[common.rows["damage_state"] == COLLAPSE]
    last = every.head(MOST_ROWS).reset_index(drop=True)
    last = with_chance_bounds(last) if "records" in last else last
    medians = common.rows.pivot(index=keys, columns="damage_state", values="median_g")
    medians = medians.reindex(pd.MultiIndex.from_frame(last[keys]))
    states = sorted(medians.columns, key=lambda state: (state == COLLAPSE, len(state), state))
    columns = [
        *(setting_columns(named, last) or [Column("Case", last["case_id"])]),
        Column("Along", last["way"]),
        *(
            Column(f"{state_words(study, state)} ({common.unit})", medians[state], 2)
            for state in states
        ),
        Column("Dispersion", last["dispersion"], 2),
        *_chances(last),
    ]
    note = f"Medians of the {common.words}. The later columns are of collapse. {_CHANCES}"
    note += " From and To bound the probability at the MCE." * ("records" in last)
    note += f" {IN_MCES}" * common.in_mces
    note += f" The first {MOST_ROWS:,} of {len(every):,} rows." * (len(every) > MOST_ROWS)
    marked = tuple(last.index[last["building"] == 0])
    return Table("Each building's fragility", columns, f"{name}_medians", note, marked=marked)


def commonest_collapse(collapses: pd.DataFrame) -> tuple[str, int]:
    """Return the words for how most of these runs collapse, and how many do.

    The member is named only if it is the same in all of them.
    """
    ways = collapses.groupby(["collapse_cause", "collapse_storey"], dropna=False, observed=True)
    runs = max((runs for _, runs in ways), key=len)
    lines = runs[["collapse_line_x", "collapse_line_y"]].drop_duplicates()
    unplaced = dict.fromkeys(lines if len(lines) > 1 else (), nan)
    return collapse_words(runs.iloc[0].to_dict() | unplaced), len(runs)


def collapse_tables(results: Results, rows: pd.DataFrame, named: list[SweptColumn]) -> list[Table]:
    """Return a table of how each building most often collapses, unless none does."""
    keys = ["building", "direction"]
    runs = dict(list(first_collapses(results).groupby(keys, observed=True)))
    fits = rows[rows["damage_state"] == COLLAPSE].head(MOST_ROWS)
    places = list(fits[keys].itertuples(index=False, name=None))
    fits = fits[[place in runs for place in places]]
    if fits.empty:
        return []
    words, counts = zip(*(commonest_collapse(runs[p]) for p in places if p in runs), strict=True)
    columns = [
        *setting_columns(named, fits),
        Column("Along", fits["way"]),
        Column("Most often by", words),
        Column("Records", counts),
        Column("Out of", fits["records"]),
    ]
    note = "Each record counts by its weakest run that collapses."
    return [Table("How the collapses come", columns, "fragility_collapses", note)]
