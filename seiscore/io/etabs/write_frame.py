"""The storeys, points, lines and areas of an `.e2k` file, with their properties and assigns."""

import math
from bisect import bisect_left
from collections import Counter

from seiscore.io.etabs.points import FREEDOMS
from seiscore.io.etabs.write_records import Bare, Listing
from seiscore.io.models.file_model import FileMaterial, FileModel, Member, Plate, Section, Support

Placed = tuple[str, str]  # a point, line or area in plan, and its storey
DIAPHRAGM = "D1"
_SAME_LEVEL_M = 1e-7
_BARS = "Bars"


class FrameRecords:
    """The records of the structure, with the names by which loads refer to it."""

    def __init__(self, model: FileModel, listing: Listing) -> None:
        self.model, self.listing = model, listing
        self.levels = [level for _, level in model.storeys]
        self.storeys = [
            listing.named("Storey", place, name)[0] for place, (name, _) in enumerate(model.storeys)
        ]
        for place in range(len(self.levels) - 1, 0, -1):
            height = self.levels[place] - self.levels[place - 1]
            listing.add("STORY", self.storeys[place], HEIGHT=height)
        listing.add("STORY", self.storeys[0], ELEV=self.levels[0])
        self._rigid = {self._storey_at(level) for level in model.diaphragms}
        self._storey = [self._storey_at(joint.at[2]) for joint in model.joints]
        self._between: Counter[tuple[int, int]] = Counter()
        self.points = [self._point(joint) for joint in range(len(model.joints))]
        self.lines = [self._line(member) for member in model.members]
        self.areas = [self._area(plate) for plate in model.plates]
        supported = {support.joint for support in model.supports}
        for support in model.supports:
            self._support(support)
        for joint, placed in enumerate(self.points):
            if joint not in supported and self._on_rigid_floor(joint):
                listing.add("POINTASSIGN", *placed, DIAPH=DIAPHRAGM)

    def _storey_at(self, z: float) -> int:
        return min(bisect_left(self.levels, z - _SAME_LEVEL_M), len(self.levels) - 1)

    def _drop(self, joint: int) -> float:
        drop = self.levels[self._storey[joint]] - self.model.joints[joint].at[2]
        return round(drop, 11) if abs(drop) > _SAME_LEVEL_M else 0.0

    def _on_rigid_floor(self, joint: int) -> bool:
        return self._storey[joint] in self._rigid and not self._drop(joint)

    def _point(self, joint: int) -> Placed:
        (x, y, _), drop = self.model.joints[joint].at, self._drop(joint)
        name, new = self.listing.numbered("point", (x, y, drop), "")
        if new:
            self.listing.add("POINT", name, x, y, *([drop] if drop else []))
        return name, self.storeys[self._storey[joint]]

    def _line(self, member: Member) -> Placed:
        first, second = member.ends
        start, end = (self.model.joints[joint].at for joint in member.ends)
        upright, level = start[:2] == end[:2], start[2] == end[2]
        kind, letter = ("COLUMN", "C") if upright else ("BEAM", "B") if level else ("BRACE", "D")
        ends = self.points[first][0], self.points[second][0]
        down = self._storey[second] - self._storey[first]
        # A brace may lie on a strut, and each needs a line of its own.
        self._between[first, second] += 1
        alike = *ends, down, self._between[first, second]
        name, new = self.listing.numbered("line", alike, letter)
        if new:
            self.listing.add("LINE", name, Bare(kind), *ends, down)
        factors, offsets = member.factors, member.rigid_ends
        shear = 0.0 if math.isinf(factors.shear_area) else factors.shear_area
        # ETABS weighs a beam between its end offsets.
        weighed = 1 - sum(offsets) / math.dist(start, end) if level else 1
        modifiers = {
            "PROPMODA": factors.area,
            "PROPMODA2": shear,
            "PROPMODA3": shear,
            "PROPMODT": factors.torsion,
            "PROPMODI22": factors.inertia_2,
            "PROPMODI33": factors.inertia_1,
            "PROPMODM": factors.weight / weighed,
            "PROPMODW": factors.weight / weighed,
        }
        placed = name, self.points[second][1]
        self.listing.add(
            "LINEASSIGN",
            *placed,
            SECTION=self._section(member.section, kind),
            **{key: value for key, value in modifiers.items() if value != 1},
            RELEASE=_releases(member) or None,
            LENGTHOFFI=offsets[0],
            LENGTHOFFJ=offsets[1],
            RIGIDZONE=1 if any(offsets) else None,
            ANG=member.angle_deg or None,
            MINNUMSTA=3,
            # The two diagonals of a panel cross without meeting.
            AUTOMESH="NO" if member.axial_only else "YES",
            MESHATINTERSECTIONS="NO" if member.axial_only else "YES",
        )
        return placed

    def _area(self, plate: Plate) -> Placed:
        top = max(self._storey[corner] for corner in plate.corners)
        points = [self.points[corner][0] for corner in plate.corners]
        down = [top - self._storey[corner] for corner in plate.corners]
        is_wall = len({self.model.joints[corner].at[2] for corner in plate.corners}) > 1
        name, new = self.listing.numbered("area", (*points, *down), "W" if is_wall else "F")
        if new:
            kind = Bare("PANEL" if is_wall else "FLOOR")
            self.listing.add("AREA", name, kind, len(points), *points, *down)
        placed = name, self.storeys[top]
        self.listing.add(
            "AREAASSIGN",
            *placed,
            SECTION=self._shell(plate, "Wall" if is_wall else "Slab"),
            DIAPH=DIAPHRAGM if all(map(self._on_rigid_floor, plate.corners)) else None,
            OBJMESHTYPE="AUTOMESH" if is_wall else "DEFAULT",
            ADDRESTRAINT=False,
            CARDINALPOINT="MIDDLE",
            TRANSFORMSTIFFNESSFOROFFSETS=False,
        )
        return placed

    def _support(self, support: Support) -> None:
        sizes = dict(zip(FREEDOMS, support.stiffness, strict=True))
        springs = {key: size for key, size in sizes.items() if 0 < size < math.inf}
        name, new = self.listing.numbered("spring", tuple(springs.items()), "Footing ")
        if springs and new:
            self.listing.add("POINTSPRING", name, STIFFNESSOPTION="USERDEFINED", **springs)
        held = " ".join(key for key, size in sizes.items() if math.isinf(size))
        self.listing.add(
            "POINTASSIGN",
            *self.points[support.joint],
            RESTRAINT=held or None,
            SPRINGPROP=name if springs else None,
            DIAPH="DISCONNECTED" if self._on_rigid_floor(support.joint) else None,
        )

    def _material(self, material: FileMaterial) -> str:
        name, new = self.listing.named("Material", material, material.name)
        if new:
            add, concrete = self.listing.add, material.fck_mpa is not None
            kind = "Steel" if material.steel else "Concrete" if concrete else "Masonry"
            poisson = round(material.modulus / (2 * material.shear_modulus) - 1, 13)
            add("MATERIAL", name, TYPE=kind, WEIGHTPERVOLUME=material.weight_kn_m3)
            add("MATERIAL", name, SYMTYPE="Isotropic", E=material.modulus, U=poisson, A=1e-5)
            if material.fck_mpa is not None:
                add("MATERIAL", name, FC=1000 * material.fck_mpa)
        return name

    def _section(self, section: Section, kind: str) -> str:
        name, new = self.listing.named("Section", section, section.name)
        if new:
            shapes = ("Steel Plate", "Steel Rod") if section.material.steel else ()
            shapes = shapes or ("Concrete Rectangular", "Concrete Circle")
            self.listing.add(
                "FRAMESECTION",
                name,
                MATERIAL=self._material(section.material),
                SHAPE=shapes[section.circular],
                D=section.size_1,
                B=None if section.circular else section.size_2,
            )
            if self.model.steel_mpa and kind != "BRACE":
                self._reinforce(name, self.model.steel_mpa, kind, section.circular)
        return name

    def _reinforce(self, section: str, steel_mpa: float, kind: str, circular: bool) -> None:
        """Add ETABS' usual covers and bars, so that it can design the section."""
        add = self.listing.add
        bars, new = self.listing.named("Material", _BARS, f"Fe{steel_mpa:g}")
        if new:
            add("MATERIAL", bars, TYPE="Rebar", WEIGHTPERVOLUME=77)
            add("MATERIAL", bars, SYMTYPE="Uniaxial", E=2e8, A=1.17e-5)
            add("MATERIAL", bars, FY=1000 * steel_mpa, FU=1100 * steel_mpa)
        layout: dict[str, object] = {"TYPE": "Beam", "COVERTOP": 0.05, "COVERBOTTOM": 0.05}
        if kind == "COLUMN":
            layout = {"TYPE": "Column", "PATTERN": "C-8" if circular else "R-3-3"}
            layout |= {"TRANSREINF": "TIES", "DESIGNCHECK": "DESIGN", "COVER": 0.04}
            layout |= {
                "LONGBARAREA": 3.142e-4,
                "CONFINEBARAREA": 7.85e-5,
                "CONFINEBARSPACING": 0.15,
            }
        add("CONCRETESECTION", section, LONGBARMATERIAL=bars, CONFINEBARMATERIAL=bars, **layout)

    def _shell(self, plate: Plate, kind: str) -> str:
        if plate.material is None:
            return "NONE"
        modifiers = {
            **dict.fromkeys(("F11MOD", "F22MOD"), plate.in_plane_factor),
            **dict.fromkeys(("M11MOD", "M22MOD", "M12MOD"), plate.bending_factor),
            **dict.fromkeys(("MMOD", "WMOD"), plate.weight_factor),
        }
        modifiers = {key: value for key, value in modifiers.items() if value != 1}
        alike = kind, plate.thickness, plate.material, plate.bends, *modifiers.items()
        wanted = f"{kind} {1000 * plate.thickness:.4g} {plate.material.name}"
        name, new = self.listing.named("Shell", alike, wanted)
        if new:
            self.listing.add_under(
                kind,
                "SHELLPROP",
                name,
                PROPTYPE=kind,
                MATERIAL=self._material(plate.material),
                MODELINGTYPE="ShellThin" if plate.bends else "Membrane",
                SLABTYPE="Slab" if kind == "Slab" else None,
                **{f"{kind.upper()}THICKNESS": plate.thickness},
            )
            if modifiers:
                self.listing.add_under(kind, "SHELLPROP", name, **modifiers)
        return name


def _releases(member: Member) -> str:
    if member.axial_only:
        return "TI M2I M2J M3I M3J"
    return " ".join(
        f"{force}{end}"
        for force, place in (("T", 0), ("M2", 2), ("M3", 1))
        for end, released in zip("IJ", member.released, strict=True)
        if released[place]
    )
