"""The lines of an ETABS file: a keyword, names in quotes, then pairs of a key and its value."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from seiscore.errors import InputError
from seiscore.io.models.limits import LARGEST_NUMBER
from seiscore.io.text import quoted

# A quote within a name is doubled, and a blank may be missing after a name.
_WORD = re.compile(r'"[^"]*(?:""[^"]*)*"|[^\s"]+')
_KEYWORD = re.compile(r'[^\s"]*')
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[Ee][-+]?[0-9]+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_DECIMAL_POINT = re.compile(r"[ \t][-+]?[0-9]*\.[0-9]+(?:E[-+]?[0-9]+)?(?=\s)")
_STRING = re.compile(r'"[^"\n]*"')

T = TypeVar("T")
Name = tuple[str, ...]  # in capitals, since ETABS does not tell names apart by their case


@dataclass(slots=True)
class EtabsRecord:
    """One line, or all the lines of one object. `words` are those before its keys."""

    keyword: str
    line: int
    words: list[str]
    values: dict[str, str]
    source: "Records"
    later_lines: dict[str, int] = field(default_factory=dict)

    @property
    def name(self) -> Name:
        return tuple(map(str.upper, self.words))

    def line_of(self, key: str) -> int:
        return self.later_lines.get(key, self.line)

    def fault(self, text: str, key: str = "") -> InputError:
        """Return the error to raise. `text` goes on from the record's keyword and names."""
        named = " at ".join(quoted(word) for word in self.words[: self.source.names(self.keyword)])
        return InputError(f"line {self.line_of(key)}: {self.keyword} {named}".rstrip() + f" {text}")

    def word(self, key: str, default: str = "") -> str:
        """Return a key's value in capitals."""
        return self.values.get(key, default).upper()

    def is_yes(self, key: str, default: bool = False) -> bool:
        answer = self.word(key, "YES" if default else "NO")
        if answer not in ("YES", "NO"):
            raise self.fault(f'has {key} {quoted(self.values[key])}. Use "Yes" or "No".', key)
        return answer == "YES"

    def first(self, *keys: str) -> str:
        """Return whichever of these spellings of a key the record has, or else the first."""
        return next((key for key in keys if key in self.values), keys[0])

    def number(self, key: str, default: float | None = None) -> float:
        if key in self.values:
            return self.parsed(self.values[key], key)
        if default is None:
            raise self.fault(f"has no {key}. Give it, or export the model from ETABS again.")
        return default

    def positive(self, key: str) -> float:
        if (value := self.number(key)) <= 0:
            raise self.fault(f"has {key} {value:g}. Give a value above zero.", key)
        return value

    def non_negative(self, key: str, default: float | None = None) -> float:
        if (value := self.number(key, default)) < 0:
            raise self.fault(f"has {key} {value:g}. Give zero or more.", key)
        return value

    def parsed(self, word: str, what: str) -> float:
        """Return a word as a number. ETABS writes a decimal comma where Windows is set to one."""
        if not _NUMBER.fullmatch(word):
            raise self.fault(f"has {quoted(word)} for {what}. Give a number.", what)
        if "," in word:
            if _THOUSANDS.fullmatch(word) and self.source.has_decimal_points:
                raise self.fault(
                    f"has {word} for {what}, which can be read in two ways. Leave out the comma.",
                    what,
                )
            word = word.replace(",", ".")
        if abs(value := float(word)) > LARGEST_NUMBER:
            raise self.fault(f"has {quoted(word)} for {what}, which is too large. Check it.", what)
        return value if abs(value) > 1 / LARGEST_NUMBER else 0.0


class Records:
    """A file's lines by keyword. A line is split only when its keyword is asked for."""

    def __init__(self, text: str) -> None:
        self.lines: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self.comments: list[tuple[int, str]] = []
        self.asked: set[str] = set()
        self._text = text
        in_log = False
        for number, line in enumerate(text.split("\n"), 1):
            line = line.strip()
            if line.startswith("$"):
                self.comments.append((number, line[1:].strip()))
                in_log = in_log or self.comments[-1][1].upper() == "LOG"
            elif line and (found := _KEYWORD.match(line)):
                keyword = found[0].upper()
                if in_log or keyword == "STARTCOMMENTS":
                    in_log = keyword != "ENDCOMMENTS"
                else:
                    self.lines[keyword].append((number, line[found.end() :]))

    @staticmethod
    def names(keyword: str) -> int:
        """Return how many names follow a keyword."""
        if keyword in ("MASSOPTIONS", "PDELTA", "UNITS", "ACTIVEDOF") or "PREFERENCE" in keyword:
            return 0
        placed = keyword.endswith(("ASSIGN", "LOAD", "CURVEDATA"))
        return 2 if placed or keyword == "SEISMIC" else 1

    @cached_property
    def has_decimal_points(self) -> bool:
        bare = _STRING.sub("", self._text.partition("$ LOG")[0])
        lines = (line for line in bare.split("\n") if "$" not in line)
        return any(_DECIMAL_POINT.search(line + " ") for line in lines)

    def listed(self, keyword: str, least: int) -> list[EtabsRecord]:
        """Return the records of a keyword that has only words in a fixed order, and no keys."""
        self.asked.add(keyword)
        found = []
        for line, rest in self.lines.get(keyword, ()):
            words = [_bare(word) for word in _split(rest, line)]
            found.append(EtabsRecord(keyword, line, words, {}, self))
            if len(words) < least:
                raise found[-1].fault("is cut short. Export the model from ETABS again.")
        return found

    def each(self, keyword: str) -> list[EtabsRecord]:
        self.asked.add(keyword)
        count = self.names(keyword)
        found = []
        # Most assigns differ only in their names.
        pairs: dict[tuple[str, ...], dict[str, str]] = {}
        for line, rest in self.lines.get(keyword, ()):
            words = _split(rest, line)
            if (tail := tuple(words[count:])) not in pairs:
                pairs[tail] = _pairs(tail)
            names = [_bare(word) for word in words[:count]]
            found.append(EtabsRecord(keyword, line, names, pairs[tail], self))
            if len(words) < count:
                raise found[-1].fault("is cut short. Export the model from ETABS again.")
        return found

    def merged(self, keyword: str) -> dict[Name, EtabsRecord]:
        """Return one record for each object. Of a repeated key the later holds, as in ETABS."""
        found: dict[Name, EtabsRecord] = {}
        for record in self.each(keyword):
            first = found.setdefault(record.name, record)
            if first is not record:
                first.values = first.values | record.values
                first.later_lines |= dict.fromkeys(record.values, record.line)
        return found


def look_up(among: dict[Name, T], name: str, what: str, record: EtabsRecord, key: str = "") -> T:
    """Return the thing that a record names."""
    if (name.upper(),) not in among:
        raise record.fault(
            f"names the {what} {quoted(name)}, which the file does not define. "
            "Export the whole model from ETABS again.",
            key,
        )
    return among[name.upper(),]


def _split(text: str, line: int) -> list[str]:
    if text.count('"') % 2:
        raise InputError(f"line {line}: a quote is opened and not closed. Close it.")
    return _WORD.findall(text)


def _bare(word: str) -> str:
    return word[1:-1].replace('""', '"').strip() if word[0] == '"' else word


def _pairs(words: tuple[str, ...]) -> dict[str, str]:
    """Return the values by key. Several values are joined by newlines, and so are no number."""
    values: dict[str, list[str]] = {}
    last: list[str] = []
    for word in words:
        if word[0].isalpha() and (last or not values):
            last = values[word.upper()] = []
        elif values:
            last.append(_bare(word))
        else:
            last = values["(no key)"] = [_bare(word)]
    return {key: "\n".join(value) for key, value in values.items()}
