"""How the ground holds the building, and the footings' springs worked from the soil."""

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.building import grid_of
from pipeline.engine.compute.supports import heaviest_footing, pads_of
from pipeline.engine.compute.values import Values
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, Table
from seiscore.arrays import GRAVITY
from seiscore.codes.footing_springs import (
    SHEAR_WAVE_M_S,
    SOURCE,
    SPRINGS,
    pad_working,
    shear_modulus_kn_m2,
)
from seiscore.model.description import Building
from seiscore.model.footings import Pads, pad_sizes
from seiscore.model.grid.sizing import footing_working
from seiscore.working import Step, product, stated, worked


def section(analysis: Analysis) -> Section | None:
    """Return the section on the supports, or None for fixed feet on level ground."""
    building, values = analysis.structure.building, analysis.values
    support = values.ground.support
    if support == "fixed" and not building.highest_footing[0]:
        return None
    held = {
        "file": "The supports are those of the model file.",
        "fixed": "Every footing is fixed.",
        "pinned": "Every column is pinned at its foot, so it takes no moment there."
        + " RC walls stay fixed." * bool(len(building.walls)),
        "springs": "Every footing rests on six springs: along x, y and z, and about them."
        + " A plane frame uses those along x and z and about y." * (len(building.directions) == 1),
    }
    blocks: list[Block] = [Paragraph(held[support])]
    if building.highest_footing[0]:
        blocks.append(_levels(building))
    if support == "springs":
        blocks += _springs(building, values)
    return Section("Supports", blocks)


def _levels(building: Building) -> Table:
    members = building.members[building.supports]
    posts, is_column = building.post_length.first, members.kind == "column"
    length = np.where(
        is_column, posts[members.whole * is_column], building.length[building.supports].first
    )
    rows = np.column_stack(
        [building.points.z.first[members.start], members.floor + 1, length, ~is_column]
    )
    (level, floor, length, wall), count = (
        each.T for each in np.unique(rows.round(9), axis=0, return_counts=True)
    )
    columns = [
        Column("Footing level (m)", level, 3),
        Column("Under", np.where(wall, "walls", "columns")),
        Column("Number", count),
        Column("Up to floor", floor.astype(int)),
        Column("Length (m)", length, 3),
    ]
    return Table("What stands on the ground, from the foot of the hill", columns)


def _springs(building: Building, values: Values) -> list[Block]:
    assert building.springs is not None
    springs = np.column_stack([each.first for each in building.springs])
    ground = values.ground
    given = np.repeat([ground.springs_kn_m is not None, ground.springs_knm_rad is not None], 3)
    blocks: list[Block] = [
        stated(f"{rule.name}, as given", rule.text, spring, rule.unit)
        for rule, spring, own in zip(SPRINGS, springs[0], given, strict=True)
        if own
    ]
    if given.all():
        return blocks
    frame = building if values.building.file else grid_of(values)
    pads = pads_of(values, frame)
    sizes = np.column_stack([each.first for each in pad_sizes(building, pads)])
    kinds, first, count = np.unique(sizes.round(9), axis=0, return_index=True, return_counts=True)
    x, y = sizes[first[count.argmax()]]
    steps = pad_working(x, y, pads.depth[0], pads.shear_modulus[0], pads.poisson[0])
    sized = isinstance(values.ground.footing_m, str)
    blocks += [
        Section(
            "The soil and the footings",
            [
                *_soil(values, pads),
                *(footing_working(*heaviest_footing(values, frame)) if sized else []),
            ],
        ),
        Section(
            f"The springs of a footing of {product(x, y)} m",
            [*steps[:-6], *(step for step, own in zip(steps[-6:], given, strict=True) if not own)],
        ),
    ]
    if len(kinds) > 1:
        columns = [Column("Footing (m)", [product(*k) for k in kinds]), Column("Number", count)]
        columns += [
            Column(f"{rule.text} ({rule.unit})", each, 0)
            for rule, each in zip(SPRINGS, springs[first].T, strict=True)
        ]
        note = "A wall's footing is a column's, drawn out by the length of the wall."
        blocks.append(Table("The springs of each footing", columns, note=note, clause=SOURCE))
    return blocks


def _soil(values: Values, pads: Pads) -> list[Step]:
    soil, given = values.site.soil, values.ground.shear_wave_m_s
    speed = SHEAR_WAVE_M_S[soil] if given is None else given[0]
    name = f"Shear-wave speed, {f'assumed for {soil} soil' if given is None else 'as given'}"
    symbols = {"(G / G_0)": values.ground.shear_modulus_ratio[0], "g": GRAVITY, "V_s": speed}
    weight = values.ground.soil_kn_m3[0]
    return [
        stated(name, "V_s", speed, "m/s"),
        worked(shear_modulus_kn_m2, pads.shear_modulus, γ_s=weight, **symbols),
        stated("Poisson's ratio of the soil", "ν", pads.poisson),
    ]
