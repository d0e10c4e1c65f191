"""The opening findings of time histories."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.findings.headlines.words import axis_names, case_words, times
from pipeline.render.findings.rows import amount
from pipeline.render.queries.baseline import baseline_of
from pipeline.render.queries.basis import BASES, RECORD
from pipeline.render.queries.governing import DRIFT
from pipeline.render.queries.rows import preferred_method_rows, rows_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.evidence import alike
from pipeline.render.vocabulary.text import counted
from pipeline.topics.history.findings.nonlinear import run_sentence
from pipeline.topics.history.queries import METHOD, RESIDUAL, runs_in
from pipeline.topics.registry import SEISMIC


def linear_headline(results: Results) -> Headline | None:
    """Return the finding on the baseline's linear histories, beside the code's method."""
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
    for _, row in preferred_method_rows(coded[coded["basis"] == basis]).iterrows():
        text += f". {'The mean' if len(drifts) > 1 else 'That'} is "
        text += f"{times(drifts.mean() / row[DRIFT])} the {row['method']} method's"
    evidence = (
        FigureEvidence(kinds=("peak_profiles",)),
        FigureEvidence((), alike(DRIFT), ("method",)),
    )
    return Headline("Time history", f"{text}.", evidence, drop_order=7)


def nonlinear_headline(results: Results) -> Headline | None:
    """Return the finding on the nonlinear history that collapses first, or else drifts most."""
    study = results.study
    if not study.uses(METHOD) or (rows := runs_in(results)).empty:
        return None
    order = ["collapsed", "collapse_time_s", DRIFT]
    row = rows.sort_values(order, ascending=[False, True, False], kind="stable").iloc[0]
    text = run_sentence(row)
    if study.n_cases > 1:
        text = f"In {case_words(study, row)}, {labels.in_sentence(text)}"
        fell = int(rows["collapsed"].sum())
        text += f" A collapse ends {fell or 'none'} of the {len(rows):,} histories."
    evidence = (
        FigureEvidence(results=("residual_drift_ratio", RESIDUAL), axes=axis_names(study)),
        FigureEvidence(kinds=("nonlinear_roof_history", "loops", "peak_profiles")),
    )
    title = "Under the record" if study.n_cases == 1 else "The worst nonlinear history"
    return Headline(title, text, evidence, drop_order=3, names_worst=True)
