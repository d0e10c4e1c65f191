"""The storey shears shared among frames and walls by hand, beside the frame model's shares."""

from dataclasses import replace

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import Block, Column, Section, Table, floor_table
from pipeline.topics.linear.hand_method import exact_shares, hand_shares
from seiscore.arrays import Direction, across
from seiscore.codes.is1893 import macleod
from seiscore.seismic.hand_method import HandShares
from seiscore.working import stated, worked

MOST_ABREAST = 4
SYMBOLS = (
    "h, l, D and c are the mean storey, bay, beam depth and column width; H and B the frame's "
    "height and width. Struts and braces stiffen their storeys. A wall has "
    f"{macleod.WALL}, with its end columns in I."
)


def section(analysis: Analysis) -> Section | None:
    if not analysis.values.analysis.hand_method:
        return None
    blocks: list[Block] = []
    for direction in analysis.structure.building.directions:
        hand = analysis.once(hand_shares, direction)
        elements = zip(hand.elements.kind, hand.elements.line, strict=True)
        names = [f"{kind.capitalize()} {line + 1}" for kind, line in elements]
        shear = analysis.response(direction, "static").shear[0, 0]
        working: list[Block] = [
            _stiffness(hand, names, direction),
            *_interaction(hand, shear),
            *_torsion(analysis, hand, names),
            *_side_by_side(analysis, hand, names, direction),
        ]
        blocks.append(Section(f"Along {direction}", working))
    return Section("Frames and walls by the hand method", blocks)


def _stiffness(hand: HandShares, names: list[str], direction: Direction) -> Table:
    position, stiffness = hand.elements.position[0], hand.elements.stiffness[0]
    arm = position - hand.stiffness_centre[0]
    columns = [
        Column("Element", names),
        Column(f"{across(direction)} (m)", position, 3),
        Column("k (kN/m)", stiffness, 0),
        Column("Arm a (m)", arm, 3),
        Column("k a^2 (kN·m)", stiffness * arm**2, 0),
    ]
    caption = f"Stiffness along {direction} under a load at the roof"
    return Table(caption, columns, note=SYMBOLS, formula=macleod.FRAME, clause=macleod.CLAUSE)


def _interaction(hand: HandShares, shear: float) -> list[Block]:
    if not hand.interaction[0]:
        return []
    stiffness, is_wall = hand.elements.stiffness[0], hand.elements.is_wall
    walls, frames = stiffness[is_wall].sum(), stiffness[~is_wall].sum()
    tie, raised, free = hand.interaction[0], hand.raised[0], hand.wall_deflection[0]
    return [
        worked(macleod.interaction_force, tie, Δ=free, Σk_w=walls, Σk_f=frames),
        worked(macleod.raised_force, raised, P=tie),
        worked(macleod.frames_design_force, hand.frames_force, P_r=raised, V=shear),
    ]


def _torsion(analysis: Analysis, hand: HandShares, names: list[str]) -> list[Block]:
    clause = analysis.code.edition.clause("eccentricity")
    parts = {name: getattr(hand, key) for key, name in macleod.PARTS.items()} | {
        "Design": hand.design
    }
    columns = [Column(name, part[0, 0], 2) for name, part in parts.items() if part.any()]
    table = Table("Shares of the base shear (kN)", [Column("Element", names), *columns])
    if len(analysis.structure.building.directions) == 1:
        return [table]
    note = "The torsion is that of the design eccentricity. Relief by it is ignored."
    return [
        stated("Centre of stiffness", "Σ k x / Σ k", hand.stiffness_centre, "m"),
        stated("Eccentricity of the base shear", "e", hand.eccentricity[0, 0], "m"),
        stated("Of both directions", "Σ k a^2", hand.torsional_stiffness, "kN·m"),
        replace(table, note=note, formula=macleod.TORSION, clause=clause),
    ]


def _side_by_side(
    analysis: Analysis, hand: HandShares, names: list[str], direction: Direction
) -> list[Block]:
    exact, tables = exact_shares(analysis, direction), list[Block]()
    note = "Exact shares are the frame model's, with the forces at the centres of mass."
    for first in range(0, len(names), MOST_ABREAST):
        columns = []
        for place, name in list(enumerate(names))[first : first + MOST_ABREAST]:
            columns.append(Column(f"{name} by hand", hand.design[0, :, place], 1))
            if exact is not None:
                columns.append(Column("exact", exact[0, :, place], 1))
        caption = f"Storey shears along {direction} (kN)"
        tables.append(floor_table(caption, columns, note="" if exact is None else note))
    return tables
