"""Running text, before it becomes Word's or LaTeX's. A plain string is never markup."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

LONGEST_UNBROKEN = 40
# A subscript or a power: its sign, and its text in braces or bare.
INDEX = re.compile(r"(?<=\S)([_^])(?:\{([^{}]*)\}|([-\N{MINUS SIGN}]?\d+(?:\.\d+)?|[^\W_]+))")
_LETTER = re.compile(r"\b([A-Za-z\u03b1-\u03c9])\b")


@dataclass(frozen=True)
class Symbols:
    """A formula in the notation of `seiscore.working`."""

    text: str

    def spans(self) -> Iterator[tuple[str, str, bool]]:
        """Its pieces: `_`, `^` or nothing for where each stands, its text, and if it is italic."""
        space = "\N{NO-BREAK SPACE}" if len(self.text) <= LONGEST_UNBROKEN else " "
        parts = INDEX.split(self.text.replace("-", "\N{MINUS SIGN}").replace(" ", space))
        for start in range(0, len(parts), 4):
            for place, text in enumerate(_LETTER.split(parts[start])):
                if text:
                    yield "", text, bool(place % 2)
            if index := parts[start + 1 : start + 4]:
                yield index[0], index[1] or index[2], False


@dataclass(frozen=True)
class Reference:
    """Prints as 'Table 3'. `name` is that of the figure or table."""

    kind: Literal["Figure", "Table"]
    name: str


Piece = str | Symbols | Reference


@dataclass(frozen=True)
class Paragraph:
    pieces: list[Piece]
    lead: str = ""  # its first words, in bold
    bullet: bool = False


@dataclass(frozen=True)
class Heading:
    """Level 1 is the chapter's title."""

    level: int
    text: str
