"""Fragilities and the records' capacities in the page's chart."""

from collections.abc import Iterable, Mapping
from itertools import product

from pipeline.engine.store.results import Results
from pipeline.render.explorer.hooks import ChartTable, Explorer
from pipeline.render.vocabulary import labels
from pipeline.study.sweep.study import Study
from pipeline.topics.fragility.plotting import ON_OWN_INTENSITY
from pipeline.topics.fragility.queries import INTENSITY_COLUMNS, has_mixed_intensities
from pipeline.topics.fragility.words import intensity_words

_INTENSITIES = (*ON_OWN_INTENSITY, "capacity_g", "stood_g", "reached_g", "dbe_g", "mce_g")


class FragilityExplorer(Explorer):
    def offers(self) -> Mapping[int, ChartTable]:
        return {
            10: ChartTable(
                "fragility", "Fragility", ("probability_mce", "median_pga_g", "margin_ratio")
            ),
            100: ChartTable("ida_capacities", "Capacity under each record", ("capacity_g",)),
            110: ChartTable(
                "pushover_fragility", "Fragility from the pushover", ("probability_mce",)
            ),
        }

    def withheld(self, results: Results, table: str, names: list[str]) -> tuple[list[str], str]:
        fitted = "median_pga_g" in results.manifest["tables"][table]
        if not (
            fitted and has_mixed_intensities(results.table(table, ["case_id", *INTENSITY_COLUMNS]))
        ):
            return [], ""
        own = [name for name in names if name in (*ON_OWN_INTENSITY, "dbe_g", "mce_g")]
        return own, (
            f"In {table}, the buildings are on different intensities, so these are not here: "
            f"{labels.listed(own)}. Draw median_pga_g, or give ida.period_s."
        )

    def notes(self, results: Results, table: str, name: str, method: str | None) -> Iterable[str]:
        return [_intensity_sentence(results.study)] if name in _INTENSITIES else ()


def _intensity_sentence(study: Study) -> str:
    measures = product(study.taken("ida.intensity"), study.taken("ida.period_s"))
    words = dict.fromkeys(
        intensity_words(measure, period) + " of each building" * (measure != "pga" and not period)
        for measure, period in measures
    )
    return f"The intensity is {' or '.join(words)}."
