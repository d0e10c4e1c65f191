"""Materials and the sections of members. Only those that something uses are read."""

import math
import re
from collections import Counter
from dataclasses import dataclass

from seiscore.io.etabs import keys
from seiscore.io.etabs.file import STANDARD_GRAVITY, EtabsFile
from seiscore.io.etabs.records import EtabsRecord, Name, look_up
from seiscore.io.models.file_model import FileMaterial, Modifiers, Section
from seiscore.io.models.shapes import gross_section
from seiscore.io.text import quoted

CUBE_OVER_CYLINDER = 1.25
_CUBE_CODES = re.compile(r"IS ?456|INDIAN|BS ?8110|HONG|SINGAPORE|CHINESE")
_METALS = ("STEEL", "REBAR", "TENDON", "COLDFORMED", "ALUMINUM")
_RECTANGLES = ("CONCRETE RECTANGULAR", "RECTANGULAR", "STEEL PLATE")
_CIRCLES = ("CONCRETE CIRCLE", "CIRCLE", "STEEL ROD")
_FLANGED = ("CONCRETE TEE", "CONCRETE L", "TEE", "T")
MODIFIERS = ("AMOD", "A2MOD", "A3MOD", "JMOD", "I2MOD", "I3MOD", "MMOD", "WMOD")


@dataclass(frozen=True)
class MaterialData:
    material: FileMaterial
    mass_kn_m3: float  # the weight of its mass, which version 9 gives apart from its weight
    masonry: bool


@dataclass(frozen=True)
class FrameSection:
    """A frame section. `shape` turns its rectangle or circle into the true section."""

    record: EtabsRecord
    section: Section
    material_data: MaterialData
    shape: Modifiers
    flanged: bool
    modifiers: tuple[float, ...]  # in the order of `MODIFIERS`


class Properties:
    """The file's materials and frame sections, each read when it is first used."""

    def __init__(self, file: EtabsFile) -> None:
        self.file = file
        self._materials = file.records.merged("MATERIAL")
        self._sections = file.records.merged("FRAMESECTION")
        self._bars = file.records.merged("CONCRETESECTION")
        preferences = file.records.merged("CONCRETEPREFERENCE").get(())
        self._concrete_code = preferences.word("CODE") if preferences else ""
        self._material_cache: dict[Name, MaterialData] = {}
        self._frame_sections: dict[tuple[str, str], FrameSection] = {}
        self._uses: Counter[tuple[str, str]] = Counter()

    def material_data(self, user: EtabsRecord, key: str = "MATERIAL") -> MaterialData:
        record = look_up(self._materials, user.values.get(key, ""), "material", user, key)
        if record.name not in self._material_cache:
            self._material_cache[record.name] = self._material_data(record)
        return self._material_cache[record.name]

    def frame_section(self, assign: EtabsRecord) -> FrameSection:
        key = assign.word("SECTION"), assign.word("MATERIALOVERWRITE", "NONE")
        self._uses[key] += 1
        if key not in self._frame_sections:
            record = look_up(self._sections, assign.values["SECTION"], "section", assign, "SECTION")
            self._frame_sections[key] = self._frame_section(record, assign)
        return self._frame_sections[key]

    def steel_mpa(self) -> float | None:
        """Return the yield strength of the main bars that most members have."""
        strengths: Counter[float] = Counter()
        lines = []
        for key, frame_section in self._frame_sections.items():
            bars = self._bars.get(frame_section.record.name)
            # Version 9 keeps it with the concrete.
            name = bars.word("LONGBARMATERIAL") if bars else ""
            record = self._materials.get((name or frame_section.section.material.name.upper(),))
            if record and "FY" in record.values and not frame_section.section.material.steel:
                strengths[round(self._mpa(record.positive("FY")), 6)] += self._uses[key]
                lines.append(record.line_of("FY"))
        if not strengths:
            return None
        commonest = strengths.most_common(1)[0][0]
        if len(strengths) > 1:
            text = f"The main bars differ in strength. All are taken as {commonest:g} MPa."
            self.file.note("approximated", text, *lines)
        return commonest

    def _mpa(self, stress: float) -> float:
        return stress * self.file.kn / self.file.m**2 / 1000

    def _material_data(self, record: EtabsRecord) -> MaterialData:
        kn, m = self.file.kn, self.file.m
        if "E" not in record.values and "E1" in record.values:
            raise record.fault("is not isotropic, which cannot be represented. Make it so.", "E1")
        modulus, poisson = record.positive("E") * kn / m**2, record.number("U")
        if not -1 < poisson <= 0.5:
            raise record.fault(f"has Poisson's ratio U {poisson:g}. Give up to 0.5.", "U")
        by_weight = record.first("WEIGHTPERVOLUME", "W")
        by_mass = record.first("MASSPERVOLUME", "M")
        if by_mass in record.values:
            of_mass = record.non_negative(by_mass) * kn / m**4 * STANDARD_GRAVITY
            weight = record.non_negative(by_weight, of_mass * m**3 / kn) * kn / m**3
            # The two are typed apart, to a few figures.
            of_mass = weight if math.isclose(of_mass, weight, rel_tol=2e-3) else of_mass
        else:
            weight = of_mass = record.non_negative(by_weight) * kn / m**3
        kinds = record.word("TYPE"), record.word("DESIGNTYPE")
        steel = any(kind in _METALS for kind in kinds)
        strength = self._cube_strength(record) if "FC" in record.values and not steel else None
        shear_modulus = modulus / (2 + 2 * poisson)
        material = FileMaterial(
            record.words[0], record.line, modulus, shear_modulus, weight, strength, steel
        )
        return MaterialData(material, of_mass, "MASONRY" in kinds)

    def _cube_strength(self, record: EtabsRecord) -> float | None:
        strength = round(self._mpa(record.non_negative("FC")), 6)
        graded = re.match(r"M ?\d\d", record.word("GRADE") or record.name[0])
        if graded or not self._concrete_code or _CUBE_CODES.search(self._concrete_code):
            return strength or None
        self.file.note(
            "approximated",
            f"The concrete is specified for {quoted(self._concrete_code)}, by cylinders. Its cube "
            f"strength is taken as {CUBE_OVER_CYLINDER} times that.",
            record.line_of("FC"),
        )
        return strength * CUBE_OVER_CYLINDER or None

    def _frame_section(self, record: EtabsRecord, assign: EtabsRecord) -> FrameSection:
        shape = record.word("SHAPE")
        if shape not in (*_RECTANGLES, *_CIRCLES, *_FLANGED, "GENERAL"):
            raise assign.fault(
                f"has the section {quoted(record.words[0])} of line {record.line}, whose shape "
                f"{quoted(record.values.get('SHAPE', ''))} cannot be represented. Use concrete "
                "rectangles and circles, or tees for beams, and put steelwork in as loads.",
                "SECTION",
            )
        self.file.check_unread_keys(record, keys.FRAME_SECTION)
        overwritten = assign.word("MATERIALOVERWRITE", "NONE") != "NONE"
        material_data = self.material_data(
            *((assign, "MATERIALOVERWRITE") if overwritten else (record,))
        )
        m, circular = self.file.m, shape in _CIRCLES
        depth = record.positive("D") * m
        width = depth if circular else record.positive("TW" if shape in _FLANGED else "B") * m
        section = Section(
            record.words[0], record.line, depth, width, material_data.material, circular
        )
        factors = Modifiers()
        if shape in _FLANGED:
            factors = _flanged(record, depth / m, width / m)
        elif shape == "GENERAL":
            factors = _general(record, depth / m, width / m)
        modifiers = tuple(record.non_negative(key, 1.0) for key in MODIFIERS)
        return FrameSection(record, section, material_data, factors, shape in _FLANGED, modifiers)


def _flanged(record: EtabsRecord, depth: float, web: float) -> Modifiers:
    """Return the factors that turn the rectangle of a web into its tee or L."""
    width, flange = record.positive("B"), record.positive("TF")
    if width < web or flange > depth:
        raise record.fault("has a flange narrower than its web, or deeper than itself. Check it.")
    stem, wings = web * depth, (width - web) * flange
    paired = stem * wings / (stem + wings)  # times a distance squared, it is Steiner's term
    upright = wings * flange**2 / 12 + paired * ((depth - flange) / 2) ** 2
    if record.word("SHAPE") == "CONCRETE L":
        sideways = wings * (width - web) ** 2 / 12 + paired * (width / 2) ** 2
    else:
        sideways = flange * (width**3 - web**3) / 12
    area = 1 + wings / stem
    wing_torsion = gross_section(width - web, flange).torsion if wings else 0
    return Modifiers(
        area=area,
        inertia_1=1 + 12 * upright / (stem * depth**2),
        inertia_2=1 + 12 * sideways / (stem * web**2),
        torsion=1 + wing_torsion / gross_section(depth, web).torsion,
        weight=area,
    )


def _general(record: EtabsRecord, depth: float, width: float) -> Modifiers:
    if record.number("I23", 0):
        raise record.fault("has skew principal axes (I23), which cannot be represented.", "I23")
    gross = gross_section(depth, width)
    return Modifiers(
        area=record.positive("AREA") / gross.area,
        inertia_1=record.non_negative("I33") / gross.inertia_1,
        inertia_2=record.non_negative("I22") / gross.inertia_2,
        torsion=record.non_negative("TORSION") / gross.torsion,
        shear_area=record.non_negative("AS2", 0) / gross.shear_area or math.inf,
        weight=record.positive("AREA") / gross.area,
    )
