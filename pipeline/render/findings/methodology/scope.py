"""Sentences that are filled in from a study's settings, and said only of the cases that they fit.

In a sentence `{building.slab_mm}` stands for every value that the setting takes in those cases,
with its unit, `{analysis.damping:%}` for the same in per cent, and `$...$` encloses a formula.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

from pipeline.render.document.nodes import Inline, Paragraph, Symbols
from pipeline.render.findings.methodology.values import alternatives
from pipeline.render.vocabulary import labels
from pipeline.study.settings.conditions import ALWAYS, Condition
from pipeline.study.sweep.study import Study

Sentence = str | tuple[Condition, str]

MOST_APART = 200  # more variants, or values of one setting, are not looked at one by one
MOST_NAMED = 3
_SETTING = re.compile(r"\{(\w+\.\w+)(:%)?\}")
_SOME = "In some cases, "
_SAYS_WHICH = ("Where ", "Here ", "Under ")


@dataclass(frozen=True)
class _Variant:
    """A variant's cases, or all of a study that has none."""

    study: Study
    name: str
    held: Mapping[str, Sequence[Any]]

    def taken(self, key: str) -> Sequence[Any]:
        if key in self.held:
            return self.held[key]
        return cast(Sequence[Any], self.study.taken(key))

    def but(self, key: str, values: Sequence[Any]) -> _Variant:
        return _Variant(self.study, self.name, {**self.held, key: values})

    def where(self, condition: Condition) -> _Variant:
        found = self
        for key in dict(condition.terms):
            if 1 < len(values := found.taken(key)) <= MOST_APART:
                fitting = [v for v in values if condition.may_hold(found.but(key, [v]).taken)]
                found = found.but(key, fitting)
        return found


@dataclass(frozen=True)
class Scope:
    """Some of a study's cases. It is false when there are none."""

    variants: Sequence[_Variant]

    @classmethod
    def of(cls, study: Study) -> Scope:
        codes = next((axis.codes for axis in study.space.axes if "variant" in axis.codes), None)
        if codes is None or len(codes["variant"]) > MOST_APART:
            return cls([_Variant(study, "", {})])
        rows = (
            {key: [study.levels[key][column[row]]] for key, column in codes.items()}
            for row in range(len(codes["variant"]))
        )
        return cls([_Variant(study, str(held["variant"][0]), held) for held in rows])

    def __bool__(self) -> bool:
        return bool(self.variants)

    def where(self, condition: Condition) -> Scope:
        narrowed = (v.where(condition) for v in self.variants if condition.may_hold(v.taken))
        return Scope([each for each in narrowed if all(map(len, each.held.values()))])

    def values(self, key: str) -> list[Any]:
        """Each once, in their natural order, and without null."""
        shared = {id(values): values for values in (v.taken(key) for v in self.variants)}
        found = [value for values in shared.values() for value in values if value is not None]
        return labels.ordered(key, found) if len(found) <= MOST_APART else [*dict.fromkeys(found)]

    def paragraph(self, *sentences: Sentence, only: Condition = ALWAYS) -> list[Paragraph]:
        """Of the sentences that fit some case; none if none does.

        only: the cases that the whole paragraph is about. Its first sentence must fit them all.
        """
        pieces: list[Inline] = []
        within, before = self.where(only), self
        for sentence in sentences:
            condition, text = (ALWAYS, sentence) if isinstance(sentence, str) else sentence
            if text and (fitting := within.where(condition)):
                which = within._which(condition) if pieces else self._which(only & condition)
                if which and not text.startswith(_SAYS_WHICH):
                    apart = which == _SOME and pieces and not before.where(condition)
                    pieces.append("In other cases, " if apart else which)
                    text = text if text[1].isupper() else text[0].lower() + text[1:]
                pieces += [*fitting._filled(text), " "]
                before = fitting
        return [Paragraph(pieces[:-1])] if pieces else []

    def _which(self, condition: Condition) -> str:
        """The words that open a sentence which is not true of every case."""
        if not any(condition.may_fail(each.taken) for each in self.variants):
            return ""
        some = [each for each in self.variants if condition.may_hold(each.taken)]
        if len(some) > MOST_NAMED or any(condition.may_fail(each.taken) for each in some):
            return _SOME
        names = labels.listed(f"“{each.name}”" for each in some)
        return f"In the variant{'s' * (len(some) > 1)} {names}, "

    def _filled(self, text: str) -> list[Inline]:
        def values(found: re.Match[str]) -> str:
            return alternatives(found[1], self.values(found[1]), percent=bool(found[2]))

        # Split first, so that a dollar sign in a file's name is no formula.
        return [
            Symbols(part) if index % 2 else _SETTING.sub(values, part)
            for index, part in enumerate(text.split("$"))
        ]
