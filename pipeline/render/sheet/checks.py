"""The code's checks: the ratios storey by storey, what each check compares, and its verdict."""

from dataclasses import replace

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.case import case_rows
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, Table, floor_table
from pipeline.render.findings.chapters.one_case import checks_table, verdict_sentences
from pipeline.render.vocabulary import labels
from seiscore.checks import CHECKS
from seiscore.checks.definition import KINDS_EXPLAINED
from seiscore.seismic.soft_storeys import stiffness_ratios, storey_stiffness

_STIFFNESS = {
    "held_below": "Here k is the force on a floor's centre of mass over its movement, with all "
    "floors below it held still and without P-delta.",
    "shear_over_drift": "Here k is the storey's shear over its drift, under the static forces.",
}


def section(analysis: Analysis) -> Section:
    found = case_rows(analysis, "checks")
    defined = [CHECKS[name] for name in labels.ordered("check", found["check"])]
    meanings = [
        Column("Check", [each.label for each in defined]),
        Column("Kind", [each.kind for each in defined]),
        Column("Its value, and how it must stand to the limit", [each.meaning for each in defined]),
    ]
    blocks: list[Block] = [
        Paragraph(" ".join(verdict_sentences(found, analysis.code.edition))),
        *_ratios(analysis),
        Table("What each check compares", meanings, note=KINDS_EXPLAINED),
        replace(checks_table(found), caption="Each check at its worst storey"),
    ]
    return Section("Checks", blocks)


def _ratios(analysis: Analysis) -> list[Table]:
    structure, edition = analysis.structure, analysis.code.edition
    weight, rule = structure.masses.weight[0], edition.checks["soft_storey"]
    if rule is None or len(weight) == 1:
        return []
    columns = [Column("W_i / W_{i−1}", np.append(np.nan, weight[1:] / weight[:-1]), 3)]
    for direction in analysis.structure.building.directions:
        one, three = stiffness_ratios(structure, analysis.code, direction)
        stiffness = storey_stiffness(structure, analysis.code, direction)
        columns.append(Column(f"k_i along {direction} (kN/m)", stiffness[0], 0))
        columns.append(Column(f"k_i / k_{{i+1}} along {direction}", one[0], 3))
        if rule.limit_of_three:
            columns.append(Column(f"k_i / mean of 3 above, along {direction}", three[0], 3))
    table = floor_table(
        "Ratios of weight and stiffness", columns, clause=edition.clause("soft_storey")
    )
    return [replace(table, note=_STIFFNESS[analysis.code.storey_stiffness])]
