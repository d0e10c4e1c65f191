"""What only some studies can say: of editions, wind, records and steel."""

import pandas as pd

from pipeline.engine.compute.methods import SEISMIC
from pipeline.engine.store.results import Results
from pipeline.render.findings.chapters import design
from pipeline.render.findings.chapters import editions as edition_chapter
from pipeline.render.findings.chapters import wind as wind_chapter
from pipeline.render.findings.headlines.headline import Evidence, Headline
from pipeline.render.findings.headlines.words import axis_names, times
from pipeline.render.findings.rows import amount
from pipeline.render.queries.baseline import baseline_of
from pipeline.render.queries.basis import BASES, RECORD
from pipeline.render.queries.governing import DRIFT, SHEAR, STEEL
from pipeline.render.queries.rows import preferred, rows_of
from pipeline.render.vocabulary.evidence import alike
from pipeline.render.vocabulary.text import counted


def editions(results: Results) -> Headline | None:
    """The oldest edition against the newest."""
    found = edition_chapter.chapter(results)
    if found is None or not found.tables:
        return None
    count = 1 + any(said.startswith("Buildings fail") for said in found.sentences[1:2])
    evidence = Evidence(results=alike(SHEAR), axes=(edition_chapter.EDITION,))
    return Headline("Older editions", " ".join(found.sentences[:count]), (evidence,))


def wind(results: Results) -> Headline | None:
    found = wind_chapter.chapter(results) if results.study.uses("wind") else None
    if found is None:
        return None
    evidence = (
        Evidence(results=("wind_over_earthquake",)),
        Evidence(results=alike(SHEAR), axes=("method",)),
    )
    return Headline(found.title, " ".join(found.sentences), evidence)


def steel(results: Results) -> Headline | None:
    if (found := design.chapter(results)) is None:
        return None
    evidence = (
        Evidence(results=alike(STEEL), axes=axis_names(results.study)),
        Evidence(kinds=("building",)),
    )
    return Headline("Steel", found.sentences[0], evidence)


def records(results: Results) -> Headline | None:
    """The baseline's linear histories beside the code's method, in the direction that governs."""
    baseline = baseline_of(results)
    if baseline is None or not results.study.uses("history"):
        return None
    lines = [line.cases["case_id"] for line in baseline.lines if RECORD in line.axis.names]
    ids = lines[0] if lines else pd.Series([baseline.case_id])
    rows = rows_of(results, "summary", ids).astype({"method": object, "direction": object})
    shaken = rows[rows["method"] == "history"]
    if shaken.empty or shaken["basis"].nunique() > 1:
        return None
    way = shaken.groupby("direction")[DRIFT].mean().idxmax()
    drifts, basis = shaken.loc[shaken["direction"] == way, DRIFT], shaken["basis"].iloc[0]
    who = "the building" if results.study.n_cases == len(ids) else "the baseline"
    text = f"Under {counted(len(drifts), 'record')} ({BASES[basis]}) {who} drifts "
    text += f"{amount(DRIFT, drifts.mean())} along {way}"
    if len(drifts) > 1:
        text += f" on average, and {amount(DRIFT, drifts.max())} at most"
    coded = rows[rows["method"].isin(SEISMIC) & (rows["method"] != "history")]
    coded = coded[(coded["case_id"] == baseline.case_id) & (coded["direction"] == way)]
    for _, row in preferred(coded[coded["basis"] == basis]).iterrows():
        text += f". {'The mean' if len(drifts) > 1 else 'That'} is "
        text += f"{times(drifts.mean() / row[DRIFT])} the {row['method']} method's"
    evidence = (Evidence(kinds=("peak_profiles",)), Evidence((), alike(DRIFT), ("method",)))
    return Headline("Time history", f"{text}.", evidence)
