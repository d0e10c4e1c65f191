"""The buildings that a study makes of a frame, with fixed feet."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Floats, take
from seiscore.io.models.frame import Cell, Frame
from seiscore.io.models.generate.changes import Changes
from seiscore.io.models.generate.columns import columns_of, post_sections
from seiscore.io.models.generate.infill import infill_in
from seiscore.io.models.generate.loads import counted_shares
from seiscore.io.models.generate.members import FrameMembers
from seiscore.io.models.generate.prepared import PreparedFrame, prepare
from seiscore.io.models.generate.supports import file_supports
from seiscore.io.models.generate.walls import wall_panels, wall_sections, walls_on
from seiscore.model import panels
from seiscore.model.builder import FrameBuilder
from seiscore.model.description import Building, FloorCells, FloorSlabs, Points
from seiscore.model.grid.sections import by_floor
from seiscore.model.properties import MemberProperties
from seiscore.model.topology import MemberList
from seiscore.pooled import Pooled, joined, where
from seiscore.sections.shapes import Sections


def as_in_file(frame: Frame) -> Building:
    """Return a frame's own building, unchanged and on its own supports."""
    prepared = prepare(frame, len(frame.levels), None)
    return file_supports(
        prepared, generate(prepared, Changes.none(len(frame.levels), len(prepared.bays.panels)))
    )


def generate(prepared: PreparedFrame, changes: Changes) -> Building:
    """Return the changed buildings with fixed feet. `file_supports` gives them the file's own."""
    frame, layout, batch = prepared.frame, prepared.layout, len(changes)
    for group, chosen in (("walls", changes.walls), ("braces", changes.braces)):
        unborne = chosen & ~prepared.bays.borne
        panels.refuse_bays(
            f"{group}.position", prepared.bays.panels, unborne, "has no floor under it"
        )
    listed, added = wall_panels(prepared, changes.walls)
    replaced = np.isin(np.arange(len(layout.posts)), listed.posts[added]) & ~layout.posts.walled
    standing, walled = layout.posts.standing & ~replaced, layout.posts.walled | replaced
    points = Points(*(Pooled.shared(axis, batch) for axis in layout.points.T))
    posts = replace(layout.posts, standing=standing, walled=walled)
    builder = FrameBuilder(layout.joints, points, posts)

    own = _changed(prepared, changes)
    sections, properties = own.sections, own.properties
    on_posts, of_posts, post_row = post_sections(prepared, sections)
    beams, first = prepared.beams.listed, len(frame.columns)
    spans = prepared.beams.spans, sections[first + prepared.beams.first]
    masonry = infill_in(prepared, changes, builder, (on_posts, of_posts), spans)
    columns, rows, bearing = columns_of(prepared, builder, on_posts, masonry, changes.partitions)
    walls, braces = (
        panels.sized_bays(points, p) for p in (listed, prepared.bays.panels[changes.braces])
    )
    wide = walls_on(prepared, builder, listed)
    of_walls = wall_sections(prepared, changes, own, listed, post_row)

    rows = np.concatenate([rows, first + np.arange(len(beams))])
    members = MemberList.joined(
        [columns, beams, wide, *masonry.diagonals(prepared, posts, bearing, braces)]
    )
    cells = prepared.cells
    cell_sizes = (Pooled.shared(each, batch) for each in (cells.area, cells.length, cells.across))
    unit_weight = float(np.median(own.kn_m3.first))
    return Building(
        joints=builder.linked_joints(),
        members=members,
        posts=posts,
        points=builder.points,
        sections=Sections.joined([sections[rows], of_walls[0]]),
        properties=MemberProperties.joined(
            [_cut(properties[rows], columns, prepared), of_walls[1]]
        ),
        post_sections=of_posts,
        floor_slabs=_floors(prepared, changes, unit_weight),
        cells=FloorCells(cells.edges, *cell_sizes),
        infill=masonry.infill,
        walls=changes.bracing.walls_in(walls, of_walls[2]),
        braces=changes.bracing.braces_in(braces),
        single_diagonals=prepared.diagonals.single,
        added_loads=(),
        placed_loads=prepared.loads,
        placed_weights=prepared.weights,
        concrete_kn_m3=np.full(batch, unit_weight),
        elevation=np.tile(frame.levels, (batch, 1)),
        partial_floors=prepared.partial_floors,
        directions=("x",) if prepared.plane else DIRECTIONS,
        filled=masonry.filled,
        infilled=masonry.infilled,
        floor_names=frame.level_names,
        roof=prepared.roof,
        joints_may_overlap=True,
        shell_slabs=frame.has_shells,
    )


def _changed(prepared: PreparedFrame, changes: Changes) -> FrameMembers:
    """Return the file's members in each building, with the study's sizes, grades and rigid zones.

    Where the file does not count the members' own weight, having it among its loads perhaps, what
    a study adds to a column or takes from it still counts.
    """
    frame, own = prepared.frame, take(prepared.members, np.zeros(len(changes), np.intp))
    before = own.sections
    after = _resized(prepared, changes, own.sections)
    properties = own.properties
    gained = own.kn_m3 * (1 - before.size_1 * before.size_2 / (after.size_1 * after.size_2))
    properties = replace(
        properties,
        dead_kn_m3=properties.dead_kn_m3 if frame.own_weight_in_dead else gained,
        seismic_kn_m3=properties.seismic_kn_m3 if frame.own_weight_in_seismic else gained,
        rigid_zone=properties.rigid_zone * changes.keeps_rigid_zones,
    )
    return FrameMembers(after, properties, own.kn_m3)


def _resized(prepared: PreparedFrame, changes: Changes, sections: Sections) -> Sections:
    frame, layout = prepared.frame, prepared.layout
    heads = np.array([wall.heads[0] for wall in frame.walls], dtype=np.intp)
    storey = layout.posts.floor[layout.post_of]
    floor = np.concatenate([storey, prepared.beams.listed.floor, layout.joints.floor[heads]])
    fck = where(sections.fck_mpa.first > 0, sections.fck_mpa, changes.usual_fck_mpa)
    if changes.fck_mpa is not None:
        fck = by_floor(changes.fck_mpa, floor)
    factor, count = by_floor(changes.column_factor, storey), len(storey)
    added = 0.0 if changes.jacket is None else by_floor(2 * changes.jacket, storey)
    one, two = (
        joined([size[:count] * factor + added, size[count:]])
        for size in (sections.size_1, sections.size_2)
    )
    return replace(sections, size_1=one, size_2=two, fck_mpa=fck)


def _cut(
    properties: MemberProperties, columns: MemberList, prepared: PreparedFrame
) -> MemberProperties:
    """Return the properties with no rigid end at a joint where infill cuts a column."""
    beams, joints = np.ones(len(prepared.beams.listed)), len(prepared.layout.joints)
    start, end = (Pooled.shared(np.r_[at < joints, beams]) for at in (columns.start, columns.end))
    return replace(
        properties, rigid_start=properties.rigid_start * start, rigid_end=properties.rigid_end * end
    )


def _floors(prepared: PreparedFrame, changes: Changes, unit_weight: float) -> FloorSlabs:
    """Return the slabs for their own design and bending. The beams have their loads already."""
    slabs, batch = prepared.cells.slabs, len(changes)
    cells = [prepared.frame.cells[cell] for cell in prepared.cells.floored]
    thickness, dead, imposed = (
        np.array([getattr(cell, name) for cell in cells])
        for name in ("thickness", "dead_kn_m2", "imposed_kn_m2")
    )
    grades = [(cell.material and cell.material.fck_mpa) or changes.usual_fck_mpa for cell in cells]
    fck, shares = np.array(grades), counted_shares(prepared.frame, prepared.cells)
    one, two, *rest = (
        Pooled.shared(each, batch)
        for each in (
            *prepared.cells.sizes.T,
            thickness,
            *_as_plates(cells),
            fck,
            dead - unit_weight * thickness,
            imposed,
            shares,
        )
    )
    floors = FloorSlabs(slabs, (one, two), *rest)
    if changes.fck_mpa is None:
        return floors
    return replace(floors, fck_mpa=by_floor(changes.fck_mpa, slabs.floor))


def _as_plates(cells: list[Cell]) -> tuple[Floats, Floats]:
    """Return each slab's E t^3 and its cracked factor. If no slab bends, all are taken to."""
    gross = np.array([c.material.modulus * c.thickness**3 if c.material else 0.0 for c in cells])
    factor = np.array([cell.bending_factor for cell in cells])
    if not (gross * factor).any():
        factor = np.ones(len(cells))
    return gross * np.maximum(factor, factor > 0), np.minimum(factor, 1.0)
