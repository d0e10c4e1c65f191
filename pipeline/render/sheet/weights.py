"""The seismic weight: the take-off of every floor, with some floors worked in full."""

from collections import Counter

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, floor_table
from pipeline.render.sheet import model_file
from pipeline.render.sheet.unit_weights import unit_weights
from seiscore.arrays import GRAVITY, Floats
from seiscore.model.description import Building
from seiscore.model.weights import WeightItem, take_off, weighed_items
from seiscore.pooled import Pooled
from seiscore.working import Step, n, product, stated

MOST_TERMS = 24


def section(analysis: Analysis) -> Section:
    structure, clause = analysis.structure, analysis.code.edition.clause("weight")
    building, weight = structure.building, structure.masses.weight[0]
    blocks: list[Block] = []
    parts = {}
    if analysis.values.building.floor_weights_kn is None:
        parts = {name: part[0] for name, part in take_off(building).items() if part.any()}
    if analysis.values.building.file:
        blocks.append(Paragraph(model_file.WEIGHTS))
    elif parts:
        items = list(weighed_items(building))
        blocks += [
            Paragraph(_method(building)),
            Section(
                "One of each kind of member", [*unit_weights(analysis), *_plinth_share(building)]
            ),
        ]
        for floor in _worked_floors(building, parts):
            own = {name: part[floor] for name, part in parts.items() if part[floor]}
            steps = [
                Step(name.capitalize(), "", _terms(items, name, floor), f"{n(part)} kN")
                for name, part in own.items()
            ]
            total = " + ".join(map(n, own.values()))
            steps.append(Step("The floor", f"W_{{{floor + 1}}}", total, f"{n(weight[floor])} kN"))
            blocks.append(Section(f"Floor {floor + 1}: number, share and weight of each", steps))
    else:
        blocks.append(Paragraph("The floor weights are given, and are used as they are."))
    columns = [Column(f"{name.capitalize()} (kN)", part, 1) for name, part in parts.items()]
    columns += [Column("W_i (kN)", weight, 1), Column("m_i (t)", weight / GRAVITY, 2)]
    blocks.append(
        floor_table("Seismic weight of each floor", columns, formula="m_i = W_i / g", clause=clause)
    )
    total = "W = Σ W_i"
    if lower := float(np.ravel(structure.masses.at_base)[0]):
        blocks.append(stated("At the plinth or the supports, on no floor", "W_0", lower, "kN"))
        total, weight = "W = W_0 + Σ W_i", np.append(lower, weight)
    terms = " + ".join(map(n, weight)) if len(weight) <= MOST_TERMS else ""
    blocks.append(Step("Seismic weight", total, terms, f"{n(weight.sum())} kN", clause))
    return Section("Seismic weight", blocks)


def _method(building: Building) -> str:
    floors = building.floor_slabs
    shares = np.unique(floors.imposed_share.first[~floors.slabs.roof])
    text = (
        "Members are measured on centre lines. Columns, walls and infill go half to the floor "
        "above and half to the floor below. "
    )
    if building.captive.any():
        text += (
            "A column that infill holds is weighed in two pieces, and the halves that meet "
            "between the floors are shared between them, the nearer taking more. "
        )
    if not len(shares):
        return text + "No imposed load counts on the roof."
    counted = " or ".join(f"{100 * share:g} %" for share in shares)
    by_size = ", by its size" * (len(shares) > 1)
    return f"{text}{counted} of the imposed load counts{by_size}, and none on a roof."


def _plinth_share(building: Building) -> list[Step]:
    ties = building.members.start[building.members.of_kind("beam")]
    ties = ties[building.joints.level[ties] < 0]
    if not len(ties):
        return []
    plinth, floor = building.points.z.first[ties[0]], building.elevation[0, 0]
    name = "Floor 1's share of what lies at the plinth; the footings take the rest"
    share = plinth / floor
    half = "Its share of the half of a column or panel that ends there"
    return [
        Step(name, "z_p / z_1", f"{n(plinth)} / {n(floor)}", n(share)),
        Step(half, "0.5 z_p / z_1", product(0.5, share), n(share / 2)),
    ]


def _worked_floors(building: Building, parts: dict[str, Floats]) -> list[int]:
    """Return the floors that are worked in full.

    They are the lowest whole floor, the top, and each that is the first to have some roof or some
    kind of item.
    """
    slabs, floors = building.floor_slabs.slabs, {building.partial_floors, building.floors - 1}
    floors.add(int(slabs.floor[slabs.roof].min()))
    for part in parts.values():
        if not part[list(floors)].any():
            floors.add(int(np.flatnonzero(part)[0]))
    return sorted(floors)


def _terms(items: list[WeightItem], name: str, floor: int) -> str:
    """Return the sum of a floor's items, like ones counted together: '20 x 0.5 x 16.2 + ...'."""
    counts = Counter[tuple[str, str]]()
    for item in (item for item in items if item.name == name):
        weight = item.weight.first
        share = (Pooled.shared(np.ones_like(weight)) * item.share).first
        own = (item.floor == floor) & (weight * share != 0)
        counts.update(zip(map(n, share[own]), map(n, weight[own]), strict=True))
    terms = [
        product(count, *[share] * (share != "1"), weight)
        for (share, weight), count in counts.items()
    ]
    return " + ".join(terms) if len(terms) <= MOST_TERMS else ""
