"""Words for how a history ends."""

from collections.abc import Mapping
from math import isnan
from typing import Any

from pipeline.topics.pushover.words import failure_words


def collapse_words(run: Mapping[Any, Any]) -> str:
    """Return 'a column in shear in storey 3 (x4-y1)', from a row's `collapse_` columns."""
    cause, storey = run["collapse_cause"], run["collapse_storey"]
    if cause == "gravity":
        return "the frame's own weight"
    if cause == "drift":
        return f"the drift of storey {storey:.0f}"
    if cause.startswith("storey"):
        return f"the failure of storey {storey:.0f}"
    x, y = run["collapse_line_x"], run["collapse_line_y"]
    lines = "" if isnan(x) or isnan(y) else f" (x{x:.0f}-y{y:.0f})"
    return f"the failure of {failure_words(cause)} in storey {storey:.0f}{lines}"
