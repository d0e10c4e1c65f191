"""What stands between the posts of a grid: infill, RC walls and braces."""

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools
from seiscore.model.description import Bays, Infill
from seiscore.model.grid.builder import GridBuilder
from seiscore.model.grid.floors import FloorFraming
from seiscore.model.grid.layouts import infill_bays
from seiscore.model.grid.plan import BayMask, ends
from seiscore.model.panels import Partitions, bounding_frame, masonry_in, refuse_bays, sized_bays
from seiscore.model.topology import NONE, MemberList, Panels
from seiscore.sections.shapes import Sections


def bays_of(framing: FloorFraming, marks: BayMask, in_plinth: bool = False) -> Bays:
    """Return the panels that `marks` gives by floor. Only walls go on down through a plinth."""
    builder, parts = framing.builder, []
    for d in DIRECTIONS:
        marked = builder.by_level(marks[d]).copy()
        marked[: builder.plinths] &= in_plinth
        level, line_x, line_y = np.nonzero(marked)
        posts = np.column_stack([each[marked] for each in ends(builder.post, d)])
        panels = Panels.of(
            floor=builder.floor_of(level),
            line_x=line_x,
            line_y=line_y,
            along=d,
            posts=posts,
            feet=builder.posts.foot[posts],
            heads=builder.posts.top[posts],
            above=framing.span[d][marked],
            below=np.where(level > 0, framing.span[d][level - 1, line_x, line_y], NONE),
        )
        parts.append(panels)
    return sized_bays(builder.points, Panels.joined(parts))


def require_footing(setting: str, builder: GridBuilder, bays: Bays) -> None:
    """Refuse walls or braces whose posts do not both stand, or reach past their storey."""
    posts, tall = bays.panels.posts, builder.tall[builder.post != NONE]
    for wrong, fault in (
        (tall, "has no floor under it"),
        (~builder.posts.occupied, "has lost a column"),
    ):
        refuse_bays(setting, bays.panels, np.logical_or(*wrong[posts.T]), fault)


def infill_in(
    framing: FloorFraming,
    partitions: Partitions,
    walls: BayMask,
    columns: tuple[MemberList, Sections],
    spans: tuple[MemberList, Sections],
) -> Infill:
    """Return masonry where the pattern and layout put it, but for RC walls and over a void."""
    usual = infill_bays(framing.plan, partitions.layout)
    added = infill_bays(framing.plan, partitions.open_storey_layout)
    void = {d: framing.builder.over_void(d) for d in DIRECTIONS}
    marks = {d: (usual[d] | added[d]) & ~walls[d] & ~void[d] for d in DIRECTIONS}
    bays = bays_of(framing, marks)

    def among(chosen: BayMask) -> Bools:
        return np.concatenate([chosen[d][marks[d]] for d in DIRECTIONS])

    bounding = bounding_frame(framing.builder.posts, bays.panels, columns, spans)
    return masonry_in(
        bays, bounding, partitions, among(usual), among(added), among(framing.plan.outer_beams)
    )
