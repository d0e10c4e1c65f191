"""One case's building, drawn for its calculation sheet."""

import io

import matplotlib.style
from matplotlib.figure import Figure

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.case import analyse_case
from pipeline.render.document.nodes import Picture
from pipeline.render.drawing.building import draw_building
from pipeline.render.queries.axes import name_case, stored_settings
from pipeline.render.sheet.diagrams import lumped_masses
from pipeline.study.sweep.study import Study

WIDTH_IN = 6.5
LOOK = {"font.size": 7.5, "svg.hashsalt": "seiscore"}


def analyse_and_draw(study: Study, case_id: int) -> tuple[Analysis, Picture]:
    """Return a case's analysis, and the picture of its building."""
    analysis = analyse_case(study, case_id)
    given = analysis.values.building.storey_stiffness_kn_m is not None
    return analysis, _stick(analysis) if given else _frame(analysis)


def _frame(analysis: Analysis) -> Picture:
    content = io.BytesIO()
    with matplotlib.style.context(["default", LOOK]):
        figure = Figure(figsize=(WIDTH_IN, WIDTH_IN))
        subject = draw_building(figure, analysis)
        figure.savefig(content, format="svg", metadata={"Date": None})
    caption = f"{subject} of {case_name(analysis)}."
    return Picture(caption, {"svg": content.getvalue()})


def _stick(analysis: Analysis) -> Picture:
    """Return the lumped model.

    With given stiffnesses the members are defaults, and would mislead.
    """
    structure = analysis.structure
    stiffness = {direction: each.stiffness[0] for direction, each in structure.lateral.items()}
    elevation, weight = structure.building.elevation[0], structure.masses.weight[0]
    caption = f"The floor weights and given storey stiffnesses of {case_name(analysis)}."
    return Picture(caption, lumped_masses(elevation, weight, stiffness))


def case_name(analysis: Analysis) -> str:
    """Return 'case 12 (bare frame, zone V)', or 'the building' when there is no other."""
    values, study = analysis.values, analysis.values.study
    if study.n_cases == 1:
        return "the building"
    return name_case(study, stored_settings(study, int(values.case_id[0])))
