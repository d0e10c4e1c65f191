"""A caption: the title, the values at which hidden axes are held, and the notes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pipeline.engine.compute.all_tables import all_tables
from pipeline.render.figures.notes import is_structure_only, results_shown
from pipeline.render.queries.buildings import ida_only_columns
from pipeline.render.vocabulary import labels
from pipeline.topics.registry import METHODS

if TYPE_CHECKING:
    from pipeline.render.figures.plot import Plot


def caption(plot: Plot, title: str) -> str:
    held = plot.selection.held
    keys = plot.catalogue.keys(plot.spec.table)
    order = [name for name in (*plot.catalogue.swept, *keys, *held) if name in held]
    phrases = [_held(plot, n, held[n]) for n in dict.fromkeys(order) if _matters(plot, n)]
    sentences = [(plot.spec.caption or title).strip()]
    if not sentences[0].endswith((".", "?", "!")):
        sentences[0] += "."
    if phrases:
        sentences.append(f"Shown for: {'; '.join(phrases)}.")
    linked = [name for name in plot.selection.linked if _matters(plot, name)]
    if linked:
        words = labels.listed(labels.in_sentence(plot.words(name)) for name in linked)
        sentences.append(f"Changing together with the settings shown: {words}.")
    return " ".join([*sentences, *plot.selection.notes])


def _matters(plot: Plot, name: str) -> bool:
    """Return whether the figure would differ if this axis were held at another value."""
    by_record = any(METHODS[each].pools_records for each in all_tables()[plot.spec.table].methods)
    if name in ida_only_columns(plot.study) and not by_record:
        return False
    if name == "direction":
        results = results_shown(plot.selection)
        return not results or any(labels.depends_on(name) != "building" for name in results)
    return not (
        is_structure_only(plot.selection) and (name == "method" or plot.catalogue.is_loading(name))
    )


def _held(plot: Plot, name: str, value: Any) -> str:
    phrase = plot.phrase(name, value)
    if name == "variant":
        return f"variant {phrase}"
    return labels.in_sentence(phrase) + (" method" if name == "method" else "")
