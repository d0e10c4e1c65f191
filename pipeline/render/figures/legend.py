"""One legend for a whole figure, above its panels and never over the data."""

import math
import textwrap
from collections.abc import Mapping

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from pipeline.render.figures.style import FigureStyle

HANDLE_EM = 4


class MathLabel(str):
    """A label of our own in which $...$ is mathematics. In any other it is two dollar signs."""


def add_legend(
    figure: Figure, entries: Mapping[str, Artist], title: str | None, style: FigureStyle
) -> None:
    """Set the legend in as few rows as fit the width, and make the figure taller by as much."""
    letters = style.letters(style.width_em - HANDLE_EM)
    names = [
        n if isinstance(n, MathLabel) else textwrap.fill(n, letters, max_lines=3) for n in entries
    ]
    handles = list(entries.values())
    for columns in sorted({math.ceil(len(names) / n) for n in range(1, len(names) + 1)})[::-1]:
        # matplotlib fills columns first; a reader goes along the rows.
        order = [i for column in range(columns) for i in range(column, len(names), columns)]
        legend = figure.legend(
            [handles[i] for i in order],
            ["-"] * len(names),  # it would drop a label that starts with an underscore
            loc="outside upper center",
            ncols=columns,
            title=title,
            borderaxespad=0.1,
        )
        for text, i in zip(legend.get_texts(), order, strict=True):
            text.set(text=names[i], parse_math=isinstance(names[i], MathLabel))
        box = legend.get_window_extent()
        if box.width <= 0.98 * figure.bbox.width or columns == 1:
            break
        legend.remove()
    figure.set_size_inches(style.size_in(figure.get_figheight() + box.height / figure.dpi))
