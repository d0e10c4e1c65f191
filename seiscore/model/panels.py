"""What stands in the bays between posts: infill, RC walls and braces."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools, Floats, Ints
from seiscore.faults import Invalid
from seiscore.model.builder import FrameBuilder
from seiscore.model.description import Bays, Braces, Infill, Points, Walls
from seiscore.model.infill import BoundingFrame, Masonry, infill_of
from seiscore.model.topology import NONE, MemberList, Panels, Posts
from seiscore.pooled import Pooled, where
from seiscore.sections.shapes import Sections

# The way it resists, its bay and its grid line, both from 1.
ListedBay = tuple[str, int, int]
Position = str | Sequence[ListedBay]


@dataclass(frozen=True)
class Partitions:
    """Where masonry stands."""

    masonry: Masonry
    filled: Bools  # (batch, floor)
    infilled: Bools
    layout: Position
    open_storey_layout: str
    thickness: Floats
    inner_thickness: Floats | None
    open_storey_thickness: Floats | None
    height_ratio: Floats
    part_height: Bools  # (floor,): the storeys whose panels stop short of the beam


@dataclass(frozen=True)
class Bracing:
    """The thickness of the RC walls, and the steel of the braces."""

    wall_thickness: Floats
    wall_cracked_factor: Floats
    brace_rigidity: Floats
    brace_modulus: Floats
    brace_weight_kn_m: Floats

    def walls_in(self, bays: Bays, thickness: Pooled) -> Walls:
        return Walls(bays.panels, bays.span, bays.rises, thickness, self.wall_cracked_factor)

    def braces_in(self, bays: Bays) -> Braces:
        steel = self.brace_rigidity, self.brace_modulus, self.brace_weight_kn_m
        return Braces(bays.panels, bays.span, bays.rises, *steel)


def sized_bays(points: Points, panels: Panels) -> Bays:
    """Return the panels with their spans and heights."""
    one, other = (points.offset("z", panels.feet[:, n], panels.heads[:, n]) for n in (0, 1))
    return Bays(panels, points.run(*panels.heads.T), (one, other))


def refuse_bays(setting: str, panels: Panels, wrong: Bools, fault: str) -> None:
    """Raise for the first of the `wrong` panels, if there is one."""
    if wrong.any():
        panel = int(wrong.argmax())
        raise Invalid(
            f"{setting}: the bay along {panels.along[panel]} that starts in "
            f"{panels.place(panel)} {fault}. Choose another bay or storey."
        )


def post_columns(posts: Posts, circular: Bools | bool = False) -> MemberList:
    """Return a whole column for every post, whether or not one stands there."""
    return MemberList.of(
        kind="column",
        along="z",
        role=posts.role,
        start=posts.foot,
        end=posts.top,
        whole=np.arange(len(posts)),
        circular=circular,
        **posts.labels(),
    )


def masonry_in(
    bays: Bays,
    bounding: BoundingFrame,
    partitions: Partitions,
    usual: Bools,
    added: Bools,
    outer: Bools,
) -> Infill:
    """Return the infill of these bays.

    The masks are (panel,). `usual` marks the bays of the infill's layout, `added` those that are
    filled in an open storey, and `outer` those on the outline.
    """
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
    return infill_of(bays, bounding, partitions.masonry, thickness, share, present, infilled)


def bounding_frame(
    posts: Posts,
    panels: Panels,
    columns: tuple[MemberList, Sections],
    spans: tuple[MemberList, Sections],
    bearings: tuple[Pooled, Pooled] | None = None,
) -> BoundingFrame:
    """Return the members round each panel. `bearings` are the cosine and sine of skew ones."""
    cosine, sine = bearings or (Pooled.shared(panels.along == d) for d in DIRECTIONS)
    sides = [(columns[1][each], columns[0].circular[each]) for each in panels.posts.T]
    widths = [section.width_along(circular, cosine, sine) for section, circular in sides]
    inertias = [section.inertia_along(circular, cosine, sine) for section, circular in sides]
    beam = spans[1][panels.above]
    return BoundingFrame(
        column_width=((widths[0] + widths[1]) / 2).merged(),
        column_inertia=((inertias[0] + inertias[1]) / 2).merged(),
        beam_depth=beam.size_1,
        beam_inertia=beam.inertias(spans[0].circular[panels.above])[0],
        modulus=sides[0][0].modulus,
        bounded=np.logical_and(*posts.occupied[panels.posts.T]),
    )


def wall_members(builder: FrameBuilder, panels: Panels) -> MemberList:
    """Return wide columns, whose rigid arms tie the joints at both edges.

    With either edge on the ground, a wall is founded there.
    """
    heads, feet = panels.heads, panels.feet
    grounded = builder.joints.grounded[feet]
    lead = np.where(grounded[:, 1], feet[:, 1], feet[:, 0])
    start = builder.add_joints(builder.partway(feet[:, 0], feet[:, 1], 0.5), lead)
    end = builder.add_joints(builder.partway(heads[:, 0], heads[:, 1], 0.5), heads[:, 0])
    for edge in (0, 1):
        builder.link_rigidly(heads[:, edge], end)
        alike = grounded[:, edge] == grounded.any(axis=1)
        builder.link_rigidly(feet[alike, edge], start[alike])
    role = np.where(builder.joints.level[end] < 0, "plinth", "")
    return _in_panels("wall", panels, np.arange(len(panels)), start, end, role)


def captive_columns(
    builder: FrameBuilder,
    columns: MemberList,
    infill: Infill,
    captive: Bools,
    partitions: Partitions,
) -> tuple[MemberList, Ints]:
    """Return the columns, and for each post the joint on which a part-height strut bears.

    A column beside such infill is cut there into two pieces. On a wall's edge that joint is rigidly
    linked to the foot.
    """
    posts = builder.posts
    held = np.zeros(len(posts), dtype=bool)
    held[infill.panels.posts[captive]] = True
    bearing = np.full(len(posts), NONE)
    if not held.any():
        return columns[posts.standing], bearing
    foot, top = posts.foot[held], posts.top[held]
    bearing[held] = builder.add_joints(
        builder.partway(foot, top, partitions.height_ratio),
        top,
        rigid_floor=np.full(len(top), NONE),
        level=posts.floor[held] - 1,
        between=np.column_stack([builder.joints.between[foot, 0], top]),
    )
    builder.link_rigidly(bearing[held & posts.walled], posts.foot[held & posts.walled])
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
    strut = posts.occupied[filled.posts].all(axis=1)
    found = []
    for d in DIRECTIONS:
        own = strut & (filled.along == d)
        found += _diagonals("infill", filled, own & ~captive, filled.heads)
        found += _diagonals("infill", filled, own & captive, bearing[filled.posts])
        braced = braces.panels
        found += _diagonals("brace", braced, braced.along == d, braced.heads)
    return found


def _diagonals(kind: str, panels: Panels, chosen: Bools, heads: Ints) -> list[MemberList]:
    """Return the chosen panels' diagonals. Piece 0 rises from a bay's start, 1 from its end."""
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
    labels = {"along": panels.along[rows], **panels.labels(rows)}
    return MemberList.of(kind=kind, role=role, start=start, end=end, whole=rows, **labels)
