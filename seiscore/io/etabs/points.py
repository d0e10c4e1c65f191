"""Restraints, springs and diaphragms."""

import math
from collections import defaultdict

from seiscore.io.etabs import keys
from seiscore.io.etabs.areas import Areas
from seiscore.io.etabs.file import EtabsFile
from seiscore.io.etabs.records import EtabsRecord, Name, look_up
from seiscore.io.models.file_model import Support
from seiscore.io.text import quoted

FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
_UNFIT = {"LINKPROP": "a link or an isolator", "PANELZONE": "a flexible panel zone"}


def read_supports(file: EtabsFile, assigns: dict[Name, EtabsRecord]) -> list[Support]:
    springs = file.records.merged("POINTSPRING")
    supports = []
    for assign in assigns.values():
        for key in _UNFIT.keys() & assign.values.keys():
            raise assign.fault(f"has {_UNFIT[key]}, which cannot be represented. Remove it.", key)
        file.check_unread_keys(assign, keys.POINT_ASSIGN)
        held = assign.word("RESTRAINT").split()
        if unknown := [word for word in held if word not in FREEDOMS]:
            text = f"has the restraint {quoted(unknown[0])}. Use any of {' '.join(FREEDOMS)}."
            raise assign.fault(text, "RESTRAINT")
        stiffness = [0.0] * 6
        if assign.word("SPRINGPROP", "NONE") != "NONE":
            spring = look_up(springs, assign.values["SPRINGPROP"], "spring", assign, "SPRINGPROP")
            stiffness = _spring(file, spring)
        x, y, z, about_x, about_y, about_z = (
            math.inf if freedom in held else size
            for freedom, size in zip(FREEDOMS, stiffness, strict=True)
        )
        if held or any(stiffness):
            joint = file.joint(assign.words[0], file.storey_of(assign), assign)
            line = assign.line_of(assign.first("RESTRAINT", "SPRINGPROP"))
            supports.append(Support(line, joint, (x, y, z, about_x, about_y, about_z)))
    return supports


def _spring(file: EtabsFile, spring: EtabsRecord) -> list[float]:
    if "LINKPROP" in spring.values or "SOILPROFILE" in spring.values:
        raise spring.fault(
            "comes from a link or a soil profile, which cannot be represented. "
            "Give its six stiffnesses."
        )
    file.check_unread_keys(spring, keys.POINT_SPRING)
    if spring.word("NONLINEAROPTION", "NONE") not in ("NONE", "LINEAR"):
        text = "Springs act both ways and never yield, as in ETABS' own linear cases."
        file.note("approximated", text, spring.line_of("NONLINEAROPTION"))
    return [
        spring.non_negative(key, 0) * file.kn * (file.m if key[0] == "R" else 1 / file.m)
        for key in FREEDOMS
    ]


def rigid_levels(
    file: EtabsFile, points: dict[Name, EtabsRecord], areas: Areas
) -> tuple[float, ...]:
    """Return the levels at which a point or an area is on a rigid diaphragm."""
    defined = file.records.merged("DIAPHRAGM")
    found: dict[int, dict[Name, int]] = defaultdict(dict)
    for assign in (*points.values(), *(area.assign for area in areas.placed.values())):
        key = assign.first("DIAPH", "DIAPHRAGM")
        if assign.word(key, "NONE") not in ("NONE", "DISCONNECTED", "FROMSHELLOBJECT"):
            diaphragm = look_up(defined, assign.values[key], "diaphragm", assign, key)
            if diaphragm.word("TYPE", "RIGID") == "RIGID":
                found[file.storey_of(assign)].setdefault(diaphragm.name, assign.line_of(key))
            else:
                file.note("approximated", "Semi-rigid diaphragms are rigid.", diaphragm.line)
    for lines in found.values():
        if len(lines) > 1:
            text = "A storey's separate diaphragms move as one rigid floor."
            file.note("approximated", text, *lines.values())
    return tuple(file.storeys[storey][1] for storey in sorted(found) if storey)
