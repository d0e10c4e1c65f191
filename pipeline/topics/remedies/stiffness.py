"""The least of each remedy that clears the drift and stiffness checks."""

from functools import lru_cache
from typing import Any

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.errors import either
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings.rows import (
    amount,
    check_words,
    checks_words,
    of_kind,
    result_column,
    setting_columns,
)
from pipeline.render.queries.axes import describe
from pipeline.render.queries.questions import declared_objective
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import number
from pipeline.study.sweep.study import SweptColumn
from pipeline.topics.remedies.declared import Remedy, declared_remedies
from pipeline.topics.remedies.findings import least_remedies, least_sizes
from pipeline.topics.remedies.search import (
    buildings_of,
    other_columns,
    trials_alone,
    verdicts,
)

# Beyond this many cases, only the baseline building's remedies are tabled.
MOST_CASES = 5000
TITLE = "The least remedy"


@lru_cache(maxsize=1)  # an opening finding asks too
def chapter(results: Results) -> Section | None:
    study = results.study
    remedies = declared_remedies(study)
    if not remedies or declared_objective(study):
        return None
    others = other_columns(study, remedies)
    filters = [("status", "=", "ok")]
    if study.n_cases > MOST_CASES:
        filters += [(c.name, "=", c.baseline) for c in others if c.baseline is not None]
    judged = verdicts(results, results.table("cases", filters=filters))
    if judged["soft_storey"].isna().all():
        return findings_section(
            TITLE, ["No case has a soft-storey check, so no remedy can be judged."]
        )

    rows, sentences, which = [], [], ""
    own: dict[Remedy, pd.DataFrame] = {}
    for building, is_baseline in buildings_of(judged, others):
        if is_baseline:
            sentences += _opening(building, others, study.baseline_id)
            which = describe(others, building.iloc[0])
        for remedy in remedies:
            if len(trials := trials_alone(remedy, remedies, building)):
                rows.append(_row(remedy, trials))
                if is_baseline:
                    sentences.append(_sentence(remedy, trials))
                    own[remedy] = trials
    tables = [_table(pd.DataFrame(rows), others)] if rows else []
    return findings_section(TITLE, sentences, tables, _answer(which, own))


def _answer(which: str, trials: dict[Remedy, pd.DataFrame]) -> str:
    """To meet the code and to leave no storey soft are two aims, and neither brings the other."""
    coded = {
        remedy: tried.assign(clears=[not of_kind("requirement", each) for each in tried["unmet"]])
        for remedy, tried in trials.items()
    }
    said = least_remedies("meets every requirement checked", which, coded)
    if stiff := least_sizes(trials):
        said += f" To leave no storey soft takes {either(stiff.values())}."
    return said


def _opening(building: pd.DataFrame, others: list[SweptColumn], baseline_id: int) -> list[str]:
    which = describe(others, building.iloc[0])
    sentences = [
        "A remedy clears when no storey is soft and the drift passes, at the edges too, both ways."
        + (f" These sizes are for {which}; the table has the other buildings." if which else "")
    ]
    for _, case in (
        building[building["case_id"] == baseline_id].dropna(subset="soft_storey").iterrows()
    ):
        verdict = "already clears" if case["clears"] else "does not clear"
        sentences.append(f"The baseline {verdict}: {_state(case)}.")
    return sentences


def _state(case: pd.Series) -> str:
    return (
        f"stiffness ratio {case['soft_storey']:.3f} in storey {case['soft_storey_storey']:.0f} "
        f"(at least {number(case['soft_storey_limit'])} is needed), "
        f"drift {amount('drift_ratio', case['drift'])}"
    ) + ", too much at an edge" * ("edge_drift" in case["unmet"])


def _size(remedy: Remedy, case: pd.Series) -> str:
    return labels.in_sentence(
        labels.value_phrase(remedy.size.name, case["size"], remedy.size.label)
    )


def _sentence(remedy: Remedy, trials: pd.DataFrame) -> str:
    clears = trials["clears"].tolist()
    if not any(clears):
        last = trials.iloc[-1]
        return f"{remedy.name}: no size tried clears. With {_size(remedy, last)}: {_state(last)}."
    first = clears.index(True)
    least = trials.iloc[first]
    below = f"{trials['size'].iloc[first - 1]:g} does not" if first else "nothing less was tried"
    again = "" if all(clears[first:]) else " Some larger sizes fail again."
    if failed := of_kind("requirement", least["unmet"]):
        again += f" It still fails on {checks_words(failed)}."
    return (
        f"{remedy.name}: {_size(remedy, least)} is the least that clears ({below}), with a drift "
        f"of {amount('drift_ratio', least['drift'])}.{again}"
    )


def _row(remedy: Remedy, trials: pd.DataFrame) -> dict[Any, Any]:
    """The least size that clears, or else the largest tried."""
    clearing = trials[trials["clears"]]
    case = clearing.iloc[0] if len(clearing) else trials.iloc[-1]
    size = f"{number(case['size'])} {labels.unit(remedy.size.name)}".strip()
    return {**case, "remedy": remedy.name, "least": size if len(clearing) else f"None up to {size}"}


def _failed(unmet: frozenset[str]) -> str:
    return ", ".join(map(check_words, of_kind("requirement", unmet)))


def _table(rows: pd.DataFrame, others: list[SweptColumn]) -> Table:
    return Table(
        "The least size of each remedy that clears the drift and soft-storey checks",
        [
            *setting_columns(others, rows),
            Column("Remedy", rows["remedy"]),
            Column("Least size", rows["least"]),
            Column("Stiffness ratio", rows["soft_storey"], 3),
            result_column("max_drift_ratio", rows["drift"]),
            Column("Case", rows["case_id"]),
            Column("Still fails on", map(_failed, rows["unmet"])),
        ],
        name="least_remedies",
        note="The stiffness ratio is the least of any storey to the storey above. Both results "
        "are for the worse direction. Strength is not checked.",
    )
