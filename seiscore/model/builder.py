"""The joints and posts of a frame that is being described, to which more joints are added."""

from dataclasses import replace
from typing import Any

import numpy as np

from seiscore.arrays import Floats, Ints, linked
from seiscore.model.description import Points, Vector
from seiscore.model.topology import Joints, Posts
from seiscore.pooled import joined


class FrameBuilder:
    def __init__(self, joints: Joints, points: Points, posts: Posts) -> None:
        self.joints, self.points, self.posts = joints, points, posts
        self._links: list[Ints] = []

    def add_joints(self, at: Vector, like: Ints, **own: Any) -> Ints:
        """Add joints on the floors and with the labels of the joints `like`, but for `own`."""
        new = len(self.joints) + np.arange(len(like))
        between = self.joints.between[like]
        between = np.where(between == like[:, None], new[:, None], between)
        rows = replace(self.joints[like], **{"body": new, "between": between, **own})
        self.joints = Joints.joined([self.joints, rows])
        old = vars(self.points).values()
        self.points = Points(*(joined([a, b]).merged() for a, b in zip(old, at, strict=True)))
        return new

    def partway(self, start: Ints, end: Ints, share: Floats | float) -> Vector:
        x, y, z = (
            a + (b - a) * share for a, b in zip(self.points[start], self.points[end], strict=True)
        )
        return x, y, z

    def link_rigidly(self, one: Ints, other: Ints) -> None:
        """Make these pairs of joints move as rigid bodies."""
        self._links.append(np.stack([one, other]))

    def linked_joints(self) -> Joints:
        """Return the joints, each with its rigid link's master: the first, at floor level."""
        if not self._links:
            return self.joints
        body = linked(len(self.joints), *np.concatenate(self._links, axis=1))
        shared = ("rigid_floor", "level", "fixed")
        return replace(self.joints, body=body, **{n: getattr(self.joints, n)[body] for n in shared})
