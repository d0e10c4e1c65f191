"""What the page's chart says of nonlinear histories that ended early."""

from collections.abc import Iterator

import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.explorer.hooks import Caution, Explorer, matching_rows
from pipeline.topics.history.queries import METHOD, runs_in


class HistoryExplorer(Explorer):
    def cautions(self, results: Results, rows: pd.DataFrame) -> Iterator[Caution]:
        if "method" in rows and (rows["method"] == METHOD).any():
            runs = matching_rows(rows, runs_in(results), ["case_id", "direction", "method"])
            words = "The history ends in a collapse, and its peaks are those up to that time"
            yield Caution(words, runs["collapsed"].isin([True]))
            yield Caution("The solver could not finish the history", runs["failed"].isin([True]))
