"""The words of remarks and refusals, which name things as the file does and give their lines."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from seiscore.faults import Invalid
from seiscore.io.models.file_model import Remark, RemarkKind

MOST_NAMED = 4


class Named(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def line(self) -> int: ...


def listed(words: Iterable[str]) -> str:
    """Return 'a, b and c', or 'a, b, c, d and 7 more'."""
    *first, last = distinct = list(dict.fromkeys(words))
    if len(distinct) > MOST_NAMED + 1:
        first, last = distinct[:MOST_NAMED], f"{len(distinct) - MOST_NAMED} more"
    return f"{', '.join(first)} and {last}" if first else last


def named(noun: str, things: Sequence[Named]) -> str:
    names = dict.fromkeys(thing.name for thing in things)
    return f"{noun}{'s' if len(names) > 1 else ''} {listed(names)}"


def refusal(noun: str, things: Sequence[Named], why: str) -> Invalid:
    """Return the error for these things. `why` speaks of the first of them in the file."""
    first, *others = sorted({(thing.line, thing.name): thing for thing in things}.items())
    rest = f" The same holds for {named(noun, [thing for _, thing in others])}." if others else ""
    return Invalid(f"line {first[1].line}: {noun} {first[1].name} {why}{rest}")


@dataclass
class _Entry:
    lines: set[int] = field(default_factory=set)
    members: set[Hashable] = field(default_factory=set)
    kn: float | None = None


@dataclass
class Remarks:
    """Remarks as they arise. Those with the same words become one."""

    base: float = 0.0  # the lowest support's level in the file
    _entries: dict[tuple[RemarkKind, str], _Entry] = field(default_factory=dict)

    def level(self, z: float) -> str:
        """Return a level as the file has it."""
        return f"{round(z + self.base, 3) + 0.0:g} m"

    def levels(self, levels: Iterable[float]) -> str:
        return listed(self.level(z) for z in sorted(levels))

    def add(
        self,
        kind: RemarkKind,
        text: str,
        lines: Iterable[int],
        kn: float | None = None,
        members: Iterable[Hashable] = (),
    ) -> None:
        """Add a remark. The weight or the members that it concerns give its share."""
        entry = self._entries.setdefault((kind, text), _Entry())
        entry.lines.update(map(int, lines))
        entry.members.update(members)
        entry.kn = entry.kn if kn is None else (entry.kn or 0.0) + kn

    def of_members(self, kind: RemarkKind, text: str, members: Sequence[Named]) -> None:
        """Add a remark on these members, if there are any. Their names replace `{}` in the text."""
        if members:
            text = text.replace("{}", named("member", members), 1)
            lines, distinct = [each.line for each in members], [(e.line, e.name) for e in members]
            self.add(kind, text[0].upper() + text[1:], lines, members=distinct)

    def with_shares(self, members: int, weight: float = 1.0) -> tuple[Remark, ...]:
        """Return them all, with their shares of a model of so many members and of this weight."""
        found = []
        for (kind, text), entry in self._entries.items():
            lines = tuple(sorted(entry.lines - {0}))
            if entry.kn is None:
                share = min(1.0, len(entry.members) / max(members, 1))
                found.append(Remark(kind, text, lines, share or None))
            else:
                found.append(Remark(kind, text, lines, min(1.0, abs(entry.kn) / weight), "weight"))
        return tuple(found)
