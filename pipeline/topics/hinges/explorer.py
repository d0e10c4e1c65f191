"""What the page's chart says of the bars of yielding buildings."""

from collections.abc import Iterable

from pipeline.engine.store.results import Results
from pipeline.render.explorer.hooks import Explorer
from pipeline.study.settings.conditions import NONLINEAR_METHODS
from pipeline.topics.hinges.plotting import bars_caption, is_nonlinear


class HingesExplorer(Explorer):
    def notes(self, results: Results, table: str, name: str, method: str | None) -> Iterable[str]:
        if method in NONLINEAR_METHODS or is_nonlinear(table):
            return bars_caption(results, results.table("cases", ["case_id"])["case_id"])
        return ()
