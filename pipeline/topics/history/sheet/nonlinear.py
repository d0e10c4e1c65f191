"""The nonlinear history: how it ended, and each storey's peaks and residual drift."""

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.case import case_rows
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, floor_table
from pipeline.topics.history.findings.nonlinear import TITLE, run_sentence, runs_table
from pipeline.topics.history.runs import METHOD, HistoryRun, response_of
from seiscore.arrays import GRAVITY
from seiscore.working import n

HOW = (
    "The building takes its gravity load and then the record, which is not reduced by I/R. The "
    "floors are stepped by Newmark's average acceleration, with the hinges' plastic deformations "
    "as loads. Every elastic mode has {:g} % damping, and that matrix is kept as they yield."
)


def section(analysis: Analysis) -> Section:
    rows = case_rows(analysis, "summary")
    rows = rows[rows["method"] == METHOD]
    blocks: list[Block] = [Paragraph(HOW.format(100 * analysis.code.damping[0])), runs_table(rows)]
    for (_, row), direction in zip(rows.iterrows(), analysis.static, strict=True):
        working: list[Block] = [Paragraph(run_sentence(row))]
        if row["ended_by"] not in ("failed", "gravity"):
            working += _storeys(*response_of(analysis, direction).runs)
        blocks.append(Section(f"Along {direction}", working))
    return Section(TITLE, blocks)


def _storeys(run: HistoryRun) -> list[Block]:
    outcome, peaks = run.outcome, run.outcome.peaks
    columns = [
        Column("Shear (kN)", peaks.shear, 1),
        Column("Displacement (mm)", 1000 * peaks.displacement, 2),
        Column("Drift (%)", 100 * peaks.drifts.centre, 3),
        Column("at (s)", peaks.times["drift"], 2),
        Column("At the edge (%)", 100 * peaks.drifts.edge, 3),
        Column("Residual drift (%)", 100 * outcome.residual.centre, 3),
        Column("Acceleration (g)", peaks.acceleration / GRAVITY, 3),
    ]
    note = (
        f"The step is {n(outcome.step)} s. The energy balances within "
        f"{100 * outcome.energy_error:.2g} % of what was put in."
    )
    return [
        floor_table(f"Peaks of the nonlinear history along {run.direction}", columns, note=note)
    ]
