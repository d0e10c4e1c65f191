"""The section of each column and beam of a grid."""

from dataclasses import replace

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.model.grid.choices import ENDS, Choices, Pair, Sizes
from seiscore.model.topology import MOMENT_1, MemberList
from seiscore.pooled import Pooled, where
from seiscore.sections.shapes import Sections


def by_floor(values: Floats, floor: Ints) -> Pooled:
    return Pooled.of(values, floor).merged()


def concrete(sizes: Sizes, floor: Ints, size_1: Pooled, size_2: Pooled) -> Sections:
    """Return sections in the concrete of their floors."""
    straight = Pooled.alike(np.zeros(len(sizes.fck_mpa)), len(floor))
    fck, modulus = (by_floor(each, floor) for each in (sizes.fck_mpa, sizes.modulus))
    return Sections(size_1, size_2, straight, fck, modulus)


def column_sections(sizes: Sizes, columns: MemberList) -> tuple[MemberList, Sections]:
    """Return the columns and their sections, for a whole column on every post."""
    outer = {"corner": sizes.perimeter_column, "edge": sizes.perimeter_column}
    along_x, along_y = _by_role(columns, sizes.column, outer)
    columns = replace(columns, circular=np.full(len(columns), sizes.circular))
    columns, sections = _with_section_rules(
        sizes, columns, concrete(sizes, columns.floor, along_x, along_y)
    )
    factor = by_floor(sizes.column_factor, columns.floor)
    one, two = sections.size_1 * factor, sections.size_2 * factor
    if sizes.jacket is not None:
        added = by_floor(2 * sizes.jacket, columns.floor)
        one, two = one + added, two + added
    return columns, replace(sections, size_1=one, size_2=two)


def beam_sections(choices: Choices, spans: MemberList) -> tuple[MemberList, Sections]:
    sizes, secondary = choices.sizes, choices.secondary
    own = {"edge": sizes.perimeter_beam, "plinth": choices.plinth_beam}
    if secondary is not None:
        own["secondary"] = secondary.size
        spans.released[spans.role == "secondary", :, MOMENT_1] = secondary.hinged
    width, depth = _by_role(spans, sizes.beam, own)
    return _with_section_rules(sizes, spans, concrete(sizes, spans.floor, depth, width))


def _by_role(members: MemberList, usual: Pair, own: dict[str, Pair | None]) -> list[Pooled]:
    found = [by_floor(size, members.floor) for size in usual]
    for role, pair in own.items():
        for n, size in enumerate(pair or ()):
            found[n] = where(members.role == role, by_floor(size, members.floor), found[n])
    return found


def _with_section_rules(
    sizes: Sizes, members: MemberList, sections: Sections
) -> tuple[MemberList, Sections]:
    """Apply the rules of `building.sections`. A later rule wins over an earlier one."""
    kind = members.kind[0]
    for entry, rule in enumerate(sizes.rules, 1):
        if rule.members.kind != kind:
            continue
        chosen = rule.members.select_some(members, "building.sections", entry)
        changes = {"angle_deg": rule.angle_deg}
        if rule.size is not None:
            changes["size_1"], changes["size_2"] = rule.size[:: 1 if kind == "column" else -1]
            members.circular[chosen] = rule.circular
        if rule.hinged is not None:
            members.released[chosen, :, MOMENT_1:] = np.array(ENDS[rule.hinged])[:, None]
        changed = {
            name: where(chosen, value, getattr(sections, name))
            for name, value in changes.items()
            if value is not None
        }
        sections = replace(sections, **changed)
    return members, sections
