"""The members and plates of a file that has been read to its end."""

import math
from collections import defaultdict
from dataclasses import replace

from seiscore.errors import InputError
from seiscore.io.models.file_model import Member, Modifiers, Plate, Release, Section
from seiscore.io.staad.axes import is_upright, span_of
from seiscore.io.staad.materials import Materials
from seiscore.io.staad.records import StaadRecord
from seiscore.io.staad.sections import gross, shape_of
from seiscore.io.staad.state import ParseState

ROLE_GROUPS = {"infill": "_INFILL_STRUTS", "brace": "_STEEL_BRACES"}
_AS_GOOD_AS_FREE = 0.95


def left_out(state: ParseState) -> set[int]:
    """Return the members and plates that are deleted, or INACTIVE in every analysis."""
    analyses = state.analyses or [state.marked["INACTIVE"]]
    never = set.intersection(*map(set, analyses))
    for inactive in analyses:
        for member, line in inactive.items():
            members = [member] if member in state.members else []
            if member in never:
                state.remark("left out", "What is INACTIVE is left out.", line, members)
            else:
                text = "What is INACTIVE in only some analyses is kept."
                state.remark("approximated", text, line, members)
    return never | state.marked["DELETE"].keys()


def members_of(
    state: ParseState, numbers: list[int], joints: dict[int, int], materials: Materials
) -> tuple[Member, ...]:
    sharing: defaultdict[StaadRecord, list[int]] = defaultdict(list)
    for number in numbers:
        if number not in state.sections:
            raise InputError(
                f"line {state.members[number][0]}: member {number} has no section. "
                "Give it one under MEMBER PROPERTY."
            )
        sharing[state.sections[number]].append(number)
    shapes = {record: shape_of(state, record, each) for record, each in sharing.items()}
    sections: dict[tuple[StaadRecord, int], Section] = {}
    found = {}
    for number in numbers:
        (line, (start, end)), record = state.members[number], state.sections[number]
        depth, width, circular, factors = shapes[record]
        material = materials.of(number)
        if (key := (record, id(material))) not in sections:
            name = f"{depth * 1e3:.4g} {'round' if circular else f'x {width * 1e3:.4g}'}"
            sections[key] = Section(name, record.line, depth, width, material, circular)
        span, angle = span_of(state, number), state.betas.get(number, 0.0)
        if angle and span[2] < 0 and is_upright(span):
            angle = -angle  # BETA turns about the member's own axis
        if number in state.cracked:
            factors = _times(factors, state.cracked[number])
        truss = number in state.marked["TRUSS"]
        ends = (joints[start], joints[end])
        member = Member(str(number), line, ends, sections[key], angle, factors, axial_only=truss)
        if number in state.offsets:
            member = _offset(state, number, member, math.hypot(*span))
        if number in state.releases and not truss:
            member = _released(state, number, member, math.hypot(*span))
        found[number] = member
    _share_one_way(state, found)
    for role in ("infill", "brace"):
        for number in found.keys() & state.groups.get(ROLE_GROUPS[role], []):
            found[number] = replace(found[number], role=role)
    return tuple(found.values())


def _times(factors: Modifiers, more: dict[str, float]) -> Modifiers:
    return replace(factors, **{name: getattr(factors, name) * by for name, by in more.items()})


def _offset(state: ParseState, number: int, member: Member, length: float) -> Member:
    """Return the member with its rigid ends. STAAD weighs it between its offsets only."""
    start, end = state.offsets[number]
    if start + end >= length:
        raise InputError(
            f"line {state.marked['OFFSET'][number]}: the offsets of member {number} add up to "
            f"{start + end:g} m, and it is only {length:g} m long."
        )
    factors = _times(member.factors, {"weight": 1 - (start + end) / length})
    return replace(member, rigid_ends=(start, end), factors=factors)


def _released(state: ParseState, number: int, member: Member, length: float) -> Member:
    """Return the member released. A partial release is a factor of equal stiffness in sway."""
    section, factors = member.section, member.factors
    length -= sum(member.rigid_ends)
    free: list[list[bool]] = []
    for letter, factor, key in zip(
        "XYZ" if state.z_up else "XZY",
        ("torsion", "inertia_1", "inertia_2"),
        ("IX", "IZ", "IY"),
        strict=True,
    ):
        shares = []
        for given in state.releases[number]:
            line, share = given.get(f"MP{letter}", (0, 0.0))
            if f"KM{letter}" in given:
                line, spring = given[f"KM{letter}"]
                material = section.material
                own = material.shear_modulus if key == "IX" else 4 * material.modulus
                own *= gross(section.size_1, section.size_2, section.circular)[key] / length
                share = 1 / (1 + spring / (own * getattr(factors, factor)))
            if 0 < share < 1:
                text = (
                    f"A partial release of {100 * _AS_GOOD_AS_FREE:g} % or more is a full one. "
                    "Any other softens the whole member, to the same stiffness in sway."
                )
                state.remark("approximated", text, line, [number])
            shares.append(share)
        free.append([share >= _AS_GOOD_AS_FREE for share in shares])
        if any(0 < share < _AS_GOOD_AS_FREE for share in shares):
            factors = _times(factors, {factor: _softening(shares, twists=key == "IX")})
    start: Release = (free[0][0], free[1][0], free[2][0])
    end: Release = (free[0][1], free[1][1], free[2][1])
    return replace(member, released=(start, end), factors=factors)


def _softening(shares: list[float], twists: bool) -> float:
    """Return the factor for end springs that take these shares of 4 E I / L, or of G J / L."""
    soft = [share / (1 - share) for share in shares if share < _AS_GOOD_AS_FREE]
    if twists:
        return 1 / (1 + sum(soft))
    if len(soft) == 1:
        return 1 / (1 + 0.75 * soft[0])
    one, two = (2 + 1.5 * each for each in soft)  # end flexibilities over L / (6 E I)
    return (one + two + 2) / (one * two - 1) / 2


def _share_one_way(state: ParseState, members: dict[int, Member]) -> None:
    """Halve opposed TENSION or COMPRESSION diagonals, of which half work at a time."""
    planes: defaultdict[tuple[float, ...], dict[int, bool]] = defaultdict(dict)
    for number in state.marked["ONE WAY"].keys() & members.keys():
        start, end = sorted(
            (state.joints[joint][1] for joint in state.members[number][1]),
            key=lambda at: (round(at[0], 2), round(at[1], 2)),
        )
        turn = math.atan2(end[1] - start[1], end[0] - start[0])
        aside = start[1] * math.cos(turn) - start[0] * math.sin(turn)
        plane = tuple(round(each, 2) for each in (turn, aside, *sorted((start[2], end[2]))))
        planes[plane][number] = end[2] > start[2]
    for rising in planes.values():
        opposed = len(set(rising.values())) == 2
        text = "TENSION or COMPRESSION members take both here, " + (
            "so those that oppose one another have half their area each."
            if opposed
            else "as if the force came from the side on which they work."
        )
        for number in rising:
            state.remark("approximated", text, state.marked["ONE WAY"][number], [number])
            if opposed:
                halved = _times(members[number].factors, {"area": 0.5})
                members[number] = replace(members[number], factors=halved)


def plates_of(state: ParseState, joints: dict[int, int], materials: Materials) -> tuple[Plate, ...]:
    found = []
    for number, (line, corners) in state.plates.items():
        name = str(number) if number > 0 else f"surface {-number}"
        if number not in state.thicknesses:
            raise InputError(
                f"line {line}: plate {name} has no thickness. Give it one under ELEMENT PROPERTY."
            )
        material = None if number in state.marked["IGNORE"] else materials.of(number)
        places = tuple(joints[joint] for joint in dict.fromkeys(corners))
        if len(places) < 3:
            raise InputError(f"line {line}: plate {name} needs three different joints.")
        bends = number not in state.marked["MEMBRANE"]
        thickness = state.thicknesses[number] if material else 0.0
        found.append(Plate(name, line, places, thickness, material, bends))
    return tuple(found)
