"""Columns, beams and braces."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from seiscore.io.etabs import keys
from seiscore.io.etabs.file import EtabsFile
from seiscore.io.etabs.properties import FrameSection, Properties
from seiscore.io.etabs.records import EtabsRecord, Name, look_up
from seiscore.io.models.file_model import Member, Modifiers, Release, Section, Xyz
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.text import quoted

_ASSIGNED = tuple(f"PROPMOD{end}" for end in ("A", "A2", "A3", "T", "I22", "I33", "M", "W"))
_LIMITS = ("LIMITTENSION", "LIMITCOMPRESSION")
_RELEASES = {f"{force}{end}" for force in ("T", "M3", "M2") for end in "IJ"}
_PINNED = {"M2I", "M3I", "M2J", "M3J"}
_CENTRED = (5, 10, 11)  # the cardinal points at the middle, the centroid and the shear centre
_UPRIGHT = 1e-3  # ETABS takes a member as vertical up to this sine


@dataclass(frozen=True, slots=True)
class LineObject:
    """What a load needs to know of a line. One with no section has no `member`."""

    ends: tuple[int, int]
    length: float
    member: int | None


@dataclass
class Lines:
    """The line objects. `mass_kn_m` is the weight of a member's mass, beside its own weight."""

    placed: dict[Name, LineObject] = field(default_factory=dict)
    assigns: dict[Name, EtabsRecord] = field(default_factory=dict)
    members: list[Member] = field(default_factory=list)
    lengths: list[float] = field(default_factory=list)
    weight_kn_m: list[float] = field(default_factory=list)
    mass_kn_m: list[float] = field(default_factory=list)


def read_lines(file: EtabsFile, properties: Properties) -> Lines:
    plan_objects = file.plan_objects("LINE", 5)
    lines = Lines(assigns=file.records.merged("LINEASSIGN"))
    built: list[tuple[EtabsRecord, FrameSection]] = []
    for name, assign in lines.assigns.items():
        plan_object = look_up(plan_objects, name[0], "line", assign)
        _, _, first, second, storeys, *_ = plan_object.words
        ends = (
            file.joint(first, file.below(assign, plan_object, storeys), plan_object),
            file.joint(second, file.storey_of(assign), plan_object),
        )
        if "LINKPROP" in assign.values:
            raise assign.fault("is a link, which cannot be represented. Remove it.", "LINKPROP")
        file.check_unread_keys(assign, keys.LINE_ASSIGN)
        length = math.dist(*(file.joints[end].at for end in ends))
        exists = assign.word("SECTION", "NONE") != "NONE"
        lines.placed[name] = LineObject(ends, length, len(built) if exists else None)
        if exists:
            if ends[0] == ends[1]:
                raise assign.fault(
                    f"has both ends at one place (line {plan_object.line}). Remove it."
                )
            refuse_beyond("members", len(built) + 1, assign.line)
            built.append((assign, properties.frame_section(assign)))
            lines.members.append(_member(file, *built[-1], ends))
            lines.lengths.append(length)
    for curve in file.records.each("LINECURVEDATA"):
        raise curve.fault("is curved, which cannot be represented. Draw it in straight pieces.")
    _weigh(file, lines, built)
    return lines


def _modifiers(assign: EtabsRecord, frame_section: FrameSection) -> Sequence[float]:
    """Return the assign's modifiers times the section's, in the order of `_ASSIGNED`."""
    if assign.values.keys().isdisjoint(_ASSIGNED):
        return frame_section.modifiers
    return [
        own * assign.non_negative(key, 1.0)
        for own, key in zip(frame_section.modifiers, _ASSIGNED, strict=True)
    ]


def _is_upright(start: Xyz, end: Xyz) -> bool:
    return math.dist(start[:2], end[:2]) <= _UPRIGHT * math.dist(start, end)


def _member(
    file: EtabsFile, assign: EtabsRecord, frame_section: FrameSection, ends: tuple[int, int]
) -> Member:
    start, end = (file.joints[joint].at for joint in ends)
    upright, level = _is_upright(start, end), math.isclose(start[2], end[2], abs_tol=1e-6)
    released = _released(assign)
    axial_only = not (upright or level) and all(all(at[1:]) for at in released)
    section, shape = frame_section.section, frame_section.shape
    if section.material.steel and not axial_only:
        raise assign.fault(
            f"has the steel section {quoted(section.name)} of line {section.line}. Only a "
            "pin-ended brace can be of steel. Put other steelwork in as loads."
        )
    if frame_section.flanged:
        if not level:
            raise assign.fault(
                f"has the flanged section {quoted(section.name)} of line {section.line}, which "
                "only a beam can have. Use a rectangle or a circle."
            )
        text = "Flanged beams have their whole stiffness and weight, and the strength of the web."
        file.note("approximated", text, section.line, member=assign)
    area, shear, cross_shear, torsion, minor, major, _, _ = _modifiers(assign, frame_section)
    if shear != cross_shear and not level:
        text = "Members with two shear-area modifiers take that of axis 2 both ways."
        file.note("approximated", text, assign.line, member=assign)
    factors = Modifiers(
        shape.area * area,
        shape.inertia_1 * major,
        shape.inertia_2 * minor,
        shape.torsion * torsion,
        shape.shear_area * shear if shear else math.inf,
    )
    _remark_on_placing(file, assign, upright)
    # ETABS turns a section about the member's own axis, which may point down.
    angle = assign.number("ANG", 0) * (-1 if upright and end[2] < start[2] else 1)
    zone, offsets = assign.non_negative("RIGIDZONE", 0), _given_offsets(file, assign)
    if zone > 1:
        raise assign.fault(f"has RIGIDZONE {zone:g}. Give from 0 to 1.", "RIGIDZONE")
    if zone and upright and not offsets:
        text = "A column's rigid zones are half a beam's depth at each end. ETABS puts all on top."
        file.note("approximated", text, assign.line_of("RIGIDZONE"), member=assign)
    own = axial_only and file.written_here
    return Member(
        " at ".join(assign.words),
        assign.line,
        ends,
        section,
        angle,
        factors,
        released,
        axial_only,
        rigid_ends=(zone * offsets[0], zone * offsets[1]) if offsets else (0.0, 0.0),
        rigid_zone=0.0 if offsets else zone,
        role="infill" if own and frame_section.material_data.masonry else "brace" if own else "",
    )


def _given_offsets(file: EtabsFile, assign: EtabsRecord) -> tuple[float, float] | None:
    if "LENGTHOFFI" not in assign.values and "LENGTHOFFJ" not in assign.values:
        return None
    return assign.non_negative("LENGTHOFFI", 0) * file.m, assign.non_negative(
        "LENGTHOFFJ", 0
    ) * file.m


def _released(assign: EtabsRecord) -> tuple[Release, Release]:
    words = set(assign.word("RELEASE").split())
    if "PINNED" in words:
        words = words - {"PINNED"} | _PINNED
    if unknown := words - _RELEASES:
        raise assign.fault(
            f"has the release {quoted(' '.join(sorted(unknown)))}, which cannot be represented. "
            "Release only moments and torsion.",
            "RELEASE",
        )
    return (
        ("TI" in words, "M3I" in words, "M2I" in words),
        ("TJ" in words, "M3J" in words, "M2J" in words),
    )


def _remark_on_placing(file: EtabsFile, assign: EtabsRecord, upright: bool) -> None:
    if assign.number("CARDINALPT", 10) not in _CENTRED:
        kind = "Columns" if upright else "Beams"
        text = f"{kind} that are drawn by a face or corner (CARDINALPT) lie on their joints' line."
        if assign.is_yes("TRANSFORMSTIFF"):
            text += " ETABS stiffens them for the offset, and here they are not stiffened."
        file.note("approximated", text, assign.line_of("CARDINALPT"), member=assign)
    if any(assign.number(key) for key in assign.values if key in keys.JOINT_OFFSETS):
        text = "Members that are offset from their joints lie on their joints' line."
        file.note("approximated", text, assign.line, member=assign)
    if any(key in assign.values for key in _LIMITS):
        text = "Limits of tension and compression do not act, as in ETABS' own linear cases."
        file.note("left out", text, assign.line, member=assign)


def _weigh(file: EtabsFile, lines: Lines, built: list[tuple[EtabsRecord, FrameSection]]) -> None:
    """Set the weights. ETABS weighs a beam between the columns' faces, and all else whole."""
    at = [joint.at for joint in file.joints]
    heads: dict[int, Member] = {}
    for member in lines.members:
        first, second = member.ends
        if _is_upright(at[first], at[second]):
            heads[second if at[second][2] > at[first][2] else first] = member
    for place, (assign, frame_section) in enumerate(built):
        member = lines.members[place]
        start, end = (at[joint] for joint in member.ends)
        option = assign.word("SELFWEIGHTOPTION", "AUTO")
        is_beam = math.isclose(start[2], end[2], abs_tol=1e-6)
        share = 1.0
        if option == "CLEAR LENGTH" or (is_beam and option != "FULL LENGTH"):
            heading = math.atan2(end[1] - start[1], end[0] - start[0])
            under = [heads[joint] for joint in member.ends if is_beam and joint in heads]
            offsets = _given_offsets(file, assign) or [
                _half_width(column.section, heading - math.radians(column.angle_deg))
                for column in under
            ]
            share = max(1 - sum(offsets) / lines.lengths[place], 0.0)
        *_, mass, weight = _modifiers(assign, frame_section)
        section = member.section
        share *= frame_section.shape.weight
        volume = share * section.area
        lines.weight_kn_m.append(volume * weight * section.material.weight_kn_m3)
        lines.mass_kn_m.append(volume * mass * frame_section.material_data.mass_kn_m3)
        if share * weight != 1:
            factors = replace(member.factors, weight=share * weight)
            lines.members[place] = replace(member, factors=factors)


def _half_width(section: Section, turn: float) -> float:
    """Return the distance from a column's centre to its face, at `turn` to its axis 1."""
    if section.circular:
        return section.size_1 / 2
    return 0.5 / max(abs(math.cos(turn)) / section.size_1, abs(math.sin(turn)) / section.size_2)
