"""The lines of an `.e2k` file, under ETABS' own headings and in its order. Units are kN and m."""

from collections.abc import Hashable

from seiscore.io.text import ascii_line

HEADINGS = {
    "PROGRAM": "PROGRAM INFORMATION",
    "UNITS": "CONTROLS",
    "STORY": "STORIES - IN SEQUENCE FROM TOP",
    "GRIDSYSTEM": "GRIDS",
    "DIAPHRAGM": "DIAPHRAGM NAMES",
    "MATERIAL": "MATERIAL PROPERTIES",
    "FRAMESECTION": "FRAME SECTIONS",
    "CONCRETESECTION": "CONCRETE SECTIONS",
    "Slab": "SLAB PROPERTIES",
    "Wall": "WALL PROPERTIES",
    "POINTSPRING": "POINT SPRING PROPERTIES",
    "POINT": "POINT COORDINATES",
    "LINE": "LINE CONNECTIVITIES",
    "AREA": "AREA CONNECTIVITIES",
    "POINTASSIGN": "POINT ASSIGNS",
    "LINEASSIGN": "LINE ASSIGNS",
    "AREAASSIGN": "AREA ASSIGNS",
    "FUNCTION": "FUNCTIONS",
    "LOADPATTERN": "LOAD PATTERNS",
    "POINTLOAD": "POINT OBJECT LOADS",
    "LINELOAD": "FRAME OBJECT LOADS",
    "AREALOAD": "SHELL OBJECT LOADS",
    "ACTIVEDOF": "ANALYSIS OPTIONS",
    "MASSSOURCE": "MASS SOURCE",
    "LOADCASE": "LOAD CASES",
    "CONCRETEPREFERENCE": "CONCRETE DESIGN PREFERENCES",
}
_UNDER = {
    "TITLE2": "UNITS",
    "PREFERENCE": "UNITS",
    "GRID": "GRIDSYSTEM",
    "SEISMIC": "LOADPATTERN",
    "PDELTA": "ACTIVEDOF",
    "MASSSOURCELOAD": "MASSSOURCE",
}


class Bare(str):
    """A word that stands without quotes."""


class Listing:
    """The lines of a file that is being written, gathered under their headings."""

    def __init__(self) -> None:
        self._lines: dict[str, list[str]] = {heading: [] for heading in HEADINGS}
        self._names: dict[tuple[str, Hashable], str] = {}
        self._taken: set[tuple[str, str]] = set()
        self._counts: dict[tuple[str, str], int] = {}

    def add(self, keyword: str, /, *words: object, **keys: object) -> None:
        """Add a record. A key whose value is None is left out."""
        self.add_under(_UNDER.get(keyword, keyword), keyword, *words, **keys)

    def add_under(self, heading: str, keyword: str, /, *words: object, **keys: object) -> None:
        pairs = [f"{key} {_word(value)}" for key, value in keys.items() if value is not None]
        line = "  ".join(["", keyword, *map(_word, words), *pairs])
        self._lines[heading].append(line)

    def named(self, kind: str, thing: Hashable, wanted: str) -> tuple[str, bool]:
        """Return a name unique in its kind, whatever the letter case, and whether it is new."""
        if (kind, thing) in self._names:
            return self._names[kind, thing], False
        name = wanted = plain(wanted)[:60].strip() or kind
        while (kind, name.upper()) in self._taken:
            name = f"{wanted} ({self._next(kind, wanted.upper()) + 1})"
        self._taken.add((kind, name.upper()))
        self._names[kind, thing] = name
        return name, True

    def numbered(self, kind: str, thing: Hashable, letter: str) -> tuple[str, bool]:
        """Return a letter and the next free number as a thing's name, and whether that is new."""
        if new := (kind, thing) not in self._names:
            self._names[kind, thing] = f"{letter}{self._next(kind, letter)}"
        return self._names[kind, thing], new

    def text(self) -> str:
        parts = [
            "\n".join([f"$ {HEADINGS[heading]}", *lines, ""])
            for heading, lines in self._lines.items()
            if lines
        ]
        return "\n".join([*parts, "  END", "$ END OF MODEL FILE", ""])

    def _next(self, kind: str, stem: str) -> int:
        self._counts[kind, stem] = self._counts.get((kind, stem), 0) + 1
        return self._counts[kind, stem]


def plain(text: str) -> str:
    """Return the text as one line of ASCII without quotes, which every code page reads alike."""
    return ascii_line(text).replace('"', "'")


def _word(value: object) -> str:
    if isinstance(value, Bare):
        return value
    if isinstance(value, str):
        return f'"{plain(value)}"'
    if isinstance(value, bool):
        return '"Yes"' if value else '"No"'
    assert isinstance(value, int | float)
    return f"{value + 0.0:.14G}"
