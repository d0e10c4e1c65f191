"""The least of each remedy with which a building meets its objective in every push."""

from functools import lru_cache
from typing import Any

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings.rows import setting_columns
from pipeline.render.queries.axes import describe
from pipeline.render.queries.questions import Objective, declared_objective
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import number
from pipeline.study.sweep.study import SweptColumn
from pipeline.topics.pushover.findings import push_tables, push_words
from pipeline.topics.pushover.queries import meets, pushes_in, worst_pushes
from pipeline.topics.pushover.words import MARGIN, NO_FAILURE
from pipeline.topics.remedies.declared import Remedy, declared_remedies
from pipeline.topics.remedies.findings import least_remedies
from pipeline.topics.remedies.search import buildings_of, other_columns, trials_alone


@lru_cache(maxsize=1)  # an opening finding asks too
def chapter(results: Results) -> Section | None:
    study = results.study
    objective = declared_objective(study)
    if objective is None or pushes_in(results).empty:
        return None
    remedies, worst = declared_remedies(study), worst_pushes(pushes_in(results))
    worst["level"] = worst[f"level_{objective.earthquake}"]
    worst["clears"] = meets(worst["level"], objective.level)
    others = other_columns(study, remedies)
    rows, sentences, which = [], [], ""
    own: dict[Remedy, pd.DataFrame] = {}
    for building, is_baseline in buildings_of(worst, others):
        if is_baseline:
            sentences += _opening(building, others, objective, study.baseline_id)
            which = describe(others, building.iloc[0])
        for remedy in remedies:
            if len(trials := trials_alone(remedy, remedies, building)):
                rows.append(_row(remedy, trials))
                sentences += [_sentence(remedy, trials)] * is_baseline
                own |= {remedy: trials} if is_baseline else {}
    tables = [_table(pd.DataFrame(rows), others, objective)] if rows else []
    answer = least_remedies(f"reaches {objective.words} in every push", which, own)
    return findings_section("The least retrofit", sentences, tables, answer)


def _opening(
    building: pd.DataFrame, others: list[SweptColumn], objective: Objective, baseline_id: int
) -> list[str]:
    which = describe(others, building.iloc[0])
    said = f"The aim is {objective.words}, in every push."
    said += f" These sizes are for {which}; the table has the other buildings." * bool(which)
    own = building[building["case_id"] == baseline_id]
    return [said, *(f"The baseline {_state(case)}." for _, case in own.iterrows())]


def _state(case: pd.Series) -> str:
    said = f"{push_words.state(case['level'])} and carries {push_words.peak(case)}"
    if case["first_frame_failure"] == NO_FAILURE:
        return said
    return f"{said}; its frame's first failure is {push_words.failure(case, 'first_frame_failure')}"


def _sentence(remedy: Remedy, trials: pd.DataFrame) -> str:
    def size(case: pd.Series) -> str:
        column = remedy.size
        return labels.in_sentence(labels.value_phrase(column.name, case["size"], column.label))

    clears = trials["clears"].tolist()
    if not any(clears):
        last = trials.iloc[-1]
        return f"{remedy.name}: no size tried is enough. With {size(last)} it {_state(last)}."
    first = clears.index(True)
    below = f"{trials['size'].iloc[first - 1]:g} is not" if first else "nothing less was tried"
    least, again = (
        trials.iloc[first],
        " Some larger sizes miss it again." * (not all(clears[first:])),
    )
    return (
        f"{remedy.name}: {size(least)} is the least that is enough ({below}). The building then "
        f"{_state(least)}.{again}"
    )


def _row(remedy: Remedy, trials: pd.DataFrame) -> dict[Any, Any]:
    """The least size that is enough, or else the largest tried."""
    enough = trials[trials["clears"]]
    case = enough.iloc[0] if len(enough) else trials.iloc[-1]
    size = f"{number(case['size'])} {labels.unit(remedy.size.name)}".strip()
    return {**case, "remedy": remedy.name, "least": size if len(enough) else f"None up to {size}"}


def _table(rows: pd.DataFrame, others: list[SweptColumn], objective: Objective) -> Table:
    return Table(
        f"The least size of each remedy that reaches {objective.words}",
        [
            *setting_columns(others, rows),
            Column("Remedy", rows["remedy"]),
            Column("Least size", rows["least"]),
            push_tables.peak_column(rows),
            *push_tables.level_columns(rows),
            Column("Frame's first failure, and storey", push_tables.first_failures(rows)),
        ],
        name="least_retrofits",
        note=f"Of the worst push. {MARGIN} Foundations, and the joints with the old frame, are not "
        "checked.",
    )
