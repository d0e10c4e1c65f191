"""Slabs, decks, walls and openings."""

import math
from dataclasses import dataclass, field

from seiscore.io.etabs import keys
from seiscore.io.etabs.file import EtabsFile
from seiscore.io.etabs.properties import MaterialData, Properties
from seiscore.io.etabs.records import EtabsRecord, Name, look_up
from seiscore.io.models.file_model import Plate
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.models.shapes import vector_area
from seiscore.io.text import quoted


@dataclass(frozen=True)
class _Shell:
    """A shell section. `solid` is the thickness of a plain slab that is as heavy.

    `rigidity` is its bending stiffness over that of a plain slab of its `thickness`.
    """

    material_data: MaterialData
    thickness: float
    solid: float
    bends: bool
    rigidity: float = 1.0


@dataclass(frozen=True, slots=True)
class AreaObject:
    """An area object at one storey. One that ETABS fails to mesh has no `plate`."""

    assign: EtabsRecord
    plate: int | None
    size_m2: float
    slope_cosine: float
    weight_kn_m2: float  # its own
    mass_kn_m2: float  # the weight of its own mass


@dataclass
class Areas:
    placed: dict[Name, AreaObject] = field(default_factory=dict)
    plates: list[Plate] = field(default_factory=list)
    sizes_m2: list[float] = field(default_factory=list)


def read_areas(file: EtabsFile, properties: Properties) -> Areas:
    plan_objects = file.plan_objects("AREA", 3)
    defined = file.records.merged("SHELLPROP")
    shells: dict[tuple[Name, str], _Shell] = {}
    areas = Areas()
    for name, assign in file.records.merged("AREAASSIGN").items():
        corners = _corners(file, assign, look_up(plan_objects, name[0], "area", assign))
        file.check_unread_keys(assign, keys.AREA_ASSIGN)
        normal = vector_area([file.joints[corner].at for corner in corners])
        size = math.hypot(*normal)
        cosine = abs(normal[2]) / size if size else 1.0
        label, opening = " at ".join(assign.words), assign.is_yes("OPENING")
        weight = mass = 0.0
        if opening or assign.word("SECTION", "NONE") == "NONE":
            plate = Plate(label, assign.line, corners, 0.0, None, False, opening)
        else:
            record = look_up(defined, assign.values["SECTION"], "section", assign, "SECTION")
            key = record.name, assign.word("MATERIALOVERWRITE", "NONE")
            if key not in shells:
                shells[key] = _shell(file, properties, record, assign)
            shell = shells[key]
            material = shell.material_data.material
            vertical, first, second, by_mass, by_weight = (
                record.non_negative(f"{each}MOD", 1.0) * assign.non_negative(f"PROPMOD{each}", 1.0)
                for each in ("F22", "M11", "M22", "M", "W")
            )
            plate = Plate(
                label,
                assign.line,
                corners,
                shell.thickness,
                material,
                bends=shell.bends and assign.word("OBJMESHTYPE") != "DIAPHRAGMONLY",
                in_plane_factor=vertical,
                bending_factor=shell.rigidity * (first + second) / 2,
                weight_factor=by_weight * shell.solid / shell.thickness,
            )
            weight = by_weight * shell.solid * material.weight_kn_m3
            mass = by_mass * shell.solid * shell.material_data.mass_kn_m3
            if first != second and plate.bends and cosine > 0.5:
                text = "Slabs with two bending modifiers take their mean both ways."
                file.note("approximated", text, assign.line)
        # ETABS divides only three or four corners N by N. It drops any other floor so assigned,
        # weight, loads and all, as its counts of elements and its printed masses show.
        lost = len(corners) > 4 and assign.word("OBJMESHTYPE") == "MESHN1XN2" and not opening
        place = None if lost else len(areas.plates)
        areas.placed[name] = AreaObject(assign, place, size, cosine, weight, mass)
        if not lost:
            refuse_beyond("plates", len(areas.plates) + 1, assign.line)
            areas.plates.append(plate)
            areas.sizes_m2.append(size)
    for curve in file.records.each("AREACURVEDATA"):
        raise curve.fault("has a curved edge, which cannot be represented. Draw straight pieces.")
    return areas


def _corners(file: EtabsFile, assign: EtabsRecord, plan_object: EtabsRecord) -> tuple[int, ...]:
    count = plan_object.parsed(plan_object.words[2], "the count of corners")
    rest = plan_object.words[3:]
    if count < 3 or len(rest) not in (count, 2 * count) or count % 1:
        raise plan_object.fault(
            f"has {count:g} corners but {len(rest)} items after that. Give three or more points, "
            "then how many storeys down each is."
        )
    points, drops = rest[: int(count)], rest[int(count) :] or ["0"] * len(rest)
    corners = dict.fromkeys(
        file.joint(point, file.below(assign, plan_object, drop), plan_object)
        for point, drop in zip(points, drops, strict=True)
    )
    if len(corners) < 3:
        raise assign.fault(f"has no area (line {plan_object.line}). Remove it.")
    return tuple(corners)


def _shell(
    file: EtabsFile, properties: Properties, record: EtabsRecord, assign: EtabsRecord
) -> _Shell:
    modelling, kind = record.word(record.first("MODELINGTYPE", "TYPE")), record.word("SLABTYPE")
    unfit = {
        "is layered. Use a thin shell or a membrane": modelling == "LAYERED",
        "belongs to a flat slab. Carry the floors on beams": kind in ("DROP", "STIFF"),
        "is a foundation. Put supports or springs under the columns": kind in ("MAT", "FOOTING"),
        "is a bare steel deck. Put it in as a load": record.word("DECKTYPE") == "UNFILLED",
    }
    for reason in filter(unfit.get, unfit):
        raise assign.fault(
            f"cannot be represented: its section {quoted(record.words[0])} of line {record.line} "
            f"{reason}."
        )
    file.check_unread_keys(record, keys.SHELL_PROPERTY)
    is_deck = record.word("PROPTYPE") == "DECK"
    if assign.word("MATERIALOVERWRITE", "NONE") != "NONE":
        material_data = properties.material_data(assign, "MATERIALOVERWRITE")
    else:
        material_data = properties.material_data(record, "CONCMATERIAL" if is_deck else "MATERIAL")
    if material_data.masonry and record.word("PROPTYPE") == "WALL":
        text = (
            "Masonry that is drawn as wall panels is a solid wall of its modulus, and is designed "
            "as concrete. For struts, put it in as line loads and set infill.pattern."
        )
        file.note("approximated", text, record.line)
    if is_deck or record.is_yes(record.first("ONEWAYLOADDIST", "ONEWAY")):
        text = "Slabs that span one way pass their load to the beams on all sides."
        file.note("approximated", text, record.line)
    if is_deck:
        return _deck(file, record, material_data)
    thickness = record.positive(record.first("SLABTHICKNESS", "WALLTHICKNESS", "TM")) * file.m
    bends = modelling != "MEMBRANE"
    if kind in ("RIBBED", "WAFFLE"):
        text = "A ribbed slab is a plain one of the same weight and mean bending stiffness."
        file.note("approximated", text, record.line)
        return _ribbed(record, material_data, thickness, bends, file.m)
    bent = record.non_negative("TB", thickness / file.m) * file.m
    return _Shell(material_data, thickness, thickness, bends, round(bent / thickness, 12) ** 3)


def _deck(file: EtabsFile, record: EtabsRecord, material_data: MaterialData) -> _Shell:
    def key(name: str) -> str:
        return record.first(f"DECK{name}", name, "RIBWIDTH" if "WIDTH" in name else name)

    topping = record.positive(key("SLABDEPTH")) * file.m
    top, bottom = (record.non_negative(key(f"RIBWIDTH{face}"), 0) for face in ("TOP", "BOTTOM"))
    width = (top + bottom) / 2
    ribs = record.non_negative(key("RIBDEPTH"), 0) * file.m
    solid = topping + (ribs * width / record.positive(key("RIBSPACING")) if ribs else 0)
    sheet = record.non_negative(record.first("DECKUNITWEIGHT", "WEIGHT"), 0) * file.kn / file.m**2
    density = material_data.material.weight_kn_m3
    return _Shell(material_data, topping, solid + (sheet / density if density else 0), bends=False)


def _ribbed(
    record: EtabsRecord, material_data: MaterialData, topping: float, bends: bool, m: float
) -> _Shell:
    stem = max(record.positive("OVERALLDEPTH") * m - topping, 0.0)
    top = record.positive("SLABRIBWIDTHTOP")
    width = (top + record.non_negative("SLABRIBWIDTHBOTTOM", top)) / 2
    one = min(width / record.positive(record.first("SLABRIBSPACING", "SLABRIBSPACING1")), 1.0)
    is_waffle = record.word("SLABTYPE") == "WAFFLE"
    two = min(width / record.positive("SLABRIBSPACING2"), 1.0) if is_waffle else 0.0

    def rigidity(share: float) -> float:
        rib = share * stem
        tee = rib * stem**2 + 3 * (topping + stem) ** 2 * topping * rib / (topping + rib)
        return 1 + tee / topping**3

    solid = topping + stem * (one + two - one * two)
    return _Shell(material_data, topping, solid, bends, (rigidity(one) + rigidity(two)) / 2)
