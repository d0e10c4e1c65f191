"""Lines as STAAD takes them: 79 columns, with lists continued, and users' words kept as text."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator

from seiscore.io.text import ascii_line

WIDTH = 79
_ITEMS_IN_A_LIST = 60  # STAAD limits the lines over which one command may run


def number(value: float) -> str:
    return f"{value + 0.0:.13g}"


def pairs(values: dict[str, float]) -> str:
    return " ".join(f"{key} {number(value)}" for key, value in values.items())


def in_staad_axes(x: float, y: float, z: float) -> str:
    return f"{number(x)} {number(z)} {number(-y)}"


def _ascii(text: str) -> str:
    return ascii_line(text).replace("<!", "< !").replace(";", ",")


def titled(start: str, text: str) -> str:
    """Return one line, which the text can neither end, continue nor overrun."""
    return f"{start} {_ascii(text)}"[:WIDTH].rstrip("- ")


def comment(text: str) -> Iterator[str]:
    for line in textwrap.wrap(_ascii(text), WIDTH - 2, break_on_hyphens=False):
        yield f"* {line}".rstrip("- ")


def continued(text: str) -> Iterator[str]:
    if len(text) <= WIDTH:
        yield text
        return
    *first, last = textwrap.wrap(text, WIDTH - 2, break_on_hyphens=False)
    yield from (f"{line} -" for line in first)
    yield last


def packed(records: Iterable[str]) -> Iterator[str]:
    """Yield the records several to a line."""
    line = ""
    for record in records:
        if line and len(line) + len(record) + 2 > WIDTH:
            yield line
            line = ""
        line = f"{line} {record};".lstrip()
    if line:
        yield line


def with_list(numbers: Iterable[int], after: str = "", before: str = "") -> Iterator[str]:
    """Yield a command on these numbers, given again as often as their list needs."""
    runs: list[list[int]] = []
    for each in sorted(numbers):
        if runs and runs[-1][1] == each - 1:
            runs[-1][1] = each
        else:
            runs.append([each, each])
    items = [f"{first} TO {last}" if last > first else str(first) for first, last in runs]
    for start in range(0, len(items), _ITEMS_IN_A_LIST):
        yield from continued(
            " ".join([before, *items[start : start + _ITEMS_IN_A_LIST], after]).strip()
        )


def grouped(heading: str, given: Iterable[tuple[int, str]], list_last: bool = False) -> list[str]:
    """Return a command for each set of numbers with the same words, under a heading if any."""
    sharing: defaultdict[str, list[int]] = defaultdict(list)
    for each, words in given:
        if words:
            sharing[words].append(each)
    lines = [
        line
        for words, numbers in sharing.items()
        for line in (with_list(numbers, before=words) if list_last else with_list(numbers, words))
    ]
    return [heading, *lines] if lines and heading else lines
