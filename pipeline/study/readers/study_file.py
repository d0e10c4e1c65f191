"""A study file as plain data.

PyYAML only parses. Values are built here, because YAML 1.1 reads `1:2` as 62, `no` as false and
`010` as 8, keeps the last of two equal keys, and expands aliases without bound.
"""

import math
import re
from collections.abc import Iterator
from copy import deepcopy
from functools import lru_cache
from pathlib import Path
from typing import Any, NoReturn

import yaml

from pipeline.errors import InputError
from seiscore.io.text import MEGABYTE, quoted, read_text

MAX_BYTES = MEGABYTE
MAX_DEPTH = 20
MAX_VALUES = 50_000

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}|[-+]?[0-9]{1,3}(_[0-9]{3}){1,5}")
_FLOAT = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
_DOUBLE_QUOTED = re.compile(r'"([^"\n]*)"')
_MEANT_ESCAPE = re.compile(r"\\(\\|$|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|x[A-F][0-9A-F])")
_UNSPACED = re.compile(r"[A-Za-z_][\w.]+ *[:=]")
_PACKAGE = re.compile(r"(?: *(?:#.*)?\n)*? *# *@package +(\S+)")
_SPLIT_NUMBER = re.compile(r"\d,\d")
_PROSE = ("description", "caption", "title")
_PROSE_KEY = re.compile(rf"({'|'.join(_PROSE)})\"? *: *$")
_SPACE = "Write 'name: value', with the space."
_NO_COMMAS = "Write numbers with a point and no commas, as in [4.5, 3180]."


def read_study_file(path: str | Path) -> dict[str, Any]:
    """Return a study file's groups: dicts with text keys, lists, text, numbers and booleans."""
    return read_config(Path(path), may_be_empty=False)[0]


def read_config(path: Path, may_be_empty: bool = True) -> tuple[dict[str, Any], str | None]:
    """Return a config file's groups, and the package that a `# @package` line names."""
    text = _without_tabs(read_text(path, MAX_BYTES), path)
    document = deepcopy(_parsed(text, str(path)))
    if document is None and not may_be_empty:
        raise InputError(f"{path}: holds no settings. Start with 'building: {{storeys: 4}}'.")
    document = {} if document is None else document
    if not isinstance(document, dict):
        raise InputError(
            f"{path}:1: found {quoted(document)}, not groups of settings. "
            "Write 'building: {storeys: 4}', with a space after each colon."
        )
    package = _PACKAGE.match(text)
    return document, package[1] if package else None


def parse_value(text: str, where: str) -> Any:
    """Return a value written as in a study file, such as `[450, 450]`. Errors name `where`."""
    return _Builder(text.replace("\t", " "), where, with_lines=False).document()


def plain_value(text: str) -> Any:
    """Return an unquoted word as a decimal number, a boolean or None, or else as it is."""
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if _INTEGER.fullmatch(text):
        return int(text)
    number = text.replace("\u2212", "-")
    if _FLOAT.fullmatch(number) and math.isfinite(float(number)):
        return float(number)
    if len(text) > 1 and text[0] in "\u201c\u2018" and text[-1] in "\u201d\u2019":
        return text[1:-1]  # a word processor's quotes
    return text


@lru_cache(maxsize=32)
def _parsed(text: str, where: str) -> Any:
    return _Builder(text, where, with_lines=True).document()


def _without_tabs(text: str, path: Path) -> str:
    """Return the text with spaces for tabs, unless its nesting would depend on their width."""
    first_line: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            indent = line[: len(line) - len(line.lstrip())]
            first_line.setdefault("mixed" if " \t" in indent else indent[:1], number)
    if "mixed" in first_line or {" ", "\t"} <= first_line.keys():
        number = first_line.get("mixed") or first_line["\t"]
        raise InputError(
            f"{path}:{number}: indented with a tab, while spaces are used too. "
            "Indent every line with spaces."
        )
    return text.replace("\t", "    ")


class _Parser(yaml.BaseLoader):
    """Takes the backslashes of "C:\\temp\\new.csv" as typed, not as a tab and a line end."""

    def scan_flow_scalar(self, style: str) -> yaml.ScalarToken:
        found = _DOUBLE_QUOTED.match(self.buffer, self.pointer)
        before = self.buffer[max(self.pointer - 40, 0) : self.pointer]
        if found and "\\" in _MEANT_ESCAPE.sub("", found[1]) and not _PROSE_KEY.search(before):
            start = self.get_mark()
            self.forward(len(found[0]))
            return yaml.ScalarToken(found[1], False, start, self.get_mark(), style)
        return super().scan_flow_scalar(style)


class _Builder:
    """Builds values from the parser's events, and counts them as they come."""

    def __init__(self, text: str, where: str, with_lines: bool) -> None:
        self.text = text
        self.where = where
        self.with_lines = with_lines
        self.events: Iterator[Any] = yaml.parse(text, _Parser)
        self.anchors: dict[str, Any] = {}
        self.count = 0

    def document(self) -> Any:
        try:
            next(self.events)
            if isinstance(next(self.events), yaml.StreamEndEvent):
                return None
            value = self.value(next(self.events), 0)
            next(self.events)
            if not isinstance(event := next(self.events), yaml.StreamEndEvent):
                self.refuse(event.start_mark.line, "a second document starts. Remove the '---'.")
        except yaml.MarkedYAMLError as error:
            self.refuse_syntax(error)
        except yaml.reader.ReaderError as error:
            line = self.text.count("\n", 0, error.position)
            self.refuse(line, "holds an unprintable character. Type the line again.")
        return value

    def value(self, event: Any, depth: int) -> Any:
        line, at = event.start_mark.line, event.start_mark.index
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                self.refuse(line, f"*{event.anchor} names no earlier anchor. Put text in quotes.")
            return self.copy(self.anchors[event.anchor or ""], line, depth)
        self.admit(line, depth)
        if event.tag:
            self.refuse(line, f"the tag {quoted(event.tag)} is not allowed. Write a plain value.")
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if event.style else plain_value(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                value.append(self.value(item, depth + 1))
            if event.flow_style and all(type(each) is int for each in value):
                assert item.end_mark is not None
                self.check_commas(line, self.text[at : item.end_mark.index])
        else:
            value = self.mapping(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def mapping(self, depth: int) -> dict[str, Any]:
        values: dict[str, Any] = {}
        lines: dict[str, int] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            line = event.start_mark.line
            if not isinstance(event, yaml.ScalarEvent) or event.tag:
                self.refuse(line, "a key must be a plain name. Write 'name: value'.")
            key = event.value
            if key in lines:
                self.refuse(
                    line, f"{quoted(key)} is also on line {lines[key] + 1}. Give it only once."
                )
            lines[key] = line
            value = self.value(start := next(self.events), depth)
            self.check_entry(event, start, value)
            if key != "<<":
                values[key] = value
                continue
            for merged in value if isinstance(value, list) else [value]:
                if not isinstance(merged, dict):
                    self.refuse(line, "'<<' merges settings. Give it an alias such as *base.")
                values = merged | values
        return values

    def check_commas(self, line: int, typed: str) -> None:
        """Refuse [4,5, 3,5] and [3,180, 2,300], which YAML would take for four numbers."""
        if sum(bool(_SPLIT_NUMBER.search(item)) for item in typed.split(", ")) > 1:
            self.refuse(line, f"found {quoted(typed)}. {_NO_COMMAS}")

    def check_entry(self, key: Any, start: Any, value: Any) -> None:
        """Refuse typing mistakes that are valid YAML. `key` and `start` are the parser's events."""
        line, at = key.start_mark.line, key.start_mark.index
        if value is None and not key.style:
            if re.search("[:=]", key.value):
                self.refuse(line, f"found {quoted(key.value)}. {_SPACE}")
            if _SPLIT_NUMBER.fullmatch(self.text[max(at - 2, 0) : at + 1]):
                self.refuse(line, f"a comma splits a number before {key.value}. {_NO_COMMAS}")
        is_below = start.start_mark.line > line and isinstance(start, yaml.ScalarEvent)
        if (
            is_below
            and not start.style
            and key.value not in _PROSE
            and _UNSPACED.match(start.value)
        ):
            self.refuse(start.start_mark.line, f"found {quoted(value)}. {_SPACE}")

    def copy(self, value: Any, line: int, depth: int) -> Any:
        """Return a copy of an alias's value, so that it counts in full and shares nothing."""
        self.admit(line, depth)
        if isinstance(value, dict):
            return {key: self.copy(item, line, depth + 1) for key, item in value.items()}
        if isinstance(value, list):
            return [self.copy(item, line, depth + 1) for item in value]
        if isinstance(value, str):
            self.count += len(value) // 100  # long text is copied when the study is written out
        return value

    def admit(self, line: int, depth: int) -> None:
        self.count += 1
        if depth > MAX_DEPTH:
            self.refuse(line, f"nested more than {MAX_DEPTH} deep. Check the brackets.")
        if self.count > MAX_VALUES:
            self.refuse(
                line,
                f"more than {MAX_VALUES:,} values, aliases expanded. Use ranges or sweep.table.",
            )

    def refuse_syntax(self, error: yaml.MarkedYAMLError) -> NoReturn:
        context = error.context or ""
        mark = error.problem_mark
        advice = "Check the indentation, and that a colon and a space follow each name."
        if "flow" in context or "quoted" in context:
            advice = "Close each bracket and quote, and put commas between items."
        if "next token" in context or "alias" in context or "not allowed" in str(error.problem):
            advice += " Put text with symbols in single quotes."
        if re.search("flow (seq|map)|quoted|simple key", context):
            mark = error.context_mark  # where it opened: the parser only notices further on
        self.refuse(mark.line if mark else 0, f"not valid YAML ({error.problem}). {advice}")

    def refuse(self, line: int, message: str) -> NoReturn:
        where = f"{self.where}:{line + 1}" if self.with_lines else self.where
        raise InputError(f"{where}: {message}") from None
