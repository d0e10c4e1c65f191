"""The sections and properties of a file's columns, beams and walls, in that order."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.models.file_model import Member, Modifiers, Section
from seiscore.io.models.frame import Frame, Wall
from seiscore.io.models.generate.orientation import along_of
from seiscore.model.properties import MemberProperties
from seiscore.pooled import Pooled
from seiscore.sections.shapes import Sections


@dataclass(frozen=True)
class FrameMembers:
    """A batch of one. A grade that the file does not give is 0."""

    sections: Sections
    properties: MemberProperties
    kn_m3: Pooled  # of the material


def frame_members(frame: Frame) -> FrameMembers:
    members = (*frame.columns, *frame.beams, *(_wide_column(frame, wall) for wall in frame.walls))

    def of_each(path: str) -> Pooled:
        return Pooled.shared(np.array([value or 0.0 for value in map(attrgetter(path), members)]))

    kn_m3 = of_each("section.material.weight_kn_m3")
    weight = kn_m3 * of_each("factors.weight")
    rigid_start, rigid_end = map(Pooled.shared, np.array([each.rigid_ends for each in members]).T)
    sections = Sections(
        size_1=of_each("section.size_1"),
        size_2=of_each("section.size_2"),
        angle_deg=of_each("angle_deg"),
        fck_mpa=of_each("section.material.fck_mpa"),
        modulus=of_each("section.material.modulus"),
    )
    properties = MemberProperties(
        area=of_each("factors.area"),
        inertia_1=of_each("factors.inertia_1"),
        inertia_2=of_each("factors.inertia_2"),
        torsion=of_each("factors.torsion"),
        shear_flexibility=1 / of_each("factors.shear_area"),
        shear_modulus=of_each("section.material.shear_modulus"),
        dead_kn_m3=weight * frame.own_weight_in_dead,
        seismic_kn_m3=weight * frame.own_weight_in_seismic,
        rigid_start=rigid_start,
        rigid_end=rigid_end,
        rigid_zone=of_each("rigid_zone"),
    )
    return FrameMembers(sections, properties, kn_m3)


def _wide_column(frame: Frame, wall: Wall) -> Member:
    run = np.diff(frame.points[list(wall.heads), :2], axis=0)
    one, two, angle = (float(each[0]) for each in wall_axes(run, np.array([wall.thickness])))
    section = Section(wall.name, wall.line, one, two, wall.material)
    inertias = wall.inertia_factor, wall.bending_factor or wall.inertia_factor
    first, second = inertias if along_of(run)[0] == "x" else inertias[::-1]
    # A pier still shortens over its whole height, between the spandrels too.
    area = 1 - sum(wall.rigid_ends) / float(np.ptp(frame.points[list(wall.joints), 2]))
    factors = Modifiers(area * wall.area_factor, first, second, weight=wall.weight_factor)
    return Member(
        wall.name, wall.line, wall.heads, section, angle, factors, rigid_ends=wall.rigid_ends
    )


def wall_axes(run: Floats, thickness: Floats) -> tuple[Floats, Floats, Floats]:
    """Return the two sizes and the angle of walls along `run`, with axis 1 nearer to x."""
    along_x, length = along_of(run) == "x", np.hypot(*run.T)
    angle = np.degrees(np.arctan2(run[:, 1], run[:, 0])) - 90 * ~along_x
    return np.where(along_x, length, thickness), np.where(along_x, thickness, length), angle
