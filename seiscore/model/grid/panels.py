"""What stands between the posts of a grid: infill, RC walls and braces."""

import numpy as np

from seiscore.arrays import DIRECTIONS, Bools
from seiscore.model.description import Bays, Infill
from seiscore.model.grid.floors import Deck
from seiscore.model.grid.layouts import infill_bays
from seiscore.model.grid.plan import Marks, ends
from seiscore.model.grid.skeleton import Skeleton
from seiscore.model.panels import Partitions, masonry_in, refuse_bays, sized, surround_of
from seiscore.model.topology import NONE, MemberList, Panels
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


def require_footing(setting: str, skeleton: Skeleton, bays: Bays) -> None:
    """Walls and braces need both posts to stand, and to reach no further than their storey."""
    posts, tall = bays.panels.posts, skeleton.tall[skeleton.post != NONE]
    held = skeleton.posts.standing | skeleton.posts.walled
    for wrong, fault in ((tall, "has no floor under it"), (~held, "has lost a column")):
        refuse_bays(setting, bays.panels, wrong[posts].any(axis=1), fault)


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
