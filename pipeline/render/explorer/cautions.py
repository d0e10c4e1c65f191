"""What must be said beside a stored number, as the figures' captions say it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pipeline.engine.compute.all_tables import all_tables
from pipeline.engine.store.results import Results
from pipeline.render.explorer.packing import Json, packed
from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.kind import FigureSpec
from pipeline.render.figures.notes import (
    ON_OWN_INTENSITY,
    note_bars,
    note_basis,
    note_buildings,
)
from pipeline.render.figures.selection import Selection
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.text import one_line
from pipeline.study.settings.conditions import NONLINEAR_METHODS
from pipeline.study.sweep.study import Study
from pipeline.topics.fragility.words import intensity_words
from pipeline.topics.history import queries as runs
from pipeline.topics.pushover.queries import BOUND_FLAGS, PUSH, pushes_in
from pipeline.topics.pushover.words import ANY_MARGIN, LEVELS, failure_label

_INTENSITIES = (*ON_OWN_INTENSITY, "capacity_g", "stood_g", "reached_g", "dbe_g", "mce_g")
# Words of a push that its hover tells.
_TOLD: dict[str, Callable[[str], str]] = {
    "level_mce": LEVELS.__getitem__,
    "first_failure": failure_label,
}


def result_notes(
    results: Results, catalogue: Catalogue, table: str, name: str, method: str | None
) -> list[str]:
    """What holds for every value of a result by one method."""
    selection = Selection(results, catalogue, FigureSpec("", "", table, results=(name,)))
    if method is not None:
        note_basis(selection, _row_of(method))
    if {method, *all_tables()[table].methods} & {*NONLINEAR_METHODS}:
        note_bars(selection, results.table("cases", ["case_id"])["case_id"])
    if name.endswith("_margin"):
        selection.note(ANY_MARGIN)
    if name in _INTENSITIES:
        selection.note(_intensity_sentence(catalogue.study))
    return selection.notes


def axis_notes(results: Results, catalogue: Catalogue) -> dict[str, list[str]]:
    """By swept setting, what to say when it is shown."""
    found = {}
    for name, column in catalogue.swept.items():
        selection = Selection(results, catalogue, FigureSpec("", "", x=name))
        note_buildings(selection, pd.DataFrame({name: column.values}))
        found[name] = selection.notes
    return found


def row_cautions(results: Results, rows: pd.DataFrame) -> list[Json]:
    """Each has its words, the rows that it marks, and the results that it bears on, if not all."""
    return [
        {"words": one_line(words), "rows": packed(np.asarray(marked, bool)), "results": names}
        for words, marked, names in _cautions(results, rows)
        if np.any(marked)
    ]


def row_details(results: Results, table: str, rows: pd.DataFrame) -> list[Json]:
    found = []
    for name, words in _TOLD.items() if table == "performance" else ():
        codes, values = pd.factorize(_beside(rows, pushes_in(results), PUSH)[name])
        texts = [words(value) for value in values]
        found.append({"words": labels.words(name), "labels": texts, "codes": packed(codes)})
    return found


def _cautions(
    results: Results, rows: pd.DataFrame
) -> Iterator[tuple[str, ArrayLike, Sequence[str] | None]]:
    if "sense" in rows:
        pushes = _beside(rows, pushes_in(results), PUSH)
        for flag in dict.fromkeys(BOUND_FLAGS.values()):
            names = [name for name in BOUND_FLAGS if BOUND_FLAGS[name] == flag]
            yield "At least this much, as the push stopped first", pushes[flag].isin([True]), names
        yield "The solver could not finish the push", pushes["ended_by"] == "solver", None
        yield "Design could not make some members work", pushes["undesigned_members"] > 0, None
    if "method" in rows and (rows["method"] == runs.METHOD).any():
        shaken = _beside(rows, runs.runs_in(results), ["case_id", "direction", "method"])
        words = "The history ends in a collapse, and its peaks are those up to that time"
        yield words, shaken["collapsed"].isin([True]), None
        yield "The solver could not finish the history", shaken["failed"].isin([True]), None
    if "note" in rows:
        for note in filter(None, rows["note"].dropna().unique()):
            yield labels.capital(note.rstrip(".")), rows["note"] == note, None


def _intensity_sentence(study: Study) -> str:
    measures = product(study.taken("ida.intensity"), study.taken("ida.period_s"))
    words = dict.fromkeys(
        intensity_words(measure, period) + " of each building" * (measure != "pga" and not period)
        for measure, period in measures
    )
    return f"The intensity is {' or '.join(words)}."


@cache
def _row_of(method: str) -> pd.DataFrame:
    return pd.DataFrame({"method": [method]})


def _beside(rows: pd.DataFrame, other: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The row of another table for each of these."""
    return rows[keys].merge(other, how="left")
