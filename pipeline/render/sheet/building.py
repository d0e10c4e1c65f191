"""The building: its drawing, its plan and floors, its members and their loads."""

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import (
    Block,
    Column,
    Paragraph,
    Picture,
    Section,
    Table,
    floor_table,
)
from pipeline.render.findings.chapters.hill import floors_in_words
from pipeline.render.sheet import model_file
from pipeline.render.sheet.schedule import load_table, member_table, removed_columns
from pipeline.render.vocabulary.lists import number_ranges
from seiscore.arrays import Direction
from seiscore.codes.is456.materials import concrete_modulus_mpa
from seiscore.model.description import Building
from seiscore.working import Step, formula_of, n, stated, worked


def section(analysis: Analysis, picture: Picture) -> Section:
    building, values = analysis.structure.building, analysis.values
    blocks: list[Block] = [picture, *(_plan_size(analysis, d) for d in building.directions)]
    if building.has_strips:
        width = n(building.size("y")[0])
        blocks.append(Paragraph(f"This is a plane frame along x. It carries {width} m of floor."))
    blocks += map(Paragraph, floors_in_words(values))
    columns = [
        Column("Storey height (m)", building.storey_height[0], 2),
        Column("Level (m)", building.elevation[0], 2),
    ]
    weighed = values.building.floor_weights_kn is None
    stiffened = values.building.storey_stiffness_kn_m is None
    if not weighed and not stiffened:
        return Section("The building", [*blocks, floor_table("Storeys", columns)])
    posts = building.posts
    standing = posts.standing & (building.joints.level[posts.top] >= 0)
    columns += [
        Column("Floor area (m²)", building.floor_area[0], 1),
        Column("Columns", np.bincount(posts.floor[standing], minlength=building.floors)),
    ]
    if values.building.file:
        columns.append(model_file.infill_column(building))
        blocks.append(floor_table("Storeys", columns, note=_storeys_note(building)))
        return Section("The building", [*blocks, model_file.stiffness_table(building)])
    columns.append(Column("Infill", ["filled" if each else "open" for each in building.filled[0]]))
    blocks += [
        floor_table("Storeys", columns, note=_storeys_note(building)),
        *_plans(building),
        *_moduli(analysis),
    ]
    if "auto" in (values.first_case.building.column_mm, values.first_case.building.beam_mm):
        blocks.append(
            Paragraph("Sizes set to auto are preliminary, from the gravity load and the span.")
        )
    blocks += [member_table(building), *removed_columns(building)]
    return Section("The building", [*blocks, *([load_table(building)] if weighed else [])])


def _plan_size(analysis: Analysis, direction: Direction) -> Step:
    building = analysis.structure.building
    lines = np.unique(building.points.along(direction).first[building.posts.top])
    spans, size = " + ".join(map(n, np.diff(lines))), building.size(direction)[0]
    spans *= not analysis.values.building.file  # its slabs may reach past its columns
    return Step(f"Plan along {direction}", f"d_{direction}", spans, f"{n(size)} m")


def _storeys_note(building: Building) -> str:
    notes = []
    plinth = building.posts.top[building.joints.level[building.posts.top] < 0]
    if len(plinth):
        notes.append(
            f"Storey 1 includes the {n(building.points.z.first[plinth[0]])} m from the footings "
            "up to the plinth, which has tie beams and no slab."
        )
    if (building.floor_slabs.slabs.role == "balcony").any():
        notes.append("Floor areas include the balconies.")
    return " ".join(notes)


def _plans(building: Building) -> list[Table]:
    """Return a table of the floors' plans, or nothing if every floor covers every bay."""
    slabs = building.floor_slabs.slabs
    bays = slabs[slabs.role != "balcony"]
    cover = np.full((building.floors, bays.line_y.max() + 1, bays.line_x.max() + 1), "□")
    cover[bays.floor, bays.line_y, bays.line_x] = "■"
    if (cover == "■").all():
        return []
    plans: dict[str, list[int]] = {}
    for floor, rows in enumerate(cover, 1):
        plans.setdefault(" / ".join(map("".join, rows[::-1])), []).append(floor)
    columns = [
        Column("Floors", [number_ranges(floors) for floors in plans.values()]),
        Column("Bays", [plan.count("■") for plan in plans]),
        Column("Plan", list(plans)),
    ]
    note = "Rows of bays along x, from the back (the largest y) to the front. ■ has a floor."
    return [Table("The plan of each floor", columns, note=note)]


def _moduli(analysis: Analysis) -> list[Step]:
    """Return the modulus of each grade of concrete."""
    building = analysis.structure.building
    sections, floor = building.sections, building.members.floor[: building.members.prismatic]
    moduli, steps = sections.modulus.first, []
    for modulus in dict.fromkeys(moduli):
        own, name = moduli == modulus, "Modulus of concrete"
        if not own.all():
            name += f" in storeys {number_ranges(np.unique(floor[own] + 1).tolist())}"
        if analysis.values.building.modulus_mpa is not None:
            steps.append(stated(f"{name}, as given", "E_c", modulus / 1000, "MPa"))
        else:
            rule = formula_of(concrete_modulus_mpa).but(name=name)
            steps.append(worked(rule, modulus / 1000, f_ck=sections.fck_mpa.first[own][0]))
    return steps
