"""The RC walls of a frame: the file's, and after them those that a study adds."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, Ints
from seiscore.io.models.generate.bays import panels_of
from seiscore.io.models.generate.changes import Changes
from seiscore.io.models.generate.members import FrameMembers, wall_axes
from seiscore.io.models.generate.orientation import names_of
from seiscore.io.models.generate.posts import nearest
from seiscore.io.models.generate.prepared import PreparedFrame
from seiscore.model import panels
from seiscore.model.builder import FrameBuilder
from seiscore.model.properties import MemberProperties
from seiscore.model.topology import GROUND, NONE, MemberList, Panels
from seiscore.pooled import Pooled, joined, where
from seiscore.sections.shapes import Sections


def wall_panels(prepared: PreparedFrame, chosen: Bools) -> tuple[Panels, Bools]:
    """Return all the walls' panels, and which are added. Those go on down through a plinth."""
    layout, walls = prepared.layout, prepared.frame.walls
    pairs = zip(layout.posts.foot.tolist(), layout.posts.top.tolist(), strict=True)
    place = {pair: post for post, pair in enumerate(pairs)}
    own = [[place[pair] for pair in zip(w.feet, w.heads, strict=True)] for w in walls]
    added = prepared.bays.panels[chosen]
    stubs = layout.under[added.feet[(layout.joints.level[added.feet] == GROUND).all(axis=1)]]
    stubs = [pair for pair in stubs.tolist() if NONE not in pair and pair not in own]
    posts = np.array([*own, *stubs, *added.posts.tolist()], dtype=np.intp).reshape(-1, 2)
    return panels_of(layout, prepared.beams, posts), np.arange(len(posts)) >= len(walls)


def walls_on(prepared: PreparedFrame, builder: FrameBuilder, listed: Panels) -> MemberList:
    """Return the wide columns, and link to each all that meets its foot or its head."""
    if not len(listed):
        return prepared.beams.listed[:0]
    wide, beams = panels.wall_members(builder, listed), prepared.beams.listed
    for row, wall in enumerate(prepared.frame.walls):
        for joints, lead in (
            (wall.along_foot, wide.start[row]),
            (wall.along_head, wide.end[row]),
        ):
            builder.link_rigidly(np.array(joints, dtype=np.intp), np.full(len(joints), lead))
        if wall.on_edges:  # on a slope the two feet move apart
            feet, edges = np.array(wall.feet), np.array(wall.on_edges)
            points = prepared.layout.points
            builder.link_rigidly(edges, feet[nearest(points[feet], points[edges])])
    for row in range(len(prepared.frame.walls), len(listed)):
        for span, lead in (
            (listed.below[row], wide.start[row]),
            (listed.above[row], wide.end[row]),
        ):
            joints = beams.start[beams.whole == span]
            joints = joints[builder.joints.grounded[joints] == builder.joints.grounded[lead]]
            builder.link_rigidly(joints, np.full(len(joints), lead))
    names = np.append(
        names_of(prepared.frame.walls), [""] * (len(listed) - len(prepared.frame.walls))
    )
    return replace(wide, name=names)


def wall_sections(
    prepared: PreparedFrame, changes: Changes, members: FrameMembers, listed: Panels, post_row: Ints
) -> tuple[Sections, MemberProperties, Pooled]:
    """Return the walls' sections, properties and thicknesses.

    An added wall has the concrete of the column that it replaces, and is cracked if the file's own
    modifiers crack the columns.
    """
    frame, batch = prepared.frame, len(changes)
    sections, properties = members.sections, members.properties
    own = len(frame.columns) + len(frame.beams) + np.arange(len(frame.walls))
    added = listed[len(own) :]
    like = post_row[added.posts[:, 0]]
    run = np.diff(prepared.layout.points[added.heads, :2], axis=1)[:, 0]
    length, _, angle = wall_axes(run, np.hypot(*run.T))
    thickness = Pooled.alike(changes.bracing.wall_thickness, len(added))
    along_x = added.along == "x"
    span = Pooled.shared(length, batch)
    new = replace(
        sections[like],
        size_1=where(along_x, span, thickness),
        size_2=where(along_x, thickness, span),
        angle_deg=Pooled.shared(angle, batch),
    )
    gross = MemberProperties.gross(properties.shear_modulus[like], members.kn_m3[like])
    if (properties.inertia_1.first[: len(frame.columns)] < 1).any():
        factor = gross.inertia_1 * changes.bracing.wall_cracked_factor
        gross = replace(gross, inertia_1=factor, inertia_2=factor)
    given = Pooled.shared(np.array([wall.thickness for wall in frame.walls]), batch)
    return (
        Sections.joined([sections[own], new]),
        MemberProperties.joined([properties[own], gross]),
        joined([given, thickness]),
    )
