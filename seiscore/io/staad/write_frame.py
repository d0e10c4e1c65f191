"""The joints, members, plates and supports of a model, as STAAD's commands."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from seiscore.io.models.comments import cracking_comment
from seiscore.io.models.file_model import FileMaterial, JointLoad, Member, Plate, Support
from seiscore.io.staad.axes import is_upright
from seiscore.io.staad.restraints import DEGREES_IN_A_RADIAN, SAME_LEVEL_M
from seiscore.io.staad.sections import FACTORS, NO_SHEAR_FROM, gross
from seiscore.io.staad.write_lines import (
    comment,
    grouped,
    in_staad_axes,
    number,
    packed,
    pairs,
    with_list,
)
from seiscore.io.staad.write_plates import NumberedModel

# Our freedoms in order, and so STAAD's Z before its Y.
_FREEDOMS = ("FX", "FZ", "FY", "MX", "MZ", "MY")
_IDLE = FileMaterial("CONCRETE", 0, 2.5e7, 2.5e7 / 2.4, 0.0)  # of a plate that only carries load


def geometry_lines(file: NumberedModel) -> Iterator[str]:
    model = file.model
    yield "JOINT COORDINATES"
    yield from packed(f"{n} {in_staad_axes(*joint.at)}" for n, joint in enumerate(model.joints, 1))
    yield "MEMBER INCIDENCES"
    yield from packed(f"{n} {m.ends[0] + 1} {m.ends[1] + 1}" for n, m in file.members)
    if file.pieces:
        yield "ELEMENT INCIDENCES SHELL"
        yield from packed(
            f"{n} {' '.join(str(joint + 1) for joint in piece.corners)}" for n, piece in file.pieces
        )


def property_lines(file: NumberedModel) -> Iterator[str]:
    members, pieces = file.members, file.pieces
    made_of = {n: _member_material(file, member) for n, member in members}
    made_of |= {n: _plate_material(file, piece) for n, piece in pieces}
    names = _names(made_of)
    thickness = ((n, f"THICKNESS {number(piece.thickness or 0.001)}") for n, piece in pieces)
    yield from grouped("ELEMENT PROPERTY", thickness)
    factors = {names[made_of[n]]: _plate_factor(file, piece) for n, piece in pieces}
    if cracked := [cracking_comment(name, by) for name, by in factors.items() if by != 1]:
        yield "* The moduli of these plates' materials have the factor for cracking in them."
        yield from (f"* {line}" for line in cracked)
    if any(any(member.rigid_ends) for _, member in members):
        yield from comment("STAAD weighs no rigid end, so the densities are raised to make up.")
    yield "DEFINE MATERIAL START"
    for material, name in names.items():
        yield from _material_lines(material, name)
    yield "END DEFINE MATERIAL"
    yield from grouped("MEMBER PROPERTY", ((n, _section(file, member)) for n, member in members))
    yield "CONSTANTS"
    yield from grouped("", ((n, _beta(file, member)) for n, member in members), True)
    yield from grouped("", ((n, f"MATERIAL {names[m]} MEMB") for n, m in made_of.items()), True)
    yield from grouped("MEMBER CRACKED", ((n, _cracking(member)) for n, member in members))
    ends = [(n, member, end) for end in (0, 1) for n, member in members]
    yield from grouped("MEMBER RELEASE", ((n, _release(member, end)) for n, member, end in ends))
    yield from grouped("MEMBER OFFSET", ((n, _offset(member, end)) for n, member, end in ends))
    for heading, numbers in (
        ("MEMBER TRUSS", [n for n, member in members if member.axial_only]),
        ("ELEMENT PLANE STRESS", [n for n, piece in pieces if not _bends(piece)]),
    ):
        if numbers:
            yield from (heading, *with_list(numbers))
    idle = (n for n, piece in pieces if piece.material is None)
    yield from with_list(idle, before="IGNORE STIFFNESS ELEMENT")


def _scaled(material: FileMaterial, stiffness: float, weight: float) -> FileMaterial:
    """Return the material scaled and rounded, so that members alike but for noise share one."""
    modulus, shear_modulus, weight_kn_m3 = (
        float(number(value))
        for value in (
            material.modulus * stiffness,
            material.shear_modulus * stiffness,
            material.weight_kn_m3 * weight,
        )
    )
    return replace(
        material, line=0, modulus=modulus, shear_modulus=shear_modulus, weight_kn_m3=weight_kn_m3
    )


def _member_material(file: NumberedModel, member: Member) -> FileMaterial:
    """Return a material whose density makes up for STAAD weighing AX between the offsets."""
    clear = 1 - sum(member.rigid_ends) / math.hypot(*file.span(member))
    weight = member.factors.weight / max(member.factors.area, 1.0) / clear
    return _scaled(member.section.material, 1.0, weight)


def _bends(plate: Plate) -> bool:
    return plate.bends and plate.bending_factor > 0


def _plate_material(file: NumberedModel, plate: Plate) -> FileMaterial:
    return _scaled(plate.material or _IDLE, _plate_factor(file, plate), plate.weight_factor)


def _plate_factor(file: NumberedModel, plate: Plate) -> float:
    """Return the factor for a plate's moduli: a slab's in bending, or a wall's in its plane."""
    levels = [file.model.joints[joint].at[2] for joint in plate.corners]
    slab = max(levels) - min(levels) <= SAME_LEVEL_M
    return (plate.bending_factor if slab and _bends(plate) else plate.in_plane_factor) or 1.0


def _names(made_of: dict[int, FileMaterial]) -> dict[FileMaterial, str]:
    """Return a one-word name for each material, which is no keyword of STAAD's."""
    names: dict[FileMaterial, str] = {}
    taken: set[str] = set()
    for material in dict.fromkeys(made_of.values()):
        name = "_".join(re.findall("[A-Z0-9]+", material.name.upper()))[:14]
        if not re.fullmatch(r"[A-Z]{1,2}[0-9]+|M_.*|CONCRETE|STEEL", name):
            name = f"M_{name}"
        names[material] = name if name not in taken else f"{name}__{len(names) + 1}"
        taken.add(name)
    return names


def _material_lines(material: FileMaterial, name: str) -> Iterator[str]:
    yield f"ISOTROPIC {name}"
    yield f"E {number(material.modulus)}"
    poisson = material.modulus / (2 * material.shear_modulus) - 1
    yield f"POISSON {min(max(poisson, 0.01), 0.499):.12g}"
    yield f"DENSITY {number(material.weight_kn_m3)}"
    yield f"G {number(material.shear_modulus)}"
    yield f"TYPE {'STEEL' if material.steel else 'CONCRETE'}"
    if material.fck_mpa:
        yield f"STRENGTH FCU {number(1000 * material.fck_mpa)}"


def _section(file: NumberedModel, member: Member) -> str:
    """Return the PRIS data, with shear areas and IX, as STAAD's own rules are not quite ours."""
    section, factors = member.section, member.factors
    plain = gross(section.size_1, section.size_2, section.circular)
    values = {key: plain[key] * max(getattr(factors, name), 1.0) for key, name in FACTORS.items()}
    values = {key: value for key, value in values.items() if value > plain[key] or key == "IX"}
    if file.deforms_in_shear and not member.axial_only:
        values |= dict.fromkeys(
            ("AY", "AZ"), plain["AY"] * min(factors.shear_area, 2 * NO_SHEAR_FROM)
        )
    sizes = {"YD": section.size_1} | ({} if section.circular else {"ZD": section.size_2})
    return f"PRIS {pairs(values | sizes)}"


def _cracking(member: Member) -> str:
    factors = {f"R{key}": getattr(member.factors, name) for key, name in sorted(FACTORS.items())}
    reduced = {key: max(factor, 1e-12) for key, factor in factors.items() if factor < 1}
    return f"REDUCTION {pairs(reduced)}" if reduced else ""


def _beta(file: NumberedModel, member: Member) -> str:
    span = file.span(member)
    sense = -1 if span[2] < 0 and is_upright(span) else 1
    return f"BETA {number(sense * member.angle_deg)} MEMB" if member.angle_deg else ""


def _release(member: Member, end: int) -> str:
    twist, in_depth, in_width = member.released[end]
    free = [
        name for name, is_free in (("MX", twist), ("MY", in_width), ("MZ", in_depth)) if is_free
    ]
    return " ".join([("START", "END")[end], *free]) if free and not member.axial_only else ""


def _offset(member: Member, end: int) -> str:
    length = member.rigid_ends[end]
    return f"{('START LOCAL ', 'END LOCAL -')[end]}{number(length)} 0 0" if length else ""


def restraint_lines(file: NumberedModel) -> Iterator[str]:
    model = file.model
    yield from grouped("SUPPORTS", ((each.joint + 1, _support(each)) for each in model.supports))
    supported = {support.joint for support in model.supports}
    loads = model.weights.loads if model.weights else ()
    centres = {load.joint for load in loads if isinstance(load, JointLoad) and load.polar_kn_m2}
    for level in model.diaphragms:
        floor = [
            place
            for place, joint in enumerate(model.joints)
            if abs(joint.at[2] - level) <= SAME_LEVEL_M and place not in supported
        ]
        if floor:
            master = next((place for place in floor if place in centres), floor[0])
            slaves = (place + 1 for place in floor if place != master)
            yield from with_list(slaves, before=f"SLAVE ZX MASTER {master + 1} JOINT")


def _support(support: Support) -> str:
    given = sorted(zip(_FREEDOMS, support.stiffness, strict=True))
    free = [name for name, stiffness in given if not stiffness]
    springs = {
        f"K{name}": stiffness / (DEGREES_IN_A_RADIAN if name[0] == "M" else 1)
        for name, stiffness in given
        if 0 < stiffness < math.inf
    }
    if not springs and free in ([], ["MX", "MY", "MZ"]):
        return "PINNED" if free else "FIXED"
    return " ".join(["FIXED BUT", *free, pairs(springs)]).strip()
