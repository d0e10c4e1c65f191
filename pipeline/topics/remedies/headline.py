"""The opening finding on what would cure the worst building.

It gives a remedy that was computed, or else what the code prescribes.
"""

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.findings import rows
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.findings.headlines.words import (
    axis_names,
    case_words,
    short_clause,
    value_words,
)
from pipeline.render.queries.axes import is_sampled
from pipeline.render.queries.baseline import baseline_of
from pipeline.render.queries.failures import failing_cases
from pipeline.render.queries.reanalysis import as_typed
from pipeline.render.queries.rows import rows_of
from pipeline.render.queries.verdicts import verdicts_of, worst_rows
from pipeline.render.vocabulary import labels
from pipeline.study.settings.conditions import SHAKING_METHODS
from pipeline.topics.fragility.findings.chapters import ACCEPTED_AT_MCE
from pipeline.topics.fragility.findings.collapse import collapse_chances
from pipeline.topics.fragility.queries import CHANCE_BOUNDS, cannot_be_told_apart
from pipeline.topics.fragility.words import chance_words
from pipeline.topics.pushover.findings import push_words
from pipeline.topics.pushover.findings.headlines import worst_push_in_study
from pipeline.topics.pushover.queries import meets, pushes_in, worst_pushes
from pipeline.topics.pushover.words import OBJECTIVES
from pipeline.topics.remedies import retrofit, soft_storey_factor, stiffness
from pipeline.topics.remedies.prescriptions import prescription
from pipeline.topics.remedies.single_case import (
    failed_requirements,
    neighbours,
    pushed_with,
    usual_remedy,
)

TITLE = "What would cure it"
# The finding's text, and the figures that would show it.
Answer = tuple[str, tuple[FigureEvidence, ...]] | None


def headline(results: Results) -> Headline | None:
    """Return the remedies that the sweep was made to try, or else one for the gravest fault."""
    for ask in (
        _from_the_sweep,
        _for_likely_collapse,
        _for_collapse_in_a_push,
        _for_failed_requirements,
    ):
        if said := ask(results):
            return Headline(TITLE, labels.capital(said[0]), said[1])
    return None


def _from_the_sweep(results: Results) -> Answer:
    axes = axis_names(results.study)
    for chapter, evidence in (
        (retrofit.chapter, FigureEvidence(kinds=("level_map",), axes=axes)),
        (soft_storey_factor.chapter, FigureEvidence(axes=("design_soft_storey_factor",))),
        (stiffness.chapter, FigureEvidence(kinds=("remedies",))),
    ):
        if (found := chapter(results)) and found.answer:
            return found.answer, (evidence, FigureEvidence(axes=axes))
    return None


def _for_likely_collapse(results: Results) -> Answer:
    chances = collapse_chances(results)
    if chances.empty or chances["probability_mce"].iloc[0] <= ACCEPTED_AT_MCE:
        return None
    worst = chances.iloc[0]
    others = neighbours(results, int(worst["case_id"]))
    fit = ["probability_mce", *CHANCE_BOUNDS, "median_lower_g", "median_upper_g", "mce_g"]
    others = others.merge(chances[["case_id", *fit]]).astype(object)
    if others.empty:
        return None
    best = others.sort_values("probability_mce", kind="stable").iloc[0]
    if best["probability_mce"] >= worst["probability_mce"] or cannot_be_told_apart(best, worst):
        return None
    before, after = (chance_words(each["probability_mce"]) for each in (worst, best))
    still = ", which is still over the aim" * bool(best["probability_mce"] > ACCEPTED_AT_MCE)
    text = (
        f"{_in_place_of(results, best, worst)}, the chance that case {worst['case_id']} collapses "
        f"at the MCE falls from {before} to {after}{still}."
    )
    return text, (FigureEvidence(("fragility_curves",), axes=(best["axis"].name,)),)


def _for_collapse_in_a_push(results: Results) -> Answer:
    worst = worst_push_in_study(results)
    if worst is None or worst["level_mce"] != "collapse":
        return None
    pushes = worst_pushes(pushes_in(results))
    others = neighbours(results, int(worst["case_id"]))[["case_id", "axis"]].merge(pushes)
    others = others[meets(others["level_mce"], "CP")]
    if others.empty:
        return _by_designing_for_earthquake(results, int(worst["case_id"]))
    best = others.astype(object).sort_values("cp_margin", ascending=False, kind="stable").iloc[0]
    text = f"{_in_place_of(results, best, worst)}, case {worst['case_id']} {_state(best)}."
    axes = (best["axis"].name,)
    return text, (
        FigureEvidence(results=("cp_margin",), axes=axes),
        FigureEvidence(("level_map",), axes=axes),
    )


def _by_designing_for_earthquake(results: Results, case_id: int) -> Answer:
    """Return how the case does with earthquake steel, unless a failed requirement comes first."""
    study, typed = results.study, {"nonlinear.designed_as": "modelled"}
    designed = study.case_settings(case_id)["nonlinear.designed_as"] == "modelled"
    if designed or failing_cases(results, "requirement")[case_id]:
        return None
    push = pushed_with(results, case_id, typed)
    if push is None or push["level_mce"] not in OBJECTIVES:
        return None
    who = "it" if study.n_cases == 1 else f"case {case_id}"
    text = f"With its steel designed for the earthquake ({as_typed(typed)}), {who} {_state(push)}."
    return text, (FigureEvidence(kinds=("hinges", "capacity_curves"), case_id=case_id),)


def _state(push: pd.Series) -> str:
    margin = "" if pd.isna(push["cp_margin"]) else f", with a margin of {push_words.margin(push)}"
    return f"{push_words.level_words(push['level_mce'])} at the MCE{margin}"


def _in_place_of(results: Results, other: pd.Series, own: pd.Series) -> str:
    """Return 'with A in place of B', for a row of `neighbours` and the case `own` beside it."""
    case = rows_of(results, "cases", [own["case_id"]]).iloc[0]
    new, old = (value_words(results.study, other["axis"], each) for each in (other, case))
    return f"with {new} in place of {old}"


def _for_failed_requirements(results: Results) -> Answer:
    study = results.study
    fails = failing_cases(results, "requirement")
    if not fails.any():
        return _by_design_forces(results)
    case_id, who = _case_to_cure(results)
    failed = failed_requirements(rows_of(results, "checks", [case_id]))
    drawn = FigureEvidence(kinds=("building",), axes=axis_names(study))
    if trial := usual_remedy(results, case_id, set(failed["check"])):
        text = (
            f"Solved again with {trial.words} ({as_typed(trial.typed)}), {who} meets every "
            f"requirement checked{trial.caveat}."
        )
        if (push := pushed_with(results, case_id, trial.typed)) is not None:
            text += f" Pushed again, it {_state(push)}."
        elif any(map(study.uses, SHAKING_METHODS)):
            text += " Its nonlinear histories were not run again."
        return text, (drawn,)
    others = neighbours(results, case_id)
    if len(sound := others[~fails[others["case_id"].to_numpy(int)]]):
        best = sound.astype(object).iloc[0]
        text = (
            f"{who} fails, but with {value_words(study, best['axis'], best)} instead it meets "
            f"every requirement checked (case {best['case_id']})."
        )
        return text, (FigureEvidence(("check_map",), axes=(best["axis"].name,)), drawn)
    asked = {prescription(row): row["clause"] for _, row in failed.iloc[::-1].iterrows()}
    parts = [f"{short_clause(clause)} asks for {what}" for what, clause in reversed(asked.items())]
    opening = f"for {who}, " * (study.n_cases > 1)
    return f"{opening}{'; '.join(parts[:2])}. No remedy was computed.", (drawn,)


def _by_design_forces(results: Results) -> Answer:
    """Return the factor that an edition puts on an open storey's forces. No check can fail it."""
    if "soft_storey_remedy" not in verdicts_of(results):
        return None
    for _, row in worst_rows(results).query("check == 'soft_storey_remedy'").iterrows():
        if pd.isna(row["passed"]) and pd.notna(row["value"]):
            text = (
                f"{short_clause(row['clause'])} asks that the columns and beams of a soft or open "
                f"storey be designed for {row['value']:g} times the bare frame's forces."
            )
            return text, (FigureEvidence(kinds=("building",), axes=axis_names(results.study)),)
    return None


def _case_to_cure(results: Results) -> tuple[int, str]:
    """Return the id and the name of the failing case that is most like the baseline.

    Where none is near it, that is the worst case of the commonest fault.
    """
    study, baseline = results.study, baseline_of(results)
    fails = failing_cases(results, "requirement")
    assert baseline is not None
    if fails[baseline.case_id] and not is_sampled(study):
        return baseline.case_id, "it" if study.n_cases == 1 else "the baseline"
    for line in [] if is_sampled(study) else baseline.lines:
        for _, case in line.cases[fails[line.cases["case_id"]]].head(1).astype(object).iterrows():
            return int(case["case_id"]), f"the baseline with {value_words(study, line.axis, case)}"
    verdicts = verdicts_of(results)
    commonest = max(rows.of_kind("requirement", verdicts), key=lambda name: verdicts[name].failed)
    case_id = verdicts[commonest].case_id
    return case_id, case_words(study, rows_of(results, "cases", [case_id]).iloc[0])
