"""Whether wind or earthquake governs."""

from functools import lru_cache

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.queries.axes import name_case
from pipeline.render.queries.governing import SHEAR
from pipeline.render.queries.rows import rows_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.evidence import alike
from pipeline.render.vocabulary.text import counted, number, share

_RATIO, _STOREYS = "wind_over_earthquake", "building_storeys"
_MOST_ROWS = 500


@lru_cache(maxsize=1)  # an opening finding asks too
def chapter(results: Results) -> Section | None:
    study = results.study
    others = [column for column in study.columns if column.name != _STOREYS]
    by_height = len(others) < len(study.columns) and not any(c.sampled for c in others)
    names = [column.name for column in others] if by_height else []
    cases = governed = 0
    largest, lowest = pd.DataFrame(), pd.DataFrame()
    read = ["case_id", "direction", _RATIO, *names, *[_STOREYS] * by_height]
    for batch in results.batches("summary", read, [("method", "==", "wind")]):
        worse = batch.sort_values(_RATIO).drop_duplicates("case_id", keep="last")
        cases, governed = cases + len(worse), governed + int((worse[_RATIO] > 1).sum())
        largest = pd.concat([largest, worse]).nlargest(1, _RATIO)
        if by_height and len(lowest) <= _MOST_ROWS:
            worse = worse.assign(first=worse[_STOREYS].where(worse[_RATIO] > 1))
            lowest = pd.concat([lowest, worse]).sort_values(["first", "case_id"])
            lowest = lowest.drop_duplicates(names) if names else lowest.head(1)
    if not cases:
        return None
    worst = largest.iloc[0]
    most = f"{number(worst[_RATIO], 3)} times the earthquake's, along {worst['direction']}"
    if study.n_cases == 1:
        winner = "Wind" if governed else "Earthquake"
        return findings_section(
            "Wind or earthquake", [f"{winner} governs: the wind's base shear is {most}."]
        )
    case = rows_of(results, "cases", [worst["case_id"]]).iloc[0]
    sentences = [
        f"The wind's base shear exceeds the earthquake's, in one direction or both, in "
        f"{governed:,} of {counted(cases, 'case')} ({share(governed, cases)}).",
        f"It is at most {most} of {name_case(study, case)}.",
    ]
    tables = [_heights(lowest, names)] if 0 < len(lowest) <= _MOST_ROWS else []
    return findings_section("Wind or earthquake", sentences, tables)


def _heights(lowest: pd.DataFrame, names: list[str]) -> Table:
    for name in reversed(names):
        rank = {value: i for i, value in enumerate(labels.ordered(name, lowest[name].dropna()))}
        lowest = lowest.iloc[lowest[name].astype(object).map(rank).argsort(kind="stable")]
    columns = [
        Column(labels.axis_label(name), [labels.value_label(name, value) for value in lowest[name]])
        for name in names
    ]
    first = [None if pd.isna(count) else int(count) for count in lowest["first"]]
    return Table(
        "The fewest storeys at which the wind's base shear exceeds the earthquake's",
        [*columns, Column("Storeys", first)],
        "wind_governs",
        note="A dash: earthquake governs at every height of the study.",
    )


def headline(results: Results) -> Headline | None:
    found = chapter(results)
    if found is None:
        return None
    evidence = (
        FigureEvidence(results=("wind_over_earthquake",)),
        FigureEvidence(results=alike(SHEAR), axes=("method",)),
    )
    return Headline(found.title, " ".join(found.sentences), evidence, drop_order=6)
