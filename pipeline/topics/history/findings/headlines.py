"""The linear time histories beside the code's method."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import Evidence, Headline
from pipeline.render.findings.headlines.words import times
from pipeline.render.findings.rows import amount
from pipeline.render.queries.baseline import baseline_of
from pipeline.render.queries.basis import BASES, RECORD
from pipeline.render.queries.governing import DRIFT
from pipeline.render.queries.rows import preferred, rows_of
from pipeline.render.vocabulary.evidence import alike
from pipeline.render.vocabulary.text import counted
from pipeline.topics.registry import SEISMIC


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
    return Headline("Time history", f"{text}.", evidence, gives_way=7)
