"""A colour, marker, dash and hatch for each value, the same in every figure and every study."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.vocabulary import labels
from pipeline.topics.registry import METHODS
from seiscore.codes.is1893 import EDITIONS

# Okabe and Ito's colour-blind-safe palette, then Tol's indigo, wine and olive.
COLOURS = (
    "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#222222", "#8C8C8C",
    "#332288", "#882255", "#999933",
)  # fmt: skip
GREYS = ("0.45", "0.0", "0.6", "0.3", "0.5", "0.65", "0.15", "0.7")
MARKERS = ("s", "^", "D", "v", "P", "X", "o", "*", "<", ">", "h", "p")
DASHES = (
    (4, 1.5), (), (1, 1.2), (5, 1.2, 1, 1.2), (2.2, 1.2), (4, 1, 1, 1, 1, 1), (7, 1.5), (1, 2.4),
)  # fmt: skip
MAX_SHADES = 5  # more numbers than this take shades of one ramp
HATCHES = ("", "////", "....", "\\\\\\\\", "xxxx", "----", "||||", "++++", "oo")

# Each value's place in the lists above.
PLACES = {
    "infill_pattern": {
        "full": 0,
        "open_ground": 1,
        "alternate": 2,
        "alternate_open_ground": 3,
        "open_storey": 4,
        "bare": 6,
        "no_walls": 7,
    },
    "site_zone": {"II": 0, "III": 2, "IV": 3, "V": 1, "I": 7},
    "site_soil": {"hard": 0, "medium": 2, "soft": 1},
    "code_edition": dict(zip(map(str, reversed(EDITIONS)), (0, 2, 3), strict=False)),
    "method": {name: each.colour for name, each in METHODS.items() if each.colour is not None},
    "direction": {"x": 0, "y": 1},
    "analysis_model": {"frame": 0, "shear": 1},
}


@dataclass(frozen=True)
class Look:
    """How one series is drawn. Marker, dash and hatch tell it apart in black and white."""

    colour: Any
    marker: str
    dashes: tuple[float, ...]
    hatch: str

    @property
    def line(self) -> dict[str, Any]:
        """Return keywords for `Axes.plot`. Hollow markers let a series show through another."""
        return {
            "color": self.colour,
            "marker": self.marker,
            "markerfacecolor": "none",
            "linestyle": (0, self.dashes) if self.dashes else "-",
        }

    @property
    def bar(self) -> dict[str, Any]:
        """Return keywords for `Axes.bar`."""
        from matplotlib.colors import to_rgb

        parts = to_rgb(self.colour)
        white = 0.0 if not self.hatch else 0.75 if len(set(parts)) == 1 else 0.45
        fill = [white + (1 - white) * part for part in parts]
        return {"facecolor": fill, "edgecolor": "0.15", "hatch": self.hatch}


def nth_look(place: int, colour: bool = True, shade: Any = None) -> Look:
    """Return the look at a place in the lists, for series that are not a column's values."""
    palette = COLOURS if colour else GREYS
    return Look(
        palette[place % len(palette)] if shade is None else shade,
        MARKERS[place % len(MARKERS)],
        DASHES[place % len(DASHES)],
        HATCHES[place % len(HATCHES)],
    )


def plain_look(colour: bool = True) -> Look:
    """Return the look of a figure's only series."""
    return Look(COLOURS[0] if colour else "0.25", "o", (), "")


def look(column: str, value: Any, levels: Sequence[Any], colour: bool = True) -> Look:
    """Return the look of `value`, one of all the `levels` that the study gives `column`."""
    fixed = PLACES.get(column, {})
    if str(value) in fixed:
        usual = nth_look(fixed[str(value)], colour)
        if column == "infill_pattern":
            return usual
        # The colours of a short list avoid the patterns'; its marks can still be the plainest.
        return replace(nth_look(list(fixed).index(str(value)), colour), colour=usual.colour)
    others = [level for level in levels if str(level) not in fixed]
    index = others.index(value)
    if len(others) > MAX_SHADES and colour and all(isinstance(level, Real) for level in others):
        from matplotlib import colormaps

        ramp = colormaps["viridis"]
        return nth_look(index, shade=ramp(0.85 * index / (len(others) - 1))[:3])
    taken = {fixed[str(level)] for level in levels if str(level) in fixed}
    free = [place for place in range(len(levels)) if place not in taken]
    return nth_look(free[index], colour)


def look_in(
    catalogue: Catalogue,
    column: str,
    value: Any,
    levels: Iterable[Any],
    kept: Mapping[str, Sequence[Any]],
) -> Look:
    """Return a value's look in a study. `kept` is a figure's filter."""
    if column == "variant" and (patterns := catalogue.variant_patterns()):
        column, value, levels = "infill_pattern", patterns[value], patterns.values()
    known = catalogue.values(column)
    if len(known) > MAX_SHADES:  # a few of many could come out alike
        known = list(kept.get(column, known))
    known = [labels.UNSET if each is None else each for each in known]
    every = labels.ordered(column, [*known, *levels, value])
    return look(column, value, every, catalogue.study.settings["style.colour"])
