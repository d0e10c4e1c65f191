"""The quantities in the page's chart."""

from collections.abc import Mapping

from pipeline.render.explorer.hooks import ChartTable, Explorer


class DesignExplorer(Explorer):
    def offers(self) -> Mapping[int, ChartTable]:
        return {
            30: ChartTable(
                "totals", "Quantities", ("steel_kg_m2", "concrete_m3_m2", "max_utilisation")
            ),
            90: ChartTable(
                "quantities", "Quantities by kind of member", ("steel_kg", "concrete_m3")
            ),
        }
