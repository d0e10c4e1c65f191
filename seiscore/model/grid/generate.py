"""From a grid and what is built on it to the description of its frames."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools
from seiscore.faults import Invalid, require
from seiscore.model import panels
from seiscore.model.description import Bays, Building, SingleDiagonals
from seiscore.model.grid.builder import GridBuilder
from seiscore.model.grid.choices import Choices
from seiscore.model.grid.floors import FloorFraming
from seiscore.model.grid.loads import added_loads, floor_cells, loaded_floors
from seiscore.model.grid.panels import bays_of, infill_in, require_footing
from seiscore.model.grid.plan import Grid
from seiscore.model.grid.sections import beam_sections, column_sections, concrete
from seiscore.model.load_path import require_load_path
from seiscore.model.placed_loads import PlacedLoads, PlacedWeights
from seiscore.model.properties import MemberProperties
from seiscore.model.topology import MemberList
from seiscore.pooled import Pooled, where
from seiscore.sections.shapes import Sections


def generate(grid: Grid, choices: Choices) -> Building:
    """Return the buildings, with fixed feet. `model.footings` gives them other supports."""
    bracing, partitions = choices.bracing, choices.partitions
    builder = GridBuilder(grid, choices.walls, choices.removed_columns)
    framing = _framing(builder, choices)
    on_posts, post_sections = column_sections(choices.sizes, panels.post_columns(builder.posts))
    spans, span_sections = beam_sections(choices, framing.spans)

    walls = bays_of(framing, choices.walls, in_plinth=True)
    braces = bays_of(framing, choices.braces)
    require_footing("walls.position", builder, walls)
    require_footing("braces.position", builder, braces)
    infill = infill_in(
        framing, partitions, choices.walls, (on_posts, post_sections), (spans, span_sections)
    )
    captive = partitions.part_height[infill.panels.floor] & (infill.width.first > 0)
    columns, bearing = panels.captive_columns(builder, on_posts, infill, captive, partitions)
    beams, thickness = framing.beams(spans), Pooled.alike(bracing.wall_thickness, len(walls))
    prismatic = [_plinth_named(builder, columns), beams]
    sections = [post_sections[columns.whole], span_sections[beams.whole]]
    if len(walls):
        prismatic.append(panels.wall_members(builder, walls.panels))
        sections.append(_wall_sections(choices, walls, thickness))
    diagonals = panels.struts_and_braces(builder.posts, infill, captive, bearing, braces)
    members = MemberList.joined(prismatic + diagonals)
    every_section, floors = Sections.joined(sections), loaded_floors(framing, choices)

    building = Building(
        joints=builder.linked_joints(),
        members=members,
        posts=builder.posts,
        points=builder.points,
        sections=every_section,
        properties=MemberProperties.of_concrete(
            every_section.modulus, choices.loads.concrete_kn_m3
        ),
        post_sections=post_sections,
        floor_slabs=floors,
        cells=floor_cells(floors),
        infill=infill,
        walls=bracing.walls_in(walls, thickness),
        braces=bracing.braces_in(braces),
        single_diagonals=SingleDiagonals.none(),
        added_loads=tuple(added_loads(framing, members, choices.loads)),
        placed_loads=PlacedLoads.none(),
        placed_weights=PlacedWeights.none(len(builder.posts)),
        concrete_kn_m3=choices.loads.concrete_kn_m3,
        elevation=grid.elevation,
        partial_floors=grid.plan.partial_floors,
        directions=("x",) if grid.plan.plane else DIRECTIONS,
        filled=partitions.filled,
        infilled=partitions.infilled,
        floor_names=("",) * grid.plan.floors,
        roof=grid.plan.floors - 1,
        joints_may_overlap=False,
    )
    _require_room(building, grid, choices, on_posts.circular)
    if choices.removed_columns:
        require_load_path(building)
    return building


def _framing(builder: GridBuilder, choices: Choices) -> FloorFraming:
    framing, balconies = FloorFraming(builder), choices.balconies
    if builder.plan.plane and (choices.secondary or balconies):
        setting = "building.balcony_m" if balconies else "building.secondary_beams"
        raise Invalid(f"{setting}: a plane frame has only its own beams. Give it bays along y.")
    if choices.secondary is not None:
        framing.add_secondary_beams(choices.secondary, choices.walls)
    for side in balconies.sides if balconies else ():
        if balconies and not framing.add_balconies(balconies, side):
            raise Invalid(
                f"building.balcony_sides: no floor under the roof has a room on the {side} "
                "to give a balcony to."
            )
    return framing


def _plinth_named(builder: GridBuilder, columns: MemberList) -> MemberList:
    """Return the columns, with the role `plinth` for the stubs under a plinth.

    This must follow the choice of sections, in which a stub counts as the column above it. A
    release at the foot of that column goes to the footing.
    """
    if not builder.plinths:
        return columns
    joints = builder.joints
    stub = joints.level[builder.posts.top[columns.whole]] < 0
    on_stub = ~stub & (columns.floor == 0) & (columns.piece == 0)
    columns.released[stub, 1] = columns.released[on_stub, 0] = False
    return replace(columns, role=np.where(stub, "plinth", columns.role))


def _wall_sections(choices: Choices, walls: Bays, thickness: Pooled) -> Sections:
    along_x = walls.panels.along == "x"
    sizes = where(along_x, walls.span, thickness), where(along_x, thickness, walls.span)
    return concrete(choices.sizes, walls.panels.floor, *sizes)


def _require_room(building: Building, grid: Grid, choices: Choices, circular: Bools) -> None:
    shortest, least = building.post_length.pool.min(axis=0), choices.least_column
    require(
        shortest >= least - 1e-6,
        lambda i: (
            f"A column of {shortest[i]:g} m is shorter than ground.min_column_m "
            f"({least[i]:g} m). Lengthen it, or lower the limit."
        ),
    )
    for d in building.directions:
        width = building.post_sections.width_along(circular, float(d == "x"), float(d == "y"))
        require(
            width.pool.max(axis=0) < np.asfortranarray(np.diff(grid.lines[d])).min(axis=1),
            f"building.column_mm: the columns are as wide as a bay along {d}. Make them smaller.",
        )
