"""What stands between the posts of a grid: infill, RC walls and braces."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Ints
from seiscore.faults import Invalid
from seiscore.model.description import Bays, Infill, Points
from seiscore.model.grid.choices import Partitions
from seiscore.model.grid.floors import Deck
from seiscore.model.grid.layouts import infill_bays
from seiscore.model.grid.plan import Marks, ends
from seiscore.model.grid.skeleton import Skeleton
from seiscore.model.infill import Surround, infill_of
from seiscore.model.scaffold import Scaffold
from seiscore.model.topology import NONE, MemberList, Panels, Posts
from seiscore.pooled import Pooled, where
from seiscore.sections.shapes import Sections


def bays_of(deck: Deck, marks: Marks, in_plinth: bool = False) -> Bays:
    """The panels that `marks` gives by floor. Only walls go on down through a plinth."""
    skeleton, parts = deck.skeleton, []
    for d in DIRECTIONS:
        marked = skeleton.by_level(marks[d]).copy()
        marked[: skeleton.plinths] &= in_plinth
        level, line_x, line_y = np.nonzero(marked)
        posts = np.column_stack([each[marked] for each in ends(skeleton.post, d)])
        panels = Panels.of(
            floor=skeleton.floor_of(level),
            line_x=line_x,
            line_y=line_y,
            along=d,
            posts=posts,
            feet=skeleton.posts.foot[posts],
            heads=skeleton.posts.top[posts],
            above=deck.span[d][marked],
            below=np.where(level > 0, deck.span[d][level - 1, line_x, line_y], NONE),
        )
        parts.append(panels)
    return sized(skeleton.points, Panels.joined(parts))


def sized(points: Points, panels: Panels) -> Bays:
    one, other = (points.offset("z", panels.feet[:, n], panels.heads[:, n]) for n in (0, 1))
    return Bays(panels, points.run(*panels.heads.T), (one, other))


def require_footing(setting: str, skeleton: Skeleton, bays: Bays) -> None:
    """Walls and braces need both posts to stand, and to reach no further than their storey."""
    posts, tall = bays.panels.posts, skeleton.tall[skeleton.post != NONE]
    held = skeleton.posts.standing | skeleton.posts.walled
    for wrong, fault in ((tall, "has no floor under it"), (~held, "has lost a column")):
        if wrong[posts].any():
            panel = int(wrong[posts].any(axis=1).argmax())
            raise Invalid(
                f"{setting}: the bay along {bays.panels.along[panel]} that starts in "
                f"{bays.panels.place(panel)} {fault}. Choose another bay or storey."
            )


def infill_in(
    deck: Deck,
    partitions: Partitions,
    walls: Marks,
    columns: tuple[MemberList, Sections],
    spans: tuple[MemberList, Sections],
) -> Infill:
    """Masonry wherever the pattern and the layout put it, but for RC walls and over a void."""
    usual = infill_bays(deck.plan, partitions.layout)
    added = infill_bays(deck.plan, partitions.open_storey_layout)
    void = {d: deck.skeleton.over_void(d) for d in DIRECTIONS}
    marks = {d: (usual[d] | added[d]) & ~walls[d] & ~void[d] for d in DIRECTIONS}
    bays = bays_of(deck, marks)

    def among(chosen: Marks) -> Bools:
        return np.concatenate([chosen[d][marks[d]] for d in DIRECTIONS])

    surround = surround_of(deck.skeleton.posts, bays.panels, columns, spans)
    return masonry_in(
        bays, surround, partitions, among(usual), among(added), among(deck.plan.outer_beams)
    )


def masonry_in(
    bays: Bays, surround: Surround, partitions: Partitions, usual: Bools, added: Bools, outer: Bools
) -> Infill:
    """The marks (panel,) are for those of the layout, of the open storeys' and of the outline."""
    panels, count = bays.panels, len(bays)
    infilled, part_height = partitions.infilled, partitions.part_height
    in_storey = partitions.filled | part_height & infilled[:, None]
    filled = Pooled.of(in_storey.astype(float), panels.floor).merged()
    present = where(usual, filled, 0.0)
    if added.any():
        present = present + where(added, (1 - filled) * infilled, 0.0)
    thickness = Pooled.alike(partitions.thickness, count)
    if partitions.inner_thickness is not None:
        thickness = where(outer, thickness, partitions.inner_thickness)
    if partitions.open_storey_thickness is not None:
        opened = Pooled.of(1.0 - partitions.filled, panels.floor)
        thickness = thickness * (1 - opened) + opened * partitions.open_storey_thickness
    share = where(part_height[panels.floor], partitions.height_ratio, 1.0)
    return infill_of(bays, surround, partitions.masonry, thickness, share, present, infilled)


def surround_of(
    posts: Posts,
    panels: Panels,
    columns: tuple[MemberList, Sections],
    spans: tuple[MemberList, Sections],
    bearings: tuple[Pooled, Pooled] | None = None,
) -> Surround:
    """`bearings` are the cosine and sine of panels that may not run along x or y."""
    cosine, sine = bearings or (Pooled.shared(panels.along == d) for d in DIRECTIONS)
    sides = [(columns[1][each], columns[0].circular[each]) for each in panels.posts.T]
    widths = [section.width_along(circular, cosine, sine) for section, circular in sides]
    inertias = [section.inertia_along(circular, cosine, sine) for section, circular in sides]
    beam = spans[1][panels.above]
    return Surround(
        column_width=((widths[0] + widths[1]) / 2).merged(),
        column_inertia=((inertias[0] + inertias[1]) / 2).merged(),
        beam_depth=beam.size_1,
        beam_inertia=beam.inertias(spans[0].circular[panels.above])[0],
        modulus=sides[0][0].modulus,
        bounded=np.logical_and(*(posts.standing | posts.walled)[panels.posts.T]),
    )


def wall_members(skeleton: Scaffold, panels: Panels) -> MemberList:
    """Wide columns, whose rigid arms tie the joints at both edges.

    With either edge on the ground, a wall is founded there.
    """
    heads, feet = panels.heads, panels.feet
    grounded = skeleton.joints.grounded[feet]
    lead = np.where(grounded[:, 1], feet[:, 1], feet[:, 0])
    start = skeleton.add_joints(skeleton.partway(feet[:, 0], feet[:, 1], 0.5), lead)
    end = skeleton.add_joints(skeleton.partway(heads[:, 0], heads[:, 1], 0.5), heads[:, 0])
    for edge in (0, 1):
        skeleton.tie(heads[:, edge], end)
        alike = grounded[:, edge] == grounded.any(axis=1)
        skeleton.tie(feet[alike, edge], start[alike])
    role = np.where(skeleton.joints.level[end] < 0, "plinth", "")
    return _in_panels("wall", panels, np.arange(len(panels)), start, end, role)


def captive_columns(
    skeleton: Scaffold, columns: MemberList, infill: Infill, captive: Bools, partitions: Partitions
) -> tuple[MemberList, Ints]:
    """The columns that stand, those that infill holds in two pieces; and for each post, the joint
    at which a part-height strut bears on it. On a wall that is an arm from the wall's foot.
    """
    posts = skeleton.posts
    held = np.zeros(len(posts), dtype=bool)
    held[infill.panels.posts[captive]] = True
    bearing = np.full(len(posts), NONE)
    if not held.any():
        return columns[posts.standing], bearing
    foot, top = posts.foot[held], posts.top[held]
    bearing[held] = skeleton.add_joints(
        skeleton.partway(foot, top, partitions.height_ratio),
        top,
        rigid_floor=np.full(len(top), NONE),
        level=posts.floor[held] - 1,
        between=np.column_stack([skeleton.joints.between[foot, 0], top]),
    )
    skeleton.tie(bearing[held & posts.walled], posts.foot[held & posts.walled])
    split = held & posts.standing
    lower, upper = columns[split], columns[split]
    lower.released[:, 1] = upper.released[:, 0] = False
    pieces = [
        columns[posts.standing & ~held],
        replace(lower, end=bearing[split]),
        replace(upper, start=bearing[split], piece=upper.piece + 1),
    ]
    return MemberList.joined(pieces), bearing


def struts_and_braces(
    posts: Posts, infill: Infill, captive: Bools, bearing: Ints, braces: Bays
) -> list[MemberList]:
    filled = infill.panels
    strut = (posts.standing | posts.walled)[filled.posts].all(axis=1)
    found = []
    for d in DIRECTIONS:
        own = strut & (filled.along == d)
        found += _diagonals("infill", filled, own & ~captive, filled.heads)
        found += _diagonals("infill", filled, own & captive, bearing[filled.posts])
        braced = braces.panels
        found += _diagonals("brace", braced, braced.along == d, braced.heads)
    return found


def _diagonals(kind: str, panels: Panels, chosen: Bools, heads: Ints) -> list[MemberList]:
    """Piece 0 rises from the start of its bay, and piece 1 from the end."""
    rows = np.flatnonzero(chosen)
    return [
        replace(
            _in_panels(kind, panels, rows, panels.feet[rows, n], heads[rows, 1 - n], ""),
            piece=np.full(len(rows), n),
        )
        for n in ((0, 1) if len(rows) else ())
    ]


def _in_panels(
    kind: str, panels: Panels, rows: Ints, start: Ints, end: Ints, role: object
) -> MemberList:
    labels = {name: getattr(panels, name)[rows] for name in ("floor", "line_x", "line_y", "along")}
    return MemberList.of(kind=kind, role=role, start=start, end=end, whole=rows, **labels)
