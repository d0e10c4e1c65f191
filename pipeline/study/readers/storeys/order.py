"""Which end of a storey table is the ground."""

import re
from itertools import pairwise

import numpy as np

from pipeline.study.readers.storeys.layout import Layout
from pipeline.study.readers.storeys.quantities import Quantity
from seiscore.io.text import quoted

BASE = re.compile(r"(base|foundations?|footings?|supports?|fixed base)( level)?", re.IGNORECASE)

_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_LEVEL_NUMBERS = {
    **{word: n for words in (_ORDINALS, _ROMAN) for n, word in enumerate(words.split(), 1)},
    **dict.fromkeys(("ground", "gf", "g", "gl", "stilt"), 0),
    **dict.fromkeys(("roof", "terrace", "top", "rf"), 1000),
}
_SPAN = re.compile(r"(\d+) *(?:st|nd|rd|th)? *(?:to|and|[-&,\u2013]) *(\d+)", re.IGNORECASE)
_TYPICAL = re.compile(r"\D*\btyp(ical)?\b\D*", re.IGNORECASE)
_ASK = "Set building.table_order to bottom_first or top_first"


def level_number(label: str) -> int | None:
    """Return a number that grows with the level that the label names, or None."""
    text = re.sub(r"(?<=\d)[.,]0+$", "", label.lower()[:60])
    if BASE.fullmatch(text):
        return -1000
    digits = re.findall(r"\d+", text)
    if re.search(r"basement|cellar|^b ?\d", text):
        return -int(digits[0]) if digits else -1
    if len(digits) == 1:
        return -int(digits[0]) if re.search(r"(^| )-\d", text) else int(digits[0])
    return next(
        (_LEVEL_NUMBERS[word] for word in re.findall(r"[a-z]+", text) if word in _LEVEL_NUMBERS),
        None,
    )


def require_one_storey_a_row(layout: Layout, labels: list[str]) -> None:
    """Refuse '2 to 5', or a lone 'Typical'. Storeys named by their floors, 1-2 and 2-3, pass."""
    spans = [_SPAN.search(label) for label in labels]
    ends = [int(end) for span in spans if span for end in span.groups()]
    for index, (row, label, span) in enumerate(zip(layout.rows, labels, spans, strict=True)):
        if span and not re.fullmatch(r"\d+,0+", label):
            first, last = map(int, span.groups())
            chained = ends.count(first) + ends.count(last) > 2 or ends.count(0) == 1 == last
            several = abs(last - first) > 1 or not chained
        else:
            several = bool(_TYPICAL.fullmatch(label)) and labels.count(label) == 1
        if level_number(label) is not None and labels.index(label) < index:
            layout.sheet.refuse(row.line, f"storey {quoted(label)} comes twice. Give it one row.")
        if several:
            layout.sheet.refuse(
                row.line, f"{quoted(label)} may be several storeys. Give each a numbered row."
            )


def top_is_first(
    layout: Layout, labels: list[str], quantities: dict[str, Quantity], order: str | None
) -> bool:
    """Return whether the top storey comes first, by the elevations, `order` or the labels."""
    if len(labels) == 1:
        return False
    if "elevation" in quantities:
        known = quantities["elevation"].values[~np.isnan(quantities["elevation"].values)]
        falling = bool(known.size and known[0] > known[-1])
        if order and known.size > 1 and falling != (order == "top_first"):
            layout.sheet.refuse(
                None, f"the elevations contradict building.table_order={order}. Leave it out."
            )
        return falling
    if order:
        return order == "top_first"
    places = [
        (n, row) for row, label in enumerate(labels) if (n := level_number(label)) is not None
    ]
    if len(places) > 1:
        return _labels_fall(layout, labels, places)
    if places and places[0][1] in (0, len(labels) - 1) and places[0][0] in (-1000, 0, 1000):
        return (places[0][0] == 1000) == (places[0][1] == 0)
    either_way = all(np.array_equal(q.values, q.values[::-1]) for q in quantities.values())
    # A row of values is a list, and lists run from the bottom up.
    as_list = layout.lines and not _starts_like_a_roof(quantities)
    if not (either_way or as_list):
        layout.sheet.refuse(
            None, f"nothing tells which end is the ground. {_ASK}, or number the storeys."
        )
    return False


def _labels_fall(layout: Layout, labels: list[str], places: list[tuple[int, int]]) -> bool:
    falling = places[0][0] > places[-1][0]
    for (before, above), (after, row) in pairwise(places):
        gap = before - after if falling else after - before
        skipped = gap > row - above and min(before, after) > 0 and max(before, after) < 1000
        if gap <= 0 or skipped:
            layout.sheet.refuse(
                layout.rows[row].line,
                f"storey {quoted(labels[row])} follows {quoted(labels[above])}. List every storey "
                f"once and in order. {_ASK} if the rows are right as they stand.",
            )
    return falling


def _starts_like_a_roof(quantities: dict[str, Quantity]) -> bool:
    weight = quantities.get("weight")
    return weight is not None and bool(weight.values[0] < weight.values[-1])
