"""Which requirements are not met. An irregularity or advice is never called a failure."""

import pandas as pd

from pipeline.engine.store.manifest import has_older_formulas
from pipeline.engine.store.results import Results
from pipeline.render.findings import rows
from pipeline.render.findings.chapters.failures import only_with
from pipeline.render.findings.headlines.headline import FigureEvidence, Headline
from pipeline.render.findings.headlines.words import axis_names, short_clause, shortened_axis
from pipeline.render.queries.census import census_of
from pipeline.render.queries.failures import ANY, failing_cases, failures_by_axis
from pipeline.render.queries.governing import DRIFT
from pipeline.render.queries.verdicts import verdicts_of, worst_rows
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.evidence import alike
from pipeline.render.vocabulary.text import counted, number
from seiscore.checks import CHECKS

MOST_NAMED = 3
# Their rows give a force or a factor to design for, and no verdict.
TO_DESIGN_FOR = ("soft_storey_wall_shear", "offset_forces")


def unmet(results: Results) -> Headline | None:
    study, verdicts = results.study, verdicts_of(results)
    names = rows.of_kind("requirement", verdicts)
    if not any(verdicts[name].passed or verdicts[name].failed for name in names):
        return None
    failed = sorted((n for n in names if verdicts[n].failed), key=lambda n: -verdicts[n].failed)
    if not failed:
        text = _all_met(results)
    elif study.n_cases == 1:
        text = f"It fails {counted(len(failed), 'requirement')}: {_named(results, failed)}."
    else:
        text = f"{_how_many(results)}: {_named(results, failed)}."
    drifts = FigureEvidence(results=alike(DRIFT))
    by_drift = not failed or "drift" in failed[0]
    evidence = (
        FigureEvidence(kinds=("check_map",), axes=axis_names(study)),
        *([drifts] if by_drift else []),
        FigureEvidence(kinds=("building",)),
    )
    title = "Requirements not met" if failed else "Requirements"
    return Headline(title, text + _not_judged(results, names), evidence)


def _all_met(results: Results) -> str:
    verdicts, one = verdicts_of(results), results.study.n_cases == 1
    made = sum(bool(verdicts[name].passed) for name in rows.of_kind("requirement", verdicts))
    said = f"{'It meets' if one else 'Every case meets'} all that were checked ({made})."
    odd = [name for name in rows.of_kind("irregularity", verdicts) if verdicts[name].failed]
    if odd:
        count = int(failing_cases(results, "irregularity").sum())
        who = "It is" if one else f"{counted(count, 'case')} {'is' if count == 1 else 'are'}"
        which = _some([rows.check_words(name) for name in odd])
        said += f" {who} irregular ({which}), which is a class and not a failure."
    return said


def _how_many(results: Results) -> str:
    count, valid = int(failing_cases(results, "requirement").sum()), census_of(results).valid
    if count == valid:
        return "Every case fails"
    said = f"{count:,} of {counted(valid, 'case')} {'fails' if count == 1 else 'fail'}"
    spared = (pair for pair in failures_by_axis(results) if (pair[1][ANY] == 0).any())
    phrases = (only_with(shortened_axis(results.study, axis), table, ANY) for axis, table in spared)
    return said + next((f", {text}" for text in phrases if not text.startswith("at ")), "")


def _named(results: Results, failed: list[str]) -> str:
    """Return the failed checks, each with its clause and its count, or one building's value."""
    study, worst = results.study, worst_rows(results).set_index("check", drop=False)
    parts, before = list[str](), ""
    for name in failed:
        row = worst.loc[[name]].iloc[0]
        count = verdicts_of(results)[name].failed
        many = f"{count:,}" if parts else counted(count, "case")
        facts = [_shortfall(row) if study.n_cases == 1 else many]
        if CHECKS[name].rule or len(study.editions) == 1:  # or the clause would be one edition's
            facts.append(short_clause(row["clause"], before))
            before = row["clause"]
        inside = "; ".join(filter(None, facts))
        parts.append(f"{rows.check_words(name)} ({inside})")
    return _some(parts)


def _some(parts: list[str]) -> str:
    more = len(parts) - MOST_NAMED
    return labels.listed([*parts[:MOST_NAMED], f"{more} more"] if more > 1 else parts)


def _shortfall(check: pd.Series) -> str:
    """Return a check's value and limit in words: '0.53 against 0.8 in storey 1 along x'."""
    if pd.isna(check["value"]) or pd.isna(check["limit"]):
        return ""
    unit = CHECKS[check["check"]].unit
    value, limit = (check[name] * (100 if unit == "%" else 1) for name in ("value", "limit"))
    figures = next((n for n in (3, 4, 5) if number(value, n) != number(limit, n)), 3)
    said = f"{number(value, figures)} against {number(limit, figures)} {unit}".rstrip()
    storey = "" if pd.isna(check["storey"]) else f" in storey {check['storey']:.0f}"
    either_way = check["check"].endswith(("_design", "_grade", "floating_column_allowed"))
    return said + storey + f" along {check['direction']}" * (not either_way)


def _not_judged(results: Results, names: list[str]) -> str:
    verdicts, said = verdicts_of(results), ""
    # Release 0.1 stored this check as failed even where the dynamic analysis was run.
    stale = has_older_formulas(results.manifest) and results.study.uses("spectrum")
    if (method := verdicts.get(rows.STATIC_ALLOWED)) and method.failed and not stale:
        where = f" in {counted(method.failed, 'case')}" * (results.study.n_cases > 1)
        said += (
            f" The analysis falls short{where}: the code requires a dynamic one, so add spectrum "
            "to analysis.methods."
        )
    if unmade := [n for n in names if verdicts[n].not_made and n not in TO_DESIGN_FOR]:
        some = " in some cases" * (results.study.n_cases > 1)
        said += f" Not checked{some}: {_some([rows.check_words(name) for name in unmade])}."
    return said
