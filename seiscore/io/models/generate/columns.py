"""The columns of a frame, on its posts."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Ints
from seiscore.faults import Invalid
from seiscore.io.models.generate.infill import FrameInfill
from seiscore.io.models.generate.orientation import ends_of, names_of
from seiscore.io.models.generate.prepared import PreparedFrame
from seiscore.model import panels
from seiscore.model.builder import FrameBuilder
from seiscore.model.panels import Partitions
from seiscore.model.topology import GROUND, MemberList
from seiscore.pooled import apply, where
from seiscore.sections.shapes import Sections


def _post_rows(prepared: PreparedFrame) -> Ints:
    """Return each post's row in `FrameMembers`: that of its highest column, or of its wall."""
    frame, layout = prepared.frame, prepared.layout
    rows = np.zeros(len(layout.posts), dtype=np.intp)
    for row, wall in enumerate(frame.walls, len(frame.columns) + len(frame.beams)):
        rows[np.isin(layout.posts.top, wall.heads)] = row
    upward = np.argsort(layout.piece, kind="stable")
    rows[layout.post_of[upward]] = upward
    return rows


def _listed(prepared: PreparedFrame) -> MemberList:
    columns, layout = prepared.frame.columns, prepared.layout
    posts, ends = layout.posts[layout.post_of], ends_of(columns)
    return MemberList.of(
        kind="column",
        along="z",
        role=np.where(layout.joints.level[posts.top] == GROUND, "plinth", posts.role),
        piece=layout.piece,
        start=ends[:, 0],
        end=ends[:, 1],
        whole=layout.post_of,
        circular=np.array([column.section.circular for column in columns], dtype=bool),
        released=np.array([column.released for column in columns], dtype=bool).reshape(-1, 2, 3),
        name=names_of(columns),
        **layout.joints.labels(posts.top),
    )


def post_sections(prepared: PreparedFrame, sections: Sections) -> tuple[MemberList, Sections, Ints]:
    """Return a whole column for each post, its section, and its row in `FrameMembers`.

    The bare edge of a wall is a square as wide as the wall is thick.
    """
    posts, rows = prepared.layout.posts, _post_rows(prepared)
    own = sections[rows]
    thin = apply(np.minimum, own.size_1, own.size_2)
    one, two = (where(posts.standing, size, thin) for size in (own.size_1, own.size_2))
    circular = np.zeros(len(posts), dtype=bool)
    circular[posts.standing] = _listed(prepared).circular[rows[posts.standing]]
    return panels.post_columns(posts, circular), replace(own, size_1=one, size_2=two), rows


def columns_of(
    prepared: PreparedFrame,
    builder: FrameBuilder,
    on_posts: MemberList,
    masonry: FrameInfill,
    partitions: Partitions,
) -> tuple[MemberList, Ints, Ints]:
    """Return the standing columns, their rows in `FrameMembers`, and for each post the joint at
    which a part-height strut bears on it.
    """
    listed, posts, rows = _listed(prepared), builder.posts, _post_rows(prepared)
    cut = np.bincount(listed.whole, minlength=len(posts)) > 1
    held = masonry.infill.panels.posts[masonry.captive].ravel()
    if (wrong := held[cut[held]]).size:
        raise Invalid(
            f"infill.height_ratio: the model's column in {posts.place(wrong[0])} is met part-way "
            "up already. Use 1, or an infill.layout that leaves out its bays."
        )
    # What meets a column that a wall has replaced moves with that wall.
    within = ~posts.standing[listed.whole] & (listed.piece > 0)
    builder.link_rigidly(listed.start[within], posts.foot[listed.whole[within]])
    single = posts.standing & ~cut
    builder.posts = replace(posts, standing=single, walled=posts.walled & ~posts.standing)
    whole, bearing = panels.captive_columns(
        builder,
        listed[rows * posts.standing] if len(listed) else on_posts,
        masonry.infill,
        masonry.captive,
        partitions,
    )
    builder.posts = posts
    pieces = np.flatnonzero((posts.standing & cut)[listed.whole])
    return MemberList.joined([whole, listed[pieces]]), np.r_[rows[whole.whole], pieces], bearing
