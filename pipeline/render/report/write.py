"""Write a study's figures, tables/ and report.html from its stored tables."""

from collections.abc import Callable, Sequence
from functools import partial

from pipeline.engine.execution.report_pool import ReportPool
from pipeline.engine.store import layout
from pipeline.engine.store.atomic import disk_errors
from pipeline.engine.store.results import Results
from pipeline.render.explorer.page import explorer_of
from pipeline.render.explorer.size import within_limit
from pipeline.render.findings.case_list import case_table, unanalysed_tables
from pipeline.render.findings.chapters import chapters_of
from pipeline.render.findings.opening import opening_of
from pipeline.render.findings.settings import varied_table
from pipeline.render.findings.table import Table
from pipeline.render.report.documents import write_documents
from pipeline.render.report.latex import table_tex
from pipeline.render.report.page import report_page
from pipeline.render.report.progress import drawing_shown
from pipeline.render.report.spreadsheets import csv_bytes, workbook_bytes
from pipeline.render.report.stored_tables import stored_tables

MANY_CASES = 50_000


def write_report(
    results: Results,
    pool: ReportPool,
    progress: bool = False,
    meanwhile: Callable[[Results], None] = lambda _: None,
) -> None:
    """The pool's workers draw, while this process does `meanwhile` and all that needs no figure."""
    study = results.study
    with disk_errors(results.folder):
        with drawing_shown(results, pool, progress) as drawing:
            # In a small study it shares its pushes and imports with the findings.
            explorer = pool.submit(explorer_of, results, in_this_process=study.n_cases < MANY_CASES)
            varied = varied_table(study) if study.columns else None
            cases = case_table(results) if study.n_cases > 1 else None
            found = [table for chapter in chapters_of(results) for table in chapter.tables]
            found += opening_of(results).tables
            lost = unanalysed_tables(results)
            every = [table for table in (varied, *found, cases, *lost) if table is not None]
            workbook = _write_tables(results, every, pool)
            meanwhile(results)
            explored = explorer()
            figures = drawing.finish()
        write_documents(results, figures, every)
        page = report_page(results, figures, explored, varied, found, cases, lost)
        results.claim(layout.REPORT).write_text(within_limit(page), encoding="utf-8")
        results.claim(layout.WORKBOOK).write_bytes(workbook())


def _write_tables(
    results: Results, tables: Sequence[Table], pool: ReportPool
) -> Callable[[], bytes]:
    """As CSV and LaTeX. The workbook is left to a worker that has no more to draw."""
    sheets = [*tables, *stored_tables(results)]
    assert len({table.name for table in sheets}) == len(sheets), "two tables would share a file"
    workbook = pool.submit(partial(workbook_bytes, results.study.name), sheets)
    for table in sheets:
        results.claim(f"{layout.TABLES}/{table.name}.csv").write_bytes(csv_bytes(table))
    for table in tables:
        results.claim(f"{layout.TABLES}/{table.name}.tex").write_bytes(table_tex(table).encode())
    return workbook
