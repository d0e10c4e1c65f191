"""The parts of the stored tables that the page holds, within a budget of values.

A table that does not fit gives two extracts: its main results for many cases, and all of its
results for fewer.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pipeline.engine.compute.tables.derived import DERIVED
from pipeline.engine.store.results import Results, among_cases
from pipeline.render.explorer.axes import coded, heading
from pipeline.render.explorer.cautions import result_notes, row_cautions, row_details
from pipeline.render.explorer.packing import Json, packed
from pipeline.render.explorer.reach import Neighbourhood, Reach
from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.marks import code_limits
from pipeline.render.figures.notes import ON_OWN_INTENSITY
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.terms import HEADLINES
from pipeline.study.settings.ida import COLLAPSE
from pipeline.topics.fragility.queries import MEASURE, is_mixed
from pipeline.topics.registry import BY_RANK


@dataclass(frozen=True)
class Offer:
    """A table in which a case and its keys name one row."""

    title: str
    main: tuple[str, ...]  # the results that are kept longest; the first is drawn first
    share: int = 1  # of the budget


OFFERS = {
    "fragility": Offer("Fragility", ("probability_mce", "median_pga_g", "margin_ratio")),
    "performance": Offer("Pushover", ("peak_shear_kn", "ductility", "cp_margin"), 8),
    "totals": Offer("Quantities", ("steel_kg_m2", "concrete_m3_m2", "max_utilisation")),
    "summary": Offer("The whole building", HEADLINES[::-1], 12),
    "storeys": Offer("Storey by storey", ("drift_ratio", "shear_kn", "displacement_mm"), 3),
    "modes": Offer("Modes", ("period_s", "mass_ratio_x", "mass_ratio_y")),
    "capacity": Offer("Pushover curves", ("base_shear_kn", "roof_displacement_mm"), 4),
    "pushover_storeys": Offer("Pushover, storey by storey", ("drift_ratio_mce", "drift_ratio_end")),
    "quantities": Offer("Quantities by kind of member", ("steel_kg", "concrete_m3")),
    "ida_capacities": Offer("Capacity under each record", ("capacity_g",)),
    "pushover_fragility": Offer("Fragility from the pushover", ("probability_mce",)),
}
MAIN_SHARE = 0.75
# Each column is read whole, whichever cases are kept. So many values take about a second.
MOST_READ = 45_000_000


class Extracts:
    """`data` has the extracts, `held` counts their values, and `left_out` says what none has."""

    def __init__(
        self, results: Results, catalogue: Catalogue, near: Neighbourhood, values: int
    ) -> None:
        self.results, self.catalogue, self.near = results, catalogue, near
        self.left_out: list[str] = []
        self.held = 0
        stored = {name: results.count(name) for name in results.names}
        wanted = {name: self._results(name) for name in OFFERS if stored.get(name)}
        wanted = {name: columns for name, columns in wanted.items() if columns}
        if others := [name for name in stored if name not in (*wanted, "cases") and stored[name]]:
            self.left_out.append(f"Stored tables that are not here: {labels.listed(others)}.")
        found = {}
        # The small tables first, so that the large ones get what those leave.
        for table in sorted(wanted, key=lambda t: stored[t] * len(wanted[t]) / OFFERS[t].share):
            shares = sum(OFFERS[name].share for name in wanted if name not in found)
            budget = (values - self.held) * OFFERS[table].share // shares
            found[table] = list(self._of(table, wanted[table], budget))
            self.held += sum(each["count"] * (len(each["results"]) + 1) for each in found[table])
        self.data = [each for table in wanted for each in found[table]]

    def _results(self, table: str) -> list[str]:
        """Those that can be read in good time, the main ones first."""
        catalogue, results, offer = self.catalogue, self.results, OFFERS[table]
        stored, keys = results.manifest["tables"][table], catalogue.keys(table)
        names = [
            name
            for name in dict.fromkeys([*offer.main, *catalogue.results(table)])
            if name not in (*keys, "step") and all(need in stored for need in _needs(name))
        ]
        if "median_pga_g" in stored and is_mixed(results.table(table, ["case_id", *MEASURE])):
            own = [name for name in names if name in (*ON_OWN_INTENSITY, "dbe_g", "mce_g")]
            names = [name for name in names if name not in own]
            self.left_out.append(
                f"In {table}, the buildings are on different intensities, so these are not here: "
                f"{labels.listed(own)}. Draw median_pga_g, or give ida.period_s."
            )
        most = MOST_READ // results.count(table) - len(keys) - 1
        if most < min(len(offer.main), len(names)):
            return []
        if names[most:]:
            lacking = labels.listed(names[most:])
            self.left_out.append(f"For its size, {table} is here without {lacking}.")
        return names[:most]

    def _of(self, table: str, names: list[str], values: int) -> Iterator[Json]:
        each = self.results.count(table) / self.results.count("cases")
        main = [name for name in names if name in OFFERS[table].main]

        def reach(columns: list[str], share: float) -> Reach:
            return self.near.reach(max(1, int(share * values / each / (len(columns) + 1))))

        plans = [(names, reach(names, 1))]
        if table in self.results.manifest.get("pooled", ()):  # one case stands for all its records
            plans = [(names, Reach(None))]
        elif plans[0][1].case_ids is not None and 0 < len(main) < len(names):
            plans = [(main, reach(main, MAIN_SHARE)), (names, reach(names, 1 - MAIN_SHARE))]
        rows = self._read(table, names, [plan[1] for plan in plans])
        for columns, reached in plans:
            ids = reached.case_ids
            if len(own := rows if ids is None else rows[rows["case_id"].isin(ids)]):
                yield self._data(table, columns, own, reached)

    def _read(self, table: str, names: list[str], reaches: list[Reach]) -> pd.DataFrame:
        ids = [reach.case_ids for reach in reaches if reach.case_ids is not None]
        filters = among_cases(np.concatenate(ids)) if len(ids) == len(reaches) else None
        noted = {"note"} & self.results.manifest["tables"][table].keys()
        needs = (need for name in names for need in _needs(name))
        rows = self.results.table(
            table, ["case_id", *self.catalogue.keys(table), *noted, *needs], filters
        )
        for name in DERIVED.keys() & names:
            rows[name] = DERIVED[name].find(*(rows[need] for need in _needs(name)))
        return rows

    def _data(self, table: str, names: list[str], rows: pd.DataFrame, reach: Reach) -> Json:
        ids, keys = rows["case_id"].to_numpy(), []
        methods: list[str | None] = [None]
        for key in self.catalogue.keys(table):
            codes, found = pd.factorize(rows[key])
            levels = labels.ordered(key, [*self.catalogue.values(key), *found.tolist()])
            levels = [level for level in levels if level in found]
            usual = next((each for each in (*BY_RANK, COLLAPSE) if each in levels), levels[0])
            data = coded(self.catalogue, key, found.tolist(), codes)
            keys.append(data | {"base": levels.index(usual)})
            methods = levels if key == "method" else methods
        shown = [name for name in names if rows[name].notna().any()]
        return {
            "table": table,
            "title": OFFERS[table].title,
            "count": len(rows),
            "pooled": table in self.results.manifest.get("pooled", ()),
            "depth": reach.depth,
            "samples": reach.samples,
            "cases": packed(ids),
            "random": None if reach.random is None else packed(np.isin(ids, reach.random)),
            "keys": keys,
            "results": [self._result(table, name, rows[name], methods) for name in shown],
            "cautions": row_cautions(self.results, rows),
            "details": row_details(self.results, table, rows),
        }

    def _result(self, table: str, name: str, values: pd.Series, methods: list[str | None]) -> Json:
        """Its limits and notes are by method, in the order of that key's levels."""
        return heading(self.catalogue, name) | {
            "numbers": packed(values.to_numpy(float, na_value=np.nan) * labels.scale(name)),
            "limits": [code_limits(self.results, name, each and [each]) for each in methods],
            "notes": [
                result_notes(self.results, self.catalogue, table, name, each) for each in methods
            ],
        }


def _needs(name: str) -> tuple[str, ...]:
    return DERIVED[name].needs if name in DERIVED else (name,)
