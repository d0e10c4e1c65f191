"""The worst elastic result: the drift nearest to its limit, or the one that the study is about."""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings.headlines.headline import Headline, evidence_for
from pipeline.render.findings.headlines.words import axis_names, case_words, result_words, times
from pipeline.render.findings.rows import amount, method_words
from pipeline.render.queries.governing import DRIFT, governing
from pipeline.render.queries.questions import declared_result
from pipeline.render.queries.rows import preferred_method_rows, rows_of
from pipeline.render.queries.verdicts import nearest_row
from pipeline.render.vocabulary import labels

# For each check: where its drift is measured, and whose limit it is.
JUDGED = {
    "drift": ("", "the limit"),
    "edge_drift": (" at an edge", "the limit"),
    "soft_storey_drift": ("", "a soft storey's limit"),
}
# Results whose largest marks the worst building, and not merely the biggest.
LOCAL = ("max_ground_column_shear_kn", "torsion_ratio")
ADVISED = ("drift_other_method", "edge_drift_other_method")


def drift(results: Results) -> Headline | None:
    study = results.study
    if (row := nearest_row(results, JUDGED)) is None:
        return None
    case = rows_of(results, "cases", [row["case_id"]]).iloc[0]
    where, whose = JUDGED[row["check"]]
    use = row["value"] / row["limit"]
    how = f"{100 * use:.0f} % of" if use < 0.995 else f"{times(use)}" if use > 1.005 else "just"
    how += (" over" if use > 1 else " within") * (how == "just")
    storey = "" if pd.isna(row["storey"]) else f" in storey {row['storey']:.0f}"
    text = (
        f"{case_words(study, case)} drifts {amount(DRIFT, row['value'])}{where}{storey} along "
        f"{row['direction']}{_by(row)}: {how} {whose} of {amount(DRIFT, row['limit'])}."
    )
    method = _by(row).removeprefix(" by the ").removesuffix(" method")
    if study.n_cases == 1:
        text += _response(results, row["direction"], method)
    text += _advice(results, passes=use <= 1)
    evidence = evidence_for(DRIFT, axis_names(study), int(row["case_id"]), method, row["direction"])
    title = "The drift" if study.n_cases == 1 else "The worst drift for its limit"
    return Headline(title, labels.capital(text), evidence, drop_order=10)


def largest(results: Results) -> Headline | None:
    """Return the finding on the largest value of the result that the sweep names."""
    study, name = results.study, declared_result(results.study)
    if name is None or name not in LOCAL or study.n_cases == 1:
        return None
    ids = (batch["case_id"] for batch in results.batches("cases", ["case_id"]))
    found = pd.concat(governing(results, name, some).nlargest(1, "value") for some in ids)
    for _, row in found.sort_values("case_id").nlargest(1, "value").iterrows():
        case = rows_of(results, "cases", [row["case_id"]]).iloc[0]
        text = (
            f"The {result_words(name)} reaches {amount(name, row['value'])} along {row['way']} "
            f"({row['method']} method), in {case_words(study, case)}."
        )
        evidence = evidence_for(
            name, axis_names(study), int(row["case_id"]), row["method"], row["way"]
        )
        return Headline("The worst case", text, evidence, drop_order=9, names_worst=True)
    return None


def _by(check: pd.Series) -> str:
    """Return the method from a check's note: ' by the spectrum method'."""
    method = str(check["note"]).partition(",")[0]
    return f" {method}" * method.startswith("by the ")


def _response(results: Results, direction: str, method: str) -> str:
    summary = results.summary
    rows = summary[summary["direction"] == direction]
    row = pd.concat([rows[rows["method"] == method], preferred_method_rows(rows)]).iloc[0]
    other = f" ({method_words([row['method']])})" * (row["method"] != method)
    return (
        f" Its seismic weight is {amount('seismic_weight_kn', row['seismic_weight_kn'])}. Along "
        f"{direction} its period is {amount('period_s', row['period_s'])} and its base shear "
        f"{amount('base_shear_kn', row['base_shear_kn'])}{other}."
    )


def _advice(results: Results, passes: bool) -> str:
    """Return a sentence if the other method exceeds the limit, as its figure would show."""
    row = nearest_row(results, ADVISED)
    if not passes or row is None or row["value"] <= row["limit"]:
        return ""
    where = f" in case {row['case_id']}" * (results.study.n_cases > 1)
    return (
        f" {labels.capital(_by(row).strip() or 'by the other method')}, which does not decide, "
        f"it reaches {amount(DRIFT, row['value'])}{where}."
    )
