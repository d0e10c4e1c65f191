"""report.html: the findings first, then the buildings and figures, and then the detail."""

from collections.abc import Sequence

from pipeline.engine.store.results import Results
from pipeline.render.figures.draw import SavedFigure
from pipeline.render.figures.evidence import figure_for
from pipeline.render.figures.spec import figures_of
from pipeline.render.findings.assumptions import assumptions
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.findings.model_echo import echoes
from pipeline.render.findings.opening import opening_of
from pipeline.render.findings.settings import input_tables, stated
from pipeline.render.findings.table import Table
from pipeline.render.queries.axes import axes_of, listed_columns
from pipeline.render.queries.census import census_of, reason_sentence
from pipeline.render.report.pages import IMAGE_TYPES, data_address, render
from seiscore.version import __version__

MOST_ROWS = 60
CASES_A_PAGE = 40


def report_page(
    results: Results,
    figures: Sequence[SavedFigure],
    explorer: str,
    varied: Table | None,
    found: Sequence[Table],
    cases: Table | None,
    lost: Sequence[Table],
) -> str:
    study, census, opening = results.study, census_of(results), opening_of(results)
    fixed = {key: value for key, value in study.settings.items() if key not in study.levels}
    drawings = {spec.name for spec in figures_of(study) if spec.kind == "building"}
    buildings = [figure for figure in figures if figure.name in drawings]
    plots = [figure for figure in figures if figure.name not in drawings]
    numbers = {figure.name: number for number, figure in enumerate([*buildings, *plots], 1)}
    return render(
        "report.html",
        study=study,
        version=__version__,
        census=census.sentence,
        shortfall="" if results.complete else results.shortfall(),
        opening=opening,
        headlines=[(each, figure_for(each, study, numbers)) for each in opening.headlines],
        numbers=numbers,
        chapters=chapters_of(results),
        buildings=[(figure, _address(figure)) for figure in buildings],
        models=echoes(study),
        varied=varied,
        inputs=input_tables(study),
        figures=[(figure, _address(figure)) for figure in plots],
        tables=[table.thinned(MOST_ROWS) for table in found],
        explorer=explorer,
        cases=cases,
        n_settings=len(listed_columns(axes_of(study))),
        page_rows=CASES_A_PAGE,
        reasons=[reason_sentence(reason) for reason in census.reasons],
        lost=[table.thinned(MOST_ROWS) for table in lost],
        settings=stated(fixed, study.taken),
        assumptions=assumptions(study.taken),
    )


def _address(figure: SavedFigure) -> str:
    for suffix in IMAGE_TYPES:
        if suffix in figure.paths:
            return data_address(figure.paths[suffix].read_bytes(), suffix)
    return data_address(figure.preview, "png")
