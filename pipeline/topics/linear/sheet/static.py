"""The equivalent static method: period, base shear and floor forces."""

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, floor_table
from seiscore.arrays import Direction
from seiscore.codes.is1893.common import force_shares
from seiscore.seismic.static_method import StaticShear
from seiscore.seismic.working import static_steps
from seiscore.working import formula_of, worked


def section(analysis: Analysis) -> Section | None:
    asked = ("x", "static") in analysis.responses
    scaled = any(found.demand.scale_to is not None for found in analysis.responses.values())
    if not asked and not scaled:
        return None
    code = analysis.code
    blocks: list[Block] = []
    if not asked:
        blocks.append(Paragraph("Only the base shear is needed, to scale the dynamic results."))
    for direction in analysis.structure.building.directions:
        shear = analysis.static[direction]
        working: list[Block] = [
            *static_steps(analysis.structure.building, code, direction, shear),
            *(_distribution(analysis, direction, shear) if asked else []),
        ]
        blocks.append(Section(f"Along {direction}", working))
    return Section(code.edition.static_method, blocks)


def _distribution(analysis: Analysis, direction: Direction, shear: StaticShear) -> list[Block]:
    structure, clause = analysis.structure, analysis.code.edition.clause("distribution")
    weight, level = structure.masses.weight[0], structure.building.elevation[0]
    response, moment = analysis.responses[direction, "static"], weight * level**2
    rule = formula_of(force_shares).but(name="Force on the roof", clause=clause)
    symbols = {"W_i": weight[-1], "h_i": level[-1], "Σ W_j h_j^2": moment.sum()}
    columns = [
        Column("W_i (kN)", weight, 1),
        Column("h_i (m)", level, 2),
        Column("W_i h_i^2", moment, 0),
        Column("Share", structure.lateral[direction].force_shares[0], 4),
        Column("Q_i (kN)", response.force[0], 2),
        Column("V_i (kN)", response.shear[0], 2),
    ]
    return [
        worked(rule, response.force[0, -1], V_B=shear.base_shear[0], **symbols),
        floor_table(f"Floor forces and storey shears along {direction}", columns, clause=clause),
    ]
