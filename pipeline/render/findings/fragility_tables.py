"""Rows of `fragility` or `pushover_fragility`, as tables to read."""

import pandas as pd

from pipeline.render.document.nodes import Column, Table
from pipeline.render.findings.rows import setting_columns
from pipeline.render.queries.fragility import CONVERTED, on_common_intensity
from pipeline.render.vocabulary.fragility import state_words
from pipeline.render.vocabulary.text import number
from pipeline.study.settings.ida import COLLAPSE
from pipeline.study.sweep.study import Study, SweptColumn

MOST_ROWS = 5000
_CHANCES = "Probabilities are for the total dispersion. The margin is the median over the MCE."


def _chances(rows: pd.DataFrame) -> list[Column]:
    return [
        Column("At DBE (%)", 100 * rows["probability_dbe"], 1),
        Column("At MCE (%)", 100 * rows["probability_mce"], 1),
        Column("Margin", rows["margin_ratio"], 2),
    ]


def of_one_building(study: Study, rows: pd.DataFrame, name: str, where: str) -> Table:
    """A row for each direction and state."""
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


def of_a_sweep(study: Study, rows: pd.DataFrame, named: list[SweptColumn], name: str) -> Table:
    """A row for each building and direction."""
    common, keys = on_common_intensity(rows), ["case_id", "way"]
    every = common.rows[common.rows["damage_state"] == COLLAPSE]
    last = every.head(MOST_ROWS).reset_index(drop=True)
    medians = common.rows.pivot(index=keys, columns="damage_state", values="median_g")
    medians = medians.reindex(pd.MultiIndex.from_frame(last[keys]))
    states = sorted(medians.columns, key=lambda state: (state == COLLAPSE, len(state), state))
    columns = [
        *(setting_columns(named, last) or [Column("Case", last["case_id"])]),
        Column("Along", last["way"]),
        *(Column(f"{state_words(study, state)} (g)", medians[state], 2) for state in states),
        Column("Dispersion", last["dispersion"], 2),
        *_chances(last),
    ]
    note = f"Medians of the {common.words}. The last four columns are of collapse. {_CHANCES}"
    note += f" {CONVERTED}" * common.converted
    note += f" The first {MOST_ROWS:,} of {len(every):,} rows." * (len(every) > MOST_ROWS)
    marked = tuple(last.index[last["building"] == 0])
    return Table("Each building's fragility", columns, f"{name}_medians", note, marked=marked)
