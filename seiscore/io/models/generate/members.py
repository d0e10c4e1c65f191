"""The sections and properties of a file's columns, beams and walls."""

from dataclasses import fields

import numpy as np

from seiscore.arrays import Floats
from seiscore.io.models.frame import Frame, Wall
from seiscore.io.models.generate.tidy import along_of
from seiscore.io.models.model import Factors, Member, Section
from seiscore.model.properties import MemberProperties
from seiscore.pooled import Pooled
from seiscore.sections.shapes import Sections

# Each field of `Sections` and of `MemberProperties`, and `kn_m3`, by member. A grade may be NaN.
Table = dict[str, Floats]


def table_of(frame: Frame) -> Table:
    members = (*frame.columns, *frame.beams, *(_wide_column(frame, wall) for wall in frame.walls))
    rows = [_row(frame, member) for member in members]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def _row(frame: Frame, member: Member) -> dict[str, float]:
    section, factors, material = member.section, member.factors, member.section.material
    weight = material.weight_kn_m3 * factors.weight
    return {
        "size_1": section.size_1,
        "size_2": section.size_2,
        "angle_deg": member.angle_deg,
        "fck_mpa": material.fck_mpa or np.nan,
        "modulus": material.modulus,
        **{name: getattr(factors, name) for name in ("area", "inertia_1", "inertia_2", "torsion")},
        "shear_flexibility": 1 / factors.shear_area,
        "shear_modulus": material.shear_modulus,
        "kn_m3": material.weight_kn_m3,
        "dead_kn_m3": weight * frame.own_weight_in_dead,
        "seismic_kn_m3": weight * frame.own_weight_in_seismic,
        "rigid_start": member.rigid_ends[0],
        "rigid_end": member.rigid_ends[1],
        "rigid_zone": member.rigid_zone,
    }


def _wide_column(frame: Frame, wall: Wall) -> Member:
    run = np.diff(frame.points[list(wall.heads), :2], axis=0)
    one, two, angle = (float(each[0]) for each in wall_axes(run, np.array([wall.thickness])))
    section = Section(wall.name, wall.line, one, two, wall.material)
    inertias = wall.inertia_factor, wall.bending_factor or wall.inertia_factor
    first, second = inertias if along_of(run)[0] == "x" else inertias[::-1]
    # A pier still shortens over its whole height, between the spandrels too.
    area = 1 - sum(wall.rigid_ends) / float(np.ptp(frame.points[list(wall.joints), 2]))
    factors = Factors(area * wall.area_factor, first, second, weight=wall.weight_factor)
    return Member(
        wall.name, wall.line, wall.heads, section, angle, factors, rigid_ends=wall.rigid_ends
    )


def wall_axes(run: Floats, thickness: Floats) -> tuple[Floats, Floats, Floats]:
    """The two sizes and the angle of walls along `run` (wall, x or y), with axis 1 nearer to x."""
    along_x, length = along_of(run) == "x", np.hypot(*run.T)
    angle = np.degrees(np.arctan2(run[:, 1], run[:, 0])) - 90 * ~along_x
    return np.where(along_x, length, thickness), np.where(along_x, thickness, length), angle


def pooled(table: Table, batch: int) -> tuple[Sections, MemberProperties]:
    sections, properties = (
        [Pooled.shared(table[field.name], batch) for field in fields(kind)]
        for kind in (Sections, MemberProperties)
    )
    return Sections(*sections), MemberProperties(*properties)
