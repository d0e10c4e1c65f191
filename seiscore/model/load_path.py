"""Whether every joint has a way down to the ground, and which columns do not go there."""

import numpy as np

from seiscore.arrays import Bools
from seiscore.faults import Invalid
from seiscore.model.description import Building


def require_load_path(building: Building) -> None:
    """Refuse a member that no column, beam or wall links to the ground. Diagonals do not count."""
    members, joints = building.members[: building.members.prismatic], building.joints
    start, end = joints.body[members.start], joints.body[members.end]
    held = joints.grounded.copy()
    while (reached := held[start] != held[end]).any():
        held[start[reached]] = held[end[reached]] = True
    if not held[start].all():
        loose = np.flatnonzero(~held[start])
        member = int(loose[np.argmin(building.points.z.first[members.start[loose]])])
        raise Invalid(
            f"building.removed_columns: the {members.kind[member]} of {members.place(member)} has "
            "nothing under it: no column or beam leads from it to the ground. Keep a column there."
        )


def floating_posts(building: Building) -> Bools:
    """Return which posts are columns or wall edges whose foot stands on beams alone."""
    posts = building.posts
    borne = building.joints.grounded.copy()
    borne[posts.top[posts.occupied]] = True
    return posts.occupied & ~borne[posts.foot]
