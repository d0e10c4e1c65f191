"""Write one case's calculation sheet, its OpenSeesPy script, and its STAAD and ETABS models."""

from pathlib import Path

from pipeline.engine.compute.case import require_own_tables
from pipeline.engine.store.atomic import disk_errors
from pipeline.engine.store.layout import case_files
from pipeline.engine.store.ownership import claim
from pipeline.render.explorer.page import viewer_of
from pipeline.render.export import has_frame, model_texts, opensees_script
from pipeline.render.findings.assumptions import assumptions
from pipeline.render.findings.settings import stated
from pipeline.render.report.pages import render
from pipeline.render.report.portrait import case_name, portrait
from pipeline.render.sheet import building
from pipeline.render.sheet.sections import sections_of
from pipeline.study.sweep.study import Study
from seiscore.version import __version__


def write_case(study: Study, case_id: int) -> list[Path]:
    """The study need not have been run."""
    analysis, picture = portrait(study, case_id)
    require_own_tables(analysis)
    settings = study.case_settings(case_id)

    def taken(key: str) -> list[object]:
        return [settings[key]]

    page = render(
        "sheet.html",
        study=study,
        version=__version__,
        title=f"Calculation sheet: {study.name}",
        subject=f"The analysis of {case_name(analysis)} to {analysis.code.edition.title}.",
        sections=[building.section(analysis, picture), *sections_of(analysis)],
        viewer=viewer_of(analysis),
        settings=stated(settings, taken),
        assumptions=assumptions(taken),
    )
    title = f"{study.name}, case {case_id}"
    texts = dict(zip(case_files(case_id), (page, opensees_script(analysis, title)), strict=True))
    models = model_texts(analysis, title) if has_frame(analysis) else {}
    with disk_errors(study.output_dir):
        study.output_dir.mkdir(parents=True, exist_ok=True)
        paths = []
        for name, text in (texts | models).items():
            paths.append(claim(study.output_dir, name))
            # Both programs run on Windows alone.
            paths[-1].write_text(text, encoding="utf-8", newline="\r\n" if name in models else None)
    return paths
