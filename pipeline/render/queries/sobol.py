"""First-order and total Sobol indices, with bootstrap confidence intervals."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pipeline.engine.store.results import Results
from pipeline.render.queries.designs import SAMPLE
from seiscore.arrays import Floats

RESAMPLES = 200
# Leaving points out makes the settings depend on each other, which the indices assume away.
MOST_LOST = 0.05
_ROUND_OFF = 1e-9


class NoIndices(Exception):
    """A result has no indices. The message says why."""


@dataclass(frozen=True)
class SobolIndices:
    """Shares of a result's variance, (setting,), each with the half-width of its 95 % interval."""

    first: Floats
    first_margin: Floats
    total: Floats
    total_margin: Floats
    points: int
    lost: int


def sobol_indices(response: Floats) -> SobolIndices:
    """Return the indices of a response on Saltelli's design, (point, setting + 2). NaN is none."""
    from SALib.analyze import sobol

    whole = response[np.isfinite(response).all(axis=1)]
    lost = len(response) - len(whole)
    if lost > MOST_LOST * len(response):
        raise NoIndices(f"{lost:,} of the {len(response):,} points have a case without that result")
    if np.ptp(whole) <= _ROUND_OFF * np.abs(whole).max():
        raise NoIndices("the sampled settings do not change it")
    size = response.shape[1] - 2
    found = sobol.analyze(
        {"num_vars": size, "names": [str(index) for index in range(size)]},
        whole.ravel(),
        calc_second_order=False,
        num_resamples=RESAMPLES,
        seed=1,
    )
    return SobolIndices(
        found["S1"], found["S1_conf"], found["ST"], found["ST_conf"], len(whole), lost
    )


def responses(
    results: Results, design: Mapping[str, Any], names: Sequence[str]
) -> dict[str, Floats]:
    """Return columns of `summary` for `sobol_indices`, of one design, direction and method."""
    import pyarrow.dataset as ds

    sampling = results.study.sampling
    assert sampling is not None
    chosen = ds.scalar(True)
    for name, value in design.items():
        chosen &= ds.field(name).is_null() if pd.isna(value) else ds.field(name) == value
    rows = results.table("summary", [SAMPLE, *names], chosen).set_index(SAMPLE)
    if rows.index.has_duplicates:
        raise NoIndices("several cases share its settings")
    rows = rows.reindex(results.study.stored[SAMPLE])
    return {name: rows[name].to_numpy(float).reshape(-1, sampling.block) for name in names}
