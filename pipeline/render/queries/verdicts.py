"""One pass over the checks: which cases fail each, and the case that fails it worst."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd
import pyarrow as pa

from pipeline.engine.store.results import Results
from pipeline.engine.store.row_filter import words_and_codes
from pipeline.render.queries.census import census_of
from pipeline.render.queries.rows import rows_of
from pipeline.render.vocabulary import labels
from seiscore.arrays import Bools, Floats, Ints


@dataclass
class Verdicts:
    """How the cases fare in one check.

    A case fails if it fails in either direction, and passes only if the check was made in every
    direction that has it.
    """

    fails: Bools  # indexed by case_id; the zeros take no memory until a case fails
    passed: int = 0
    failed: int = 0
    not_made: int = 0
    example: tuple[float, int] = (np.inf, 0)  # the least rank, and its case
    nearest: tuple[float, int] = (0.0, 0)  # the largest value over limit, and minus its case_id

    @property
    def case_id(self) -> int:
        """Return the case that is furthest past the limit, or else the first that has the check."""
        return self.example[1]


@lru_cache(maxsize=1)
def verdicts_of(results: Results) -> dict[str, Verdicts]:
    """Return the verdicts of each check, by its name, in the checks' natural order."""
    size = census_of(results).last_id + 1
    found: dict[str, Verdicts] = {}
    columns = ["case_id", "check", "passed", "value", "limit"]
    for piece in results.pieces("checks", columns):
        names, codes = words_and_codes(piece["check"])
        ids, value, limit = (piece[name].to_numpy() for name in ("case_id", "value", "limit"))
        unmade, failing = _outcomes(piece["passed"].combine_chunks())
        starts = np.concatenate([[True], ids[1:] != ids[:-1]])
        cases = ids[starts]
        # (check, case): whether it has any row, one that fails, and one that was not made.
        has, fails, lacks = marks = np.zeros((3, len(names), len(cases)), bool)
        cells = codes.astype(np.intp) * len(cases) + starts.cumsum() - 1
        for mark, rows in zip(marks, (cells, cells[failing], cells[unmade]), strict=True):
            mark.ravel()[rows] = True
        bad = np.flatnonzero(failing)
        rank = _ranks(value[bad], limit[bad])
        for code, name in enumerate(names):
            if not (count := np.count_nonzero(has[code])):
                continue
            if name not in found:
                found[name] = Verdicts(np.zeros(size, bool))
            verdicts, failed = found[name], cases[fails[code]]
            not_made = int(np.count_nonzero(lacks[code] & ~fails[code]))
            verdicts.fails[failed] = True
            verdicts.failed += len(failed)
            verdicts.not_made += not_made
            verdicts.passed += int(count) - len(failed) - not_made
            example = (0.0, int(cases[has[code]].min()))
            if len(failed):
                mine = codes[bad] == code
                example = _least(rank[mine], ids[bad[mine]])
            verdicts.example = min(verdicts.example, example)
            if "drift" in name:
                mine = np.flatnonzero(codes == code)
                least, first = _least(-_utilisation(value[mine], limit[mine]), ids[mine])
                if least < 0:
                    verdicts.nearest = max(verdicts.nearest, (-least, -first))
    return {name: found[name] for name in labels.ordered("check", sorted(found))}


def worst_rows(results: Results) -> pd.DataFrame:
    """Return the stored row of each check's example case, in its worse direction."""
    wanted = [(name, found.case_id) for name, found in verdicts_of(results).items()]
    cases = pd.DataFrame(wanted, columns=["check", "case_id"])
    stored = rows_of(results, "checks", cases["case_id"])
    rank = _ranks(*_values(stored)) * _outcomes(pa.array(stored["passed"], pa.bool_()))[1]
    stored = stored.iloc[np.argsort(rank, kind="stable")]
    return cases.merge(stored.drop_duplicates(["check", "case_id"]), how="left")


def nearest_row(results: Results, drifts: Iterable[str]) -> pd.Series | None:
    """Return the stored row of these drift checks whose value is the largest share of its limit."""
    verdicts = verdicts_of(results)
    made = [name for name in drifts if name in verdicts and verdicts[name].nearest[0] > 0]
    if not made:
        return None
    name = max(made, key=lambda name: verdicts[name].nearest)
    rows = rows_of(results, "checks", [-verdicts[name].nearest[1]])
    rows = rows[rows["check"] == name]
    return rows.iloc[int(_utilisation(*_values(rows)).argmax())]


def _values(checks: pd.DataFrame) -> tuple[Floats, Floats]:
    return checks["value"].to_numpy(float), checks["limit"].to_numpy(float)


def _utilisation(value: Floats, limit: Floats) -> Floats:
    """Return value over limit, rounded so that ties go to the first; 0 where there is none."""
    return np.nan_to_num(value / np.where(limit > 0, limit, np.nan)).round(9)


def _outcomes(passed: pa.BooleanArray) -> tuple[Bools, Bools]:
    """Return the rows not checked, and those that fail. pandas is slow on booleans with nulls."""
    unmade, passing = passed.is_null(), passed.fill_null(True)
    return unmade.to_numpy(zero_copy_only=False), ~passing.to_numpy(zero_copy_only=False)


def _ranks(value: Floats, limit: Floats) -> Floats:
    """Return a sort key for failed rows. It is below 0, and lower the further past the limit."""
    return -1 - np.nan_to_num(np.abs(value - limit) / np.where(limit, np.abs(limit), 1))


def _least(values: Floats, case_ids: Ints) -> tuple[float, int]:
    """Return the least value, and the first case that has it."""
    least = values.min()
    return float(least), int(case_ids[values == least].min())
