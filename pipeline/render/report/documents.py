"""Write a study's chapter for a thesis, in Word and in LaTeX."""

import logging
from collections.abc import Sequence

from pipeline.engine.store import layout
from pipeline.engine.store.results import Results
from pipeline.render.figures.draw import SavedFigure
from pipeline.render.findings.table import Table
from pipeline.render.report.latex import document_tex
from pipeline.render.report.manuscript import manuscript
from pipeline.render.report.word import word_bytes

log = logging.getLogger(__name__)


def write_documents(
    results: Results, figures: Sequence[SavedFigure], tables: Sequence[Table]
) -> None:
    """tables: those that have files of their own, which the LaTeX document reads."""
    blocks = manuscript(results, figures, tables)
    latex = document_tex(blocks, filed={table.name for table in tables})
    results.claim(layout.DOCUMENT).write_bytes(latex.encode("utf-8"))
    content, path = word_bytes(results.study.name, blocks), results.claim(layout.WORD)
    try:
        path.write_bytes(content)
    except PermissionError:
        if not path.exists():
            raise
        # Word on Windows locks what it has open. That is no reason to lose the rest of the report.
        log.warning(
            "%s was not replaced, and still holds the earlier report: it is open in Word, or "
            "read-only. Close it, and run the same command with task=report.",
            path,
        )
