"""What a column of a storey table holds, judged from its heading."""

import re
from difflib import get_close_matches

from seiscore.io.units import Heading

# What each role measures. Stiffness without a direction serves both.
MEASURES = {
    "height": "length",
    "elevation": "length",
    "weight": "weight",
    "stiffness": "stiffness",
    "stiffness_y": "stiffness",
}
ROLES = ("storey", *MEASURES, "skip")

_STOREY = r"stor(?:e?ys?|ies)|floors?|levels?|lvl"
_LABEL = re.compile(rf"(?:{_STOREY})(?: ?(?:no|number|name|id|label|level|i))?|name|label")
_ELEVATION = re.compile(
    r"\belev|^(z|rl|el)$|\b(height|ht|hi?|level)\b.*\b(above|from)\b|\b(cum\w*|total) (height|ht)"
)
_HEIGHT = re.compile(r"heights?\b|\b(ht|hgt)\b|^(stor\w+ )?hi?$|floor to floor")
_WEIGHT = re.compile(r"weights?\b|\bwt\b|mass(es)?[xy]?\b|^(wi?|mi?)$|^(seismic|floor) load$")
_LOAD = re.compile(r"(?<!lateral )(?<!wind )\bloads?\b|\b[dl]l\b")
_STIFFNESS = re.compile(r"stiff|^k ?[ixy]?$")
# Columns that stand beside ours in exported tables, and are something else.
_OTHER = re.compile(
    r"\b(cum\w*|cent(re|er)|moment|inertia|mmi|ratio|unit|rotation\w*|torsion\w*|vertical|u?z|rz"
    r"|splice|clear|percent\w*|[xy]h)\b"
)
_PART = re.compile(
    r"\b(walls?|columns?|beams?|slabs?|infills?|finish\w*|parapets?|partitions?|dead|live|imposed"
    r"|self|s?[dl]l)\b"
)
_WHOLE = re.compile(r"\b(incl\w*|with)\b|\b(dl|dead)\b.*(?<![a-z])(ll|il|live|imposed)\b")
_TOTAL = re.compile(r"(grand )?(total|sum)( loads?)?|(total )?(dl|dead) (\d+ )*(ll|live)")
_MASS_ALONG = re.compile(r"u[xy]")
_PRODUCT = re.compile(r"\bwi? ?(x )?hi?\d?\b")
_Y = re.compile(r"\b(k|u|stiff|stiffness)?y\b")
_WORDS = ("height", "weight", "elevation", "stiffness")


def roles_of(headings: list[Heading]) -> list[str]:
    """Return each column's role.

    ETABS heads masses UX and UY. Without a unit, they count only if no other column has a role.
    """
    roles = [role_of(heading) for heading in headings]
    if MEASURES.keys() & roles:
        return roles
    return [
        "weight" if _MASS_ALONG.fullmatch(heading.name) and not heading.unit else role
        for heading, role in zip(headings, roles, strict=True)
    ]


def role_of(heading: Heading) -> str:
    """Return the one of `ROLES` that a heading names."""
    measures = heading.unit.measures if heading.unit else None
    name = " ".join(_corrected_spelling(word) for word in heading.name.split())
    if _ELEVATION.search(name):
        return "elevation"
    if _MASS_ALONG.fullmatch(name) and measures == "weight":
        return "weight"
    if is_part_of_weight(heading) or _OTHER.search(name) or _PRODUCT.search(name):
        return "skip"
    if "%" in heading.text and not _WHOLE.search(name):
        return "skip"
    if _LABEL.fullmatch(name):
        return "elevation" if measures == "length" else "storey"
    if _STIFFNESS.search(name):
        return "stiffness_y" if _Y.search(name) and not re.search(r"\bx\b", name) else "stiffness"
    if _WEIGHT.search(name):
        return "weight"
    return "height" if _HEIGHT.search(name) else "skip"


def may_be_weight(heading: Heading) -> bool:
    """Return whether a heading names any load or weight, such as 'Dead load (kN)'."""
    weighs = heading.unit is not None and heading.unit.measures == "weight"
    named = any(form.search(heading.name) for form in (_WEIGHT, _LOAD, _PART))
    return weighs and named and not re.search(r"\b(shear|force|axial)", heading.name)


def is_part_of_weight(heading: Heading) -> bool:
    """Return whether a heading names one share of the weight, such as the walls'."""
    return bool(_PART.search(heading.name)) and not _WHOLE.search(heading.name)


def is_total_weight(heading: Heading) -> bool:
    """Return whether a heading names a sum of loads, such as 'Total (kN)'."""
    weighs = heading.unit is None or heading.unit.measures == "weight"
    return weighs and bool(_TOTAL.fullmatch(heading.name))


def _corrected_spelling(word: str) -> str:
    """Return a misspelt word corrected, so that its column is not left out in silence."""
    near = get_close_matches(word, [w for w in _WORDS if w[0] == word[0]], n=1, cutoff=0.8)
    return near[0] if near else word
