"""How far the sampled settings scatter the drift, and which does so most."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.findings.rows import amount
from pipeline.render.queries.baseline import baseline_of
from pipeline.render.queries.chance import chances
from pipeline.render.queries.designs import SAMPLE, unsampled_columns
from pipeline.render.queries.governing import DRIFT, governing
from pipeline.render.queries.rows import has_values, reduce_batches, rows_of, valid_cases
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import counted

MOST_SAMPLES, LEAST_SAMPLES = 20_000, 8
# A rank correlation within this many standard errors of zero may be chance.
SURE = 2


def scatter(results: Results) -> Headline | None:
    study = results.study
    if study.sampling is None or len(rows := _baseline_samples(results)) < 2:
        return None
    who = " of the baseline" * bool(unsampled_columns(study))
    ways = labels.listed(sorted(rows["way"].unique())).replace(" and ", " or ")
    many = len(rows) >= 20
    low, high = rows["value"].quantile([0.05, 0.95] if many else [0, 1])
    text = (
        f"In {'90 % of ' * many}{counted(len(rows), 'sample')}{who} the drift along {ways} is "
        f"between {amount(DRIFT, low).removesuffix(' %')} and {amount(DRIFT, high)}."
    )
    name, said = _strongest(results, rows)
    evidence = (
        FigureEvidence(kinds=("distribution",), results=(DRIFT,)),
        FigureEvidence(kinds=("sensitivity", "scatter", "chance"), axes=(name,)),
    )
    return Headline("The scatter", text + said + _chance(results), evidence, drop_order=5)


def _baseline_samples(results: Results) -> pd.DataFrame:
    """Return the baseline design's independent samples, with their settings and drift."""
    study, baseline = results.study, baseline_of(results)
    assert baseline is not None and study.sampling is not None
    base = rows_of(results, "cases", [baseline.case_id]).iloc[0]
    design, is_independent = (
        {name: base[name] for name in unsampled_columns(study)},
        study.sampling.is_independent,
    )
    own = (
        rows[has_values(rows, design) & is_independent(rows[SAMPLE])]
        for rows in valid_cases(results)
    )
    kept = reduce_batches(own, lambda rows: rows.nsmallest(MOST_SAMPLES, SAMPLE))
    found = kept.merge(governing(results, DRIFT, kept["case_id"]))
    return found[found["value"] < float("inf")]


def _strongest(results: Results, rows: pd.DataFrame) -> tuple[str, str]:
    """Return the sampled setting whose ranks follow the drift's most closely."""
    drawn = {c.name: c.label for c in results.study.columns if c.sampled and c.name != SAMPLE}
    numbers = rows[list(drawn)].select_dtypes("number")
    numbers = numbers.loc[:, numbers.nunique() > 1]
    if len(rows) < LEAST_SAMPLES or numbers.empty or rows["value"].astype("float32").nunique() < 2:
        return "", ""
    follows = numbers.rank().corrwith(rows["value"].rank())
    name = str(follows.abs().idxmax())
    if abs(follows[name]) < SURE / len(rows) ** 0.5:
        return "", ""
    words = labels.in_sentence(labels.words(name, drawn[name]))
    return name, f" It follows the {words} most (rank correlation {follows[name]:.2f})."


def _chance(results: Results) -> str:
    if (rows := chances(results)).empty:
        return ""
    if not rows["failed"].any():
        most = f"{100 * rows['high'].max():.2g} %"
        return f" No sample exceeds the general drift limit: the chance is under {most}."
    most = f"{100 * rows['chance'].max():.1f} %" + " in the worst design" * (len(rows) > 1)
    return f" The chance of exceeding the general drift limit is {most}."
