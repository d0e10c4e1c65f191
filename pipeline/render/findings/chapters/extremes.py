"""The worst case, and the range of each result over the whole study."""

from functools import lru_cache

import numpy as np
import pandas as pd
import pyarrow as pa

from pipeline.engine.store.results import Results
from pipeline.engine.store.row_filter import words_and_codes
from pipeline.render.document.nodes import Column, Section, Table, findings_section
from pipeline.render.findings import rows
from pipeline.render.queries.axes import name_case
from pipeline.render.queries.rows import rows_of
from pipeline.render.vocabulary import labels
from pipeline.render.vocabulary.terms import MAIN_RESULTS
from pipeline.render.vocabulary.text import number
from pipeline.topics.registry import BY_RANK, LINEAR, SEISMIC
from seiscore.arrays import Ints

EDGE = "max_edge_drift_ratio"
RANGED = (*MAIN_RESULTS, EDGE)


@lru_cache(maxsize=1)
def extremes_of(results: Results) -> pd.DataFrame:
    """Return the rows of `summary` with each method's least and largest results, in case order."""
    kept = pd.DataFrame()
    columns = ["case_id", "direction", "method", "max_drift_storey", *RANGED]
    pieces = results.pieces("summary", columns, [("method", "in", LINEAR)])
    if found := [piece.take(_candidates(piece)) for piece in pieces]:
        batch = pa.concat_tables(found).to_pandas().astype({"direction": str, "method": str})
        groups = batch.groupby("method")
        ends = [
            batch[batch[name] == groups[name].transform(end)]
            .sort_values(["case_id", "direction"])  # a tie goes to the first case
            .drop_duplicates("method")
            for name in RANGED
            for end in ("min", "max")
        ]
        kept = pd.concat(ends).drop_duplicates().sort_values(["case_id", "direction"])
    return kept.reset_index(drop=True)


def _candidates(piece: pa.Table) -> Ints:
    """Return the rows that hold an extreme of their method within this piece."""
    methods, codes = words_and_codes(piece["method"])
    ids, rows = piece["case_id"].to_numpy(), [np.zeros(0, int)]
    for mine in (np.flatnonzero(codes == code) for code in range(len(methods))):
        for values in (piece[name].to_numpy()[mine] for name in RANGED if len(mine)):
            for end in (np.fmin.reduce(values), np.fmax.reduce(values)):
                if len(ties := mine[values == end]):
                    rows.append(ties[ids[ties] == ids[ties].min()])
    return np.unique(np.concatenate(rows))


def chapter(results: Results) -> Section | None:
    found = extremes_of(results)
    if found.empty or results.study.n_cases == 1:
        return None
    cases = rows_of(results, "cases", found["case_id"]).set_index("case_id", drop=False)
    methods = [name for name in BY_RANK if name in set(found["method"])]
    sentences, lines = [], []
    for method in methods:
        mine = found[found["method"] == method]
        worst = mine.iloc[mine["max_drift_ratio"].argmax()]
        sentences.append(
            f"The largest storey drift {'by' if method in SEISMIC else 'under'} the "
            f"{rows.method_words([method])} is "
            f"{rows.amount('max_drift_ratio', worst['max_drift_ratio'])}, in storey "
            f"{int(worst['max_drift_storey'])} along {worst['direction']} of "
            f"{name_case(results.study, cases.loc[worst['case_id']])}."
        )
        edge = mine.iloc[mine[EDGE].argmax()]
        twists = edge[EDGE] > worst["max_drift_ratio"] * (1 + rows.SAME_PERCENT / 100)
        if twists:
            where = name_case(results.study, cases.loc[edge["case_id"]])
            where = "the same case" if edge["case_id"] == worst["case_id"] else where
            sentences.append(
                f"At an edge of the plan it reaches {rows.amount(EDGE, edge[EDGE])}, along "
                f"{edge['direction']} of {where}."
            )
        for name in RANGED if twists else MAIN_RESULTS:
            if mine[name].notna().any():
                low, high = mine.iloc[mine[name].argmin()], mine.iloc[mine[name].argmax()]
                lines.append((method, name, low[name], low["case_id"], high[name], high["case_id"]))
    ranges = pd.DataFrame(lines, columns=["method", "name", "low", "low_id", "high", "high_id"])
    scale = ranges["name"].map(labels.scale)
    columns = [
        rows.label_column("method", ranges["method"]),
        Column("Result", ranges["name"].map(labels.axis_label)),
        Column("Least", ranges["low"] * scale, formatter=number),
        Column("In case", ranges["low_id"]),
        Column("Largest", ranges["high"] * scale, formatter=number),
        Column("In case", ranges["high_id"]),
    ]
    table = Table("The range of the results over all cases and directions", columns, "ranges")
    return findings_section("The worst case", sentences, [table])
