"""One building's joints, members, walls, slabs and supports, as a `FileModel` has them."""

import math
from collections.abc import Iterator

import numpy as np

from seiscore.io.models.file_model import (
    FileMaterial,
    Joint,
    Member,
    Modifiers,
    Plate,
    Section,
    Support,
    Xyz,
)
from seiscore.model.description import Building
from seiscore.model.footings import RIGID
from seiscore.model.topology import NONE
from seiscore.model.weights import weight_kn_m
from seiscore.solvers.linear.frame.rigidities import Rigidities
from seiscore.solvers.linear.frame.springs import diagonal_rigidity

_HINGED = (False, True, True)


def rounded(value: float) -> float:
    """Return it to 12 figures, which keeps the noise of arithmetic out of the file."""
    return float(f"{value:.12g}") + 0.0


class ExportedFrame:
    """One building's parts. `member_of` gives the place in `members` of each of its rows."""

    def __init__(self, building: Building, rigidities: Rigidities) -> None:
        self.building = building
        self.joints: list[Joint] = []
        self.members: list[Member] = []
        self.walls: list[Plate] = []
        self.member_of: dict[int, int] = {}
        self._places: dict[Xyz, int] = {}
        self.points = building.points.first
        self._unit_weight = float(building.concrete_kn_m3[0])
        self._materials: list[FileMaterial] = []
        for row, member in enumerate(self._prismatic(rigidities)):
            if building.members.kind[row] == "wall":
                self.walls.append(self._wall(row, member))
            else:
                self.member_of[row] = len(self.members)
                self.members.append(member)
        self.members += self._diagonals()

    def joint(self, row: int) -> int:
        return self.joint_at(*self.points[row].tolist())

    def has_joint(self, row: int) -> bool:
        return _place(*self.points[row].tolist()) in self._places

    def joint_at(self, x: float, y: float, z: float) -> int:
        if (at := _place(x, y, z)) not in self._places:
            self._places[at] = len(self.joints)
            self.joints.append(Joint(str(len(self.joints) + 1), 0, at))
        return self._places[at]

    def slabs(self, bending_factor: float, weight_factor: float) -> dict[int, Plate]:
        """Return a plate for each slab panel. With no bending factor they are membranes."""
        building, floors = self.building, self.building.floor_slabs
        beams = building.members.of_kind("beam")
        of_span = dict(zip(building.members.whole[beams].tolist(), beams.tolist(), strict=True))
        found = {}
        for slab, corners in enumerate(building.slab_outlines):
            if floors.slabs.role[slab] == "strip":
                continue
            beside = next((of_span[s] for s in floors.slabs.sides[slab].tolist() if s != NONE), 0)
            concrete = self._materials[beside]
            grade = float(floors.fck_mpa.first[slab])
            if thickness := rounded(floors.thickness.first[slab]):
                found[slab] = Plate(
                    f"Slab {slab + 1}",
                    0,
                    tuple(map(self.joint, corners.tolist())),
                    thickness,
                    self._concrete(concrete.modulus, concrete.shear_modulus, grade),
                    bends=bool(bending_factor),
                    bending_factor=bending_factor or 1.0,
                    weight_factor=weight_factor,
                )
        return found

    def supports(self) -> list[Support]:
        """Return the supports. A fixed wall is held at its edges, and springs act at its middle."""
        building, joints = self.building, self.building.joints
        held: dict[int, list[float]] = {}
        if building.springs is not None:
            springs = np.column_stack([each.first for each in building.springs]).tolist()
            for foot, sizes in zip(building.feet.tolist(), springs, strict=True):
                if not joints.fixed[joints.body[foot]]:
                    before = held.get(self.joint(foot), [0.0] * 6)
                    held[self.joint(foot)] = [a + b for a, b in zip(before, sizes, strict=True)]
        members = building.members[building.members.kind != "wall"]
        used = np.unique(np.r_[members.start, members.end, building.walls.panels.feet.ravel()])
        for foot in used[joints.fixed[joints.body[used]] & joints.grounded[used]].tolist():
            held[self.joint(foot)] = [math.inf] * 6
        found = []
        for joint, sizes in sorted(held.items()):
            x, y, z, about_x, about_y, about_z = (
                math.inf if k >= RIGID else rounded(k) for k in sizes
            )
            found.append(Support(0, joint, (x, y, z, about_x, about_y, about_z)))
        return found

    def _concrete(self, modulus: float, shear_modulus: float, fck_mpa: float) -> FileMaterial:
        return FileMaterial(
            f"M{fck_mpa:.4g}", 0, modulus, shear_modulus, self._unit_weight, fck_mpa
        )

    def _prismatic(self, found: Rigidities) -> Iterator[Member]:
        """Yield the columns, beams and walls. Whatever cracks or stiffens one is a factor on it."""
        building, sections = self.building, self.building.sections
        members = building.members[: building.members.prismatic]
        circular, modulus = members.circular, sections.modulus.first
        shear_modulus = building.properties.shear_modulus.first
        area, (one, two) = sections.area(circular).first, sections.inertias(circular)
        shear = found.shear_flexibility.first * shear_modulus * sections.shear_area(circular).first
        weight = weight_kn_m(building, np.arange(len(members))).first
        start = found.rigid_start.first
        end = building.length.first[: len(members)] - start - found.flexible_length.first
        with np.errstate(divide="ignore"):
            factors = np.column_stack([
                found.axial.first / (modulus * area),
                found.bending[0].first / (modulus * one.first),
                found.bending[1].first / (modulus * two.first),
                found.torsion.first / (shear_modulus * sections.torsion_constant(circular).first),
                1 / shear,
                weight / (area * self._unit_weight) if self._unit_weight else 0 * area,
            ])  # fmt: skip
        sizes = (sections.size_1, sections.size_2, sections.angle_deg, sections.fck_mpa)
        rows = np.column_stack(
            [*(each.first for each in sizes), modulus, shear_modulus, start, end]
        )
        for row, (depth, width, angle, fck, e, g, near, far) in enumerate(rows.tolist()):
            concrete, kind = self._concrete(e, g, rounded(fck)), str(members.kind[row])
            self._materials.append(concrete)
            shown = [
                f"{1000 * size:.4g}"
                for size in ((width, depth) if kind == "beam" else (depth, width))
            ]
            size = f"D{shown[0]}" if circular[row] else "x".join(shown)
            name = f"{kind.capitalize()} {size} {concrete.name}"
            first, last = ((t, m1, m2) for t, m1, m2 in members.released[row].tolist())
            yield Member(
                str(len(self.members) + 1),
                0,
                (0, 0) if kind == "wall" else self._ends(row),
                Section(name, 0, rounded(depth), rounded(width), concrete, bool(circular[row])),
                0.0 if kind == "beam" else rounded(angle),
                Modifiers(*map(rounded, factors[row].tolist())),
                (first, last),
                rigid_ends=(round(near, 11) + 0.0, round(far, 11) + 0.0),
            )

    def _ends(self, row: int) -> tuple[int, int]:
        members = self.building.members
        return self.joint(members.start[row]), self.joint(members.end[row])

    def _wall(self, row: int, wide_column: Member) -> Plate:
        walls, panel = self.building.walls, self.building.members.whole[row]
        corners = (*walls.panels.feet[panel], *walls.panels.heads[panel, ::-1])
        inertias = wide_column.factors.inertia_1, wide_column.factors.inertia_2
        in_plane, bending = inertias if walls.panels.along[panel] == "x" else inertias[::-1]
        flexible = 1 - sum(wide_column.rigid_ends) / walls.height.first[panel]
        return Plate(
            f"Wall {panel + 1}",
            0,
            tuple(map(self.joint, corners)),
            rounded(walls.thickness.first[panel]),
            wide_column.section.material,
            in_plane_factor=in_plane,
            bending_factor=bending,
            weight_factor=wide_column.factors.weight,
            rigid_ends=wide_column.rigid_ends,
            area_factor=round(wide_column.factors.area / flexible, 10),
        )

    def _diagonals(self) -> list[Member]:
        """Return the struts and braces without weight, since that is among the loads."""
        building, members = self.building, self.building.members
        if members.prismatic == len(members):
            return []
        infill = building.infill
        found: list[Member] = []
        rigidities = diagonal_rigidity(building).first.tolist()
        single = building.single_diagonals
        for row, rigidity in enumerate(rigidities, members.prismatic):
            if not rigidity:
                continue  # the strut of a storey that is open
            place, panel = row - (len(members) - len(single)), members.whole[row]
            if place >= 0:
                section = _rod(float(single.area[place]), rigidity, bool(single.steel[place]))
            elif members.kind[row] == "brace":
                section = _rod(rigidity / float(building.braces.modulus[0]), rigidity, steel=True)
            else:
                width = infill.width.first[panel] / 2
                thickness = infill.clear["thickness"].first[panel]
                masonry = _elastic("Masonry", rigidity / (width * thickness), steel=False)
                name = f"Strut {1000 * thickness:.4g}x{1000 * width:.4g}"
                section = Section(name, 0, rounded(width), rounded(thickness), masonry)
            found.append(
                Member(
                    str(len(self.members) + len(found) + 1),
                    0,
                    self._ends(row),
                    section,
                    released=(_HINGED, _HINGED),
                    axial_only=True,
                    role="brace" if section.material.steel else "infill",
                )
            )
        return found


def _place(x: float, y: float, z: float) -> Xyz:
    return round(x, 10) + 0.0, round(y, 10) + 0.0, round(z, 10) + 0.0


def _elastic(name: str, modulus: float, steel: bool) -> FileMaterial:
    modulus = rounded(modulus)
    return FileMaterial(name, 0, modulus, modulus / (2.6 if steel else 2.3), 0.0, steel=steel)


def _rod(area: float, rigidity: float, steel: bool) -> Section:
    material = _elastic("Steel" if steel else "Masonry", rigidity / area, steel)
    diameter = rounded(math.sqrt(4 * area / math.pi))
    name = f"{'Brace' if steel else 'Strut'} {1e6 * area:.0f} mm2"
    return Section(name, 0, diameter, diameter, material, circular=True)
