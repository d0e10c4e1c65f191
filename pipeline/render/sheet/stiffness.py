"""Storey stiffness: summed member by member in the shear model, and read off the frame model."""

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.structure import options_of
from pipeline.render.document.nodes import Block, Column, Paragraph, Section, floor_table
from pipeline.render.findings.methodology.model import SLABS
from pipeline.render.sheet.struts import panels_with_struts
from seiscore.arrays import Bools, Direction, Floats, sum_from_top
from seiscore.model.description import Bays, Building
from seiscore.solvers.linear.floors import ModelOptions
from seiscore.solvers.linear.shear import ShearModel, diagonal_step
from seiscore.working import Formula, Step, n, worked

CARRIERS = {"column": "Columns", "wall": "Walls", "brace": "Braces", "infill": "Infill"}


def section(analysis: Analysis) -> Section:
    model, options = analysis.structure.model, options_of(analysis.values)
    building, shear = analysis.structure.building, isinstance(model, ShearModel)
    blocks: list[Block] = [
        Paragraph(_shear_words(options) if shear else _frame_words(building, options))
    ]
    if options.slab != "none":
        first, rest = SLABS[options.slab].split(" ", 1)
        said = f"With analysis.slab={options.slab}, {first.lower()} {rest}"
        blocks.append(Paragraph(f"{said} A beam's I below is that of its web alone."))
    for direction in building.directions:
        working: list[Block]
        if not isinstance(model, ShearModel):
            working = _frame(analysis, direction, options)
        elif _is_given(analysis, direction):
            stiffness = Column("k (kN/m)", analysis.structure.lateral[direction].stiffness[0], 0)
            working = [floor_table(f"Storey stiffness along {direction}, as given", [stiffness])]
        else:
            working = _springs(analysis, model, direction, options)
        blocks.append(Section(f"Along {direction}", working))
    return Section("Stiffness", blocks)


def _is_given(analysis: Analysis, direction: Direction) -> bool:
    keys = ["storey_stiffness_kn_m", *["storey_stiffness_y_kn_m"] * (direction == "y")]
    return any(analysis.values[f"building.{key}"] is not None for key in keys)


def _shear_words(options: ModelOptions) -> str:
    text = "In the shear model the beams are rigid, so each storey is one spring in a direction."
    return text + " P-delta takes the weight above over the height off each." * options.p_delta


def _frame_words(building: Building, options: ModelOptions) -> str:
    zone, plane = options.rigid_zone[0], len(building.directions) == 1
    return (
        f"The stiffness matrix of the {'plane' if plane else 'space'} frame is assembled from "
        f"every member {'with' if options.shear_deformation else 'without'} shear deformation"
        + (f", with {zone:g} of each joint's half size rigid" if zone else "")
        + ", less the effect of P-delta" * options.p_delta
        + ", on the supports of the section before" * (building.springs is not None)
        + f", and condensed to {'one movement' if plane else 'three movements'} a floor. "
        "A panel is two diagonals, each with half "
        "of its strut's area. That is too long to do by hand: the OpenSeesPy script beside this "
        "sheet repeats it. A storey's stiffness is its shear over its drift under the pattern of "
        "the static forces."
    )


def _inertia(
    analysis: Analysis, row: int, direction: Direction, factor: float
) -> tuple[Step, float]:
    """Return a member's inertia for bending along a direction, as a worked step and as a value."""
    building, source = analysis.structure.building, analysis.code.edition.cracking.source
    member, section = building.members[[row]], building.sections[np.array([row])]
    turn = section.angle_deg.first[0] - 90 * (direction == "y") if member.kind[0] == "column" else 0
    text, gross, symbols = section.inertia_working(member.circular, turn)
    own = building.properties
    factor *= (own.inertia_2 if round(turn) % 180 == 90 else own.inertia_1).first[row]
    source = source if analysis.structure.model.options.cracked else ""
    name = f"{member.kind[0]} of storey {member.floor[0] + 1}"
    rule = Formula(f"A gross {name}", f"I = {text}", "m^4")
    if factor != 1:
        rule = Formula(f"A cracked {name}", f"I = {n(factor)} {text}", "m^4", source)
    return worked(rule, factor * gross, **symbols), factor * gross


def _frame(analysis: Analysis, direction: Direction, options: ModelOptions) -> list[Block]:
    building, lateral = analysis.structure.building, analysis.structure.lateral[direction]
    members = building.members
    main = np.isin(members.role, ("corner", "edge", "interior"))
    examples = [
        _inertia(analysis, members.lowest(marks), direction, factor)[0]
        for marks, factor in (
            (main & (members.kind == "column"), options.column_inertia_factor),
            (main & (members.along == direction), options.beam_inertia_factor),
        )
        if marks.any()
    ]
    shear, stiffness = 1000 * sum_from_top(lateral.force_shares)[0], lateral.stiffness[0]
    columns = [
        Column("Shear V (kN)", shear, 1),
        Column("Drift Δ (mm)", 1000 * shear / stiffness, figures=5),
        Column("k (kN/m)", stiffness, 0),
        *(
            Column(f"{words} (% of V)", 100 * lateral.shares[kind][0], 1)
            for kind, words in CARRIERS.items()
            if lateral.shares[kind].any()
        ),
    ]
    caption = f"Storey stiffness along {direction}, from a base shear of 1000 kN"
    note = "Storey 1 drifts from the plinth." * bool(len(building.stubs))
    return [*examples, floor_table(caption, columns, formula="k = V / Δ", note=note)]


def _springs(
    analysis: Analysis, model: ShearModel, direction: Direction, options: ModelOptions
) -> list[Block]:
    building = analysis.structure.building
    members, carried = building.members, model.carried[direction]
    row = members.lowest(members.kind == "column")
    step, inertia = _inertia(analysis, row, direction, options.column_inertia_factor)
    blocks: list[Block] = [step, model.column_step(direction, row, inertia)]
    infill, braces = building.infill, building.braces
    braced, steel = braces.panels.along == direction, braces.rigidity[:1].repeat(len(braces))
    diagonals: dict[str, tuple[str, str, Bays, Bools, Floats]] = {
        "infill": (
            "strut",
            "E_m w t",
            infill,
            panels_with_struts(infill, direction),
            infill.rigidity.first,
        ),
        "brace": ("brace", "E A", braces, braced, steel),
    }
    columns = [Column("Number of columns", np.bincount(building.posts.floor))]
    columns.append(Column("Columns (kN/m)", carried["column"][0], 0))
    for kind, (name, symbols, bays, marks, rigidity) in diagonals.items():
        if marks.any():
            first = bays.panels.lowest(marks)
            which = f"A {name} of storey {bays.panels.floor[first] + 1}, joint to joint"
            blocks.append(diagonal_step(which, symbols, bays, first, rigidity[first]))
            count = np.bincount(bays.panels.floor[marks], minlength=building.floors)
            columns.append(Column(f"Number of {name}s", count))
            columns.append(Column(f"{CARRIERS[kind]} (kN/m)", carried[kind][0], 0))
    columns.append(Column("k (kN/m)", analysis.structure.lateral[direction].stiffness[0], 0))
    return [*blocks, floor_table(f"Storey stiffness along {direction}", columns)]
