"""The words of remarks and refusals, which name things as the file does and give their lines."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from seiscore.faults import Invalid
from seiscore.io.models.model import Remark, RemarkKind

MOST_NAMED = 4


class Named(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def line(self) -> int: ...


def listed(words: Iterable[str]) -> str:
    """ "a, b and c", or "a, b, c, d and 7 more"."""
    *first, last = distinct = list(dict.fromkeys(words))
    if len(distinct) > MOST_NAMED + 1:
        first, last = distinct[:MOST_NAMED], f"{len(distinct) - MOST_NAMED} more"
    return f"{', '.join(first)} and {last}" if first else last


def named(noun: str, things: Sequence[Named]) -> str:
    names = dict.fromkeys(thing.name for thing in things)
    return f"{noun}{'s' if len(names) > 1 else ''} {listed(names)}"


def refusal(noun: str, things: Sequence[Named], why: str) -> Invalid:
    """`why` speaks of the first of the things in the file."""
    first, *others = sorted({(thing.line, thing.name): thing for thing in things}.items())
    rest = f" The same holds for {named(noun, [thing for _, thing in others])}." if others else ""
    return Invalid(f"line {first[1].line}: {noun} {first[1].name} {why}{rest}")


@dataclass
class Notes:
    """Remarks as they arise. Shares of the weight are worked out once the weight is known."""

    members: int
    base: float = 0.0  # the lowest support's level in the file
    _found: list[tuple[Remark, float | None]] = field(default_factory=list)

    def level(self, z: float) -> str:
        """A level as the file has it."""
        return f"{round(z + self.base, 3) + 0.0:g} m"

    def levels(self, levels: Iterable[float]) -> str:
        return listed(self.level(z) for z in sorted(levels))

    def add(
        self, kind: RemarkKind, text: str, lines: Iterable[int], kn: float | None = None
    ) -> None:
        remark = Remark(kind, text, tuple(sorted({int(line) for line in lines} - {0})))
        self._found.append((remark, kn))

    def of_members(self, kind: RemarkKind, text: str, members: Sequence[Named]) -> None:
        """`{}` in the text stands for the members' names. With no members there is no remark."""
        if members:
            distinct = {(member.line, member.name) for member in members}
            text = text.replace("{}", named("member", members), 1)
            lines = tuple(sorted({line for line, _ in distinct}))
            share = min(1.0, len(distinct) / max(self.members, 1))
            self._found.append((Remark(kind, text[0].upper() + text[1:], lines, share), None))

    def remarks(self, weight: float) -> tuple[Remark, ...]:
        return tuple(
            remark if kn is None else replace(remark, share=min(1.0, abs(kn) / weight), of="weight")
            for remark, kn in self._found
        )
