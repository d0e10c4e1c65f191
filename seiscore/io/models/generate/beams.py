"""The beams of a frame, gathered into spans from support to support."""

from dataclasses import dataclass, replace

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.io.models.frame import Frame
from seiscore.io.models.generate.orientation import along_of, ends_of, names_of
from seiscore.io.models.generate.posts import SAME_LINE_M, PostLayout
from seiscore.model.beam_lines import SpanSearch, onward_ends
from seiscore.model.topology import GROUND, MOMENT_1, NONE, MemberList


@dataclass(frozen=True)
class FrameBeams:
    """The beams in the file's order. `ends` and `first` are by span."""

    listed: MemberList
    length: Floats
    ends: Ints  # (span, start or end): joints
    first: Ints  # its first beam
    anchor: Ints  # (joint,): itself, or the top of a post that a stub of beam links it to
    joining: dict[tuple[int, int], int]  # the beam from one joint to another

    @property
    def spans(self) -> MemberList:
        return self.listed[self.first]

    def between(self, one: int, other: int) -> int:
        return self.joining.get((one, other), self.joining.get((other, one), NONE))

    def with_edges(self, outer: Bools) -> "FrameBeams":
        """Return the beams with the role `edge` for the `outer` (span,) ones."""
        listed = self.listed
        role = np.where((listed.role == "interior") & outer[listed.whole], "edge", listed.role)
        return replace(self, listed=replace(listed, role=role))


def beams_of(frame: Frame, layout: PostLayout) -> FrameBeams:
    ends, count = ends_of(frame.beams), len(frame.beams)
    run = np.diff(layout.points[ends, :2], axis=1)[:, 0]
    length, joint = np.hypot(*run.T), ends.T.ravel()
    released = np.array([beam.released for beam in frame.beams], dtype=bool).reshape(-1, 2, 3)
    under = (layout.under[joint] != NONE) | layout.joints.bearing[joint]
    onward = onward_ends(joint, np.concatenate([run, -run]) / np.tile(length, 2)[:, None])
    hinged = released[:, 0, MOMENT_1] | released[:, 1, MOMENT_1]
    plain = under[:count] & under[count:]
    found = SpanSearch(joint, onward, under, hinged, ~plain)

    span = np.unique(found.leader, return_inverse=True)[1]
    order = np.lexsort((np.where(found.flipped, -found.rank, found.rank), span))
    starts = np.flatnonzero(np.diff(span[order], prepend=NONE))
    first, last = order[starts], order[np.append(starts[1:], count)[: len(starts)] - 1]
    framed = under[first] | under[last + count]
    role = np.select(
        [
            layout.joints.level[ends[:, 0]] == GROUND,
            found.projecting,
            ~framed[span],
        ],
        ["plinth", "balcony", "secondary"],
        "interior",
    )
    labels, along = layout.joints.labels(ends[first[span], 0]), along_of(run)[first[span]]
    listed = MemberList.of(
        kind="beam",
        along=along,
        role=role,
        piece=numbered_apart(np.column_stack([*labels.values(), along == "x"]), order),
        start=ends[:, 0],
        end=ends[:, 1],
        whole=span,
        circular=np.array([beam.section.circular for beam in frame.beams], dtype=bool),
        released=released,
        name=names_of(frame.beams),
        **labels,
    )
    span_ends = np.column_stack([ends[first, 0], ends[last, 1]])
    anchor, on_post = np.arange(len(layout.points)), layout.under[ends] != NONE
    for side in (0, 1):
        stub = (length < SAME_LINE_M) & on_post[:, side] & ~on_post[:, 1 - side]
        anchor[ends[stub, 1 - side]] = ends[stub, side]
    joining = {(start, end): beam for beam, (start, end) in enumerate(ends.tolist())}
    return FrameBeams(listed, length, span_ends, first, anchor, joining)


def numbered_apart(labels: Ints, order: Ints) -> Ints:
    """Return a count from 0, in this order, among items with the same labels (item, label)."""
    piece = np.zeros(len(labels), dtype=np.intp)
    seen: dict[tuple[int, ...], int] = {}
    for item, key in zip(order.tolist(), map(tuple, labels[order].tolist()), strict=True):
        piece[item] = seen[key] = seen.get(key, -1) + 1
    return piece
