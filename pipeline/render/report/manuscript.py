"""A study as one chapter of a thesis: what the Word and the LaTeX document both say."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pipeline.engine.store.manifest import has_older_formulas
from pipeline.engine.store.results import Results
from pipeline.render.figures.draw import SavedFigure
from pipeline.render.figures.evidence import figure_for
from pipeline.render.figures.spec import figures_of
from pipeline.render.findings.assumptions import assumptions
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.findings.methodology import methodology
from pipeline.render.findings.methodology.scope import Scope
from pipeline.render.findings.model_echo import echoes
from pipeline.render.findings.opening import opening_of
from pipeline.render.findings.prose import Heading, Paragraph, Piece, Reference
from pipeline.render.findings.settings import stated
from pipeline.render.findings.table import Chapter, Column, Table
from pipeline.render.queries.census import census_of, reason_sentence
from pipeline.render.queries.verdicts import verdicts_of
from pipeline.render.vocabulary.text import counted
from pipeline.study.settings.conditions import in_editions
from pipeline.study.sweep.study import Study
from seiscore.checks import CHECKS
from seiscore.version import __version__

Block = Heading | Paragraph | Table | SavedFigure


def manuscript(
    results: Results, figures: Sequence[SavedFigure], tables: Sequence[Table]
) -> list[Block]:
    """Each of the tables stands with its findings, or else in the appendix."""
    study = results.study
    varied = [table for table in tables if table.name == "varied"]
    blocks: list[Block] = [Heading(1, study.name)]
    blocks += _said(study.description, "" if results.complete else results.shortfall())
    portraits = {spec.name for spec in figures_of(study) if spec.kind == "building"}
    blocks += _findings(results, figures)
    blocks += _method(results, varied, [each for each in figures if each.name in portraits])
    blocks += _results(results, [each for each in figures if each.name not in portraits])
    placed = {block.name for block in blocks if isinstance(block, Table)}
    rest = [table for table in tables if table.name not in placed]
    return [*blocks, Heading(2, "Appendix"), *_cited([_settings(study), *rest])]


def reference_to(block: Table | SavedFigure) -> Reference:
    return Reference("Table" if isinstance(block, Table) else "Figure", block.name)


def _said(*sentences: str, bullet: bool = False) -> list[Paragraph]:
    return [Paragraph([sentence], bullet=bullet) for sentence in sentences if sentence]


def _findings(results: Results, figures: Sequence[SavedFigure]) -> Iterator[Block]:
    opening = opening_of(results)
    if not opening.headlines:
        return
    yield Heading(2, "Main findings")
    for headline in opening.headlines:
        name = figure_for(headline, results.study, {figure.name for figure in figures})
        see: list[Piece] = [" See ", Reference("Figure", name), "."] if name else []
        yield Paragraph([headline.text, *see], lead=f"{headline.topic}.")
    yield from _said(opening.baseline)
    yield from (Paragraph([caution], lead="Take care.") for caution in opening.cautions)
    if opening.influences:
        yield from _chapter(opening.influences)


def _chapter(chapter: Chapter) -> Iterator[Block]:
    yield Heading(3, chapter.title)
    yield from _said(*chapter.sentences, bullet=True)
    yield from _cited(chapter.tables)


def _method(
    results: Results, varied: Sequence[Table], portraits: Sequence[SavedFigure]
) -> Iterator[Block]:
    study, census = results.study, census_of(results)
    yield Heading(2, "Method")
    pieces: list[Piece] = [f"This is study {study.id} of the program seiscore {__version__}. "]
    if has_older_formulas(results.manifest):
        pieces.append(
            "Its results were stored by another version, whose formulas differ from those that "
            "are described here. Run it again before you quote them. "
        )
    if varied:
        pieces += [
            f"It has {counted(study.n_cases, 'case')}, and ",
            Reference("Table", "varied"),
            " shows how they differ. Where a setting varies, the text gives all its values. ",
        ]
    pieces += [Reference("Table", "settings"), " lists the settings that are the same throughout."]
    pieces.append(" Lists over floors run from the bottom up.")
    yield Paragraph(pieces)
    if varied or census.reasons:
        yield from _said(census.sentence)
        yield from _said(*map(reason_sentence, census.reasons), bullet=True)
    yield from varied
    yield from _cited(portraits)
    for title, paragraphs in methodology(study).items():
        yield Heading(3, title)
        yield from paragraphs
    for number, echo in enumerate(echoes(study), 1):
        tables = [replace(t, name=f"model_{number}_{n}") for n, t in enumerate(echo.tables, 1)]
        yield Heading(3, f"What was read from {echo.name}")
        yield from (*_said(" ".join(echo.sentences)), *_cited(tables))
    yield from _checks(results)
    yield Heading(3, "Assumptions and limits")
    yield from _said(*assumptions(study.taken), bullet=True)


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
    yield Heading(3, "Checks")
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


def _results(results: Results, figures: Sequence[SavedFigure]) -> Iterator[Block]:
    chapters = chapters_of(results)
    if not chapters and not figures:
        return
    yield Heading(2, "Results in detail")
    yield from _cited(figures)
    for chapter in chapters:
        yield from _chapter(chapter)


def _cited(floats: Sequence[Table | SavedFigure]) -> list[Block]:
    """After a sentence that points to them."""
    if not floats:
        return []
    first, *others = map(reference_to, floats)
    last: list[Piece] = [" and " if len(others) == 1 else " to ", others[-1]] if others else []
    return [Paragraph(["See ", first, *last, "."]), *floats]


def _settings(study: Study) -> Table:
    fixed = {key: value for key, value in study.settings.items() if key not in study.levels}
    lines = [line for group in stated(fixed, study.taken).values() for line in group]
    columns = [
        Column("Setting", [line.words for line in lines]),
        Column("Value", [line.value for line in lines]),
        Column("Key", [line.key for line in lines]),
    ]
    return Table("The settings that are the same in every case", columns, "settings")
