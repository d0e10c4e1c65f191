"""A file's own diagonals: crossed pairs of masonry struts in a panel, and all the others."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.io.models.file_model import Member
from seiscore.io.models.frame import Frame
from seiscore.io.models.generate.bays import FrameBays
from seiscore.io.models.generate.orientation import along_of, ends_of, names_of
from seiscore.io.models.generate.posts import PostLayout, nearest
from seiscore.model.description import SingleDiagonals
from seiscore.model.topology import NONE, MemberList

# In kN/m2. No structural concrete is as soft, and no masonry that is modelled so is stiffer.
_STIFFEST_MASONRY = 15e6
_ALIKE = 1e-6


@dataclass(frozen=True)
class Struts:
    """The file's crossed pairs of masonry struts. Arrays are (pair,)."""

    panel: Ints  # among the bays that were found
    diagonals: Ints  # (pair, 2): the one that rises from the panel's start, and from its end
    rigidity: Floats  # E A of both
    modulus: Floats
    thickness: Floats
    height_share: Floats


@dataclass(frozen=True)
class FrameDiagonals:
    struts: Struts
    single: SingleDiagonals
    single_rows: Ints  # among the file's diagonals
    listed: MemberList  # all of them, in the file's order
    taken: Ints  # the bays that have masonry of the file's
    filled: Ints  # and the storeys


def diagonals_of(frame: Frame, layout: PostLayout, found: FrameBays) -> FrameDiagonals:
    own, points, panels = frame.diagonals, layout.points, found.panels
    ends = ends_of(own)
    area = np.array([each.section.area * each.factors.area for each in own])
    modulus = np.array([each.section.material.modulus for each in own])
    masonry = np.array([_is_masonry(each) for each in own], dtype=bool)

    post_at = layout.under.copy()
    post_at[ends_of(frame.columns)[:, 1]] = layout.post_of
    for wall in frame.walls:
        edge = nearest(points[list(wall.heads)], points[list(wall.on_edges)])
        post_at[list(wall.on_edges)] = layout.under[np.take(wall.heads, edge)]
    places = {
        (int(panels.feet[panel, side]), int(panels.posts[panel, 1 - side])): (panel, side)
        for panel, side in np.ndindex(len(panels), 2)
    }
    rising = np.full((len(panels), 2), NONE)
    for row in np.flatnonzero(masonry):
        if place := places.get((int(ends[row, 0]), int(post_at[ends[row, 1]]))):
            rising[place] = row
    panel = np.flatnonzero((rising != NONE).all(axis=1))
    one, other = (area * modulus)[rising[panel]].T
    panel = panel[np.abs(one - other) <= _ALIKE * one]
    pairs = rising[panel]
    foot, top = (points[joints[panel, 1], 2] for joints in (panels.feet, panels.heads))
    struts = Struts(
        panel=panel,
        diagonals=pairs,
        rigidity=(area * modulus)[pairs].sum(axis=1),
        modulus=modulus[pairs[:, 0]],
        thickness=np.array([_thickness(own[row]) for row in pairs[:, 0]]),
        height_share=(points[ends[pairs[:, 0], 1], 2] - foot) / (top - foot),
    )

    rest = np.setdiff1d(np.arange(len(own)), pairs)
    runs = np.diff(points[ends], axis=1)[:, 0]
    least = np.array([_radius(each) for each in own])
    single = SingleDiagonals(
        rigidity=(area * modulus)[rest],
        area=area[rest],
        steel=np.array(
            [own[n].section.material.steel or own[n].role == "brace" for n in rest], bool
        ),
        slenderness=(np.linalg.norm(runs, axis=1) / least)[rest],
    )
    along = along_of(runs)
    back = np.where(along == "x", runs[:, 0], runs[:, 1]) < 0
    labels = layout.joints.labels(np.where(back, ends[:, 1], ends[:, 0]))
    listed = MemberList.of(
        kind=np.where(np.isin(np.arange(len(own)), pairs), "infill", "brace"),
        along=along,
        role="",
        piece=back.astype(np.intp),
        start=ends[:, 0],
        end=ends[:, 1],
        whole=NONE,
        name=names_of(own),
        **labels | {"floor": layout.joints.floor[ends[:, 1]]},
    )
    taken = np.flatnonzero((rising != NONE).any(axis=1))
    return FrameDiagonals(struts, single, rest, listed, taken, np.unique(listed.floor[masonry]))


def _is_masonry(diagonal: Member) -> bool:
    material = diagonal.section.material
    soft = not material.steel and material.modulus < _STIFFEST_MASONRY
    return diagonal.role == "infill" or (soft and not diagonal.role)


def _thickness(strut: Member) -> float:
    """Return the thickness of a strut's wall: its width, unless its section lies on its side."""
    sizes = strut.section.size_1, strut.section.size_2
    return sizes[1] if strut.role else min(sizes)


def _radius(diagonal: Member) -> float:
    """Return the least radius of gyration. A brace written here has its buckling in its area."""
    section = diagonal.section
    if diagonal.role:
        return np.inf
    return min(section.size_1, section.size_2) / (4.0 if section.circular else 12**0.5)
