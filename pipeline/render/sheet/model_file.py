"""The parts of the sheet that differ for a STAAD or ETABS model: its echo, members and weights."""

from collections import Counter

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, Table
from pipeline.render.findings.model_summary import model_summaries
from seiscore.model.description import Building
from seiscore.working import n, product

MOST_KINDS = 60
WEIGHTS = (
    "The model file defines the seismic weight, by its program's rules. The members' own weight is "
    "taken off their sizes in this case. What lies between two floors is shared between them, the "
    "nearer taking more."
)


def section(analysis: Analysis) -> Section | None:
    if not analysis.values.building.file:
        return None
    (echo,) = model_summaries(analysis.values.study, lambda key: [analysis.values.first(key)])
    blocks: list[Block] = [Paragraph(" ".join(echo.sentences)), *echo.tables]
    return Section("The model file", blocks)


def stiffness_table(building: Building) -> Table:
    """Return a table with a row for each distinct section, modulus and set of modifiers."""
    members, sections = building.members[: building.members.prismatic], building.sections
    own = building.properties
    numbers = {
        "Turned (°)": sections.angle_deg.first,
        "E (MPa)": sections.modulus.first / 1000,
        "f_{ck} (MPa)": sections.fck_mpa.first,
        "On A": own.area.first,
        "On I_1": own.inertia_1.first,
        "On I_2": own.inertia_2.first,
        "On J": own.torsion.first,
    }
    one, two = 1000 * sections.size_1.first, 1000 * sections.size_2.first
    sizes = [
        f"{n(a)} diameter" if circular else product(*((b, a) if kind == "beam" else (a, b)))
        for kind, circular, a, b in zip(members.kind, members.circular, one, two, strict=True)
    ]
    rows = zip(members.kind, sizes, *(map(n, each) for each in numbers.values()), strict=True)
    counts = Counter(rows)
    shown = sorted(counts.most_common(MOST_KINDS), key=lambda each: each[0][0] != "column")
    kinds, names, *cells = zip(*(row for row, _ in shown), strict=True)
    columns = [
        Column("Members", [f"{kind.capitalize()}s" for kind in kinds]),
        Column("Number", [count for _, count in shown]),
        Column("Section (mm)", names),
        *map(Column, numbers, cells),
    ]
    note = (
        "A column or wall is given along x and then y, before it is turned anticlockwise; a beam "
        "by its width and then its depth. The last four are the file's factors on the gross "
        "section. The first I is for bending along x, or in a beam's vertical plane."
    )
    note += f" The commonest {MOST_KINDS} of {len(counts)} kinds." * (len(counts) > MOST_KINDS)
    return Table("Sections of the members", columns, note=note)


def infill_column(building: Building) -> Column:
    floors = building.infill.panels.floor[building.infill.width.first > 0]
    return Column("Infill panels", np.bincount(floors, minlength=building.floors))
