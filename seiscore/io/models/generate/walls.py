"""The RC walls of a frame: the file's, and after them those that a study adds."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Bools, Ints
from seiscore.io.models.generate.bays import panels_of
from seiscore.io.models.generate.changes import Changes
from seiscore.io.models.generate.members import FrameMembers, wall_axes
from seiscore.io.models.generate.prepared import Prepared
from seiscore.io.models.generate.skeleton import nearest
from seiscore.io.models.generate.tidy import names_of
from seiscore.model import panels
from seiscore.model.properties import MemberProperties
from seiscore.model.scaffold import Scaffold
from seiscore.model.topology import GROUND, NONE, MemberList, Panels
from seiscore.pooled import Pooled, joined, where
from seiscore.sections.shapes import Sections


def wall_panels(found: Prepared, chosen: Bools) -> tuple[Panels, Bools]:
    """All the walls' panels, and which of them are added. Those go on down through a plinth."""
    skeleton, walls = found.skeleton, found.frame.walls
    pairs = zip(skeleton.posts.foot.tolist(), skeleton.posts.top.tolist(), strict=True)
    place = {pair: post for post, pair in enumerate(pairs)}
    own = [[place[pair] for pair in zip(w.feet, w.heads, strict=True)] for w in walls]
    added = found.bays.panels[chosen]
    stubs = skeleton.under[added.feet[(skeleton.joints.level[added.feet] == GROUND).all(axis=1)]]
    stubs = [pair for pair in stubs.tolist() if NONE not in pair and pair not in own]
    posts = np.array([*own, *stubs, *added.posts.tolist()], dtype=np.intp).reshape(-1, 2)
    return panels_of(skeleton, found.beams, posts), np.arange(len(posts)) >= len(walls)


def walls_on(found: Prepared, scaffold: Scaffold, listed: Panels) -> MemberList:
    """The wide columns. All that meets the foot or the head of one moves with it."""
    if not len(listed):
        return found.beams.listed[:0]
    wide, beams = panels.wall_members(scaffold, listed), found.beams.listed
    for row, wall in enumerate(found.frame.walls):
        for joints, lead in (
            (wall.along_foot, wide.start[row]),
            (wall.along_head, wide.end[row]),
        ):
            scaffold.tie(np.array(joints, dtype=np.intp), np.full(len(joints), lead))
        if wall.on_edges:  # on a slope the two feet move apart
            feet, edges = np.array(wall.feet), np.array(wall.on_edges)
            points = found.skeleton.points
            scaffold.tie(edges, feet[nearest(points[feet], points[edges])])
    for row in range(len(found.frame.walls), len(listed)):
        for span, lead in (
            (listed.below[row], wide.start[row]),
            (listed.above[row], wide.end[row]),
        ):
            joints = beams.start[beams.whole == span]
            joints = joints[scaffold.joints.grounded[joints] == scaffold.joints.grounded[lead]]
            scaffold.tie(joints, np.full(len(joints), lead))
    names = np.append(names_of(found.frame.walls), [""] * (len(listed) - len(found.frame.walls)))
    return replace(wide, name=names)


def wall_sections(
    found: Prepared, changes: Changes, members: FrameMembers, listed: Panels, post_row: Ints
) -> tuple[Sections, MemberProperties, Pooled]:
    """And their thicknesses. One that is added has the concrete of the column that it replaces,
    and is cracked if the file's own modifiers crack the columns.
    """
    frame, batch = found.frame, len(changes)
    sections, properties = members.sections, members.properties
    own = len(frame.columns) + len(frame.beams) + np.arange(len(frame.walls))
    added = listed[len(own) :]
    like = post_row[added.posts[:, 0]]
    run = np.diff(found.skeleton.points[added.heads, :2], axis=1)[:, 0]
    length, _, angle = wall_axes(run, np.hypot(*run.T))
    thickness, along_x = (
        Pooled.alike(changes.bracing.wall_thickness, len(added)),
        added.along == "x",
    )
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
