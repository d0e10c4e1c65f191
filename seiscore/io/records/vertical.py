"""Whether a record is the vertical component, from its header, its heading or its file's name."""

import re
from collections.abc import Iterable
from pathlib import Path

# SEED channel codes end in Z for the vertical, and in E, N, 1 or 2 for the others.
_SEED = r"[bhesc][hnlg]"
_UP = (
    r"vert(?:i[ck]al\w*)?|ver|vrt|vtc?l?|up(?:ward)?(?! to\b)|d(?:ow|w)?n|u[-/_ ]?d[12]?|updown|"
    rf"{_SEED}z|[vz]"
)
_LEVEL = (
    r"hor(?:iz\w*|z)?|h[12]?|n[-/ ]?s[12]?|e[-/ ]?w[12]?|north|south|east|west|long(?:itudinal)?|"
    rf"tran(?:s|sverse)?|radial|{_SEED}[en12]|[ns] ?\d\d? ?[ew]|\d{{2,3}}|[nsewltxy]"
)
_WORD = re.compile(rf"(?<![a-z\d])(?:(?P<up>{_UP}|u)|{_LEVEL})(?![a-z\d])")
_FIELD = re.compile(
    r"(?<![a-z])(?:direction|dirn?|component[ae]?|comp|cmp|channel|chan|ch|orientation|orient|"
    r"axis|stream)(?:[ _](?:code|name|id|of motion))?(?![a-z])(?: *(?:no\.?|#)? *\d{1,3} *:)?"
    r"[\s:=.,(\"'+-]*(?:is )?(?:\d[\s:,(-]+)?"
)
_BEFORE_FIELD = re.compile(r"([\w/-]+)[ -](?:component|comp|direction|channel|axis)\b")
_IN_PROSE = re.compile(
    r"\b(?:vertical|vert)\b(?! (?:array|datum|fault|dip|exagg))|\b(?:up[-/ ]down|u-d)\b"
    rf"|(?<![a-z]){_SEED}z(?![a-z])|\bup(?:ward)? positive|\bpositive up"
    r"|(?<!pradesh )\((?:up|ud|dwn|down)\)|\bdip[ :=,]+-90\b|[ _-](?:dwn|ud)$"
)
_NOT_ABOUT_IT = re.compile(r"\b(horiz\w*|pga|not|no|without|separate\w*|other|see)\b")
_IN_HEADING = re.compile(rf"\b(?:{_UP}|(?:a|acc|accel|ag|ug|u)[zv]|u3)\b")
_IN_NAME = re.compile(
    rf"(?<![a-z])(?:vert(?:ical)?|{_SEED}z|dwn|u-?d[12]?)(?![a-z])"
    rf"|(?:^|(?<!zone)(?<!scaled)[^a-z])(?:{_UP}|acc?z|az)(?:[-_ .]?(?:acc\w*|comp\w*))?$"
)
_ENDING = re.compile(r"(.+?)(?:v|z|u|up|ud|vt|ver|vert|dwn|down)")


def is_vertical_word(text: str) -> bool | None:
    """Return whether a name such as 'Up', 'HNZ' or 'N78E' is vertical; None if it is no name."""
    found = _WORD.match(text.lower().strip(" \t+-(\"'"))
    return bool(found["up"]) if found else None


def is_vertical_heading(name: str) -> bool:
    return bool(_IN_HEADING.search(name))


def header_says_vertical(lines: list[str]) -> bool | None:
    """Return whether it is vertical: by a labelled field, else a title's end, else the prose."""
    texts = [" ".join(line[:300].lower().split()) for line in lines]
    fields = [text[found.end() :] for text in texts for found in _FIELD.finditer(text)]
    leading = [found[1] for text in texts for found in _BEFORE_FIELD.finditer(text)]
    ends = [re.sub(r" *\(.*", "", text).rpartition(",")[2].strip(" .") for text in texts]
    ends = [end for end in ends if _WORD.fullmatch(end)]
    for names in (fields, leading, [end for end in ends if not end.isdecimal()]):
        said = {is_vertical_word(name) for name in names} - {None}
        if said:
            return said.pop() if len(said) == 1 else None
    in_prose = any(_IN_PROSE.search(text) and not _NOT_ABOUT_IT.search(text) for text in texts)
    return True if in_prose or any(re.search(r"[ _-]UP\s*$", line) for line in lines) else None


def name_says_vertical(path: Path, beside: Iterable[Path] = ()) -> bool:
    """Return whether the name is a vertical one's, as in site.vt, ELC-UP.AT2 or tcu045v.txt.

    With abbarl `beside` it, abbarv counts too.
    """
    stem = path.stem.lower()
    others = [other.stem.lower() for other in beside]
    if stem.endswith("v") and f"{stem[:-1]}iv" in others:
        return False  # a Roman five
    if _IN_NAME.search(stem) or _IN_NAME.search(path.name.lower()):
        return True
    found = _ENDING.fullmatch(stem)
    endings = [other.removeprefix(found[1]) for other in others if found and other != stem]
    return any(re.fullmatch(_LEVEL, ending) for ending in endings if ending not in others)
