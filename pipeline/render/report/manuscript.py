"""The tree of the thesis chapter, which is written as Word and as LaTeX."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pipeline.engine.store.manifest import has_older_formulas
from pipeline.engine.store.results import Results
from pipeline.render.document.nodes import (
    Block,
    Bullets,
    Column,
    Inline,
    Paragraph,
    Picture,
    Reference,
    Section,
    Table,
)
from pipeline.render.figures.evidence import figure_for
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.findings.methodology import assumptions, method_sections
from pipeline.render.findings.methodology.scope import Scope
from pipeline.render.findings.model_summary import model_summaries
from pipeline.render.findings.opening import opening_of
from pipeline.render.findings.settings import fixed_settings
from pipeline.render.queries.census import census_of, reason_sentence
from pipeline.render.queries.verdicts import verdicts_of
from pipeline.render.report.contents import ReportTables, split_drawings
from pipeline.render.vocabulary.text import counted
from pipeline.study.settings.conditions import in_editions
from pipeline.study.sweep.study import Study
from seiscore.checks import CHECKS
from seiscore.version import __version__


def manuscript(results: Results, pictures: Sequence[Picture], tables: ReportTables) -> Section:
    """Return the chapter. Each table stands with its findings, or else in the appendix."""
    study = results.study
    drawings, plots = split_drawings(study, pictures)
    detail = [*_cited(plots), *map(_with_tables_cited, chapters_of(results))]
    sections = [
        Section("Main findings", list(_main_findings(results, pictures))),
        Section("Method", list(_method(results, tables.varied, drawings))),
        Section("Results in detail", detail),
    ]
    placed = {table.name for section in sections for table in section.tables}
    rest = [table for table in tables.every if table.name not in placed]
    sections.append(Section("Appendix", _cited([_settings(study), *rest])))
    preamble = filter(None, [study.description, "" if results.complete else results.shortfall()])
    return Section(study.name, [*map(Paragraph, preamble), *(s for s in sections if s.blocks)])


def _main_findings(results: Results, pictures: Sequence[Picture]) -> Iterator[Block]:
    opening = opening_of(results)
    if not opening.headlines:
        return
    for headline in opening.headlines:
        name = figure_for(headline, results.study, {picture.name for picture in pictures})
        see: list[Inline] = [" See ", Reference("Figure", name), "."] if name else []
        yield Paragraph([headline.text, *see], lead=f"{headline.title}.")
    if opening.baseline:
        yield Paragraph(opening.baseline)
    yield from (Paragraph(caution, lead="Take care.") for caution in opening.cautions)
    if opening.influences:
        yield _with_tables_cited(opening.influences)


def _with_tables_cited(findings: Section) -> Section:
    """Return the section with its tables last, after a sentence that points to them."""
    text = [block for block in findings.blocks if not isinstance(block, Table)]
    tables = [block for block in findings.blocks if isinstance(block, Table)]
    return replace(findings, blocks=[*text, *_cited(tables)])


def _method(results: Results, varied: Table | None, drawings: Sequence[Picture]) -> Iterator[Block]:
    study, census = results.study, census_of(results)
    about: list[Inline] = [f"This is study {study.id} of the program seiscore {__version__}. "]
    if has_older_formulas(results.manifest):
        about.append(
            "Its results were stored by another version, whose formulas differ from those that "
            "are described here. Run it again before you quote them. "
        )
    if varied:
        about += [
            f"It has {counted(study.n_cases, 'case')}, and ",
            Reference.to(varied),
            " shows how they differ. Where a setting varies, the text gives all its values. ",
        ]
    about += [Reference("Table", "settings"), " lists the settings that are the same throughout."]
    yield Paragraph([*about, " Lists over floors run from the bottom up."])
    if varied or census.reasons:
        yield Paragraph(census.sentence)
        yield Bullets(list(map(reason_sentence, census.reasons)))
    if varied:
        yield varied
    yield from _cited(drawings)
    cases = Scope.of(study)
    yield from method_sections(cases)
    for number, echo in enumerate(model_summaries(study), 1):
        tables = [replace(t, name=f"model_{number}_{n}") for n, t in enumerate(echo.tables, 1)]
        blocks = [Paragraph(" ".join(echo.sentences)), *_cited(tables)]
        yield Section(f"What was read from {echo.name}", blocks)
    if checks := list(_checks(results)):
        yield Section("Checks", checks)
    yield Section("Assumptions and limits", [Bullets(assumptions(cases, beside_method=True))])


def _checks(results: Results) -> Iterator[Block]:
    study = results.study
    checks = [CHECKS[name] for name in verdicts_of(results) if name in CHECKS]
    checks = [each for each in checks if each.kind != "advice"]
    if not checks:
        return
    columns = [
        Column("Check", [each.label for each in checks]),
        Column("Kind", [each.kind for each in checks]),
    ]
    for edition in study.editions:
        rules = (each.rule_in(edition) for each in checks)
        columns.append(Column(edition.title, [(rule and rule.clause) or "-" for rule in rules]))
    yield Paragraph(
        [
            Reference("Table", "clauses"),
            " lists the provisions that were checked. A building fails the code only on a "
            "requirement; an irregularity is a class from which more rules follow.",
        ]
    )
    yield from (
        Scope.of(study)
        .where(in_editions(lambda e: e.checks["soft_storey"]))
        .paragraph(
            "In the test for a soft storey, a storey's stiffness is {code.storey_stiffness}."
        )
    )
    yield Table("The checks and their clauses", columns, "clauses")


def _cited(floats: Sequence[Table | Picture]) -> list[Block]:
    """Return the tables or pictures after a sentence that points to them."""
    if not floats:
        return []
    first, *others = map(Reference.to, floats)
    last: list[Inline] = [" and " if len(others) == 1 else " to ", others[-1]] if others else []
    return [Paragraph(["See ", first, *last, "."]), *floats]


def _settings(study: Study) -> Table:
    lines = [line for group in fixed_settings(study).values() for line in group]
    columns = [
        Column("Setting", [line.words for line in lines]),
        Column("Value", [line.value for line in lines]),
        Column("Key", [line.key for line in lines]),
    ]
    return Table("The settings that are the same in every case", columns, "settings")
