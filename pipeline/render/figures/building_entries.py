"""The drawings of its buildings that every study gets, beside the figures that it declares."""

from collections.abc import Iterable
from typing import Any

from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.kind import FigureSpec

TOGETHER = 8
MOST_VARIANTS = 200
# Without variants, the first of these that has a few values is drawn side by side.
_SHAPING = (
    *("building_file", "building_plan", "ground_layout", "walls_position", "braces_position"),
    *("infill_pattern", "building_removed_columns"),
)


def building_entries(catalogue: Catalogue, declared: Iterable[FigureSpec]) -> list[dict[str, Any]]:
    """Return entries for the variants not yet drawn, or else for the baseline's building."""
    drawn = [spec for spec in declared if spec.kind == "building"]
    if len(variants := catalogue.values("variant")[:MOST_VARIANTS]) > 1:
        shown = [s.filter.get("variant", variants) for s in drawn if s.hue == "variant"]
        if not any(set(variants) <= set(each) for each in shown):
            return _in_groups(variants)
    elif not drawn:
        swept = (name for name in _SHAPING if name in catalogue.swept)
        for name in (name for name in swept if 1 < len(catalogue.values(name)) <= TOGETHER):
            view = "elevation" if name == "infill_pattern" else "both"
            return [{"kind": "building", "name": "buildings", "hue": name, "view": view}]
    if any(not (spec.hue or spec.filter) for spec in drawn):
        return []
    return [{"kind": "building", "name": "building"}]


def _in_groups(variants: list[str]) -> list[dict[str, Any]]:
    """Return as few figures as will do, evenly filled."""
    entry = {"kind": "building", "name": "buildings", "hue": "variant"}
    if (count := -(-len(variants) // TOGETHER)) == 1:
        return [entry]
    size = -(-len(variants) // count)
    starts = range(0, len(variants), size)
    return [entry | {"filter": {"variant": variants[first : first + size]}} for first in starts]
