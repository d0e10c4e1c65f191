"""Sections of members, their cracking, and the thickness of plates."""

import math

from seiscore.io.models.file_model import Modifiers
from seiscore.io.models.shapes import gross_section
from seiscore.io.staad.lists import listed
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.staad.state import ParseState
from seiscore.io.text import quoted

NO_SHEAR_FROM = 1e9  # a shear area this many times the section's own does not deform
# The factor that each keyword sets, as a section's value and as a reduction.
FACTORS = {"AX": "area", "IZ": "inertia_1", "IY": "inertia_2", "IX": "torsion"}
_POWERS = {"YD": 1, "ZD": 1, "YB": 1, "ZB": 1, "AX": 2, "AY": 2, "AZ": 2, "IX": 4, "IY": 4, "IZ": 4}
_SHAPES = spellings("PRISMATIC TABLE UPTABLE TAPERED ASSIGN", PR="PRISMATIC", TA="TABLE")
_WORDS = spellings("THICKNESS REDUCTION", TH="THICKNESS")


def read_section(state: ParseState, record: StaadRecord) -> None:
    members = listed(state, record, "members")
    start = record.at
    if not (shape := record.take(_SHAPES)):
        raise record.expected("PRISMATIC")
    state.sections.update(dict.fromkeys(members, record))
    if shape != "PRISMATIC" or record.next.startswith(("ROU", "HEX", "OCT", "DOD", "SQU")):
        record.at = start  # refused only if no later line replaces it
        return
    sizes = state.sizes[record] = {}
    while record.next in _POWERS:
        name = record.word()
        if (value := record.number(name)) < 0:
            raise record.fault(f"{name} is {value:g}. It cannot be negative.")
        if value:
            sizes[name] = value * state.unit(record, _POWERS[name])
    if record.next or not {"YD", "AX"} & sizes.keys():
        raise record.expected("YD and ZD, or AX, IX, IY and IZ, each with a size above zero")


def gross(depth: float, width: float, circular: bool) -> dict[str, float]:
    """Return our values for a plain section, by STAAD's keywords."""
    return dict(zip((*FACTORS, "AY"), gross_section(depth, width, circular), strict=True))


def shape_of(
    state: ParseState, record: StaadRecord, members: list[int]
) -> tuple[float, float, bool, Modifiers]:
    """Return the depth, the width, whether it is a circle, and the factors to its true values."""
    if record not in state.sizes:
        raise record.fault(
            f"member {members[0]} has the section {quoted(record.rest())}, and steel, tabled and "
            "tapered sections cannot be represented. Give it a concrete one: PRIS YD 0.45 ZD 0.3."
        )
    given = state.sizes[record]
    depth, width = given.get("YD", 0.0), given.get("ZD", 0.0)
    circular, own, note = bool(depth) and not width, {}, ""
    if not depth:
        depth = math.sqrt(12 * given["IZ"] / given["AX"] if "IZ" in given else given["AX"])
        width, own = given["AX"] / depth, {"AY": math.inf}
        if all(member in state.marked["TRUSS"] for member in members):
            depth = width = math.sqrt(given["AX"])
        elif {"IY", "IZ"} & given.keys():
            note = "A section with no YD is taken as a rectangle of its area and inertias."
        else:
            raise record.fault("this section has only an area. Give YD and ZD, or IY and IZ.")
    elif "ZB" in given or "YB" in given:
        width, own = _flanged(record, depth, width, given.get("YB"), given.get("ZB"))
        note = (
            "A tee or trapezoid keeps its stiffness and weight, but its strength is that of a "
            "rectangle as wide as its web, or its mean width."
        )
    if note:
        state.remark("approximated", note, record.line, members)
    if not 1e-6 < depth < 1e3 or not (circular or 1e-6 < width < 1e3):
        raise record.fault(f"this section is {depth:g} m by {width:g} m. Check the UNIT above.")
    if not math.isclose(given.get("AY", 0), given.get("AZ", 0), rel_tol=1e-3):
        text = "A section has one shear area here: AY, or else AZ."
        state.remark("approximated", text, record.line, members)
    width = width or depth
    plain = gross(depth, width, circular)
    true = plain | own | ({"AY": given["AZ"]} if "AZ" in given else {}) | given
    ratio = {name: _ratio(true[name], plain[name]) for name in plain}
    shear = ratio["AY"] if state.shear_deformation and ratio["AY"] < NO_SHEAR_FROM else math.inf
    factors = {factor: ratio[name] for name, factor in FACTORS.items()}
    return depth, width, circular, Modifiers(**factors, shear_area=shear, weight=ratio["AX"])


def _ratio(true: float, plain: float) -> float:
    return 1.0 if math.isclose(true, plain, rel_tol=1e-11) else true / plain


def _flanged(
    record: StaadRecord, depth: float, top: float, stem: float | None, bottom: float | None
) -> tuple[float, dict[str, float]]:
    """Return the width that stands for a tee or trapezoid, and its own values."""
    if not top or not bottom or (stem or 0) >= depth:
        raise record.fault("a tee needs YD, ZD, ZB and a YB less than YD; a trapezoid has no YB.")
    if stem is None:
        both = top + bottom
        about_z = depth**3 * (both**2 + 2 * top * bottom) / (36 * both)
        return both / 2, {"IZ": about_z, "IY": depth * both * (top**2 + bottom**2) / 48}
    flange, web = gross(depth - stem, top, False), gross(stem, bottom, False)
    own = {name: flange[name] + web[name] for name in FACTORS}
    own["IZ"] += flange["AX"] * web["AX"] / own["AX"] * (depth / 2) ** 2
    return bottom, own


def read_cracking(state: ParseState, record: StaadRecord) -> None:
    members = listed(state, record, "members")
    record.take(_WORDS)
    factors = {}
    while record.next[:1] == "R" and (name := record.next[1:]) in FACTORS:
        read = record.number if name == "IX" else record.positive  # torsion may be left out
        if (factor := read(record.word())) < 0:
            raise record.fault(f"RIX is {factor:g}. It cannot be negative.")
        factors[FACTORS[name]] = factor
    if record.next or not factors:
        raise record.expected("RAX, RIX, RIY or RIZ, each with a factor")
    for member in members:
        state.cracked[member] = state.cracked.get(member, {}) | factors


def read_thickness(state: ParseState, record: StaadRecord, kind: str = "plates") -> None:
    plates = listed(state, record, kind)
    if record.take(_WORDS) != "THICKNESS":
        raise record.expected("THICKNESS")
    corners = [record.positive("the thickness")]
    while record.next:
        corners.append(record.positive("the thickness"))
    if len(set(corners)) > 1:
        state.remark("approximated", "A tapering plate has its mean thickness.", record.line)
    thickness = sum(corners) / len(corners) * state.unit(record)
    state.thicknesses.update(dict.fromkeys(plates, thickness))
