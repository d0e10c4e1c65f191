"""What must be said beside a stored number, as the figures' captions say it."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.explorer.hooks import Caution, Explorer
from pipeline.render.explorer.packing import Json, packed
from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.kind import FigureSpec
from pipeline.render.figures.notes import note_basis, note_buildings
from pipeline.render.figures.selection import RowSelection
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import one_line


def result_notes(
    results: Results,
    catalogue: Catalogue,
    topics: Sequence[Explorer],
    table: str,
    name: str,
    method: str | None,
) -> list[str]:
    """Return what holds for every value of a result by one method."""
    selection = RowSelection(results, catalogue, FigureSpec("", "", table, results=(name,)))
    if method is not None:
        note_basis(selection, _row_of(method))
    own = (said for each in topics for said in each.notes(results, table, name, method))
    return [*selection.notes, *own]


def axis_notes(results: Results, catalogue: Catalogue) -> dict[str, list[str]]:
    """Return, for each swept setting, the notes that go with a chart of it."""
    found = {}
    for name, column in catalogue.swept.items():
        selection = RowSelection(results, catalogue, FigureSpec("", "", x=name))
        note_buildings(selection, pd.DataFrame({name: column.values}))
        found[name] = selection.notes
    return found


def row_cautions(results: Results, topics: Sequence[Explorer], rows: pd.DataFrame) -> list[Json]:
    """Return the words of each caution, the rows that it marks, and the results that it is of."""
    cautions = [caution for each in topics for caution in each.cautions(results, rows)]
    for note in filter(None, rows["note"].dropna().unique()) if "note" in rows else ():
        cautions.append(Caution(labels.capital(note.rstrip(".")), rows["note"] == note))
    return [
        {"words": one_line(words), "rows": packed(np.asarray(marked, bool)), "results": names}
        for words, marked, names in cautions
        if np.any(marked)
    ]


def row_details(
    results: Results, topics: Sequence[Explorer], table: str, rows: pd.DataFrame
) -> list[Json]:
    """Return the text that the chart shows when the pointer is over each row."""
    found = []
    for name, words in (
        pair for each in topics for pair in each.details(results, table, rows).items()
    ):
        codes, texts = pd.factorize(words)
        found.append({"words": labels.words(name), "labels": list(texts), "codes": packed(codes)})
    return found


@cache
def _row_of(method: str) -> pd.DataFrame:
    return pd.DataFrame({"method": [method]})
