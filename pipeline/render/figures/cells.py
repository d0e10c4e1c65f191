"""A panel as a table of coloured cells, for heat maps and check maps."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pipeline.render.figures import marks
from pipeline.render.vocabulary import labels

if TYPE_CHECKING:
    import pandas as pd

    from pipeline.render.figures.plot import Plot, Subplot

MAX_RULED = 60  # more cells than this along a side, and the rules would hide them


class CellGrid:
    """The panels of a figure whose x and y are both axes."""

    def __init__(
        self, plot: Plot, rows: pd.DataFrame, cell_em: float, row_em: float = 1.35
    ) -> None:
        self.plot, self.x, self.y = plot, str(plot.spec.x), str(plot.spec.y)
        self.across, self.up = plot.levels(rows, self.x), plot.levels(rows, self.y)
        self.panels = plot.panels(
            rows,
            min_em=min(max(11, cell_em * len(self.across)), 18),
            height_em=min(
                max(3, row_em * len(self.up), 7 if plot.spec.options.get("statistic") else 0), 24
            ),
        )
        longest = max(len(labels.value_label(self.y, level)) for level in self.up)
        share = 1 - (0.42 * min(longest, 30) + 4) / plot.style.width_em
        self.cell_width_em = share * self.panels[0].width_em / len(self.across)
        self.cell_height_em = self.panels[0].height_em / len(self.up)

    def table(self, rows: pd.DataFrame, column: str, statistic: str) -> Any:
        """Return a statistic of a column as an array (y, x), with NaN where there is no row."""
        cells = (
            rows[column]
            .astype(float)
            .groupby([rows[self.y], rows[self.x]], sort=False, observed=True)
        )
        table = cells.agg(statistic).unstack()
        return table.reindex(index=self.up, columns=self.across).to_numpy(float)

    def paint(self, panel: Subplot, values: Any, **colours: Any) -> Any:
        """Colour a panel's cells, and return what a colour bar needs."""
        edges: Sequence[Any] = [[i - 0.5 for i in range(n + 1)] for n in values.shape[::-1]]
        ruled = max(values.shape) <= MAX_RULED
        panel.ax.spines[:].set_visible(False)
        panel.ax.tick_params(length=0)
        return panel.ax.pcolormesh(
            *edges, values, edgecolors="white" if ruled else "none", rasterized=not ruled, **colours
        )

    def write(self, panel: Subplot, across: int, up: int, text: str, dark: bool) -> None:
        """Write text in a cell, in white where the cell is dark."""
        ink = "white" if dark else "black"
        panel.ax.text(
            across, up, text, color=ink, ha="center", va="center", size="x-small", in_layout=False
        )

    def name_axes(self) -> None:
        marks.category_axis(self.plot, self.panels, self.x, self.across, "x", self.cell_width_em)
        marks.category_axis(self.plot, self.panels, self.y, self.up, "y")
        if not marks.is_numeric(self.y, self.up):  # numbers rise; names read from the top
            self.panels[0].ax.invert_yaxis()
